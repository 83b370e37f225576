//! One bound for all the work that can grow faster than the file.

use std::cell::Cell;

use lr_core::diagnostic::{Diagnostic, Place};
use lr_core::limits;

pub(super) type Fallible<T> = Result<T, Diagnostic>;

#[derive(Default)]
pub(super) struct Budget {
    spent: Cell<usize>,
}

impl Budget {
    pub(super) fn spend(&self, steps: usize, place: Place) -> Fallible<()> {
        self.spent.set(self.spent.get().saturating_add(steps));
        if self.spent.get() <= limits::IMPORT_STEPS {
            return Ok(());
        }
        let error = Diagnostic::error(place, "the grammar is too large to translate");
        Err(error.note(format!("the limit is {} steps", limits::IMPORT_STEPS)))
    }
}
