use insta::assert_snapshot;
use serde_json::json;

use crate::support::{Grammar, between, facts, section};

fn why_not_ll1(rules: &str) -> String {
    let report = Grammar::yacc(&format!("%token A B C\n%%\n{rules}")).report("text");
    between(&report, "LL(1)    no\n", "\n  LR(0)").trim().replace("\n    ", "\n")
}

#[test]
fn left_recursion_is_named_however_it_hides() {
    assert_snapshot!(why_not_ll1("s: s A | s B | C;"), @"left recursion: `s → s A`");
    assert_snapshot!(why_not_ll1("s: t A; t: s B | C;"), @r#"
    left recursion: `s → t A`, where `t` can start with `s`
    left recursion: `t → s B`, where `s` can start with `t`
    "#);
    assert_snapshot!(why_not_ll1("s: none s A | B; none: ;"), @"left recursion: `s → none s A`");
}

#[test]
fn each_kind_of_overlap_is_named() {
    assert_snapshot!(why_not_ll1("s: A B A | A B C;"), @"common prefix: `s → A B A` and `s → A B C` both start with `A B`");
    assert_snapshot!(why_not_ll1("s: t | A B; t: A;"), @"FIRST/FIRST conflict: `s → t` and `s → A B` can both start with `A`");
    assert_snapshot!(why_not_ll1("s: t A; t: A | ;"), @"FIRST/FOLLOW conflict: `A` can start `t → A`, and can come next where `t → ε` matches nothing");
    assert_snapshot!(why_not_ll1("s: t | ; t: A | ;"), @"two ways to be empty: `s → t` and `s → ε`");
}

#[test]
fn each_lr_class_has_a_reason_of_its_own() {
    let report = Grammar::textbook("lr1_not_lalr").report("text");
    assert_snapshot!(between(section(&report, "Classes"), "\n  LR(0)", "\n\n").trim_start(), @r#"
    no
        reduce/reduce conflict: one state has `a → A •` and `b → A •`, and no lookahead to choose by
      SLR(1)   no
        reduce/reduce conflict: one state has `a → A •` and `b → A •`, and `A`, which is in FOLLOW of `a`, fits both
      LALR(1)  no
        reduce/reduce conflict: one state has `a → A •` and `b → A •`, and the lookahead `A` fits both
      LR(1)    yes
    "#);
}

#[test]
fn precedence_and_marks_do_not_count() {
    let marked = Grammar::inline(
        r#"grammar G; pub rule s { #[prefer(shift)] "if" s, "if" s "else" s, "x" }"#,
    );
    for grammar in [Grammar::calculator(), marked] {
        let found = grammar.json();
        assert_eq!((&found["classes"], &found["shift_reduce"]), (&json!([]), &json!(0)));
        assert!(grammar.report("text").contains("Classes are about the bare grammar"));
    }
}

/// `x` and `y` are the same long string. After each of 64 keywords, other tokens tell them apart, so
/// LR(1) needs 64 copies of the states that read it.
fn explosive() -> Grammar {
    let mut alternatives = Vec::new();
    for keyword in 0..64 {
        alternatives.push(format!(r#""k{keyword}" x "x", "k{keyword}" y "y""#));
        for bit in 0..6 {
            let rule = ["x", "y"][keyword >> bit & 1];
            alternatives.push(format!(r#""k{keyword}" {rule} "t{bit}""#));
        }
    }
    let (all, long) = (alternatives.join(", "), r#" "c""#.repeat(900));
    Grammar::inline(&format!(
        "grammar G; pub rule s {{ {all} }} rule x {{ #[prefer(reduce)] {long} }} rule y {{ {long} }}"
    ))
}

#[test]
fn a_class_that_is_too_costly_is_said_to_be_so() {
    let grammar = explosive();
    let found = grammar.json();
    assert_eq!((&found["classes"], &found["undecided_classes"]), (&json!([]), &json!(["lr1"])));
    assert_eq!(facts(&grammar.report("html"))["classes"][4]["answer"], "too costly to decide");
}
