//! What an error knows beside its cause.

use alloc::string::String;
use alloc::vec::Vec;

use super::edit::Edit;
use super::position::Position;
use crate::Span;
use crate::tables::{ParseTables, TokenId};
use crate::trial::Trial;

/// How many expected tokens a message lists in full.
const MAX_LISTED: usize = 8;

/// The part of an error that is not generic, so that its code is compiled once.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Details {
    pub(super) span: Span,
    pub(super) expected: Vec<&'static str>,
    /// Those that the message names, if there are too many for it.
    pub(super) shortlist: Vec<&'static str>,
    /// The start of the offending text, ready to be shown.
    pub(super) quote: Option<String>,
    /// The character that a malformed token cannot go on with.
    pub(super) next_character: Option<char>,
    /// The name of the one token that a malformed or unterminated one could have become.
    pub(super) intended: Option<&'static str>,
    pub(super) position: Option<Position>,
    pub(super) repair: Vec<Edit>,
    pub(super) is_reserved_word: bool,
    pub(super) is_incomplete: bool,
}

impl Details {
    pub(super) fn expect(&mut self, parser: &Trial<'_>, expected: &[TokenId]) {
        self.expected = names(parser.tables(), expected);
        if self.expected.len() <= MAX_LISTED {
            return;
        }
        // What closes an open construct is the likeliest to be missing.
        let mut others: Vec<_> =
            expected.iter().map(|&token| (parser.depth_after(token), token)).collect();
        while self.shortlist.len() < MAX_LISTED - 2
            && let Some(lowest) = (0..others.len()).min_by_key(|&index| others[index].0)
        {
            let name = parser.tables().name(others.remove(lowest).1);
            self.shortlist.extend(Some(name).filter(|name| !self.shortlist.contains(name)));
        }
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

pub(super) fn hides_any(tables: &ParseTables, keyword: TokenId, expected: &[TokenId]) -> bool {
    let pairs = tables.reserved;
    (0..pairs.len() / 2).any(|pair| {
        pairs.at(pair * 2) == keyword.0 && expected.contains(&TokenId(pairs.at(pair * 2 + 1)))
    })
}
