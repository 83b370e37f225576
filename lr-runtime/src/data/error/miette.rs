//! Errors as `miette` diagnostics.

use alloc::boxed::Box;
use alloc::string::ToString;
use core::fmt::{Debug, Display};

use miette::{Diagnostic, LabeledSpan};

use super::ParseError;
use super::edit::Advice;

impl<E: Debug + Display, L: Debug> Diagnostic for ParseError<E, L> {
    fn help<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        (!self.repair().is_empty()).then(|| Box::new(Advice(self.repair())) as Box<dyn Display>)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let span = self.span();
        let place = (span.start, span.end.saturating_sub(span.start));
        Some(Box::new(core::iter::once(LabeledSpan::new_primary_with_span(
            Some("here".to_string()),
            place,
        ))))
    }
}
