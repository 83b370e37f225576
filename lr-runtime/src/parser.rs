use core::fmt;
use core::marker::PhantomData;

use crate::actions::TextActions;
use crate::driver::{Halt, drive};
use crate::error::{BoxError, ErrorKind, ParseError};
use crate::lexer::Scanner;
use crate::recover::{Recovered, TextInput, recover};
use crate::stack::{DEFAULT_MAX_DEPTH, Stack};
use crate::tables::StateId;
use crate::text::{Quick, TextSource};
use crate::tokens::TokenParser;

/// One `pub rule` of a grammar, ready to parse a text into a `T`.
///
/// `A` is a type that the macro generates and nobody needs to name.
///
/// ```
/// lr_runtime::lr_grammar! {
///     grammar Nest;
///     pub rule depth: u32 { "(" depth ")" => |inner| inner + 1, => 0 }
/// }
///
/// assert_eq!(Nest::depth().parse("((()))").unwrap(), 3);
/// assert!(Nest::depth().max_depth(2).parse("((()))").is_err());
/// ```
#[must_use = "a parser does nothing until it is given a text"]
pub struct Parser<'input, A, T, E = BoxError> {
    entry: Entry<A, T>,
    marker: PhantomData<fn(&'input str) -> E>,
}

/// What generated code knows about an entry point.
#[doc(hidden)]
pub struct Entry<A, T> {
    pub(crate) actions: A,
    pub(crate) start: StateId,
    pub(crate) take_value: fn(&mut A) -> T,
    pub(crate) max_depth: usize,
}

#[doc(hidden)]
impl<A, T> Entry<A, T> {
    #[inline]
    pub fn new(actions: A, start: StateId, take_value: fn(&mut A) -> T) -> Self {
        Self { actions, start, take_value, max_depth: DEFAULT_MAX_DEPTH }
    }

    #[inline]
    pub fn for_text<'input, E>(self) -> Parser<'input, A, T, E> {
        Parser { entry: self, marker: PhantomData }
    }

    #[inline]
    pub fn for_tokens<Tok, E>(self) -> TokenParser<A, Tok, T, E> {
        TokenParser { entry: self, marker: PhantomData }
    }
}

impl<'input, A: TextActions<'input, E>, T, E> Parser<'input, A, T, E> {
    /// Limits the parser's stack to `symbols`, in place of 10,000.
    ///
    /// This bounds nesting and right recursion. It does not bound the depth of the values that
    /// actions build: `1+1+…` makes a deep tree on a shallow stack.
    pub fn max_depth(mut self, symbols: usize) -> Self {
        self.entry.max_depth = symbols;
        self
    }

    /// Parses all of `text`.
    ///
    /// # Errors
    ///
    /// Stops at the first mistake in the text, failed action or overflow of the stack's limit.
    pub fn parse(self, text: &'input str) -> Result<T, ParseError<E>> {
        let Entry { mut actions, start, take_value, max_depth } = self.entry;
        run(&mut actions, start, max_depth, text)?;
        Ok(take_value(&mut actions))
    }

    /// Parses all of `text`, mending each error and going on. On a text with no errors it gives
    /// what [`parse`](Self::parse) does, and otherwise its first error is the same.
    pub fn recover(self, text: &'input str) -> Recovered<T, E> {
        let Entry { mut actions, start, take_value, max_depth } = self.entry;
        let (errors, has_value) =
            recover(&mut TextInput::new(&mut actions, text), Stack::new(start, max_depth));
        let errors = errors.into_iter().map(|error| error.located_in(text)).collect();
        Recovered { value: has_value.then(|| take_value(&mut actions)), errors }
    }
}

/// The lexer alone, for benchmarks. Gives nothing if the text needs more than the quick path.
#[doc(hidden)]
pub fn count_tokens<'input, A: TextActions<'input, E>, T, E>(
    parser: Parser<'input, A, T, E>,
    text: &'input str,
) -> Option<usize> {
    let actions = parser.entry.actions;
    let no_token = actions.tables().no_token();
    let mut scanner = Scanner::new(text);
    let tokens = core::iter::repeat_with(|| scanner.next_plain(actions.lex_tables(), no_token));
    let count = tokens.take_while(|&token| token != no_token).count();
    (scanner.span.end == text.len()).then_some(count)
}

/// Not generic over the value, so that all entry points share one copy of the loop.
#[inline(never)]
fn run<'input, A: TextActions<'input, E>, E>(
    actions: &mut A,
    start: StateId,
    max_depth: usize,
    text: &'input str,
) -> Result<(), ParseError<E>> {
    let mut stack = Stack::new(start, max_depth);
    let mut source = TextSource::new(actions.lex_tables(), text);
    let mut quick = Quick::new(&mut source);
    let halt = drive(&mut stack, actions, &mut quick);
    quick.finish();
    let error = match halt {
        Halt::Accepted => return Ok(()),
        Halt::Rejected(token) if source.error.is_none() => {
            source.rejection(token, &stack.trial(actions.tables()))
        }
        Halt::Rejected(_) | Halt::Starved => {
            source.error.take().expect("text that gives no token has an error")
        }
        Halt::Failed(failure) => ParseError::from_failure(*failure),
        Halt::TooDeep => {
            ParseError::new(ErrorKind::TooDeep { limit: max_depth }, source.current_span())
        }
    };
    Err(error.located_in(text))
}

impl<A, T, E> fmt::Debug for Parser<'_, A, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("max_depth", &self.entry.max_depth).finish_non_exhaustive()
    }
}
