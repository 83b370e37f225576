//! Which rules with a `#[name]` each token would start in each state.
//!
//! From a state's kernel, the walk goes down the left edge of what may come next, and stops at the
//! first title on each path. A token that no path reaches without a title only starts titled rules.

use super::rows::Rows;
use crate::{Automaton, StateId};
use lr_base::grammar::{Grammar, ProductionId, RuleId, RuleKind, Symbol, TitleId, TokenSet};
use lr_base::packed::Words;
use lr_base::sets::FirstSets;
use lr_base::util::{BitSet, CollectVec, Id, Map};

pub struct PackedTitles {
    pub of_lines: Words,
    pub list_starts: Words,
    pub lists: Words,
}

/// What may come next in one state.
struct Beginnings {
    titled: Vec<(TitleId, TokenSet)>,
    untitled: TokenSet,
}

pub(super) fn pack(grammar: &Grammar, automaton: &Automaton, rows: &Rows) -> Option<PackedTitles> {
    if grammar.wording.titles.is_empty() {
        return None;
    }
    let sets = FirstSets::new(grammar);
    let states = automaton.states.ids().map(|it| beginnings(grammar, &sets, automaton, it));
    let states = states.collect_vec();
    let (mut list_starts, mut lists) = (Words::default(), Words::default());
    let mut known: Map<Vec<usize>, usize> = Map::default();
    for row in rows.iter() {
        let mut list = Vec::new();
        let has_titles = row.origins.iter().any(|it| !states[it.index()].titled.is_empty());
        for token in grammar.tokens.ids().filter(|_| has_titles) {
            let Beginnings { titled, untitled } = &states[row.origin(token).index()];
            for (title, _) in titled.iter().filter(|(_, tokens)| tokens.contains(token)) {
                list.push(token.index() * 2 + usize::from(!untitled.contains(token)));
                list.push(title.index());
            }
        }
        let start = *known.entry(list).or_insert_with_key(|list| {
            let start = lists.0.len() / 2;
            list.iter().chain(&[0]).for_each(|&word| lists.push(word));
            start
        });
        list_starts.push_long(start);
    }
    let of_lines = Words::of(grammar.tokens.iter().map(|token| {
        let title = token.precedence.and_then(|it| grammar.wording.line_titles[it.level]);
        title.map_or(0, |title| title.index() + 1)
    }));
    Some(PackedTitles { of_lines, list_starts, lists })
}

fn beginnings(
    grammar: &Grammar,
    sets: &FirstSets,
    automaton: &Automaton,
    state: StateId,
) -> Beginnings {
    let mut found = Beginnings { titled: Vec::new(), untitled: grammar.token_set() };
    let (items, mut seen) = (&automaton.items, BitSet::<RuleId>::new(grammar.rules.len()));
    let kernel = automaton.states[state].kernel.iter();
    let mut waiting: Vec<(ProductionId, usize)> =
        kernel.map(|&item| (items.production[item], items.dot(item))).collect_vec();
    let mut next = 0;
    while let Some(&(id, mut at)) = waiting.get(next) {
        next += 1;
        let production = &grammar.productions[id];
        while let Some(&symbol) = production.symbols.get(at) {
            let mut inline = production.origin.titled.iter().rev();
            let (end, title) = match inline.find(|(run, _)| run.start == at && run.end > at) {
                Some((run, title)) => (run.end, Some(*title)),
                None => (at + 1, title_of(grammar, symbol)),
            };
            let symbols = &production.symbols[at..end];
            match (title, symbol) {
                (Some(title), _) => drop(sets.add_first(symbols, found.tokens_of(grammar, title))),
                (None, Symbol::Token(token)) => drop(found.untitled.insert(token)),
                (None, Symbol::Rule(rule)) if seen.insert(rule) => {
                    waiting.extend(grammar.rules[rule].productions.iter().map(|&it| (it, 0)));
                }
                (None, Symbol::Rule(_)) => {}
            }
            at = if sets.nullable.has_all(symbols) { end } else { usize::MAX };
        }
    }
    found
}

impl Beginnings {
    fn tokens_of(&mut self, grammar: &Grammar, title: TitleId) -> &mut TokenSet {
        let index = self.titled.iter().position(|it| it.0 == title).unwrap_or(self.titled.len());
        if index == self.titled.len() {
            self.titled.push((title, grammar.token_set()));
        }
        &mut self.titled[index].1
    }
}

fn title_of(grammar: &Grammar, symbol: Symbol) -> Option<TitleId> {
    let Symbol::Rule(rule) = symbol else { return None };
    let RuleKind::Written(index) = grammar.rules[rule].kind else { return None };
    grammar.wording.rule_titles[index]
}
