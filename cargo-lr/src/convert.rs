//! `import` and `export`.

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use lr_core::analysis::Explain;
use lr_core::diagnostic::{Diagnostic, Lint, Severity};
use lr_workbench::lalrpop::{self, Overrides};
use lr_workbench::yacc;

use crate::failure::{Failure, Status};
use crate::load::{Found, Origin, analyse_despite_conflicts, no_grammar};
use crate::selection::Selection;
use crate::source::{Format, SourceFile};
use crate::{show, top_down};

#[derive(Args)]
pub struct Import {
    /// A yacc or LALRPOP file
    pub file: PathBuf,
    #[command(flatten)]
    pub selection: Selection,
}

#[derive(Args)]
pub struct Export {
    pub file: PathBuf,
    #[arg(long, value_enum)]
    pub format: ExportFormat,
    #[command(flatten)]
    pub selection: Selection,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ExportFormat {
    /// A yacc file with no actions
    Yacc,
    /// The grammar without left recursion and common prefixes, in its own dialect
    Ll1,
    /// A recursive-descent parser in Rust, for an LL(1) grammar
    Descent,
}

pub fn import(arguments: &Import, out: &mut impl Write) -> Result<Status, Failure> {
    let file = SourceFile::read(&arguments.file)?;
    if file.format == Format::Lalrpop {
        return import_lalrpop(&file, &arguments.selection, out);
    }
    let mut found = file.only_grammar(&arguments.selection)?;
    let Origin::Yacc(extras) = std::mem::replace(&mut found.origin, Origin::Rust) else {
        return Err(Failure::Usage(format!(
            "{} is a Rust file, and `import` reads yacc and LALRPOP",
            file.name
        )));
    };
    let analysis = analyse_despite_conflicts(&file, found, &arguments.selection)?;
    let settled = analysis.settled.as_ref().ok_or(Failure::Reported)?;
    out.write_all(yacc::import(&analysis, settled, &extras).as_bytes())?;
    Ok(Status::Fine)
}

fn import_lalrpop(
    file: &SourceFile,
    selection: &Selection,
    out: &mut impl Write,
) -> Result<Status, Failure> {
    if selection.start.is_some() {
        return Err(Failure::Usage(
            "the import of a LALRPOP file keeps every `pub`, so --start does not apply".to_owned(),
        ));
    }
    let overrides = Overrides { algorithm: selection.algorithm, keeps_warnings: false };
    let import = lalrpop::import(&file.stem, &file.text, overrides).map_err(|errors| {
        show::diagnostics(file, &errors);
        Failure::Reported
    })?;
    let found = Found::of_import(&import, selection)?;
    if selection.grammar.as_ref().is_some_and(|it| *it != found.syntax.header.name.text) {
        return Err(no_grammar(&file.name, selection));
    }
    let diagnostics = found.analyse(selection, Explain::Nothing)?.diagnostics;
    let fatal = diagnostics.iter().filter(|it| it.is_fatal()).cloned();
    let (refused, broken): (Vec<_>, Vec<_>) = fatal.partition(is_valid_lalrpop);
    if !broken.is_empty() {
        show::diagnostics(file, &broken);
        return Err(Failure::Reported);
    }
    let warning = |error| {
        Diagnostic { severity: Severity::Warning(Lint::NotImported), ..error }
            .note("with these features, the import fails to compile here")
    };
    show::diagnostics(file, &Vec::from_iter(refused.into_iter().map(warning)));
    show::diagnostics(file, &import.warnings);
    if diagnostics.iter().any(|it| it.severity == Severity::Conflict) {
        show::warning(
            "the grammar has conflicts, so the import does not compile; `cargo lr check` explains them",
        );
    }
    out.write_all(import.text.as_bytes())?;
    Ok(Status::Fine)
}

/// LALRPOP allows a rule with no alternatives, and a feature may switch on the first of them.
fn is_valid_lalrpop(error: &Diagnostic) -> bool {
    ["derives no text", "has no entry point"].iter().any(|it| error.message.ends_with(it))
}

pub fn export(arguments: &Export, out: &mut impl Write) -> Result<Status, Failure> {
    let file = SourceFile::read(&arguments.file)?;
    let mut found = file.only_grammar(&arguments.selection)?;
    let code = std::mem::take(&mut found.code);
    let analysis = analyse_despite_conflicts(&file, found, &arguments.selection)?;
    let text = match arguments.format {
        ExportFormat::Yacc => yacc::export(&analysis.syntax, &analysis.lowered.grammar),
        ExportFormat::Ll1 => top_down::rewritten(&file, &analysis, &code)?,
        ExportFormat::Descent => top_down::descent(&file, &analysis)?,
    };
    out.write_all(text.as_bytes())?;
    Ok(Status::Fine)
}
