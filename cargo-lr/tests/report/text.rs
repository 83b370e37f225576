use insta::assert_snapshot;

use crate::support::{Grammar, STATEMENTS, between, section};

#[test]
fn a_whole_report() {
    assert_snapshot!(Grammar::textbook("sums_ll1").report_with(&[]));
}

#[test]
fn conflicts_are_explained_and_marked() {
    let report = Grammar::textbook("ambiguous_sums").report("text");
    assert!(section(&report, "Conflict 1").contains("the grammar is ambiguous"));
    assert_snapshot!(between(&report, "State 5 (conflict)\n", "\n\nLexer"));
}

#[test]
fn expected_conflicts_are_explained_too() {
    let report = Grammar::yacc("%expect 1\n%%\ne: e '+' e | 'n';").report("text");
    assert!(section(&report, "Conflict 1").contains("reading 2"));
}

#[test]
fn each_decision_has_its_reason() {
    let grammar = Grammar::inline(
        r#"grammar G;
           nonassoc "<"; left "+"; right "^";
           pub rule s { #[prefer(shift)] "if" s, "if" s "else" s, e }
           rule e { e "<" e, e "+" e, e "^" e, "n" }"#,
    );
    let report = grammar.report("text");
    assert_snapshot!(section(&report, "Decided by precedence"), @r#"
    s → "if" s
      shift (marked #[prefer(shift)]) in state 5 on  "else"
    e → e "<" e
      error (same level, non-associative) in state 11 on  "<"
      shift (the token binds tighter) in state 11 on  "+" "^"
    e → e "+" e
      reduce (the production binds tighter) in state 12 on  "<"
      reduce (same level, left-associative) in state 12 on  "+"
      shift (the token binds tighter) in state 12 on  "^"
    e → e "^" e
      reduce (the production binds tighter) in state 13 on  "<" "+"
      shift (same level, right-associative) in state 13 on  "^"
    "#);
    assert!(report.contains(r#"error (nonassoc) on  "<""#) && report.contains(" err "));
}

#[test]
fn lookaheads_are_those_of_the_algorithm() {
    let grammar = Grammar::yacc("%%\ns: c c; c: 'c' c | 'd';");
    let lookaheads = |algorithm, item: &str| -> Vec<String> {
        let report = grammar.report_with(&["--algorithm", algorithm]);
        let found = report.lines().filter_map(|line| line.trim().strip_prefix(item));
        found.map(|rest| rest.trim().to_owned()).collect()
    };
    assert_eq!(lookaheads("lr1", "c → 'c' • c"), ["'c' 'd'", "$end"]);
    assert_eq!(lookaheads("lalr", "c → 'c' • c"), ["$end 'c' 'd'"]);
    assert_eq!(lookaheads("slr", "c → 'c' • c"), [""]);
    assert_eq!(lookaheads("slr", "c → 'd' •"), ["$end 'c' 'd'"]);
    assert_eq!(lookaheads("lr0", "c → 'd' •"), [""]);
}

#[test]
fn the_lexer_is_shown_or_its_absence_explained() {
    let grammar = Grammar::inline(
        r#"grammar G; skip " "; #[contextual] token "if"; token Name = r"[a-z]+";
           pub rule s { "if" Name }"#,
    );
    assert_snapshot!(between(&grammar.report("text"), "\nLexer\n", "\0"), @r#"
      skip               " "
      "if" (contextual)  "if"
      Name               [a-z]+

    Lexer DFA
      It starts in state 1 and reads bytes of UTF-8.
      state 1
        \x20 → 2
        [a-hj-z] → 3
        i → 4
      state 2 matches skip
      state 3 matches Name
        [a-z] → 3
      state 4 matches Name
        [a-eg-z] → 3
        f → 5
      state 5 matches "if" (contextual), else Name
        [a-z] → 3
    "#);
    let outside =
        Grammar::inline(r#"grammar G; type Token = char; token A = 'a'; pub rule s { A }"#);
    assert!(section(&outside.report("text"), "Lexer").contains("`type Token`"));
    assert!(section(&Grammar::inline(STATEMENTS).report("text"), "Lexer").contains("[a-z]+"));
}

#[test]
fn a_large_grammar_has_every_state_and_no_grid() {
    let grammar = Grammar::large();
    let report = grammar.report("text");
    assert_eq!(report.matches("\nState ").count(), grammar.json()["states"]);
    assert!(section(&report, "ACTION and GOTO").contains("too wide"));
}
