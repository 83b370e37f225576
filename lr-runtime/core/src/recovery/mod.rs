//! Going on after an error.
//!
//! Each token is tried on the state stack before the driver gets it, so at an error the states and
//! the values are both as the last shift left them. [`session`] then takes the first way out that
//! works: an `error` alternative, a repair from [`search`], or skipping ahead.
//!
//! A mistake often lies before the token at which it shows, and actions cannot be undone. So where
//! no action steers the lexer, [`next_error`] checks the syntax ahead of the actions, and
//! [`earlier`] adds edits of the tokens before the error to the search.

mod budget;
mod counts;
mod earlier;
mod indentation;
mod input;
mod likelihood;
mod next_error;
mod proof;
mod repair;
mod search;
mod session;
mod simulator;
mod splice;
mod text;
mod tokens;

use alloc::vec::Vec;
use core::convert::Infallible;

use crate::data::error::{BoxError, ParseError};
use crate::data::tables::StateId;
use crate::driver::actions::TextActions;
use crate::stack::Stack;
use text::TextInput;

pub(crate) use session::recover;
pub(crate) use tokens::TokenInput;

/// What `recover` and `recover_tokens` give.
///
/// ```
/// lr_runtime::lr_grammar! {
///     grammar List;
///     skip " ";
///     token Num: u32 = r"[0-9]+" =>? str::parse;
///     pub rule list: Vec<u32> { "[" separated<Num, ","> "]" }
/// }
///
/// let result = List::list().recover("[1 2, 3, 4");
/// assert_eq!(result.value, Some(vec![1, 2, 3, 4]));
/// assert_eq!(result.errors.len(), 2);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use = "the text may have had errors"]
pub struct Recovered<T, E = BoxError, L = Infallible> {
    /// The value of the text as repaired. There is none after a failed action or a full stack, if a
    /// token with a value and no `#[missing]` had to be inserted, or if recovery gave up.
    pub value: Option<T>,
    /// The first hundred, in the order in which they were found.
    pub errors: Vec<ParseError<E, L>>,
}

/// Gives the errors, and whether the entry point's value is there to be taken.
pub(crate) fn recover_text<'input, A: TextActions<'input, E>, E>(
    actions: &mut A,
    start: StateId,
    max_depth: usize,
    text: &'input str,
) -> (Vec<ParseError<E>>, bool) {
    let stack = Stack::new(start, max_depth).for_tables(actions.unfolded_tables());
    let mut input = TextInput::new(actions, text);
    let (mut errors, has_value) = recover(&mut input, text, stack);
    input.prove_repairs(&mut errors);
    (errors.into_iter().map(|error| error.located_in(text)).collect(), has_value)
}
