//! The user's own tokens as the input of recovery.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::iter::Fuse;
use core::marker::PhantomData;

use super::input::{Change, Input, Peeked, PendingToken, Place, Upcoming};
use crate::data::Span;
use crate::data::error::{Edit, ErrorKind, Failure, ParseError};
use crate::data::tables::{ParseTables, RecoveryTables, TokenId};
use crate::driver::Halt;
use crate::driver::actions::TokenActions;
use crate::driver::errors::{instead_of_token, rejection};
use crate::driver::reports::{ErrorLog, Reports};
use crate::driver::tokens::identify;
use crate::stack::Stack;
use crate::stack::Trial;

pub(crate) struct TokenInput<'a, A, I, Tok, E, L> {
    actions: &'a mut A,
    items: Fuse<I>,
    /// The current item and those looked at beyond it. One is empty once its content is taken.
    ahead: VecDeque<(Option<Result<Tok, L>>, Span)>,
    consumed: usize,
    last_end: usize,
    error: PhantomData<E>,
}

impl<'a, A, I: Iterator, Tok, E, L> TokenInput<'a, A, I, Tok, E, L> {
    pub(crate) fn new(actions: &'a mut A, items: I) -> Self {
        let error = PhantomData;
        Self {
            actions,
            items: items.fuse(),
            ahead: VecDeque::new(),
            consumed: 0,
            last_end: 0,
            error,
        }
    }
}

impl<A, I, Tok, E, L> Upcoming for TokenInput<'_, A, I, Tok, E, L>
where
    A: TokenActions<Tok, E>,
    I: Iterator<Item = (Result<Tok, L>, Span)>,
{
    fn peek(&mut self, place: Place, parser: &Trial<'_>) -> Peeked {
        let index = place.offset - self.consumed;
        while self.ahead.len() <= index {
            let Some((item, span)) = self.items.next() else {
                let span = Span::empty_at(self.last_end);
                return Peeked {
                    token: Some(TokenId::END),
                    span,
                    start: place,
                    next: place,
                    past: place,
                    is_layout: false,
                    effort: 1,
                };
            };
            self.last_end = span.end;
            self.ahead.push_back((Some(item), span));
        }
        let (item, span) = &self.ahead[index];
        let token =
            if let Some(Ok(token)) = item { identify(self.actions, token, parser) } else { None };
        let next = Place { offset: place.offset + 1, ..place };
        Peeked { token, span: *span, start: place, next, past: next, is_layout: false, effort: 1 }
    }
}

impl<A, I, Tok, E, L> Input<E, L> for TokenInput<'_, A, I, Tok, E, L>
where
    A: TokenActions<Tok, E>,
    I: Iterator<Item = (Result<Tok, L>, Span)>,
{
    fn tables(&self) -> (&'static ParseTables, &'static RecoveryTables) {
        (self.actions.unfolded_tables(), self.actions.recovery_tables())
    }

    fn origin(&self) -> Span {
        Span::default()
    }

    fn place(&self) -> Place {
        Place { offset: self.consumed, ..Place::default() }
    }

    fn current(&mut self, parser: &Trial<'_>, _: bool) -> Result<Peeked, Box<Failure<E>>> {
        Ok(self.peek(self.place(), parser))
    }

    fn consume(&mut self, _: Place) {
        self.consumed += usize::from(self.ahead.pop_front().is_some());
    }

    fn error(&mut self, _: Place, current: Peeked, stack: &Stack) -> ParseError<E, L> {
        let parser = &stack.trial(self.actions.unfolded_tables());
        let expected = parser.expected();
        match self.ahead.front_mut().and_then(|(item, _)| item.take_if(|item| item.is_err())) {
            Some(Err(error)) => {
                instead_of_token(ErrorKind::Lexer(error), current.span, parser, &expected)
            }
            _ => rejection(current.token, current.span, parser, &expected),
        }
    }

    fn reports(&mut self) -> Option<&mut Reports<E>> {
        self.actions.reports()
    }

    fn error_log(&mut self) -> Option<&mut ErrorLog> {
        self.actions.error_log()
    }

    fn feed(&mut self, stack: &mut Stack, pending: &mut PendingToken) -> Halt<E> {
        let ahead = &mut self.ahead;
        pending.feed(stack, self.actions, |actions, id, span| {
            match ahead.front_mut().and_then(|(item, _)| item.take()) {
                Some(Ok(token)) => actions.shift(id, token, span),
                _ => Ok(()),
            }
        })
    }

    fn discard(&mut self, values: u32) {
        self.actions.discard(values);
    }

    /// The lexer is unknown, so only words are kept apart from their neighbours.
    fn edit(&mut self, change: &Change, next: Peeked, _: &Trial<'_>) -> Option<Edit> {
        let (previous, span, tokens) = (change.previous, change.span(), &change.inserted);
        let (tables, recovery) = self.tables();
        let spellings = tokens.iter().map(|token| recovery.spellings[token.index()]);
        let mut text = Vec::from_iter(spellings.filter(|it| !it.is_empty())).join(" ");
        let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
        if text.starts_with(is_in_word) && span.start > 0 && previous.end == span.start {
            text.insert(0, ' ');
        }
        if text.ends_with(is_in_word)
            && next.span.start == span.end
            && next.token != Some(TokenId::END)
        {
            text.push(' ');
        }
        Some(Edit::new(tables, span, text, tokens, None))
    }
}
