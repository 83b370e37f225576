//! Errors for conflicts.

use std::collections::VecDeque;

use crate::automaton::{Conflict, Settled, StateId};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Symbol};
use crate::util::{Id, IdVec};

pub fn explain(grammar: &Grammar, settled: &Settled) -> Vec<Diagnostic> {
    let states = &settled.automaton.states;
    let mut paths: IdVec<StateId, Option<Vec<Symbol>>> =
        states.ids().map(|id| (id.index() < grammar.entry_count()).then(Vec::new)).collect();
    let mut waiting: VecDeque<StateId> = states.ids().take(grammar.entry_count()).collect();
    while let Some(state) = waiting.pop_front() {
        for (symbol, target) in states[state].transitions() {
            if paths[target].is_none() {
                paths[target] =
                    Some(paths[state].iter().flatten().copied().chain([symbol]).collect());
                waiting.push_back(target);
            }
        }
    }
    let items = &settled.automaton.items;
    let word = |conflict: &Conflict| {
        let kind = if conflict.has_shift { "shift/reduce" } else { "reduce/reduce" };
        let place = grammar.productions[conflict.reductions[0]].origin.place;
        let mut error = Diagnostic::error(
            place,
            format!("{kind} conflict on {}", grammar.tokens[conflict.token].name),
        );
        for &production in &conflict.reductions {
            error = error.note(format!(
                "reduce: {}",
                grammar.written(production, Some(grammar.productions[production].symbols.len()))
            ));
        }
        for &item in states[conflict.state]
            .kernel
            .iter()
            .filter(|&&item| conflict.has_shift && items.next[item].is_some())
            .take(1)
        {
            error = error.note(format!(
                "shift: {}",
                grammar.written(items.production[item], Some(items.dot(item)))
            ));
        }
        let path: Vec<_> =
            paths[conflict.state].iter().flatten().map(|&symbol| grammar.name(symbol)).collect();
        error.note(format!("after: {}", path.join(" ")))
    };
    settled.conflicts.iter().map(word).collect()
}
