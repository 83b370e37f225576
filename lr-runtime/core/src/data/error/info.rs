use alloc::string::String;
use alloc::vec::Vec;

use crate::data::Span;

/// The error for which an `error` symbol stands: what an `#[error]` parameter gives.
///
/// ```
/// lr_runtime::lr_grammar! {
///     grammar Lines;
///     skip " ";
///     pub rule lines: Vec<String> { line* }
///     rule line: String {
///         "go" ";" => String::new(),
///         error ";" => |#[error] error| error.message().to_owned(),
///     }
/// }
///
/// assert_eq!(Lines::lines().recover("go go;").value.unwrap(), ["expected `;`, found `go`"]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ErrorInfo {
    pub(super) span: Span,
    pub(super) message: String,
    pub(super) expected: Vec<&'static str>,
    pub(super) index: usize,
}

impl ErrorInfo {
    /// Where the error showed. `@error` gives all that was passed over.
    pub fn span(&self) -> Span {
        self.span
    }

    /// What is wrong, without the place. An error of your own lexer is only "invalid token".
    pub fn message(&self) -> &str {
        &self.message
    }

    /// As [`ParseError::expected`](crate::ParseError::expected).
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone + '_ {
        self.expected.iter().copied()
    }

    /// Its index in [`Recovered::errors`](crate::Recovered::errors).
    pub fn index(&self) -> usize {
        self.index
    }
}
