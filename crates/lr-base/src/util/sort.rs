//! Sorting. The standard sorts are compiled anew for each type and key, in every user's build, so
//! the macro's code sorts by numbers and shares one copy.

use super::{CollectVec, Id};

/// Items with equal keys keep their order, so to sort by several keys, take the weakest first.
pub fn sort_by_number<T: Clone>(items: &mut [T], key: impl Fn(&T) -> usize) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push((key(item) as u128) << 64 | keys.len() as u128);
    }
    if !keys.is_sorted() {
        keys.sort_unstable();
        let unsorted = items.to_vec();
        for place in 0..items.len() {
            items[place] = unsorted[keys[place] as usize].clone();
        }
    }
}

pub fn sort_ids<I: Id>(ids: &mut [I]) {
    sort_by_number(ids, |id| id.index());
}

/// Each of `ids` once, in order.
pub fn distinct<I: Id + PartialEq>(ids: impl Iterator<Item = I>) -> Vec<I> {
    let mut ids: Vec<I> = ids.collect_vec();
    sort_ids(&mut ids);
    ids.dedup();
    ids
}
