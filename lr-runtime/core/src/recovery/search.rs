//! The search for a repair, after CPCT+ in Diekmann and Tratt, "Don't panic! Better, fewer, syntax
//! errors for LR parsers" (2020).
//!
//! Insertions and deletions, with up to two shifts between them, are tried in order of cost, and
//! equal stacks at equal places are tried once. Of the cheapest repairs after which parsing goes
//! on, the one that gets furthest wins, and of equals the likeliest. If even that one meets another
//! error, it may have caused it, so a slightly dearer repair that gets further is taken instead.

use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::input::Upcoming;
use super::likelihood::Likelihood;
use super::repair::{Candidate, Repair, RepairOp};
use super::simulator::{Configuration, HORIZON, Reach, Simulator, TOKENS_TO_RESUME};
use crate::data::tables::{Action, Insertion, RecoveryTables, TokenId};
use crate::stack::{Taken, Trial};

/// The cost of inserting a token whose value cannot be made up. Other edits cost one.
const COST_OF_LOSING_VALUE: usize = 3;
/// How much dearer than the cheapest a repair may be if it gets further. Wherever another
/// error does follow, the whole slack is searched, and each unit of it takes ten times as long.
const SLACK: usize = 1;
/// The parsers that one search may hold.
const MAX_NODES: usize = 50_000;
/// The repairs of one cost that are ranked.
const MAX_RANKED: usize = 256;

/// How far ranking looks where any repair will do.
const SHORT_HORIZON: usize = 16;

/// How hard a search tries.
pub(super) struct Effort<'a, 's> {
    pub(super) max_cost: usize,
    /// Without it, the first of the cheapest repairs that gets a little way will do.
    pub(super) likelihood: Option<Likelihood<'a, 's>>,
    /// Repairs from elsewhere, of one edit or two.
    pub(super) rivals: Vec<Candidate<'s>>,
}

struct Node<'s> {
    configuration: Configuration<'s>,
    /// The node before, the shifts since then, and the edit that followed them.
    last: Option<(usize, usize, RepairOp)>,
    tie_break: TieBreak,
}

/// What tells equally likely repairs of one cost apart, the weightiest first. Less is better.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct TieBreak {
    loses_value: bool,
    made_up_values: usize,
    /// How much longer or shorter the input becomes: a wrong token is likelier than two missing ones.
    imbalance: usize,
    deletions: usize,
    insertions: usize,
    shifts: usize,
}

pub(super) struct Search<'a, 'i, 's, I: ?Sized> {
    simulator: &'a mut Simulator<'i, I>,
    recovery: &'static RecoveryTables,
    has_value: bool,
    /// Separators come first, since of edits that lead to one stack only the first is kept.
    insertable: Vec<TokenId>,
    nodes: Vec<Node<'s>>,
    /// The nodes of each cost.
    levels: Vec<Vec<usize>>,
    /// With whether the way there lost the value, and whether it deleted anything.
    seen: BTreeSet<(Configuration<'s>, bool, bool)>,
}

impl<'a, 'i, 's, I: Upcoming + ?Sized> Search<'a, 'i, 's, I> {
    /// `has_value` says whether there is still a value to lose.
    pub(super) fn new(
        simulator: &'a mut Simulator<'i, I>,
        recovery: &'static RecoveryTables,
        start: Configuration<'s>,
        has_value: bool,
    ) -> Self {
        let tokens = || start.parser.tables().real_tokens().filter(|&it| it != TokenId::END);
        let others = tokens().filter(|&it| !recovery.is_separator(it));
        let insertable = tokens().filter(|&it| recovery.is_separator(it)).chain(others).collect();
        let nodes = vec![Node { configuration: start, last: None, tie_break: TieBreak::default() }];
        Self {
            simulator,
            recovery,
            has_value,
            insertable,
            nodes,
            levels: vec![vec![0], Vec::new(), Vec::new()],
            seen: BTreeSet::new(),
        }
    }

