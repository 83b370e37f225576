//! Making errors of what the parser could not take.

use alloc::vec::Vec;

use super::actions::Failure;
use crate::data::Span;
use crate::data::error::{Details, ErrorKind, ParseError};
use crate::data::tables::{ParseTables, TokenId};
use crate::stack::Trial;

/// How many expected tokens a message lists in full.
const MAX_LISTED: usize = 8;

impl<E> Failure<E> {
    pub(crate) fn into_error<L>(self) -> ParseError<E, L> {
        ParseError::new(ErrorKind::Action(self.error), self.span)
    }
}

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
    let kind = if token == TokenId::END || token == tables.no_token() {
        ErrorKind::UnexpectedEnd
    } else {
        ErrorKind::UnexpectedToken { found: tables.name(token) }
    };
    let mut error = instead_of_token(kind, span, parser, expected);
    error.details().is_reserved_word = hides_any(tables, token, expected);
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
    list_expected(error.details(), parser, expected);
    error
}

fn list_expected(details: &mut Details, parser: &Trial<'_>, expected: &[TokenId]) {
    details.expected = names(parser.tables(), expected);
    if details.expected.len() <= MAX_LISTED {
        return;
    }
    // What closes an open construct is the likeliest to be missing.
    let mut others: Vec<_> =
        expected.iter().map(|&token| (parser.depth_after(token), token)).collect();
    while details.shortlist.len() < MAX_LISTED - 2
        && let Some(lowest) = (0..others.len()).min_by_key(|&index| others[index].0)
    {
        let name = parser.tables().name(others.remove(lowest).1);
        details.shortlist.extend(Some(name).filter(|name| !details.shortlist.contains(name)));
    }
}

/// The names of `tokens`. Several tokens may share one.
pub(crate) fn names(tables: &ParseTables, tokens: &[TokenId]) -> Vec<&'static str> {
    let mut names = Vec::new();
    for &token in tokens {
        let name = tables.name(token);
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

fn hides_any(tables: &ParseTables, keyword: TokenId, expected: &[TokenId]) -> bool {
    let pairs = tables.reserved;
    (0..pairs.len() / 2).any(|pair| {
        pairs.at(pair * 2) == keyword.0 && expected.contains(&TokenId(pairs.at(pair * 2 + 1)))
    })
}
