//! `export --format ll1` and `descent`, and refusing a grammar that is not LL(1).

use lr_core::analysis::Analysis;
use lr_core::diagnostic::Diagnostic;
use lr_core::util::count;
use lr_read::RustCode;
use lr_workbench::top_down::{self, Predictions};

use crate::failure::Failure;
use crate::show;
use crate::source::SourceFile;

const MAX_OBSTACLES_SHOWN: usize = 10;

/// The grammar rewritten toward LL(1). Whether it now is stands at its top, and on standard error.
pub fn rewritten(
    file: &SourceFile,
    analysis: &Analysis,
    code: &RustCode,
) -> Result<String, Failure> {
    let (syntax, old) = (&analysis.syntax, &analysis.lowered.grammar);
    let grammar = top_down::rewrite(old).map_err(|_| {
        let message = "the grammar would be too large without its left recursion";
        let error = Diagnostic::error(syntax.header.name.place, message);
        show::diagnostics(file, &[error.help("rewrite a part of it, chosen with --start")]);
        Failure::Reported
    })?;
    let has_preference = (old.productions.iter())
        .any(|it| it.marks.prefer.is_some() || it.marks.prefer_on.is_some());
    if has_preference || analysis.settled.as_ref().is_some_and(|it| !it.decisions.is_empty()) {
        show::warning(
            "precedence and preferences are left out, since a top-down parser cannot use them: \
             write one rule for each level of precedence",
        );
    }
    let obstacles = top_down::errors(&grammar, &Predictions::new(&grammar));
    let printed = top_down::print(syntax, code, &grammar, &obstacles);
    printed.losses.iter().for_each(|loss| show::warning(loss));
    show::note(&match &obstacles[..] {
        [] => "the result is LL(1)".to_owned(),
        [only] => format!("the result is not LL(1): {}", only.message),
        all => {
            format!("the result is not LL(1), for {} listed at its top", count(all.len(), "reason"))
        }
    });
    Ok(printed.text)
}

pub fn descent(file: &SourceFile, analysis: &Analysis) -> Result<String, Failure> {
    let predictions = require_ll1(file, analysis)?;
    Ok(top_down::descent(
        &analysis.syntax.header.name.text,
        &analysis.lowered.grammar,
        &predictions,
    ))
}

pub fn require_ll1(file: &SourceFile, analysis: &Analysis) -> Result<Predictions, Failure> {
    let grammar = &analysis.lowered.grammar;
    let predictions = Predictions::new(grammar);
    let obstacles = top_down::errors(grammar, &predictions);
    if obstacles.is_empty() {
        return Ok(predictions);
    }
    show::diagnostics(file, &obstacles[..obstacles.len().min(MAX_OBSTACLES_SHOWN)]);
    show::plain_error(&format!(
        "the grammar is not LL(1): one token cannot decide {}",
        count(obstacles.len(), "rule")
    ));
    show::help("`cargo lr export --format ll1` removes left recursion and common prefixes");
    Err(Failure::Reported)
}
