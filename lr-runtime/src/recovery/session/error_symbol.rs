//! Recovery through an `error` alternative, as in yacc.

use alloc::collections::BTreeMap;

use super::{Finished, Session};
use crate::data::Span;
use crate::data::tables::{Action, ParseTables, TokenId};
use crate::recovery::input::{Peeked, Place, Upcoming, Value};
use crate::recovery::simulator::{Configuration, TOKENS_TO_RESUME};
use crate::stack::Stack;

/// What an `error` symbol would stand for.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    /// From the top of the stack.
    symbols: usize,
    /// From the input.
    tokens: usize,
}

impl Cut {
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

/// How many symbols must go before an `error` symbol can be shifted.
pub(super) fn symbols_above_error(tables: &'static ParseTables, stack: &Stack) -> Option<usize> {
    let takes_error = |&count: &usize| match stack.trial_without(tables, count) {
        parser if count == 0 => parser.can_take(TokenId::ERROR),
        parser => matches!(parser.first_action(TokenId::ERROR), Action::Shift(_)),
    };
    (0..=stack.cursor().depth).find(takes_error)
}

impl<E, L> Session<'_, E, L> {
    /// The cut for the innermost `error` alternative, unless nothing ahead can follow it.
    pub(super) fn error_alternative(&mut self, is_stuck: bool) -> Option<Cut> {
        let symbols = symbols_above_error(self.tables, &self.stack)?;
        Some(Cut { symbols, tokens: self.tokens_to_skip(symbols, usize::from(is_stuck))? })
    }

    fn tokens_to_skip(&mut self, symbols: usize, fewest: usize) -> Option<usize> {
        let mut parser = self.stack.trial_without(self.tables, symbols);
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
