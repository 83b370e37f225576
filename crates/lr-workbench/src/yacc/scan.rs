//! The words of a yacc file.

use super::code::{comment_length, find_end, find_prologue_end, quoted_length};
use lr_core::diagnostic::{Diagnostic, Place};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Word<'t> {
    /// An identifier, or a quoted token in one canonical spelling, with its quotes.
    Symbol(String),
    /// A rule's name with its colon.
    Head(&'t str),
    Number(&'t str),
    /// Without its `%`, and with `-` for `_`.
    Directive(String),
    /// What stands between braces.
    Code(&'t str),
    /// `<type>`, `[name]` or a prologue: nothing that changes the grammar.
    Annotation,
    Mark(char),
    Section,
    End,
}

pub(super) struct Scanner<'t> {
    text: &'t str,
    at: usize,
    /// The file is for grmtools: comments in its actions nest, and both quotes are alike.
    pub(super) is_rust: bool,
}

type Scan<T> = Result<T, Diagnostic>;

impl<'t> Scanner<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        Self { text, at: 0, is_rust: false }
    }

    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn unclosed(&self, what: &str) -> Diagnostic {
        Diagnostic::error(Place::new(self.at, self.at + 1), format!("this {what} is never closed"))
    }

    fn skip_space(&mut self) -> Scan<()> {
        loop {
            self.at = self.text.len() - self.rest().trim_start().len();
            let rest = self.rest();
            if rest.starts_with("//") || rest.starts_with("/*") {
                self.at += comment_length(rest.as_bytes(), false)
                    .ok_or_else(|| self.unclosed("comment"))?;
            } else if rest.starts_with("#line") || rest.starts_with("# ") {
                self.at += rest.find('\n').unwrap_or(rest.len());
            } else {
                return Ok(());
            }
        }
    }

    pub(super) fn next(&mut self) -> Scan<(Word<'t>, Place)> {
        self.skip_space()?;
        let (start, rest) = (self.at, self.rest());
        let Some(first) = rest.chars().next() else {
            return Ok((Word::End, Place::new(start, start)));
        };
        let (word, length) = match first {
            '{' => {
                let end = find_end(self.text, start + 1, self.is_rust, |rest| rest[0] == b'}');
                let end = end.ok_or_else(|| self.unclosed("action"))?;
                (Word::Code(&self.text[start + 1..end]), end + 1 - start)
            }
            '%' | '\\' => self.directive()?,
            '\'' | '"' => self.literal(rest)?,
            '_' if rest.starts_with("_(\"") => {
                let (word, length) = self.literal(&rest[2..])?;
                (word, 2 + length + usize::from(rest[2 + length..].starts_with(')')))
            }
            '<' => (Word::Annotation, tag_length(rest).ok_or_else(|| self.unclosed("`<`"))?),
            '[' => (Word::Annotation, rest.find(']').ok_or_else(|| self.unclosed("`[`"))? + 1),
            '0'..='9' => {
                let length = rest.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(rest.len());
                (Word::Number(&rest[..length]), length)
            }
            _ if first.is_alphabetic() || "_.$".contains(first) => return self.name(),
            _ => (Word::Mark(first), first.len_utf8()),
        };
        self.at += length;
        Ok((word, Place::new(start, self.at)))
    }

    /// Semicolons are optional, so a rule's name is known by the colon after it.
    fn name(&mut self) -> Scan<(Word<'t>, Place)> {
        let name = &self.rest()[..name_length(self.rest())];
        let place = Place::new(self.at, self.at + name.len());
        self.at += name.len();
        self.skip_space()?;
        if self.rest().starts_with('[') {
            self.next()?;
            self.skip_space()?;
        }
        if self.rest().starts_with("->") {
            self.is_rust = true;
            self.at += colon_after_type(self.rest()).ok_or_else(|| self.unclosed("type"))?;
        }
        if !self.rest().starts_with(':') {
            return Ok((Word::Symbol(name.to_owned()), place));
        }
        self.at += 1;
        Ok((Word::Head(name), place))
    }

    /// Early versions of yacc also wrote `\` for `%`, and had one-character names.
    fn directive(&mut self) -> Scan<(Word<'t>, usize)> {
        let rest = &self.rest()[1..];
        let short = |name: &str| Ok((Word::Directive(name.to_owned()), 2));
        match rest.chars().next() {
            Some('%' | '\\') => Ok((Word::Section, 2)),
            Some('{') => {
                let end = find_prologue_end(self.text, self.at + 2)
                    .or_else(|| Some(self.at + 1 + rest.find("%}")?));
                Ok((Word::Annotation, end.ok_or_else(|| self.unclosed("`%{`"))? + 2 - self.at))
            }
            Some('<') => short("left"),
            Some('>') => short("right"),
            Some('2') => short("nonassoc"),
            Some('0') => short("token"),
            Some('=') => short("prec"),
            Some('?') => short("?"),
            _ => {
                let length = name_length(rest);
                Ok((Word::Directive(rest[..length].replace('_', "-")), length + 1))
            }
        }
    }

    fn literal(&self, rest: &str) -> Scan<(Word<'t>, usize)> {
        let length =
            quoted_length(rest.as_bytes()).filter(|&length| !rest[..length].contains('\n'));
        let length = length.ok_or_else(|| self.unclosed("quotation"))?;
        let text = unescape(&rest[1..length - 1]);
        let is_character = rest.starts_with('\'') && text.chars().count() == 1;
        Ok((Word::Symbol(quote(&text, if is_character { '\'' } else { '"' })), length))
    }

    /// After `=`: an old action with no braces, which runs to its semicolon.
    pub(super) fn statement(&mut self) -> Scan<Option<&'t str>> {
        self.skip_space()?;
        if self.rest().starts_with('{') {
            return Ok(None);
        }
        let end = find_end(self.text, self.at, false, |rest| rest[0] == b';')
            .ok_or_else(|| self.unclosed("action"))?;
        let statement = &self.text[self.at..=end];
        self.at = end + 1;
        Ok(Some(statement))
    }

    /// For the directives whose arguments are Rust or Go, and end with the line.
    pub(super) fn skip_line(&mut self) {
        self.at += self.rest().find('\n').unwrap_or(self.rest().len());
    }

    pub(super) fn is_before_brace(&self) -> bool {
        self.rest().trim_start().starts_with('{')
    }
}

