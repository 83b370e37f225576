//! The stack of states as generated code notes it.

use alloc::vec::Vec;

use crate::data::tables::StateId;
use crate::stack::Cursor;

/// `N` is a power of two, or zero where nothing is noted.
pub(super) struct Noted<const N: usize> {
    /// Where the stack stood at the last shift, in one word so that a shift is one store: its depth,
    /// how many of its states have been overwritten since, and two bytes for its top.
    last_shift: u32,
    /// The state under each symbol.
    below: [u16; N],
    /// What empty reductions have overwritten there.
    saved: [u16; N],
}

/// No state has this number.
const BY_TABLES: u32 = 0xFFFF_0000;

impl<const N: usize> Noted<N> {
    #[inline(always)]
    pub(super) fn new(start: StateId) -> Self {
        Self { last_shift: start.0 << 16, below: [0; N], saved: [0; N] }
    }

    #[inline(always)]
    pub(super) fn shift(&mut self, depth: usize, from: u16, to: u16) {
        if N > 0 {
            self.below[depth % N] = from;
            self.last_shift = (u32::from(to) << 16) + 1 + depth as u32;
        }
    }

    pub(super) fn note_shift_by_tables(&mut self) {
        self.last_shift = BY_TABLES;
    }

    /// Writes a state without losing that of the last shift.
    #[inline(always)]
    pub(super) fn overwrite(&mut self, depth: usize, from: u16) {
        if N > 0 {
            while self.intact() > depth {
                self.last_shift += 1 << 8;
                self.saved[self.intact() % N] = self.below[self.intact() % N];
            }
            self.below[depth % N] = from;
        }
    }

    #[inline(always)]
    fn intact(&self) -> usize {
        let [depth, overwritten, ..] = self.last_shift.to_le_bytes();
        (depth - overwritten).into()
    }

    pub(super) fn states(&self, depth: usize) -> Vec<StateId> {
        self.below[..depth].iter().map(|&it| StateId(it.into())).collect()
    }

    /// The states at the last shift, unless the tables made it.
    pub(super) fn at_last_shift(&self) -> Option<(Vec<StateId>, StateId)> {
        let cursor = Cursor {
            depth: (self.last_shift & 0xFF) as usize,
            top: StateId(self.last_shift >> 16),
        };
        let mut states = self.states(cursor.depth);
        for (state, &saved) in states.iter_mut().zip(&self.saved).skip(self.intact()) {
            *state = StateId(saved.into());
        }
        (self.last_shift != BY_TABLES).then_some((states, cursor.top))
    }
}
