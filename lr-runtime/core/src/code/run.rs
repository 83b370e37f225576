//! The state of one parse by generated code.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::input::Input;
use super::noted::Noted;
use crate::data::error::{ErrorKind, Failure, ParseError};
use crate::data::tables::{ParseTables, StateId};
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
    Failed(Box<Failure<E>>),
    /// The reduction may have been made on a wrong token.
    Reducing {
        failure: Box<Failure<E>>,
        at: Cursor,
        is_symbolic: bool,
    },
    TooDeep(Span),
}

/// With these a span is a range of symbols, which is turned into one of the text if it is needed.
static SYMBOLIC_GAPS: [Gap; DEPTH] = {
    let (mut gaps, mut index) = ([Gap { previous_end: 0, start: 0 }; DEPTH], 0);
    while index < DEPTH {
        gaps[index] = Gap { previous_end: index, start: index };
        index += 1;
    }
    gaps
};

/// `STATES` and `SPANS` are 128 where those are noted, and otherwise zero. Without the states, spans
/// need be noted only if an action uses them.
pub struct Run<I, E, const STATES: usize, const SPANS: usize> {
    pub input: I,
    room: usize,
    lowest_address: usize,
    pub(super) start: StateId,
    pub(super) last_end: usize,
    pub(super) max_depth: usize,
    pub(super) stop: Stop<E>,
    /// The stack as the tables last left it.
    pub(super) nested: Option<Box<Stack>>,
    pub(super) noted: Noted<STATES>,
    pub(super) gaps: [Gap; SPANS],
}

#[inline(always)]
fn stack_address() -> usize {
    let local = 0_u8;
    core::ptr::from_ref(&local).addr()
}

impl<I, E, const STATES: usize, const SPANS: usize> Run<I, E, STATES, SPANS> {
    #[inline(always)]
    pub fn new(input: I, start: StateId, max_depth: usize) -> Self {
        Self {
            input,
            start,
            room: max_depth.min(DEPTH),
            lowest_address: stack_address().wrapping_sub(NATIVE_BYTES),
            last_end: 0,
            max_depth,
            stop: Stop::Rejected,
            nested: None,
            noted: Noted::new(start),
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
        self.noted.shift(depth, from, to);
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
        self.noted.overwrite(depth, from);
        if SPANS > 0 {
            self.gaps[depth % DEPTH] = Gap { previous_end: self.last_end, start: NOT_STARTED };
        }
    }

    #[inline(always)]
    pub fn spans(&self, depth: usize) -> Spans<'_> {
        match SPANS {
            0 => Spans { gaps: &SYMBOLIC_GAPS, last_end: depth, depth },
            _ => Spans { gaps: &self.gaps, last_end: self.last_end, depth },
        }
    }

    #[cold]
    pub fn token_failed(&mut self, failure: Box<Failure<E>>) -> Stopped {
        self.stop = Stop::Failed(failure);
        Stopped
    }

    #[cold]
    pub fn reduction_failed(
        &mut self,
        failure: Box<Failure<E>>,
        depth: usize,
        top: u16,
    ) -> Stopped {
        self.stop = Stop::Reducing {
            failure,
            at: Cursor { depth, top: StateId(top.into()) },
            is_symbolic: SPANS == 0,
        };
        Stopped
    }

    /// Whether a run that succeeded may be forgotten. On a short text, asking each part whether it has
    /// anything to free would take a tenth of the time.
    #[inline(always)]
    pub fn owns_nothing<A: Actions<E>>(&self, _: &A) -> bool
    where
        I: Input<A, E>,
    {
        self.nested.is_none() && self.input.owns_nothing()
    }

    pub(super) fn stack_of(&self, (below, top): (Vec<StateId>, StateId)) -> Stack {
        Stack::of(
            below,
            top,
            Spans { gaps: &self.gaps, last_end: self.last_end, depth: 0 },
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
        let tables = actions.tables();
        let error = match core::mem::replace(&mut self.stop, Stop::Rejected) {
            Stop::TooDeep(span) => {
                ParseError::new(ErrorKind::TooDeep { limit: self.max_depth }, span)
            }
            Stop::Failed(failure) => failure.into_error(),
            stop => {
                let mut stack = self.stack_at_last_shift(actions).for_tables(tables);
                let parser = stack.trial(tables);
                match stop {
                    // As with tables, a wrong token is the error even if an action failed on it first.
                    Stop::Reducing { mut failure, at, is_symbolic }
                        if parser.clone().reduces_for_certain_at(at)
                            || parser.can_take(self.input.next_token(actions)) =>
                    {
                        if is_symbolic {
                            stack.reduce_to(
                                &ParseTables { tracks_spans: true, ..*tables },
                                at,
                                || self.input.next_token(actions),
                            );
                            let Span { start, end } = failure.span;
                            failure.span = stack.spans().of(end - start, at.depth - end);
                        }
                        failure.into_error()
                    }
                    _ => self.input.rejection(actions, &stack),
                }
            }
        };
        self.input.locate(error)
    }

    fn stack_at_last_shift<A: Actions<E>>(&mut self, actions: &mut A) -> Stack
    where
        I: Input<A, E>,
    {
        if STATES == 0 {
            let mut stack = Stack::new(self.start, self.max_depth);
            self.input.replay(
                actions,
                &ParseTables { tracks_spans: true, ..*actions.tables() },
                &mut stack,
                true,
            );
            return stack;
        }
        match self.noted.at_last_shift() {
            Some(states) => self.stack_of(states),
            None => *self.nested.take().unwrap_or_else(|| out_of_step()),
        }
    }
}
