//! Packed tables hold the automaton, also at sizes where rows crowd one another, and do not vary
//! from build to build.

use lr_core::analysis::Analysis;
use lr_core::automaton::StateId;
use lr_core::grammar::{Symbol, TokenId};
use lr_core::pack::Options;
use lr_core::util::BitSet;
use lr_runtime::__private::{self as runtime, Action, Grid, Storage};
use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;

use crate::harness::{analyse, check};
use crate::interpreter::Loaded;
use crate::random::grammar::{grammars, small_grammars};
use crate::random::tokens::token_sets;

#[test]
fn large_tables_read_back_as_the_automaton() {
    let floors = [("dense in words", 20), ("too large to be dense", 20)];
    let large = (20..90usize, 20..120usize).prop_flat_map(|(t, r)| grammars(t, r, true));
    check(10, large, &floors, |written, seen| {
        let analysis = analyse(&written.to_string());
        for may_be_dense in [false, true] {
            let passive = BitSet::new(analysis.lowered.grammar.productions.len());
            let loaded = Loaded::new(&analysis, &Options { passive, may_be_dense });
            let is_dense = matches!(loaded.parser.storage, Storage::Dense(_));
            prop_assert!(may_be_dense || !is_dense);
            seen.note(
                "dense in words",
                matches!(loaded.parser.storage, Storage::Dense(Grid::Wide(_))),
            );
            seen.note("too large to be dense", may_be_dense && !is_dense);
            read_back(&analysis, loaded.parser)?;
        }
        Ok(())
    });
}

fn read_back(analysis: &Analysis, tables: &runtime::ParseTables) -> TestCaseResult {
    let grammar = &analysis.lowered.grammar;
    let states = &analysis.settled.as_ref().unwrap().automaton.states;

    let packed = |state: StateId| runtime::StateId(state.0);
    let production = |id: lr_core::grammar::ProductionId| runtime::ProductionId(id.0);
    for (id, state) in states.entries() {
        let live = || state.reductions.iter().filter(|it| !it.lookahead.is_empty());
        let reductions: Vec<_> =
            live().map(|it| Action::Reduce(production(it.production))).collect();
        for token in grammar.tokens.ids() {
            let found = tables.action(packed(id), runtime::TokenId(token.0));
            let reduction = state.reductions.iter().find(|it| it.lookahead.contains(token));
            let wanted = match (state.target(Symbol::Token(token)), reduction) {
                (Some(_), _) if token == TokenId::END => Action::Accept,
                (Some(target), _) => Action::Shift(packed(target)),
                (_, Some(reduction)) => Action::Reduce(production(reduction.production)),
                // An empty cell may hold a default reduction.
                _ if reductions.contains(&found) && !state.forbidden.contains(&token) => found,
                _ => Action::Reject,
            };
            prop_assert_eq!(found, wanted, "{:?}, {:?}", id, token);
        }
        let certain = match reductions[..] {
            [only] if state.shifts.is_empty() && state.forbidden.is_empty() => only,
            _ => Action::Reject,
        };
        prop_assert_eq!(tables.action(packed(id), tables.no_token()), certain);
        for &(rule, target) in &state.gotos {
            let shape = tables.shape(production(grammar.rules[rule].productions[0]));
            prop_assert_eq!(tables.goto(packed(id), shape), packed(target));
        }
    }
    Ok(())
}

#[test]
fn two_builds_give_the_same_bytes() {
    let texts = prop_oneof![
        small_grammars().prop_map(|grammar| grammar.to_string()),
        token_sets().prop_map(|tokens| tokens.to_string()),
    ];
    check(100, (texts, any::<bool>()), &[("has tables", 75)], |(text, may_be_dense), seen| {
        let build = || {
            let analysis = analyse(&text);
            let options = Options { may_be_dense, ..analysis.fastest() };
            analysis.lexer.is_some().then(|| format!("{:?}", Loaded::new(&analysis, &options)))
        };
        let first = build();
        seen.note("has tables", first.is_some());
        // Another thread has other keys for its hash maps.
        let second = std::thread::scope(|scope| scope.spawn(build).join().unwrap());
        prop_assert!(first == second);
        Ok(())
    });
}
