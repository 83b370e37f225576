//! `check`: the compiler's diagnostics, and a grammar's figures.

use std::collections::BTreeSet;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use lr_core::analysis::{Analysis, Explain};
use lr_core::util::count;
use lr_workbench::printable::printable;

use crate::failure::{Failure, Status, ignore_closed_pipe};
use crate::figures::{conflicts_in_words, figures, rule_count};
use crate::json_line::json_line;
use crate::load::each_file;
use crate::package::Packages;
use crate::selection::Selection;
use crate::show;
use crate::source::SourceFile;

#[derive(Args)]
pub struct Check {
    /// With none, every grammar in the chosen packages
    #[arg(value_name = "FILE", conflicts_with = "Packages")]
    pub files: Vec<PathBuf>,
    #[arg(long, value_enum, default_value_t = CheckFormat::Text)]
    pub format: CheckFormat,
    /// List conflicts without looking for examples and fixes
    #[arg(long)]
    pub no_explain: bool,
    #[command(flatten)]
    pub selection: Selection,
    #[command(flatten)]
    pub packages: Packages,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum CheckFormat {
    /// Diagnostics with source lines, and a line of figures for each grammar
    Text,
    /// One object a line for each grammar
    Json,
}

pub fn run(arguments: &Check, out: &mut impl Write) -> Result<Status, Failure> {
    let Check { files, packages, selection, .. } = arguments;
    each_file(files, packages, selection, &mut |path, names| {
        check_file(path, names, arguments, out)
    })
}

/// Gives no status for a file with no grammar.
fn check_file(
    path: &Path,
    macro_names: &BTreeSet<String>,
    arguments: &Check,
    out: &mut impl Write,
) -> Result<Option<Status>, Failure> {
    let file = SourceFile { macro_names: macro_names.clone(), ..SourceFile::read(path)? };
    let explain = match arguments.format {
        _ if arguments.no_explain => Explain::Nothing,
        CheckFormat::Text => Explain::Fully,
        CheckFormat::Json => Explain::Everything,
    };
    let mut worst = None;
    for found in file.grammars(&arguments.selection)? {
        let analysis = found.analyse(&arguments.selection, explain)?;
        show::diagnostics(&file, &analysis.diagnostics);
        let line = match arguments.format {
            CheckFormat::Text => printable(&summary(&file, &analysis)),
            CheckFormat::Json => json_line(&figures(&file, &analysis)),
        };
        ignore_closed_pipe(writeln!(out, "{line}").and_then(|()| out.flush()))?;
        worst = worst.max(Some(if analysis.has_errors() { Status::AtFault } else { Status::Fine }));
    }
    Ok(worst)
}

fn summary(file: &SourceFile, analysis: &Analysis) -> String {
    let header = &analysis.syntax.header;
    let mut parts = Vec::new();
    if let Some(settled) = &analysis.settled {
        parts.extend([
            header.algorithm.title().to_owned(),
            count(rule_count(analysis), "rule"),
            count(settled.automaton.states.len(), "state"),
        ]);
        parts.push(conflicts_in_words(settled));
    }
    let errors = analysis.diagnostics.iter().filter(|it| it.is_error()).count();
    parts.push(if errors == 0 { "fine".to_owned() } else { count(errors, "error") });
    format!("{}: {}: {}", file.name, header.name.text, parts.join(", "))
}
