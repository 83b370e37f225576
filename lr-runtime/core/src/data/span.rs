use alloc::string::String;
use core::ops::{Index, Range};

/// A stretch of the text, in byte offsets.
///
/// ```
/// use lr_runtime::Span;
///
/// let span = Span::from(4..7);
/// assert_eq!(&"let sum = 1"[span], "sum");
/// assert_eq!(std::ops::Range::from(span), 4..7);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset just past the last byte.
    pub end: usize,
}

impl Span {
    pub(crate) const fn empty_at(offset: usize) -> Self {
        Self { start: offset, end: offset }
    }
}

impl From<Range<usize>> for Span {
    #[inline]
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start, end: range.end }
    }
}

impl From<Span> for Range<usize> {
    #[inline]
    fn from(span: Span) -> Self {
        span.start..span.end
    }
}

impl Index<Span> for str {
    type Output = str;

    #[inline]
    fn index(&self, span: Span) -> &str {
        &self[span.start..span.end]
    }
}

impl Index<Span> for String {
    type Output = str;

    #[inline]
    fn index(&self, span: Span) -> &str {
        &self.as_str()[span]
    }
}

/// A value and where it came from: what `@x` gives.
///
/// ```
/// use lr_runtime::{Span, Spanned, lr_grammar};
///
/// lr_grammar! {
///     grammar Words;
///     skip " ";
///     token Word = r"\w+";
///     pub rule words: Vec<Spanned<&'input str>> { @Word* }
/// }
///
/// let words = Words::words().parse("to be").unwrap();
/// assert_eq!(words[1], Spanned { value: "be", span: Span::from(3..5) });
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spanned<T> {
    /// The symbol's value.
    pub value: T,
    /// From the symbol's first token to its last.
    pub span: Span,
}
