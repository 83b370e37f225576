//! Collecting at a low cost to the build.
//!
//! `collect` brings in a dozen generic functions for each type of iterator, and every user compiles
//! them. A plain loop brings in two.

pub trait CollectVec: Iterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}
