//! The shapes in which lexers give their tokens.

use core::convert::Infallible;
use core::ops::Range;

use crate::data::Span;

/// What a lexer's iterator may give: `(Tok, Range<usize>)`, `(Result<Tok, L>, Range<usize>)` as
/// logos does, or `(usize, Tok, usize)`, alone or in a `Result`, as lexers written for LALRPOP do.
///
/// ```
/// fn is_item<Tok>(_: impl lr_runtime::TokenItem<Tok>) {}
///
/// is_item::<char>(('x', 0..1));
/// is_item::<char>((Ok::<_, ()>('x'), 0..1));
/// is_item::<char>((0, 'x', 1));
/// is_item::<char>(Ok::<_, ()>((0, 'x', 1)));
/// ```
pub trait TokenItem<Tok>: sealed::Item<Tok, Self::LexerError> {
    /// The lexer's error.
    type LexerError;
}

mod sealed {
    pub trait Item<Tok, L> {
        /// An error that comes with no span is placed at `previous_end`.
        fn into_parts(self, previous_end: usize) -> (Result<Tok, L>, crate::data::Span);
    }
}

impl<Tok> TokenItem<Tok> for (Tok, Range<usize>) {
    type LexerError = Infallible;
}

impl<Tok> sealed::Item<Tok, Infallible> for (Tok, Range<usize>) {
    #[inline]
    fn into_parts(self, _: usize) -> (Result<Tok, Infallible>, Span) {
        (Ok(self.0), self.1.into())
    }
}

impl<Tok, L> TokenItem<Tok> for (Result<Tok, L>, Range<usize>) {
    type LexerError = L;
}

impl<Tok, L> sealed::Item<Tok, L> for (Result<Tok, L>, Range<usize>) {
    #[inline]
    fn into_parts(self, _: usize) -> (Result<Tok, L>, Span) {
        (self.0, self.1.into())
    }
}

impl<Tok> TokenItem<Tok> for (usize, Tok, usize) {
    type LexerError = Infallible;
}

impl<Tok> sealed::Item<Tok, Infallible> for (usize, Tok, usize) {
    #[inline]
    fn into_parts(self, _: usize) -> (Result<Tok, Infallible>, Span) {
        (Ok(self.1), Span { start: self.0, end: self.2 })
    }
}

impl<Tok, L> TokenItem<Tok> for Result<(usize, Tok, usize), L> {
    type LexerError = L;
}

impl<Tok, L> sealed::Item<Tok, L> for Result<(usize, Tok, usize), L> {
    #[inline]
    fn into_parts(self, previous_end: usize) -> (Result<Tok, L>, Span) {
        match self {
            Ok((start, token, end)) => (Ok(token), Span { start, end }),
            Err(error) => (Err(error), Span::empty_at(previous_end)),
        }
    }
}

/// The items of a lexer in one shape.
pub(crate) fn uniform<Tok, I: TokenItem<Tok>>(
    items: impl IntoIterator<Item = I>,
) -> impl Iterator<Item = (Result<Tok, I::LexerError>, Span)> {
    let mut previous_end = 0;
    items.into_iter().map(move |item| {
        let (token, span) = item.into_parts(previous_end);
        previous_end = span.end;
        (token, span)
    })
}
