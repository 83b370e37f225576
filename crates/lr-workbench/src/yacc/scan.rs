//! The words of a yacc file.

use super::code::{
    Language, comment_length, find_closing_brace, find_prologue_end, quoted_length,
    statement_length,
};
use super::findings::Findings;
use super::literal::{Flaw, decode, escape_unprintable, quote};
use lr_core::diagnostic::{Diagnostic, Lint, Place};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Word<'t> {
    /// An identifier, or a quoted token with its quotes. A character has one canonical spelling.
    /// A string keeps its own, since Bison tells `"\x61"` from `"a"`.
    Symbol(String),
    /// The string of `_("…")`.
    Translated(String),
    /// A rule's name and label, with the colon.
    Head(&'t str, Option<&'t str>),
    Number(u32),
    /// Without its `%`, and with `-` for `_`.
    Directive(String),
    /// What stands between braces.
    Code(&'t str),
    /// What stands in `<type>`.
    Tag(&'t str),
    /// What stands in `[name]`.
    Label(&'t str),
    /// `%{ … %}`
    Prologue,
    Mark(char),
    Section,
    End,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    Declarations,
    BeforeFirstRule,
    Rules,
}

pub(super) struct Scanner<'t> {
    text: &'t str,
    at: usize,
    pub(super) position: Position,
    /// It changes where the file shows that it is for goyacc or grmtools.
    pub(super) language: Language,
    pub(super) findings: Findings,
    /// A prologue could not be read as code. From there on each ends at its first `%}`, as in the
    /// older yaccs, since every further try could run to the end of the file.
    has_odd_prologue: bool,
}

type Scan<T> = Result<T, Diagnostic>;

impl<'t> Scanner<'t> {
    pub(super) fn new(text: &'t str, language: Language) -> Self {
        let position = Position::Declarations;
        Self {
            text,
            at: 0,
            position,
            language,
            findings: Findings::default(),
            has_odd_prologue: false,
        }
    }

    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn line(&self) -> &'t str {
        self.rest().split('\n').next().unwrap_or_default()
    }

    /// The place of the next `length` bytes.
    fn ahead(&self, length: usize) -> Place {
        Place::new(self.at, self.at + length)
    }

    fn is_at_line_start(&self) -> bool {
        let before = self.text[..self.at].trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with('\n')
    }

    fn unclosed(&self, what: &str) -> Diagnostic {
        Diagnostic::error(self.ahead(1), format!("this {what} is never closed"))
    }

    fn skip_space(&mut self) -> Scan<()> {
        loop {
            self.at = self.text.len() - self.rest().trim_start().len();
            let rest = self.rest();
            if rest.starts_with("//") || rest.starts_with("/*") {
                self.at += comment_length(rest.as_bytes(), false)
                    .ok_or_else(|| self.unclosed("comment"))?;
            } else if rest.starts_with('#') && self.is_at_line_start() && self.is_remark() {
                self.skip_line();
            } else {
                return Ok(());
            }
        }
    }

    /// Whether the line that starts with `#` holds nothing of the grammar.
    fn is_remark(&mut self) -> bool {
        let line = self.line();
        if line.strip_prefix("#line").is_some_and(is_line_number) {
            return true;
        }
        let is_comment = line.starts_with("# ") && self.position == Position::Declarations;
        let is_remark = is_comment || is_line_number(&line[1..]);
        if is_remark {
            self.findings.foreign(self.ahead(1), "a line that starts with `#`, except `#line`");
        }
        is_remark
    }

    /// The end of the last word. That of a rule's name is after its colon, though its place is not.
    pub(super) fn offset(&self) -> usize {
        self.at
    }

    pub(super) fn next(&mut self) -> Scan<(Word<'t>, Place)> {
        self.skip_space()?;
        let (start, rest) = (self.at, self.rest());
        let Some(first) = rest.chars().next() else {
            return Ok((Word::End, Place::new(start, start)));
        };
        let (word, length) = match first {
            '{' => {
                let end = find_closing_brace(self.text, start + 1, self.language);
                let end = end.ok_or_else(|| self.unclosed("action"))?;
                (Word::Code(&self.text[start + 1..end]), end + 1 - start)
            }
            '%' | '\\' => self.directive(first)?,
            '\'' | '"' => self.literal(rest).map(|(name, length)| (Word::Symbol(name), length))?,
            '_' if rest.starts_with("_(\"") => {
                let (name, length) = self.literal(&rest[2..])?;
                if !rest[2 + length..].starts_with(')') {
                    return Err(self.unclosed("`_(`"));
                }
                (Word::Translated(name), length + 3)
            }
            '<' => {
                let length = tag_length(rest).ok_or_else(|| self.unclosed("`<`"))?;
                (Word::Tag(&rest[1..length - 1]), length)
            }
            '[' => return Ok((Word::Label(self.label()?), Place::new(start, self.at))),
            '0'..='9' => self.number()?,
            _ if starts_name(first) => return self.name(),
            _ => (Word::Mark(first), first.len_utf8()),
        };
        self.at += length;
        Ok((word, Place::new(start, self.at)))
    }

    fn number(&self) -> Scan<(Word<'t>, usize)> {
        let written = &self.rest()[..name_length(self.rest())];
        let number = match written.strip_prefix("0x").or_else(|| written.strip_prefix("0X")) {
            Some(digits) => u32::from_str_radix(digits, 16),
            None => written.parse(),
        };
        let number = number.ok().filter(|&number| number < i32::MAX.unsigned_abs());
        let number = number.ok_or_else(|| {
            let message = format!("`{written}` is neither a name nor a number below {}", i32::MAX);
            Diagnostic::error(self.ahead(written.len()), message)
        })?;
        Ok((Word::Number(number), written.len()))
    }

    fn identifier(&mut self) -> &'t str {
        let name = &self.rest()[..name_length(self.rest())];
        if !name.is_ascii() || name.contains('$') {
            self.findings.foreign(self.ahead(name.len()), "a name with `$` or beyond ASCII");
        }
        self.at += name.len();
        name
    }

    fn label(&mut self) -> Scan<&'t str> {
        let bracket = self.ahead(1);
        self.at += 1;
        self.skip_space()?;
        let name = self.identifier();
        self.skip_space()?;
        if !name.starts_with(starts_name) || !self.rest().starts_with(']') {
            let error = Diagnostic::error(bracket, "brackets hold one name, for the symbol before");
            return Err(error.help(
                "yacc has no `[ … ]` option, so write an alternative with it and one without; \
                 a token with that text is `'['`",
            ));
        }
        self.at += 1;
        Ok(name)
    }

    /// Semicolons are optional, so a rule's name is known by the colon after it.
    fn name(&mut self) -> Scan<(Word<'t>, Place)> {
        let start = self.at;
        let name = self.identifier();
        let place = Place::new(start, self.at);
        self.skip_space()?;
        let label = self.rest().starts_with('[').then(|| self.label()).transpose()?;
        self.skip_space()?;
        // In grmtools all rules have a type or none has, so a later arrow is a mistake.
        let may_have_type = match self.position {
            Position::Declarations => false,
            Position::BeforeFirstRule => true,
            Position::Rules => self.language == Language::Rust,
        };
        if may_have_type && let Some(length) = arrow_and_type_length(self.rest()) {
            self.language = Language::Rust;
            self.at += length;
        }
        if !self.rest().starts_with(':') {
            self.at = place.end;
            return Ok((Word::Symbol(name.to_owned()), place));
        }
        self.at += 1;
        Ok((Word::Head(name, label), place))
    }

    /// Early versions of yacc also wrote `\` for `%`, and had one-character names.
    fn directive(&mut self, mark: char) -> Scan<(Word<'t>, usize)> {
        let rest = &self.rest()[1..];
        let short = |name: &str| (Word::Directive(name.to_owned()), 2);
        let (word, length) = match rest.chars().next() {
            Some('%' | '\\') => (Word::Section, 2),
            Some('{') => (Word::Prologue, self.prologue_length()?),
            Some('<') => short("left"),
            Some('>') => short("right"),
            Some('2') => short("nonassoc"),
            Some('0') => short("token"),
            Some('=') => short("prec"),
            Some('?') => short("?"),
            _ => match &rest[..name_length(rest)] {
                "" => return Ok((Word::Mark(mark), 1)),
                name => (Word::Directive(name.replace('_', "-")), name.len() + 1),
            },
        };
        if mark == '\\' || rest.starts_with(['\\', '<', '>', '2', '0', '=']) {
            // Inside a rule these would end it, where a token that lacks its quotes is likelier.
            let is_prec = matches!(&word, Word::Directive(name) if name == "prec");
            if self.position == Position::Rules && !is_prec && !self.is_at_line_start() {
                return Ok((Word::Mark(mark), 1));
            }
            self.findings.foreign(self.ahead(2), "the early spellings of directives");
        } else if self.language != Language::Rust
            && matches!(word, Word::Directive(_))
            && rest[..length - 1].contains('_')
        {
            self.findings.warn(self.ahead(length), "`_` in a directive is out of date; write `-`");
        }
        Ok((word, length))
    }

    fn prologue_length(&mut self) -> Scan<usize> {
        let start = self.at + 2;
        if self.language != Language::Rust && starts_with_go_package(&self.text[start..]) {
            self.language = Language::Go;
        }
        let mut end = None;
        if !self.has_odd_prologue {
            end = find_prologue_end(self.text, start, self.language);
            self.has_odd_prologue = end.is_none() && self.language != Language::C;
        }
        if self.has_odd_prologue {
            end = self.text[start..].find("%}").map(|length| start + length);
        }
        Ok(end.ok_or_else(|| self.unclosed("`%{`"))? + 2 - self.at)
    }

    fn literal(&mut self, rest: &str) -> Scan<(String, usize)> {
        let length = quoted_length(rest.as_bytes(), false).filter(|&it| !rest[..it].contains('\n'));
        let length = length.ok_or_else(|| self.unclosed("quotation"))?;
        let (place, inside) = (self.ahead(length), &rest[1..length - 1]);
        let (text, flaw) = decode(inside);
        match flaw {
            // To grmtools a quoted token is only a name.
            _ if self.language == Language::Rust => return Ok((quote(&text, '"'), length)),
            Some(Flaw::Invalid) => self.findings.error(place, "this has an invalid escape"),
            Some(Flaw::BeyondBison) => {
                self.findings.foreign(place, "an escape for a null, or for more than one byte")
            }
            None => {}
        }
        if rest.starts_with('"') {
            return Ok((escape_unprintable(&rest[..length]), length));
        }
        let is_character = text.chars().count() == 1;
        if text.is_empty() {
            self.findings.error(place, "there is no character between these apostrophes");
        } else if flaw.is_none() && !(is_character && inside.is_ascii()) {
            self.findings.foreign(place, "more than one byte between apostrophes");
        }
        Ok((quote(&text, if is_character { '\'' } else { '"' }), length))
    }

    /// After the `=` at `equals`: an old action with no braces, which runs to its semicolon. None if
    /// an action in braces follows.
    pub(super) fn statement(&mut self, equals: Place) -> Scan<Option<&'t str>> {
        const HELP: &str = "a token with that text is `'='`";
        self.skip_space()?;
        let rest = self.rest();
        if rest.starts_with('{') {
            self.findings.foreign(equals, "`=` before an action");
            return Ok(None);
        }
        let length = statement_length(rest)
            .filter(|_| self.language != Language::Go)
            .ok_or_else(|| Diagnostic::error(equals, "expected an action after `=`").help(HELP))?;
        self.at += length;
        // Each of these could hide a part of a rule, so each is named.
        let message = "this is read as an action, which Bison accepts only in braces";
        let place = Place::new(equals.start, self.at);
        self.findings.report(Diagnostic::warning(Lint::NotBison, place, message).help(HELP));
        Ok(Some(&rest[..length]))
    }

    /// For the directives whose arguments are Rust or Go, and end with the line.
    pub(super) fn skip_line(&mut self) {
        self.at += self.line().len();
    }

    pub(super) fn is_before_brace(&self) -> bool {
        without_leading_comments(self.rest()).starts_with('{')
    }
}

