//! Choosing one action wherever the automaton has several: by precedence as Bison does, then by
//! `#[prefer]`, and last as yacc does, which leaves a [`Conflict`] on record.

use std::cmp::Ordering;

use super::{Automaton, State, StateId};
use crate::grammar::{Grammar, ProductionId, TokenId, TokenSet};
use crate::syntax::{Associativity, ConflictCounts, Preference};
use crate::util::IdVec;

/// An automaton with at most one action for each state and token, and no unreachable state.
#[derive(Clone)]
pub struct Settled {
    pub automaton: Automaton,
    pub conflicts: Vec<Conflict>,
    pub decisions: Vec<Decision>,
    /// The number that each state had before unreachable ones were dropped.
    pub original_ids: IdVec<StateId, StateId>,
}

/// Actions that nothing in the grammar chooses between. The shift wins, or else the first reduction.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub state: StateId,
    pub token: TokenId,
    pub has_shift: bool,
    pub reductions: Vec<ProductionId>,
}

/// What precedence chose between shifting `token` and reducing by `production`.
#[derive(Clone, Copy, Debug)]
pub struct Decision {
    pub state: StateId,
    pub token: TokenId,
    pub production: ProductionId,
    pub choice: Choice,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Shift,
    Reduce(ProductionId),
    Forbid,
}

impl Settled {
    /// As Bison counts them.
    pub fn counts(&self) -> ConflictCounts {
        ConflictCounts {
            shift_reduce: self.conflicts.iter().filter(|conflict| conflict.has_shift).count(),
            reduce_reduce: self
                .conflicts
                .iter()
                .map(|conflict| conflict.reductions.len() - 1)
                .sum(),
        }
    }
}

/// The actions that compete for one token in one state.
pub(super) struct Contest {
    pub(super) has_shift: bool,
    pub(super) reductions: Vec<ProductionId>,
    is_forbidden: bool,
}

impl Contest {
    /// Drops the losers. `reductions` are in order.
    pub(super) fn hold(
        grammar: &Grammar,
        token: TokenId,
        mut has_shift: bool,
        mut reductions: Vec<ProductionId>,
        mut on_decision: impl FnMut(ProductionId, Choice),
    ) -> Self {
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
        let eagerness =
            |&production: &ProductionId| match grammar.productions[production].marks.prefer {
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

    pub(super) fn winner(&self) -> Option<Choice> {
        match self.reductions.first() {
            _ if self.is_forbidden => Some(Choice::Forbid),
            _ if self.has_shift => Some(Choice::Shift),
            first => first.map(|&production| Choice::Reduce(production)),
        }
    }

    pub(super) fn is_conflict(&self) -> bool {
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

pub(super) fn shifted_tokens(grammar: &Grammar, state: &State) -> TokenSet {
    let mut tokens = grammar.token_set();
    let (shifts, mut index) = (state.shifts.as_slice(), 0);
    while index < shifts.len() {
        tokens.insert(shifts[index].0);
        index += 1;
    }
    tokens
}

/// Each token with more than one action, whether it can be shifted, and the reductions on it.
pub(super) fn contested(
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
                reducing_on(token).map(|reduction| reduction.production).collect(),
            )
        })
        .collect()
}

pub fn settle(grammar: &Grammar, mut automaton: Automaton) -> Settled {
    let (mut conflicts, mut decisions) = (Vec::new(), Vec::new());
    for id in automaton.states.ids() {
        let state = &mut automaton.states[id];
        for (token, has_shift, reductions) in contested(grammar, state) {
            let contest =
                Contest::hold(grammar, token, has_shift, reductions, |production, choice| {
                    decisions.push(Decision { state: id, token, production, choice });
                });
            keep_only(state, token, contest.winner().as_slice());
            if contest.is_conflict() {
                conflicts.push(Conflict {
                    state: id,
                    token,
                    has_shift: contest.has_shift,
                    reductions: contest.reductions,
                });
            }
        }
    }
    let new_ids = automaton.drop_unreachable(grammar.entry_count());
    let renumber = |state: &mut StateId| new_ids[*state].map(|new| *state = new).is_some();
    conflicts.retain_mut(|conflict| renumber(&mut conflict.state));
    decisions.retain_mut(|decision| renumber(&mut decision.state));
    let original_ids = new_ids.ids().filter(|&old| new_ids[old].is_some()).collect();
    Settled { automaton, conflicts, decisions, original_ids }
}

/// Takes away only the actions that lose, so that conflicts stay and states keep their numbers.
pub fn drop_losers(grammar: &Grammar, automaton: &mut Automaton) {
    for state in automaton.states.iter_mut() {
        for (token, has_shift, reductions) in contested(grammar, state) {
            let contest = Contest::hold(grammar, token, has_shift, reductions, |_, _| ());
            let reductions = contest.reductions.into_iter().map(Choice::Reduce);
            keep_only(
                state,
                token,
                &Vec::from_iter(reductions.chain(contest.has_shift.then_some(Choice::Shift))),
            );
        }
    }
}

fn keep_only(state: &mut State, token: TokenId, kept: &[Choice]) {
    if !kept.contains(&Choice::Shift)
        && let Some(index) = super::find(&state.shifts, token)
    {
        state.shifts.remove(index);
    }
    for reduction in &mut state.reductions {
        if !kept.contains(&Choice::Reduce(reduction.production)) {
            reduction.lookahead.remove(token);
        }
    }
    if kept.contains(&Choice::Forbid) {
        state.forbidden.push(token);
    }
}
