//! Canonical LR(1), from Knuth, "On the translation of languages from left to right" (1965).
//!
//! A state is an LR(0) state with a set of lookaheads for each kernel item, and there is one copy
//! of the LR(0) state for each such choice that can arise. Equal sets share one id, so a state's key
//! is a short list of numbers. A copy has the items and the transition symbols of its original.

use crate::flow::{Flows, Source};
use crate::{Automaton, ConstructionBudget, StateId, TooLarge};
use lr_base::grammar::{Grammar, TokenSet};
use lr_base::util::{CollectVec, Id, IdVec, Interner, define_id};

define_id!(SetId);

/// The lookaheads of the result are left empty.
pub(crate) fn split(
    grammar: &Grammar,
    lr0: &Automaton,
    budget: &mut ConstructionBudget,
) -> Result<Automaton, TooLarge> {
    let flows = Flows::new(grammar, lr0);
    let mut sets: Interner<SetId, TokenSet> = Interner::default();
    let mut keys: Interner<StateId, (StateId, Vec<SetId>)> = Interner::default();
    for start in lr0.states.ids().take(grammar.entry_count()) {
        keys.intern(&(start, vec![sets.intern(&grammar.token_set())]));
    }
    let mut states = IdVec::default();
    while states.len() < keys.count() {
        let (core, kernel) = keys[StateId::new(states.len())].clone();
        let state = &lr0.states[core];
        debug_assert_eq!(kernel.len(), state.kernel.len(), "one set for each kernel item");
        let follows: Vec<SetId> = (0..state.gotos.len())
            .map(|goto| {
                let follow = flows.of(core).follow(goto, |index| &sets[kernel[index.index()]]);
                sets.intern(&follow)
            })
            .collect_vec();
        let mut steps = 0;
        let mut key = (core, Vec::new());
        let targets: Vec<StateId> = (state.transitions())
            .map(|(_, target)| {
                key.0 = target;
                key.1.clear();
                key.1.extend(flows.sources(core, target).map(|source| match source {
                    Source::Kernel(index) => kernel[index.index()],
                    Source::Goto(goto) => follows[goto],
                }));
                // A hash lookup costs what a few steps of the LR(0) construction do.
                steps += 3 + key.1.len();
                keys.intern(&key)
            })
            .collect_vec();
        budget.spend(steps, keys.count())?;
        states.push(state.split(&targets));
    }
    Ok(Automaton { items: lr0.items.clone(), states })
}
