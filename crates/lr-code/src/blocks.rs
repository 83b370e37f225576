//! Ordering the targets of jumps, so that they can be written as Rust's labelled blocks and loops.

use lr_base::util::{BitSet, CollectVec, Id, define_id, propagate, sort_by_number};

define_id!(pub LabelId);

/// Labels that all reach one another. Code may jump to its own group only if that is a loop, and
/// otherwise only to a later one.
#[derive(Clone, Debug)]
pub struct Group<T> {
    pub is_loop: bool,
    pub handlers: Vec<(LabelId, T)>,
}

/// `jumps` has, for each handler, the indices of those that it jumps to.
pub(crate) fn groups<T>(handlers: Vec<(LabelId, T)>, jumps: &[Vec<usize>]) -> Vec<Group<T>> {
    let count = handlers.len();
    let mut reached = (0..count).map(|it| BitSet::of(count, [LabelId::new(it)])).collect_vec();
    propagate(jumps, &mut reached);
    // A handler reaches more than any that it jumps to, unless they are of one group.
    let first_of_group = |index: usize| (0..index).find(|&it| reached[it] == reached[index]);
    let firsts = (0..count).map(|it| first_of_group(it).unwrap_or(it)).collect_vec();
    let mut order = (0..count).collect_vec();
    sort_by_number(&mut order, |&it| firsts[it]);
    sort_by_number(&mut order, |&it| count - reached[it].len());
    let mut handlers = handlers.into_iter().map(Some).collect_vec();
    let group = |members: &[usize]| Group {
        is_loop: members.len() > 1 || jumps[members[0]].contains(&members[0]),
        handlers: members.iter().filter_map(|&it| handlers[it].take()).collect_vec(),
    };
    order.chunk_by(|&a, &b| firsts[a] == firsts[b]).map(group).collect_vec()
}
