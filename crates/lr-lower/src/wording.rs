//! What parse errors call tokens and rules.

use crate::names::{NamedToken, Names};
use lr_base::grammar::{TitleId, TokenId, Wording};
use lr_base::syntax::{Matcher, Syntax, TokenKey};
use lr_base::util::{CollectVec, Id, IdVec, escaped};

pub(crate) fn display_names(syntax: &Syntax, names: &Names) -> IdVec<TokenId, String> {
    let name = |(id, token): (TokenId, &NamedToken)| {
        let chosen = token.declaration.and_then(|index| syntax.tokens[index].display_name.as_ref());
        match (chosen, &token.key) {
            (Some(name), _) => escaped(name),
            _ if id == TokenId::END => "end of input".to_owned(),
            (_, TokenKey::Named(name)) => name.clone(),
            (_, TokenKey::Quoted(text)) => format!("`{}`", escaped(text)),
        }
    };
    names.tokens.entries().map(name).collect()
}

pub(crate) fn wording(syntax: &Syntax, names: &Names) -> Wording {
    let mut titles: IdVec<TitleId, String> = IdVec::default();
    let mut title = |name: &Option<String>| {
        let name = escaped(name.as_ref()?);
        let known = titles.iter().position(|it| *it == name).map(TitleId::new);
        Some(known.unwrap_or_else(|| titles.push(name)))
    };
    let rule_titles = syntax.rules.iter().map(|it| title(&it.display_name)).collect_vec();
    let line_titles = syntax.precedence.iter().map(|it| title(&it.display_name)).collect_vec();
    let spelling = |token: &NamedToken| match (
        &token.key,
        token.declaration.and_then(|it| syntax.tokens[it].matcher.as_ref()),
    ) {
        (TokenKey::Quoted(text), _) => Some(text.clone()),
        (_, Some(Matcher::Exact(exact, _))) => Some(exact.text.clone()),
        (_, Some(Matcher::Regex(regex))) => only_text(&regex.text),
        _ => None,
    };
    let spellings = names.tokens.iter().filter(|_| syntax.has_lexer()).map(spelling).collect();
    Wording { titles, rule_titles, line_titles, spellings }
}

/// The text of a regex such as `\(` or `(?i)end`, which is no more than that text.
fn only_text(regex: &str) -> Option<String> {
    let (mut text, mut characters) = (String::new(), regex.trim_start_matches("(?i)").chars());
    while let Some(character) = characters.next() {
        text.push(match character {
            '\\' => characters.next().filter(char::is_ascii_punctuation)?,
            '(' | '[' | '{' | '|' | '*' | '+' | '?' | '.' => return None,
            plain => plain,
        });
    }
    Some(text)
}
