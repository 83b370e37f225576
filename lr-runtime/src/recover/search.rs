//! The search for a repair, after CPCT+ in Diekmann and Tratt, "Don't panic! Better, fewer, syntax
//! errors for LR parsers" (2020).
//!
//! Insertions and deletions, with up to two shifts between them, are tried in order of cost, and
//! equal stacks at equal places are tried once. Of the cheapest repairs after which parsing goes
//! on, the one that gets furthest wins. If even that one meets another error, it may have caused
//! it, so a slightly dearer repair that meets none is taken instead.

use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::input::Upcoming;
use super::race::{Runner, Scout, TOKENS_TO_RESUME};
use crate::tables::{Action, Insertion, RecoveryTables, TokenId};
use crate::trial::{Taken, Trial};

/// The cost of inserting a token whose value cannot be made up. Other edits cost one.
const COST_OF_LOSING_VALUE: usize = 3;
/// How much dearer than the cheapest a repair may be if it meets no later error. Each error but
/// the last pays for this in full, about ten times as much for each step.
const SLACK: usize = 1;
/// The parsers that one search may hold.
const MAX_NODES: usize = 50_000;
/// The repairs of one cost that are raced.
const MAX_RACED: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Insert(TokenId),
    Delete,
    Shift,
}

struct Node<'s> {
    runner: Runner<'s>,
    /// The node before, the shifts since then, and the edit that followed them.
    last: Option<(usize, usize, Step)>,
    demerits: Demerits,
}

/// What tells repairs of one cost apart, the gravest first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Demerits {
    loses_value: bool,
    made_up_values: usize,
    /// How much longer or shorter the input becomes: a wrong token is likelier than two missing ones.
    imbalance: usize,
    deletions: usize,
    insertions: usize,
    shifts: usize,
}

pub(super) struct Search<'a, 'i, 's, I: ?Sized> {
    scout: &'a mut Scout<'i, I>,
    recovery: &'static RecoveryTables,
    has_value: bool,
    nodes: Vec<Node<'s>>,
    /// The nodes of each cost.
    levels: Vec<Vec<usize>>,
    seen: BTreeSet<(Runner<'s>, bool)>,
}

impl<'a, 'i, 's, I: Upcoming + ?Sized> Search<'a, 'i, 's, I> {
    /// `has_value` says whether there is still a value to lose.
    pub(super) fn new(
        scout: &'a mut Scout<'i, I>,
        recovery: &'static RecoveryTables,
        start: Runner<'s>,
        has_value: bool,
    ) -> Self {
        let nodes = vec![Node { runner: start, last: None, demerits: Demerits::default() }];
        Self { scout, recovery, has_value, nodes, levels: vec![vec![0]], seen: BTreeSet::new() }
    }

    pub(super) fn cheapest_repair(mut self) -> Option<Vec<Step>> {
        let mut cheapest: Option<(usize, usize)> = None;
        let mut cost = 0;
        while cost < self.levels.len() && self.scout.steps > 0 {
            let mut level = core::mem::take(&mut self.levels[cost]);
            level.sort_by_key(|&node| self.nodes[node].demerits);
            let (resumed, stuck): (Vec<usize>, Vec<usize>) =
                level.iter().partition(|&&node| self.resumes(node));
            if !resumed.is_empty() {
                let runners =
                    resumed.iter().take(MAX_RACED).map(|&node| self.nodes[node].runner.clone());
                let (index, is_clear) = self.scout.race(runners.collect());
                let keeps_as_much = |(_, node): (usize, usize)| {
                    self.nodes[node].demerits.loses_value
                        >= self.nodes[resumed[index]].demerits.loses_value
                };
                if is_clear && cheapest.is_none_or(keeps_as_much) {
                    return Some(self.steps_to(resumed[index]));
                }
                cheapest = cheapest.or(Some((cost, resumed[index])));
            }
            if cheapest.is_some_and(|(lowest, _)| cost >= lowest + SLACK) {
                break;
            }
            // Where a repair is known, a dearer one may only open or close something at its place.
            for node in if cheapest.is_some() { level } else { stuck } {
                self.expand(node, cost, if cheapest.is_some() { 1 } else { TOKENS_TO_RESUME });
            }
            cost += 1;
        }
        cheapest.map(|(_, node)| self.steps_to(node))
    }

