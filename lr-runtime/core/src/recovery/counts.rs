//! How often each of many hashes has been seen: a table with linear probing.

use alloc::vec;
use alloc::vec::Vec;

const COUNT_BITS: u32 = 12;
const MAX_COUNT: u32 = (1 << COUNT_BITS) - 1;

/// A hash's high bits choose its slot, which holds its low bits above its count.
pub(super) struct Counts(Vec<u32>);

impl Counts {
    /// For up to `hashes` different ones.
    pub(super) fn with_room(hashes: usize) -> Self {
        Self(vec![0; (hashes + 2).next_power_of_two()])
    }

    fn tag(hash: u32) -> u32 {
        // No tag is zero, so that an empty slot differs from a count that has gone back to zero.
        hash << COUNT_BITS | 1 << COUNT_BITS
    }

    fn slot(&self, hash: u32) -> usize {
        let mut slot = (hash >> (32 - self.0.len().ilog2())) as usize;
        while self.0[slot] != 0 && self.0[slot] & !MAX_COUNT != Self::tag(hash) {
            slot = (slot + 1) & (self.0.len() - 1);
        }
        slot
    }

    pub(super) fn get(&self, hash: u32) -> u32 {
        self.0[self.slot(hash)] & MAX_COUNT
    }

    pub(super) fn add(&mut self, hash: u32, count: i32) {
        let slot = self.slot(hash);
        let count = (self.0[slot] & MAX_COUNT).saturating_add_signed(count);
        self.0[slot] = Self::tag(hash) | count.min(MAX_COUNT);
    }
}
