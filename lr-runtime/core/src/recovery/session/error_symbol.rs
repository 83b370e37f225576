//! Recovery through an `error` alternative, as in yacc.

use alloc::borrow::Cow;
use alloc::collections::BTreeMap;

use super::{Finished, Session};
use crate::data::Span;
use crate::data::tables::{ParseTables, TokenId};
use crate::recovery::input::{Peeked, PendingToken, Place, Upcoming, Value};
use crate::recovery::simulator::{Configuration, TOKENS_TO_RESUME};
use crate::stack::Stack;

/// What an `error` symbol would stand for.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    /// The one to keep, where the stack is forked.
    reading: usize,
    /// From the top of the stack.
    symbols: usize,
    /// From the input.
    tokens: usize,
}

impl Cut {
    /// The stack that the cut is made in.
    pub(super) fn stack<'s>(
        self,
        tables: &'static ParseTables,
        stack: &'s Stack,
    ) -> Cow<'s, Stack> {
        plain(tables, stack, self.reading)
    }

    /// The parser and the input after the cut.
    pub(super) fn made<'s>(
        self,
        input: &mut (impl Upcoming + ?Sized),
        tables: &'static ParseTables,
        stack: &'s Stack,
        mut place: Place,
    ) -> Configuration<'s> {
        let mut parser = stack.trial_without(tables, self.symbols);
        parser.take(TokenId::ERROR, &mut 0);
        for _ in 0..self.tokens {
            place = input.peek(place, &parser).next;
        }
        Configuration { place, parser }
    }
}

/// How many readings are searched for an `error` alternative.
const MAX_READINGS: usize = 4;

/// The stack with one reading left.
fn plain<'s>(tables: &'static ParseTables, stack: &'s Stack, reading: usize) -> Cow<'s, Stack> {
    let mut plain = Cow::Borrowed(stack);
    if stack.is_forked() {
        PendingToken::keeping(reading, Span::default()).feed_silently(plain.to_mut(), tables);
    }
    plain
}

/// The reading in which the fewest symbols must go before an `error` symbol can be shifted.
pub(super) fn nearest_cut(tables: &'static ParseTables, stack: &Stack) -> Option<Cut> {
    let cut_in = |reading| {
        let stack = plain(tables, stack, reading);
        let takes_error = |&count: &usize| match stack.trial_without(tables, count) {
            parser if count == 0 => parser.can_take(TokenId::ERROR),
            parser => parser.shifts_at_once(TokenId::ERROR),
        };
        Some(Cut { reading, symbols: (0..=stack.cursor().depth).find(takes_error)?, tokens: 0 })
    };
    (0..stack.readings().count().clamp(1, MAX_READINGS))
        .filter_map(cut_in)
        .min_by_key(|it| it.symbols)
}

impl<E, L> Session<'_, E, L> {
    /// The cut for the innermost `error` alternative, unless nothing ahead can follow it.
    pub(super) fn error_alternative(&mut self, is_stuck: bool) -> Option<Cut> {
        let cut = nearest_cut(self.tables, &self.stack)?;
        Some(Cut { tokens: self.tokens_to_skip(cut, usize::from(is_stuck))?, ..cut })
    }

    fn tokens_to_skip(&mut self, cut: Cut, fewest: usize) -> Option<usize> {
        let stack = cut.stack(self.tables, &self.stack);
        let mut parser = stack.trial_without(self.tables, cut.symbols);
        parser.take(TokenId::ERROR, &mut 0);
        let mut place = self.input.place();
        // A look that succeeds is paid for by the tokens that it skips. One that fails is not repeated.
        let mut ahead = self.last_places.iter().filter(|&&(_, last)| last.offset >= place.offset);
        if !self.last_places.is_empty() && !ahead.any(|&(token, _)| parser.can_take(token)) {
            return None;
        }
        // Refusing a token can take as many reductions as the stack is deep, so each is tried once.
        let mut refused = BTreeMap::new();
        for count in 0.. {
            let peeked = self.input.peek(place, &parser);
            if let Some(token) = peeked.token.filter(|_| count >= fewest)
                && refused.insert(token, place).is_none()
                && parser.can_take(token)
            {
                return Some(count);
            }
            if peeked.token == Some(TokenId::END) {
                break;
            }
            place = peeked.next;
        }
        self.last_places = refused.into_iter().collect();
        None
    }

    /// The `error` symbol spans all that it stands for, so tokens are dropped before it is shifted.
    pub(super) fn take_error_alternative(
        &mut self,
        cut: Cut,
        current: Peeked,
    ) -> Result<(), Finished> {
        self.keep_reading(cut.reading)?;
        self.budget.charge_credit(self.stack.cursor().depth);
        let start = self.drop_symbols(cut.symbols).unwrap_or(current.span.start);
        let end = self.skip_tokens(cut.tokens).unwrap_or(self.previous.end);
        self.log_error(if start < end { end } else { self.previous.end });
        self.quiet_for = TOKENS_TO_RESUME;
        if start >= end {
            return self.insert(TokenId::ERROR);
        }
        self.previous = Span { start, end };
        self.stack.start_at(start);
        self.feed(Some(TokenId::ERROR), self.previous, Value::Missing)
    }

    /// Gives the end of the last. Contextual tokens are read as they were when they were counted.
    fn skip_tokens(&mut self, count: usize) -> Option<usize> {
        let mut end = None;
        let mut parser = self.stack.trial(self.tables);
        parser.take(TokenId::ERROR, &mut 0);
        let mut left = count;
        while left > 0 {
            match self.input.current(&parser, self.has_value) {
                Ok(skipped) => {
                    self.input.note_dropped(skipped.dropped());
                    self.input.consume(skipped.next);
                    self.budget.earn_for_token();
                    (left, end) =
                        (left - 1, if skipped.is_layout { end } else { Some(skipped.span.end) });
                }
                Err(failure) => {
                    self.has_value = false;
                    self.errors.add(failure.into_error());
                }
            }
        }
        end
    }

    /// Lets actions find the error of the `error` symbol that ends at `end`.
    fn log_error(&mut self, end: usize) {
        let index = self.errors.blamed();
        if let Some(log) = self.input.error_log()
            && log.0.last().is_none_or(|(_, info)| info.index() != index)
        {
            log.0.push((end, self.errors.listed[index].info(index)));
        }
    }
}
