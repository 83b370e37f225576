//! Naming the rules that a parser expects, in place of their tokens.

use alloc::vec::Vec;

use super::trial::Trial;
use crate::data::tables::{Action, TokenId};

/// Lists the titles that apply, and takes out of `tokens` those that they stand for.
pub(super) fn use_titles(
    parser: &Trial<'_>,
    found: Option<TokenId>,
    tokens: &mut Vec<TokenId>,
    listed: &mut Vec<&'static str>,
) {
    let Some(titles) = parser.tables().titles else { return };
    tokens.retain(|&token| {
        let mut is_only = None;
        parser.visit(token, &mut |state, action| {
            // A token starts nothing in a state that it makes the parser leave.
            let stays =
                !matches!(action, Action::Reduce(it) if parser.tables().shape(it).length > 0);
            if is_only.is_none() && stays {
                is_only = titles.started(state, token, |title| add_name(listed, title));
            }
        });
        is_only != Some(true)
    });
    // "Expected an operator, found `<`" would contradict itself.
    let refused = found.and_then(|token| titles.of_line(token));
    let mut index = 0;
    while let Some(&token) = tokens.get(index) {
        let title = titles.of_line(token).filter(|&it| Some(it) != refused);
        let shares = |&other: &TokenId| titles.of_line(other) == title;
        match title.filter(|it| listed.contains(it) || tokens[index + 1..].iter().any(shares)) {
            Some(title) => {
                add_name(listed, title);
                tokens.remove(index);
            }
            None => index += 1,
        }
    }
}

#[inline(never)]
pub(crate) fn add_name(names: &mut Vec<&'static str>, name: &'static str) {
    if !names.contains(&name) {
        names.push(name);
    }
}
