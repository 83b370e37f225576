use std::marker::PhantomData;

use super::Id;

/// A set of ids below a fixed bound. Sets that meet have the same bound.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BitSet<I> {
    words: Box<[u64]>,
    marker: PhantomData<I>,
}

impl<I: Id> BitSet<I> {
    pub fn new(bound: usize) -> Self {
        Self { words: vec![0; bound.div_ceil(64)].into(), marker: PhantomData }
    }

    pub fn of(bound: usize, ids: impl IntoIterator<Item = I>) -> Self {
        let mut set = Self::new(bound);
        for id in ids {
            set.insert(id);
        }
        set
    }

    #[inline(always)]
    pub fn contains(&self, id: I) -> bool {
        let index = id.index();
        self.words[index / 64] >> (index % 64) & 1 != 0
    }

    /// Says whether `id` is new.
    #[inline(always)]
    pub fn insert(&mut self, id: I) -> bool {
        let index = id.index();
        let old = self.words[index / 64];
        self.words[index / 64] |= 1 << (index % 64);
        old != self.words[index / 64]
    }

    pub fn remove(&mut self, id: I) {
        self.words[id.index() / 64] &= !(1 << (id.index() % 64));
    }

    /// Says whether anything was added.
    pub fn union(&mut self, other: &Self) -> bool {
        let (mut index, mut added) = (0, 0);
        while index < self.words.len() {
            added |= other.words[index] & !self.words[index];
            self.words[index] |= other.words[index];
            index += 1;
        }
        added != 0
    }

    pub fn intersect(&mut self, other: &Self) {
        let mut index = 0;
        while index < self.words.len() {
            self.words[index] &= other.words[index];
            index += 1;
        }
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let mut both = self.clone();
        both.intersect(other);
        both
    }

    pub fn meets(&self, other: &Self) -> bool {
        let mut index = 0;
        while index < self.words.len() && self.words[index] & other.words[index] == 0 {
            index += 1;
        }
        index < self.words.len()
    }

    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    pub fn is_empty(&self) -> bool {
        !self.meets(self)
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn iter(&self) -> impl Iterator<Item = I> {
        let (mut next_word, mut bits) = (0, 0u64);
        std::iter::from_fn(move || {
            while bits == 0 {
                if next_word == self.words.len() {
                    return None;
                }
                bits = self.words[next_word];
                next_word += 1;
            }
            let index = (next_word - 1) * 64 + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(I::new(index))
        })
    }
}
