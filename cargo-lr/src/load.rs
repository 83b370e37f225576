//! From a path to the grammars in that file.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use lr_core::analysis::{Analysis, Explain};
use lr_core::diagnostic::{Diagnostic, Lint, NoteKind, Place, Severity};
use lr_core::syntax::{Dialect, Name, Syntax};
use lr_core::util::closest;
use lr_read::{ByteRange, RustCode};
use lr_workbench::lalrpop::{self, Import, Overrides};
use lr_workbench::yacc::{self, Extras};
use proc_macro2::{Group, Span};

use crate::failure::{Failure, Status};
use crate::package::Packages;
use crate::selection::Selection;
use crate::source::{Format, SourceFile};
use crate::{decode, find, show};

/// A grammar that has been read, and not yet analysed.
pub struct Found {
    pub syntax: Syntax,
    pub code: RustCode,
    pub errors: Vec<Diagnostic>,
    pub origin: Origin,
}

/// The kind of file, with what its import needs.
pub enum Origin {
    Rust,
    Yacc(Box<Extras>),
    Lalrpop,
}

/// For a file with none of the known extensions.
fn format_of(text: &str) -> Format {
    let is_grammar_line = |line: &str| {
        line.strip_prefix("grammar").is_some_and(|it| it.trim_start().starts_with([';', '<', '(']))
    };
    match () {
        _ if text.lines().any(|line| line.starts_with("%%")) => Format::Yacc,
        _ if text.contains(find::MACRO) => Format::Rust,
        _ if text.lines().any(is_grammar_line) => Format::Lalrpop,
        _ => Format::Yacc,
    }
}

impl SourceFile {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let (bytes, text) = decode::read_grammar_file(path)?;
        let format = Format::by_extension(path).unwrap_or_else(|| format_of(&text));
        let stem = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let macro_names = BTreeSet::from([find::MACRO.to_owned()]);
        Ok(Self { name: path.display().to_string(), bytes, text, stem, format, macro_names })
    }

    /// The grammars that `--grammar` leaves, which may be none.
    pub fn grammars(&self, selection: &Selection) -> Result<Vec<Found>, Failure> {
        let mut all = self.all_grammars(selection)?;
        all.retain(|found| {
            selection.grammar.as_ref().is_none_or(|name| *name == found.syntax.header.name.text)
        });
        Ok(all)
    }

    fn all_grammars(&self, selection: &Selection) -> Result<Vec<Found>, Failure> {
        match self.format {
            Format::Rust => self.rust_grammars(selection),
            Format::Yacc => {
                let (syntax, extras, errors) = yacc::read(&self.stem, &self.text);
                let origin = Origin::Yacc(extras.into());
                Ok(vec![Found { syntax, code: RustCode::default(), errors, origin }])
            }
            Format::Lalrpop => {
                let overrides = Overrides { algorithm: selection.algorithm, keeps_warnings: true };
                Ok(vec![match lalrpop::import(&self.stem, &self.text, overrides) {
                    Ok(import) => Found::of_import(&import, selection)?,
                    Err(errors) => {
                        let name = Name { text: self.stem.clone(), place: Place::default() };
                        let syntax =
                            Syntax { is_damaged: true, ..Syntax::new(Dialect::Inline, name) };
                        Found { syntax, code: RustCode::default(), errors, origin: Origin::Lalrpop }
                    }
                }])
            }
        }
    }

    fn rust_grammars(&self, selection: &Selection) -> Result<Vec<Found>, Failure> {
        if !self.macro_names.iter().any(|name| self.text.contains(name)) {
            return Ok(Vec::new());
        }
        let tokens = find::tokens(&self.text);
        // Another name for the macro may be a common word, and so is no sign of a grammar.
        if tokens.is_err() && !self.text.contains(find::MACRO) {
            return Ok(Vec::new());
        }
        let tokens = tokens.map_err(|error| {
            let range = error.span().byte_range();
            let error = Diagnostic::error(
                Place::new(range.start, range.end),
                "this cannot be split into Rust tokens",
            );
            show::diagnostics(
                self,
                &[error.help("look for a bracket, string or comment that is never closed")],
            );
            Failure::Reported
        })?;
        let read =
            |body| Found::in_macro(&body, Box::new(Span::byte_range), Origin::Rust, selection);
        Ok(find::invocations(tokens, &self.macro_names).into_iter().map(read).collect())
    }

    pub fn only_grammar(&self, selection: &Selection) -> Result<Found, Failure> {
        let mut all = self.grammars(selection)?;
        if all.len() > 1 {
            let names: Vec<&str> =
                all.iter().map(|found| found.syntax.header.name.text.as_str()).collect();
            return Err(Failure::Usage(format!(
                "{} has several grammars ({}): choose one with --grammar",
                self.name,
                names.join(", ")
            )));
        }
        all.pop().ok_or_else(|| no_grammar(&self.name, selection))
    }
}

/// What becomes of one file, given the names of the macro. There is no status if it has no grammar.
type Visit<'a> = dyn FnMut(&Path, &BTreeSet<String>) -> Result<Option<Status>, Failure> + 'a;

