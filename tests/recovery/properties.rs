//! What holds of recovery for every grammar, under every algorithm.

use lr_core::pack::Options;
use lr_core::util::BitSet;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestCaseResult;

use crate::interpreter::Recovering;
use crate::language::mended;
use crate::tables::harness::{Seen, analyse, check};
use crate::tables::interpreter::Switches;
use crate::tables::random::grammar::small_grammars;
use crate::tables::random::sentence::recipes;

#[test]
fn under_lr0() {
    holds_under("lr0");
}

#[test]
fn under_slr() {
    holds_under("slr");
}

#[test]
fn under_lalr() {
    holds_under("lalr");
}

#[test]
fn under_ielr() {
    holds_under("ielr");
}

#[test]
fn under_lr1() {
    holds_under("lr1");
}

fn holds_under(algorithm: &str) {
    let floors = [
        ("valid", 40),
        ("mended, with a value", 50),
        ("mended, without a value", 5),
        ("several errors", 3),
        ("took an error alternative", 5),
    ];
    let insertions = vec(select(&[0u8, 0, 1, 2][..]), 7);
    let cases = (small_grammars(), any::<[bool; 5]>(), insertions, vec(recipes(), 2..6));
    check(100, cases, &floors, |(written, flags, insertions, recipes), seen| {
        let [has_error_rule, may_be_dense, folds, tracks_spans, steers_lexer] = flags;
        let mut source = format!("#[algorithm({algorithm})] {written}");
        if has_error_rule {
            let last_rule = format!("rule r{} {{", written.rules.len() - 1);
            let alternative = ["error T0,", "error,", "T1 error T0,"][recipes.len() % 3];
            source = source.replace(&last_rule, &format!("{last_rule} {alternative}"));
        }
        let analysis = analyse(&source);
        let productions = &analysis.lowered.grammar.productions;
        let passive = BitSet::of(productions.len(), productions.ids().filter(|_| folds));
        let options = Options { passive, may_be_dense };
        let switches = Switches { tracks_spans, steers_lexer };
        let grammar = Recovering::new(&analysis, &options, switches, &insertions);

        let sentences = Vec::from_iter(recipes.iter().map(|recipe| recipe.sentence(&written)));
        for sentence in &sentences {
            holds_for(&grammar, sentence.entry, &sentence.text, seen)?;
        }
        holds_for(&grammar, 0, &format!("{} {}", sentences[0].text, sentences[1].text), seen)
    });
}

fn holds_for(grammar: &Recovering, entry: usize, text: &str, seen: &mut Seen) -> TestCaseResult {
    let result = grammar.parser(entry).recover(text);
    match grammar.parser(entry).parse(text) {
        Ok(value) => {
            seen.note("valid", true);
            prop_assert_eq!((result.value, result.errors), (Some(value), Vec::new()), "{:?}", text);
            return Ok(());
        }
        Err(error) => {
            let facts = |it: &lr_runtime::ParseError<_>| {
                (it.to_string(), it.span(), Vec::from_iter(it.expected()), it.is_incomplete())
            };
            prop_assert_eq!(result.errors.first().map(facts), Some(facts(&error)), "{:?}", text);
        }
    }
    seen.note("several errors", result.errors.len() > 1);
    prop_assert!(result.errors.is_sorted_by_key(|error| error.span().start), "{:?}", text);
    if let Some(symbols) = &result.value {
        prop_assert_eq!(symbols.len(), 1, "{:?}", text);
        seen.note("took an error alternative", symbols[0].contains("error"));
    }
    if result.errors.iter().all(|error| !error.repair().is_empty()) {
        let mended = mended(text, &result.errors);
        let parsed = grammar.parser(entry).parse(&mended);
        prop_assert!(parsed.is_ok(), "{:?} became {:?}: {:?}", text, mended, parsed);
        seen.note("mended, with a value", result.value.is_some());
        seen.note("mended, without a value", result.value.is_none());
        if result.value.is_some() {
            prop_assert_eq!(result.value, parsed.ok(), "{:?} became {:?}", text, mended);
        }
    }
    Ok(())
}
