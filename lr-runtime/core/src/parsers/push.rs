//! A parser that the caller feeds.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use super::entry::Entry;
use crate::data::Span;
use crate::data::error::{BoxError, ErrorKind, ParseError};
use crate::data::tables::TokenId;
use crate::driver::actions::{Actions, TokenActions};
use crate::driver::errors::{names, rejection};
use crate::driver::tokens::identify;
use crate::driver::{Halt, feed};
use crate::stack::{Stack, Trial};

/// A parse that goes on one token at a time. `'a` covers what the grammar's parameters and the
/// tokens borrow.
///
/// ```
/// use lr_runtime::{PushParser, lr_grammar};
///
/// lr_grammar! {
///     grammar Nest;
///     type Token = char;
///     token "(" = '(';
///     token ")" = ')';
///     pub rule depth: u32 { "(" depth ")" => |inner| inner + 1, => 0 }
/// }
///
/// let mut parser: PushParser<'static, char, u32> = Nest::depth().push();
/// parser.feed('(', 0..1).unwrap();
/// assert_eq!(parser.expected().collect::<Vec<_>>(), ["`(`", "`)`"]);
/// assert!(parser.feed('x', 1..2).is_err());
/// parser.feed(')', 2..3).unwrap();
/// assert_eq!(parser.finish().unwrap(), 1);
/// ```
#[must_use = "a parser gives its value from `finish`"]
pub struct PushParser<'a, Tok, T, E = BoxError> {
    fed: Fed<dyn ErasedParser<Tok, T, E> + 'a, E>,
}

/// A [`PushParser`] that is `Send` where its error is, so that it can be held across an `await`.
///
/// ```
/// lr_runtime::lr_grammar! {
///     grammar Count;
///     type Token = char;
///     token "x" = 'x';
///     pub rule count: usize { count "x" => |count| count + 1, => 0 }
/// }
///
/// let mut parser: lr_runtime::SendPushParser<'static, char, usize> = Count::count().push_send();
/// parser.feed('x', 0..1).unwrap();
/// assert_eq!(std::thread::spawn(|| parser.finish().unwrap()).join().unwrap(), 1);
/// ```
#[must_use = "a parser gives its value from `finish`"]
pub struct SendPushParser<'a, Tok, T, E = BoxError> {
    fed: Fed<dyn ErasedParser<Tok, T, E> + Send + 'a, E>,
}

impl<'a, Tok: 'a, T: 'a, E: 'a> PushParser<'a, Tok, T, E> {
    pub(super) fn new<A: TokenActions<Tok, E> + 'a>(entry: Entry<A, T>) -> Self {
        Self { fed: Fed::new::<Tok, T>(Running::new(entry) as Box<dyn ErasedParser<Tok, T, E>>) }
    }
}

impl<'a, Tok: 'a, T: 'a, E: 'a> SendPushParser<'a, Tok, T, E> {
    pub(super) fn new<A: TokenActions<Tok, E> + Send + 'a>(entry: Entry<A, T>) -> Self {
        Self {
            fed: Fed::new::<Tok, T>(Running::new(entry) as Box<dyn ErasedParser<Tok, T, E> + Send>),
        }
    }
}

/// The two parsers differ only in a bound.
macro_rules! push_methods {
    ($parser:ident) => {
        impl<Tok, T, E> $parser<'_, Tok, T, E> {
            /// Takes the next token, and does the reductions that are then certain.
            ///
            /// # Errors
            ///
            /// A token that cannot come here is dropped, and the parser is as it was. After a failed action
            /// or a full stack, every later call fails with [`ErrorKind::Stopped`].
            pub fn feed(&mut self, token: Tok, span: impl Into<Span>) -> Result<(), ParseError<E>> {
                self.fed.take(Some(token), span.into())
            }

            /// The names of exactly the tokens that can come next, `end of input` last.
            pub fn expected(
                &self,
            ) -> impl ExactSizeIterator<Item = &'static str> + Clone + use<Tok, T, E> {
                let parser = self.fed.parser.trial();
                let tokens =
                    if self.fed.stopped.is_some() { Vec::new() } else { parser.expected() };
                names(parser.tables(), &tokens).into_iter()
            }

            /// Ends the input, and gives the value.
            ///
            /// # Errors
            ///
            /// Fails if the input cannot end here, or as [`feed`](Self::feed) does.
            pub fn finish(mut self) -> Result<T, ParseError<E>> {
                self.fed.take(None, Span::empty_at(self.fed.last_end))?;
                Ok(self.fed.parser.take_value())
            }
        }

        impl<Tok, T, E> fmt::Debug for $parser<'_, Tok, T, E> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($parser))
                    .field("expected", &Vec::from_iter(self.expected()))
                    .finish_non_exhaustive()
            }
        }
    };
}

