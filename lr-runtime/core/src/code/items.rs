//! The user's own tokens as the input of generated code.

use super::input::Input;
use crate::data::error::{ErrorKind, ParseError};
use crate::data::tables::TokenId;
use crate::data::{Span, out_of_step};
use crate::driver::actions::{Acted, TokenActions};
use crate::driver::errors::{instead_of_token, rejection};
use crate::stack::Stack;

/// Stands for a token that has not been read.
pub const UNREAD: u32 = u32::MAX;

pub struct Items<I, Tok, L> {
    items: I,
    id: u32,
    pub span: Span,
    current: Option<Result<Tok, L>>,
}

impl<I: Iterator<Item = (Result<Tok, L>, Span)>, Tok, L> Items<I, Tok, L> {
    #[inline(always)]
    pub fn new(items: I) -> Self {
        Self { items, id: UNREAD, span: Span::default(), current: None }
    }

    /// The next token, or "no token".
    #[inline(always)]
    pub fn peek<E>(&mut self, actions: &mut impl TokenActions<Tok, E>) -> u32 {
        if self.id == UNREAD {
            self.id = self.read(actions).0;
        }
        self.id
    }

    #[inline]
    fn read<E>(&mut self, actions: &mut impl TokenActions<Tok, E>) -> TokenId {
        let Some((item, span)) = self.items.next() else {
            self.span.start = self.span.end;
            return TokenId::END;
        };
        self.span = span;
        let id =
            self.current.insert(item).as_ref().ok().and_then(|it| actions.identify(it, |_| true));
        id.unwrap_or(actions.tables().no_token())
    }

    /// Passes the token that was peeked at.
    #[inline(always)]
    pub fn take(&mut self) -> Tok {
        self.id = UNREAD;
        self.current.take().and_then(Result::ok).unwrap_or_else(|| out_of_step())
    }
}

impl<A, I, Tok, E, L> Input<A, E> for Items<I, Tok, L>
where
    A: TokenActions<Tok, E>,
    I: Iterator<Item = (Result<Tok, L>, Span)>,
{
    type LexerError = L;

    fn next_token(&mut self, actions: &mut A) -> TokenId {
        TokenId(self.peek(actions))
    }

    fn span(&self) -> Span {
        self.span
    }

    fn push_value(&mut self, actions: &mut A, token: TokenId) -> Acted<(), E> {
        actions.shift(token, self.take(), self.span)
    }

    fn rejection(&mut self, actions: &mut A, stack: &Stack) -> ParseError<E, L> {
        let (token, tables) = (TokenId(self.peek(actions)), actions.tables());
        let parser = stack.trial(tables);
        let expected = parser.expected();
        match self.current.take() {
            Some(Err(error)) => {
                instead_of_token(ErrorKind::Lexer(error), self.span, &parser, &expected)
            }
            _ => rejection(
                Some(token).filter(|&it| it != tables.no_token()),
                self.span,
                &parser,
                &expected,
            ),
        }
    }
}
