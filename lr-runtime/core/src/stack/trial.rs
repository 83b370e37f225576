//! Trying tokens on the state stack without changing it and without running actions.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::cursor::Cursor;
use super::fork::{Fork, Question};
use super::trial_cache::{CHECKPOINT_SPACING, TrialCache};
use crate::data::tables::{Action, Bracket, ParseTables, ProductionId, StateId, TokenId};

/// A scratch stack on top of what is left of the real one.
pub(crate) struct Trial<'s> {
    pub(super) tables: &'static ParseTables,
    pub(super) real: &'s [StateId],
    /// How many states of `real` are left.
    pub(super) depth: usize,
    pub(super) pushed: Vec<StateId>,
    pub(super) top: StateId,
    pub(super) extras: &'s Extras,
    /// While there are several readings, those of the tokens that the trial has taken.
    pub(super) fork: Option<Fork>,
}

/// What only some grammars keep beside their stack. Each part comes with its code, so that other
/// programs do not link that.
#[derive(Clone, Default)]
pub(super) struct Extras {
    /// Told of every write to the stack.
    pub(super) cache: TrialCache,
    pub(super) recall: Option<fn(Trial<'_>, TokenId, &TrialCache) -> bool>,
    pub(super) fork: Option<Fork>,
    pub(super) forking: Option<&'static Forking>,
    pub(super) use_titles: Option<UseTitles>,
}

type UseTitles = fn(&Trial<'_>, Option<TokenId>, &mut Vec<TokenId>, &mut Vec<&'static str>);

/// What a trial does in a cell that forks.
pub(super) struct Forking {
    pub(super) take: fn(&mut Trial<'_>, TokenId, &mut usize) -> Taken,
    pub(super) probe: fn(&Trial<'_>, TokenId, Question<'_>) -> bool,
    /// The top of the first reading.
    pub(super) first_top: fn(&Trial<'_>) -> Cursor,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Taken {
    Shifted,
    Accepted,
    Rejected,
}

impl Clone for Trial<'_> {
    #[inline(never)]
    fn clone(&self) -> Self {
        Self { pushed: self.pushed.clone(), fork: self.fork.clone(), ..*self }
    }
}

impl<'s> Trial<'s> {
    #[inline]
    pub(super) fn new(
        tables: &'static ParseTables,
        real: &'s [StateId],
        top: StateId,
        extras: &'s Extras,
    ) -> Self {
        Self { tables, real, depth: real.len(), pushed: Vec::new(), top, extras, fork: None }
    }

    pub(crate) fn tables(&self) -> &'static ParseTables {
        self.tables
    }

    pub(super) fn cursor(&self) -> Cursor {
        Cursor { depth: self.depth + self.pushed.len(), top: self.top }
    }

    pub(crate) fn use_titles(&self) -> Option<UseTitles> {
        self.extras.use_titles
    }

    fn forking(&self) -> Option<&'static Forking> {
        self.extras.forking
    }

    #[inline(never)]
    pub(crate) fn can_take(&self, token: TokenId) -> bool {
        let action = self.first_action(token);
        if !matches!(action, Action::Reduce(_)) {
            return self.goes_on(action, token);
        }
        let mut trial = self.clone();
        if let Extras { cache, recall: Some(recall), .. } = self.extras {
            return recall(trial, token, cache);
        }
        let action = trial.reduce_for(token, &mut 0, None);
        trial.goes_on(action, token)
    }

    /// `action` is what follows the reductions for `token`.
    #[inline]
    fn goes_on(&self, action: Action, token: TokenId) -> bool {
        if action == Action::Fork {
            self.probe(token, Question::None)
        } else {
            action != Action::Reject
        }
    }

    fn probe(&self, token: TokenId, question: Question<'_>) -> bool {
        self.forking().is_some_and(|forking| (forking.probe)(self, token, question))
    }

    /// The top of the stack, or of the first of several.
    fn first_top(&self) -> Cursor {
        self.forking().map_or(self.cursor(), |forking| (forking.first_top)(self))
    }

