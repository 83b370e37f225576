//! Parsing the tokens of the user's own lexer.

use core::fmt;
use core::marker::PhantomData;

use crate::Span;
use crate::actions::{Acted, TokenActions};
use crate::driver::{Halt, Source, drive};
use crate::error::{BoxError, ErrorKind, ParseError};
use crate::parser::Entry;
use crate::push::PushParser;
use crate::recover::{Recovered, TokenInput, recover};
use crate::stack::Stack;
use crate::tables::TokenId;
use crate::token_item::{TokenItem, uniform};
use crate::trial::Trial;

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
    pub(crate) entry: Entry<A, T>,
    pub(crate) marker: PhantomData<fn(Tok) -> E>,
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
        let Entry { mut actions, start, take_value, max_depth } = self.entry;
        let mut stack = Stack::new(start, max_depth);
        let mut source =
            Pulled { items: uniform(tokens), token: None, span: Span::default(), error: None };
        Err(match drive(&mut stack, &mut actions, &mut source) {
            Halt::Accepted => return Ok(take_value(&mut actions)),
            Halt::Rejected(token) if source.error.is_none() => {
                rejection(Some(token), source.span, &stack.trial(actions.tables()))
            }
            Halt::Rejected(_) | Halt::Starved => {
                source.error.expect("a lexer that gives no token has an error")
            }
            Halt::Failed(failure) => ParseError::from_failure(*failure),
            Halt::TooDeep => ParseError::new(ErrorKind::TooDeep { limit: max_depth }, source.span),
        })
    }

    /// Parses all of `tokens`, mending each error and going on. After an error, tokens are asked
    /// for well before they are parsed.
    pub fn recover_tokens<I: TokenItem<Tok>>(
        self,
        tokens: impl IntoIterator<Item = I>,
    ) -> Recovered<T, E, I::LexerError> {
        let Entry { mut actions, start, take_value, max_depth } = self.entry;
        let (errors, has_value) = recover(
            &mut TokenInput::new(&mut actions, uniform(tokens)),
            Stack::new(start, max_depth),
        );
        Recovered { value: has_value.then(|| take_value(&mut actions)), errors }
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
}

impl<A, Tok, T, E> fmt::Debug for TokenParser<A, Tok, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokenParser")
            .field("max_depth", &self.entry.max_depth)
            .finish_non_exhaustive()
    }
}

/// Which of the grammar's tokens this is. A contextual one counts where the parser can take it,
/// or where nothing else matches, since it then makes the better error.
#[inline(always)]
pub(crate) fn identify<Tok, E>(
    actions: &mut impl TokenActions<Tok, E>,
    token: &Tok,
    parser: &Trial<'_>,
) -> Option<TokenId> {
    let mut misplaced = None;
    let can_take = |id| {
        misplaced = misplaced.or(Some(id));
        parser.can_take(id)
    };
    actions.identify(token, can_take).or(misplaced)
}

/// The error for a token that the parser cannot take, or for `None`, one that it does not know.
#[cold]
pub(crate) fn rejection<E, L>(
    token: Option<TokenId>,
    span: Span,
    parser: &Trial<'_>,
) -> ParseError<E, L> {
    match token {
        Some(token) => ParseError::rejection(parser, token, span, &parser.expected()),
        None => instead_of_token(ErrorKind::UnknownToken, span, parser),
    }
}

#[cold]
pub(crate) fn instead_of_token<E, L>(
    kind: ErrorKind<E, L>,
    span: Span,
    parser: &Trial<'_>,
) -> ParseError<E, L> {
    ParseError::new(kind, span).expecting(parser, &parser.expected())
}

struct Pulled<I, Tok, E, L> {
    items: I,
    token: Option<Tok>,
    span: Span,
    error: Option<ParseError<E, L>>,
}

impl<A, I, Tok, E, L> Source<A, E> for Pulled<I, Tok, E, L>
where
    A: TokenActions<Tok, E>,
    I: Iterator<Item = (Result<Tok, L>, Span)>,
{
    #[inline(always)]
    fn classify(&mut self, actions: &mut A, parser: &Trial<'_>) -> TokenId {
        let Some((item, span)) = self.items.next() else {
            self.span.start = self.span.end;
            return TokenId::END;
        };
        self.span = span;
        self.error =
            Some(match item.map(|token| identify(actions, self.token.insert(token), parser)) {
                Ok(Some(id)) => return id,
                Ok(None) => rejection(None, span, parser),
                Err(error) => instead_of_token(ErrorKind::Lexer(error), span, parser),
            });
        actions.tables().no_token()
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.span
    }

    #[inline(always)]
    fn shift(&mut self, actions: &mut A, id: TokenId) -> Acted<(), E> {
        self.token.take().map_or(Ok(()), |token| actions.shift(id, token, self.span))
    }
}
