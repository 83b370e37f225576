//! Finding and removing left recursion.
//!
//! Paull's algorithm puts the rules of a cycle in order, and substitutes earlier ones into the
//! front of later ones until the recursion is direct. It misses recursion behind symbols that can
//! be empty, so where any is left, it runs again on rules whose first symbols cannot be.

use super::draft::{Alternative, Draft, TooLarge};
use lr_core::grammar::{Grammar, ProductionId, RuleId, Symbol};
use lr_core::sets::{FirstSets, Nullable};
use lr_core::util::propagate;
use lr_core::util::{BitSet, Id, IdVec, Map};

/// The rules that each rule can start with, at any depth.
pub(super) struct LeftCorners {
    nullable: Nullable,
    corners: IdVec<RuleId, BitSet<RuleId>>,
}

impl LeftCorners {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let nullable = Nullable::new(grammar);
        let count = grammar.rules.len();
        let mut corners: IdVec<RuleId, _> = IdVec::filled(BitSet::new(count), count);
        let mut edges = vec![Vec::new(); count];
        for production in grammar.productions.iter() {
            for &symbol in nullable.leading(&production.symbols) {
                if let Symbol::Rule(rule) = symbol
                    && corners[production.rule].insert(rule)
                {
                    edges[production.rule.index()].push(rule.index());
                }
            }
        }
        propagate(&edges, &mut corners);
        Self { nullable, corners }
    }

    pub(super) fn can_start_with(&self, rule: RuleId, corner: RuleId) -> bool {
        self.corners[rule].contains(corner)
    }

    /// The rule at the start of `production` through which it can start with its own rule.
    pub(super) fn way_back(&self, grammar: &Grammar, production: ProductionId) -> Option<RuleId> {
        let production = &grammar.productions[production];
        self.nullable.leading(&production.symbols).iter().find_map(|&symbol| match symbol {
            Symbol::Rule(first) if self.can_start_with(first, production.rule) => Some(first),
            _ => None,
        })
    }

    fn recursive_rules(&self) -> impl DoubleEndedIterator<Item = RuleId> {
        self.corners.ids().filter(|&rule| self.can_start_with(rule, rule))
    }
}

pub(super) fn remove_left_recursion(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let plain = paull(grammar)?;
    if LeftCorners::new(&plain).recursive_rules().next().is_none() {
        return Ok(plain);
    }
    paull(&with_non_nullable_starts(grammar)?)
}

fn paull(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let corners = LeftCorners::new(grammar);
    let mut draft = Draft::new(grammar);
    // A cycle is mostly entered by its first rule. If that is done last, the others fall away.
    let order: Vec<RuleId> = corners.recursive_rules().rev().collect();
    for (index, &rule) in order.iter().enumerate() {
        for &earlier in &order[..index] {
            if corners.can_start_with(rule, earlier) && corners.can_start_with(earlier, rule) {
                draft.substitute(rule, |_, first| first == earlier)?;
            }
        }
        remove_direct(&mut draft, rule)?;
    }
    draft.finish()
}

/// `a → a x | y` becomes `a → y a_rest` and `a_rest → x a_rest | ε`.
fn remove_direct(draft: &mut Draft<'_>, rule: RuleId) -> Result<(), TooLarge> {
    let (loops, bases): (Vec<_>, Vec<_>) = (draft.rules[rule].alternatives.iter().cloned())
        .partition(|alternative| alternative.first() == Some(&Symbol::Rule(rule)));
    if loops.is_empty() {
        return Ok(());
    }
    let rest = if bases.iter().all(Vec::is_empty) { rule } else { draft.split(rule, "rest")? };
    let mut with_rest = |symbols: &[Symbol]| draft.join(symbols, &[Symbol::Rule(rest)]);
    let bases = bases.iter().map(|base| with_rest(base)).collect::<Result<_, _>>()?;
    let loops = loops.iter().map(|it| with_rest(&it[1..])).chain([Ok(Vec::new())]);
    let loops = loops.collect::<Result<_, _>>()?;
    draft.rules[rule].alternatives = bases;
    draft.rules[rest].alternatives = loops;
    Ok(())
}

/// The same language, with every left-recursive alternative led by a symbol that cannot be empty.
fn with_non_nullable_starts(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let mut splitter = NullableSplitter {
        grammar,
        sets: FirstSets::new(grammar),
        draft: Draft::new(grammar),
        twins: Map::default(),
        unwritten: Vec::new(),
    };
    for rule in LeftCorners::new(grammar).recursive_rules() {
        splitter.draft.rules[rule].alternatives = match splitter.sets.nullable.0.contains(rule) {
            true => vec![vec![splitter.symbol(Symbol::Rule(rule))?], Vec::new()],
            false => splitter.alternatives(rule)?,
        };
    }
    while let Some((rule, twin)) = splitter.unwritten.pop() {
        splitter.draft.rules[twin].alternatives = splitter.alternatives(rule)?;
    }
    splitter.draft.finish()
}

struct NullableSplitter<'g> {
    grammar: &'g Grammar,
    sets: FirstSets,
    draft: Draft<'g>,
    /// From a nullable rule to one that derives the same, but for the empty text.
    twins: Map<RuleId, RuleId>,
    unwritten: Vec<(RuleId, RuleId)>,
}

impl NullableSplitter<'_> {
    fn symbol(&mut self, symbol: Symbol) -> Result<Symbol, TooLarge> {
        let (Symbol::Rule(rule), true) = (symbol, self.sets.nullable.has(symbol)) else {
            return Ok(symbol);
        };
        if !self.twins.contains_key(&rule) {
            let twin = self.draft.split(rule, "some")?;
            self.twins.insert(rule, twin);
            self.unwritten.push((rule, twin));
        }
        Ok(Symbol::Rule(self.twins[&rule]))
    }

    /// One for each symbol that can be the first to take a token.
    fn alternatives(&mut self, rule: RuleId) -> Result<Vec<Alternative>, TooLarge> {
        let mut alternatives = Vec::new();
        for &id in &self.grammar.rules[rule].productions {
            let symbols = &self.grammar.productions[id].symbols;
            for (index, &symbol) in self.sets.nullable.leading(symbols).iter().enumerate() {
                let first = self.symbol(symbol)?;
                alternatives.push(self.draft.join(&[first], &symbols[index + 1..])?);
            }
        }
        Ok(alternatives)
    }
}
