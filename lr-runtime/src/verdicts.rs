//! What came of trials that reached far down the stack.
//!
//! A contextual token is tried without being shifted, so on a right-recursive list each try would
//! undo the whole list again. What comes of a trial depends only on the states under it, so it
//! holds until one of those is written over.

use alloc::collections::BTreeMap;
use core::cell::{Cell, RefCell};

use crate::tables::{StateId, TokenId};

/// A trial part of the way down: the number of real states left, the top state and the token.
pub(crate) type Checkpoint = (usize, StateId, TokenId);

#[derive(Default)]
pub(crate) struct Verdicts {
    known: RefCell<BTreeMap<Checkpoint, bool>>,
    /// How many states have stayed as they were since `known` was last looked at.
    untouched: Cell<usize>,
}

impl Verdicts {
    #[inline(always)]
    pub(crate) fn note_write(&mut self, index: usize) {
        let untouched = self.untouched.get_mut();
        *untouched = index.min(*untouched);
    }

    pub(crate) fn get(&self, checkpoint: Checkpoint) -> Option<bool> {
        let mut known = self.known.borrow_mut();
        let untouched = self.untouched.replace(usize::MAX);
        while let Some(stale) = known.last_entry().filter(|entry| entry.key().0 > untouched) {
            stale.remove();
        }
        known.get(&checkpoint).copied()
    }

    /// Each of `checkpoints` has been asked for with [`Self::get`] since the last write.
    pub(crate) fn record(&self, checkpoints: &[Checkpoint], can_take: bool) {
        self.known.borrow_mut().extend(checkpoints.iter().map(|&at| (at, can_take)));
    }
}
