//! What an error knows beside its cause.

use alloc::string::String;
use alloc::vec::Vec;

use super::edit::Edit;
use crate::data::{Position, Span};

/// The part of an error that is not generic, so that its code is compiled once.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Details {
    pub(crate) span: Span,
    pub(crate) expected: Vec<&'static str>,
    /// The tokens and rules that the message names, and how many more it only counts.
    pub(crate) listed: Vec<&'static str>,
    pub(crate) unlisted: usize,
    /// The token that opened the construct which is still open, and its text, ready to be shown.
    pub(crate) opener: Option<(Span, String)>,
    /// The keyword that the offending word is one slip from.
    pub(crate) meant: Option<&'static str>,
    /// The start of the offending text, ready to be shown.
    pub(crate) quote: Option<String>,
    /// The character that a malformed token cannot go on with.
    pub(crate) next_character: Option<char>,
    /// The name of the one token that a malformed or unterminated one could have become.
    pub(crate) intended: Option<&'static str>,
    pub(crate) position: Option<Position>,
    pub(crate) repair: Vec<Edit>,
    pub(crate) is_reserved_word: bool,
    pub(crate) is_incomplete: bool,
}
