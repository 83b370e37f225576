//! Splitting a text into lexemes. LALRPOP's own are a subset of Rust's, but for names in backticks,
//! so one scanner serves for the grammar and for the code in it.

use lr_core::diagnostic::{Diagnostic, Place};
use lr_core::limits;

use super::budget::Fallible;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A name, a keyword or a number.
    Word,
    Backticks,
    Lifetime,
    Character,
    String,
    RawString,
    Comment,
    /// Any other character.
    Mark,
}

#[derive(Clone, Copy)]
pub(super) struct Lexeme<'t> {
    pub(super) kind: Kind,
    pub(super) text: &'t str,
    pub(super) place: Place,
}

impl Lexeme<'_> {
    /// How it changes the number of open brackets.
    pub(super) fn nesting(&self) -> isize {
        match self.text {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }
}

pub(super) fn is_word_character(character: char) -> bool {
    character == '_' || unicode_ident::is_xid_continue(character)
}

/// The lexemes of a whole file, whose brackets must match.
pub(super) fn file(text: &str) -> Fallible<Vec<Lexeme<'_>>> {
    let (lexemes, mut open) = (scan(text)?, Vec::new());
    for lexeme in lexemes.iter().filter(|it| it.nesting() != 0) {
        let message = if lexeme.nesting() > 0 {
            open.push(lexeme);
            if open.len() < limits::BRACKET_NESTING {
                continue;
            }
            format!("brackets are nested more than {} deep", limits::BRACKET_NESTING - 1)
        } else {
            match open.pop().map(|opener| opener.text) {
                Some(opener) if "() [] {}".contains(&[opener, lexeme.text].concat()) => continue,
                Some(opener) => format!("this does not close the `{opener}` before it"),
                None => "this closes no bracket".to_owned(),
            }
        };
        return Err(Diagnostic::error(lexeme.place, message));
    }
    match open.pop() {
        Some(opener) => Err(Diagnostic::error(opener.place, "this bracket is never closed")),
        None => Ok(lexemes),
    }
}

/// The lexemes of a piece of a file that has been scanned, without the comments.
pub(super) fn code(text: &str) -> Vec<Lexeme<'_>> {
    let mut lexemes = scan(text).unwrap_or_default();
    lexemes.retain(|it| it.kind != Kind::Comment);
    lexemes
}

pub(super) fn comments(text: &str) -> Vec<&str> {
    let lexemes = scan(text).unwrap_or_default().into_iter();
    lexemes.filter(|it| it.kind == Kind::Comment).map(|it| it.text).collect()
}

/// The lines of such a piece. A line end inside a literal is part of its value, and ends none.
pub(super) fn lines(text: &str) -> Vec<&str> {
    let lexemes = code(text);
    let (mut lines, mut start) = (Vec::new(), 0);
    for (at, _) in text.match_indices('\n') {
        let next = lexemes.get(lexemes.partition_point(|it| it.place.end <= at));
        if next.is_none_or(|it| it.place.start > at) {
            lines.push(&text[start..at]);
            start = at + 1;
        }
    }
    lines.push(&text[start..]);
    lines
}

/// Each run of word characters, inside strings too, where a format may name a variable.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it| !is_word_character(it)).filter(|it| !it.is_empty())
}

fn scan(text: &str) -> Fallible<Vec<Lexeme<'_>>> {
    let (mut lexemes, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        let (kind, length) = next(rest, first).map_err(|what| {
            Diagnostic::error(Place::new(start, start + 1), format!("this {what} is never closed"))
        })?;
        let place = Place::new(start, start + length);
        if lexemes.len() == limits::WORDS {
            return Err(limits::too_long(place));
        }
        lexemes.push(Lexeme { kind, text: &rest[..length], place });
        rest = rest[length..].trim_start();
    }
    Ok(lexemes)
}

fn word_length(text: &str) -> usize {
    text.find(|it| !is_word_character(it)).unwrap_or(text.len())
}

/// The kind and length of the first lexeme, or what was left open.
fn next(text: &str, first: char) -> Result<(Kind, usize), &'static str> {
    let after = &text[first.len_utf8()..];
    Ok(match first {
        '/' if after.starts_with('/') => {
            (Kind::Comment, text.lines().next().unwrap_or(text).trim_end().len())
        }
        '/' if after.starts_with('*') => (Kind::Comment, block_comment(text).ok_or("comment")?),
        '"' => (Kind::String, quoted(text, b'"').ok_or("string")?),
        '`' => (Kind::Backticks, after.find('`').ok_or("name")? + 2),
        '\'' => match word_length(after) {
            length if length > 0 && !after[length..].starts_with('\'') => {
                (Kind::Lifetime, 1 + length)
            }
            _ => (Kind::Character, quoted(text, b'\'').ok_or("character")?),
        },
        _ if is_word_character(first) => word(text).ok_or("string")?,
        _ => (Kind::Mark, first.len_utf8()),
    })
}

/// A word, or the raw string or raw name that it starts.
fn word(text: &str) -> Option<(Kind, usize)> {
    let (word, after) = text.split_at(word_length(text));
    let inside = after.trim_start_matches('#');
    let hashes = &after[..after.len() - inside.len()];
    Some(match inside.strip_prefix('"') {
        Some(body) if matches!(word, "r" | "br" | "cr") => {
            let end = body.find(&format!("\"{hashes}"))?;
            (Kind::RawString, word.len() + 2 * (hashes.len() + 1) + end)
        }
        _ if word == "r" && hashes == "#" && word_length(inside) > 0 => {
            (Kind::Word, 2 + word_length(inside))
        }
        _ => (Kind::Word, word.len()),
    })
}

fn quoted(text: &str, closer: u8) -> Option<usize> {
    let mut at = 1;
    loop {
        match *text.as_bytes().get(at)? {
            b'\\' => at += 2,
            byte if byte == closer => return Some(at + 1),
            _ => at += 1,
        }
    }
}

fn block_comment(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 {
        (depth, at) = match text.as_bytes().get(at..at + 2)? {
            b"/*" => (depth + 1, at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}
