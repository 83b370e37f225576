use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasherDefault, Hash, Hasher};
use std::ops::Index;

use super::{Id, IdVec};

/// A hash map with no random seed. Nothing that reaches the output may depend on its order.
pub type Map<K, V> = HashMap<K, V, BuildHasherDefault<Mixer>>;
pub type Set<K> = HashSet<K, BuildHasherDefault<Mixer>>;

/// A multiplicative hash: unoptimised, SipHash would dominate table construction.
#[derive(Default)]
pub struct Mixer(u64);

impl Hasher for Mixer {
    fn write(&mut self, mut bytes: &[u8]) {
        while let [a, b, c, d, rest @ ..] = bytes {
            self.write_u64(*a as u64 | (*b as u64) << 8 | (*c as u64) << 16 | (*d as u64) << 24);
            bytes = rest;
        }
        while let [byte, rest @ ..] = bytes {
            self.write_u64(*byte as u64);
            bytes = rest;
        }
    }

    #[inline(always)]
    fn write_u32(&mut self, value: u32) {
        self.write_u64(value as u64);
    }

    #[inline(always)]
    fn write_usize(&mut self, value: usize) {
        self.write_u64(value as u64);
    }

    #[inline(always)]
    fn write_u64(&mut self, value: u64) {
        let product = (self.0 ^ value).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        self.0 = (product ^ product >> 32).wrapping_add(1);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// Numbers distinct values in the order of their arrival.
#[derive(Clone, Debug)]
pub struct Interner<I, T> {
    ids: Map<T, I>,
    values: IdVec<I, T>,
}

impl<I: Id, T: Clone + Eq + Hash> Interner<I, T> {
    pub fn intern(&mut self, value: &T) -> I {
        if let Some(&id) = self.ids.get(value) {
            return id;
        }
        let id = self.values.push(value.clone());
        self.ids.insert(value.clone(), id);
        id
    }

    pub fn get(&self, value: &T) -> Option<I> {
        self.ids.get(value).copied()
    }

    pub fn values(&self) -> &IdVec<I, T> {
        &self.values
    }

    pub fn count(&self) -> usize {
        self.values.len()
    }
}

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self { ids: Map::default(), values: IdVec::default() }
    }
}

impl<I: Id, T> Index<I> for Interner<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.values[id]
    }
}
