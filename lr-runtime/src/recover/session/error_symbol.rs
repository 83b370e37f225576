//! Recovery through an `error` alternative, as in yacc.

use super::{Over, Session};
use crate::Span;
use crate::recover::input::{Peeked, Value};
use crate::recover::race::{HORIZON, TOKENS_TO_RESUME};
use crate::tables::{Action, TokenId};

impl<E, L> Session<'_, E, L> {
    /// How many symbols to drop so that `error` can be shifted, if some token ahead can follow it.
    pub(super) fn depth_of_error_alternative(&mut self) -> Option<usize> {
        let takes_error = |&count: &usize| match self.stack.trial_without(self.tables, count) {
            parser if count == 0 => parser.can_take(TokenId::ERROR),
            parser => matches!(parser.first_action(TokenId::ERROR), Action::Shift(_)),
        };
        let count = (0..=self.stack.cursor.depth).find(takes_error)?;
        let mut parser = self.stack.trial_without(self.tables, count);
        let mut place = self.input.place();
        parser.take(TokenId::ERROR, &mut 0);
        for _ in 0..HORIZON {
            let peeked = self.input.peek(place, &parser);
            match peeked.token {
                Some(token) if parser.can_take(token) => break,
                Some(TokenId::END) => return None,
                _ => place = peeked.next,
            }
        }
        Some(count)
    }

    /// The `error` symbol spans all that it stands for, so tokens are dropped before it is shifted.
    pub(super) fn take_error_alternative(
        &mut self,
        dropped: usize,
        current: Peeked,
    ) -> Result<(), Over> {
        let start = self.drop_symbols(dropped).unwrap_or(current.span.start);
        let mut end = self.previous.end;
        loop {
            let mut parser = self.stack.trial(self.tables);
            parser.take(TokenId::ERROR, &mut 0);
            let next = self.input.peek(self.input.place(), &parser);
            let is_stuck = self.last_resumed == Some((next.next, next.token));
            match next.token {
                Some(token) if parser.can_take(token) && !is_stuck => {
                    self.last_resumed = Some((next.next, next.token));
                    break;
                }
                Some(TokenId::END) => return Err(Over),
                _ => {
                    let current = self.current()?;
                    end = current.span.end;
                    self.input.consume(current);
                }
            }
        }
        self.quiet_for = TOKENS_TO_RESUME;
        self.feed(Some(TokenId::ERROR), Span { start: start.min(end), end }, Value::Missing)
    }
}
