//! Errors as `miette` diagnostics.

use alloc::boxed::Box;
use alloc::string::ToString;
use core::fmt::{Debug, Display};

use miette::{Diagnostic, LabeledSpan};

use super::ParseError;
use super::edit::Advice;
use super::labels::secondary_labels;
use crate::data::Span;

impl<E: Debug + Display, L: Debug> Diagnostic for ParseError<E, L> {
    fn help<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        (!self.repair().is_empty()).then(|| Box::new(Advice(self.repair())) as Box<dyn Display>)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let place = |span: Span| (span.start, span.end.saturating_sub(span.start));
        let primary =
            LabeledSpan::new_primary_with_span(Some("here".to_string()), place(self.span()));
        let others = secondary_labels(&self.0.details).into_iter();
        let others =
            others.map(move |(span, text)| LabeledSpan::new_with_span(Some(text), place(span)));
        Some(Box::new(core::iter::once(primary).chain(others)))
    }
}
