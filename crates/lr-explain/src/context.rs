//! What all the searches share: the automaton before settling, and a shortest way into each state.

use crate::{Clash, Subject};
use lr_automaton::{Automaton, Flows, StateId, drop_losers};
use lr_base::grammar::Grammar;
use lr_base::sets::FirstSets;
use lr_base::shortest::Shortest;
use lr_base::util::{CollectVec, IdVec};

/// States have the numbers that they had before settling.
pub(crate) struct Context<'a> {
    pub(crate) subject: Subject<'a>,
    pub(crate) grammar: &'a Grammar,
    pub(crate) automaton: &'a Automaton,
    /// Without what precedence has ruled out.
    pub(crate) allowed: Automaton,
    /// Nearest to a start state first.
    pub(crate) predecessors: IdVec<StateId, Vec<StateId>>,
    pub(crate) sets: FirstSets,
    pub(crate) shortest: Shortest,
    pub(crate) flows: Flows<'a>,
    /// The length of a shortest way in, and the state before the last on it.
    ways_in: IdVec<StateId, (usize, Option<StateId>)>,
}

/// A shift that precedence rules out counts for this many symbols.
pub(crate) const RULED_OUT: usize = 100;

impl<'a> Context<'a> {
    pub(crate) fn new(subject: Subject<'a>, automaton: &'a Automaton) -> Self {
        let grammar = subject.grammar;
        let mut allowed = automaton.clone();
        drop_losers(grammar, &mut allowed);
        let mut ways_in: IdVec<StateId, _> =
            IdVec::filled((usize::MAX, None), automaton.states.len());
        let mut order: Vec<StateId> =
            automaton.states.ids().take(grammar.entry_count()).collect_vec();
        order.iter().for_each(|&start| ways_in[start].0 = 0);
        for (graph, cost) in [(&allowed, 1), (automaton, RULED_OUT)] {
            let mut next = 0;
            while let Some(&state) = order.get(next).filter(|_| order.len() < ways_in.len()) {
                for (_, target) in graph.states[state].transitions() {
                    if ways_in[target].0 == usize::MAX {
                        ways_in[target] = (ways_in[state].0 + cost, Some(state));
                        order.push(target);
                    }
                }
                next += 1;
            }
        }
        let mut predecessors: IdVec<StateId, Vec<StateId>> = IdVec::filled(Vec::new(), order.len());
        for &state in &order {
            automaton.states[state]
                .transitions()
                .for_each(|(_, target)| predecessors[target].push(state));
        }
        let (sets, shortest, flows) =
            (FirstSets::new(grammar), Shortest::new(grammar), Flows::new(grammar, automaton));
        Self { subject, grammar, automaton, allowed, predecessors, sets, shortest, flows, ways_in }
    }

    pub(crate) fn state_of(&self, clash: Clash) -> StateId {
        self.subject.settled.original_ids[clash.state]
    }

    pub(crate) fn is_allowed(&self, from: StateId, to: StateId) -> bool {
        self.automaton
            .entered_by(to)
            .is_some_and(|symbol| self.allowed.states[from].target(symbol).is_some())
    }

    /// The length of the way into `state`.
    pub(crate) fn distance(&self, state: StateId) -> usize {
        self.ways_in[state].0
    }

    /// The states from a start state up to and including `state`.
    pub(crate) fn way_in(&self, state: StateId) -> Vec<StateId> {
        let mut path: Vec<_> =
            std::iter::successors(Some(state), |&state| self.ways_in[state].1).collect_vec();
        path.reverse();
        path
    }
}
