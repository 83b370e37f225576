//! Everything that generated code names, so that it depends on nothing in the user's scope.
//! None of this is public API.

pub use alloc::vec::Vec;
pub use core::iter::Iterator;
pub use core::marker::PhantomData;
pub use core::mem::forget;
pub use core::ops::{FnMut, FnOnce};
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, u64, usize};
pub use core::result::Result::{self, Err, Ok};

pub use crate::code::{Items, Ran, Run, Stopped, Text, UNREAD, Until};
pub use crate::data::out_of_step;
pub use crate::data::tables::{
    Action, Conditions, Forks, Grid, LexTables, ParseTables, ProductionId, RecoveryTables, Shape,
    StateId, Storage, Titles, TokenId, TreeTables, Words,
};
pub use crate::driver::actions::{Acted, Actions, Held, Reading, TextActions, TokenActions, fail};
pub use crate::driver::holding::{Holding, OwnToken, WholeText};
pub use crate::driver::reports::{ErrorLog, Reports};
pub use crate::lexer::words::{skip_spaces, skip_to_stop};
pub use crate::output::{IsResult, Output};
pub use crate::parsers::{Entry, count_tokens};
pub use crate::stack::Spans;
pub use crate::tree::TreeActions;
pub use crate::{BoxError, ErrorInfo, ParseError, Parser, Report, Span, Spanned, TokenParser};

/// The top value of a stack that the tables guarantee to have one.
#[inline(always)]
pub fn pop<T>(values: &mut Vec<T>) -> T {
    values.pop().unwrap_or_else(|| out_of_step())
}

/// Pushes a value. A stack's first allocation is large enough for a short text.
#[inline(always)]
pub fn push<T>(values: &mut Vec<T>, value: T) {
    #[cold]
    #[inline(never)]
    fn grow_and_push<T>(values: &mut Vec<T>, value: T) {
        values.reserve(if size_of::<T>() <= 64 { 8 } else { 1 });
        values.push(value);
    }
    if values.len() == values.capacity() {
        grow_and_push(values, value)
    } else {
        values.push(value)
    }
}

/// Like [`pop`], but leaves the value in place.
#[inline(always)]
pub fn top<T>(values: &mut [T]) -> &mut T {
    values.last_mut().unwrap_or_else(|| out_of_step())
}

/// Borrows a parameter of the grammar for one action.
#[inline(always)]
pub fn lend<T>(parameter: &mut Option<T>) -> T {
    parameter.take().unwrap_or_else(|| out_of_step())
}

/// A list of one, with the room that a first push gives.
#[inline]
pub fn list_of<T>(item: T) -> Vec<T> {
    let mut list = Vec::with_capacity(if size_of::<T>() <= 256 { 4 } else { 1 });
    list.push(item);
    list
}

/// Converts the error of a function that serves as a fallible action.
#[inline(always)]
pub fn convert<T, E: From<F>, F>(result: Result<T, F>) -> Result<T, E> {
    result.map_err(E::from)
}

/// Converts each item of a list.
pub fn map_list<T, U>(list: Vec<T>, convert: impl FnMut(T) -> U) -> Vec<U> {
    list.into_iter().map(convert).collect()
}

/// Converts each item of a list, until one fails.
pub fn try_map_list<T, U, E>(
    list: Vec<T>,
    convert: impl FnMut(T) -> Result<U, E>,
) -> Result<Vec<U>, E> {
    list.into_iter().map(convert).collect()
}

/// The text of a token. With no panic, the optimiser can drop it where it is not used.
#[inline(always)]
pub fn slice(text: &str, span: Span) -> &str {
    text.get(span.start..span.end).unwrap_or_default()
}

/// The text of a keyword, or its `spelling` if recovery inserted it.
#[inline]
pub fn written<'input>(text: &'input str, span: Span, spelling: &'static str) -> &'input str {
    if span.start < span.end { &text[span] } else { spelling }
}

/// Turns an error in a constant into the compiler's error type: see `lr_macros::diagnostics`.
pub trait Unknown {
    /// Never known.
    type Type;
}
