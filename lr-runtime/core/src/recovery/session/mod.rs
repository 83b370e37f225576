//! One parse with recovery, from its first token to its last.

mod ahead;
mod error_symbol;
mod errors;
mod repair;
mod searching;

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::convert::Infallible;

use super::budget::RecoveryBudget;
use super::input::{Input, Peeked, PendingToken, Place, Value};
use super::likelihood::CONTEXT;
use super::repair::Repair;
use crate::data::Span;
use crate::data::error::{ErrorKind, ParseError};
use crate::data::tables::{ParseTables, RecoveryTables, TokenId};
use crate::driver::actions::Dropped;
use crate::driver::{ForkError, Halt};
use crate::stack::{NOT_STARTED, Stack};
use errors::Errors;

/// The parse is over, accepted or not.
struct Finished;

struct Session<'a, E, L> {
    input: &'a mut dyn Input<E, L>,
    /// Empty where the parser does not see it.
    text: &'a str,
    tables: &'static ParseTables,
    recovery: &'static RecoveryTables,
    stack: Stack,
    errors: Errors<E, L>,
    has_reports: bool,
    /// Whether checking the syntax ahead of the actions is allowed, and could find an error.
    runs_ahead: bool,
    /// The last tokens that were shifted.
    history: VecDeque<(TokenId, Span)>,
    /// The result of the next search, if that is known.
    planned: Option<Repair>,
    /// Whether the values are still in step with the stack. Actions run only while they are.
    has_value: bool,
    /// If so, they run all the same.
    builds_tree: bool,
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
    text: &str,
    stack: Stack,
) -> (Vec<ParseError<E, L>>, bool) {
    let (tables, recovery) = input.tables();
    let previous = input.origin();
    let has_reports = input.reports().map(|reports| reports.0 = Some(Vec::new())).is_some();
    let mut session = Session {
        builds_tree: input.builds_tree(),
        input,
        text,
        tables,
        recovery,
        stack,
        errors: Errors::new(),
        has_reports,
        runs_ahead: recovery.may_run_ahead,
        history: VecDeque::new(),
        planned: None,
        has_value: true,
        is_accepted: false,
        previous,
        last_error: None,
        quiet_for: 0,
        last_places: Vec::new(),
        budget: RecoveryBudget::new(),
    };
    let Err(Finished) = session.run();
    if session.builds_tree && !session.is_accepted {
        session.drop_rest();
    }
    for &ambiguity in session.stack.ambiguities().iter().filter(|_| session.is_accepted) {
        session.errors.add(ForkError::Ambiguous(ambiguity).into_error(0));
    }
    (session.errors.listed, session.is_accepted && session.has_value)
}

