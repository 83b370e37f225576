//! `fix`: applies the suggestions that lose nothing.

mod diff;
mod replace;

use std::collections::BTreeSet;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use lr_core::analysis::{Analysis, Explain};
use lr_core::diagnostic::{Diagnostic, Severity};
use lr_core::explain::{Adviser, Cause, Fix as Suggestion, Subject};
use lr_core::syntax::ConflictCounts;
use lr_core::util::{count, listed};
use lr_workbench::printable::{printable, printable_lines};

use crate::edit::Editor;
use crate::failure::{Failure, Status, ignore_closed_pipe};
use crate::load::each_file;
use crate::package::Packages;
use crate::selection::{Cfg, Selection};
use crate::source::{Format, SourceFile};
use crate::{decode, show};

#[derive(Args)]
pub struct Fix {
    /// With none, every grammar in the chosen packages
    #[arg(value_name = "FILE", conflicts_with = "Packages")]
    files: Vec<PathBuf>,
    /// Print a unified diff, and change nothing
    #[arg(long)]
    dry_run: bool,
    /// The grammar to mend, where a file has several
    #[arg(long, value_name = "NAME")]
    grammar: Option<String>,
    #[command(flatten)]
    cfg: Cfg,
    #[command(flatten)]
    packages: Packages,
}

/// A file as it is after the suggestions so far.
struct Draft {
    file: SourceFile,
    /// One paragraph for each suggestion.
    choices: Vec<String>,
}

/// The errors that are left in one grammar.
struct Remainder {
    /// The draft that they point into. Edits to a later grammar are not in it.
    file: SourceFile,
    name: String,
    errors: Vec<Diagnostic>,
}

pub fn run(arguments: &Fix, out: &mut impl Write) -> Result<Status, Failure> {
    // Under another entry point or algorithm, a suggestion would be judged on another parser.
    let selection = Selection {
        grammar: arguments.grammar.clone(),
        start: None,
        algorithm: None,
        cfg: arguments.cfg.clone(),
    };
    each_file(&arguments.files, &arguments.packages, &selection, &mut |path, macro_names| {
        fix_file(path, macro_names, &selection, arguments.dry_run, out)
    })
}

/// Gives no status for a file with no grammar.
fn fix_file(
    path: &Path,
    macro_names: &BTreeSet<String>,
    selection: &Selection,
    is_dry_run: bool,
    out: &mut impl Write,
) -> Result<Option<Status>, Failure> {
    let file = SourceFile { macro_names: macro_names.clone(), ..SourceFile::read(path)? };
    let (old, grammar_count) = (file.bytes.clone(), file.grammars(selection)?.len());
    let mut draft = Draft { file, choices: Vec::new() };
    let mut remainders = Vec::new();
    for index in 0..grammar_count {
        remainders.push(draft.mend(index, selection)?);
    }
    let Draft { file, choices } = &draft;
    let mut text = Vec::new();
    if is_dry_run {
        choices.iter().for_each(|choice| choice.lines().for_each(show::line));
        text = diff::unified(&file.name, &old, &file.bytes);
    } else if !choices.is_empty() {
        replace::replace(path, &old, &file.bytes).map_err(|error| {
            Failure::Usage(format!("cannot write {}, so it is left as it was: {error}", file.name))
        })?;
        text = printable_lines(&(choices.join("\n") + "\n")).into_bytes();
    }
    ignore_closed_pipe(out.write_all(&text).and_then(|()| out.flush()))?;
    remainders.retain(|it| !it.errors.is_empty());
    remainders.iter().for_each(Remainder::show);
    let status = if remainders.is_empty() { Status::Fine } else { Status::AtFault };
    Ok((grammar_count > 0).then_some(status))
}

impl Remainder {
    fn show(&self) {
        let Self { file, name, errors } = self;
        show::diagnostics(file, errors);
        let state = if errors.iter().all(|it| it.severity == Severity::Conflict) {
            format!("with {}, for which no safe edit was found", count(errors.len(), "error"))
        } else {
            "as it was, since it has errors that are not conflicts".to_owned()
        };
        show::plain_error(&format!("{}: `{name}` is left {state}", file.name));
    }
}

fn analyse(file: &SourceFile, index: usize, selection: &Selection) -> Result<Analysis, Failure> {
    let found = file.grammars(selection)?.into_iter().nth(index).ok_or(Failure::Reported)?;
    // The first safe suggestion may be one that LALRPOP cannot spell.
    found.analyse(
        selection,
        if file.format == Format::Lalrpop { Explain::Fully } else { Explain::UntilFix },
    )
}

fn is_sound(analysis: &Analysis) -> bool {
    !analysis.diagnostics.iter().any(Diagnostic::is_fatal)
}

impl Draft {
    /// Each suggestion ends or keeps some open conflicts and brings none, so this ends.
    fn mend(&mut self, index: usize, selection: &Selection) -> Result<Remainder, Failure> {
        let mut analysis = analyse(&self.file, index, selection)?;
        while let Some((file, choice, promised)) = self.next_step(&analysis) {
            let next = analyse(&file, index, selection)?;
            // The suggestion was tried on a syntax tree, and the text must agree with that.
            if !is_sound(&next) || next.settled.as_ref().map(|it| it.counts()) != Some(promised) {
                break;
            }
            (self.file, analysis) = (file, next);
            self.choices.push(choice);
        }
        analysis.diagnostics.retain(Diagnostic::is_error);
        let name = analysis.syntax.header.name.text;
        Ok(Remainder { file: self.file.clone(), name, errors: analysis.diagnostics })
    }

    /// The file after the first safe suggestion, its description, and the conflicts it should leave.
    fn next_step(&self, analysis: &Analysis) -> Option<(SourceFile, String, ConflictCounts)> {
        let subject = analysis.subject().filter(|_| is_sound(analysis))?;
        let all =
            analysis.causes.iter().flat_map(|cause| cause.fixes.iter().map(move |it| (cause, it)));
        let editor = Editor::new(&self.file, subject);
        let (cause, suggestion, changes) = all
            .filter(|(_, it)| it.is_safe())
            .find_map(|(cause, it)| Some((cause, it, editor.changes(it)?)))?;
        let mut bytes = self.file.bytes.clone();
        for change in changes.into_iter().rev() {
            bytes.splice(change.range, decode::encode_like(&self.file.bytes, &change.text));
        }
        let file = SourceFile { text: decode::grammar_text(&bytes), bytes, ..self.file.clone() };
        Some((file, self.describe(subject, cause, suggestion), suggestion.left))
    }

    fn describe(&self, subject: Subject<'_>, cause: &Cause, suggestion: &Suggestion) -> String {
        let (grammar, adviser) = (subject.grammar, Adviser::new(subject));
        let place = grammar.productions[cause.clashes[0].reduction].origin.place;
        let line =
            self.file.text[..show::byte_range(place, &self.file.text).start].matches('\n').count()
                + 1;
        let tokens: Vec<String> =
            cause.tokens().iter().map(|&it| format!("`{}`", grammar.tokens[it].name)).collect();
        let (name, tokens) = (printable(&self.file.name), listed(&tokens, "and", 6));
        let details = [Some(adviser.help(suggestion)), adviser.choice(cause, suggestion)];
        let details: String = details
            .iter()
            .flatten()
            .flat_map(|it| it.lines())
            .map(|it| format!("\n    {it}"))
            .collect();
        format!("{name}:{line}: mended the conflict on {tokens}{details}")
    }
}