    pub(super) fn cheapest_repair(mut self, mut effort: Effort<'_, 's>) -> Option<Candidate<'s>> {
        let (mut best, mut max_cost) = (None::<Candidate<'s>>, effort.max_cost);
        let (slack, horizon) =
            if effort.likelihood.is_some() { (SLACK, HORIZON) } else { (0, SHORT_HORIZON) };
        let mut cost = 0;
        while cost < self.levels.len() && (self.simulator.steps > 0 || !effort.rivals.is_empty()) {
            let mut level = core::mem::take(&mut self.levels[cost]);
            level.sort_by_key(|&node| self.nodes[node].tie_break);
            let (resumed, stuck): (Vec<usize>, Vec<usize>) =
                level.iter().partition(|&&node| self.resumes(node));
            let mut candidates =
                Vec::from_iter(resumed.iter().take(MAX_RANKED).map(|&it| self.candidate(it)));
            candidates.extend(effort.rivals.extract_if(.., |it| it.repair.edits() == cost));
            candidates
                .retain(|it| best.as_ref().is_none_or(|best| best.loses_value >= it.loses_value));
            if !candidates.is_empty() {
                if let Some(likelihood) =
                    effort.likelihood.as_mut().filter(|_| candidates.len() > 1)
                {
                    candidates = by_likelihood(candidates, likelihood, self.simulator.input);
                }
                candidates.splice(..0, best.take());
                let configurations = candidates.iter().map(|it| it.configuration.clone());
                let (index, reach) = self.simulator.furthest(configurations.collect(), horizon);
                best.insert(candidates.swap_remove(index)).repair.is_last = reach == Reach::End;
                max_cost = max_cost.min(if reach == Reach::Error { cost + slack } else { cost });
            }
            if cost >= max_cost {
                break;
            }
            // Where a repair is known, a dearer one may only open or close something at its place.
            for node in if best.is_some() { level } else { stuck } {
                self.expand(node, cost, if best.is_some() { 1 } else { TOKENS_TO_RESUME });
            }
            cost += 1;
        }
        best
    }

