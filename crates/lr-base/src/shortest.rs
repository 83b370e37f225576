//! The shortest text that each rule derives, from Knuth, "A generalization of Dijkstra's algorithm"
//! (1977).
//!
//! A production is offered once all its rules have a size, and the smallest offer is taken first. A
//! production is larger than each of its symbols, so the first offer taken for a rule is its best.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use crate::util::{CollectVec, IdVec};

pub struct Shortest {
    /// The production to start with, and the size of the tree that it gives.
    best: IdVec<RuleId, Option<(ProductionId, usize)>>,
}

/// A token counts for this many nodes of a tree, so that fewer tokens always come first.
pub const TOKEN_SIZE: usize = 64;

impl Shortest {
    pub fn new(grammar: &Grammar) -> Self {
        let mut shortest = Self { best: IdVec::filled(None, grammar.rules.len()) };
        let mut users: IdVec<RuleId, Vec<ProductionId>> =
            IdVec::filled(Vec::new(), grammar.rules.len());
        let mut unknown: IdVec<ProductionId, usize> = IdVec::filled(0, grammar.productions.len());
        for (id, production) in grammar.productions.entries() {
            for symbol in &production.symbols {
                if let Symbol::Rule(rule) = symbol {
                    users[*rule].push(id);
                    unknown[id] += 1;
                }
            }
        }
        let offer = |shortest: &Self, id| Reverse((shortest.production_size(grammar, id), id));
        let mut ready: BinaryHeap<_> =
            unknown.ids().filter(|&id| unknown[id] == 0).map(|id| offer(&shortest, id)).collect();
        while let Some(Reverse((size, id))) = ready.pop() {
            let rule = grammar.productions[id].rule;
            if shortest.best[rule].is_none() {
                debug_assert_eq!(size, shortest.production_size(grammar, id), "sizes are final");
                shortest.best[rule] = Some((id, size));
                for &user in &users[rule] {
                    unknown[user] -= 1;
                    ready.extend((unknown[user] == 0).then(|| offer(&shortest, user)));
                }
            }
        }
        shortest
    }

    /// No text has the `error` symbol in it, so that counts as endless.
    pub fn size(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Token(TokenId::ERROR) => usize::MAX,
            Symbol::Token(_) => TOKEN_SIZE,
            Symbol::Rule(rule) => self.best[rule].map_or(usize::MAX, |(_, size)| size),
        }
    }

    pub fn production_size(&self, grammar: &Grammar, production: ProductionId) -> usize {
        let sizes = grammar.productions[production].symbols.iter().map(|&symbol| self.size(symbol));
        sizes.fold(1, usize::saturating_add)
    }

    /// Expands the rules in `symbols` for which `should_expand` holds, unless that takes more than
    /// `most_steps`: a shortest text can be exponentially long.
    pub fn expand(
        &self,
        grammar: &Grammar,
        symbols: &[Symbol],
        most_steps: usize,
        should_expand: impl Fn(RuleId) -> bool,
    ) -> Option<Vec<Symbol>> {
        let mut waiting: Vec<Symbol> = symbols.iter().rev().copied().collect_vec();
        let mut done = Vec::new();
        for _ in 0..=most_steps {
            match waiting.pop() {
                None => return Some(done),
                Some(Symbol::Rule(rule)) if should_expand(rule) => {
                    waiting.extend(grammar.productions[self.best[rule]?.0].symbols.iter().rev());
                }
                Some(symbol) => done.push(symbol),
            }
        }
        None
    }
}
