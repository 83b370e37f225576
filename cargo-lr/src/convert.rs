//! `import` and `export`.

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use lr_workbench::yacc;

use crate::failure::{Failure, Status};
use crate::load::analyse_despite_conflicts;
use crate::selection::Selection;
use crate::source::SourceFile;
use crate::top_down;

#[derive(Args)]
pub struct Import {
    #[arg(value_name = "FILE.y")]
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
    let mut found = file.only_grammar(&arguments.selection)?;
    let Some(extras) = found.extras.take() else {
        return Err(Failure::Usage(format!(
            "{} is a Rust file, and `import` reads yacc",
            file.name
        )));
    };
    let analysis = analyse_despite_conflicts(&file, found, &arguments.selection)?;
    let settled = analysis.settled.as_ref().ok_or(Failure::Reported)?;
    out.write_all(yacc::import(&analysis, settled, &extras).as_bytes())?;
    Ok(Status::Fine)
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