    pub(super) fn recall_or_try(mut self, token: TokenId, cache: &TrialCache) -> bool {
        let endless = self.cursor().deepest_reachable(self.tables);
        // Most trials end within a few states, and never reach a checkpoint.
        let mut band = (self.depth / CHECKPOINT_SPACING).saturating_sub(1);
        let mut passed = Vec::new();
        let can_take = loop {
            match self.tables.action(self.top, token) {
                Action::Reduce(_) if self.cursor().depth > endless => break false,
                Action::Reduce(production) => self.reduce(production),
                action => break self.goes_on(action, token),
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
        match self.reduce_for(token, steps, None) {
            Action::Shift(target) => {
                self.push_top();
                self.top = target;
                Taken::Shifted
            }
            Action::Accept => Taken::Accepted,
            Action::Fork => {
                self.forking().map_or(Taken::Rejected, |it| (it.take)(self, token, steps))
            }
            Action::Reduce(_) | Action::Reject => Taken::Rejected,
        }
    }

    /// How high the stack is once `token` is taken and the certain reductions are done.
    #[inline(never)]
    pub(crate) fn depth_after(&self, token: TokenId) -> usize {
        let mut trial = self.clone();
        trial.take(token, &mut 0);
        trial.take(self.tables.no_token(), &mut 0);
        trial.first_top().depth
    }

    /// If `closer` would close a construct, the index on the stack of the symbol that opened it.
    pub(crate) fn opener_of(&self, closer: TokenId) -> Option<usize> {
        let plays = |state, is_opener| self.tables.plays(state, Bracket { closer, is_opener });
        let (mut trial, mut opener) = (self.clone(), None);
        match trial.reduce_for(closer, &mut 0, None) {
            Action::Shift(target) if plays(target, false) => {
                // A symbol enters the state that lies under the next one.
                while !plays(trial.top, true) {
                    trial.top = *trial.pushed.last().or(trial.real[..trial.depth].last())?;
                    trial.drop_below_top(1);
                }
                opener = trial.cursor().depth.checked_sub(1);
            }
            Action::Fork => _ = trial.probe(closer, Question::Opener(&mut opener)),
            _ => {}
        }
        opener
    }

    /// Shows `visit` each state that `token` is looked at in.
    pub(crate) fn visit(&self, token: TokenId, visit: &mut dyn FnMut(StateId, Action)) {
        let mut trial = self.clone();
        match trial.reduce_for(token, &mut 0, Some(&mut |at, action| visit(at.top, action))) {
            Action::Fork => _ = trial.probe(token, Question::Actions(visit)),
            last => visit(trial.top, last),
        }
    }

    /// Whether the last token taken opened a construct.
    pub(crate) fn has_opened(&self) -> bool {
        self.tables.brackets(self.first_top().top).any(|it| it.is_opener)
    }

    /// Whether `token` is shifted with no reduction before it, in some reading.
    pub(crate) fn shifts_at_once(&self, token: TokenId) -> bool {
        let (first, is_shift) = (self.first_action(token), |it| matches!(it, Action::Shift(_)));
        is_shift(first)
            || (first == Action::Fork && self.tables.kept(self.top, token).any(is_shift))
    }

    #[inline(never)]
    pub(crate) fn first_action(&self, token: TokenId) -> Action {
        self.tables.action(self.top, token)
    }

    /// Like `clone_from`, for a trial on the same stack.
    pub(crate) fn reset_to(&mut self, other: &Self) {
        (self.depth, self.top) = (other.depth, other.top);
        self.pushed.clone_from(&other.pushed);
        self.fork.clone_from(&other.fork);
    }

    pub(crate) fn real_depth(&self) -> usize {
        self.depth + self.first_top().depth.saturating_sub(self.cursor().depth)
    }

    pub(crate) fn scratch_depth(&self) -> usize {
        self.pushed.len() + self.fork.as_ref().map_or(0, |fork| fork.graph().size())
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
        self.reduce_for(self.tables.no_token(), &mut 0, Some(&mut |at, _| seen |= at == cursor));
        seen
    }

    /// Does the reductions that `token` calls for, and gives the action that follows them.
    #[inline(never)]
    fn reduce_for(
        &mut self,
        token: TokenId,
        steps: &mut usize,
        mut before_each: Option<&mut dyn FnMut(Cursor, Action)>,
    ) -> Action {
        let endless = self.cursor().deepest_reachable(self.tables);
        loop {
            match self.tables.action(self.top, token) {
                Action::Reduce(_) if self.cursor().depth > endless => return Action::Reject,
                action @ Action::Reduce(production) => {
                    *steps += 1;
                    if let Some(before_each) = &mut before_each {
                        before_each(self.cursor(), action);
                    }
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
    pub(super) fn push_top(&mut self) {
        if self.pushed.is_empty() && self.real.get(self.depth) == Some(&self.top) {
            self.depth += 1;
        } else {
            self.pushed.push(self.top);
        }
    }

    pub(super) fn drop_below_top(&mut self, count: usize) {
        let from_pushed = count.min(self.pushed.len());
        self.pushed.truncate(self.pushed.len() - from_pushed);
        self.depth -= count - from_pushed;
    }
}

/// Only trials on one real stack are compared.
impl Ord for Trial<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        let history = |it: &Self| it.fork.as_ref().map(|fork| fork.graph().history());
        (self.top, self.depth, &self.pushed)
            .cmp(&(other.top, other.depth, &other.pushed))
            .then_with(|| history(self).cmp(&history(other)))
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
