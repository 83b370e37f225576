//! The LR loop (Aho, Lam, Sethi and Ullman, "Compilers", algorithm 4.44). Every way of parsing runs
//! this one function, with its own source of tokens.
//!
//! The tables have a column for "no token", in which a state reduces if that is its only action. A
//! source that must ask the parser gives "no token" first, and is asked again after those reductions.

use alloc::boxed::Box;

use super::actions::{Acted, Actions};
use super::halt::Halt;
use super::winner;
use crate::data::Span;
use crate::data::error::Failure;
use crate::data::tables::{Action, StateId, TokenId};
use crate::stack::{Cursor, Gap, Outcome, Overflow, Slots, Stack, Trial};

/// Where the driver's tokens come from.
pub(crate) trait Source<A: Actions<E>, E> {
    /// The next token if it can be told without asking the parser, and otherwise "no token".
    #[inline(always)]
    fn advance(&mut self, actions: &mut A) -> TokenId {
        actions.tables().no_token()
    }

    /// Called after `advance` gave no token, once the certain reductions are done. "No token"
    /// from here halts the driver.
    fn classify(&mut self, actions: &mut A, parser: &Trial<'_>) -> TokenId;

    /// Whether the driver is to halt as if starved, with the states as at the last shift.
    #[inline(always)]
    fn pauses(&mut self, _at: Cursor, _token: TokenId, _action: Action) -> bool {
        false
    }

    /// The span of the current token.
    fn span(&self) -> Span;

    /// Pushes the current token's value.
    fn shift(&mut self, actions: &mut A, token: TokenId) -> Acted<(), E>;
}

#[inline(always)]
pub(crate) fn drive<A: Actions<E>, E>(
    stack: &mut Stack<impl Slots<StateId>, impl Slots<Gap>>,
    actions: &mut A,
    source: &mut impl Source<A, E>,
) -> Halt<E> {
    let tables = actions.tables();
    let mut moves = stack.begin();
    'tokens: loop {
        let mut token = source.advance(actions);
        loop {
            let action = tables.action(moves.cursor().top, token);
            if source.pauses(moves.cursor(), token, action) {
                moves.roll_back();
                return Halt::Starved;
            }
            match action {
                Action::Shift(target) => {
                    if moves.shift(tables, target, source.span()).is_err() {
                        return Halt::TooDeep;
                    }
                    match source.shift(actions, token) {
                        Ok(()) => continue 'tokens,
                        Err(failure) => return Halt::Failed(failure),
                    }
                }
                Action::Reduce(production) => {
                    let shape = match actions.reduce(production, moves.spans()) {
                        Ok(shape) => shape,
                        Err(failure) => {
                            let failed_at = moves.cursor();
                            return blame(
                                moves.roll_back().trial(tables),
                                token,
                                failed_at,
                                failure,
                            );
                        }
                    };
                    if let Err(overflow) = moves.reduce(tables, shape) {
                        return overflowed(overflow, moves.roll_back(), actions, source, token);
                    }
                }
                Action::Accept => return Halt::Accepted,
                Action::Fork => {
                    let (at, span) = (moves.leave(), source.span());
                    let outcome = stack.take_forked(tables, at, token, span);
                    if outcome == Outcome::Rejected {
                        return Halt::Rejected(token);
                    }
                    actions.set_holding(true);
                    if matches!(outcome, Outcome::Undecided | Outcome::Decided)
                        && let Err(failure) = source.shift(actions, token)
                    {
                        return Halt::Failed(failure);
                    }
                    if let Some(halt) = winner::follow(stack, actions, outcome, span) {
                        return halt;
                    }
                    moves = stack.begin();
                    continue 'tokens;
                }
                Action::Reject if token == tables.no_token() => {
                    token = source.classify(actions, &moves.commit().trial(tables));
                    if token == tables.no_token() {
                        return Halt::Starved;
                    }
                }
                Action::Reject => {
                    moves.roll_back();
                    return Halt::Rejected(token);
                }
            }
        }
    }
}

/// The error stands at the next token, whether or not that has been read yet.
#[inline(always)]
fn overflowed<A: Actions<E>, E>(
    overflow: Overflow,
    stack: &Stack<impl Slots<StateId>, impl Slots<Gap>>,
    actions: &mut A,
    source: &mut impl Source<A, E>,
    mut token: TokenId,
) -> Halt<E> {
    let tables = actions.tables();
    if token == tables.no_token() {
        token = source.classify(actions, &stack.trial(tables));
    }
    match overflow {
        Overflow::Full => Halt::TooDeep,
        // Rolling back has put the values out of step, so this must not look like a pause.
        Overflow::Endless => Halt::Rejected(token),
    }
}

/// A default reduction can run an action although the next token is wrong. If that action fails,
/// the token is the error to report.
#[cold]
fn blame<E>(
    trial: Trial<'_>,
    token: TokenId,
    failed_at: Cursor,
    failure: Box<Failure<E>>,
) -> Halt<E> {
    if trial.can_take(token) || trial.reduces_for_certain_at(failed_at) {
        Halt::Failed(failure)
    } else {
        Halt::Rejected(token)
    }
}
