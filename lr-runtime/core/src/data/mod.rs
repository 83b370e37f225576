//! The lowest layer: spans and lines, the table format, and errors as data.

pub(crate) mod error;
mod line_index;
mod position;
pub(crate) mod slip;
mod span;
#[allow(missing_docs, reason = "hidden support for generated code")]
pub(crate) mod tables;

pub use line_index::LineIndex;
pub use position::Position;
pub(crate) use position::text_start;
pub use span::{Span, Spanned};

/// Stands where the tables never lead, and for the code of a grammar with errors.
#[cold]
pub fn out_of_step() -> ! {
    unreachable!("the parser's values are out of step with its tables")
}