fn starts_name(first: char) -> bool {
    first.is_alphabetic() || "_.$".contains(first)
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

/// ` 12` or ` 12 "file"`, as a preprocessor writes them.
fn is_line_number(text: &str) -> bool {
    let number = text.trim_start();
    let file = number.trim_start_matches(|c: char| c.is_ascii_digit());
    let name = file.trim_end_matches(|c: char| c.is_ascii_digit() || c.is_whitespace()).trim();
    file.len() < number.len() && (name.is_empty() || name.starts_with('"') && name.ends_with('"'))
}

/// Of `-> Type`, up to the colon that is not part of a `::`.
fn arrow_and_type_length(text: &str) -> Option<usize> {
    let bytes = text.strip_prefix("->")?.as_bytes();
    let (mut at, mut depth) = (0, 0usize);
    loop {
        match bytes.get(at..)? {
            [b'/', b'/' | b'*', ..] => at += comment_length(&bytes[at..], false)? - 1,
            [b':', b':', ..] | [b'-', b'>', ..] => at += 1,
            [b':', ..] if depth == 0 => return Some(at + 2),
            [b'(' | b'[' | b'<', ..] => depth += 1,
            [b')' | b']' | b'>', ..] => depth = depth.checked_sub(1)?,
            [b';' | b'{', ..] if depth == 0 => return None,
            [] | [b'|' | b'%', ..] => return None,
            _ => {}
        }
        at += 1;
    }
}

fn without_leading_comments(mut code: &str) -> &str {
    loop {
        code = code.trim_start();
        let is_comment = code.starts_with("//") || code.starts_with("/*");
        match is_comment.then(|| comment_length(code.as_bytes(), false)).flatten() {
            Some(length) => code = &code[length..],
            None => return code,
        }
    }
}

/// Java's clause differs from Go's by its semicolon.
fn starts_with_go_package(code: &str) -> bool {
    without_leading_comments(code).strip_prefix("package").is_some_and(|rest| {
        let name = rest.trim_start();
        name.len() < rest.len() && !name[name_length(name)..].trim_start().starts_with(';')
    })
}
