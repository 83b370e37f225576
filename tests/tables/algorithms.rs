//! The five constructions on the real driver.

use std::collections::HashSet;
use std::ops::Range;

use lr_core::analysis::Analysis;
use lr_core::automaton::{self, State};
use lr_core::diagnostic::NoteKind;
use lr_core::pack::Options;
use lr_core::syntax::Algorithm;
use lr_core::util::BitSet;
use lr_runtime::lr_grammar;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::harness::{analyse, check, errors};
use crate::interpreter::Loaded;
use crate::random::grammar::{Alternative, RandomGrammar, Symbol, grammars, small_grammars};
use crate::random::sentence::{Sentence, recipes};
use crate::reference::canonical::canonical;
use crate::reference::parser::Tree;
use crate::yacc::Figures;

fn analyse_with(algorithm: Algorithm, written: &RandomGrammar) -> Analysis {
    analyse(&format!("#[algorithm({})] {written}", algorithm.name()))
}

/// For each sentence, its tree or the place of its error.
fn outcomes(analysis: &Analysis, sentences: &[Sentence]) -> Vec<Result<Vec<Tree>, Range<usize>>> {
    let options = Options {
        passive: BitSet::new(analysis.lowered.grammar.productions.len()),
        may_be_dense: true,
    };
    let loaded = Loaded::new(analysis, &options);
    let parse = |sentence: &Sentence| match loaded.parse(sentence.entry, &sentence.text) {
        (trees, None) => Ok(trees),
        (_, Some(error)) => Err(error.span().into()),
    };
    sentences.iter().map(parse).collect()
}

/// Walks both automata together, which covers every text. Where `canonical` has no action, `merged`
/// may reduce before it finds the error.
fn acts_as(merged: &Analysis, canonical: &Analysis) -> bool {
    let grammar = &canonical.lowered.grammar;
    let [merged, canonical] =
        [merged, canonical].map(|it| &it.settled.as_ref().unwrap().automaton.states);
    let mut waiting = Vec::from_iter(merged.ids().zip(canonical.ids()).take(grammar.entry_count()));
    let mut seen = HashSet::new();
    while let Some(pair) = waiting.pop() {
        if !seen.insert(pair) {
            continue;
        }
        let (ours, theirs) = (&merged[pair.0], &canonical[pair.1]);
        let mut reductions = ours.reductions.iter().zip(&theirs.reductions);
        let reduces_alike = reductions
            .all(|(ours, theirs)| theirs.lookahead.iter().all(|it| ours.lookahead.contains(it)));
        let symbols = |state: &State| Vec::from_iter(state.transitions().map(|(symbol, _)| symbol));
        if !reduces_alike || ours.forbidden != theirs.forbidden || symbols(ours) != symbols(theirs)
        {
            return false;
        }
        waiting.extend(ours.transitions().zip(theirs.transitions()).map(|(a, b)| (a.1, b.1)));
    }
    true
}

/// Grammars that use two rules after several tokens and before several others. Merging states
/// does harm there, which it seldom does in a grammar that is random all through.
pub fn grammars_with_contexts(has_marks: bool) -> impl Strategy<Value = RandomGrammar> {
    let contexts = vec((0..3usize, 1..3usize, 0..3usize), 3..7);
    (grammars(3, 3, has_marks), contexts).prop_map(|(mut grammar, contexts)| {
        grammar.rules[0].extend(contexts.into_iter().map(|(before, rule, after)| Alternative {
            symbols: vec![Symbol::Token(before), Symbol::Rule(rule), Symbol::Token(after)],
            ..Alternative::default()
        }));
        grammar
    })
}

#[test]
fn ielr_parses_as_canonical_lr1_does() {
    let floors = [("ielr split a state", 10), ("lalr differs", 5), ("precedence decided", 20)];
    let written = prop_oneof![
        small_grammars(),
        grammars_with_contexts(false),
        grammars_with_contexts(true),
        grammars_with_contexts(true),
    ];
    check(600, (written, vec(recipes(), 24)), &floors, |(written, recipes), seen| {
        let sentences: Vec<_> = recipes.iter().map(|recipe| recipe.sentence(&written)).collect();
        let [lalr, ielr, lr1] =
            [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1].map(|it| analyse_with(it, &written));
        let wanted = outcomes(&lr1, &sentences);
        prop_assert_eq!(&outcomes(&ielr, &sentences), &wanted, "{:?}", sentences);
        prop_assert!(acts_as(&ielr, &lr1));
        // A merged state keeps a conflict from a context that precedence has made unreachable.
        let unsettled = automaton::build(&lr1.lowered.grammar, Algorithm::Lr1).unwrap();
        let may_inherit = unsettled.states.len() > Figures::of(&lr1).states;
        prop_assert!(ielr.has_errors() == lr1.has_errors() || (may_inherit && ielr.has_errors()));
        seen.note("ielr split a state", Figures::of(&ielr).states > Figures::of(&lalr).states);
        seen.note("lalr differs", outcomes(&lalr, &sentences) != wanted);
        prop_assert!(!(seen.has("lalr differs") && acts_as(&lalr, &lr1)));
        seen.note("precedence decided", !lr1.settled.unwrap().decisions.is_empty());
        Ok(())
    });
}

