//! From the text of a yacc file to a [`Syntax`].
//!
//! Every token becomes a named one, spelled as in the file: `NUM`, `'+'`, `"=="`. A mid-rule action
//! becomes an empty rule, as it does in yacc.
//!
//! Where an action ends depends on its language, which a file need not state. Bison's reading comes
//! first, so that what Bison accepts means the same here. Only if it fails are others tried.

use super::code::Language;
use super::declarations::may_stand_among_rules;
use super::reader::{Extras, Read, Reader};
use super::scan::{Position, Word};
use lr_core::diagnostic::{Diagnostic, Lint, Severity};
use lr_core::syntax::Syntax;

pub fn read(name: &str, text: &str) -> (Syntax, Extras, Vec<Diagnostic>) {
    let (mut reader, outcome) = best_reading(name, text);
    let fatal = outcome.and_then(|()| reader.finish_rules()).err();
    if fatal.is_some() {
        reader.syntax.is_damaged = true;
        // The rest of the file is unread, so its rules would all look undefined.
        reader.syntax.rules.clear();
    }
    reader.resolve_tokens();
    let mut diagnostics = reader.scanner.findings.all;
    if matches!(reader.scanner.language, Language::Go | Language::Rust) {
        reader.extras.outline.lacks_precedence = true;
        diagnostics.retain(|it| it.severity != Severity::Warning(Lint::NotBison));
    }
    diagnostics.extend(fatal);
    diagnostics.sort_by_key(|it| it.place.start);
    (reader.syntax, reader.extras, diagnostics)
}

fn best_reading<'t>(name: &str, text: &'t str) -> (Reader<'t>, Read<()>) {
    let read_as = |language| {
        let mut reader = Reader::new(name, text, language);
        let outcome = reader.file();
        (reader, outcome)
    };
    let (reader, outcome) = read_as(Language::C);
    if reader.scanner.language != Language::C {
        return read_as(reader.scanner.language);
    }
    let Err(error) = outcome else { return (reader, outcome) };
    let mut furthest = (reader, error.clone());
    let has_preprocessor = text.lines().any(|line| line.trim_start().starts_with('#'));
    let others = [(Language::Cpp, "C++")].into_iter();
    for (language, title) in others.chain((!has_preprocessor).then_some((Language::Go, "Go"))) {
        match read_as(language) {
            (other, _) if other.scanner.language != language => {
                return read_as(other.scanner.language);
            }
            (mut other, Ok(())) => {
                let message = format!("this file can be read only if its code is taken as {title}");
                let warning = Diagnostic::warning(Lint::DubiousYacc, error.place, message);
                let note = format!("by Bison's rules for code, {}", error.message);
                other.scanner.findings.report(warning.note(note));
                return (other, Ok(()));
            }
            (other, Err(later)) if later.place.start > furthest.1.place.start => {
                furthest = (other, later)
            }
            _ => {}
        }
    }
    (furthest.0, Err(furthest.1))
}

impl Reader<'_> {
    fn file(&mut self) -> Read<()> {
        self.advance()?;
        loop {
            match self.word.clone() {
                Word::Directive(name) => self.declaration(&name)?,
                Word::Prologue | Word::Mark(';') => self.advance()?,
                Word::Section => break,
                _ => return Err(self.expected("a declaration, or `%%` before the rules")),
            }
        }
        self.extras.outline.section = self.place;
        self.scanner.position = Position::BeforeFirstRule;
        self.advance()?;
        loop {
            match self.word.clone() {
                Word::Head(name, label) => self.rule(name, label)?,
                Word::Directive(name) => self.declaration_among_rules(&name)?,
                Word::Prologue => {
                    self.foreign("`%{` among the rules");
                    self.advance()?;
                }
                Word::Mark(';') => {
                    self.foreign("a `;` that ends nothing");
                    self.advance()?;
                }
                Word::Section | Word::End if !self.syntax.rules.is_empty() => return Ok(()),
                _ => return Err(self.expected("a rule, such as `name: symbols ;`")),
            }
        }
    }

    fn declaration_among_rules(&mut self, name: &str) -> Read<()> {
        may_stand_among_rules(name, self.place)?;
        self.declaration(name)?;
        match self.skip(&Word::Mark(';'))? {
            true => Ok(()),
            false => Err(self.expected("`;` after a declaration among the rules")),
        }
    }
}