impl<E, L> Session<'_, E, L> {
    fn run(&mut self) -> Result<Infallible, Finished> {
        self.feed(None, Span::default(), Value::Real)?;
        loop {
            if !self.repair_ahead()? {
                let current = self.shift_many(usize::MAX)?;
                self.mend(current)?;
            }
        }
    }

    /// A tree has leaves for what comes after recovery gave up, too.
    fn drop_rest(&mut self) {
        self.input.note_dropped(Dropped::Fork);
        self.stack = Stack::new(self.stack.start(), 0);
        loop {
            let current = self.current();
            if current.token == Some(TokenId::END) {
                break;
            }
            self.input.note_dropped(current.dropped());
            self.consume(current.next);
        }
    }

    /// Shifts `count` tokens, or as many as the parser takes, and gives the next.
    fn shift_many(&mut self, mut count: usize) -> Result<Peeked, Finished> {
        loop {
            let current = self.current();
            if count == 0 || !self.can_take(current) {
                return Ok(current);
            }
            self.shift(current)?;
            count -= 1;
        }
    }

    fn current(&mut self) -> Peeked {
        loop {
            let current = self.input.current(&self.stack.trial(self.tables), self.has_value);
            self.collect_reports(Errors::add_lexical);
            match current {
                Ok(current) => return current,
                Err(failure) => {
                    self.has_value = false;
                    self.errors.add_lexical(failure.into_error());
                }
            }
        }
    }

    #[inline]
    fn collect_reports(&mut self, add: fn(&mut Errors<E, L>, ParseError<E, L>)) {
        if self.has_reports
            && let Some(reports) = self.input.reports().and_then(|it| it.0.as_mut())
        {
            reports.drain(..).for_each(|failure| add(&mut self.errors, failure.into_error()));
        }
    }

    fn consume(&mut self, next: Place) {
        self.input.consume(next);
        self.budget.earn_for_token();
    }

    /// Moves past the current token, which is not shifted.
    fn drop_token(&mut self, current: Peeked) {
        self.input.note_dropped(current.dropped());
        self.consume(current.past);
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
        if let Some(token) = current.token {
            self.input.note_taken(token, Some(current.span));
            self.remember(token, current.span);
        }
        self.quiet_for = self.quiet_for.saturating_sub(1);
        Ok(())
    }

    fn remember(&mut self, token: TokenId, span: Span) {
        if self.history.len() == CONTEXT {
            self.history.pop_front();
        }
        self.history.push_back((token, span));
    }

    /// Shifts a token that is not in the input.
    fn insert(&mut self, token: TokenId) -> Result<(), Finished> {
        self.input.note_taken(token, None);
        self.remember(token, Span::empty_at(self.previous.end));
        self.feed(Some(token), self.no_span(), Value::Missing)
    }

    /// For a token with no text. Like an empty symbol, it widens no span.
    fn no_span(&self) -> Span {
        Span { start: NOT_STARTED, end: self.previous.end }
    }

    fn feed(&mut self, token: Option<TokenId>, span: Span, value: Value) -> Result<(), Finished> {
        self.drive(&mut PendingToken::new(token, span, value))
    }

    /// Leaves one reading, since only a plain stack can lose symbols.
    fn keep_reading(&mut self, reading: usize) -> Result<(), Finished> {
        // After an ambiguous reading the stack forks again, to hold back the actions.
        while self.stack.is_forked() {
            self.drive(&mut PendingToken::keeping(reading, self.no_span()))?;
        }
        Ok(())
    }

    fn drive(&mut self, pending: &mut PendingToken) -> Result<(), Finished> {
        let span = pending.span;
        if self.has_value || self.builds_tree {
            let halt = self.input.feed(&mut self.stack, pending);
            self.has_value &= self.stack.ambiguities().is_empty();
            self.collect_reports(Errors::add);
            match halt {
                Halt::Failed(failure) => {
                    self.has_value = false;
                    let add = if pending.has_failed { Errors::add_lexical } else { Errors::add };
                    add(&mut self.errors, failure.into_error());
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
            Halt::InFork(error) => match **error {
                ForkError::Ambiguous(_) => self.is_accepted = true,
                ForkError::TooAmbiguous(_) => {
                    self.errors.add(ParseError::new(ErrorKind::TooAmbiguous, span))
                }
                error => self.errors.add(error.into_error(self.stack.max_depth())),
            },
            Halt::TooDeep => self
                .errors
                .add(ParseError::new(ErrorKind::TooDeep { limit: self.stack.max_depth() }, span)),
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
        if self.errors.is_full() && !self.has_value && !self.builds_tree {
            self.report(current);
            return Err(Finished);
        }
        // Each error in a fork costs a copy of it, so only those that are listed may.
        if self.errors.is_full() {
            self.keep_reading(0)?;
        }
        let cut = self.error_alternative(is_stuck);
        // Unreported errors do not count toward the cap, so they end with the credit.
        if cut.is_none() || self.quiet_for == 0 || !self.budget.has_credit() {
            self.report(current);
        }
        match cut {
            Some(cut) if is_stuck || !self.plan_small_repair(cut) => {
                self.take_error_alternative(cut, current)
            }
            _ => self.repair(current, is_stuck),
        }
    }

    fn report(&mut self, current: Peeked) {
        let place = self.input.place();
        self.errors.add_syntax_error(|| self.input.error(place, current, &self.stack));
    }

    /// Gives the start of the first symbol dropped.
    fn drop_symbols(&mut self, count: usize) -> Option<usize> {
        let mut start = None;
        self.input.note_dropped(Dropped::Symbols(count));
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
