//! Hints for the optimiser.

/// Marks a path as seldom taken, so that its values do not crowd the registers.
#[cold]
#[inline(always)]
pub(crate) fn cold() {}
