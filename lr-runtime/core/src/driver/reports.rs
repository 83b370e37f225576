//! Errors that pass between actions and the parser, in both directions.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::data::error::{BoxError, ErrorInfo, Failure};
use crate::data::{Span, out_of_step};

/// Takes an action's errors: what a `#[report]` parameter borrows.
///
/// ```
/// lr_runtime::lr_grammar! {
///     grammar Bytes;
///     skip " ";
///     token Byte: u8 = r"[0-9]+" => |text, #[span] span, #[report] report| {
///         text.parse().map_err(|error| report.error(span, error)).unwrap_or(u8::MAX)
///     };
///     pub rule bytes: Vec<u8> { Byte* }
/// }
///
/// assert_eq!(Bytes::bytes().parse("1 300 2").unwrap_err().span(), (2..5).into());
/// let result = Bytes::bytes().recover("1 300 2 400");
/// assert_eq!((result.value.unwrap(), result.errors.len()), (vec![1, 255, 2, 255], 2));
/// ```
#[derive(Debug)]
pub struct Report<E = BoxError>(Vec<Failure<E>>);

impl<E> Report<E> {
    /// Records an error. `parse` ends with the first once the action returns. `recover` lists them
    /// all, and keeps the action's value.
    pub fn error(&mut self, span: impl Into<Span>, error: impl Into<E>) {
        self.0.push(Failure { error: error.into(), span: span.into() });
    }
}

/// What actions have reported. There is a list only while recovery collects them.
#[doc(hidden)]
pub struct Reports<E>(pub(crate) Option<Vec<Failure<E>>>);

#[doc(hidden)]
impl<E> Reports<E> {
    pub const NONE: Self = Self(None);

    #[inline(always)]
    pub fn start() -> Report<E> {
        Report(Vec::new())
    }

    #[inline(always)]
    pub fn keep(&mut self, report: Report<E>) -> Result<(), Box<Failure<E>>> {
        if report.0.is_empty() { Ok(()) } else { self.keep_some(report) }
    }

    #[cold]
    fn keep_some(&mut self, mut report: Report<E>) -> Result<(), Box<Failure<E>>> {
        let list = self.0.as_mut().ok_or_else(|| Box::new(report.0.swap_remove(0)))?;
        list.append(&mut report.0);
        Ok(())
    }
}

/// The errors of the `error` symbols, each with the end of the first symbol that stands for it.
#[doc(hidden)]
pub struct ErrorLog(pub(crate) Vec<(usize, ErrorInfo)>);

#[doc(hidden)]
impl ErrorLog {
    pub const EMPTY: Self = Self(Vec::new());

    pub fn at(&self, symbol: Span) -> ErrorInfo {
        let entry = self.0.iter().rfind(|&&(end, _)| end <= symbol.end).or(self.0.last());
        entry.map_or_else(|| out_of_step(), |(_, info)| info.clone())
    }
}
