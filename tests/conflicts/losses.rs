//! What a fix is said to lose, against a plain enumeration. `LOSS_CASES=5000` makes the long run.

use std::collections::BTreeSet;

use lr_core::analysis::Analysis;
use lr_core::explain::Edit;
use lr_core::grammar::{Grammar, RuleId, Symbol};
use lr_core::syntax::Preference;
use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;

use crate::explained::Explained;
use crate::grammars;
use crate::harness::{Seen, analyse, check};
use crate::open_parser::OpenParser;
use crate::pasting::mend;
use crate::source::Source;

/// Those of a build.
const STEPS: usize = 3_000_000;
const LONGEST: usize = 7;

fn cases(usual: u32) -> u32 {
    std::env::var("LOSS_CASES").map_or(usual, |cases| cases.parse().expect("a number of cases"))
}

fn has_conflicts(source: &Source) -> bool {
    analyse(&source.to_string()).settled.is_some_and(|it| it.open_conflicts().next().is_some())
}

#[test]
fn a_lost_text_is_lost_and_none_is_missed() {
    let floors = [("loses", 10), ("keeps all", 10)];
    let grammars = grammars::plain().prop_filter("no conflicts", has_conflicts);
    check(cases(30), grammars, &floors, |source, seen| losses_are_right(&source, seen));
}

#[test]
fn the_same_holds_beside_kept_conflicts() {
    let has_both = |source: &Source| {
        let settled = analyse(&source.to_string()).settled;
        has_conflicts(source) && settled.is_some_and(|it| it.kept_conflicts().next().is_some())
    };
    let grammars = grammars::partly_forked().prop_filter("one kind of conflict", has_both);
    check(cases(10), grammars, &[("loses", 10), ("keeps all", 10)], |source, seen| {
        losses_are_right(&source, seen)
    });
}

#[test]
fn the_same_holds_for_operators() {
    let grammars = grammars::operators().prop_filter("no conflicts", has_conflicts);
    check(cases(15), grammars, &[("keeps all", 40)], |source, seen| {
        losses_are_right(&source, seen)
    });
}

/// Whether some fix that passes for safe puts this mark on the alternative with this number.
fn vouches_for(source: &str, steps: usize, alternative: u32, preference: Preference) -> bool {
    let explained = Explained::new(source, steps).unwrap();
    let safe = explained.causes.iter().flat_map(|cause| &cause.fixes).filter(|it| it.is_safe());
    safe.flat_map(|it| &it.edits).any(|edit| {
        matches!(edit, Edit::Prefer(id, own, _) if (id.0, *own) == (alternative, preference))
    })
}

