//! Which productions are operators: those with an operand at an end, which a neighbour could take.

use crate::{Clash, Subject};
use lr_base::grammar::{Grammar, ProductionId, RuleId, RuleKind, Symbol, TokenSet};
use lr_base::sets::FirstSets;
use lr_base::util::{BitSet, Id, IdVec, propagate};

pub(crate) struct Shapes<'a> {
    subject: Subject<'a>,
    sets: FirstSets,
    /// The rules that can be the whole of each rule, itself among them.
    wholes: IdVec<RuleId, BitSet<RuleId>>,
    /// The rules that each can end with, itself among them.
    endings: IdVec<RuleId, BitSet<RuleId>>,
}

/// What competes for the last symbol of a reduction.
pub(crate) enum Competitor {
    /// This production, which could as well take the whole reduction as its left operand.
    Operator(ProductionId),
    /// A tier in a ladder of rules, which the ladder's lowest tier can end with, as it does in
    /// `atom { "if" e "then" e }`. The ladder is known by its first rule.
    Tier(RuleId),
}

impl<'a> Shapes<'a> {
    pub(crate) fn new(subject: Subject<'a>) -> Self {
        let grammar = subject.grammar;
        let (wholes, endings) = (last_rules(grammar, 1), last_rules(grammar, usize::MAX));
        Self { subject, sets: FirstSets::new(grammar), wholes, endings }
    }

    /// Whether all of `symbol` can be one `rule`.
    pub(crate) fn can_be(&self, symbol: Symbol, rule: RuleId) -> bool {
        let rules = &self.subject.grammar.rules;
        matches!(symbol, Symbol::Rule(outer)
            if rules[outer].kind != RuleKind::List && self.wholes[outer].contains(rule))
    }

    /// Whether the production starts with an operand, and whether it ends with one.
    pub(crate) fn open_ends(&self, production: ProductionId) -> (bool, bool) {
        let own = &self.subject.grammar.productions[production];
        match own.symbols[..] {
            [first, .., last] => (self.can_be(first, own.rule), self.can_be(last, own.rule)),
            _ => (false, false),
        }
    }

    /// Its symbols, without those that never have any text, such as mid-rule actions.
    pub(crate) fn symbols(&self, production: ProductionId) -> Vec<Symbol> {
        let mut symbols = self.subject.grammar.productions[production].symbols.clone();
        symbols.retain(|it| !matches!(*it, Symbol::Rule(rule) if self.sets.first[rule].is_empty()));
        symbols
    }

    pub(crate) fn first(&self, symbols: &[Symbol]) -> TokenSet {
        let mut tokens = self.subject.grammar.token_set();
        self.sets.add_first(symbols, &mut tokens);
        tokens
    }

    /// The tokens that can follow the first symbol.
    pub(crate) fn operators(&self, production: ProductionId) -> TokenSet {
        self.first(&self.subject.grammar.productions[production].symbols[1..])
    }

    /// For a clash with a shift.
    pub(crate) fn competitor(&self, clash: Clash) -> Option<Competitor> {
        let Subject { grammar, settled, .. } = self.subject;
        let (items, own) = (&settled.automaton.items, &grammar.productions[clash.reduction]);
        let Symbol::Rule(operand) = *own.symbols.last()? else { return None };
        let starts_with_token = |symbol: &Symbol| match *symbol {
            Symbol::Token(token) => token == clash.token,
            Symbol::Rule(rule) => self.sets.first[rule].contains(clash.token),
        };
        let mut is_contested = false;
        for &item in &settled.automaton.states[clash.state].kernel {
            let next = self.sets.nullable.leading(items.rest(grammar, item));
            if items.dot(item) == 1 && next.iter().any(starts_with_token) {
                let operator = items.production[item];
                if self.open_ends(clash.reduction).1 && self.open_ends(operator).0 {
                    return Some(Competitor::Operator(operator));
                }
                is_contested = true;
            }
        }
        let below = &self.endings[operand];
        if !is_contested || !below.contains(own.rule) {
            return None;
        }
        below.iter().find(|&rule| self.endings[rule].contains(operand)).map(Competitor::Tier)
    }

    pub(crate) fn operator(&self, clash: Clash) -> Option<ProductionId> {
        match self.competitor(clash)? {
            Competitor::Operator(production) => Some(production),
            Competitor::Tier(_) => None,
        }
    }
}

/// What each rule can end with, through productions of at most `longest` symbols.
fn last_rules(grammar: &Grammar, longest: usize) -> IdVec<RuleId, BitSet<RuleId>> {
    let count = grammar.rules.len();
    let mut sets: IdVec<RuleId, _> = IdVec::filled(BitSet::new(count), count);
    let mut edges = vec![Vec::new(); count];
    for production in grammar.productions.iter() {
        sets[production.rule].insert(production.rule);
        if let Some(Symbol::Rule(last)) = production.symbols.last()
            && production.symbols.len() <= longest
        {
            edges[production.rule.index()].push(last.index());
        }
    }
    propagate(&edges, &mut sets);
    sets
}
