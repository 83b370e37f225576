//! Counting derivations straight from the grammar, with no automaton.

use std::collections::HashMap;
use std::ops::Range;

use lr_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};

/// One way to match a stretch: a production, and where each of its symbols ends.
type Way = (ProductionId, Vec<usize>);

pub struct Derivations<'a> {
    grammar: &'a Grammar,
    tokens: &'a [TokenId],
    ways: HashMap<(RuleId, Range<usize>), Vec<Way>>,
}

impl<'a> Derivations<'a> {
    pub fn new(grammar: &'a Grammar, tokens: &'a [TokenId]) -> Self {
        let mut all = Self { grammar, tokens, ways: HashMap::new() };
        for length in 0..=tokens.len() {
            for start in 0..=tokens.len() - length {
                while all.add_ways(start..start + length) {}
            }
        }
        all
    }

    /// Says whether it found more than were known.
    fn add_ways(&mut self, stretch: Range<usize>) -> bool {
        let mut has_grown = false;
        for (rule, own) in self.grammar.rules.entries() {
            let mut ways = Vec::new();
            for &id in &own.productions {
                let splits = self.splits(&self.grammar.productions[id].symbols, stretch.clone());
                ways.extend(splits.into_iter().map(|ends| (id, ends)));
            }
            let count = ways.len();
            has_grown |=
                self.ways.insert((rule, stretch.clone()), ways).unwrap_or_default().len() < count;
        }
        has_grown
    }

    fn splits(&self, symbols: &[Symbol], stretch: Range<usize>) -> Vec<Vec<usize>> {
        let Some((&first, rest)) = symbols.split_first() else {
            return Vec::from_iter(stretch.is_empty().then(Vec::new));
        };
        let ends =
            (stretch.start..=stretch.end).filter(|&end| self.matches(first, stretch.start..end));
        let with_end = |end| {
            self.splits(rest, end..stretch.end).into_iter().map(move |it| [vec![end], it].concat())
        };
        ends.flat_map(with_end).collect()
    }

    pub fn matches(&self, symbol: Symbol, stretch: Range<usize>) -> bool {
        match symbol {
            Symbol::Token(token) => self.tokens[stretch] == [token],
            Symbol::Rule(rule) => self.ways.get(&(rule, stretch)).is_some_and(|it| !it.is_empty()),
        }
    }

    /// Whether `symbol` derives something that starts with all the tokens.
    pub fn can_start(&self, symbol: Symbol) -> bool {
        let end = self.tokens.len();
        let mut known: Vec<(RuleId, usize)> = Vec::new();
        let starts = |known: &[_], symbol, from: usize| match symbol {
            Symbol::Rule(rule) if known.contains(&(rule, from)) => true,
            _ => from == end || self.matches(symbol, from..end),
        };
        loop {
            let is_new = |&(production, from): &(ProductionId, usize)| {
                let own = &self.grammar.productions[production];
                let ends_in = |index: usize| {
                    (from..=end).any(|at| {
                        starts(&known, own.symbols[index], at)
                            && !self.splits(&own.symbols[..index], from..at).is_empty()
                    })
                };
                !known.contains(&(own.rule, from)) && (0..own.symbols.len()).any(ends_in)
            };
            let mut all =
                self.grammar.productions.ids().flat_map(|id| (0..end).map(move |from| (id, from)));
            let Some((production, from)) = all.find(is_new) else {
                return starts(&known, symbol, 0);
            };
            known.push((self.grammar.productions[production].rule, from));
        }
    }

    /// Follows the derivations of the highest priority. Notes the productions of the first in the
    /// order of their reductions, and each stretch that has two.
    pub fn follow(&self, symbol: Symbol, stretch: Range<usize>, found: &mut Found) {
        let Symbol::Rule(rule) = symbol else { return };
        if found.ties.contains(&(rule, stretch.clone())) {
            return;
        }
        let priority = |way: &Way| self.grammar.productions[way.0].marks.priority;
        let all = &self.ways[&(rule, stretch.clone())];
        let best = Vec::from_iter(
            all.iter().filter(|way| Some(priority(way)) == all.iter().map(priority).max()),
        );
        found.ties.extend((best.len() > 1).then(|| (rule, stretch.clone())));
        found.has_losers |= best.len() < all.len();
        for (production, ends) in best {
            let mut start = stretch.start;
            for (&symbol, &end) in self.grammar.productions[*production].symbols.iter().zip(ends) {
                self.follow(symbol, std::mem::replace(&mut start, end)..end, found);
            }
            found.reductions.push(*production);
        }
    }
}

#[derive(Default)]
pub struct Found {
    /// Of use only if there are no ties.
    pub reductions: Vec<ProductionId>,
    pub ties: Vec<(RuleId, Range<usize>)>,
    pub has_losers: bool,
}
