//! Minimisation, from Hopcroft, "An n log n algorithm for minimizing states in a finite automaton"
//! (1971), and the merging of byte classes that it leaves alike.
//!
//! States start in blocks by what they match. A block is split wherever some of its states move
//! into another block on one class, and the rest do not.
//!
//! The states that lead to no match share the dead state's block. It never splits another, so its
//! many incoming moves are never looked at.

use crate::condition::Question;
use crate::dfa::{Dfa, DfaStateId, Test};
use lr_base::lexeme::LexemeId;
use lr_base::util::{BitSet, CollectVec, Id, IdVec, Interner, Map, define_id};

define_id!(BlockId);
define_id!(ClassId);

/// Each block is a range of `states`, and its marked states are at the front of that range.
struct Partition {
    states: Vec<DfaStateId>,
    place: IdVec<DfaStateId, usize>,
    block_of: IdVec<DfaStateId, BlockId>,
    blocks: IdVec<BlockId, Block>,
}

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked_end: usize,
    end: usize,
}

pub(crate) fn minimize(dfa: &Dfa) -> Dfa {
    let mut incoming: IdVec<DfaStateId, Vec<(usize, DfaStateId)>> =
        IdVec::filled(Vec::new(), dfa.moves.len());
    for (source, row) in dfa.moves.entries() {
        let mut class = 0;
        while class < row.len() {
            if row[class].0 != DfaStateId::DEAD.0 {
                incoming[row[class]].push((class, source));
            }
            class += 1;
        }
        // The two answers of a test count as two more classes.
        for (answer, &target) in dfa.tests[source].iter().flat_map(|it| &it.targets).enumerate() {
            if target != DfaStateId::DEAD {
                incoming[target].push((class + answer, source));
            }
        }
    }
    let mut partition = Partition::by_matches(dfa, &live_states(dfa, &incoming));
    let mut sources: Vec<Vec<DfaStateId>> = vec![Vec::new(); dfa.class_count() + 2];
    // A split gives the new number to its smaller half, so one pass over the numbers is enough.
    let mut splitter = 1;
    while let Some(&Block { start, end, .. }) = partition.blocks.get(splitter) {
        for &state in &partition.states[start..end] {
            for &(class, source) in &incoming[state] {
                sources[class].push(source);
            }
        }
        for sources in sources.iter_mut().filter(|sources| !sources.is_empty()) {
            partition.split_off(sources);
            sources.clear();
        }
        splitter += 1;
    }
    merge(dfa, &partition)
}

/// The states that can still match, and the start. An empty class leaves some that cannot.
fn live_states(
    dfa: &Dfa,
    incoming: &IdVec<DfaStateId, Vec<(usize, DfaStateId)>>,
) -> BitSet<DfaStateId> {
    let mut waiting: Vec<_> =
        dfa.matches.ids().filter(|&state| !dfa.matches[state].is_empty()).collect_vec();
    let mut live = BitSet::of(dfa.moves.len(), waiting.iter().copied());
    while let Some(state) = waiting.pop() {
        for &(_, source) in &incoming[state] {
            if live.insert(source) {
                waiting.push(source);
            }
        }
    }
    live.insert(DfaStateId::START);
    live
}

impl Partition {
    fn by_matches(dfa: &Dfa, live: &BitSet<DfaStateId>) -> Self {
        let mut members: IdVec<BlockId, Vec<DfaStateId>> = IdVec::default();
        let dead = members.push(Vec::new());
        let mut known: Map<(&[LexemeId], Option<Question>), BlockId> = Map::default();
        let mut block_of = IdVec::default();
        for (state, matches) in dfa.matches.entries() {
            let block = match live.contains(state) {
                false => dead,
                true => *known
                    .entry((matches, dfa.tests[state].map(|it| it.question)))
                    .or_insert_with(|| members.push(Vec::new())),
            };
            members[block].push(state);
            block_of.push(block);
        }
        let mut partition = Self {
            states: Vec::new(),
            place: IdVec::filled(0, block_of.len()),
            block_of,
            blocks: IdVec::default(),
        };
        for states in members {
            let start = partition.states.len();
            for state in states {
                partition.place[state] = partition.states.len();
                partition.states.push(state);
            }
            partition.blocks.push(Block { start, marked_end: start, end: partition.states.len() });
        }
        partition
    }

    /// Parts the distinct states `marked` from the others in their blocks.
    fn split_off(&mut self, marked: &[DfaStateId]) {
        let mut touched = Vec::new();
        for &state in marked {
            let block = &mut self.blocks[self.block_of[state]];
            if block.marked_end == block.start {
                touched.push(self.block_of[state]);
            }
            let (from, to) = (self.place[state], block.marked_end);
            debug_assert!(to <= from && from < block.end, "a state is marked once, in its block");
            let other = self.states[to];
            (self.states[from], self.states[to]) = (other, state);
            (self.place[other], self.place[state]) = (from, to);
            block.marked_end += 1;
        }
        for id in touched {
            let Block { start, marked_end, end } = self.blocks[id];
            let front = Block { start, marked_end: start, end: marked_end };
            let back = Block { start: marked_end, marked_end, end };
            let (smaller, larger) =
                if marked_end - start < end - marked_end { (front, back) } else { (back, front) };
            self.blocks[id] = larger;
            if smaller.start < smaller.end {
                let new = self.blocks.push(smaller);
                for &state in &self.states[smaller.start..smaller.end] {
                    self.block_of[state] = new;
                }
            }
        }
    }
}

fn merge(dfa: &Dfa, partition: &Partition) -> Dfa {
    let mut new_ids: IdVec<BlockId, Option<DfaStateId>> =
        IdVec::filled(None, partition.blocks.len());
    let mut kept: IdVec<DfaStateId, DfaStateId> = IdVec::default();
    let renamed: IdVec<DfaStateId, DfaStateId> = (dfa.moves.ids())
        .map(|state| *new_ids[partition.block_of[state]].get_or_insert_with(|| kept.push(state)))
        .collect();
    let mut columns: Interner<ClassId, Vec<DfaStateId>> = Interner::default();
    let new_classes: Vec<ClassId> = (0..dfa.class_count())
        .map(|class| {
            columns
                .intern(&kept.iter().map(|&state| renamed[dfa.moves[state][class]]).collect_vec())
        })
        .collect_vec();
    Dfa {
        classes: dfa.classes.map(|class| new_classes[usize::from(class)].index() as u8),
        moves: kept
            .ids()
            .map(|state| columns.values().iter().map(|column| column[state.index()]).collect_vec())
            .collect(),
        matches: kept.iter().map(|&state| dfa.matches[state].clone()).collect(),
        narrow_start: renamed[dfa.narrow_start],
        tests: kept
            .iter()
            .map(|&state| {
                dfa.tests[state].map(|it| Test { targets: it.targets.map(|to| renamed[to]), ..it })
            })
            .collect(),
        conditions: dfa.conditions.clone(),
        probes: dfa.probes.iter().map(|&state| renamed[state]).collect(),
    }
}
