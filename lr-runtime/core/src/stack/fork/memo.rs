//! A hash table that is emptied in one step, since that happens at each token.

use alloc::vec;
use alloc::vec::Vec;

const FIRST_SIZE: usize = 32;

#[derive(Clone, Copy, Default)]
struct Slot {
    key: u64,
    value: u32,
    /// A slot of another round is free.
    round: u32,
}

#[derive(Default)]
pub(super) struct Memo {
    slots: Vec<Slot>,
    count: usize,
    round: u32,
}

impl Memo {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.count = 0;
    }

    /// Gives the value that `key` has, or else stores `value`.
    #[inline]
    pub(super) fn get_or_insert(&mut self, key: u64, value: u32) -> Option<u32> {
        if self.count == 0 {
            self.round = self.round.wrapping_add(1);
        }
        if self.count * 2 >= self.slots.len() || self.round == 0 {
            self.rebuild();
        }
        let (round, slot) = (self.round, self.slot(key));
        if slot.round == round {
            return Some(slot.value);
        }
        *slot = Slot { key, value, round };
        self.count += 1;
        None
    }

    #[inline]
    fn slot(&mut self, key: u64) -> &mut Slot {
        let mask = self.slots.len() - 1;
        let mut index =
            ((key ^ key >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as usize & mask;
        while self.slots[index].round == self.round && self.slots[index].key != key {
            index = (index + 1) & mask;
        }
        &mut self.slots[index]
    }

    #[cold]
    fn rebuild(&mut self) {
        let size = (self.count * 4).next_power_of_two().max(FIRST_SIZE);
        let old = core::mem::replace(&mut self.slots, vec![Slot::default(); size]);
        let (round, count) = (core::mem::replace(&mut self.round, 1), self.count);
        for slot in old.into_iter().filter(|slot| slot.round == round && count > 0) {
            *self.slot(slot.key) = Slot { round: 1, ..slot };
        }
    }
}
