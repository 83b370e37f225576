//! Which of the actions on one token wins.
//!
//! First precedence decides between the shift and each reduction in turn, as Bison's manual
//! describes under "How Precedence Works". Then `#[prefer]` ranks what is left. Whatever remains
//! beside the winner is a conflict, in which the shift wins, or else the earliest reduction.

use std::cmp::Ordering;

use crate::State;
use lr_base::grammar::{Grammar, ProductionId, TokenId, TokenSet};
use lr_base::syntax::{Associativity, Preference};
use lr_base::util::CollectVec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Shift,
    Reduce(ProductionId),
    Forbid,
}

/// The actions that compete for one token in one state.
pub(crate) struct Contest {
    pub(crate) has_shift: bool,
    pub(crate) reductions: Vec<ProductionId>,
    is_forbidden: bool,
}

impl Contest {
    /// Drops the losers. `reductions` are in order.
    pub(crate) fn hold(
        grammar: &Grammar,
        token: TokenId,
        mut has_shift: bool,
        mut reductions: Vec<ProductionId>,
        mut on_decision: impl FnMut(ProductionId, Choice),
    ) -> Self {
        debug_assert!(reductions.is_sorted(), "the earliest reduction wins a conflict");
        let mut is_forbidden = false;
        reductions.retain(|&production| {
            let Some(choice) = by_precedence(grammar, token, production).filter(|_| has_shift)
            else {
                return true;
            };
            on_decision(production, choice);
            has_shift = choice == Choice::Shift;
            is_forbidden = choice == Choice::Forbid;
            choice == Choice::Reduce(production)
        });
        let eagerness = |&production: &ProductionId| match grammar.preference(production, token) {
            Some(Preference::Shift) => Ordering::Less,
            None => Ordering::Equal,
            Some(Preference::Reduce) => Ordering::Greater,
        };
        let highest = reductions.iter().map(eagerness).max().unwrap_or(Ordering::Equal);
        reductions.retain(|production| {
            eagerness(production) == highest && !(has_shift && highest.is_lt())
        });
        Self { has_shift: has_shift && !highest.is_gt(), reductions, is_forbidden }
    }

    pub(crate) fn winner(&self) -> Option<Choice> {
        match self.reductions.first() {
            _ if self.is_forbidden => Some(Choice::Forbid),
            _ if self.has_shift => Some(Choice::Shift),
            first => first.map(|&production| Choice::Reduce(production)),
        }
    }

    pub(crate) fn is_conflict(&self) -> bool {
        usize::from(self.has_shift) + self.reductions.len() > 1
    }
}

fn by_precedence(grammar: &Grammar, token: TokenId, production: ProductionId) -> Option<Choice> {
    let ahead = grammar.tokens[token].precedence?;
    let behind = grammar.productions[production].marks.precedence?;
    match (ahead.level.cmp(&behind.level), ahead.associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => Some(Choice::Shift),
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => {
            Some(Choice::Reduce(production))
        }
        (Ordering::Equal, Associativity::Nonassoc) => Some(Choice::Forbid),
        (Ordering::Equal, Associativity::Unspecified) => None,
    }
}

pub(crate) fn shifted_tokens(grammar: &Grammar, state: &State) -> TokenSet {
    let mut tokens = grammar.token_set();
    let (shifts, mut index) = (state.shifts.as_slice(), 0);
    while index < shifts.len() {
        tokens.insert(shifts[index].0);
        index += 1;
    }
    tokens
}

/// Each token with more than one action, whether it can be shifted, and the reductions on it.
pub(crate) fn contested(
    grammar: &Grammar,
    state: &State,
) -> Vec<(TokenId, bool, Vec<ProductionId>)> {
    if state.reductions.is_empty() || (state.reductions.len() == 1 && state.shifts.is_empty()) {
        return Vec::new();
    }
    let shifted = shifted_tokens(grammar, state);
    let (mut once, mut twice) = (shifted.clone(), grammar.token_set());
    for reduction in &state.reductions {
        twice.union(&once.intersection(&reduction.lookahead));
        once.union(&reduction.lookahead);
    }
    let reducing_on = |token| {
        state.reductions.iter().filter(move |reduction| reduction.lookahead.contains(token))
    };
    twice
        .iter()
        .map(|token| {
            (
                token,
                shifted.contains(token),
                reducing_on(token).map(|reduction| reduction.production).collect_vec(),
            )
        })
        .collect_vec()
}
