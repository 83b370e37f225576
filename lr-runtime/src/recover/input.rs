//! What recovery needs from text and from tokens alike.

use alloc::boxed::Box;

use crate::Span;
use crate::actions::{Acted, Actions, Failure};
use crate::driver::{Halt, Source, drive};
use crate::error::{Edit, ParseError};
use crate::stack::{Spans, Stack};
use crate::tables::{ParseTables, ProductionId, RecoveryTables, Shape, TokenId};
use crate::trial::Trial;

/// A byte offset in text, and a count of items in tokens.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place(pub(super) usize);

#[derive(Clone, Copy)]
pub(crate) struct Peeked {
    /// None for what is no token of the grammar.
    pub(super) token: Option<TokenId>,
    pub(super) span: Span,
    pub(super) next: Place,
    /// The steps that finding it took.
    pub(super) effort: usize,
}

/// Looking ahead, which runs no action.
pub(super) trait Upcoming {
    fn peek(&mut self, place: Place, parser: &Trial<'_>) -> Peeked;
}

/// What to push when a token is shifted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Value {
    /// That of the current token of the input.
    Real,
    /// The token's `#[missing]` value, if it carries one.
    Missing,
}

/// One token for the driver, which the parser is known to take.
pub(super) struct Morsel {
    pub(super) token: Option<TokenId>,
    pub(super) span: Span,
    pub(super) value: Value,
    pub(super) is_shifted: bool,
}

pub(super) trait Input<E, L>: Upcoming {
    fn tables(&self) -> (&'static ParseTables, &'static RecoveryTables);

    /// Stands for the token before the first.
    fn origin(&self) -> Span;

    /// Where the current token's [`Upcoming::peek`] would start.
    fn place(&self) -> Place;

    /// Moves up to the current token, running the actions of skips if `runs_actions`.
    fn current(
        &mut self,
        parser: &Trial<'_>,
        runs_actions: bool,
    ) -> Result<Peeked, Box<Failure<E>>>;

    /// Moves past the current token.
    fn consume(&mut self, current: Peeked);

    /// The error for a current token that the parser cannot take.
    fn error(&mut self, current: Peeked, parser: &Trial<'_>) -> ParseError<E, L>;

    /// Runs the driver with the grammar's actions.
    fn feed(&mut self, stack: &mut Stack, morsel: &mut Morsel) -> Halt<E>;

    /// Drops the top value of a stack of values.
    fn discard(&mut self, values: u32);

    /// The edit that puts `tokens` in place of `span`, which comes after the token at `previous`.
    fn edit(&mut self, previous: Span, span: Span, tokens: &[TokenId]) -> Edit;
}

/// Runs the driver on `morsel`, with `shift` to push a real token's value.
#[inline(always)]
pub(super) fn feed<A: Actions<E>, E>(
    stack: &mut Stack,
    actions: &mut A,
    morsel: &mut Morsel,
    shift: impl FnMut(&mut A, TokenId, Span) -> Acted<(), E>,
) -> Halt<E> {
    drive(stack, actions, &mut Spoon { morsel, shift })
}

/// Runs the driver on `morsel` for the syntax alone.
pub(super) fn feed_silently(
    stack: &mut Stack,
    tables: &'static ParseTables,
    morsel: &mut Morsel,
) -> Halt<()> {
    morsel.value = Value::Real;
    feed(stack, &mut Silent(tables), morsel, |_, _, _| Ok(()))
}

struct Spoon<'m, F> {
    morsel: &'m mut Morsel,
    shift: F,
}

impl<A: Actions<E>, E, F: FnMut(&mut A, TokenId, Span) -> Acted<(), E>> Source<A, E>
    for Spoon<'_, F>
{
    #[inline(always)]
    fn classify(&mut self, actions: &mut A, _: &Trial<'_>) -> TokenId {
        self.morsel.token.filter(|_| !self.morsel.is_shifted).unwrap_or(actions.tables().no_token())
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.morsel.span
    }

    #[inline(always)]
    fn shift(&mut self, actions: &mut A, token: TokenId) -> Acted<(), E> {
        self.morsel.is_shifted = true;
        match self.morsel.value {
            Value::Real => (self.shift)(actions, token, self.morsel.span),
            Value::Missing => {
                actions.push_missing(token);
                Ok(())
            }
        }
    }
}

struct Silent(&'static ParseTables);

impl Actions<()> for Silent {
    fn tables(&self) -> &'static ParseTables {
        self.0
    }

    fn reduce(&mut self, production: ProductionId, _: Spans<'_>) -> Acted<Shape, ()> {
        Ok(self.0.shape(production))
    }
}
