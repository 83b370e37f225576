//! An unpacked table with no default reductions, its conflicts settled one cell at a time.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use lr_core::syntax::{Associativity, Preference};

use super::canonical::State;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(usize),
    Reduce(ProductionId),
}

#[derive(Default)]
pub struct Row {
    pub actions: BTreeMap<TokenId, Action>,
    pub gotos: BTreeMap<RuleId, usize>,
    /// The tokens that `nonassoc` has made errors.
    pub forbidden: Vec<TokenId>,
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

pub fn table(grammar: &Grammar, states: &[State]) -> Vec<Row> {
    states.iter().map(|state| row(grammar, state)).collect()
}

/// The states that the start states still lead to.
pub fn reachable(grammar: &Grammar, table: &[Row]) -> BTreeSet<usize> {
    let mut seen = BTreeSet::new();
    let mut waiting: Vec<usize> = (0..grammar.entry_count()).collect();
    while let Some(state) = waiting.pop() {
        if seen.insert(state) {
            waiting.extend(table[state].gotos.values());
            waiting.extend(table[state].actions.values().filter_map(|action| match action {
                Action::Shift(target) => Some(target),
                Action::Reduce(_) => None,
            }));
        }
    }
    seen
}

fn row(grammar: &Grammar, state: &State) -> Row {
    let mut row = Row::default();
    for (&symbol, &target) in &state.moves {
        if let Symbol::Rule(rule) = symbol {
            row.gotos.insert(rule, target);
        }
    }
    let reductions = state.reductions(grammar);
    for token in grammar.tokens.ids() {
        let on_token = reductions.iter().filter(|(_, lookaheads)| lookaheads.contains(&token));
        let mut cell = Cell {
            shift: state.moves.get(&Symbol::Token(token)).copied(),
            reductions: on_token.map(|&(production, _)| production).collect(),
            is_forbidden: false,
        };
        cell.apply_precedence(grammar, token);
        cell.apply_preferences(grammar);
        row.shift_reduce += usize::from(cell.shift.is_some() && !cell.reductions.is_empty());
        row.reduce_reduce += cell.reductions.len().saturating_sub(1);
        if cell.is_forbidden {
            row.forbidden.push(token);
        } else if let Some(target) = cell.shift {
            row.actions.insert(token, Action::Shift(target));
        } else if let Some(&first) = cell.reductions.first() {
            row.actions.insert(token, Action::Reduce(first));
        }
    }
    row
}

struct Cell {
    shift: Option<usize>,
    reductions: Vec<ProductionId>,
    is_forbidden: bool,
}

impl Cell {
    /// As in Bison, each reduction in turn meets the shift, for as long as there is one.
    fn apply_precedence(&mut self, grammar: &Grammar, token: TokenId) {
        for production in self.reductions.clone() {
            let (Some(_), Some(ahead), Some(behind)) = (
                self.shift,
                grammar.tokens[token].precedence,
                grammar.productions[production].marks.precedence,
            ) else {
                continue;
            };
            let (keeps_shift, keeps_reduction) = match ahead.associativity {
                _ if ahead.level > behind.level => (true, false),
                _ if ahead.level < behind.level => (false, true),
                Associativity::Left => (false, true),
                Associativity::Right => (true, false),
                Associativity::Nonassoc => (false, false),
                Associativity::Unspecified => (true, true),
            };
            self.shift.take_if(|_| !keeps_shift);
            self.reductions.retain(|&other| other != production || keeps_reduction);
            self.is_forbidden = !keeps_shift && !keeps_reduction;
        }
    }

    fn apply_preferences(&mut self, grammar: &Grammar) {
        let mark = |&production: &ProductionId| grammar.productions[production].marks.prefer;
        if self.reductions.iter().any(|it| mark(it) == Some(Preference::Reduce)) {
            self.shift = None;
            self.reductions.retain(|it| mark(it) == Some(Preference::Reduce));
        } else if self.shift.is_some() || self.reductions.iter().any(|it| mark(it).is_none()) {
            self.reductions.retain(|it| mark(it).is_none());
        }
    }
}
