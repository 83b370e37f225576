//! The steps that recovery may take. A step is about one move of the parser.

/// Every search has this many, so that hard errors cannot starve the ones after them.
const STEPS_OF_EVERY_SEARCH: usize = 100_000;
/// What one search may draw from the reserve.
const MAX_DRAWN: usize = 500_000;
const RESERVE: usize = 5_000_000;

const FIRST_CREDIT: isize = 1_000_000;
const CREDIT_PER_TOKEN: isize = 128;
/// Once errors are no longer listed, the input may well be noise.
const LATE_CREDIT_PER_TOKEN: isize = 32;
/// A search that finds a repair of one edit gets back this many steps, which the tokens after the
/// repair bound.
pub(super) const REFUND: usize = 2_000;
/// What a search may take from the credit.
const MAX_ON_CREDIT: usize = 20_000;

/// The searches for the errors that are listed are few, and share a fixed reserve. Other searches,
/// and skipping, may go on for the whole input, and one try can cost as much as the stack is deep.
/// So they have a credit of steps that grows with each token passed, which keeps them linear.
pub(super) struct RecoveryBudget {
    reserve: usize,
    credit: isize,
    per_token: isize,
}

impl RecoveryBudget {
    pub(super) fn new() -> Self {
        Self { reserve: RESERVE, credit: FIRST_CREDIT, per_token: CREDIT_PER_TOKEN }
    }

    /// The steps for one search.
    pub(super) fn allowance(&self) -> usize {
        STEPS_OF_EVERY_SEARCH + self.reserve.min(MAX_DRAWN)
    }

    pub(super) fn charge_search(&mut self, steps: usize) {
        self.reserve = self.reserve.saturating_sub(steps.saturating_sub(STEPS_OF_EVERY_SEARCH));
    }

    pub(super) fn allowance_on_credit(&mut self) -> usize {
        self.per_token = LATE_CREDIT_PER_TOKEN;
        if self.has_credit() { MAX_ON_CREDIT } else { 0 }
    }

    pub(super) fn has_credit(&self) -> bool {
        self.credit > 0
    }

    pub(super) fn charge_credit(&mut self, steps: usize) {
        self.credit = self.credit.saturating_sub_unsigned(steps);
    }

    pub(super) fn earn_for_token(&mut self) {
        self.credit = self.credit.saturating_add(self.per_token);
    }
}
