//! Trying tokens on the state stack without changing it and without running actions.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::trial_cache::{CHECKPOINT_SPACING, TrialCache};
use crate::data::tables::{Action, Bracket, ParseTables, ProductionId, StateId, TokenId};

/// The height of a stack, and its top.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Cursor {
    /// The number of symbols on the stack.
    pub(crate) depth: usize,
    pub(crate) top: StateId,
}

impl Cursor {
    /// Reductions on one token that pile up more symbols than there are states repeat a state, and
    /// so would never end.
    #[inline(always)]
    pub(super) fn deepest_reachable(self, tables: &ParseTables) -> usize {
        self.depth + usize::from(tables.state_count)
    }
}

/// A scratch stack on top of what is left of the real one.
#[derive(Clone)]
pub(crate) struct Trial<'s> {
    tables: &'static ParseTables,
    real: &'s [StateId],
    /// How many states of `real` are left.
    depth: usize,
    pushed: Vec<StateId>,
    top: StateId,
    cache: Option<(&'s TrialCache, Recall)>,
}

/// A function pointer, so that the cache's code is linked only into programs that use it.
type Recall = fn(Trial<'_>, TokenId, &TrialCache) -> bool;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Taken {
    Shifted,
    Accepted,
    Rejected,
}

impl<'s> Trial<'s> {
    #[inline]
    pub(super) fn new(tables: &'static ParseTables, real: &'s [StateId], top: StateId) -> Self {
        Self { tables, real, depth: real.len(), pushed: Vec::new(), top, cache: None }
    }

    /// `cache` must be those of the real stack.
    #[inline(always)]
    pub(super) fn remembering(self, cache: &'s TrialCache) -> Self {
        Self {
            cache: Some((cache, |trial, token, cache| trial.recall_or_try(token, cache))),
            ..self
        }
    }