push_methods!(PushParser);
push_methods!(SendPushParser);

struct Fed<P: ?Sized, E> {
    parser: Box<P>,
    last_end: usize,
    /// Set once the values are out of step with the stack, to the next error to give.
    stopped: Option<ParseError<E>>,
}

impl<P: ?Sized, E> Fed<P, E> {
    fn new<Tok, T>(mut parser: Box<P>) -> Self
    where
        P: ErasedParser<Tok, T, E>,
    {
        let stopped = parser.run(None, None, Span::default()).err();
        Self { parser, last_end: 0, stopped }
    }

    fn take<Tok, T>(&mut self, token: Option<Tok>, span: Span) -> Result<(), ParseError<E>>
    where
        P: ErasedParser<Tok, T, E>,
    {
        let stopped = || ParseError::new(ErrorKind::Stopped, span);
        if let Some(error) = &mut self.stopped {
            return Err(core::mem::replace(error, stopped()));
        }
        let id = token.as_ref().map_or(Some(TokenId::END), |token| self.parser.identify(token));
        let parser = self.parser.trial();
        if !id.is_some_and(|id| parser.can_take(id)) {
            return Err(rejection(id, span, &parser, &parser.expected()));
        }
        self.last_end = span.end;

        self.parser.run(id, token, span).inspect_err(|_| self.stopped = Some(stopped()))
    }
}

/// Hides the generated type, which a struct's field could not name.
trait ErasedParser<Tok, T, E> {
    fn trial(&self) -> Trial<'_>;
    fn identify(&mut self, token: &Tok) -> Option<TokenId>;
    fn run(
        &mut self,
        id: Option<TokenId>,
        token: Option<Tok>,
        span: Span,
    ) -> Result<(), ParseError<E>>;
    fn take_value(&mut self) -> T;
}

struct Running<A, T> {
    entry: Entry<A, T>,
    stack: Stack,
}

impl<A, T> Running<A, T> {
    fn new<E>(entry: Entry<A, T>) -> Box<Self>
    where
        A: Actions<E>,
    {
        Box::new(Self { stack: entry.new_stack(), entry })
    }
}

impl<A: TokenActions<Tok, E>, Tok, T, E> ErasedParser<Tok, T, E> for Running<A, T> {
    fn trial(&self) -> Trial<'_> {
        self.stack.trial(self.entry.actions.tables())
    }

    fn identify(&mut self, token: &Tok) -> Option<TokenId> {
        let parser = self.stack.trial(self.entry.actions.tables());
        identify(&mut self.entry.actions, token, &parser)
    }

    fn run(
        &mut self,
        mut id: Option<TokenId>,
        mut token: Option<Tok>,
        span: Span,
    ) -> Result<(), ParseError<E>> {
        let push_value =
            |actions: &mut A, id| token.take().map_or(Ok(()), |it| actions.shift(id, it, span));
        match feed(&mut self.stack, &mut self.entry.actions, &mut id, span, push_value) {
            Halt::Starved => Ok(()),
            halt => halt.into_result(self.stack.max_depth(), span, |_| {
                ParseError::new(ErrorKind::Stopped, span)
            }),
        }
    }

    fn take_value(&mut self) -> T {
        self.entry.take_value()
    }
}
