//! The state stack.
//!
//! The top state is held apart from the rest, so a reduction writes no memory unless it is empty.
//! The stack as it stood at the last shift can therefore be had back for almost nothing, which is
//! what makes expected sets exact under merged lookaheads and default reductions.

use alloc::vec::Vec;

use super::cursor::Cursor;
use super::fork::Fork;
use super::forked_trial::FORKING;
use super::slots::{Lent, Room, Slots};
use super::spans::{Gap, NOT_STARTED, Spans};
use super::titles::use_titles;
use super::trial::{Extras, Trial};
use crate::data::Span;
use crate::data::tables::{Action, ParseTables, Shape, StateId, TokenId};

const FIRST_CAPACITY: usize = 32;

#[derive(Clone)]
pub struct Stack<B = Vec<StateId>, G = Vec<Gap>> {
    /// The state under each symbol. Only the first `depth` are in use; the rest is room.
    pub(super) below: B,
    /// As long as `below` where spans are tracked.
    gaps: G,
    /// What empty reductions have overwritten since the last shift.
    overwritten: Vec<(usize, StateId)>,
    /// How many of those a roll-back leaves alone, since they did not depend on the token.
    kept: usize,
    /// As of the last commit.
    pub(super) cursor: Cursor,
    /// The end of the last token that was shifted, where spans are tracked.
    last_end: usize,
    max_depth: usize,
    pub(super) extras: Extras,
}

/// Why a symbol could not be pushed.
pub(crate) enum Overflow {
    /// The stack has reached its limit.
    Full,
    /// Conflicts settled for an empty production make it repeat for ever.
    Endless,
}

/// The driver's moves on the stack, which only this type can make. Reductions stay tentative, since
/// the token that called for them may prove wrong: a shift or a commit keeps them, and a roll-back
/// undoes them.
pub(crate) struct Transaction<'s, B, G> {
    stack: &'s mut Stack<B, G>,
    /// Held here so that it can live in registers.
    cursor: Cursor,
}

impl<'s, B: Slots<StateId>, G: Slots<Gap>> Transaction<'s, B, G> {
    #[inline(always)]
    pub(crate) fn cursor(&self) -> Cursor {
        self.cursor
    }

    #[inline(always)]
    pub(crate) fn spans(&self) -> Spans<'_> {
        Spans { gaps: &self.stack.gaps, last_end: self.stack.last_end, depth: self.cursor.depth }
    }

    #[inline(always)]
    pub(crate) fn shift(
        &mut self,
        tables: &ParseTables,
        target: StateId,
        span: Span,
    ) -> Result<(), Overflow> {
        self.stack.push_token(tables, self.cursor, span)?;
        self.cursor = Cursor { depth: self.cursor.depth + 1, top: target };
        self.stack.cursor = self.cursor;
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn reduce(&mut self, tables: &ParseTables, shape: Shape) -> Result<(), Overflow> {
        let Cursor { depth, top } = self.cursor;
        debug_assert!(shape.length as usize <= depth, "a production's symbols are on the stack");
        let first = depth - shape.length as usize;
        let exposed = if shape.length > 0 {
            self.stack.below[first]
        } else if depth > self.stack.cursor.deepest_reachable(tables) {
            return Err(Overflow::Endless);
        } else {
            self.stack.push_empty(tables, self.cursor)?;
            top
        };
        self.cursor = Cursor { depth: first + 1, top: tables.goto(exposed, shape) };
        Ok(())
    }

    /// Keeps the reductions so far, which did not depend on a token.
    #[inline(always)]
    pub(crate) fn commit(&mut self) -> &Stack<B, G> {
        self.stack.cursor = self.cursor;
        self.stack.kept = self.stack.overwritten.len();
        self.stack
    }

    /// Gives up the stack, with the reductions so far neither kept nor undone.
    #[inline(always)]
    pub(crate) fn leave(self) -> Cursor {
        self.cursor
    }

    /// Brings back the states of the last commit. Values and spans stay as they are.
    #[inline(always)]
    pub(crate) fn roll_back(self) -> &'s Stack<B, G> {
        self.stack.restore_overwritten();
        self.stack
    }
}

