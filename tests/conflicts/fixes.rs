//! Pasting a fix, as its message spells it, removes its conflicts and brings no others.

use std::collections::BTreeSet;

use lr_core::analysis::Analysis;
use lr_core::automaton::Settled;
use lr_core::explain::{Clash, Diagnosis, Edit, Rival};
use lr_core::grammar::{ProductionId, RuleKind, TokenId};
use lr_core::util::Id;
use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;

use crate::explained::{Explained, STEPS};
use crate::grammars;
use crate::harness::{Seen, analyse, check};
use crate::pasting::mend;
use crate::source::Source;

#[test]
fn fixes_work_in_plain_grammars() {
    let floors = [
        ("line", 2),
        ("prec", 1),
        ("prefer", 15),
        ("inline", 3),
        ("algorithm", 2),
        ("remove", 2),
        ("fork", 5),
    ];
    check(400, grammars::plain(), &floors, |source, seen| fixes_work(&source, seen));
}

#[test]
fn fixes_work_with_options_lists_and_templates() {
    check(300, grammars::sugared(), &[("prefer", 10), ("inline", 1)], |source, seen| {
        fixes_work(&source, seen)
    });
}

#[test]
fn fixes_work_beside_kept_conflicts() {
    let floors = [("both kinds", 10), ("prefer", 10), ("fork", 2)];
    check(200, grammars::partly_forked(), &floors, |source, seen| fixes_work(&source, seen));
}

#[test]
fn fixes_work_among_operators() {
    let floors = [("line", 30), ("join", 2), ("listed", 2), ("prec", 15)];
    check(150, grammars::operators(), &floors, |source, seen| fixes_work(&source, seen));
}

fn fixes_work(source: &Source, seen: &mut Seen) -> TestCaseResult {
    let Some(explained) = Explained::new(&source.to_string(), STEPS) else { return Ok(()) };
    let before = &explained.analysis;
    let settled = explained.subject().settled;
    seen.note(
        "both kinds",
        settled.kept_conflicts().next().is_some() && !explained.causes.is_empty(),
    );
    for (cause, error) in explained.causes.iter().zip(&explained.errors) {
        prop_assert!(cause.clashes.iter().all(|clash| is_open(settled, clash)));
        let own: BTreeSet<_> = cause
            .clashes
            .iter()
            .map(|it| quarrel(before, &[], it.token, it.reduction, it.rival))
            .collect();
        for (index, fix) in cause.fixes.iter().enumerate() {
            let (mended, removed) = mend(source, &before.syntax, fix, error, index, seen);
            let after = analyse(&mended.to_string());
            prop_assert!(other_errors(&after) <= other_errors(before), "broken:\n{}", mended);
            let left = quarrels(&after, &removed);
            prop_assert!(left.is_subset(&quarrels(before, &[])), "a new one:\n{}", mended);
            prop_assert_eq!(left.is_empty(), fix.mends_all());
            let Edit::Fork(_) = fix.edits[0] else {
                prop_assert!(left.is_disjoint(&own), "still there:\n{}", mended);
                continue;
            };
            // The states are the same, so each conflict can be told from those spelled like it.
            let stays = |clash| is_open(after.settled.as_ref().unwrap(), clash);
            prop_assert!(!cause.clashes.iter().any(stays), "still there:\n{}", mended);
            let ambiguous = explained.causes.iter().filter(|it| {
                it.evidence.as_ref().is_some_and(|it| it.diagnosis == Diagnosis::Ambiguous)
            });
            let mut clashes = ambiguous.flat_map(|it| &it.clashes);
            prop_assert!(clashes.all(stays), "an ambiguity is kept by:\n{}", mended);
        }
    }
    Ok(())
}

fn is_open(settled: &Settled, clash: &Clash) -> bool {
    settled.open_conflicts().any(|it| (it.state, it.token) == (clash.state, clash.token))
}

fn other_errors(analysis: &Analysis) -> usize {
    analysis.diagnostics.iter().filter(|it| it.is_fatal()).count()
}

/// A token, and the one or two alternatives that may end before it, each with its list, if an
/// item of one ends there.
type Quarrel = (String, Vec<(usize, Option<String>)>);

/// Alternatives get the numbers that they had before any were `removed`.
fn quarrel(
    analysis: &Analysis,
    removed: &[usize],
    token: TokenId,
    reduction: ProductionId,
    rival: Rival,
) -> Quarrel {
    let grammar = &analysis.lowered.grammar;
    let other = if let Rival::Reduce(other) = rival { Some(other) } else { None };
    let parties = [reduction].into_iter().chain(other).map(|id| {
        let production = &grammar.productions[id];
        let rule = &grammar.rules[production.rule];
        let mut kept = (0..).filter(|index| !removed.contains(index));
        (
            kept.nth(production.origin.alternative.index()).unwrap(),
            (rule.kind == RuleKind::List).then(|| rule.name.to_string()),
        )
    });
    (grammar.tokens[token].name.to_string(), parties.collect())
}

fn quarrels(analysis: &Analysis, removed: &[usize]) -> BTreeSet<Quarrel> {
    let mut all = BTreeSet::new();
    for conflict in analysis.settled.as_ref().unwrap().open_conflicts() {
        for (index, &reduction) in conflict.reductions.iter().enumerate() {
            let later = conflict.reductions[index + 1..].iter().map(|&other| Rival::Reduce(other));
            for rival in later.chain(conflict.has_shift.then_some(Rival::Shift)) {
                all.insert(quarrel(analysis, removed, conflict.token, reduction, rival));
            }
        }
    }
    all
}