fn name_length(text: &str) -> usize {
    let is_end = |&(at, c): &(usize, char)| {
        !(c.is_alphanumeric() || "_.-$".contains(c)) || text[at..].starts_with("->")
    };
    text.char_indices().find(is_end).map_or(text.len(), |(at, _)| at)
}

fn tag_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |&(at, c): &(usize, char)| {
        depth += i32::from(c == '<') - i32::from(c == '>' && !text[..at].ends_with('-'));
        depth == 0
    };
    text.char_indices().find(closes).map(|(at, _)| at + 1)
}

/// The colon that is not part of a `::`.
fn colon_after_type(text: &str) -> Option<usize> {
    text.match_indices(':')
        .map(|(at, _)| at)
        .find(|&at| !text[..at].ends_with(':') && !text[at + 1..].starts_with(':'))
}

/// The text of a literal with C's escapes.
pub(super) fn unescape(inside: &str) -> String {
    let mut text = String::new();
    let mut characters = inside.chars().peekable();
    while let Some(character) = characters.next() {
        let Some(&escape) = characters.peek().filter(|_| character == '\\') else {
            text.push(character);
            continue;
        };
        if !escape.is_digit(8) {
            characters.next();
        }
        let (radix, most) = match escape {
            '0'..='7' => (8, 3),
            'x' => (16, 2),
            'u' => (16, 4),
            'U' => (16, 8),
            _ => {
                let named = "abfnrtv"
                    .find(escape)
                    .map(|index| char::from(b"\x07\x08\x0c\n\r\t\x0b"[index]));
                text.push(named.unwrap_or(escape));
                continue;
            }
        };
        let digits =
            std::iter::from_fn(|| characters.next_if(|c| c.is_digit(radix))?.to_digit(radix))
                .take(most);
        let code = digits.fold(0u32, |code, digit| code.wrapping_mul(radix).wrapping_add(digit));
        text.push(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    text
}

/// A literal as yacc reads it.
pub(super) fn quote(text: &str, mark: char) -> String {
    let mut quoted = String::from(mark);
    for character in text.chars() {
        match character {
            '\n' => quoted.push_str("\\n"),
            '\t' => quoted.push_str("\\t"),
            '\r' => quoted.push_str("\\r"),
            _ if character == '\\' || character == mark => quoted.extend(['\\', character]),
            _ if character.is_control() => {
                quoted.push_str(&format!("\\{:03o}", u32::from(character)))
            }
            _ => quoted.push(character),
        }
    }
    quoted.push(mark);
    quoted
}