impl<'r> Stack<Lent<'r, StateId>, Lent<'r, Gap>> {
    #[inline(always)]
    pub(crate) fn within(
        tables: &ParseTables,
        (below, gaps): &'r mut (Room<StateId>, Room<Gap>),
        start: StateId,
        max_depth: usize,
    ) -> Self {
        let gaps = gaps.lend(if tables.tracks_spans { max_depth } else { 0 });
        Self::with(below.lend(max_depth), gaps, start, max_depth)
    }

    /// The stack as of the last commit, to be looked at.
    #[inline(always)]
    pub(crate) fn move_to_heap(&mut self, tables: &ParseTables) -> Stack {
        let Self { cursor, last_end, max_depth, .. } = *self;
        let gaps =
            if tables.tracks_spans { self.gaps[..cursor.depth].to_vec() } else { Vec::new() };
        let (below, extras) =
            (self.below[..cursor.depth].to_vec(), core::mem::take(&mut self.extras));
        Stack { below, gaps, cursor, last_end, extras, overwritten: Vec::new(), kept: 0, max_depth }
    }
}

#[inline(always)]
pub(crate) fn room() -> (Room<StateId>, Room<Gap>) {
    (Room::new(StateId(0)), Room::new(Gap::default()))
}

impl Stack {
    #[inline]
    pub(crate) fn new(start: StateId, max_depth: usize) -> Self {
        Self::with(Vec::new(), Vec::new(), start, max_depth)
    }

    /// A stack with these states under `top`. `spans` has gaps for at least as many, or has none.
    pub(crate) fn of(
        below: Vec<StateId>,
        top: StateId,
        spans: Spans<'_>,
        max_depth: usize,
    ) -> Self {
        let gaps = spans.gaps.get(..below.len()).unwrap_or_default().to_vec();
        let (cursor, last_end) = (Cursor { depth: below.len(), top }, spans.last_end);
        // Empty symbols on top get their start at the next shift.
        let empty = (0..gaps.len()).rev().take_while(|&it| gaps[it].start == NOT_STARTED);
        let overwritten = Vec::from_iter(empty.map(|it| (it, below[it])));
        Self { below, gaps, overwritten, cursor, last_end, ..Self::new(top, max_depth) }
    }
}

impl<B: Slots<StateId>, G: Slots<Gap>> Stack<B, G> {
    #[inline(always)]
    fn with(below: B, gaps: G, start: StateId, max_depth: usize) -> Self {
        let (cursor, extras) = (Cursor { depth: 0, top: start }, Extras::default());
        Self {
            below,
            gaps,
            overwritten: Vec::new(),
            kept: 0,
            cursor,
            last_end: 0,
            max_depth,
            extras,
        }
    }

    /// Adds what a grammar with these unfolded tables needs.
    #[inline(always)]
    pub(crate) fn for_tables(mut self, tables: &'static ParseTables) -> Self {
        if tables.steers_lexer {
            self.extras.recall = Some(|trial, token, cache| trial.recall_or_try(token, cache));
        }
        if tables.titles.is_some() {
            self.extras.use_titles = Some(use_titles);
        }
        if tables.forks.is_some() {
            (self.extras.fork, self.extras.forking) = (Some(Fork::new(tables)), Some(&FORKING));
        }
        self
    }

