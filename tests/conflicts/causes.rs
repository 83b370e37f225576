//! Grammars of familiar kinds: how many errors each gives, and what they say.

use lr_core::analysis::Analysis;
use lr_core::syntax::ConflictCounts;

use crate::explained::{Explained, STEPS};
use crate::harness::{analyse, errors};

const OPERATORS: [&str; 13] = ["||", "&&", "==", "!=", "<", ">", "+", "-", "*", "/", "%", "^", "="];

fn text(body: &str) -> String {
    format!("grammar G; skip \" \"; {body}")
}

fn explain(body: &str) -> Explained {
    Explained::new(&text(body), 10 * STEPS).unwrap()
}

/// The output of a grammar that must give one error.
fn only_error(body: &str) -> String {
    let explained = explain(body);
    assert_eq!(explained.errors.len(), 1, "{}", explained.output());
    explained.output()
}

fn counts(analysis: &Analysis) -> ConflictCounts {
    analysis.settled.as_ref().unwrap().counts()
}

#[track_caller]
fn assert_says(output: &str, wanted: &str) {
    assert!(output.contains(wanted), "`{wanted}` is not in:\n{output}");
}

#[test]
fn thirteen_operators_are_one_error_with_one_fix() {
    let alternatives: String = OPERATORS.map(|it| format!("e {it:?} e, ")).concat();
    let explained = explain(&format!("pub rule e {{ {alternatives} \"n\" }}"));
    assert_eq!(counts(&explained.analysis).shift_reduce, 13 * 13);
    assert_eq!(explained.errors.len(), 1);
    assert!(matches!(&explained.causes[0].fixes[..], [only] if only.mends_all()));
    let lines = "right \"=\";\n    left \"||\";\n    left \"&&\";\n    left \"==\" \"!=\";\n    \
        left \"<\" \">\";\n    left \"+\" \"-\";\n    left \"*\" \"/\" \"%\";\n    right \"^\";";
    assert_says(&explained.output(), lines);
}

#[test]
fn one_empty_rule_behind_fifty_conflicts_is_one_error() {
    let alternatives: String =
        (0..50).map(|n| format!("label \"k{n}\" \"a\", \"k{n}\" \"b\", ")).collect();
    let explained = explain(&format!("pub rule s {{ {alternatives} }} rule label {{ \"l\", () }}"));
    assert_eq!(counts(&explained.analysis).shift_reduce, 50);
    assert_eq!(explained.errors.len(), 1);
    assert_says(&explained.output(), "#[inline] rule label");
}

