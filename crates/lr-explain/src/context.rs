//! Examples that lead to a conflict and go on with its token.
//!
//! The shortest way into a state need not be one after which the token can follow the reduction. So
//! the search goes back from the state, tracking the item that still owes the token, until some
//! item supplies it. [`crate::complete`] then finishes the sentence along that one path.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::reading::Reading;
use crate::{Clash, Rival, SearchBudget, Subject};
use lr_automaton::{Automaton, Flows, ItemId, StateId, drop_losers};
use lr_base::grammar::{Grammar, ProductionId, Symbol};
use lr_base::sets::FirstSets;
use lr_base::shortest::Shortest;
use lr_base::util::{CollectVec, Id, IdVec, Set};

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
    flows: Flows<'a>,
    /// The length of a shortest way in, and the state before the last on it.
    ways_in: IdVec<StateId, (usize, Option<StateId>)>,
}

pub(crate) enum NoPrefix {
    Impossible,
    OutOfSteps,
}

/// A shift that precedence rules out counts for this many symbols.
const RULED_OUT: usize = 100;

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

    /// The states from a start state up to and including `state`.
    pub(crate) fn way_in(&self, state: StateId) -> Vec<StateId> {
        let mut path: Vec<_> =
            std::iter::successors(Some(state), |&state| self.ways_in[state].1).collect_vec();
        path.reverse();
        path
    }

    /// A shortest path to the clash after which both its actions can take the token.
    pub(crate) fn shared_path(
        &self,
        clash: Clash,
        budget: &mut SearchBudget,
    ) -> Result<Vec<StateId>, NoPrefix> {
        let other = if let Rival::Reduce(other) = clash.rival { Some(other) } else { None };
        self.path(clash, [Some(clash.reduction), other], budget)
    }

    pub(crate) fn shared_prefix(
        &self,
        clash: Clash,
        budget: &mut SearchBudget,
    ) -> Result<[Reading; 2], NoPrefix> {
        let path = self.shared_path(clash, budget)?;
        let readings = self
            .reading(&path, clash, Rival::Reduce(clash.reduction), true)
            .zip(self.reading(&path, clash, clash.rival, true));
        readings.map(Into::into).ok_or(NoPrefix::Impossible)
    }

    /// Under LR(0) and SLR(1) the token may never follow a reduction. Its reading then goes on
    /// with what does.
    pub(crate) fn separate_prefixes(&self, clash: Clash) -> Option<[Reading; 2]> {
        let read = |action: Rival| {
            let reduction =
                if let Rival::Reduce(production) = action { Some(production) } else { None };
            // With one item to track, the search is no larger than the automaton.
            match self.path(clash, [reduction, None], &mut SearchBudget(usize::MAX)) {
                Ok(path) => self.reading(&path, clash, action, true),
                Err(_) => self.reading(&self.way_in(self.state_of(clash)), clash, action, false),
            }
        };
        Some([read(Rival::Reduce(clash.reduction))?, read(clash.rival)?])
    }

    fn end_of(&self, production: ProductionId) -> ItemId {
        self.automaton.items.at(production, self.grammar.productions[production].symbols.len())
    }

    /// A shortest path to the clash after which its token can follow each of `reductions`.
    fn path(
        &self,
        clash: Clash,
        reductions: [Option<ProductionId>; 2],
        budget: &mut SearchBudget,
    ) -> Result<Vec<StateId>, NoPrefix> {
        struct Node {
            state: StateId,
            /// Items of the state's closure.
            owing: [Option<ItemId>; 2],
            length: usize,
            next: Option<usize>,
        }
        let owing =
            reductions.map(|production| production.map(|production| self.end_of(production)));
        let mut nodes = vec![Node { state: self.state_of(clash), owing, length: 0, next: None }];
        let mut queue = BinaryHeap::from([Reverse((0, 0))]);
        let mut seen = Set::default();
        while let Some(Reverse((_, index))) = queue.pop() {
            let Node { state, owing, length, .. } = nodes[index];
            let [first, second] = owing.map(|item| {
                let suppliers = item.and_then(|item| {
                    self.flows.suppliers(state, self.flows.source(state, item), clash.token)
                });
                let kernel = &self.automaton.states[state].kernel;
                suppliers.map_or(vec![None], |all| {
                    all.iter().map(|index| Some(kernel[index.index()])).collect_vec()
                })
            });
            if first == [None] && second == [None] {
                let rest = std::iter::successors(nodes[index].next, |&index| nodes[index].next);
                return Ok(self
                    .way_in(state)
                    .into_iter()
                    .chain(rest.map(|index| nodes[index].state))
                    .collect_vec());
            }
            for owing in first
                .iter()
                .flat_map(|&a| second.iter().map(move |&b| [a, b]))
                .filter(|&owing| seen.insert((state, owing)))
            {
                if !budget.spend(4 + 3 * self.predecessors[state].len()) {
                    return Err(NoPrefix::OutOfSteps);
                }
                for &before in &self.predecessors[state] {
                    let length =
                        length + if self.is_allowed(before, state) { 1 } else { RULED_OUT };
                    queue.push(Reverse((length + self.ways_in[before].0, nodes.len())));
                    let owing = owing.map(|item| item.map(ItemId::retreated));
                    nodes.push(Node { state: before, owing, length, next: Some(index) });
                }
            }
        }
        Err(NoPrefix::Impossible)
    }

    fn reading(
        &self,
        path: &[StateId],
        clash: Clash,
        action: Rival,
        needs_token: bool,
    ) -> Option<Reading> {
        let symbols: Vec<Symbol> =
            path.iter().filter_map(|&state| self.automaton.entered_by(state)).collect_vec();
        let mut reading = Reading { dot: symbols.len(), symbols, brackets: Vec::new() };
        let (items, owed) = match action {
            Rival::Reduce(production) => {
                (vec![self.end_of(production)], needs_token.then_some(clash.token))
            }
            Rival::Shift => (crate::group::shifting_items(self.subject, clash), None),
        };
        self.complete(&mut reading, path, &Vec::from_iter(0..path.len()), &items, owed)?;
        Some(reading.in_user_terms(self.grammar, &self.shortest))
    }
}
