//! `parse --algorithm ll1`.

use crate::harness::{SUMS_LL1, SUMS_LR0, Sandbox, actions};

const LL1: [&str; 2] = ["--algorithm", "ll1"];

#[test]
fn has_a_trace_of_its_own() {
    let flags = ["--algorithm", "ll1", "--trace", "--symbols", "I"];
    insta::assert_snapshot!(Sandbox::new(SUMS_LL1).run("parse", &flags).fine(), @r"
    stack       input  action
    $end e     I $end  expand e → t e2
    $end e2 t  I $end  expand t → I
    $end e2 I  I $end  match I
    $end e2      $end  expand e2 → ε
    $end         $end  accept

    e
      t
        I
      e2 (empty)
    ");
}

#[test]
fn stops_at_the_wrong_token() {
    let flags = ["--algorithm", "ll1", "--trace", "--symbols", "I + )"];
    let out = Sandbox::new(SUMS_LL1).run("parse", &flags).says(1, &["expected I or '('"]).out;
    assert!(actions(&out).ends_with(&["match '+'", "error"]), "{out}");
}

#[test]
fn says_why_a_grammar_is_not_ll1() {
    let cases = [
        (SUMS_LR0, "left recursion in `e → e '+' t`"),
        ("%%\ns: n s 'a' | 'b' ; n: %empty ;", "left recursion in `s → n s 'a'`"),
        ("%%\ns: 'a' 'b' 'c' | 'a' 'b' ;", "have the common prefix `'a' 'b'`"),
        ("%%\ns: 'a' | t ; t: 'a' 'b' ;", "can both start with `'a'`"),
        ("%%\ns: t 'a' ; t: 'a' | %empty ;", "which can also follow `t → ε`"),
        ("%%\ns: t | %empty ; t: 'a' | %empty ;", "can both be empty"),
    ];
    for (grammar, reason) in cases {
        Sandbox::new(grammar).run("parse", &LL1).says(1, &[reason, "export --format ll1"]);
    }
}

#[test]
fn contextual_tokens_are_split_as_the_parser_needs() {
    let sandbox = Sandbox::new(
        r#"grammar G; skip " "; #[contextual] token "type"; token Name = r"[a-z]+";
        pub rule s { "type" Name }"#,
    );
    assert_eq!(sandbox.feed("parse", &LL1, "type type").fine(), "s\n  \"type\"\n  Name \"type\"\n");
}

#[test]
fn takes_an_ll1_grammar_that_is_not_lalr() {
    let sandbox =
        Sandbox::new("%%\ns: '(' x | e ']' | f ')' ; x: e ')' | f ']' ; e: a ; f: a ; a: %empty ;");
    sandbox.run("check", &[]).says(1, &[]);
    for text in ["]", ")", "( ]", "( )"] {
        assert!(sandbox.feed("parse", &LL1, text).fine().contains("a (empty)"));
    }
}

#[test]
fn takes_any_depth() {
    let sandbox = Sandbox::new(r#"grammar G; pub rule s { "(" s ")", () }"#);
    let text = "(".repeat(100_000) + &")".repeat(100_000);
    assert_eq!(sandbox.feed("parse", &LL1, text).fine().lines().count(), 300_001);
}
