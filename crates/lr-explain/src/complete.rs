//! Finishing a sentence from the parser's stack, as briefly as the grammar allows.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use crate::context::Context;
use crate::reading::Reading;
use lr_automaton::{ItemId, StateId};
use lr_base::grammar::{ProductionId, RuleId, Symbol, TokenId};
use lr_base::util::{CollectVec, Map, Set, sort_by_number};

impl Context<'_> {
    /// Finishes a reading whose parser has the stack `path` and is at one of `items`. The symbol
    /// pushed on `path[i]` starts at `starts[i]`. What is added begins with `owed`, if given.
    pub(crate) fn complete(
        &self,
        reading: &mut Reading,
        path: &[StateId],
        starts: &[usize],
        items: &[ItemId],
        mut owed: Option<TokenId>,
    ) -> Option<()> {
        let all = &self.automaton.items;
        for (place, item) in self.spine(path, items, owed)? {
            let rest = all.rest(self.grammar, item);
            let beginning = owed.and_then(|token| Some((self.beginner(rest, token)?, token)));
            if let Some((index, token)) = beginning {
                reading.add_empty(&rest[..index]);
                self.begin_with(reading, rest[index], token);
                reading.symbols.extend(&rest[index + 1..]);
                owed = None;
            } else if owed.is_some() {
                reading.add_empty(rest);
            } else {
                reading.symbols.extend(rest);
            }
            reading.close(self.grammar, starts[place], all.production[item]);
        }
        Some(())
    }

    /// The items from one of `items` out to the start rule's that leave the least to add, each
    /// with the place in `path` where its production began, and its dot after the item before.
    fn spine(
        &self,
        path: &[StateId],
        items: &[ItemId],
        owed: Option<TokenId>,
    ) -> Option<Vec<(usize, ItemId)>> {
        let all = &self.automaton.items;
        let mut nodes: Vec<(usize, ItemId, Option<TokenId>, Option<usize>)> = Vec::new();
        let mut queue = BinaryHeap::new();
        let mut offers: Vec<_> = items
            .iter()
            .map(|&item| (path.len() - 1 - all.dot(item), item, owed, None, 0))
            .collect_vec();
        let mut seen = Set::default();
        loop {
            for (place, item, owed, inner, cost) in offers.drain(..) {
                let rest = all.rest(self.grammar, item);
                let owed = owed.filter(|&token| self.beginner(rest, token).is_none());
                if owed.is_none() || self.sets.nullable.has_all(rest) {
                    queue.push(Reverse((cost + 1 + 4 * rest.len(), nodes.len())));
                    nodes.push((place, item, owed, inner));
                }
            }
            let Reverse((cost, index)) = queue.pop()?;
            let (place, item, owed, _) = nodes[index];
            let rule = self.grammar.productions[all.production[item]].rule;
            if rule == RuleId::START {
                let outwards: Vec<_> =
                    std::iter::successors(Some(index), |&index| nodes[index].3).collect_vec();
                return Some(
                    outwards
                        .iter()
                        .rev()
                        .map(|&index| (nodes[index].0, nodes[index].1))
                        .collect_vec(),
                );
            }
            if seen.insert((place, rule, owed)) {
                let target = self.automaton.states[path[place]].target(Symbol::Rule(rule))?;
                let waiting = &self.automaton.states[target].kernel;
                offers.extend(
                    waiting
                        .iter()
                        .map(|&outer| (place + 1 - all.dot(outer), outer, owed, Some(index), cost)),
                );
            }
        }
    }

    /// The first of `symbols` that can begin with `token` and has only nullable ones before it.
    fn beginner(&self, symbols: &[Symbol], token: TokenId) -> Option<usize> {
        self.sets.nullable.leading(symbols).iter().position(|&symbol| match symbol {
            Symbol::Token(own) => own == token,
            Symbol::Rule(rule) => self.sets.first[rule].contains(token),
        })
    }

    /// Adds `symbol`, expanded until it shows that it begins with `token`.
    fn begin_with(&self, reading: &mut Reading, symbol: Symbol, token: TokenId) {
        let mut came_from: Map<Symbol, (ProductionId, usize)> = Map::default();
        let mut waiting = VecDeque::from([symbol]);
        while let Some(Symbol::Rule(rule)) = waiting.pop_front() {
            let mut productions = self.grammar.rules[rule].productions.clone();
            sort_by_number(&mut productions, |&id| self.grammar.productions[id].symbols.len());
            for production in productions {
                let symbols = &self.grammar.productions[production].symbols;
                for (index, &next) in self.sets.nullable.leading(symbols).iter().enumerate() {
                    if next != symbol
                        && self.beginner(&[next], token).is_some()
                        && !came_from.contains_key(&next)
                    {
                        came_from.insert(next, (production, index));
                        waiting.push_back(next);
                    }
                }
            }
        }
        let parent = |symbol: Symbol| came_from.get(&symbol).copied();
        let chain: Vec<_> = std::iter::successors(parent(Symbol::Token(token)), |&(inner, _)| {
            parent(Symbol::Rule(self.grammar.productions[inner].rule))
        })
        .collect_vec();
        let start = reading.symbols.len();
        for &(production, index) in chain.iter().rev() {
            reading.add_empty(&self.grammar.productions[production].symbols[..index]);
        }
        reading.symbols.push(Symbol::Token(token));
        for (production, index) in chain {
            reading.symbols.extend(&self.grammar.productions[production].symbols[index + 1..]);
            reading.close(self.grammar, start, production);
        }
    }
}
