//! Examples that lead to a conflict and go on with its token.
//!
//! The shortest way into a state need not be one after which the token can follow the reduction. So
//! the search goes back from the state, tracking the item that still owes the token, until some
//! item supplies it. [`crate::complete`] then finishes the sentence along that one path.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::context::{Context, RULED_OUT};
use crate::group::shifting_items;
use crate::reading::Reading;
use crate::{Clash, Rival, SearchBudget};
use lr_automaton::{ItemId, StateId};
use lr_base::grammar::{ProductionId, Symbol};
use lr_base::util::{CollectVec, Id, Set};

pub(crate) enum NoPrefix {
    Impossible,
    OutOfSteps,
}

impl Context<'_> {
    /// A shortest path to the clash after which both its actions can take the token.
    pub(crate) fn shared_path(
        &self,
        clash: Clash,
        budget: &mut SearchBudget,
    ) -> Result<Vec<StateId>, NoPrefix> {
        self.path(clash, [Some(clash.reduction), clash.rival.reduction()], budget)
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
            // With one item to track, the search is no larger than the automaton.
            match self.path(clash, [action.reduction(), None], &mut SearchBudget(usize::MAX)) {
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
                    queue.push(Reverse((length + self.distance(before), nodes.len())));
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
            Rival::Shift => (shifting_items(self.subject, clash), None),
        };
        self.complete(&mut reading, path, &Vec::from_iter(0..path.len()), &items, owed)?;
        Some(reading.in_user_terms(self.grammar, &self.shortest))
    }
}
