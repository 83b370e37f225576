//! Checking the syntax ahead of the actions, as far as the next error.

use alloc::vec::Vec;

use super::indentation::{Indentation, Suspect};
use super::input::{Peeked, Place, Upcoming};
use crate::data::Span;
use crate::data::tables::{Action, ParseTables, RecoveryTables};
use crate::stack::{NOT_STARTED, Stack, Taken};

/// A token that the parser cannot take. Tokens are counted from where the check began.
pub(super) struct NextError {
    pub(super) index: usize,
    pub(super) place: Place,
    pub(super) token: Peeked,
    pub(super) is_closer: bool,
    pub(super) stack: Stack,
    /// The first token before which an edit leaves alone every action that could give an error.
    pub(super) first_safe: usize,
    pub(super) suspects: Vec<Suspect>,
}

/// Gives nothing if the input is accepted, or if text that is no token comes first.
pub(super) fn find(
    input: &mut (impl Upcoming + ?Sized),
    text: &str,
    (tables, recovery): (&'static ParseTables, &'static RecoveryTables),
    mut stack: Stack,
    mut place: Place,
    mut previous_end: usize,
) -> Option<NextError> {
    let mut indentation = Indentation::new(text, tables, &stack, previous_end);
    let (mut index, mut first_safe, mut holds_fallible) = (0, 0, false);
    loop {
        let peeked = input.peek(place, &stack.trial(tables));
        let token = peeked.token?;
        let mut span = Span { start: NOT_STARTED, end: previous_end };
        if !peeked.is_layout {
            (span, previous_end) = (peeked.span, peeked.span.end);
        }
        let (mut may_fail, was_forked) = (recovery.token_may_report(token), stack.is_forked());
        // At a limit there is no error to repair.
        match stack.take(tables, token, span, |it| may_fail |= recovery.may_fail(it))? {
            Taken::Accepted => return None,
            Taken::Shifted => indentation.shifted(tables, &stack, index, token, peeked.span),

            Taken::Rejected => {
                // Reductions that need no lookahead are done whatever stands here.
                stack.trial(tables).visit(tables.no_token(), &mut |_, action| {
                    if matches!(action, Action::Reduce(it) if recovery.may_fail(it)) {
                        first_safe = index;
                    }
                });
                let is_closer = tables.is_closer(token);
                let suspects = indentation.finish(index, token, peeked.span);
                return Some(NextError {
                    index,
                    place,
                    token: peeked,
                    is_closer,
                    stack,
                    first_safe,
                    suspects,
                });
            }
        }
        // An edit could change whether, and when, the action of a token in a fork runs.
        if was_forked || stack.is_forked() {
            let is_fallible = recovery.token_may_fail(token) || recovery.has_skip_actions;
            holds_fallible |= is_fallible;
            may_fail |= is_fallible || (!stack.is_forked() && core::mem::take(&mut holds_fallible));
        }
        (index, place) = (index + 1, peeked.next);
        if may_fail {
            first_safe = index;
        }
    }
}
