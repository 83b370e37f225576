//! A parser that the caller feeds.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use crate::Span;
use crate::actions::{Acted, TokenActions};
use crate::driver::{Halt, Source, drive};
use crate::error::{self, BoxError, ErrorKind, ParseError};
use crate::parser::Entry;
use crate::stack::Stack;
use crate::tables::TokenId;
use crate::tokens::{identify, rejection};
use crate::trial::Trial;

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
    machine: Box<dyn Machine<Tok, T, E> + 'a>,
    last_end: usize,
    /// Set once the values are out of step with the stack, to the next error to give.
    stopped: Option<ParseError<E>>,
}

impl<'a, Tok: 'a, T: 'a, E: 'a> PushParser<'a, Tok, T, E> {
    pub(crate) fn new<A: TokenActions<Tok, E> + 'a>(entry: Entry<A, T>) -> Self {
        let mut machine = Running { stack: Stack::new(entry.start, entry.max_depth), entry };
        let stopped = machine.run(None, None, Span::default()).err();
        Self { machine: Box::new(machine), last_end: 0, stopped }
    }
}

impl<Tok, T, E> PushParser<'_, Tok, T, E> {
    /// Takes the next token, and does the reductions that are then certain.
    ///
    /// # Errors
    ///
    /// A token that cannot come here is dropped, and the parser is as it was. After a failed action
    /// or a full stack, every later call fails with [`ErrorKind::Stopped`].
    pub fn feed(&mut self, token: Tok, span: impl Into<Span>) -> Result<(), ParseError<E>> {
        self.take(Some(token), span.into())
    }

    /// The names of exactly the tokens that can come next, `end of input` last.
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone + use<Tok, T, E> {
        let parser = self.machine.trial();
        let tokens = if self.stopped.is_some() { Vec::new() } else { parser.expected() };
        error::names(parser.tables(), &tokens).into_iter()
    }

    /// Ends the input, and gives the value.
    ///
    /// # Errors
    ///
    /// Fails if the input cannot end here, or as [`feed`](Self::feed) does.
    pub fn finish(mut self) -> Result<T, ParseError<E>> {
        self.take(None, Span::empty_at(self.last_end))?;
        Ok(self.machine.take_value())
    }

    fn take(&mut self, token: Option<Tok>, span: Span) -> Result<(), ParseError<E>> {
        let stopped = || ParseError::new(ErrorKind::Stopped, span);
        if let Some(error) = &mut self.stopped {
            return Err(core::mem::replace(error, stopped()));
        }
        let id = token.as_ref().map_or(Some(TokenId::END), |token| self.machine.identify(token));
        let parser = self.machine.trial();
        if !id.is_some_and(|id| parser.can_take(id)) {
            return Err(rejection(id, span, &parser));
        }
        self.last_end = span.end;

        self.machine.run(id, token, span).inspect_err(|_| self.stopped = Some(stopped()))
    }
}

impl<Tok, T, E> fmt::Debug for PushParser<'_, Tok, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushParser")
            .field("expected", &Vec::from_iter(self.expected()))
            .finish_non_exhaustive()
    }
}

/// Hides the generated type, which a struct's field could not name.
trait Machine<Tok, T, E> {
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

impl<A: TokenActions<Tok, E>, Tok, T, E> Machine<Tok, T, E> for Running<A, T> {
    fn trial(&self) -> Trial<'_> {
        self.stack.trial(self.entry.actions.tables())
    }

    fn identify(&mut self, token: &Tok) -> Option<TokenId> {
        let parser = self.stack.trial(self.entry.actions.tables());
        identify(&mut self.entry.actions, token, &parser)
    }

    fn run(
        &mut self,
        id: Option<TokenId>,
        token: Option<Tok>,
        span: Span,
    ) -> Result<(), ParseError<E>> {
        match drive(&mut self.stack, &mut self.entry.actions, &mut Fed { id, token, span }) {
            Halt::Accepted | Halt::Starved => Ok(()),
            Halt::Rejected(_) => Err(ParseError::new(ErrorKind::Stopped, span)),
            Halt::Failed(failure) => Err(ParseError::from_failure(*failure)),
            Halt::TooDeep => {
                Err(ParseError::new(ErrorKind::TooDeep { limit: self.entry.max_depth }, span))
            }
        }
    }

    fn take_value(&mut self) -> T {
        (self.entry.take_value)(&mut self.entry.actions)
    }
}

/// At most one token, which the parser is known to take.
struct Fed<Tok> {
    id: Option<TokenId>,
    token: Option<Tok>,
    span: Span,
}

impl<A: TokenActions<Tok, E>, Tok, E> Source<A, E> for Fed<Tok> {
    fn classify(&mut self, actions: &mut A, _: &Trial<'_>) -> TokenId {
        self.id.take().unwrap_or(actions.tables().no_token())
    }

    fn span(&self) -> Span {
        self.span
    }

    fn shift(&mut self, actions: &mut A, id: TokenId) -> Acted<(), E> {
        self.token.take().map_or(Ok(()), |token| actions.shift(id, token, self.span))
    }
}
