//! Every command on a LALRPOP file.

use serde_json::json;

use crate::folder::Folder;

const SUMS: &str = r#"grammar;
pub Sum: u32 = {
    <a:Sum> "+" <b:Num> => a + b,
    #[cfg(feature = "minus")]
    <a:Sum> "-" <b:Num> => a - b,
    Num,
};
Num: u32 = r"[0-9]+" => <>.parse().unwrap();
"#;

const NOT_LALR: &str = r#"grammar;
pub S: () = { "(" M ")", "[" M "]", "(" U "]", #[cfg(feature = "all")] "[" U ")", "[" U "!" };
M = "n";
U = "n";
"#;

/// Checks that the import has the figures of the file.
fn imported(text: &str, flags: &str) -> String {
    let folder = Folder::with(&[("my-sums.lalrpop", text)]);
    let import = folder.run("import my-sums.lalrpop").clean_output();
    folder.write("g.rs", &import);
    folder.run(&format!("check g.rs {flags}")).clean_output();
    assert_eq!(
        folder.figures(&format!("g.rs {flags}")),
        folder.figures(&format!("my-sums.lalrpop {flags}"))
    );
    import
}

#[test]
fn each_command_reads_it() {
    let folder = Folder::with(&[("sums.lalrpop", SUMS), ("sums.txt", SUMS), ("text", "1 - 2")]);
    for name in ["sums.lalrpop", "sums.txt"] {
        let line = format!("{name}: Sums: LALR(1), 3 rules, 7 states, no conflicts, fine\n");
        assert_eq!(folder.run(&format!("check {name}")).clean_output(), line);
    }
    folder.run("parse sums.lalrpop text").fails(1, "expected `+` or end of input");
    assert!(
        folder.run("parse sums.lalrpop text --features minus").clean_output().contains(r#""-""#)
    );
    assert!(folder.run("generate sums.lalrpop").clean_output().contains(" + "));
    assert!(folder.run("report sums.lalrpop --format html").clean_output().contains("Sum"));
    assert!(folder.run("export sums.lalrpop --format yacc").clean_output().contains("Sum '+' Num"));
    assert!(imported(SUMS, "--features minus").contains("pub grammar MySums;"));
    folder.run("import sums.lalrpop --start Num").fails(2, "keeps every `pub`");
}

#[test]
fn a_package_has_its_lalrpop_files_checked() {
    let manifest = "[package]\nname = \"p\"\nedition = \"2024\"\n";
    let folder =
        Folder::with(&[("Cargo.toml", manifest), ("src/lib.rs", ""), ("src/sums.lalrpop", SUMS)]);
    assert_eq!(folder.run("check --format json").grammars(), ["Sums"]);
}

#[test]
fn ielr_is_picked_where_any_choice_of_features_needs_it() {
    assert!(!imported(SUMS, "").contains("ielr"));
    let only_with_feature = NOT_LALR.replace(r#""[" M "]""#, r#""[" M "?""#);
    for text in [NOT_LALR, &only_with_feature] {
        assert!(imported(text, "--features all").contains("#[algorithm(ielr)]"));
    }
}

#[test]
fn a_level_is_inherited_only_from_what_is_switched_on() {
    let text = r#"grammar; pub E: () = { #[precedence(level="0")] "n", #[precedence(level="1")] "!" E,
        #[cfg(feature = "x")] #[precedence(level="2")] "+" E, "-" E, #[precedence(level="3")] "?" E };"#;
    let folder = Folder::with(&[("g.lalrpop", text), ("text", "! - n")]);
    folder.run("parse g.lalrpop text").clean_output();
    folder.run("parse g.lalrpop text --features x").fails(1, "found `-`");
}

#[test]
fn a_grammar_that_needs_a_feature_is_imported_without_it() {
    for (rule, words) in [
        (r#"#[cfg(feature = "x")] pub S = "a";"#, "the grammar has no entry point"),
        (r#"pub S = { #[cfg(feature = "x")] "a" };"#, "the rule `S` derives no text"),
    ] {
        let folder = Folder::with(&[("g.lalrpop", &format!("grammar; {rule}"))]);
        let ran = folder.run("import g.lalrpop");
        ran.fails(0, &format!("warning[not_imported]: {words}"));
        assert_eq!(ran.stdout, folder.run("import g.lalrpop --features x").clean_output());
    }
}

#[test]
fn a_macro_may_have_other_parameters_under_another_feature() {
    let text = r#"grammar; #[cfg(feature = "x")] M<T> = T; #[cfg(not(feature = "x"))] M<T, U> = T U;
        pub S: () = { #[cfg(feature = "x")] M<"a">, #[cfg(not(feature = "x"))] M<"a", "b"> };"#;
    let folder = Folder::with(&[("g.lalrpop", text), ("text", "a")]);
    folder.run("parse g.lalrpop text --features x").clean_output();
    folder.run("parse g.lalrpop text").fails(1, "expected `b`");
}

#[test]
fn a_terminal_given_twice_has_its_later_pattern() {
    let text = r#"grammar; extern { enum T { "a" => T::A, "a" => T::B } } pub S: () = "a";"#;
    let import = imported(text, "");
    assert!(import.contains(r#"token "a" = T::B;"#) && !import.contains("T::A"), "{import}");
}

#[test]
fn an_unused_argument_is_a_keyword_only_inside_a_larger_symbol() {
    let text = r#"grammar; pub S = M<"a", "b"+>; M<T, U> = r"[a-z]";"#;
    let folder = Folder::with(&[("g.lalrpop", text), ("a", "a"), ("b", "b")]);
    folder.run("parse g.lalrpop a").clean_output();
    folder.run("parse g.lalrpop b").fails(1, "found `b`");
}

#[test]
fn a_regex_loses_only_its_empty_match() {
    let text = r#"grammar; pub S = r"(a|b?)c*(?i:d)?" "!";"#;
    for (input, status) in [("a!", 0), ("bccD!", 0), ("c!", 0), ("d!", 0), ("!", 1), ("ab!", 1)] {
        let folder = Folder::with(&[("g.lalrpop", text), ("text", input)]);
        assert_eq!(folder.run("parse g.lalrpop text").status, status, "{input}");
    }
}

#[test]
fn names_that_rust_refuses_or_that_actions_use_are_changed() {
    let text = r#"grammar; pub `a-b`: G = error type => G::new(<>); error = "e"; type = "t";"#;
    let folder = Folder::with(&[("g.lalrpop", text)]);
    let import = folder.run("import g.lalrpop").clean_output();
    for part in ["pub grammar GParser;", "pub rule a_b: G", "error2 type2 =>"] {
        assert!(import.contains(part), "{import}");
    }
}

#[test]
fn a_pattern_that_is_hidden_never_matches() {
    let text =
        r#"grammar; match { r"\w+" } else { _ } pub S: () = { r"\w+" "!", r"[0-9]+", "\n" };"#;
    assert_eq!(imported(text, "").matches("#[after(").count(), 2);
    let folder = Folder::with(&[("g.lalrpop", text), ("text", "12")]);
    folder.run("parse g.lalrpop text").fails(1, "expected `!`");
}

#[test]
fn errors_and_conflicts_point_into_the_file() {
    let ambiguous = SUMS.replace("<b:Num> => a + b", "<b:Sum> => a + b");
    for (text, line, column) in [(&ambiguous, 3, 8), (&SUMS.replace("    Num,", "    Nun,"), 6, 5)]
    {
        let ran = Folder::with(&[("g.lalrpop", text)]).run("check g.lalrpop --format json");
        let errors = &ran.objects()[0]["diagnostics"];
        assert_eq!((ran.status, errors.as_array().unwrap().len()), (1, 1));
        assert_eq!(json!([errors[0]["line"], errors[0]["column"]]), json!([line, column]));
    }
    let folder =
        Folder::with(&[("g.lalrpop", &ambiguous), ("broken.lalrpop", "grammar; pub S = T;")]);
    folder.run("check g.lalrpop").fails(1, r#"left "+";"#);
    folder.run("import g.lalrpop").fails(0, "the import does not compile");
    let broken = folder.run("import broken.lalrpop");
    broken.fails(1, "broken.lalrpop:1:18");
    assert_eq!(broken.stdout, "");
}

#[test]
fn fix_makes_only_the_edits_that_lalrpop_can_spell() {
    let text = |mark| {
        format!(
            "grammar;\npub S: () = {{ M \"n\" \"=\", \"n\" \"(\", E }};\n{mark}M = \"m\"?;\nE: () = {{ E \"+\" E, \"e\" }};\n"
        )
    };
    let folder = Folder::with(&[("g.lalrpop", &text(""))]);
    folder.run("fix g.lalrpop").fails(1, "is left with 1 error");
    assert_eq!(String::from_utf8(folder.read("g.lalrpop")).unwrap(), text("#[inline]\n"));
    let left = &folder.run("check g.lalrpop --format json").objects()[0]["conflicts"][0];
    assert_eq!(json!([left["fixes"], left["suggestions"]]), json!([[r#"left "+";"#], []]));
}

#[test]
fn no_comment_becomes_an_inner_doc_comment() {
    let import = imported("grammar;\npub S: () = {\n///! above\n\"a\", ///! beside\n};\n", "");
    assert!(import.contains("// ! above") && import.contains("// ! beside"), "{import}");
}
