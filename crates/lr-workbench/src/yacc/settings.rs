//! Directives about the generated code. They leave the grammar as it is, but each takes only its
//! own arguments, so that nothing else is passed over with them.

use super::literal::unescape;
use super::reader::{Read, Reader, is_quoted};
use super::scan::Word;
use lr_core::diagnostic::Place;
use lr_core::syntax::Name;

/// What follows a directive.
#[derive(Clone, Copy)]
pub(super) enum Shape {
    Nothing,
    Text,
    OptionalText,
    Code,
    Codes,
    /// Code, perhaps after a name.
    NamedCode,
    CodeAndSymbols,
    /// Anything, for a directive of another yacc than Bison.
    Foreign,
}

const SHAPES: [(Shape, &str); 8] = [
    (
        Shape::Nothing,
        "debug error-verbose fixed-output-files locations no-lines pure-parser token-table verbose yacc",
    ),
    (Shape::Text, "file-prefix language name-prefix output require skeleton"),
    (Shape::OptionalText, "defines header"),
    (Shape::Code, "initial-action"),
    (Shape::Codes, "lex-param param parse-param"),
    (Shape::NamedCode, "code union"),
    (Shape::CodeAndSymbols, "destructor printer"),
    (
        Shape::Foreign,
        "actiontype after-header after-pop-stack after-reduce after-shift after-shift-error-token \
         avoid-insert before-header before-reduce end-header epp error error-token expect-unused \
         grmtools ident no-stdlib parse-generics raw start-header struct",
    ),
];

const OUT_OF_DATE: [(&str, &str); 4] = [
    ("error-verbose", "%define parse.error verbose"),
    ("fixed-output-files", "%output \"y.tab.c\""),
    ("name-prefix", "%define api.prefix {…}"),
    ("pure-parser", "%define api.pure"),
];
const CODE_QUALIFIERS: [&str; 8] =
    ["imports", "init", "lexer", "post-printer", "pre-printer", "provides", "requires", "top"];
const BISON_VERSION: [u32; 3] = [3, 8, 2];

pub(super) fn names() -> impl Iterator<Item = &'static str> {
    SHAPES.into_iter().flat_map(|(_, names)| names.split_whitespace())
}

impl Shape {
    pub(super) fn of(name: &str) -> Option<Self> {
        let mut shapes = SHAPES.into_iter();
        shapes.find(|(_, names)| names.split_whitespace().any(|it| it == name)).map(|it| it.0)
    }
}

impl Reader<'_> {
    /// The current word is the one after the directive, which is at `place`.
    pub(super) fn setting(&mut self, name: &str, shape: Shape, place: Place) -> Read<()> {
        if let Some((_, newer)) = OUT_OF_DATE.iter().find(|(old, _)| *old == name) {
            self.scanner.findings.warn(place, format!("`%{name}` is out of date; write `{newer}`"));
        }
        match shape {
            Shape::Nothing => Ok(()),
            Shape::OptionalText if self.string().is_none() => Ok(()),
            Shape::Text | Shape::OptionalText => self.text(name),
            Shape::Code => self.code(),
            Shape::Codes => {
                self.code()?;
                while matches!(self.word, Word::Code(_)) {
                    self.advance()?;
                }
                Ok(())
            }
            Shape::NamedCode => {
                if let Word::Symbol(word) = self.word.clone()
                    && !is_quoted(&word)
                {
                    if name == "code" && !CODE_QUALIFIERS.contains(&word.as_str()) {
                        self.foreign(&format!("`%code {word}`"));
                    }
                    self.advance()?;
                }
                self.code()
            }
            Shape::CodeAndSymbols => self.code().and_then(|()| self.symbols_and_tags()),
            Shape::Foreign => {
                self.scanner.findings.foreign(place, &format!("`%{name}`"));
                self.skip_arguments()
            }
        }
    }

    pub(super) fn skip_arguments(&mut self) -> Read<()> {
        while !matches!(
            self.word,
            Word::Directive(_) | Word::Head(..) | Word::Section | Word::End | Word::Mark(';')
        ) {
            self.advance()?;
        }
        Ok(())
    }

    /// The text of the current word, if it is a string.
    pub(super) fn string(&self) -> Option<String> {
        let Word::Symbol(word) = &self.word else { return None };
        Some(unescape(word.strip_prefix('"')?.strip_suffix('"')?))
    }

    fn text(&mut self, name: &str) -> Read<()> {
        if self.word == Word::Mark('=') && matches!(name, "file-prefix" | "name-prefix" | "output")
        {
            self.warn("this `=` is out of date; leave it out");
            self.advance()?;
        }
        let text = self.string().ok_or_else(|| self.expected("a string"))?;
        match name {
            "language" if !["c", "c++", "d", "java"].contains(&&*text.to_lowercase()) => {
                self.foreign("this language")
            }
            "require" => match text.split('.').map(str::parse).collect::<Result<Vec<u32>, _>>() {
                Ok(version) if version.len() > 1 && version[..] <= BISON_VERSION[..] => {}
                Ok(version) if version.len() > 1 => self.warn("this file is read as by Bison 3.8"),
                _ => self.warn("this is no version of Bison, such as \"3.2\""),
            },
            _ => {}
        }
        self.advance()
    }

    fn code(&mut self) -> Read<()> {
        match self.word {
            Word::Code(_) => self.advance(),
            _ => Err(self.expected("code in braces")),
        }
    }

    fn symbols_and_tags(&mut self) -> Read<()> {
        if !matches!(self.word, Word::Symbol(_) | Word::Tag(_)) {
            return Err(self.expected("a symbol or a `<type>`"));
        }
        loop {
            match self.word.clone() {
                Word::Symbol(text) => {
                    self.declared.mentioned.push(Name { text, place: self.place })
                }
                Word::Tag(_) => {}
                _ => return Ok(()),
            }
            self.advance()?;
        }
    }
}