    /// Insertions after which the input can end. Many may be needed, so this does not look for the
    /// fewest: it always goes on from the lowest stack.
    pub(super) fn completion(mut self) -> Option<Vec<Step>> {
        let mut queue = BinaryHeap::from([Reverse((0, 0, 0))]);
        while let Some(Reverse((_, length, node))) = queue.pop().filter(|_| self.scout.steps > 0) {
            let runner = self.nodes[node].runner.clone();
            if runner.parser.clone().take(TokenId::END, &mut 0) == Taken::Accepted {
                return Some(self.steps_to(node));
            }
            let first_new = self.nodes.len();
            self.insert_each(node, 0, 0, &runner);
            for (new, Node { runner, demerits, .. }) in
                self.nodes.iter().enumerate().skip(first_new)
            {
                let height =
                    4 * runner.parser.real_depth() + length + 1 + usize::from(demerits.loses_value);
                queue.push(Reverse((height, length + 1, new)));
            }
        }
        None
    }

    fn resumes(&mut self, node: usize) -> bool {
        self.scout.steps > 0 && self.scout.resumes(&mut self.nodes[node].runner.clone())
    }

    /// Adds each edit that comes after fewer than `reach` shifts.
    fn expand(&mut self, node: usize, cost: usize, reach: usize) {
        let mut runner = self.nodes[node].runner.clone();
        for shifts in 0..reach {
            if self.scout.steps == 0 || self.nodes.len() >= MAX_NODES {
                return;
            }
            // An insertion after a deletion is the same as one before it.
            if shifts > 0 || !matches!(self.nodes[node].last, Some((_, _, Step::Delete))) {
                self.insert_each(node, cost, shifts, &runner);
            }
            let peeked = self.scout.input.peek(runner.place, &runner.parser);
            let mut steps = peeked.effort;
            if peeked.token != Some(TokenId::END) {
                self.add(
                    node,
                    cost,
                    shifts,
                    Step::Delete,
                    Runner { place: peeked.next, parser: runner.parser.clone() },
                );
            }
            let taken = peeked.token.map(|token| runner.parser.take(token, &mut steps));
            self.scout.spend(steps);
            if taken != Some(Taken::Shifted) {
                return;
            }
            runner.place = peeked.next;
        }
    }

    fn insert_each(&mut self, node: usize, cost: usize, shifts: usize, runner: &Runner<'s>) {
        let tables = runner.parser.tables();
        let mut parser: Trial<'s> = runner.parser.clone();
        let mut steps = 0;
        for token in tables.real_tokens().filter(|&token| token != TokenId::END) {
            if runner.parser.first_action(token) != Action::Reject {
                parser.reset_to(&runner.parser);
                if parser.take(token, &mut steps) == Taken::Shifted {
                    self.add(
                        node,
                        cost,
                        shifts,
                        Step::Insert(token),
                        Runner { place: runner.place, parser: parser.clone() },
                    );
                }
            }
        }
        self.scout.spend(steps + tables.no_token().index() / 8);
    }

    fn add(&mut self, from: usize, cost: usize, shifts: usize, edit: Step, runner: Runner<'s>) {
        let mut demerits = self.nodes[from].demerits;
        let mut cost = cost + 1;
        demerits.shifts += shifts;
        match edit {
            Step::Insert(token) if self.recovery.insertion(token) != Insertion::Free => {
                demerits.made_up_values += 1;
                if self.has_value
                    && !demerits.loses_value
                    && self.recovery.insertion(token) == Insertion::LosesValue
                {
                    (demerits.loses_value, cost) = (true, cost - 1 + COST_OF_LOSING_VALUE);
                }
            }
            Step::Delete => demerits.deletions += 1,
            Step::Insert(_) | Step::Shift => {}
        }
        demerits.insertions += usize::from(edit != Step::Delete);
        demerits.imbalance = demerits.insertions.abs_diff(demerits.deletions);
        self.scout.spend(4 + runner.parser.scratch_depth());
        if self.nodes.len() < MAX_NODES && self.seen.insert((runner.clone(), demerits.loses_value))
        {
            self.levels.resize(self.levels.len().max(cost + 1), Vec::new());
            self.levels[cost].push(self.nodes.len());
            self.nodes.push(Node { runner, last: Some((from, shifts, edit)), demerits });
        }
    }

    fn steps_to(&self, node: usize) -> Vec<Step> {
        let edits =
            core::iter::successors(self.nodes[node].last, |&(before, ..)| self.nodes[before].last);
        let mut steps: Vec<Step> = edits
            .flat_map(|(_, shifts, edit)| {
                [edit].into_iter().chain(core::iter::repeat_n(Step::Shift, shifts))
            })
            .collect();
        steps.reverse();
        steps
    }
}
