//! The errors and warnings after which reading goes on.

use lr_core::diagnostic::{Diagnostic, Lint, Place};
use lr_core::util::Set;

/// Of errors, and again of warnings. A file could have one for each of its words.
const MAX_REPORTS: usize = 100;

#[derive(Default)]
pub(super) struct Findings {
    pub(super) all: Vec<Diagnostic>,
    errors: usize,
    warnings: usize,
    foreign_forms: Set<String>,
}

impl Findings {
    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        let count = if diagnostic.is_error() { &mut self.errors } else { &mut self.warnings };
        *count += 1;
        if *count <= MAX_REPORTS {
            self.all.push(diagnostic);
        }
    }

    pub(super) fn error(&mut self, place: Place, message: impl Into<String>) {
        self.report(Diagnostic::error(place, message));
    }

    pub(super) fn warn(&mut self, place: Place, message: impl Into<String>) {
        self.report(Diagnostic::warning(Lint::DubiousYacc, place, message));
    }

    /// A `form` that only another yacc reads. A file has it throughout, so it is named once.
    pub(super) fn foreign(&mut self, place: Place, form: &str) {
        if self.foreign_forms.insert(form.to_owned()) {
            let message = format!("Bison does not accept {form}");
            self.report(Diagnostic::warning(Lint::NotBison, place, message));
        }
    }
}
