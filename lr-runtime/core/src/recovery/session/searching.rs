//! Running searches within the budget.

use alloc::vec::Vec;

use super::Session;
use super::error_symbol::Cut;
use crate::data::tables::TokenId;
use crate::recovery::budget::REFUND;
use crate::recovery::likelihood::Likelihood;
use crate::recovery::repair::Repair;
use crate::recovery::search::{Effort, Search};
use crate::recovery::simulator::{Configuration, HORIZON, Simulator};

/// The edits of a repair that is taken ahead of an `error` alternative.
const SMALL_REPAIR: usize = 2;

impl<E, L> Session<'_, E, L> {
    /// A repair that starts at the current token.
    pub(super) fn search(&mut self) -> Option<Repair> {
        let start =
            Configuration { place: self.input.place(), parser: self.stack.trial(self.tables) };
        if self.planned.is_some() {
            return self.planned.take();
        }
        let meant =
            self.errors.syntax_error().map(|it| it.details().meant.or(it.details().intended));
        let likelihood = meant.map(|meant| {
            let before = Vec::from_iter(self.history.iter().copied());
            let mut likelihood = Likelihood::new(self.text, self.recovery, before, start.clone());
            likelihood.meant =
                self.tables.real_tokens().find(|&it| Some(self.tables.name(it)) == meant);
            likelihood
        });
        let is_listed = likelihood.is_some();
        let allowance =
            if is_listed { self.budget.allowance() } else { self.budget.allowance_on_credit() };
        let mut simulator = Simulator { input: self.input, steps: allowance };
        let effort = Effort { max_cost: usize::MAX, likelihood, rivals: Vec::new() };
        let best = Search::new(&mut simulator, self.recovery, start, self.has_value)
            .cheapest_repair(effort);
        match allowance - simulator.steps {
            steps if is_listed => self.budget.charge_search(steps),
            steps if best.as_ref().is_some_and(|it| it.repair.edits() <= 1) => {
                self.budget.charge_credit(steps.saturating_sub(REFUND))
            }
            steps => self.budget.charge_credit(steps),
        }
        best.map(|it| it.repair).or_else(|| self.completion())
    }

    /// At the end of the input, insertions that close whatever is open.
    pub(super) fn completion(&mut self) -> Option<Repair> {
        let start =
            Configuration { place: self.input.place(), parser: self.stack.trial(self.tables) };
        self.input.peek(start.place, &start.parser).token.filter(|&it| it == TokenId::END)?;
        let allowance = self.budget.allowance();
        let mut simulator = Simulator { input: self.input, steps: allowance };
        let ops = Search::new(&mut simulator, self.recovery, start, self.has_value).completion();
        self.budget.charge_search(allowance - simulator.steps);
        ops.map(Repair::at_error)
    }

    /// With `#[recovery(repair_first)]`, says whether a small repair gets as far as `cut` does.
    pub(super) fn plan_small_repair(&mut self, cut: Cut) -> bool {
        // While errors go unreported, the last one is still being dealt with.
        if !self.recovery.repairs_first
            || self.quiet_for > 0
            || self.errors.syntax_error().is_none()
        {
            return false;
        }
        let place = self.input.place();
        let mut start = Configuration { place, parser: self.stack.trial(self.tables) };
        let mut next = self.input.peek(place, &start.parser);
        let max_cost = SMALL_REPAIR - usize::from(next.token.is_none());
        while next.token.is_none() {
            start.place = next.past;
            next = self.input.peek(start.place, &start.parser);
        }
        start.place = next.start;
        let before = Vec::from_iter(self.history.iter().copied());
        let likelihood = Some(Likelihood::new(self.text, self.recovery, before, start.clone()));
        let allowance = self.budget.allowance();
        let mut simulator = Simulator { input: self.input, steps: allowance };
        let effort = Effort { max_cost, likelihood, rivals: Vec::new() };
        let best = Search::new(&mut simulator, self.recovery, start, self.has_value)
            .cheapest_repair(effort);
        self.budget.charge_search(allowance - simulator.steps);
        let Some(best) = best else { return false };
        let plain = cut.stack(self.tables, &self.stack);
        let rivals =
            Vec::from([best.configuration, cut.made(self.input, self.tables, &plain, place)]);
        let mut simulator = Simulator { input: self.input, steps: allowance };
        let is_better = simulator.furthest(rivals, HORIZON).0 == 0;
        self.planned = is_better.then_some(best.repair);
        is_better
    }
}
