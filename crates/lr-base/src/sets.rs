//! Nullable, FIRST and FOLLOW (Aho, Lam, Sethi and Ullman, "Compilers", section 4.4.2).
//!
//! Each takes time linear in the grammar: a production counts down its unproven symbols, and sets
//! are closed over a relation in one pass.

use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenSet};
use crate::util::{BitSet, CollectVec, Id, IdVec, propagate};

/// The rules that derive a string of symbols for which `is_base` holds.
pub fn derivers(grammar: &Grammar, is_base: impl Fn(Symbol) -> bool) -> BitSet<RuleId> {
    let mut found = BitSet::new(grammar.rules.len());
    let mut users: IdVec<RuleId, Vec<ProductionId>> =
        IdVec::filled(Vec::new(), grammar.rules.len());
    let mut unproven: IdVec<ProductionId, usize> = IdVec::filled(0, grammar.productions.len());
    for (id, production) in grammar.productions.entries() {
        for &symbol in production.symbols.iter().filter(|&&symbol| !is_base(symbol)) {
            unproven[id] += 1;
            if let Symbol::Rule(rule) = symbol {
                users[rule].push(id);
            }
        }
    }
    let mut proven: Vec<_> = unproven.ids().filter(|&id| unproven[id] == 0).collect_vec();
    while let Some(id) = proven.pop() {
        let rule = grammar.productions[id].rule;
        if found.insert(rule) {
            for &user in &users[rule] {
                unproven[user] -= 1;
                if unproven[user] == 0 {
                    proven.push(user);
                }
            }
        }
    }
    found
}

/// The rules that derive the empty string.
pub struct Nullable(pub BitSet<RuleId>);

impl Nullable {
    pub fn new(grammar: &Grammar) -> Self {
        Self(derivers(grammar, |_| false))
    }

    #[inline(always)]
    pub fn has(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.0.contains(rule))
    }

    pub fn has_all(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.has(symbol))
    }

    /// The symbols up to and including the first that is not nullable.
    pub fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let first_required = symbols.iter().position(|&symbol| !self.has(symbol));
        &symbols[..first_required.map_or(symbols.len(), |index| index + 1)]
    }
}

pub struct FirstSets {
    pub nullable: Nullable,
    pub first: IdVec<RuleId, TokenSet>,
}

impl FirstSets {
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = Nullable::new(grammar);
        let mut first: IdVec<RuleId, _> = IdVec::filled(grammar.token_set(), grammar.rules.len());
        let mut starts_with = vec![Vec::new(); grammar.rules.len()];
        for production in grammar.productions.iter() {
            for &symbol in nullable.leading(&production.symbols) {
                match symbol {
                    Symbol::Token(token) => drop(first[production.rule].insert(token)),
                    Symbol::Rule(rule) => starts_with[production.rule.index()].push(rule.index()),
                }
            }
        }
        propagate(&starts_with, &mut first);
        Self { nullable, first }
    }

    /// Adds what `symbols` can start with to `set`, and says whether they can be empty.
    pub fn add_first(&self, symbols: &[Symbol], set: &mut TokenSet) -> bool {
        for &symbol in self.nullable.leading(symbols) {
            match symbol {
                Symbol::Token(token) => set.insert(token),
                Symbol::Rule(rule) => set.union(&self.first[rule]),
            };
        }
        self.nullable.has_all(symbols)
    }

    pub fn follow(&self, grammar: &Grammar) -> IdVec<RuleId, TokenSet> {
        let mut follow: IdVec<RuleId, _> = IdVec::filled(grammar.token_set(), grammar.rules.len());
        let mut ends = vec![Vec::new(); grammar.rules.len()];
        for production in grammar.productions.iter() {
            for (index, &symbol) in production.symbols.iter().enumerate() {
                if let Symbol::Rule(rule) = symbol
                    && self.add_first(&production.symbols[index + 1..], &mut follow[rule])
                {
                    ends[rule.index()].push(production.rule.index());
                }
            }
        }
        propagate(&ends, &mut follow);
        follow
    }
}