#[test]
fn lr1_has_the_states_of_the_plain_construction() {
    check(300, small_grammars(), &[("split a state", 30)], |written, seen| {
        let grammar = analyse(&written.to_string()).lowered.grammar;
        let count = |algorithm| automaton::build(&grammar, algorithm).unwrap().states.len();
        prop_assert_eq!(count(Algorithm::Lr1), canonical(&grammar).len());
        seen.note("split a state", count(Algorithm::Lr1) > count(Algorithm::Lalr));
        Ok(())
    });
}

#[test]
fn the_algorithms_that_accept_a_grammar_parse_it_alike() {
    let floors = [("all accept", 10), ("only lr0 refuses", 5), ("all refuse", 20)];
    let written = (2..=5usize, 1..=4usize).prop_flat_map(|(it, rules)| grammars(it, rules, false));
    check(500, (written, vec(recipes(), 8)), &floors, |(written, recipes), seen| {
        let sentences: Vec<_> = recipes.iter().map(|recipe| recipe.sentence(&written)).collect();
        let analyses = Algorithm::ALL.map(|algorithm| analyse_with(algorithm, &written));
        let accepts = analyses.each_ref().map(|analysis| !analysis.has_errors());
        prop_assert!(accepts.is_sorted(), "a stronger algorithm refuses it: {:?}", accepts);
        let results = analyses.each_ref().map(|analysis| outcomes(analysis, &sentences));
        let [.., strongest] = &results;
        for (result, _) in results.iter().zip(accepts).filter(|&(_, accepts)| accepts) {
            prop_assert_eq!(result, strongest, "{:?}", sentences);
            prop_assert!(
                result.iter().zip(&sentences).all(|(it, of)| it.is_ok() || !of.is_derived)
            );
        }
        seen.note("all accept", accepts == [true; 5]);
        seen.note("only lr0 refuses", accepts == [false, true, true, true, true]);
        seen.note("all refuse", accepts == [false; 5]);
        Ok(())
    });
}

/// Each level may add a token to the lookahead of the next, so the sets double at each.
#[test]
fn a_canonical_automaton_that_is_too_large_names_ielr() {
    let level = |n: usize| {
        format!(
            r#"rule r{n} {{ "a" r{next}, "b" r{next} o{n} }} rule o{n} {{ (), "t{n}" }}"#,
            next = n + 1
        )
    };
    let rules = format!(r#"pub {} rule r40 {{ "z" }}"#, String::from_iter((0..40).map(level)));
    let analysis = analyse(&format!("#[algorithm(lr1)] grammar Doubling; {rules}"));
    assert_eq!(errors(&analysis), ["the LR(1) automaton of this grammar is too large"]);
    let names_ielr =
        |(kind, text): &(_, String)| matches!(kind, NoteKind::Help) && text.contains("`ielr`");
    assert!(analysis.diagnostics[0].notes.iter().any(names_ielr));
    assert!(!analyse(&format!("#[algorithm(ielr)] grammar Doubling; {rules}")).has_errors());
}

#[test]
fn the_macro_takes_every_algorithm() {
    macro_rules! depth_with {
        ($($algorithm:ident)*) => {$({
            lr_grammar! {
                #[algorithm($algorithm)]
                grammar Depth;
                pub rule nest: u8 { "(" nest ")" => |depth| depth + 1, "x" => 0 }
            }
            assert_eq!(Depth::nest().parse("((x))").unwrap(), 2);
            let error = Depth::nest().parse("(x))").unwrap_err();
            assert_eq!((error.span().start, Vec::from_iter(error.expected())), (3, vec!["end of input"]));
        })*};
    }
    depth_with!(lr0 slr lalr ielr lr1);
}

#[test]
fn the_macro_parses_what_lalr_cannot() {
    macro_rules! contexts_with {
        ($($algorithm:ident)*) => {$({
            lr_grammar! {
                #[algorithm($algorithm)]
                grammar Contexts;
                pub rule both: u8 { "a" one "a", "a" two "b", "b" one "b", "b" two "a" }
                rule one: u8 { "x" => 1 }
                rule two: u8 { "x" => 2 }
            }
            let values = ["axa", "axb", "bxb", "bxa"].map(|it| Contexts::both().parse(it).unwrap());
            assert_eq!(values, [1, 2, 1, 2]);
        })*};
    }
    contexts_with!(ielr lr1);
}

#[test]
fn counted_conflicts_go_to_the_shift_and_to_the_earlier_alternative() {
    lr_grammar! {
        #[conflicts(shift_reduce = 1, reduce_reduce = 2)]
        #[allow(unreachable_alternatives)]
        grammar Ported;
        pub rule e: i8 { e "-" e => |a, b| a - b, later, earlier }
        rule earlier: i8 { "n" => 1 }
        rule later: i8 { "n" => 2 }
    }
    assert_eq!(Ported::e().parse("n-n-n").unwrap(), 1, "as n - (n - n)");
}

#[test]
fn any_other_count_of_conflicts_is_an_error() {
    for (shift_reduce, reduce_reduce) in [(0, 0), (1, 0), (2, 0), (1, 1)] {
        let analysis = analyse(&format!(
            r#"#[conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]
            grammar Sums; pub rule e {{ e "+" e, "n" }}"#
        ));
        assert_eq!(analysis.has_errors(), (shift_reduce, reduce_reduce) != (1, 0));
    }
}
