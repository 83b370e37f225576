//! A grammar with its conflicts explained.

use lr_core::analysis::{Analysis, Explain};
use lr_core::diagnostic::Diagnostic;
use lr_core::explain::{self, Cause, Subject};
use lr_core::lower::Soundness;

use crate::harness::analyse;

/// Enough for a small grammar. The macro's own budget takes a second to spend.
pub const STEPS: usize = 40_000;

pub struct Explained {
    pub analysis: Analysis,
    pub causes: Vec<Cause>,
    /// One for each cause.
    pub errors: Vec<Diagnostic>,
}

impl Explained {
    /// Gives nothing where another error hides the conflicts.
    pub fn new(text: &str, steps: usize) -> Option<Self> {
        let analysis = analyse(text);
        let subject =
            analysis.subject().filter(|_| analysis.lowered.soundness == Soundness::Sound)?;
        let causes = explain::causes_within(subject, Explain::Fully, steps);
        let errors = explain::errors(subject, &causes, Explain::Fully);
        Some(Self { analysis, causes, errors })
    }

    pub fn subject(&self) -> Subject<'_> {
        self.analysis.subject().unwrap()
    }

    /// Every message and note.
    pub fn output(&self) -> String {
        let lines = self.errors.iter().flat_map(|error| {
            [error.message.as_str()]
                .into_iter()
                .chain(error.notes.iter().map(|(_, note)| note.as_str()))
        });
        lines.collect::<Vec<_>>().join("\n")
    }
}
