//! How lookaheads pass through one LR(0) state: from its kernel items to its other items, and so to
//! the kernels of its successors. Both constructions that split states are built on this.

use std::cell::OnceCell;

use crate::lookaheads::read_sets;
use crate::{Automaton, ItemId, State, StateId, find};
use lr_base::grammar::{Grammar, Symbol, TokenId, TokenSet};
use lr_base::sets::Nullable;
use lr_base::util::{BitSet, CollectVec, Id, IdVec, define_id, propagate};

define_id! {
    /// An item's place in the kernel of its state.
    pub KernelIndex
}

/// Where an item of a state gets its lookahead.
#[derive(Clone, Copy)]
pub enum Source {
    Kernel(KernelIndex),
    /// What follows the goto at this place in the state.
    Goto(usize),
}

/// What follows each goto of a state.
pub struct Flow {
    /// Whatever the kernel's lookaheads are.
    pub always: Vec<TokenSet>,
    /// And the lookaheads of these kernel items.
    pub inherited: Vec<BitSet<KernelIndex>>,
}

pub struct Flows<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    nullable: Nullable,
    reads: IdVec<StateId, TokenSet>,
    known: IdVec<StateId, OnceCell<Flow>>,
}

impl<'a> Flows<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let nullable = Nullable::new(grammar);
        let reads = read_sets(grammar, automaton, &nullable);
        let known = automaton.states.ids().map(|_| OnceCell::new()).collect();
        Self { grammar, automaton, nullable, reads, known }
    }

    pub fn of(&self, state: StateId) -> &Flow {
        self.known[state].get_or_init(|| self.compute(&self.automaton.states[state]))
    }

    /// `item` is in the closure of `state`.
    pub fn source(&self, state: StateId, item: ItemId) -> Source {
        let state = &self.automaton.states[state];
        let rule = self.grammar.productions[self.automaton.items.production[item]].rule;
        match state.kernel.binary_search(&item) {
            Ok(index) => Source::Kernel(KernelIndex::new(index)),
            Err(_) => Source::Goto(find(&state.gotos, rule).expect("a closure item has a goto")),
        }
    }

    /// The source in `state` of each kernel item of its successor `target`.
    pub fn sources(&self, state: StateId, target: StateId) -> impl Iterator<Item = Source> {
        self.automaton.states[target]
            .kernel
            .iter()
            .map(move |item| self.source(state, item.retreated()))
    }

    /// The kernel items of `state` from which `token` could come to `source`. Gives none if it
    /// comes whatever they look ahead to.
    pub fn suppliers(
        &self,
        state: StateId,
        source: Source,
        token: TokenId,
    ) -> Option<Vec<KernelIndex>> {
        match source {
            Source::Kernel(index) => Some(vec![index]),
            Source::Goto(goto) if self.of(state).always[goto].contains(token) => None,
            Source::Goto(goto) => Some(self.of(state).inherited[goto].iter().collect_vec()),
        }
    }

    fn compute(&self, state: &State) -> Flow {
        let items = &self.automaton.items;
        // The goto whose rule is all that an item must still derive.
        let last_goto = |item: ItemId| match items.rest(self.grammar, item) {
            [Symbol::Rule(rule), rest @ ..] if self.nullable.has_all(rest) => {
                find(&state.gotos, *rule)
            }
            _ => None,
        };
        let mut always: Vec<_> =
            state.gotos.iter().map(|&(_, target)| self.reads[target].clone()).collect_vec();
        let mut inherited = vec![BitSet::new(state.kernel.len()); state.gotos.len()];
        for (index, &item) in state.kernel.iter().enumerate() {
            if let Some(goto) = last_goto(item) {
                inherited[goto].insert(KernelIndex::new(index));
            }
        }
        let mut includes = vec![Vec::new(); state.gotos.len()];
        for (outer, &(rule, _)) in state.gotos.iter().enumerate() {
            for &production in &self.grammar.rules[rule].productions {
                if let Some(inner) = last_goto(items.first[production]) {
                    includes[inner].push(outer);
                }
            }
        }
        propagate(&includes, &mut always);
        propagate(&includes, &mut inherited);
        Flow { always, inherited }
    }
}

impl Flow {
    /// What follows a goto, given the lookahead of each kernel item.
    pub fn follow<'s>(
        &self,
        goto: usize,
        lookahead: impl Fn(KernelIndex) -> &'s TokenSet,
    ) -> TokenSet {
        let mut follow = self.always[goto].clone();
        for index in self.inherited[goto].iter() {
            follow.union(lookahead(index));
        }
        follow
    }
}
