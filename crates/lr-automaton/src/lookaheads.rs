//! Lookaheads by the relations of DeRemer and Pennello, "Efficient computation of LALR(1)
//! look-ahead sets" (1982).
//!
//! A goto is followed by what its target can read, at once or past nullable rules, and by what
//! follows each goto whose production it ends. A reduction looks ahead to what follows the gotos
//! that it can lead to. On an automaton whose states have been split, the same relations give the
//! lookaheads of IELR(1) and canonical LR(1).

use crate::{Automaton, ConstructionBudget, StateId, TooLarge, find};
use lr_base::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenSet};
use lr_base::sets::Nullable;
use lr_base::util::{CollectVec, Id, IdVec, propagate};

/// What can follow each goto.
struct Follows {
    /// Gotos are numbered state by state, and this is each state's first.
    first_goto: IdVec<StateId, usize>,
    sets: Vec<TokenSet>,
}

/// For LR(0) and SLR(1), where a lookahead depends on nothing but the rule.
pub(crate) fn by_rule<'a>(
    grammar: &Grammar,
    automaton: &mut Automaton,
    lookahead: impl Fn(RuleId) -> &'a TokenSet,
) {
    for reduction in automaton.states.iter_mut().flat_map(|state| &mut state.reductions) {
        reduction.lookahead.union(lookahead(grammar.productions[reduction.production].rule));
    }
}

pub(crate) fn from_relations(
    grammar: &Grammar,
    automaton: &mut Automaton,
    budget: &mut ConstructionBudget,
) -> Result<(), TooLarge> {
    let nullable = Nullable::new(grammar);
    let reads = read_sets(grammar, automaton, &nullable);
    let mut follows = Follows { first_goto: IdVec::default(), sets: Vec::new() };
    for state in automaton.states.iter() {
        follows.first_goto.push(follows.sets.len());
        follows.sets.extend(state.gotos.iter().map(|&(_, target)| reads[target].clone()));
    }

    // From this symbol of each production on, a goto is followed by nothing but nullable rules.
    let nullable_from: IdVec<ProductionId, usize> = (grammar.productions.iter())
        .map(|production| {
            production.symbols.iter().rposition(|&symbol| !nullable.has(symbol)).unwrap_or(0)
        })
        .collect();
    let mut includes = vec![Vec::new(); follows.sets.len()];
    let mut lookbacks = Vec::new();
    for (start, state) in automaton.states.entries() {
        for (offset, &(rule, _)) in state.gotos.iter().enumerate() {
            let goto = follows.first_goto[start] + offset;
            let mut steps = 0;
            for &production in &grammar.rules[rule].productions {
                let symbols = grammar.productions[production].symbols.as_slice();
                let end =
                    walk(automaton, start, symbols, nullable_from[production], |from, offset| {
                        includes[follows.first_goto[from] + offset].push(goto);
                    });
                lookbacks.push((end, production, goto));
                steps += symbols.len();
            }
            budget.spend(steps / 4, 0)?;
        }
    }
    propagate(&includes, &mut follows.sets);

    for &(state, production, goto) in &lookbacks {
        let reductions = automaton.states[state].reductions.as_mut_slice();
        let mut index = 0;
        while reductions[index].production.0 != production.0 {
            index += 1;
        }
        reductions[index].lookahead.union(&follows.sets[goto]);
    }
    Ok(())
}

/// The tokens that each state can shift, at once or after reducing nullable rules.
pub(crate) fn read_sets(
    grammar: &Grammar,
    automaton: &Automaton,
    nullable: &Nullable,
) -> IdVec<StateId, TokenSet> {
    let states = automaton.states.iter();
    let mut reads: IdVec<StateId, _> =
        states.map(|state| crate::contest::shifted_tokens(grammar, state)).collect();
    let past_nullable: Vec<Vec<usize>> = (automaton.states.iter())
        .map(|state| {
            state
                .gotos
                .iter()
                .filter(|(rule, _)| nullable.0.contains(*rule))
                .map(|(_, target)| target.index())
                .collect_vec()
        })
        .collect_vec();
    propagate(&past_nullable, &mut reads);
    reads
}

/// Follows `symbols` from `state`, and reports each goto taken from symbol number `ending` on.
fn walk(
    automaton: &Automaton,
    mut state: StateId,
    symbols: &[Symbol],
    ending: usize,
    mut on_goto: impl FnMut(StateId, usize),
) -> StateId {
    const PRESENT: &str = "a state has a transition for each item of its closure";
    let mut index = 0;
    while index < symbols.len() {
        let from = &automaton.states[state];
        state = match symbols[index] {
            Symbol::Token(token) => from.shifts[find(&from.shifts, token).expect(PRESENT)].1,
            Symbol::Rule(rule) => {
                let offset = find(&from.gotos, rule).expect(PRESENT);
                if index >= ending {
                    on_goto(state, offset);
                }
                from.gotos[offset].1
            }
        };
        index += 1;
    }
    state
}
