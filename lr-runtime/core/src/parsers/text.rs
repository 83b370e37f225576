//! Parsing text with the built-in lexer.

use core::fmt;
use core::marker::PhantomData;

use super::entry::Entry;
use crate::data::error::{BoxError, ParseError};
use crate::driver::actions::TextActions;
use crate::driver::text::{parse, parse_prefix};
use crate::lexer::Scanner;
use crate::recovery::{Recovered, recover_text};
use crate::tree::{Tree, TreeActions, tree};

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

#[doc(hidden)]
impl<A, T> Entry<A, T> {
    #[inline]
    pub fn for_text<'input, E>(self) -> Parser<'input, A, T, E> {
        Parser { entry: self, marker: PhantomData }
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
    #[inline]
    pub fn parse(self, text: &'input str) -> Result<T, ParseError<E>> {
        let mut entry = self.entry;
        if A::HAS_CODE {
            entry.actions.run_code(entry.start, entry.max_depth, text)?;
        } else {
            parse(&mut entry.actions, entry.start, entry.max_depth, text)?;
        }
        Ok(entry.take_value())
    }

    /// Parses `text` until the next token or character cannot go on, and gives the value and the end
    /// of the last token. It does not back up.
    ///
    /// # Errors
    ///
    /// Fails as [`parse`](Self::parse) does, unless what was read is complete.
    pub fn parse_prefix(self, text: &'input str) -> Result<(T, usize), ParseError<E>> {
        let mut entry = self.entry;
        let end = parse_prefix(&mut entry.actions, entry.start, entry.max_depth, text)?;
        Ok((entry.take_value(), end))
    }

    /// Parses all of `text`, mending each error and going on. On a text with no errors it gives
    /// what [`parse`](Self::parse) does, and otherwise its first error is the same.
    pub fn recover(self, text: &'input str) -> Recovered<T, E> {
        let mut entry = self.entry;
        let (errors, has_value) =
            recover_text(&mut entry.actions, entry.start, entry.max_depth, text);
        Recovered { value: has_value.then(|| entry.take_value()), errors }
    }

    /// A tree that holds every byte of `text`, whatever its mistakes. No action runs. The grammar
    /// needs `#[tree(Kind)]`.
    pub fn tree<K>(self, text: &'input str) -> Tree<K, E>
    where
        A: TreeActions<K>,
    {
        let mut entry = self.entry;
        tree(&mut entry.actions, entry.start, entry.max_depth, text)
    }
}

/// The lexer alone, for benchmarks. Gives nothing if the text needs more than the fast path.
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

impl<A, T, E> fmt::Debug for Parser<'_, A, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("max_depth", &self.entry.max_depth).finish_non_exhaustive()
    }
}