    /// With the gaps of the symbols that a transaction pushed and did not keep.
    pub(crate) fn spans(&self) -> Spans<'_> {
        Spans { gaps: &self.gaps, last_end: self.last_end, depth: self.cursor.depth }
    }

    #[inline(always)]
    pub(crate) fn begin(&mut self) -> Transaction<'_, B, G> {
        self.kept = self.overwritten.len();
        Transaction { cursor: self.cursor, stack: self }
    }

    /// Does and keeps the reductions that lead to `target`. `token` is asked only if one needs it.
    pub(crate) fn reduce_to(
        &mut self,
        tables: &ParseTables,
        target: Cursor,
        mut token: impl FnMut() -> TokenId,
    ) {
        let mut moves = self.begin();
        while moves.cursor != target {
            let action = match tables.action(moves.cursor.top, tables.no_token()) {
                Action::Reject => tables.action(moves.cursor.top, token()),
                certain => certain,
            };
            if !matches!(action, Action::Reduce(it) if moves.reduce(tables, tables.shape(it)).is_ok())
            {
                break;
            }
        }
        moves.commit();
    }

    /// The span of the symbol at `index`, if spans are tracked and it has text.
    pub(crate) fn span_at(&self, index: usize) -> Option<Span> {
        if let Some((fork, token)) =
            self.extras.fork.as_ref().zip(index.checked_sub(self.cursor.depth))
        {
            return fork.record().spans.get(token).copied().filter(|it| it.start < it.end);
        }
        let above = self
            .cursor
            .depth
            .checked_sub(index + 1)
            .filter(|_| self.gaps.len() >= self.cursor.depth)?;
        Some(self.spans().of(1, above)).filter(|it| it.start < it.end)
    }

    pub(crate) fn start(&self) -> StateId {
        match &self.extras.fork {
            Some(fork) if self.cursor.depth == 0 && fork.graph().is_open() => fork.graph().root(),
            _ => self.state_under(0),
        }
    }

    /// The state that the symbol at `index` entered.
    pub(crate) fn state_after(&self, index: usize) -> StateId {
        self.state_under(index + 1)
    }

    fn state_under(&self, index: usize) -> StateId {
        if index == self.cursor.depth { self.cursor.top } else { self.below[index] }
    }

    pub(crate) fn cursor(&self) -> Cursor {
        self.cursor
    }

    pub(crate) fn max_depth(&self) -> usize {
        self.max_depth
    }

    #[inline(always)]
    fn push_token(&mut self, tables: &ParseTables, at: Cursor, span: Span) -> Result<(), Overflow> {
        if !self.overwritten.is_empty() {
            if tables.tracks_spans {
                for &(symbol, _) in &self.overwritten {
                    self.gaps[symbol].start = span.start;
                }
            }
            self.overwritten.clear();
            self.kept = 0;
        }
        *self.slot(tables, at.depth)? = at.top;
        if tables.tracks_spans {
            self.gaps[at.depth] = Gap { previous_end: self.last_end, start: span.start };
            self.last_end = span.end;
        }
        Ok(())
    }

    #[inline(always)]
    fn push_empty(&mut self, tables: &ParseTables, at: Cursor) -> Result<(), Overflow> {
        let old = core::mem::replace(self.slot(tables, at.depth)?, at.top);
        // Above the last commit, there is nothing to bring back.
        if tables.tracks_spans || at.depth < self.cursor.depth {
            self.overwritten.push((at.depth, old));
        }
        if tables.tracks_spans {
            self.gaps[at.depth] = Gap { previous_end: self.last_end, start: NOT_STARTED };
        }
        Ok(())
    }

    #[inline(always)]
    fn slot(&mut self, tables: &ParseTables, depth: usize) -> Result<&mut StateId, Overflow> {
        if tables.steers_lexer {
            self.extras.cache.note_write(depth);
        }
        if depth < self.below.len() {
            Ok(&mut self.below[depth])
        } else {
            if tables.tracks_spans { self.grow::<true>() } else { self.grow::<false>() }
        }
    }

    /// Makes room, and gives the first new slot.
    #[cold]
    #[inline(never)]
    fn grow<const TRACKS_SPANS: bool>(&mut self) -> Result<&mut StateId, Overflow> {
        let old_length = self.below.len();
        let length = (old_length * 2).max(FIRST_CAPACITY).min(self.max_depth);
        self.below.grow(length, StateId(0));
        if TRACKS_SPANS {
            self.gaps.grow(length, Gap::default());
        }
        self.below.get_mut(old_length).ok_or(Overflow::Full)
    }

    pub(super) fn restore_overwritten(&mut self) {
        while self.overwritten.len() > self.kept
            && let Some((symbol, state)) = self.overwritten.pop()
        {
            self.below[symbol] = state;
            self.extras.cache.note_write(symbol);
        }
    }

    #[inline(always)]
    fn trial_at(&self, tables: &'static ParseTables, cursor: Cursor) -> Trial<'_> {
        Trial::new(tables, &self.below[..cursor.depth], cursor.top, &self.extras)
    }

    #[inline(always)]
    pub(crate) fn trial(&self, tables: &'static ParseTables) -> Trial<'_> {
        self.trial_at(tables, self.cursor)
    }

    /// A trial on the stack less its top `count` symbols.
    pub(crate) fn trial_without(&self, tables: &'static ParseTables, count: usize) -> Trial<'_> {
        let depth = self.cursor.depth - count;
        self.trial_at(tables, Cursor { depth, top: self.state_under(depth) })
    }

    /// Gives the symbols that recovery made up the start of the real token that follows them.
    pub(crate) fn start_at(&mut self, start: usize) {
        let gaps = self.gaps.iter_mut().take(self.cursor.depth).rev();
        gaps.take_while(|gap| gap.start == NOT_STARTED).for_each(|gap| gap.start = start);
    }

    /// Drops the top symbol, and gives its start if spans are tracked and it has one.
    pub(crate) fn pop(&mut self) -> Option<usize> {
        let depth = self.cursor.depth - 1;
        self.cursor = Cursor { depth, top: self.below[depth] };
        let gap = self.gaps.get(depth)?;
        Some(gap.start)
            .filter(|&start| start < core::mem::replace(&mut self.last_end, gap.previous_end))
    }
}
