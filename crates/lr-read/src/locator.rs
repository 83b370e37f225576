//! From spans to places.

use std::cell::RefCell;
use std::ops::Range;

use lr_base::diagnostic::Place;
use proc_macro2::Span;

/// Where a token stands in the text.
pub type ByteRange = Box<dyn Fn(&Span) -> Range<usize>>;

pub(crate) enum Locator {
    /// The compiler tells no offsets, so each span that is asked about gets the next number.
    Numbers(RefCell<Vec<Span>>),
    Bytes(ByteRange),
}

impl Locator {
    pub(crate) fn place(&self, span: Span) -> Place {
        match self {
            Self::Numbers(spans) => {
                let mut spans = spans.borrow_mut();
                spans.push(span);
                Place::new(spans.len() - 1, spans.len() - 1)
            }
            Self::Bytes(byte_range) => {
                let range = byte_range(&span);
                Place::new(range.start, range.end)
            }
        }
    }

    pub(crate) fn take_spans(&self) -> Vec<Span> {
        match self {
            Self::Numbers(spans) => spans.take(),
            Self::Bytes(_) => Vec::new(),
        }
    }
}
