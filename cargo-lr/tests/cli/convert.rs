//! `import` and `export`.

use crate::folder::{AMBIGUOUS, Folder, SUMS};

/// The import, which `check` must find no fault in.
fn import(yacc: &str) -> (Folder, String) {
    let folder = Folder::with(&[("old.y", yacc)]);
    let rust = folder.run("import old.y").clean_output();
    folder.write("new.rs", &rust);
    folder.run("check new.rs").clean_output();
    (folder, rust)
}

#[test]
fn converting_keeps_the_figures() {
    for yacc in [
        SUMS,
        AMBIGUOUS,
        "%% s: ;",
        "%expect 7 %% e: e '+' e | a | b; a: 'n'; b: 'n';",
        "%define lr.type canonical-lr %% s: '(' s ')' | { enter(); } 'x' | error;",
        "%left '+' %token NONE %% e: e '+' e %prec NONE | 'n' %prec UNDECLARED;",
        "%left '+' %token NONE %% e: '+' %prec NONE;",
        "%start s t %% s: 'a' t; t: 'b' | endless; endless: endless 'c'; unused: 'd';",
        "%no-default-prec %left '+' %% e: e '+' e | e e '+' %prec '+' | 'n';",
        "%token N %nterm u %% e: N | u N | X %prec X;",
        r#"%% s: "\x61" | "a" | "\342\200\256";"#,
        "%token END 0 %% s: 'a' END | 'é' '\\0';",
    ] {
        let (folder, _) = import(yacc);
        let wanted = folder.figures("old.y");
        assert_eq!(folder.figures("new.rs"), wanted, "{yacc}");
        for file in ["old.y", "new.rs"] {
            let exported = folder.run(&format!("export {file} --format yacc")).clean_output();
            folder.write("back.y", exported);
            assert_eq!(folder.figures("back.y"), wanted, "{yacc}");
        }
    }
}

#[test]
fn an_import_counts_conflicts_only_where_it_has_them() {
    assert!(!import(SUMS).1.contains("#[conflicts"));
    assert!(import(AMBIGUOUS).1.contains("#[conflicts(shift_reduce = 1, reduce_reduce = 0)]"));
    // Once the end is a token of its own, it no longer competes with the real end.
    assert!(!import("%token END 0 %% s: 'a' END | 'a';").1.contains("#[conflicts"));
}

#[test]
fn an_import_warns_where_another_reduction_would_win() {
    let warning = "Check the reduce/reduce conflicts";
    assert!(import("%% s: a | b; a: 'x'; b: 'n'; a: 'n';").1.contains(warning));
    assert!(!import("%% s: a | b; a: 'x' | 'n'; b: 'n';").1.contains(warning));
}

#[test]
fn an_export_writes_out_lists_options_and_precedence() {
    let rust = r#"lr_grammar! {
        #[algorithm(ielr)]
        grammar Sums;
        token Num = r"[0-9]+";
        left "+";
        precedence Neg;
        pub rule all { "let"? separated1<e, ","> }
        rule e { e "+" e, #[prec(Neg)] "-" e, Num }
    }"#;
    let folder = Folder::with(&[("a.rs", rust)]);
    let yacc = folder.run("export a.rs --format yacc").clean_output();
    folder.write("a.y", &yacc);
    assert_eq!(folder.figures("a.y"), folder.figures("a.rs"));
    insta::assert_snapshot!(yacc, @r#"
    %define lr.type ielr
    %token Num
    %left '+'
    %precedence Neg
    %start all

    %%

    all
        : "let" separated1_e
        | separated1_e
        ;

    e
        : e '+' e
        | '-' e %prec Neg
        | Num
        ;

    separated1_e
        : e
        | separated1_e ',' e
        ;
    "#);
}

#[test]
fn an_export_picks_the_reduction_that_prefer_picks() {
    for marks in [["#[prefer(shift)]", ""], ["", "#[prefer(reduce)]"]] {
        let [first, second] = marks;
        let rust = format!(
            "lr_grammar! {{ grammar G; pub rule s {{ early 'x', late 'x' 'y', early 'z' }}
             rule early {{ {first} 'a' }} rule late {{ {second} 'a' }} }}"
        );
        let folder = Folder::with(&[("a.rs", &rust)]);
        let yacc = folder.run("export a.rs --format yacc").clean_output();
        assert!(yacc.find("\nlate\n").unwrap() < yacc.find("\nearly\n").unwrap(), "{yacc}");
    }
}
