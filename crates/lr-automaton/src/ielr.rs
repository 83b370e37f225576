//! IELR(1), from Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser
//! tables for non-LR(1) grammars with conflict resolution" (2010).
//!
//! This builds states as canonical LR(1) would, but merges two copies of an LR(0) state whenever no
//! [`Annotation`] on it would pick a different winner for them. So each token does in a merged
//! state what it would have done in the canonical one, unless it is an error there anyway.

use std::collections::VecDeque;

use crate::annotations::{Annotation, annotate};
use crate::flow::{Flows, KernelIndex, Source};
use crate::{Automaton, ConstructionBudget, StateId, TooLarge};
use lr_base::grammar::{Grammar, TokenSet};
use lr_base::util::{Id, IdVec};

/// For each kernel item, the tokens that some annotation asks about. Empty for a state with none.
type Lookaheads = IdVec<KernelIndex, TokenSet>;

/// A copy of an LR(0) state.
struct Isocore {
    core: StateId,
    lookaheads: Lookaheads,
    targets: Vec<StateId>,
    is_waiting: bool,
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    annotations: IdVec<StateId, Vec<Annotation>>,
    isocores: IdVec<StateId, Isocore>,
    isocores_of: IdVec<StateId, Vec<StateId>>,
    waiting: VecDeque<StateId>,
    steps: usize,
}

/// The lookaheads of the result are left empty.
pub(crate) fn split(
    grammar: &Grammar,
    lalr: &Automaton,
    budget: &mut ConstructionBudget,
) -> Result<Automaton, TooLarge> {
    let flows = Flows::new(grammar, lalr);
    let annotations = annotate(grammar, lalr, &flows, budget)?;
    let relevant: IdVec<StateId, Lookaheads> = (lalr.states.iter().zip(annotations.iter()))
        .map(|(state, annotations)| relevant_tokens(grammar, state.kernel.len(), annotations))
        .collect();
    let isocores_of = IdVec::filled(Vec::new(), lalr.states.len());
    let mut splitter = Splitter {
        grammar,
        annotations,
        isocores: IdVec::default(),
        isocores_of,
        waiting: VecDeque::new(),
        steps: 0,
    };
    let nothing = grammar.token_set();
    for start in lalr.states.ids().take(grammar.entry_count()) {
        splitter.add(start, relevant[start].iter().map(|_| nothing.clone()).collect());
    }
    while let Some(id) = splitter.waiting.pop_front() {
        splitter.isocores[id].is_waiting = false;
        let (core, kernel) = (splitter.isocores[id].core, splitter.isocores[id].lookaheads.clone());
        let lookahead = |index: KernelIndex| kernel.get(index.index()).unwrap_or(&nothing);
        let mut targets = Vec::new();
        for (place, (_, target)) in lalr.states[core].transitions().enumerate() {
            let arriving = relevant[target].iter().zip(flows.sources(core, target)).map(
                |(relevant, source)| match source {
                    Source::Kernel(index) => lookahead(index).intersection(relevant),
                    Source::Goto(goto) => {
                        flows.of(core).follow(goto, lookahead).intersection(relevant)
                    }
                },
            );
            let current = splitter.isocores[id].targets.get(place).copied();
            targets.push(splitter.merge_or_add(target, arriving.collect(), current));
        }
        budget
            .spend(targets.len() + std::mem::take(&mut splitter.steps), splitter.isocores.len())?;
        splitter.isocores[id].targets = targets;
    }
    let states =
        splitter.isocores.iter().map(|copy| lalr.states[copy.core].split(&copy.targets)).collect();
    let mut automaton = Automaton { items: lalr.items.clone(), states };
    automaton.drop_unreachable(grammar.entry_count());
    Ok(automaton)
}

fn relevant_tokens(
    grammar: &Grammar,
    kernel_size: usize,
    annotations: &[Annotation],
) -> Lookaheads {
    let mut relevant = Lookaheads::filled(
        grammar.token_set(),
        if annotations.is_empty() { 0 } else { kernel_size },
    );
    for annotation in annotations {
        for index in annotation.kernel_items() {
            relevant[index].insert(annotation.token);
        }
    }
    relevant
}

impl Splitter<'_> {
    fn add(&mut self, core: StateId, lookaheads: Lookaheads) -> StateId {
        let id =
            self.isocores.push(Isocore { core, lookaheads, targets: Vec::new(), is_waiting: true });
        self.isocores_of[core].push(id);
        self.waiting.push_back(id);
        id
    }

    /// A transition keeps its `current` target for as long as it can.
    fn merge_or_add(
        &mut self,
        core: StateId,
        arriving: Lookaheads,
        current: Option<StateId>,
    ) -> StateId {
        let mut candidates = current.iter().chain(&self.isocores_of[core]).copied();
        let mut steps = 0;
        let found = candidates.find(|&id| self.agree(id, &arriving, &mut steps));
        self.steps += steps;
        let Some(id) = found else { return self.add(core, arriving) };
        let copy = &mut self.isocores[id];
        debug_assert_eq!(copy.core, core, "only copies of one LR(0) state are merged");
        let mut has_grown = false;
        for (own, new) in copy.lookaheads.iter_mut().zip(arriving.iter()) {
            has_grown |= own.union(new);
        }
        if has_grown && !std::mem::replace(&mut copy.is_waiting, true) {
            self.waiting.push_back(id);
        }
        id
    }

    fn agree(&self, id: StateId, arriving: &Lookaheads, steps: &mut usize) -> bool {
        let Isocore { core, lookaheads: own, .. } = &self.isocores[id];
        own == arriving
            || self.annotations[*core].iter().all(|annotation| {
                *steps += 1;
                let has =
                    |lookaheads: &Lookaheads, index| lookaheads[index].contains(annotation.token);
                if annotation.kernel_items().all(|index| has(own, index) == has(arriving, index)) {
                    return true;
                }
                let merged = annotation
                    .winner(self.grammar, |index| has(own, index) || has(arriving, index));
                let alone = [own, arriving]
                    .map(|side| annotation.winner(self.grammar, |index| has(side, index)));
                alone.iter().all(|winner| winner.is_none() || *winner == merged)
            })
    }
}
