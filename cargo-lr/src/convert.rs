//! `import` and `export`.

use std::io::Write;

use lr_core::analysis::{Analysis, Explain};
use lr_core::diagnostic::Diagnostic;
use lr_core::yacc;

use crate::arguments::{Export, ExportFormat, Import, Selection};
use crate::failure::{Failure, Status};
use crate::load::{Found, SourceFile};
use crate::{show, top_down};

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
    let found = file.only_grammar(&arguments.selection)?;
    let analysis = analyse_despite_conflicts(&file, found, &arguments.selection)?;
    let text = match arguments.format {
        ExportFormat::Yacc => yacc::export(&analysis.syntax, &analysis.lowered.grammar),
        ExportFormat::Ll1 => top_down::rewritten(&file, &analysis)?,
        ExportFormat::Descent => top_down::descent(&file, &analysis)?,
    };
    out.write_all(text.as_bytes())?;
    Ok(Status::Fine)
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