    fn candidate(&self, node: usize) -> Candidate<'s> {
        Candidate {
            repair: Repair::at_error(self.steps_to(node)),
            configuration: self.nodes[node].configuration.clone(),
            loses_value: self.nodes[node].tie_break.loses_value,
        }
    }

    /// Insertions after which the input can end. Many may be needed, so this does not look for the
    /// fewest: it always goes on from the lowest stack.
    pub(super) fn completion(mut self) -> Option<Vec<RepairOp>> {
        let mut queue = BinaryHeap::from([Reverse((0, 0, 0))]);
        while let Some(Reverse((_, length, node))) =
            queue.pop().filter(|_| self.simulator.steps > 0)
        {
            let configuration = self.nodes[node].configuration.clone();
            if configuration.parser.clone().take(TokenId::END, &mut 0) == Taken::Accepted {
                return Some(self.steps_to(node));
            }
            let first_new = self.nodes.len();
            self.insert_each(node, 0, 0, &configuration);
            for (new, Node { configuration, tie_break, .. }) in
                self.nodes.iter().enumerate().skip(first_new)
            {
                let height = 4 * configuration.parser.real_depth()
                    + length
                    + 1
                    + usize::from(tie_break.loses_value);
                queue.push(Reverse((height, length + 1, new)));
            }
        }
        None
    }

    fn resumes(&mut self, node: usize) -> bool {
        self.simulator.steps > 0
            && self.simulator.resumes(&mut self.nodes[node].configuration.clone())
    }

    /// Adds each edit that comes after fewer than `reach` shifts.
    fn expand(&mut self, node: usize, cost: usize, reach: usize) {
        let mut configuration = self.nodes[node].configuration.clone();
        for shifts in 0..reach {
            if self.simulator.steps == 0 || self.nodes.len() >= MAX_NODES {
                return;
            }
            // An insertion after a deletion is the same as one before it.
            if shifts > 0 || !matches!(self.nodes[node].last, Some((_, _, RepairOp::Delete))) {
                self.insert_each(node, cost, shifts, &configuration);
            }
            let peeked = self.simulator.input.peek(configuration.place, &configuration.parser);
            let mut steps = peeked.effort;
            if peeked.token != Some(TokenId::END) {
                self.add(
                    node,
                    cost,
                    shifts,
                    RepairOp::Delete,
                    Configuration { place: peeked.past, parser: configuration.parser.clone() },
                );
            }
            let taken = peeked.token.map(|token| configuration.parser.take(token, &mut steps));
            self.simulator.spend(steps);
            if taken != Some(Taken::Shifted) {
                return;
            }
            configuration.place = peeked.next;
        }
    }

    fn insert_each(
        &mut self,
        node: usize,
        cost: usize,
        shifts: usize,
        configuration: &Configuration<'s>,
    ) {
        let tables = configuration.parser.tables();
        let mut parser: Trial<'s> = configuration.parser.clone();
        let mut steps = 0;
        for index in 0..self.insertable.len() {
            let token = self.insertable[index];
            if configuration.parser.first_action(token) != Action::Reject {
                parser.reset_to(&configuration.parser);
                if parser.take(token, &mut steps) == Taken::Shifted {
                    let place = self.simulator.input.after_inserting(configuration.place, token);
                    self.add(
                        node,
                        cost,
                        shifts,
                        RepairOp::Insert(token),
                        Configuration { place, parser: parser.clone() },
                    );
                }
            }
        }
        self.simulator.spend(steps + tables.no_token().index() / 8);
    }

    fn add(
        &mut self,
        from: usize,
        cost: usize,
        shifts: usize,
        edit: RepairOp,
        configuration: Configuration<'s>,
    ) {
        let mut tie_break = self.nodes[from].tie_break;
        let mut cost = cost + 1;
        tie_break.shifts += shifts;
        match edit {
            RepairOp::Insert(token) if self.recovery.insertion(token) != Insertion::Free => {
                tie_break.made_up_values += 1;
                if self.has_value
                    && !tie_break.loses_value
                    && self.recovery.insertion(token) == Insertion::LosesValue
                {
                    (tie_break.loses_value, cost) = (true, cost - 1 + COST_OF_LOSING_VALUE);
                }
            }
            RepairOp::Delete => tie_break.deletions += 1,
            RepairOp::Insert(_) | RepairOp::Shift => {}
        }
        tie_break.insertions += usize::from(edit != RepairOp::Delete);
        tie_break.imbalance = tie_break.insertions.abs_diff(tie_break.deletions);
        self.simulator.spend(4 + configuration.parser.scratch_depth());
        if self.nodes.len() < MAX_NODES
            && self.seen.insert((
                configuration.clone(),
                tie_break.loses_value,
                tie_break.deletions > 0,
            ))
        {
            self.levels.resize(self.levels.len().max(cost + 1), Vec::new());
            self.levels[cost].push(self.nodes.len());
            self.nodes.push(Node { configuration, last: Some((from, shifts, edit)), tie_break });
        }
    }

    fn steps_to(&self, node: usize) -> Vec<RepairOp> {
        let edits =
            core::iter::successors(self.nodes[node].last, |&(before, ..)| self.nodes[before].last);
        let mut steps: Vec<RepairOp> = edits
            .flat_map(|(_, shifts, edit)| {
                [edit].into_iter().chain(core::iter::repeat_n(RepairOp::Shift, shifts))
            })
            .collect();
        steps.reverse();
        steps
    }
}

/// The likeliest first, after all that keep the value. Equals stay in order.
fn by_likelihood<'s>(
    candidates: Vec<Candidate<'s>>,
    likelihood: &mut Likelihood<'_, '_>,
    input: &mut (impl Upcoming + ?Sized),
) -> Vec<Candidate<'s>> {
    // The bits of positive floats are in the order of their values.
    let rank = |it: Candidate<'s>| {
        ((it.loses_value, Reverse(likelihood.odds(input, &it.repair).to_bits())), it)
    };
    let mut ranked = Vec::from_iter(candidates.into_iter().map(rank));
    ranked.sort_by_key(|&(rank, _)| rank);
    ranked.into_iter().map(|(_, candidate)| candidate).collect()
}
