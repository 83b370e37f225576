//! Every cause has an example, and each example is what its message claims.

use lr_core::explain::{Cause, Diagnosis, Reading, Rival, Subject};
use lr_core::grammar::{Grammar, ProductionId, RuleKind, Symbol, TokenId};
use lr_core::syntax::Algorithm;
use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;

use crate::derivations::{Chart, SEVERAL};
use crate::explained::{Explained, STEPS};
use crate::grammars;
use crate::harness::{Seen, check};
use crate::source::Source;

#[test]
fn examples_hold_in_plain_grammars() {
    let floors = [("Ambiguous", 20), ("NeedsLookahead", 10), ("Algorithm", 3)];
    check(400, grammars::plain(), &floors, |source, seen| examples_hold(&source, STEPS, seen));
}

#[test]
fn examples_hold_with_options_lists_and_templates() {
    let floors = [("Ambiguous", 15), ("NeedsLookahead", 5), ("list", 3), ("tail", 1)];
    check(300, grammars::sugared(), &floors, |source, seen| examples_hold(&source, STEPS, seen));
}

#[test]
fn there_are_examples_when_the_budget_is_spent() {
    check(200, (grammars::plain(), 0..200usize), &[("Undecided", 10)], |(source, steps), seen| {
        examples_hold(&source, steps, seen)
    });
}

#[test]
fn each_run_says_the_same() {
    check(60, grammars::sugared(), &[("error", 25)], |source, seen| {
        let run = || Explained::new(&source.to_string(), STEPS).map(|it| it.output());
        let first = run();
        seen.note("error", first.as_ref().is_some_and(|output| !output.is_empty()));
        // Another thread has other addresses and other random hash keys.
        prop_assert_eq!(first, std::thread::scope(|scope| scope.spawn(run).join().unwrap()));
        Ok(())
    });
}

fn examples_hold(source: &Source, steps: usize, seen: &mut Seen) -> TestCaseResult {
    let Some(explained) = Explained::new(&source.to_string(), steps) else { return Ok(()) };
    let subject = explained.subject();
    let output = explained.output();
    for conflict in &subject.settled.conflicts {
        let mut clashes = explained.causes.iter().flat_map(|cause| &cause.clashes);
        prop_assert!(clashes.any(|it| (it.state, it.token) == (conflict.state, conflict.token)));
    }
    prop_assert_eq!(explained.errors.len(), explained.causes.len());
    prop_assert!(!output.contains('$') && !output.contains("state"), "jargon in:\n{}", output);
    for (cause, error) in explained.causes.iter().zip(&explained.errors) {
        let diagnosis = evidence_holds(subject, cause, seen)
            .map_err(|failure| TestCaseError::fail(format!("{failure}\n{output}")))?;
        prop_assert!(diagnosis == Diagnosis::Ambiguous || !error.message.contains("ambiguous"));
    }
    Ok(())
}

fn evidence_holds(
    subject: Subject<'_>,
    cause: &Cause,
    seen: &mut Seen,
) -> Result<Diagnosis, TestCaseError> {
    let (grammar, algorithm) = (subject.grammar, subject.syntax.header.algorithm);
    let evidence = cause.evidence.as_ref().ok_or(TestCaseError::fail("no example"))?;
    let (clash, [first, second]) = (cause.clashes[0], &evidence.readings);
    let kind = grammar.rules[grammar.productions[clash.reduction].rule].kind;
    seen.note("list", kind == RuleKind::List);
    seen.note("tail", kind == RuleKind::Tail);

    let is_shared = matches!(evidence.diagnosis, Diagnosis::Ambiguous | Diagnosis::NeedsLookahead);
    for (reading, action) in [(first, Rival::Reduce(clash.reduction)), (second, clash.rival)] {
        let derivations = count(grammar, reading)?;
        let least = if evidence.diagnosis == Diagnosis::Ambiguous { SEVERAL } else { 1 };
        prop_assert!(derivations >= least);
        if let Rival::Reduce(production) = action {
            prop_assert!(reduces_at_dot(grammar, reading, production));
        }
        // Only the weaker algorithms reduce on a token that can never follow.
        if is_shared || action == Rival::Shift || algorithm >= Algorithm::Lalr {
            let next = reading.symbols.get(reading.dot).unwrap_or(&Symbol::Token(TokenId::END));
            prop_assert_eq!(*next, Symbol::Token(clash.token));
        }
    }
    if is_shared {
        prop_assert_eq!(&first.symbols[..first.dot], &second.symbols[..second.dot]);
    }
    let event = match evidence.diagnosis {
        Diagnosis::Ambiguous => {
            prop_assert_eq!(&first.symbols, &second.symbols);
            "Ambiguous"
        }
        Diagnosis::Algorithm => {
            prop_assert!(algorithm != Algorithm::Lr1);
            "Algorithm"
        }
        Diagnosis::NeedsLookahead => {
            let [first, second] = Reading::divergence(&evidence.readings);
            prop_assert_eq!(&first.symbols[..first.dot], &second.symbols[..second.dot]);
            "NeedsLookahead"
        }
        Diagnosis::Undecided => "Undecided",
    };
    seen.note(event, true);
    Ok(evidence.diagnosis)
}

/// Counts the derivations of the whole, and checks each line of the drawing.
fn count(grammar: &Grammar, reading: &Reading) -> Result<usize, TestCaseError> {
    let chart = Chart::new(grammar, &reading.symbols);
    for bracket in &reading.brackets {
        let rule = [Symbol::Rule(bracket.rule)];
        let symbols = bracket.production.map_or(&rule[..], |it| &grammar.productions[it].symbols);
        prop_assert!(chart.count(symbols, bracket.start, bracket.end) > 0, "{:?}", bracket);
    }
    Ok(chart.of_whole())
}

/// The rule for the rest of a long alternative is not drawn, since the user has no name for it.
fn reduces_at_dot(grammar: &Grammar, reading: &Reading, production: ProductionId) -> bool {
    grammar.rules[grammar.productions[production].rule].kind == RuleKind::Tail
        || reading
            .brackets
            .iter()
            .any(|it| it.end == reading.dot && it.production == Some(production))
}
