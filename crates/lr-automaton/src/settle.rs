//! Leaving one action wherever the automaton has several. Where a contest has no one winner, yacc's
//! choice is taken, and a [`Conflict`] stays on record. Where `#[fork]` keeps it, so do the other actions.

use crate::contest::{Choice, Contest, contested};
use crate::{Automaton, State, StateId};
use lr_base::grammar::{Grammar, ProductionId, TokenId};
use lr_base::syntax::ConflictCounts;
use lr_base::util::IdVec;

/// An automaton with at most one action for each state and token, and no unreachable state.
#[derive(Clone)]
pub struct Settled {
    pub automaton: Automaton,
    /// In the order of their states.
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
    /// Whether the parser follows every action.
    pub is_kept: bool,
}

/// What precedence chose between shifting `token` and reducing by `production`.
#[derive(Clone, Copy, Debug)]
pub struct Decision {
    pub state: StateId,
    pub token: TokenId,
    pub production: ProductionId,
    pub choice: Choice,
}

impl Settled {
    pub fn conflicts_in(&self, state: StateId) -> &[Conflict] {
        let start = self.conflicts.partition_point(|it| it.state < state);
        let end = self.conflicts.partition_point(|it| it.state <= state);
        &self.conflicts[start..end]
    }

    /// The conflicts that no `#[fork]` keeps.
    pub fn open_conflicts(&self) -> impl Iterator<Item = &Conflict> {
        self.conflicts.iter().filter(|conflict| !conflict.is_kept)
    }

    pub fn kept_conflicts(&self) -> impl Iterator<Item = &Conflict> {
        self.conflicts.iter().filter(|conflict| conflict.is_kept)
    }

    /// Whether the conflicts are what `#[conflicts]` expects, or without that, are all kept.
    pub fn is_as_expected(&self, expected: Option<ConflictCounts>) -> bool {
        expected.map_or(self.open_conflicts().next().is_none(), |counts| counts == self.counts())
    }

    /// As Bison counts them, the kept ones too.
    pub fn counts(&self) -> ConflictCounts {
        counted(self.conflicts.iter())
    }

    pub fn open_counts(&self) -> ConflictCounts {
        counted(self.open_conflicts())
    }

    pub fn kept_counts(&self) -> ConflictCounts {
        counted(self.kept_conflicts())
    }
}

fn counted<'a>(conflicts: impl Iterator<Item = &'a Conflict>) -> ConflictCounts {
    let mut counts = ConflictCounts::default();
    for conflict in conflicts {
        counts.shift_reduce += usize::from(conflict.has_shift);
        counts.reduce_reduce += conflict.reductions.len() - 1;
    }
    counts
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
                let is_kept =
                    contest.reductions.iter().any(|&it| grammar.productions[it].marks.forks);
                if is_kept && contest.winner() != Some(Choice::Forbid) {
                    let losers = &contest.reductions[usize::from(!contest.has_shift)..];
                    state.forks.extend(losers.iter().map(|&production| (token, production)));
                }
                conflicts.push(Conflict {
                    state: id,
                    token,
                    has_shift: contest.has_shift,
                    reductions: contest.reductions,
                    is_kept,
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
        && let Some(index) = crate::find(&state.shifts, token)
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
