//! The results of trials that reached far down the stack.
//!
//! A contextual token is tried without being shifted, so on a right-recursive list each trial would
//! reduce the whole list again. A result depends only on the states under the trial, so it holds
//! until one of those is overwritten.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use crate::data::tables::{StateId, TokenId};

/// How many states a trial undoes between two looks at what earlier trials found.
pub(crate) const CHECKPOINT_SPACING: usize = 16;

/// A trial part of the way down: the number of real states left, the top state and the token.
pub(crate) type Checkpoint = (usize, StateId, TokenId);

#[derive(Clone, Default)]
pub(crate) struct TrialCache {
    /// One list for each band of depths. A map would add 15 KB to every program.
    known: RefCell<Vec<Vec<(Checkpoint, bool)>>>,
    /// How many states have stayed as they were since `known` was last looked at.
    untouched: Cell<usize>,
}

impl TrialCache {
    #[inline(always)]
    pub(crate) fn note_write(&mut self, index: usize) {
        let untouched = self.untouched.get_mut();
        *untouched = index.min(*untouched);
    }

    pub(crate) fn get(&self, checkpoint: Checkpoint) -> Option<bool> {
        let mut known = self.known.borrow_mut();
        let untouched = self.untouched.replace(usize::MAX);
        let band = untouched / CHECKPOINT_SPACING;
        known.truncate(band + 1);
        if let Some(edge) = known.get_mut(band) {
            edge.retain(|&((depth, ..), _)| depth <= untouched);
        }
        let mut near = known.get(checkpoint.0 / CHECKPOINT_SPACING)?.iter();
        near.find(|(at, _)| *at == checkpoint).map(|&(_, can_take)| can_take)
    }

    /// Each of `checkpoints` has been asked for with [`Self::get`] since the last write.
    pub(crate) fn record(&self, checkpoints: &[Checkpoint], can_take: bool) {
        let mut known = self.known.borrow_mut();
        for &at in checkpoints {
            let band = at.0 / CHECKPOINT_SPACING;
            while known.len() <= band {
                known.push(Vec::new());
            }
            known[band].push((at, can_take));
        }
    }
}
