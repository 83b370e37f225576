//! The state of one parse by generated code.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::input::Input;
use crate::data::error::{ErrorKind, Failure, ParseError};
use crate::data::tables::StateId;
use crate::data::{Span, out_of_step};
use crate::driver::actions::Actions;
use crate::stack::{Cursor, Gap, NOT_STARTED, Spans, Stack};

/// The symbols that the code may have on the stack. It is a power of two.
const DEPTH: usize = 128;
/// The bytes of the thread's stack that the code may use, but for its last few calls.
const NATIVE_BYTES: usize = 256 * 1024;

/// The parse has failed, and the [`Run`] knows why.
pub struct Stopped;

pub type Ran<T> = Result<T, Stopped>;

pub(super) enum Stop<E> {
    Rejected,
    /// With the place of a reduction, which may have been made on a wrong token.
    Failed(Box<Failure<E>>, Option<Cursor>),
    TooDeep(Span),
}

/// Where the stack stood at the last shift, in one word so that a shift is one store.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct LastShift(u32);

impl LastShift {
    /// The tables made it.
    pub(super) const NESTED: Self = Self(0xFFFF_0000);

    #[inline(always)]
    fn new(depth: usize, top: u16) -> Self {
        Self(depth as u32 | u32::from(top) << 16)
    }

    /// Empty reductions have since overwritten states from this depth up.
    #[inline(always)]
    fn intact(self) -> usize {
        let [depth, overwritten, ..] = self.0.to_le_bytes();
        (depth - overwritten).into()
    }

    fn cursor(self) -> Cursor {
        Cursor { depth: (self.0 & 0xFF) as usize, top: StateId(self.0 >> 16) }
    }
}

/// `SPANS` is 128 where spans are tracked, and otherwise zero.
pub struct Run<I, E, const SPANS: usize> {
    pub input: I,
    pub(super) last_shift: LastShift,
    room: usize,
    lowest_address: usize,
    pub(super) last_end: usize,
    pub(super) max_depth: usize,
    pub(super) stop: Stop<E>,
    /// The stack at the last shift that the tables made.
    pub(super) nested: Option<Box<Stack>>,
    /// The state under each symbol.
    below: [u16; DEPTH],
    /// What empty reductions have overwritten there.
    saved: [u16; DEPTH],
    pub(super) gaps: [Gap; SPANS],
}

#[inline(always)]
fn stack_address() -> usize {
    let local = 0_u8;
    core::ptr::from_ref(&local).addr()
}

impl<I, E, const SPANS: usize> Run<I, E, SPANS> {
    #[inline(always)]
    pub fn new(input: I, start: StateId, max_depth: usize) -> Self {
        Self {
            input,
            last_shift: LastShift::new(0, start.0 as u16),
            room: max_depth.min(DEPTH),
            lowest_address: stack_address().wrapping_sub(NATIVE_BYTES),
            last_end: 0,
            max_depth,
            stop: Stop::Rejected,
            nested: None,
            below: [0; DEPTH],
            saved: [0; DEPTH],
            gaps: [Gap::default(); SPANS],
        }
    }

    /// Whether the tables must stand in for code that would take the stack to `depth`.
    #[inline(always)]
    pub fn lacks_room(&self, depth: usize) -> bool {
        depth > self.room || stack_address().wrapping_sub(self.lowest_address) > 2 * NATIVE_BYTES
    }

    /// `follows_empty` must be set if an empty symbol may be on top.
    #[inline(always)]
    pub fn shift(&mut self, depth: usize, [from, to]: [u16; 2], span: Span, follows_empty: bool) {
        self.below[depth % DEPTH] = from;
        self.last_shift = LastShift::new(depth + 1, to);
        if SPANS > 0 {
            if follows_empty {
                let gaps = self.gaps[..depth].iter_mut().rev();
                gaps.take_while(|it| it.start == NOT_STARTED).for_each(|it| it.start = span.start);
            }
            self.gaps[depth % DEPTH] = Gap { previous_end: self.last_end, start: span.start };
            self.last_end = span.end;
        }
    }

    #[inline(always)]
    pub fn push_empty(&mut self, depth: usize, from: u16) {
        self.note_state(depth, from);
        if SPANS > 0 {
            self.gaps[depth % DEPTH] = Gap { previous_end: self.last_end, start: NOT_STARTED };
        }
    }

    /// Writes a state without losing that of the last shift.
    #[inline(always)]
    pub(super) fn note_state(&mut self, depth: usize, from: u16) {
        while self.last_shift.intact() > depth {
            self.last_shift.0 += 1 << 8;
            let index = self.last_shift.intact() % DEPTH;
            self.saved[index] = self.below[index];
        }
        self.below[depth % DEPTH] = from;
    }

    #[inline(always)]
    pub fn spans(&self, depth: usize) -> Spans<'_> {
        Spans { gaps: &self.gaps, last_end: self.last_end, depth }
    }

    #[cold]
    pub fn token_failed(&mut self, failure: Box<Failure<E>>) -> Stopped {
        self.stop = Stop::Failed(failure, None);
        Stopped
    }

    #[cold]
    pub fn reduction_failed(
        &mut self,
        failure: Box<Failure<E>>,
        depth: usize,
        top: u16,
    ) -> Stopped {
        self.stop = Stop::Failed(failure, Some(Cursor { depth, top: StateId(top.into()) }));
        Stopped
    }

    /// The stack up to `cursor`, with the states as they were before `intact` was overwritten.
    pub(super) fn stack(&self, cursor: Cursor, intact: usize) -> Stack {
        let state =
            |at: usize| StateId(if at < intact { self.below[at] } else { self.saved[at] }.into());
        Stack::of(
            Vec::from_iter((0..cursor.depth).map(state)),
            cursor.top,
            self.spans(0),
            self.max_depth,
        )
    }

    /// The error of a parse that has stopped.
    #[cold]
    #[inline(never)]
    pub fn error<A: Actions<E>>(&mut self, actions: &mut A) -> ParseError<E, I::LexerError>
    where
        I: Input<A, E>,
    {
        let stack = match self.last_shift {
            LastShift::NESTED => *self.nested.take().unwrap_or_else(|| out_of_step()),
            shift => self.stack(shift.cursor(), shift.intact()),
        };
        let parser = stack.trial(actions.tables());
        let error = match core::mem::replace(&mut self.stop, Stop::Rejected) {
            Stop::TooDeep(span) => {
                ParseError::new(ErrorKind::TooDeep { limit: self.max_depth }, span)
            }
            // As with tables, a wrong token is the error even if an action failed on it first.
            Stop::Failed(failure, at)
                if at.is_none_or(|it| parser.clone().reduces_for_certain_at(it))
                    || parser.can_take(self.input.next_token(actions)) =>
            {
                failure.into_error()
            }
            Stop::Failed(..) | Stop::Rejected => self.input.rejection(actions, &stack),
        };
        self.input.locate(error)
    }
}
