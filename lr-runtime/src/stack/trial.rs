//! Trying tokens on the state stack without changing it and without running actions.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::cursor::Cursor;
use super::fork::{Base, Fork, Next, Outcome, Question};
use super::trial_cache::{CHECKPOINT_SPACING, TrialCache};
use crate::data::Span;
use crate::data::tables::{Action, Bracket, ParseTables, ProductionId, StateId, TokenId};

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
    real_fork: Option<&'s Fork>,
    /// While there are several readings, those of the tokens that the trial has taken.
    fork: Option<Fork>,
    /// A hash of the state that forked and of those tokens, by which forks are compared.
    fork_hash: u64,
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
    pub(super) fn new(
        tables: &'static ParseTables,
        real: &'s [StateId],
        top: StateId,
        real_fork: Option<&'s Fork>,
    ) -> Self {
        let (depth, pushed) = (real.len(), Vec::new());
        Self { tables, real, depth, pushed, top, cache: None, real_fork, fork: None, fork_hash: 0 }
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
            (Action::Reduce(_), None) => {
                let mut trial = self.clone();
                let action = trial.reduce_for(token, |_| ());
                trial.goes_on(action, token)
            }
            (action, _) => self.goes_on(action, token),
        }
    }

    /// `action` is what follows the reductions for `token`.
    #[inline]
    fn goes_on(&self, action: Action, token: TokenId) -> bool {
        match action {
            Action::Fork => self.probe(token, Question::None),
            action => action != Action::Reject,
        }
    }

    /// Where to fork, unless there are several readings already.
    fn fork_point(&self) -> Option<Cursor> {
        Some(self.cursor()).filter(|at| at.top != self.tables.forked_state())
    }

    fn newest_fork(&self) -> Option<&Fork> {
        self.fork.as_ref().or(self.real_fork)
    }

    #[inline(never)]
    fn base(&self) -> Base<'_> {
        let states = [&self.real[..self.depth], &self.pushed];
        Base { states, layers: [self.real_fork.map(|fork| fork.graph()), None] }
    }

    #[inline(never)]
    fn probe(&self, token: TokenId, question: Question<'_>) -> bool {
        self.newest_fork()
            .is_some_and(|fork| fork.probe(self.fork_point(), &self.base(), token, question))
    }

    #[cold]
    fn take_forked(&mut self, token: TokenId, steps: &mut usize) -> Taken {
        let Some(mut fork) =
            self.fork.take().or_else(|| Some(self.real_fork?.branch(self.fork_point())))
        else {
            return Taken::Rejected;
        };
        let next = Next { token, span: Span::default(), max_depth: usize::MAX };
        match fork.take(None, &self.base(), next, steps) {
            Outcome::Undecided => {
                let news = u64::from(self.top.0) << 32 | u64::from(token.0);
                self.fork_hash =
                    (self.fork_hash.rotate_left(23) ^ news).wrapping_mul(0x9E37_79B9_7F4A_7C15);
                (self.top, self.fork) = (self.tables.forked_state(), Some(fork));
            }
            Outcome::Decided => {
                let (kept, states) = fork.first_stack(&self.base());
                self.drop_below_top(self.cursor().depth - kept);
                for (index, state) in states.into_iter().enumerate() {
                    if index > 0 {
                        self.push_top();
                    }
                    self.top = state;
                }
                self.fork_hash = 0;
            }
            Outcome::Accepted => return Taken::Accepted,
            Outcome::Rejected | Outcome::TooDeep | Outcome::TooAmbiguous => return Taken::Rejected,
        }
        Taken::Shifted
    }

    /// The top of the stack, or of the first of several.
    fn first_top(&self) -> Cursor {
        let fork = self.newest_fork().filter(|_| self.fork_point().is_none());
        fork.and_then(|fork| fork.graph().tops().next()).unwrap_or(self.cursor())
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
        match self.reduce_for(token, |_| *steps += 1) {
            Action::Shift(target) => {
                self.push_top();
                self.top = target;
                Taken::Shifted
            }
            Action::Accept => Taken::Accepted,
            Action::Fork => self.take_forked(token, steps),
            Action::Reduce(_) | Action::Reject => Taken::Rejected,
        }
    }

    /// How high the stack is once `token` is taken and the certain reductions are done.
    pub(crate) fn depth_after(&self, token: TokenId) -> usize {
        let mut trial = self.clone();
        trial.take(token, &mut 0);
        trial.take(self.tables.no_token(), &mut 0);
        trial.first_top().depth
    }

    /// If `closer` would close a construct, the index on the stack of the symbol that opened it.
    pub(crate) fn opener_of(&self, closer: TokenId) -> Option<usize> {
        let plays = |state, is_opener| {
            self.tables.brackets(state).any(|it| it == Bracket { closer, is_opener })
        };
        let mut trial = self.clone();
        match trial.reduce_for(closer, |_| ()) {
            Action::Shift(target) if plays(target, false) => trial.push_top(),
            Action::Fork => {
                let mut opener = None;
                trial.probe(closer, Question::Opener(&mut opener));
                return opener;
            }
            _ => return None,
        }
        // A symbol enters the state that lies under the next one.
        let mut states = trial.real[..trial.depth].iter().chain(&trial.pushed).rev();
        trial.cursor().depth.checked_sub(states.position(|&state| plays(state, true))? + 2)
    }

    /// Shows `visit` each state that `token` is looked at in.
    pub(crate) fn visit(&self, token: TokenId, mut visit: impl FnMut(StateId, Action)) {
        let mut trial = self.clone();
        let last = trial.reduce_for(token, |at| visit(at.top, self.tables.action(at.top, token)));
        match last {
            Action::Fork => _ = trial.probe(token, Question::Actions(&mut visit)),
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

    pub(crate) fn first_action(&self, token: TokenId) -> Action {
        self.tables.action(self.top, token)
    }

    /// Like `clone_from`, for a trial on the same stack.
    pub(crate) fn reset_to(&mut self, other: &Self) {
        (self.depth, self.top) = (other.depth, other.top);
        self.pushed.clone_from(&other.pushed);
        (self.fork, self.fork_hash) = (other.fork.clone(), other.fork_hash);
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
        (self.top, self.depth, &self.pushed, self.fork_hash).cmp(&(
            other.top,
            other.depth,
            &other.pushed,
            other.fork_hash,
        ))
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
