//! Finding the next error, and its repair, before the actions have come to it.

use alloc::vec::Vec;

use super::error_symbol::nearest_cut;
use super::{Finished, Session};
use crate::data::error::shown_token;
use crate::recovery::earlier::{Walk, first_edited};
use crate::recovery::likelihood::Likelihood;
use crate::recovery::next_error::{self, NextError};
use crate::recovery::repair::{Evidence, Repair};
use crate::recovery::search::{Effort, Search};
use crate::recovery::simulator::{Configuration, Simulator};

impl<E, L> Session<'_, E, L> {
    /// Says whether it dealt with an error.
    pub(super) fn repair_ahead(&mut self) -> Result<bool, Finished> {
        let Some(mut next) = self.next_error() else { return Ok(false) };
        // The first error must be that of `parse`, whose actions see the text as it is written.
        let is_first = self.errors.listed.is_empty();
        let first_allowed = if is_first { next.first_safe } else { 0 };
        let first = first_edited(&mut next, first_allowed);
        let mut error = self.input.error(next.place, next.token, &next.stack);
        self.shift_many(first)?;
        let repair = self.search_up_to(&next, first, is_first);
        let current =
            self.shift_many(next.index - first - repair.as_ref().map_or(0, |it| it.back))?;
        if let Some(Evidence::Indentation(Some(span))) = repair.as_ref().map(|it| it.evidence) {
            error.details().opener = Some((span, shown_token(&self.text[span], None)));
        }
        self.errors.add_syntax_error(|| error);
        self.last_error = Some(self.input.place());
        self.runs_ahead = !repair.as_ref().is_some_and(|it| it.is_last);
        match repair.or_else(|| self.completion()) {
            Some(repair) => self.make_repair(&repair)?,
            None => self.skip_over(current)?,
        }
        Ok(true)
    }

    /// The next error, if it is one for a repair.
    fn next_error(&mut self) -> Option<NextError> {
        if !self.runs_ahead || self.errors.is_full() || !self.budget.has_credit() {
            return None;
        }
        self.budget.charge_credit(self.stack.cursor().depth);
        let (tables, place) = ((self.tables, self.recovery), self.input.place());
        let next = next_error::find(
            self.input,
            self.text,
            tables,
            self.stack.clone(),
            place,
            self.previous.end,
        )?;
        // An error that has come back needs a token dropped.
        let is_back = next.index == 0 && self.last_error == Some(next.token.start);
        (!is_back && nearest_cut(self.tables, &next.stack).is_none()).then_some(next)
    }

    /// `index` is that of the current token.
    fn search_up_to(&mut self, error: &NextError, index: usize, is_first: bool) -> Option<Repair> {
        let here =
            Configuration { place: self.input.place(), parser: self.stack.trial(self.tables) };
        let allowance = self.budget.allowance();
        let mut simulator = Simulator { input: self.input, steps: allowance / 2 };
        let (text, recovery) = (self.text, self.recovery);
        let mut walk = Walk {
            simulator: &mut simulator,
            recovery,
            text,
            error,
            keeps_fallible: is_first,
            here,
            index,
        };
        let mut before = Vec::from_iter(self.history.iter().copied());
        let rivals = walk.run(|passed| before.extend(passed.token.map(|it| (it, passed.span))));
        // A scan function with a state of its own may have changed its mind.
        let start = Some(walk.here).filter(|_| walk.index == error.index)?;
        simulator.steps += allowance - allowance / 2;
        let likelihood = Some(Likelihood::new(text, recovery, before, start.clone()));
        let effort = Effort { max_cost: usize::MAX, likelihood, rivals };
        let repair = Search::new(&mut simulator, recovery, start, self.has_value)
            .cheapest_repair(effort)
            .map(|it| it.repair);
        self.budget.charge_search(allowance - simulator.steps);
        repair
    }
}
