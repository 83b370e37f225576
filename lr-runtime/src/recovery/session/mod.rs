//! One parse with recovery, from its first token to its last.

mod error_symbol;
mod repair;

use alloc::vec::Vec;
use core::convert::Infallible;

use super::budget::RecoveryBudget;
use super::input::{Input, Peeked, PendingToken, Place, Value};
use crate::data::Span;
use crate::data::error::{ErrorKind, ParseError};
use crate::data::tables::{ParseTables, RecoveryTables, TokenId};
use crate::driver::Halt;
use crate::stack::{NOT_STARTED, Stack};

const MAX_ERRORS: usize = 100;

/// The parse is over, accepted or not.
struct Finished;

struct Session<'a, E, L> {
    input: &'a mut dyn Input<E, L>,
    tables: &'static ParseTables,
    recovery: &'static RecoveryTables,
    stack: Stack,
    errors: Vec<ParseError<E, L>>,
    /// Whether the values are still in step with the stack. Actions run only while they are.
    has_value: bool,
    is_accepted: bool,
    /// The last real token that was shifted, or the text that an `error` symbol took.
    previous: Span,
    /// A guard can change its mind between a look ahead and the parse, so an error can come back.
    last_error: Option<Place>,
    /// As in yacc, errors go unreported until a few tokens have followed an `error` symbol.
    quiet_for: usize,
    /// Once a look ahead has reached the end in vain: where each token last stands.
    last_places: Vec<(TokenId, Place)>,
    budget: RecoveryBudget,
}

/// Gives the errors, and whether the entry point's value is there to be taken.
#[allow(private_bounds, reason = "the inputs are this module's own")]
pub(crate) fn recover<E, L>(
    input: &mut impl Input<E, L>,
    stack: Stack,
) -> (Vec<ParseError<E, L>>, bool) {
    let (tables, recovery) = input.tables();
    let previous = input.origin();
    let mut session = Session {
        input,
        tables,
        recovery,
        stack,
        errors: Vec::new(),
        has_value: true,
        is_accepted: false,
        previous,
        last_error: None,
        quiet_for: 0,
        last_places: Vec::new(),
        budget: RecoveryBudget::new(),
    };
    let Err(Finished) = session.run();
    (session.errors, session.is_accepted && session.has_value)
}

impl<E, L> Session<'_, E, L> {
    fn run(&mut self) -> Result<Infallible, Finished> {
        self.feed(None, Span::default(), Value::Real)?;
        loop {
            let current = self.current()?;
            if self.can_take(current) { self.shift(current) } else { self.mend(current) }?;
        }
    }

    fn report(&mut self, error: ParseError<E, L>) -> Result<(), Finished> {
        self.errors.push(error);
        if self.errors.len() < MAX_ERRORS { Ok(()) } else { Err(Finished) }
    }

    fn current(&mut self) -> Result<Peeked, Finished> {
        loop {
            match self.input.current(&self.stack.trial(self.tables), self.has_value) {
                Ok(current) => return Ok(current),
                Err(failure) => {
                    self.has_value = false;
                    self.report(failure.into_error())?;
                }
            }
        }
    }

    fn consume(&mut self, next: Place) {
        self.input.consume(next);
        self.budget.earn_for_token();
    }

    fn can_take(&self, current: Peeked) -> bool {
        current.token.is_some_and(|token| self.stack.trial(self.tables).can_take(token))
    }

    fn shift(&mut self, current: Peeked) -> Result<(), Finished> {
        if current.is_layout {
            self.feed(current.token, self.no_span(), Value::Real)?;
        } else {
            self.stack.start_at(current.span.start);
            self.feed(current.token, current.span, Value::Real)?;
            self.previous = current.span;
        }
        self.consume(current.next);
        current
            .token
            .into_iter()
            .for_each(|token| self.input.note_taken(token, Some(current.span)));
        self.quiet_for = self.quiet_for.saturating_sub(1);
        Ok(())
    }

    /// Shifts a token that is not in the input.
    fn insert(&mut self, token: TokenId) -> Result<(), Finished> {
        self.input.note_taken(token, None);
        self.feed(Some(token), self.no_span(), Value::Missing)
    }

    /// For a token with no text. Like an empty symbol, it widens no span.
    fn no_span(&self) -> Span {
        Span { start: NOT_STARTED, end: self.previous.end }
    }

    fn feed(&mut self, token: Option<TokenId>, span: Span, value: Value) -> Result<(), Finished> {
        let pending = &mut PendingToken { token, span, value };
        if self.has_value {
            match self.input.feed(&mut self.stack, pending) {
                Halt::Failed(failure) => {
                    self.has_value = false;
                    self.report(failure.into_error())?;
                }
                halt => return self.after(&halt, span),
            }
        }
        let halt = pending.feed_silently(&mut self.stack, self.tables);
        self.after(&halt, span)
    }

    fn after<F>(&mut self, halt: &Halt<F>, mut span: Span) -> Result<(), Finished> {
        span.start = span.start.min(span.end);
        match halt {
            Halt::Starved => return Ok(()),
            Halt::Accepted => self.is_accepted = true,
            Halt::TooDeep => self
                .errors
                .push(ParseError::new(ErrorKind::TooDeep { limit: self.stack.max_depth() }, span)),
            // Reductions that never end: the states are good, and no token will be taken.
            Halt::Rejected(_) | Halt::Failed(_) => {
                self.has_value = false;
                return Ok(());
            }
        }
        Err(Finished)
    }

    /// Deals with a current token that cannot be taken.
    fn mend(&mut self, current: Peeked) -> Result<(), Finished> {
        let place = Some(self.input.place());
        // A second error at one place drops the token there, so that recovery always moves on.
        let is_stuck = core::mem::replace(&mut self.last_error, place) == place;
        if is_stuck && current.token == Some(TokenId::END) {
            return Err(Finished);
        }
        let cut = self.error_alternative(is_stuck);
        let index = self.errors.len();
        // Unreported errors do not count toward the cap, so they end with the credit.
        if cut.is_none() || self.quiet_for == 0 || !self.budget.has_credit() {
            let error = self.input.error(current, &self.stack.trial(self.tables));
            self.report(error)?;
        }
        match cut {
            Some(cut) => self.take_error_alternative(cut, current),
            None => self.repair(index, current, is_stuck),
        }
    }

    /// Gives the start of the first symbol dropped.
    fn drop_symbols(&mut self, count: usize) -> Option<usize> {
        let mut start = None;
        for _ in 0..count {
            if let Some(values) =
                self.recovery.values_of(self.stack.cursor().top).filter(|_| self.has_value)
            {
                self.input.discard(values);
            }
            start = self.stack.pop().or(start);
        }
        start
    }
}
