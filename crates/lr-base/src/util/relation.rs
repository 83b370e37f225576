//! Closing sets over a relation in one pass.
//!
//! This is the "digraph" of DeRemer and Pennello (1982): Tarjan's search for strongly connected
//! components, in which all members of a component end with the same set. The search keeps its own
//! stack, since a chain of rules can be as long as the grammar.

use super::{BitSet, Id};

/// Adds to each `sets[x]` the sets of all the nodes that `x` reaches through `edges`.
pub fn propagate<I: Id>(edges: &[Vec<usize>], sets: &mut [BitSet<I>]) {
    const DONE: usize = usize::MAX;
    // Zero for a node not yet seen, and otherwise the lowest place in `open` that it reaches.
    let mut low = vec![0; edges.len()];
    let mut open = Vec::new();
    let mut path: Vec<Visit> = Vec::new();
    for root in 0..edges.len() {
        if low[root] == 0 {
            open.push(root);
            low[root] = open.len();
            path.push(Visit { node: root, place: open.len(), next_edge: 0 });
        }
        while let Some(visit) = path.last_mut() {
            let node = visit.node;
            if visit.next_edge == edges[node].len() {
                if low[node] == visit.place {
                    for member in open.drain(visit.place - 1..) {
                        low[member] = DONE;
                        unite(sets, member, node);
                    }
                }
                path.pop();
                continue;
            }
            let target = edges[node][visit.next_edge];
            if low[target] == 0 {
                open.push(target);
                low[target] = open.len();
                path.push(Visit { node: target, place: open.len(), next_edge: 0 });
            } else {
                visit.next_edge += 1;
                low[node] = low[node].min(low[target]);
                unite(sets, node, target);
            }
        }
    }
}

struct Visit {
    node: usize,
    place: usize,
    next_edge: usize,
}

fn unite<I: Id>(sets: &mut [BitSet<I>], into: usize, from: usize) {
    if into < from {
        let (head, tail) = sets.split_at_mut(from);
        head[into].union(&tail[0]);
    } else if from < into {
        let (head, tail) = sets.split_at_mut(into);
        tail[0].union(&head[from]);
    }
}