/// Visits the `named` files, or else those of the packages, and gives the worst status.
pub fn each_file(
    named: &[PathBuf],
    packages: &Packages,
    selection: &Selection,
    visit: &mut Visit<'_>,
) -> Result<Status, Failure> {
    let is_package = named.is_empty();
    let files = if is_package { packages.source_files()? } else { named.to_vec() };
    let macro_names = macro_names(&files);
    let mut worst = None;
    for path in &files {
        let status = match visit(path, &macro_names) {
            Err(error @ Failure::Output(_)) => return Err(error),
            Err(failure) => Some(failure.report()),
            Ok(None) if !is_package && selection.grammar.is_none() => {
                Some(no_grammar(&path.display().to_string(), selection).report())
            }
            Ok(status) => status,
        };
        worst = worst.max(status);
    }
    let names: Vec<String> = named.iter().map(|path| path.display().to_string()).collect();
    worst.ok_or_else(|| {
        no_grammar(
            &if is_package { packages.description().to_owned() } else { names.join(", ") },
            selection,
        )
    })
}

/// The names that `files` give the macro, since one module may rename it for the others. A file
/// that cannot be read is reported when its turn comes.
fn macro_names(files: &[PathBuf]) -> BTreeSet<String> {
    let rust = files.iter().filter(|path| path.extension().is_some_and(|it| it == "rs"));
    let texts = rust.filter_map(|path| String::from_utf8(decode::read_bytes(path).ok()?).ok());
    let tokens =
        texts.filter(|it| it.contains(find::MACRO)).filter_map(|it| find::tokens(&it).ok());
    find::names(tokens, &BTreeSet::from([find::MACRO.to_owned()]))
}

pub fn no_grammar(place: &str, selection: &Selection) -> Failure {
    Failure::Usage(match &selection.grammar {
        Some(name) => format!("there is no grammar called `{name}` in {place}"),
        None => format!("there is no grammar in {place}"),
    })
}

impl Found {
    fn in_macro(
        body: &Group,
        byte_range: ByteRange,
        origin: Origin,
        selection: &Selection,
    ) -> Self {
        let configuration = selection.cfg.configuration();
        let holds = &mut |predicate| configuration.holds(predicate);
        let (syntax, code, errors) =
            lr_read::read_in_text(body.stream(), body.span(), byte_range, holds);
        Self { syntax, code, errors, origin }
    }

    /// Its places are those of the LALRPOP file.
    pub fn of_import(import: &Import, selection: &Selection) -> Result<Self, Failure> {
        let (body, map) = (import.body().ok_or(Failure::Reported)?, import.map.clone());
        let byte_range = Box::new(move |span: &Span| map.source_of(span.byte_range()));
        Ok(Self::in_macro(&body, byte_range, Origin::Lalrpop, selection))
    }

    /// Applies `--start` and `--algorithm` first.
    pub fn analyse(mut self, selection: &Selection, explain: Explain) -> Result<Analysis, Failure> {
        let syntax = &mut self.syntax;
        syntax.header.algorithm = selection.algorithm.unwrap_or(syntax.header.algorithm);
        if let Some(start) = selection.start.as_ref().filter(|_| !syntax.is_damaged) {
            let names = || syntax.rules.iter().map(|rule| rule.name.text.as_str());
            if !names().any(|name| name == start) {
                let suggestion =
                    closest(start, names()).map(|name| format!("; did you mean `{name}`?"));
                let grammar = &syntax.header.name.text;
                return Err(Failure::Usage(format!(
                    "`{grammar}` has no rule called `{start}`{}",
                    suggestion.unwrap_or_default()
                )));
            }
            syntax.rules.iter_mut().for_each(|rule| rule.is_entry = rule.name.text == *start);
            syntax.header.allowed.lints.extend([
                Lint::UnusedRules,
                Lint::UnusedTokens,
                Lint::UnusedPrecedence,
            ]);
        }
        let mut analysis = Analysis::new(self.syntax, self.errors, explain);
        if let Origin::Lalrpop = self.origin {
            let note = "this help is spelled for `lr_grammar!`, and `cargo lr import` prints the grammar in that form";
            let conflicts =
                analysis.diagnostics.iter_mut().filter(|it| it.severity == Severity::Conflict);
            conflicts.for_each(|it| it.notes.push((NoteKind::Note, note.to_owned())));
        }
        Ok(analysis)
    }
}

/// Shows any other errors, and fails on them.
pub fn analyse_despite_conflicts(
    file: &SourceFile,
    found: Found,
    selection: &Selection,
) -> Result<Analysis, Failure> {
    let analysis = found.analyse(selection, Explain::Nothing)?;
    let errors: Vec<Diagnostic> =
        analysis.diagnostics.iter().filter(|it| it.is_fatal()).cloned().collect();
    show::diagnostics(file, &errors);
    if errors.is_empty() { Ok(analysis) } else { Err(Failure::Reported) }
}