#[test]
fn a_very_ambiguous_grammar_gets_no_mark_that_loses_a_short_text() {
    let source = |more: &str| {
        format!(
            r#"grammar G; pub rule r0 {{ (), "a" "a", r1 }} rule r1 {{ (), r2 }}
            rule r2 {{ (), "b", r3 }} rule r3 {{ (), r4 }}
            rule r4 {{ (), r0 "c", "a" r0 r3 "b", r5 }} rule r5 {{ {more} (), r0 "a" }}"#
        )
    };
    // The mark loses `aabbbab`. The first search has too few steps to get that far.
    assert!(!vouches_for(&source(""), 50_000, 1, Preference::Reduce));
    assert!(!vouches_for(&source(r#""c" "d" "e","#), STEPS, 1, Preference::Reduce));
}

#[test]
fn nor_does_it_get_such_a_precedence() {
    let source = r#"#[algorithm(lr1)] grammar G; pub rule r0 { (), "b" "a", r1 }
        rule r1 { "b", r0 r0 "b" r1, r2 } rule r2 { "a", "c" r2 r0, r3 } rule r3 { "c" "b" }"#;
    let explained = Explained::new(source, STEPS).unwrap();
    let safe = explained.causes.iter().flat_map(|cause| &cause.fixes).filter(|it| it.is_safe());
    assert!(!safe.flat_map(|it| &it.edits).any(|edit| matches!(edit, Edit::AddLine { .. })));
}

#[test]
fn open_conflicts_of_operators_leave_steps_for_a_dangling_else() {
    let source = r##"grammar G; pub rule s { "if" e s, "if" e s "else" s, "{" s* "}", e ";" }
        rule e { e "+" e, e "*" e, e "<" e, e "=" e, e "&" e, e "[" e "]", e "++", "!" e, "~" e,
        "#" e "#", "x", "1" }"##;
    assert!(vouches_for(source, STEPS, 0, Preference::Shift));
}

fn losses_are_right(source: &Source, seen: &mut Seen) -> TestCaseResult {
    let Some(explained) = Explained::new(&source.to_string(), STEPS) else { return Ok(()) };
    let (before, grammar) = (&explained.analysis, explained.subject().grammar);
    let tokens: Vec<&str> = grammar.tokens.iter().skip(2).map(|it| &*it.name).collect();
    for (cause, error) in explained.causes.iter().zip(&explained.errors) {
        prop_assert!(cause.fixes.is_sorted_by_key(|fix| fix.loses.is_some()));
        for (index, fix) in cause.fixes.iter().enumerate() {
            let (mended, _) = mend(source, &before.syntax, fix, error, index, seen);
            let after = analyse(&mended.to_string());
            let mut entries = 0..grammar.entry_count();
            seen.note(if fix.loses.is_some() { "loses" } else { "keeps all" }, true);
            if let Some(text) = &fix.loses {
                let names: Vec<&str> = text.iter().map(|&it| &*grammar.tokens[it].name).collect();
                let takes =
                    |analysis: &Analysis, entry| OpenParser::new(analysis, entry).accepts(&names);
                let is_lost = |entry| {
                    derives(grammar, entry, &names) && takes(before, entry) && !takes(&after, entry)
                };
                prop_assert!(entries.any(is_lost), "{:?} is not lost by:\n{}", names, mended);
            } else {
                let lost = entries.find_map(|entry| {
                    let (mut old, mut new) =
                        (OpenParser::new(before, entry), OpenParser::new(&after, entry));
                    lost_ending(&mut old, &mut new, &tokens, LONGEST)
                });
                prop_assert_eq!(lost, None, "lost, in reverse, by:\n{}", mended);
            }
        }
    }
    Ok(())
}

/// Tries every way to go on with up to `left` tokens.
fn lost_ending<'t>(
    old: &mut OpenParser<'_>,
    new: &mut OpenParser<'_>,
    tokens: &[&'t str],
    left: usize,
) -> Option<Vec<&'t str>> {
    if old.accepts(&[]) && !new.accepts(&[]) {
        return Some(Vec::new());
    }
    tokens.iter().filter(|_| left > 0).find_map(|&token| {
        let mut ending = old.with(token, |old, is_alive| {
            is_alive.then(|| new.with(token, |new, _| lost_ending(old, new, tokens, left - 1)))?
        })?;
        ending.push(token);
        Some(ending)
    })
}

/// With no automaton: which rules derive which pieces of the text, until no more are found.
fn derives(grammar: &Grammar, entry: usize, text: &[&str]) -> bool {
    let mut pieces = BTreeSet::new();
    loop {
        let count = pieces.len();
        for (production, start) in
            grammar.productions.iter().flat_map(|it| (0..=text.len()).map(move |start| (it, start)))
        {
            let mut ends = vec![start];
            for &symbol in &production.symbols {
                let spans = |from: usize, to: usize| match symbol {
                    Symbol::Token(_) => to == from + 1 && text[from] == grammar.name(symbol),
                    Symbol::Rule(_) => pieces.contains(&(symbol, from, to)),
                };
                ends = (start..=text.len())
                    .filter(|&to| ends.iter().any(|&from| spans(from, to)))
                    .collect();
            }
            pieces.extend(ends.into_iter().map(|end| (Symbol::Rule(production.rule), start, end)));
        }
        if pieces.len() == count {
            let start = grammar.rules[RuleId::START].productions[entry];
            return pieces.contains(&(grammar.productions[start].symbols[0], 0, text.len()));
        }
    }
}
