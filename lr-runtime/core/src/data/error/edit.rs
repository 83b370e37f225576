//! The repair of an error, as data and in words.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display};

use crate::data::Span;
use crate::data::tables::{ParseTables, TokenId};

/// How many inserted tokens a message names.
const MAX_NAMED: usize = 8;

/// One change to the text: put `text` in place of `span`.
///
/// ```
/// lr_runtime::lr_grammar! {
///     grammar Call;
///     token Name = r"[a-z]+";
///     pub rule call { Name "(" Name ")" }
/// }
///
/// let mut text = String::from("f(x");
/// let errors = Call::call().recover(&text).errors;
/// for edit in errors[0].repair().iter().rev() {
///     assert_eq!(edit.to_string(), "insert `)`");
///     text.replace_range(edit.span.start..edit.span.end, &edit.text);
/// }
/// assert_eq!(text, "f(x)");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What to delete. For an insertion it is empty, at the end of the token before.
    pub span: Span,
    /// What to insert, with a space where tokens would run together. A regex token gets a short
    /// text that it matches. One with no known text, such as a named token of your own lexer, gets
    /// none, and there only inserted words get spaces.
    pub text: String,
    /// The names of the inserted tokens, as [`ParseError::expected`](crate::ParseError::expected)
    /// gives them.
    pub tokens: Vec<&'static str>,
    deleted: Option<String>,
    /// Whether it lies before the token at which the error showed.
    pub(crate) is_early: bool,
    /// Whether it mends the spelling of a keyword.
    pub(crate) is_respelling: bool,
}

impl Edit {
    pub(crate) fn new(
        tables: &ParseTables,
        span: Span,
        text: String,
        tokens: &[TokenId],
        deleted: Option<String>,
    ) -> Self {
        let tokens = tokens.iter().map(|&token| tables.name(token)).collect();
        Self { span, text, tokens, deleted, is_early: false, is_respelling: false }
    }
}

impl Display for Edit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let deleted = self.deleted.as_deref().unwrap_or("this");
        if self.tokens.is_empty() {
            return write!(f, "delete {deleted}");
        } else if self.span.start == self.span.end {
            f.write_str("insert")?;
        } else {
            write!(f, "replace {deleted} with")?;
        }
        self.tokens.iter().take(MAX_NAMED).try_for_each(|name| write!(f, " {name}"))?;
        match self.tokens.len().checked_sub(MAX_NAMED) {
            Some(more @ 1..) => write!(f, " and {more} more"),
            _ => Ok(()),
        }
    }
}

/// "insert `(`, then delete `;`".
pub(super) struct Advice<'a>(pub(super) &'a [Edit]);

impl Display for Advice<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().enumerate().try_for_each(|(index, edit)| {
            write!(f, "{}{edit}", if index > 0 { ", then " } else { "" })
        })
    }
}
