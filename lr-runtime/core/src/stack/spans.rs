//! Where the symbols on the stack stand in the text.

use crate::data::Span;

/// The text between a symbol and the one before it. Gaps are kept in place of spans because a
/// reduction then writes nothing: its first symbol's gap is its own.
#[derive(Clone, Copy, Default)]
pub struct Gap {
    pub(crate) previous_end: usize,
    /// For a symbol with no text, the start of the next token, or until that comes `NOT_STARTED`.
    pub(crate) start: usize,
}

pub(crate) const NOT_STARTED: usize = usize::MAX;

/// The spans of the symbols on the stack.
#[derive(Clone, Copy)]
pub struct Spans<'s> {
    pub(crate) gaps: &'s [Gap],
    pub(crate) last_end: usize,
    pub(crate) depth: usize,
}

impl Spans<'_> {
    /// The span of `length` symbols that have `above` more on top of them: from their first real
    /// token to their last, or empty at the end of the token before them.
    #[inline]
    pub fn of(self, length: usize, above: usize) -> Span {
        let after = self.depth - above;
        let gaps = self.gaps;
        let end = if above == 0 { self.last_end } else { gaps[after].previous_end };
        let start = if length == 0 { end } else { gaps[after - length].start.min(end) };
        Span { start, end }
    }
}
