//! What recovery needs from text and from tokens alike.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::data::Span;
use crate::data::error::{Edit, Failure, ParseError};
use crate::data::tables::{ParseTables, ProductionId, RecoveryTables, Shape, TokenId};
use crate::driver::actions::{Acted, Actions, Dropped, Held, Reading};
use crate::driver::reports::{ErrorLog, Reports};
use crate::driver::{Halt, feed, winner};
use crate::stack::Trial;
use crate::stack::{Spans, Stack};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    /// In bytes in text, and in items in tokens.
    pub(super) offset: usize,
    pub(super) setting: SettingId,
}

/// Stands for what the lexer remembers at a place.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SettingId(pub(super) u32);

#[derive(Clone, Copy)]
pub(crate) struct Peeked {
    /// None for what is no token of the grammar.
    pub(super) token: Option<TokenId>,
    pub(super) span: Span,
    /// Where the input stands while this is the current token.
    pub(super) start: Place,
    pub(super) next: Place,
    /// Where the input goes on if it is deleted.
    pub(super) past: Place,
    /// Whether the lexer made it of indentation or a line end.
    pub(super) is_layout: bool,
    /// The steps that finding it took.
    pub(super) effort: usize,
}

impl Peeked {
    pub(super) fn dropped(self) -> Dropped {
        Dropped::Token(self.token.unwrap_or(TokenId::ERROR), self.span)
    }
}

/// Looking ahead, which runs no action.
pub(super) trait Upcoming {
    fn peek(&mut self, place: Place, parser: &Trial<'_>) -> Peeked;

    /// What `place` becomes once `token` is inserted there.
    fn after_inserting(&mut self, place: Place, _token: TokenId) -> Place {
        place
    }

    fn is_layout(&self, _token: TokenId) -> bool {
        false
    }
}

/// What to push when a token is shifted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Value {
    /// That of the current token of the input.
    Real,
    /// The token's `#[missing]` value, if it carries one.
    Missing,
}

/// The next token for the driver, which the parser is known to take.
pub(super) struct PendingToken {
    /// None once it is shifted, or where only the certain reductions are to be done.
    pub(super) token: Option<TokenId>,
    pub(super) span: Span,
    pub(super) value: Value,
    /// Set if it is the token's own action that fails.
    pub(super) has_failed: bool,
    /// The reading to keep first, where the stack is forked.
    pub(super) reading: Option<usize>,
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

    /// Moves past the current token, to one of its two next places. Other places can then only be
    /// compared.
    fn consume(&mut self, next: Place);

    /// Notes a token that the parser took, with its span unless it was inserted.
    fn note_taken(&mut self, _token: TokenId, _span: Option<Span>) {}

    /// The error for what stands at `place`, which the parser cannot take. Only text has errors at
    /// other places than the current one.
    fn error(&mut self, place: Place, found: Peeked, stack: &Stack) -> ParseError<E, L>;

    fn reports(&mut self) -> Option<&mut Reports<E>>;

    fn error_log(&mut self) -> Option<&mut ErrorLog>;

    fn builds_tree(&self) -> bool {
        false
    }

    fn note_dropped(&mut self, _dropped: Dropped) {}

    /// Runs the driver with the grammar's actions.
    fn feed(&mut self, stack: &mut Stack, pending: &mut PendingToken) -> Halt<E>;

    /// Drops the top value of a stack of values.
    fn discard(&mut self, values: u32);

    /// An edit that makes `change` to the text, if there is one. `parser` has taken the inserted
    /// tokens, and `next` comes after them.
    fn edit(&mut self, change: &Change, next: Peeked, parser: &Trial<'_>) -> Option<Edit>;
}

/// What recovery did between two tokens that it shifted.
pub(super) struct Change {
    pub(super) previous: Span,
    pub(super) deleted: Option<Span>,
    /// Where just one token was deleted.
    pub(super) deleted_token: Option<TokenId>,
    pub(super) deletes_layout: bool,
    pub(super) inserted: Vec<TokenId>,
}

impl Change {
    pub(super) fn after(previous: Span) -> Self {
        Self {
            previous,
            deleted: None,
            deleted_token: None,
            deletes_layout: false,
            inserted: Vec::new(),
        }
    }

    /// What to replace. An insertion goes right after the token before it.
    pub(super) fn span(&self) -> Span {
        self.deleted.unwrap_or(Span::empty_at(self.previous.end))
    }
}

impl PendingToken {
    pub(super) fn new(token: Option<TokenId>, span: Span, value: Value) -> Self {
        Self { token, span, value, has_failed: false, reading: None }
    }

    /// Ends a fork that the input has not decided.
    pub(super) fn keeping(reading: usize, span: Span) -> Self {
        Self { reading: Some(reading), ..Self::new(None, span, Value::Missing) }
    }

    /// Runs the driver, with `shift` to push a real token's value.
    #[inline(always)]
    pub(super) fn feed<A: Actions<E>, E>(
        &mut self,
        stack: &mut Stack,
        actions: &mut A,
        mut shift: impl FnMut(&mut A, TokenId, Span) -> Acted<(), E>,
    ) -> Halt<E> {
        if actions.tables().forks.is_some()
            && let Some(reading) = self.reading.take()
            && let Some(halt) = winner::run(stack, actions, reading, self.span)
        {
            return halt;
        }
        feed(
            stack,
            &mut Unfolded(actions),
            &mut self.token,
            self.span,
            |Unfolded(actions), token| match self.value {
                Value::Real => {
                    shift(actions, token, self.span).inspect_err(|_| self.has_failed = true)
                }
                Value::Missing => {
                    actions.push_missing(token);
                    Ok(())
                }
            },
        )
    }

    /// Runs the driver for the syntax alone.
    pub(super) fn feed_silently(
        &mut self,
        stack: &mut Stack,
        tables: &'static ParseTables,
    ) -> Halt<()> {
        self.feed(stack, &mut NoActions(tables), |_, _, _| Ok(()))
    }
}

struct Unfolded<'a, A>(&'a mut A);

impl<A: Actions<E>, E> Actions<E> for Unfolded<'_, A> {
    #[inline(always)]
    fn tables(&self) -> &'static ParseTables {
        self.0.unfolded_tables()
    }

    #[inline(always)]
    fn reduce(&mut self, production: ProductionId, spans: Spans<'_>) -> Acted<Shape, E> {
        self.0.reduce(production, spans)
    }

    fn reading(&self) -> Reading {
        self.0.reading()
    }

    fn set_holding(&mut self, is_holding: bool) {
        self.0.set_holding(is_holding);
    }

    fn release(&mut self, until: Held) -> Acted<(), E> {
        self.0.release(until)
    }
}

struct NoActions(&'static ParseTables);

impl Actions<()> for NoActions {
    fn tables(&self) -> &'static ParseTables {
        self.0
    }

    fn reduce(&mut self, production: ProductionId, _: Spans<'_>) -> Acted<Shape, ()> {
        Ok(self.0.shape(production))
    }

    fn reading(&self) -> Reading {
        Reading::First
    }
}
