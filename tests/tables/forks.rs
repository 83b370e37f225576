//! Forking, against a plain counter of derivations.

use std::ops::Range;

use lr_core::analysis::Analysis;
use lr_core::grammar::{Grammar, ProductionId, Symbol, TokenId};
use lr_core::pack::Options;
use lr_core::util::{BitSet, Id};
use lr_runtime::ErrorKind;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestCaseResult;

use crate::harness::{Seen, analyse, check, errors};
use crate::interpreter::{Loaded, Switches};
use crate::random::grammar::grammars;
use crate::random::sentence::{Sentence, recipes};
use crate::reference::derivations::{Derivations, Found};
use crate::reference::parser::Tree;

/// The counter is slow.
const MAX_WORDS: usize = 8;

#[test]
fn a_text_has_the_readings_that_the_grammar_derives() {
    let sizes =
        (1..=3usize, 1..=4usize).prop_flat_map(|(tokens, rules)| grammars(tokens, rules, false));
    let priorities = vec(select(&[0, 0, 0, 0, 1, -1][..]), 7);
    let algorithm = select(&["lalr", "lalr", "ielr", "lr0"][..]);
    let floors = [
        ("one reading of several", 15),
        ("ambiguous", 15),
        ("a priority decides", 5),
        ("no reading", 50),
        ("folded", 10),
    ];
    let cases = (sizes, priorities, algorithm, vec(recipes(), 8));
    check(300, cases, &floors, |(mut grammar, priorities, algorithm, recipes), seen| {
        for (alternative, &priority) in
            grammar.rules.iter_mut().flatten().zip(priorities.iter().cycle())
        {
            alternative.priority = priority;
        }
        let analysis = analyse(&format!("#[fork] #[algorithm({algorithm})] {grammar}"));
        prop_assert_eq!(errors(&analysis), [""; 0]);
        let productions = &analysis.lowered.grammar.productions;
        let load = |folds: bool| {
            let passive = BitSet::of(productions.len(), productions.ids().filter(|_| folds));
            let loaded = Loaded::new(&analysis, &Options { passive, may_be_dense: folds });
            loaded.with(Switches { tracks_spans: true, steers_lexer: !folds })
        };
        let parsers = [load(false), load(true)];
        for sentence in recipes.iter().map(|it| it.sentence(&grammar)) {
            if sentence.text.split_whitespace().count() <= MAX_WORDS {
                compare(&analysis, &parsers, &sentence, seen)
                    .map_err(|it| TestCaseError::fail(format!("{it} on {sentence:?}")))?;
            }
        }
        Ok(())
    });
}

fn compare(
    analysis: &Analysis,
    parsers: &[Loaded; 2],
    sentence: &Sentence,
    seen: &mut Seen,
) -> TestCaseResult {
    let (grammar, text) = (&analysis.lowered.grammar, &sentence.text);
    let entry = grammar.productions[ProductionId::new(sentence.entry)].symbols[0];
    let place = |word: &str| word.as_ptr() as usize - text.as_ptr() as usize;
    let spans =
        Vec::from_iter(text.split_whitespace().map(|word| place(word)..place(word) + word.len()));
    let named = |span: &Range<usize>| {
        grammar
            .tokens
            .ids()
            .find(|&it| *grammar.tokens[it].name == text[span.clone()].to_uppercase())
    };
    let tokens = Vec::from_iter(spans.iter().map_while(named));
    let derivations = Derivations::new(grammar, &tokens);
    let results = parsers.each_ref().map(|it| it.parse(sentence.entry, text));

    if tokens.len() < spans.len() || !derivations.matches(entry, 0..tokens.len()) {
        seen.note("no reading", true);
        let goes_on = |tokens: &[TokenId]| Derivations::new(grammar, tokens).can_start(entry);
        let taken = (0..tokens.len()).take_while(|&last| goes_on(&tokens[..=last])).count();
        let real =
            grammar.tokens.ids().skip(2).filter(|&it| goes_on(&[&tokens[..taken], &[it]].concat()));
        let end = derivations.matches(entry, 0..taken).then_some(TokenId::END);
        let expected =
            Vec::from_iter(real.chain(end).map(|it| &*analysis.lowered.display_names[it]));
        for (_, error) in results {
            let error = error.ok_or(TestCaseError::fail("it parses"))?;
            prop_assert_eq!(error.span().start, spans.get(taken).map_or(text.len(), |it| it.start));
            prop_assert_eq!(&Vec::from_iter(error.expected()), &expected);
        }
        return Ok(());
    }

    let mut found = Found::default();
    derivations.follow(entry, 0..tokens.len(), &mut found);
    seen.note("ambiguous", !found.ties.is_empty());
    seen.note("a priority decides", found.ties.is_empty() && found.has_losers);
    seen.note("one reading of several", found.ties.is_empty() && parsers[0].parser.forks.is_some());
    for (index, (trees, error)) in results.into_iter().enumerate() {
        let Some(error) = error else {
            prop_assert!(found.ties.is_empty(), "the ties {:?} are not seen", found.ties);
            let mut made = Vec::new();
            reductions(&trees[0], &mut made);
            seen.note("folded", made.len() < found.reductions.len());
            let is_kept = |it: &&ProductionId| index == 0 || !is_unit(grammar, **it);
            prop_assert!(
                made.iter().filter(is_kept).eq(found.reductions.iter().filter(is_kept)),
                "{:?}",
                made
            );
            prop_assert!(trees[0].tokens().into_iter().map(|it| it.1).eq(spans.clone()));
            continue;
        };
        prop_assert_eq!(error.kind(), &ErrorKind::Ambiguous);
        let is_inside =
            |span: &&Range<usize>| error.span().start <= span.start && span.end <= error.span().end;
        let count = spans.iter().filter(is_inside).count();
        let first = spans.iter().take_while(|it| it.start < error.span().start).count();
        let is_named = |(rule, stretch): &(_, Range<usize>)| {
            *stretch == (first..first + count)
                && error.to_string().contains(&format!("`{}`", grammar.name(Symbol::Rule(*rule))))
        };
        prop_assert!(found.ties.iter().any(is_named), "{} is none of {:?}", error, found.ties);
        let is_smaller = |(_, it): &(_, Range<usize>)| {
            it.len() < count && first < it.start && it.end < first + count && !it.is_empty()
        };
        prop_assert!(!found.ties.iter().any(is_smaller), "{} is not the smallest", error);
    }
    Ok(())
}

fn is_unit(grammar: &Grammar, production: ProductionId) -> bool {
    grammar.productions[production].symbols.len() == 1
}

fn reductions(tree: &Tree, found: &mut Vec<ProductionId>) {
    if let Tree::Node { production, children, .. } = tree {
        children.iter().for_each(|child| reductions(child, found));
        found.push(*production);
    }
}