    pub(crate) fn tables(&self) -> &'static ParseTables {
        self.tables
    }

    fn cursor(&self) -> Cursor {
        Cursor { depth: self.depth + self.pushed.len(), top: self.top }
    }

    pub(crate) fn can_take(&self, token: TokenId) -> bool {
        match (self.tables.action(self.top, token), self.cache) {
            (Action::Reduce(_), Some((cache, recall))) => recall(self.clone(), token, cache),
            (Action::Reduce(_), None) => self.clone().reduce_for(token, |_| ()) != Action::Reject,
            (action, _) => action != Action::Reject,
        }
    }

    fn recall_or_try(mut self, token: TokenId, cache: &TrialCache) -> bool {
        let endless = self.cursor().deepest_reachable(self.tables);
        // Most trials end within a few states, and never reach a checkpoint.
        let mut band = (self.depth / CHECKPOINT_SPACING).saturating_sub(1);
        let mut passed = Vec::new();
        let can_take = loop {
            match self.tables.action(self.top, token) {
                Action::Reduce(_) if self.cursor().depth > endless => break false,
                Action::Reduce(production) => self.reduce(production),
                action => break action != Action::Reject,
            }
            if self.depth / CHECKPOINT_SPACING < band {
                debug_assert!(self.pushed.is_empty(), "real states go only after the pushed ones");
                band = self.depth / CHECKPOINT_SPACING;
                let checkpoint = (self.depth, self.top, token);
                match cache.get(checkpoint) {
                    Some(can_take) => break can_take,
                    None => passed.push(checkpoint),
                }
            }
        };
        if !passed.is_empty() {
            cache.record(&passed, can_take);
        }
        can_take
    }

    /// Takes `token`, and counts the moves in `steps`. After a rejection the trial is of no use.
    #[inline(never)]
    pub(crate) fn take(&mut self, token: TokenId, steps: &mut usize) -> Taken {
        *steps += 1;
        match self.reduce_for(token, |_| *steps += 1) {
            Action::Shift(target) => {
                self.push_top();
                self.top = target;
                Taken::Shifted
            }
            Action::Accept => Taken::Accepted,
            Action::Reduce(_) | Action::Reject => Taken::Rejected,
        }
    }

    /// How high the stack is once `token` is taken and the certain reductions are done.
    pub(crate) fn depth_after(&self, token: TokenId) -> usize {
        let mut trial = self.clone();
        trial.take(token, &mut 0);
        trial.take(self.tables.no_token(), &mut 0);
        trial.cursor().depth
    }

    /// If `closer` would close a construct, the index on the stack of the symbol that opened it.
    pub(crate) fn opener_of(&self, closer: TokenId) -> Option<usize> {
        let plays = |state, is_opener| {
            self.tables.brackets(state).any(|it| it == Bracket { closer, is_opener })
        };
        let mut trial = self.clone();
        if trial.take(closer, &mut 0) != Taken::Shifted || !plays(trial.top, false) {
            return None;
        }
        // A symbol enters the state that lies under the next one.
        let mut states = trial.real[..trial.depth].iter().chain(&trial.pushed).rev();
        trial.cursor().depth.checked_sub(states.position(|&state| plays(state, true))? + 2)
    }

    /// Shows `visit` each state that `token` is looked at in.
    pub(crate) fn visit(&self, token: TokenId, mut visit: impl FnMut(StateId, Action)) {
        let mut trial = self.clone();
        let last = trial.reduce_for(token, |at| visit(at.top, self.tables.action(at.top, token)));
        visit(trial.top, last);
    }

    /// Whether the last token taken opened a construct.
    pub(crate) fn has_opened(&self) -> bool {
        self.tables.brackets(self.top).any(|it| it.is_opener)
    }

    pub(crate) fn first_action(&self, token: TokenId) -> Action {
        self.tables.action(self.top, token)
    }

    /// Like `clone_from`, for a trial on the same stack.
    pub(crate) fn reset_to(&mut self, other: &Self) {
        (self.depth, self.top) = (other.depth, other.top);
        self.pushed.clone_from(&other.pushed);
    }

    pub(crate) fn real_depth(&self) -> usize {
        self.depth
    }

    pub(crate) fn scratch_depth(&self) -> usize {
        self.pushed.len()
    }

    /// The tokens that can come next, the end last.
    pub(crate) fn expected(&self) -> Vec<TokenId> {
        let mut tokens = Vec::new();
        for token in self.tables.real_tokens() {
            if self.can_take(token) {
                tokens.push(token);
            }
        }
        tokens
    }

    /// Whether the parser reduces at `cursor` whatever comes next.
    pub(crate) fn reduces_for_certain_at(mut self, cursor: Cursor) -> bool {
        let mut seen = false;
        self.reduce_for(self.tables.no_token(), |at| seen |= at == cursor);
        seen
    }

    /// Does the reductions that `token` calls for, and gives the action that follows them.
    fn reduce_for(&mut self, token: TokenId, mut before_each: impl FnMut(Cursor)) -> Action {
        let endless = self.cursor().deepest_reachable(self.tables);
        loop {
            match self.tables.action(self.top, token) {
                Action::Reduce(_) if self.cursor().depth > endless => return Action::Reject,
                Action::Reduce(production) => {
                    before_each(self.cursor());
                    self.reduce(production);
                }
                action => return action,
            }
        }
    }

    fn reduce(&mut self, production: ProductionId) {
        let shape = self.tables.shape(production);
        match (shape.length as usize).checked_sub(1) {
            None => self.push_top(),
            Some(count) => self.drop_below_top(count),
        }
        let exposed = self.pushed.last().unwrap_or_else(|| &self.real[self.depth - 1]);
        self.top = self.tables.goto(*exposed, shape);
    }

    /// Uses the real stack where it has the same state, so that equal stacks look equal.
    fn push_top(&mut self) {
        if self.pushed.is_empty() && self.real.get(self.depth) == Some(&self.top) {
            self.depth += 1;
        } else {
            self.pushed.push(self.top);
        }
    }

    fn drop_below_top(&mut self, count: usize) {
        let from_pushed = count.min(self.pushed.len());
        self.pushed.truncate(self.pushed.len() - from_pushed);
        self.depth -= count - from_pushed;
    }
}

/// Only trials on one real stack are compared.
impl Ord for Trial<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.top, self.depth, &self.pushed).cmp(&(other.top, other.depth, &other.pushed))
    }
}

impl PartialOrd for Trial<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Trial<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Trial<'_> {}
