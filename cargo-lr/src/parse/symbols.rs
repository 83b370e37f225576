//! Reading a list of token names.

use std::ops::Range;

use lr_core::grammar::{Grammar, TokenId};
use lr_core::lower::Lowered;
use lr_core::syntax::TokenKey;
use lr_core::util::{Map, closest};

const QUOTES: [char; 2] = ['\'', '"'];

/// The words of `text`, each with the token that it names.
pub fn read(lowered: &Lowered, text: &str) -> Vec<(Option<TokenId>, Range<usize>)> {
    let spellings = spellings(lowered);
    let mut words = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let length = match quoted_length(rest) {
            Some(length) if spellings.contains_key(&rest[..length]) => length,
            _ => rest.find(char::is_whitespace).unwrap_or(rest.len()),
        };
        let start = text.len() - rest.len();
        words.push((spellings.get(&rest[..length]).copied(), start..start + length));
        rest = rest[length..].trim_start();
    }
    words
}

/// A word in quotes may have spaces in it.
fn quoted_length(text: &str) -> Option<usize> {
    let quote = text.chars().next().filter(|first| QUOTES.contains(first))?;
    let mut is_escaped = false;
    let close = text[1..].find(|character| {
        let is_close = character == quote && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        is_close
    })?;
    Some(close + 2)
}

/// Each token's own name comes first. Its text or its yacc alias does too, in any quotes or none.
fn spellings(lowered: &Lowered) -> Map<String, TokenId> {
    let tokens = || lowered.grammar.tokens.entries().filter(|&(id, _)| id > TokenId::ERROR);
    let mut spellings: Map<_, _> = tokens().map(|(id, it)| (it.name.to_string(), id)).collect();
    for (id, token) in tokens() {
        let inside = token.name.strip_prefix(QUOTES).and_then(|it| it.strip_suffix(QUOTES));
        let text = match &token.key {
            TokenKey::Quoted(text) => Some(text.as_str()),
            TokenKey::Named(_) => {
                Some(&*lowered.display_names[id]).filter(|it| **it != *token.name)
            }
        };
        for text in inside.into_iter().chain(text) {
            for spelling in [format!("'{text}'"), format!("\"{text}\""), text.to_owned()] {
                spellings.entry(spelling).or_insert(id);
            }
        }
    }
    spellings
}

/// What may have been meant by a `word` that names no token.
pub fn advice(grammar: &Grammar, word: &str) -> Option<String> {
    if grammar.rules.iter().any(|rule| *rule.name == *word) {
        return Some(format!("`{word}` is a rule, and only tokens can be given"));
    }
    let tokens = grammar.tokens.entries().filter(|&(id, _)| id > TokenId::ERROR);
    closest(word, tokens.map(|(_, token)| &*token.name))
        .map(|name| format!("did you mean `{name}`?"))
}
