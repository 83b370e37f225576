//! `report`: what there is to know about a grammar.
//!
//! [`study`] gathers the facts, [`names`] and [`classes`] put them in words, and each format lays
//! them out. State numbers are those of [`Analysis::settled`](lr_core::analysis::Analysis).

mod classes;
mod decisions;
mod dot;
mod html;
mod json;
mod lexer;
mod lookaheads;
mod names;
mod study;
mod text;

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use lr_core::analysis::Explain;
use lr_core::diagnostic::{Diagnostic, Severity};

use crate::failure::{Failure, Status};
use crate::json_line::json_line;
use crate::selection::Selection;
use crate::show;
use crate::source::SourceFile;
use study::Study;

#[derive(Args)]
pub struct Report {
    pub file: PathBuf,
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub format: Format,
    #[command(flatten)]
    pub selection: Selection,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Classes, sets, conflicts, states, tables and the lexer
    Text,
    /// The object of `check`, with the classes and sets
    Json,
    /// One page that works offline, with diagrams, links and search
    Html,
    /// The automaton, for Graphviz
    Dot,
}

pub fn run(arguments: &Report, out: &mut impl Write) -> Result<Status, Failure> {
    let Report { file, format, selection } = arguments;
    let file = SourceFile::read(file)?;
    let explain = if *format == Format::Dot { Explain::Nothing } else { Explain::Everything };
    let analysis = file.only_grammar(selection)?.analyse(selection, explain)?;
    // A cycle is one more way to be ambiguous, and shows up as a conflict.
    let errors: Vec<Diagnostic> =
        analysis.diagnostics.iter().filter(|it| it.severity == Severity::Error).cloned().collect();
    show::diagnostics(&file, &errors);
    let subject = analysis.subject().filter(|_| errors.is_empty()).ok_or(Failure::Reported)?;
    let study = || Study::new(subject, &analysis.causes).ok_or(Failure::Reported);
    match format {
        Format::Text => text::write(&study()?, out)?,
        Format::Json => writeln!(out, "{}", json_line(&json::object(&file, &analysis)))?,
        Format::Html => html::write(&study()?, out)?,
        Format::Dot => dot::write(subject, out)?,
    }
    Ok(Status::Fine)
}
