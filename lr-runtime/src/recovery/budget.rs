//! The steps that recovery may take. A step is about one move of the parser.

/// Every search has this many, so that hard errors cannot starve the ones after them.
const STEPS_OF_EVERY_SEARCH: usize = 100_000;
/// What one search may draw from the reserve.
const MAX_DRAWN: usize = 500_000;
const RESERVE: usize = 5_000_000;

const FIRST_CREDIT: isize = 1_000_000;
const CREDIT_PER_TOKEN: isize = 128;

/// Searches are few, since errors are capped, and share a fixed reserve. Skipping may go on for the
/// whole input, and one try can cost as much as the stack is deep. So it has a credit of steps that
/// grows with each token passed, which keeps it linear.
pub(super) struct RecoveryBudget {
    reserve: usize,
    credit: isize,
}

impl RecoveryBudget {
    pub(super) fn new() -> Self {
        Self { reserve: RESERVE, credit: FIRST_CREDIT }
    }

    /// The steps for one search.
    pub(super) fn allowance(&self) -> usize {
        STEPS_OF_EVERY_SEARCH + self.reserve.min(MAX_DRAWN)
    }

    pub(super) fn charge_search(&mut self, steps: usize) {
        self.reserve = self.reserve.saturating_sub(steps.saturating_sub(STEPS_OF_EVERY_SEARCH));
    }

    pub(super) fn has_credit(&self) -> bool {
        self.credit > 0
    }

    pub(super) fn charge_skipping(&mut self, steps: usize) {
        self.credit = self.credit.saturating_sub_unsigned(steps);
    }

    pub(super) fn earn_for_token(&mut self) {
        self.credit = self.credit.saturating_add(CREDIT_PER_TOKEN);
    }
}
