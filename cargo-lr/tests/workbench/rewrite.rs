//! `export --format ll1`.

use crate::harness::{CALC, JSON, SUMS_LR0, Sandbox};

const EXPORT: [&str; 2] = ["--format", "ll1"];

#[test]
fn removes_left_recursion() {
    let outcome = Sandbox::new(SUMS_LR0).run("export", &EXPORT).says(0, &["the result is LL(1)"]);
    insta::assert_snapshot!(outcome.out, @r"
    // This grammar is LL(1).

    %token I
    %start e

    %%

    e
        : t e_rest
        ;

    e_rest
        : '+' t e_rest
        | %empty
        ;

    t
        : '(' e ')'
        | I
        ;
    ");
}

#[test]
fn these_become_ll1() {
    let cases = [
        (JSON, r#"{"a": [1, 2, {}], "b": null}"#),
        ("%%\ns: 'a' 'b' 'c' | 'a' 'b' 'd' | 'a' ;", "a b d"),
        ("%%\ns: t 'x' | 'a' ; t: s 'y' | 'b' ;", "b x y x"),
        ("%%\ns: t | u ; t: 'a' 'b' ; u: v 'c' ; v: 'a' ;", "a c"),
        ("%%\ns: { act(); } s 'a' | 'b' ;", "b a a"),
        ("%%\ns: s 'a' | %empty ;", "a a"),
    ];
    for (grammar, text) in cases {
        let rewritten = Sandbox::new(grammar).rewritten();
        assert_eq!(rewritten.run("check", &[]).says(0, &[]).err, "", "{grammar}");
        rewritten.feed("parse", &["--algorithm", "ll1"], text).fine();
    }
}

#[test]
fn says_why_the_result_is_not_ll1() {
    let outcome = Sandbox::new(CALC).run("export", &EXPORT);
    let out = outcome.says(0, &["not LL(1)", "can also follow", "precedence"]).out;
    assert!(out.starts_with("// This grammar is not LL(1):\n// - `expr_rest → "), "{out}");
    Sandbox::new(&out).run("check", &[]).fine();
}

#[test]
fn a_result_that_is_lr1_but_not_lalr_asks_for_ielr() {
    let grammar = "%%\ns: 'a' e 'c' | 'a' f 'd' | 'b' f 'c' | 'b' e 'd' ; \
                   e: '-' e | 'x' ; f: '-' f | 'x' ;";
    let out = Sandbox::new(grammar).run("export", &EXPORT).says(0, &["is not LL(1)"]).out;
    assert!(out.contains("%define lr.type ielr"), "{out}");
    assert!(Sandbox::new(&out).run("check", &[]).fine().contains("no conflicts"));
}

#[test]
fn keeps_what_decides_how_text_is_split() {
    let sandbox = Sandbox::new(
        r###"#[case_insensitive] pub grammar G(names: &Names);
        skip " ";
        #[contextual] token "type";
        token "!=" = r"!=|<>";
        #[name("a hash")] token Hash: u8 = r##""#+"## => |_| 0;
        #[when(|text| names.has(text))] token Known = r"[a-z]+";
        token Name = r"[a-z]+";
        rule parens<T> { "(" T ")" }
        pub rule r#match { r#match parens<Name>, "type" "!=" Hash Known? }"###,
    );
    let rewritten = sandbox.rewritten();
    assert_eq!(rewritten.run("check", &[]).says(0, &[]).err, "");
    let tokens = |sandbox: &Sandbox| {
        let out = sandbox.feed("parse", &["--tokens"], "TYPE <> \"## (type)").fine();
        out.split_once("\n\n").unwrap().0.to_owned()
    };
    assert_eq!(tokens(&rewritten), tokens(&sandbox));

    let own_lexer = "grammar G; type Token = Tok<'input>; token N: u8 = Tok::N(n) if *n > 0 => n; \
                     token \"+\" = '+'; pub rule s { s \"+\" N, N }";
    assert_eq!(Sandbox::new(own_lexer).rewritten().run("check", &[]).says(0, &[]).err, "");
}

#[test]
fn an_exponential_result_is_an_error() {
    let rules: String = (0..40).map(|n| format!("r{n}: r{0} 'a' | r{0} 'b' ;\n", n + 1)).collect();
    let sandbox = Sandbox::new(&format!("%%\n{rules}r40: r0 'c' | 'd' ;"));
    sandbox.run("export", &EXPORT).says(1, &["too large"]);
}
