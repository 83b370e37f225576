//! LALR(1) by relations is canonical LR(1) with merged states, before and after settling.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::automaton::{self, Automaton, StateId};
use lr_core::grammar::{Grammar, RuleId, Symbol};
use lr_core::syntax::{Algorithm, Preference};
use proptest::prelude::*;

use crate::harness::{analyse, check};
use crate::random::grammar::{self as random, small_grammars};
use crate::reference::canonical::{Item, State, canonical, merged};
use crate::reference::table::{Action, reachable, table};

/// The references start from the plain grammar, so this ties that to the text.
#[test]
fn the_plain_grammar_is_the_one_written() {
    check(300, small_grammars(), &[("precedence", 30), ("preference", 15)], |written, seen| {
        let grammar = analyse(&written.to_string()).lowered.grammar;
        let mut expected = Vec::new();
        for (rule, alternatives) in written.rules.iter().enumerate() {
            for alternative in alternatives {
                let last_token = alternative.symbols.iter().rev().find_map(|symbol| match symbol {
                    random::Symbol::Token(token) => Some(*token),
                    random::Symbol::Rule(_) => None,
                });
                let level = alternative.prec.or(last_token).and_then(|name| written.levels[name]);
                // A level that nothing has gets no line.
                let is_written = |&level: &usize| written.levels.contains(&Some(level));
                let line = level.map(|level| (0..level).filter(is_written).count());
                let symbols: Vec<_> = alternative.symbols.iter().map(|it| it.to_string()).collect();
                seen.note("precedence", line.is_some());
                seen.note("preference", alternative.prefer.is_some());
                expected.push((format!("r{rule}"), symbols, line, alternative.prefer));
            }
        }
        let found = grammar.productions.iter().skip(written.entry_count).map(|production| {
            let name = |&symbol: &Symbol| grammar.name(symbol).to_owned();
            let prefer = production.marks.prefer.map(|side| match side {
                Preference::Shift => "shift",
                Preference::Reduce => "reduce",
            });
            let line = production.marks.precedence.map(|precedence| precedence.level);
            let symbols: Vec<_> = production.symbols.iter().map(name).collect();
            (name(&Symbol::Rule(production.rule)), symbols, line, prefer)
        });
        prop_assert_eq!(found.collect::<Vec<_>>(), expected);
        Ok(())
    });
}

#[test]
fn states_and_lookaheads_are_those_of_merged_lr1() {
    let floors = [("merged states", 30), ("several entries", 10), ("empty alternative", 40)];
    check(1000, small_grammars(), &floors, |written, seen| {
        let grammar = analyse(&written.to_string()).lowered.grammar;
        let unmerged = canonical(&grammar);
        let reference = merged(&unmerged);
        seen.note("merged states", reference.len() < unmerged.len());
        seen.note("several entries", grammar.entry_count() > 1);
        seen.note("empty alternative", grammar.productions.iter().any(|it| it.symbols.is_empty()));

        let ours = automaton::build(&grammar, Algorithm::Lalr).unwrap();
        let twin = twins(&grammar, &ours, &reference)?;
        prop_assert_eq!(ours.states.len(), reference.len());
        for (id, state) in ours.states.entries() {
            let moves = state.transitions().map(|(symbol, target)| (symbol, twin[&target]));
            prop_assert_eq!(&moves.collect::<BTreeMap<_, _>>(), &reference[twin[&id]].moves);
            let reductions = state.reductions.iter();
            let reductions: Vec<_> =
                reductions.map(|it| (it.production, it.lookahead.iter().collect())).collect();
            prop_assert_eq!(reductions, reference[twin[&id]].reductions(&grammar));
        }
        Ok(())
    });
}

#[test]
fn settled_actions_and_conflicts_are_those_of_a_plain_table() {
    let floors = [
        ("no conflict", 25),
        ("shift/reduce", 15),
        ("reduce/reduce", 15),
        ("nonassoc error", 1),
        ("dropped states", 3),
    ];
    check(1500, small_grammars(), &floors, |written, seen| {
        let analysis = analyse(&written.to_string());
        let (grammar, settled) = (&analysis.lowered.grammar, analysis.settled.as_ref().unwrap());
        let reference = merged(&canonical(grammar));
        let table = table(grammar, &reference);
        let kept = reachable(grammar, &table);
        let twin = twins(grammar, &settled.automaton, &reference)?;
        prop_assert_eq!(&twin.values().copied().collect::<BTreeSet<_>>(), &kept);

        for (id, state) in settled.automaton.states.entries() {
            let row = &table[twin[&id]];
            let shifts = state.shifts.iter().map(|(token, to)| (*token, Action::Shift(twin[to])));
            let reductions = state.reductions.iter().flat_map(|it| {
                it.lookahead.iter().map(|token| (token, Action::Reduce(it.production)))
            });
            let mut actions: Vec<_> = shifts.chain(reductions).collect();
            actions.sort_by_key(|&(token, _)| token);
            prop_assert_eq!(actions, Vec::from_iter(row.actions.clone()));
            let gotos = state.gotos.iter().map(|(rule, target)| (*rule, twin[target]));
            prop_assert_eq!(&gotos.collect::<BTreeMap<_, _>>(), &row.gotos);
            prop_assert_eq!(&state.forbidden, &row.forbidden);
            seen.note("nonassoc error", !row.forbidden.is_empty());
        }

        let shift_reduce: usize = kept.iter().map(|&state| table[state].shift_reduce).sum();
        let reduce_reduce: usize = kept.iter().map(|&state| table[state].reduce_reduce).sum();
        prop_assert_eq!(settled.counts().shift_reduce, shift_reduce);
        prop_assert_eq!(settled.counts().reduce_reduce, reduce_reduce);
        prop_assert_eq!(analysis.has_errors(), shift_reduce + reduce_reduce > 0);
        seen.note("no conflict", shift_reduce + reduce_reduce == 0);
        seen.note("shift/reduce", shift_reduce > 0);
        seen.note("reduce/reduce", reduce_reduce > 0);
        seen.note("dropped states", kept.len() < table.len());
        Ok(())
    });
}

/// For each of our states, the reference's state with the same kernel. No two may share one.
fn twins(
    grammar: &Grammar,
    ours: &Automaton,
    reference: &[State],
) -> Result<BTreeMap<StateId, usize>, TestCaseError> {
    let is_kernel = |&(production, dot): &Item| {
        dot > 0 || grammar.productions[production].rule == RuleId::START
    };
    let kernel = |state: &State| state.items.keys().copied().filter(is_kernel).collect();
    let mut free: BTreeMap<Vec<Item>, usize> = reference.iter().map(kernel).zip(0..).collect();
    let pair = |(id, state): (StateId, &automaton::State)| {
        let items = state.kernel.iter().map(|&it| (ours.items.production[it], ours.items.dot(it)));
        let kernel: Vec<Item> = items.collect();
        let twin = free.remove(&kernel);
        Ok((id, twin.ok_or_else(|| TestCaseError::fail(format!("a state too many: {kernel:?}")))?))
    };
    ours.states.entries().map(pair).collect()
}
