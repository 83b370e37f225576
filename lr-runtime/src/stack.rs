//! The state stack.
//!
//! The top state is held apart from the rest, so a reduction writes no memory unless it is empty.
//! The stack as it stood at the last shift can therefore be had back for almost nothing, which is
//! what makes expected sets exact under merged lookaheads and default reductions.

use alloc::vec::Vec;

use crate::Span;
use crate::tables::{ParseTables, StateId};
use crate::trial::Trial;
use crate::verdicts::Verdicts;

/// The default limit on the number of symbols on the stack.
pub(crate) const DEFAULT_MAX_DEPTH: usize = 10_000;

const FIRST_CAPACITY: usize = 32;

/// The part of the stack that the driver keeps in registers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Cursor {
    /// The number of symbols on the stack.
    pub(crate) depth: usize,
    pub(crate) top: StateId,
}

/// The gap before a symbol. A reduction leaves its first symbol's gap in place.
#[derive(Clone, Copy, Default)]
struct Gap {
    previous_end: usize,
    /// For an empty symbol, the start of the next token.
    start: usize,
}

pub(crate) struct Stack {
    /// The state under each symbol. Only the first `depth` are in use; the rest is room.
    below: Vec<StateId>,
    /// As long as `below` where spans are tracked, and otherwise empty.
    gaps: Vec<Gap>,
    /// What empty reductions have overwritten since the last shift.
    overwritten: Vec<(usize, StateId)>,
    /// How many of those a rewind leaves alone, since they did not depend on the token.
    kept: usize,
    pub(crate) cursor: Cursor,
    /// The end of the last token that was shifted, where spans are tracked.
    last_end: usize,
    pub(crate) max_depth: usize,
    /// Kept where the parser steers the lexer, and told of every write to `below`.
    verdicts: Verdicts,
}

/// The stack has reached its limit.
pub(crate) struct Full;

impl Stack {
    #[inline]
    pub(crate) fn new(start: StateId, max_depth: usize) -> Self {
        Self {
            below: Vec::new(),
            gaps: Vec::new(),
            overwritten: Vec::new(),
            kept: 0,
            cursor: Cursor { depth: 0, top: start },
            last_end: 0,
            max_depth,
            verdicts: Verdicts::default(),
        }
    }

    #[inline(always)]
    pub(crate) fn state_under(&self, symbol: usize) -> StateId {
        self.below[symbol]
    }

    #[inline(always)]
    pub(crate) fn push_token(
        &mut self,
        tables: &ParseTables,
        at: Cursor,
        span: Span,
    ) -> Result<(), Full> {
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
    pub(crate) fn push_empty(&mut self, tables: &ParseTables, at: Cursor) -> Result<(), Full> {
        let old = core::mem::replace(self.slot(tables, at.depth)?, at.top);
        self.overwritten.push((at.depth, old));
        if tables.tracks_spans {
            self.gaps[at.depth] = Gap { previous_end: self.last_end, start: usize::MAX };
        }
        Ok(())
    }

    #[inline(always)]
    fn slot(&mut self, tables: &ParseTables, depth: usize) -> Result<&mut StateId, Full> {
        if tables.steers_lexer {
            self.verdicts.note_write(depth);
        }
        if depth < self.below.len() {
            Ok(&mut self.below[depth])
        } else {
            self.grow(tables.tracks_spans)
        }
    }

    /// Makes room, and gives the first new slot.
    #[cold]
    #[inline(never)]
    fn grow(&mut self, tracks_spans: bool) -> Result<&mut StateId, Full> {
        let old_length = self.below.len();
        let length = (old_length * 2).max(FIRST_CAPACITY).min(self.max_depth);
        self.below.resize(length, StateId(0));
        if tracks_spans {
            self.gaps.resize(length, Gap::default());
        }
        self.below.get_mut(old_length).ok_or(Full)
    }

    /// Makes the empty symbols that have been pushed so far outlast a [`Self::rewind`].
    #[inline(always)]
    pub(crate) fn keep_empties(&mut self) {
        self.kept = self.overwritten.len();
    }

    /// Brings back the states that stood at the cursor. Values and spans stay as they are.
    pub(crate) fn rewind(&mut self) {
        while self.overwritten.len() > self.kept
            && let Some((symbol, state)) = self.overwritten.pop()
        {
            self.below[symbol] = state;
            self.verdicts.note_write(symbol);
        }
    }

    #[inline(always)]
    pub(crate) fn trial_at(&self, tables: &'static ParseTables, cursor: Cursor) -> Trial<'_> {
        let trial = Trial::new(tables, &self.below[..cursor.depth], cursor.top);
        if tables.steers_lexer { trial.remembering(&self.verdicts) } else { trial }
    }

    #[inline(always)]
    pub(crate) fn trial(&self, tables: &'static ParseTables) -> Trial<'_> {
        self.trial_at(tables, self.cursor)
    }

    /// A trial on the stack less its top `count` symbols.
    pub(crate) fn trial_without(&self, tables: &'static ParseTables, count: usize) -> Trial<'_> {
        let depth = self.cursor.depth - count;
        self.trial_at(
            tables,
            Cursor { depth, top: if count == 0 { self.cursor.top } else { self.below[depth] } },
        )
    }

    /// Drops the top symbol, and gives its start if spans are tracked and it has one.
    pub(crate) fn pop(&mut self) -> Option<usize> {
        let depth = self.cursor.depth - 1;
        self.cursor = Cursor { depth, top: self.below[depth] };
        let gap = self.gaps.get(depth)?;
        Some(gap.start)
            .filter(|&start| start < core::mem::replace(&mut self.last_end, gap.previous_end))
    }

    #[inline(always)]
    pub(crate) fn spans(&self, depth: usize) -> Spans<'_> {
        Spans { stack: self, depth }
    }
}

/// The spans of the symbols on the stack.
#[derive(Clone, Copy)]
pub struct Spans<'s> {
    stack: &'s Stack,
    depth: usize,
}

impl Spans<'_> {
    /// The span of `length` symbols that have `above` more on top of them: from their first real
    /// token to their last, or empty at the end of the token before them.
    #[inline]
    pub fn of(self, length: usize, above: usize) -> Span {
        let after = self.depth - above;
        let gaps = &self.stack.gaps;
        let end = if above == 0 { self.stack.last_end } else { gaps[after].previous_end };
        let start = if length == 0 { end } else { gaps[after - length].start.min(end) };
        Span { start, end }
    }
}
