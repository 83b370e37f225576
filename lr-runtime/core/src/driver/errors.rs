//! Making errors of what the parser could not take.

use alloc::vec::Vec;

use crate::data::Span;
use crate::data::error::{Details, ErrorKind, ParseError};
use crate::data::tables::{ParseTables, TokenId};
use crate::stack::{Trial, add_name};

/// How many expected tokens and rules a message lists in full.
const MAX_LISTED: usize = 8;

/// The error for a token that the parser cannot take, or for `None`, one that it does not know.
#[cold]
pub(crate) fn rejection<E, L>(
    token: Option<TokenId>,
    span: Span,
    parser: &Trial<'_>,
    expected: &[TokenId],
) -> ParseError<E, L> {
    let tables = parser.tables();
    let Some(token) = token else {
        return instead_of_token(ErrorKind::UnknownToken, span, parser, expected);
    };
    let (kind, found) = if token == TokenId::END || token == tables.no_token() {
        (ErrorKind::UnexpectedEnd, None)
    } else {
        (ErrorKind::UnexpectedToken { found: tables.name(token) }, Some(token))
    };
    let mut error = ParseError::new(kind, span);
    list_expected(error.details(), parser, found, expected);
    error.details().is_incomplete = token == TokenId::END && !expected.is_empty();
    error
}

/// The error for whatever stands where one of `expected` should.
#[cold]
pub(crate) fn instead_of_token<E, L>(
    kind: ErrorKind<E, L>,
    span: Span,
    parser: &Trial<'_>,
    expected: &[TokenId],
) -> ParseError<E, L> {
    let mut error = ParseError::new(kind, span);
    list_expected(error.details(), parser, None, expected);
    error
}

fn list_expected(
    details: &mut Details,
    parser: &Trial<'_>,
    found: Option<TokenId>,
    expected: &[TokenId],
) {
    let (tables, listed) = (parser.tables(), &mut details.listed);
    details.expected = names(tables, expected);
    let mut rest = expected.to_vec();
    if let Some(use_titles) = parser.use_titles() {
        use_titles(parser, found, &mut rest, listed);
    }
    let title_count = listed.len();
    rest.iter().for_each(|&token| add_name(listed, tables.name(token)));
    let count = listed.len();
    if count <= MAX_LISTED {
        return;
    }
    listed.truncate(title_count.min(MAX_LISTED - 2));
    // What closes an open construct is the likeliest to be missing.
    let mut heights = Vec::from_iter(rest.iter().map(|&token| parser.depth_after(token)));
    while listed.len() < MAX_LISTED - 2
        && let Some(lowest) = (0..rest.len()).min_by_key(|&index| heights[index])
    {
        heights.remove(lowest);
        add_name(listed, tables.name(rest.remove(lowest)));
    }
    details.unlisted = count - listed.len();
}

/// The names of `tokens`. Several tokens may share one.
pub(crate) fn names(tables: &ParseTables, tokens: &[TokenId]) -> Vec<&'static str> {
    let mut names = Vec::new();
    tokens.iter().for_each(|&token| add_name(&mut names, tables.name(token)));
    names
}
