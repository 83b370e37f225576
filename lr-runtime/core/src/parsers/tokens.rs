//! Parsing the tokens of the user's own lexer.

use core::fmt;
use core::marker::PhantomData;

use super::entry::Entry;
use super::push::{PushParser, SendPushParser};
use crate::data::error::{BoxError, ParseError};
use crate::driver::actions::TokenActions;
use crate::driver::token_item::{TokenItem, uniform};
use crate::driver::tokens::parse;
use crate::recovery::{Recovered, TokenInput, recover};

/// One `pub rule` of a grammar with `type Token`, ready to parse tokens of type `Tok` into a `T`.
///
/// `A` is a type that the macro generates and nobody needs to name.
///
/// ```
/// enum Tok {
///     Num(i64),
///     Plus,
/// }
///
/// lr_runtime::lr_grammar! {
///     grammar Sum;
///     type Token = Tok;
///     token "+" = Tok::Plus;
///     token Num: i64 = Tok::Num(n) => n;
///     pub rule sum: i64 { sum "+" Num => |a, b| a + b, Num }
/// }
///
/// let tokens = [(Tok::Num(1), 0..1), (Tok::Plus, 1..2), (Tok::Num(2), 2..3)];
/// assert_eq!(Sum::sum().parse_tokens(tokens).unwrap(), 3);
/// ```
#[must_use = "a parser does nothing until it is given tokens"]
pub struct TokenParser<A, Tok, T, E = BoxError> {
    entry: Entry<A, T>,
    marker: PhantomData<fn(Tok) -> E>,
}

#[doc(hidden)]
impl<A, T> Entry<A, T> {
    #[inline]
    pub fn for_tokens<Tok, E>(self) -> TokenParser<A, Tok, T, E> {
        TokenParser { entry: self, marker: PhantomData }
    }
}

impl<A: TokenActions<Tok, E>, Tok, T, E> TokenParser<A, Tok, T, E> {
    /// Limits the parser's stack to `symbols`, in place of 10,000.
    pub fn max_depth(mut self, symbols: usize) -> Self {
        self.entry.max_depth = symbols;
        self
    }

    /// Parses all of `tokens`. Each is asked for only after the reductions that need no lookahead,
    /// so an action can steer the lexer.
    ///
    /// # Errors
    ///
    /// Stops at the first wrong token, error of the lexer, failed action or overflow of the
    /// stack's limit.
    pub fn parse_tokens<I: TokenItem<Tok>>(
        self,
        tokens: impl IntoIterator<Item = I>,
    ) -> Result<T, ParseError<E, I::LexerError>> {
        let mut entry = self.entry;
        if A::HAS_CODE {
            entry.actions.run_code(entry.start, entry.max_depth, uniform(tokens))?;
        } else {
            parse(&mut entry.actions, entry.start, entry.max_depth, uniform(tokens))?;
        }
        Ok(entry.take_value())
    }

    /// Parses all of `tokens`, mending each error and going on. After an error, tokens are asked
    /// for well before they are parsed.
    pub fn recover_tokens<I: TokenItem<Tok>>(
        self,
        tokens: impl IntoIterator<Item = I>,
    ) -> Recovered<T, E, I::LexerError> {
        let (stack, mut entry) = (self.entry.new_stack(), self.entry);
        let (errors, has_value) =
            recover(&mut TokenInput::new(&mut entry.actions, uniform(tokens)), "", stack);
        Recovered { value: has_value.then(|| entry.take_value()), errors }
    }

    /// A parser that is fed one token at a time.
    pub fn push<'a>(self) -> PushParser<'a, Tok, T, E>
    where
        A: 'a,
        Tok: 'a,
        T: 'a,
        E: 'a,
    {
        PushParser::new(self.entry)
    }

    /// Like [`push`](Self::push), for a grammar whose parameters and values are all `Send`.
    pub fn push_send<'a>(self) -> SendPushParser<'a, Tok, T, E>
    where
        A: Send + 'a,
        Tok: 'a,
        T: 'a,
        E: 'a,
    {
        SendPushParser::new(self.entry)
    }
}

impl<A, Tok, T, E> fmt::Debug for TokenParser<A, Tok, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokenParser")
            .field("max_depth", &self.entry.max_depth)
            .finish_non_exhaustive()
    }
}