#[test]
fn a_kept_conflict_is_no_error_beside_an_open_one() {
    let output = only_error(
        r#"pub rule s { a "," "x", b "," "y", e }
        rule a { #[fork] "n" } rule b { "n" } rule e { e "+" e, "1" }"#,
    );
    assert_says(&output, r#"shift/reduce conflict on `"+"`"#);
}

#[test]
fn a_repeated_alternative_has_its_own_message() {
    let output = only_error(r#"pub rule s { "a" "b"?, "c", "a" "b"? }"#);
    assert_says(&output, r#"the rule `s` has the alternative `"a" "b"?` twice"#);
    assert!(!output.contains("reading"));
}

#[test]
fn a_grammar_that_is_lr1_is_not_called_ambiguous() {
    let output = only_error(
        r#"pub rule s { a "A", b "B", "B" a "B", "B" b "A" } rule a { "A" } rule b { "A" }"#,
    );
    assert_says(&output, "the grammar is LR(1) but not LALR(1)");
    assert!(!output.contains("ambiguous"));
}

const MOVED_OPERATORS: [&str; 5] = [
    r#"pub rule e { e "+" e, e "*" e, "n" }"#,
    r#"pub rule e { e ("+" | "*") e, "n" }"#,
    r#"pub rule e { e op e, "n" } #[inline] rule op { "+", "*" }"#,
    r#"pub rule e { infix<"+">, infix<"*">, "n" } rule infix<Op> { e Op e }"#,
    r#"pub rule e { infix<"+">, infix<"*">, "n" } #[inline] rule infix<Op> { e Op e }"#,
];

#[test]
fn operators_in_a_template_or_inline_rule_get_the_same_advice() {
    for rules in MOVED_OPERATORS {
        assert_says(&only_error(rules), "was found:\n    left \"+\";\n    left \"*\";");
    }
}

#[test]
fn precedence_means_the_same_in_a_template_or_inline_rule() {
    use lr_core::automaton::Choice;
    for rules in MOVED_OPERATORS {
        let analysis = analyse(&text(&format!(r#"left "+"; right "*"; {rules}"#)));
        assert!(analysis.diagnostics.is_empty(), "{rules}: {:?}", analysis.diagnostics);
        let grammar = &analysis.lowered.grammar;
        let decisions = analysis.settled.iter().flat_map(|it| &it.decisions).map(|it| {
            let behind = grammar.name(grammar.productions[it.production].symbols[1]);
            let action = if it.choice == Choice::Shift { "shift" } else { "reduce" };
            format!("{behind} {} {action}", grammar.tokens[it.token].name).replace('"', "")
        });
        let mut decisions: Vec<_> = decisions.collect();
        decisions.sort();
        assert_eq!(decisions, ["* * shift", "* + reduce", "+ * shift", "+ + reduce"], "{rules}");
    }
}

#[test]
fn operators_behind_a_rule_are_brought_out() {
    let output = only_error(r#"pub rule e { e op e, "n" } rule op { "+", "*" }"#);
    assert_says(&output, "left \"+\";\n    left \"*\";\n    #[inline] rule op");
}

#[test]
fn a_fix_that_changes_a_tree_says_so_and_is_left_to_the_user() {
    for body in [
        r#"pub rule s { a "," "x", "n" "," "y" } rule a { "n", "m" }"#,
        r#"pub rule s { list "," "." } rule list { "n" "," list, "n" }"#,
    ] {
        for (mark, has_tree) in [("", false), ("#[tree(Kind)]", true)] {
            let explained = Explained::new(&format!("{mark} {}", text(body)), 10 * STEPS).unwrap();
            assert_eq!(explained.causes[0].fixes[0].is_safe(), !has_tree, "{body}");
            assert_eq!(explained.output().contains("tree gets other nodes"), has_tree, "{body}");
        }
    }
}

#[test]
fn a_rule_with_a_priority_is_not_made_inline() {
    for (body, rule) in [
        (r#"pub rule e { e op e, "n" } rule op { MARK "+", "*" }"#, "op"),
        (r#"pub rule s { a "," "x", "n" "," "y" } rule a { MARK "n", "m" }"#, "a"),
    ] {
        let advice = format!("#[inline] rule {rule}");
        assert_says(&only_error(&body.replace("MARK", "")), &advice);
        let output = only_error(&body.replace("MARK", "#[priority(1)]"));
        assert!(!output.contains(&advice), "{output}");
    }
}

/// Whether one rule is offered in place of `a` and `b`, which must conflict.
fn offers_sharing(rules: &str) -> bool {
    only_error(&format!(r#"pub rule s {{ a "," "x", b "," "y", "[" c }} {rules}"#))
        .contains("remove the rule `b`")
}

#[test]
fn rules_that_group_differently_are_not_shared() {
    let rules = |mark: &str| {
        format!(
            r#"left "+"; right Right; rule c {{ b }}
            rule a {{ a "+" a, "n" }} rule b {{ {mark} b "+" b, "n" }}"#
        )
    };
    assert!(offers_sharing(&rules("")));
    assert!(!offers_sharing(&rules("#[prec(Right)]")));
    assert!(!offers_sharing(&rules("#[priority(1)]")));
}

#[test]
fn a_rule_with_the_name_of_a_parameter_is_not_shared() {
    let rules = |name: &str| {
        format!(
            r#"rule a {{ a "n", "n" }} rule b {{ b "n", "n" }}
            rule c {{ t<"q"> }} rule t<{name}> {{ {name} ";" b }}"#
        )
    };
    assert!(offers_sharing(&rules("item")));
    assert!(!offers_sharing(&rules("a")));
    assert!(!offers_sharing(&rules("b")));
}

#[test]
fn a_new_operator_in_a_choice_is_placed_among_the_old() {
    let output = only_error(r#"left "*"; pub rule e { e ("+" | "*") e, "n" }"#);
    assert_says(&output, "left \"+\";    // above the precedence line for `\"*\"`");
}

#[test]
fn prec_on_an_empty_alternative_settles_its_conflict() {
    let rules = |mark: &str| {
        format!(
            r#"precedence Low; precedence "a"; pub rule s {{ o o }} rule o {{ "a", {mark} () }}"#
        )
    };
    assert_eq!(counts(&analyse(&text(&rules("")))).shift_reduce, 1);
    assert_eq!(errors(&analyse(&text(&rules("#[prec(Low)]")))), [""; 0]);
}

#[test]
fn no_fix_makes_an_option_unreachable() {
    let output = only_error(r#"pub rule s { "if" s ("else" s)?, "x" }"#);
    assert_says(&output, "#[prefer(shift)]");
    assert!(!output.contains("#[prefer(reduce)]"));
}

#[test]
fn a_mark_for_a_template_is_spelled_with_its_parameters() {
    let output =
        only_error(r#"pub rule s { cond<s>, "x" } rule cond<T> { "if" T, "if" T "else" T }"#);
    assert_says(&output, "#[prefer(shift)] \"if\" T    // in the rule `cond`");
}

/// Statements with no separator, as in Lua: `a = f (g) ()` is one statement or two.
#[test]
fn an_ambiguity_is_found_under_a_dozen_levels_of_operators() {
    let levels: String =
        (0..12).map(|n| format!("rule e{n} {{ e{n} \"o{n}\" e{m}, e{m} }}", m = n + 1)).collect();
    let explained = explain(&format!(
        r#"pub rule block {{ stat* }} rule stat {{ "a" "=" e0, call, "while" e0 "do" block "end" }}
        {levels} rule e12 {{ prefix, "1" }}
        rule prefix {{ "a", call, "(" e0 ")" }} rule call {{ prefix "(" separated<e0, ","> ")" }}"#
    ));
    assert_eq!(explained.errors.len(), 2);
    explained
        .errors
        .iter()
        .for_each(|error| assert_says(&error.message, "the grammar is ambiguous"));
}

#[test]
fn a_sample_of_a_token_is_not_a_keyword() {
    let output = only_error(r#"token Name = r"[a-z]+"; pub rule e { e "a" e, Name }"#);
    assert_says(&output, "`b a b a b` can be read in two ways");
}

#[test]
fn no_text_is_shown_whose_tokens_would_run_together() {
    let text = r#"grammar G; token Name = r"[a-z]+"; pub rule e { e e, Name }"#;
    assert_says(&Explained::new(text, STEPS).unwrap().output(), "one text can be read in two ways");
}

#[test]
fn two_readings_that_start_alike_are_drawn_from_one_start() {
    let output = only_error(r#"pub rule s { "a" s "a", "b" s "b", () }"#);
    let drawn = output.lines().filter(|line| line.starts_with(' ') && line.contains('•'));
    assert_eq!(Vec::from_iter(drawn.map(str::trim)), [r#""a" • "a""#, r#""a" • "a" s "a" "a""#]);
}
