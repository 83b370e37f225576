//! Letting the tables parse what one function of the code would have.

use alloc::boxed::Box;

use super::input::Input;
use super::run::{Ran, Run, Stop, Stopped};
use crate::data::Span;
use crate::data::tables::{Action, ParseTables, StateId, TokenId};
use crate::driver::actions::{Acted, Actions};
use crate::driver::{Halt, Source, drive};
use crate::stack::{Cursor, Stack, Trial};

/// Where the function would return.
#[derive(Clone, Copy)]
pub enum Until {
    End,
    /// At a reduction that reaches under the stack as it is now.
    Item,
    /// When the stack has this depth and this top, and no shift to one of these states is next.
    Phrase(usize, u16, &'static [u16]),
}

struct Nested<'a, I> {
    input: &'a mut I,
    tables: &'static ParseTables,
    base: usize,
    until: Until,
    has_shifted: bool,
    /// The depth and the action at which it paused.
    paused: Option<(usize, Action)>,
}

impl<I: Input<A, E>, A: Actions<E>, E> Source<A, E> for Nested<'_, I> {
    fn classify(&mut self, actions: &mut A, _: &Trial<'_>) -> TokenId {
        self.input.next_token(actions)
    }

    fn pauses(&mut self, at: Cursor, token: TokenId, action: Action) -> bool {
        let pauses = match (self.until, action) {
            (Until::Item, Action::Reduce(it)) => {
                self.tables.shape(it).length as usize > at.depth - self.base
            }
            (Until::End | Until::Item, _) => false,
            (Until::Phrase(depth, top, _), _) if (depth, top.into()) != (at.depth, at.top.0) => {
                false
            }
            (Until::Phrase(.., operators), Action::Shift(to)) => {
                !operators.contains(&(to.0 as u16))
            }
            (Until::Phrase(.., operators), _) => {
                operators.is_empty() || token != self.tables.no_token()
            }
        };
        self.paused = pauses.then_some((at.depth, action));
        pauses
    }

    fn span(&self) -> Span {
        self.input.span()
    }

    fn shift(&mut self, actions: &mut A, token: TokenId) -> Acted<(), E> {
        self.has_shifted = true;
        self.input.push_value(actions, token)
    }
}

impl<I, E, const STATES: usize, const SPANS: usize> Run<I, E, STATES, SPANS> {
    /// Parses on from a stack of this depth and top. The values are left on their stacks. At an
    /// item, gives its production and how many of its symbols were parsed.
    #[cold]
    #[inline(never)]
    pub fn nest<A: Actions<E>>(
        &mut self,
        actions: &mut A,
        depth: usize,
        top: u16,
        until: Until,
    ) -> Ran<(u32, usize)>
    where
        I: Input<A, E>,
    {
        let cursor = Cursor { depth, top: StateId(top.into()) };
        let tables = actions.tables();
        let mut stack = if STATES == 0 {
            let mut stack = self
                .nested
                .take()
                .unwrap_or_else(|| Box::new(Stack::new(self.start, self.max_depth)));
            self.input.replay(actions, tables, &mut stack, false);
            stack.reduce_to(tables, cursor, || self.input.next_token(actions));
            stack
        } else {
            Box::new(self.stack_of((self.noted.states(depth), cursor.top)))
        };
        let mut source = Nested {
            input: &mut self.input,
            tables,
            base: depth,
            until,
            has_shifted: false,
            paused: None,
        };
        let halt = drive(&mut stack, actions, &mut source);
        let Nested { has_shifted, paused, .. } = source;
        let height = paused.map_or(0, |(height, _)| height);
        if SPANS > 0 {
            let spans = stack.spans();
            self.gaps[..height].copy_from_slice(&spans.gaps[..height]);
            self.last_end = spans.last_end;
        }
        // The code goes on above the phrase, and so needs the state under it.
        if height > depth {
            self.noted.overwrite(depth, top);
        }
        if has_shifted || STATES == 0 {
            self.noted.note_shift_by_tables();
            self.nested = Some(stack);
        }
        self.stop = match (halt, paused) {
            (Halt::Starved, Some((_, Action::Reduce(it)))) => return Ok((it.0, height - depth)),
            (Halt::Starved, Some(_)) | (Halt::Accepted, _) => return Ok((0, 0)),
            (Halt::Starved | Halt::Rejected(_), _) => Stop::Rejected,
            (Halt::Failed(failure), _) if has_shifted => Stop::Failed(failure),
            (Halt::Failed(failure), _) => {
                Stop::Reducing { failure, at: cursor, is_symbolic: false }
            }
            (Halt::TooDeep | Halt::InFork(_), _) => Stop::TooDeep(self.input.span()),
        };
        Err(Stopped)
    }
}
