//! The state of reading one yacc file, which its declarations and its rules share.

use lr_core::diagnostic::{Diagnostic, Place};
use lr_core::limits;
use lr_core::syntax::{AlternativeId, Name, Syntax};
use lr_core::util::{IdVec, Map};

use super::scan::{Scanner, Word};

pub(super) type Read<T> = Result<T, Diagnostic>;

/// What a yacc file has beyond its grammar.
#[derive(Default)]
pub struct Extras {
    /// The code of each alternative's action.
    pub(super) actions: IdVec<AlternativeId, Option<String>>,
}

pub(super) struct Reader<'t> {
    pub(super) scanner: Scanner<'t>,
    pub(super) word: Word<'t>,
    pub(super) place: Place,
    pub(super) syntax: Syntax,
    pub(super) errors: Vec<Diagnostic>,
    pub(super) declared: Vec<Name>,
    /// From another spelling of a token to its name.
    pub(super) aliases: Map<String, String>,
    pub(super) starts: Vec<Name>,
    pub(super) rule_indices: Map<String, usize>,
    pub(super) mid_rule_count: usize,
    pub(super) word_count: usize,
    pub(super) extras: Extras,
}

impl Reader<'_> {
    pub(super) fn advance(&mut self) -> Read<()> {
        (self.word, self.place) = self.scanner.next()?;
        self.word_count += 1;
        if self.word_count > limits::WORDS {
            Err(limits::too_long(self.place))
        } else if self.extras.actions.len() > limits::PRODUCTIONS {
            Err(limits::too_many_alternatives(self.place))
        } else {
            Ok(())
        }
    }

    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        Diagnostic::error(self.place, format!("expected {what}"))
    }
}
