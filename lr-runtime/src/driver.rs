//! The LR loop. Every way of parsing runs this one function, with its own source of tokens.

use alloc::boxed::Box;

use crate::Span;
use crate::actions::{Acted, Actions, Failure};
use crate::stack::{Cursor, Stack};
use crate::tables::{Action, TokenId};
use crate::trial::Trial;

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

    /// The span of the current token.
    fn span(&self) -> Span;

    /// Pushes the current token's value.
    fn shift(&mut self, actions: &mut A, token: TokenId) -> Acted<(), E>;
}

/// Why the driver stopped.
pub(crate) enum Halt<E> {
    Accepted,
    /// The source has no token to give.
    Starved,
    /// The states are as they stood before the token was looked at; the values may not be. It is
    /// "no token" if the source had none to give either.
    Rejected(TokenId),
    Failed(Box<Failure<E>>),
    TooDeep,
}

#[inline(always)]
pub(crate) fn drive<A: Actions<E>, E>(
    stack: &mut Stack,
    actions: &mut A,
    source: &mut impl Source<A, E>,
) -> Halt<E> {
    let tables = actions.tables();
    let mut at = stack.cursor;
    stack.keep_empties();
    'tokens: loop {
        let mut token = source.advance(actions);
        // Until the next shift, the stack's own cursor is where a rewind leads.
        stack.cursor = at;
        loop {
            match tables.action(at.top, token) {
                Action::Shift(target) => {
                    if stack.push_token(tables, at, source.span()).is_err() {
                        return Halt::TooDeep;
                    }
                    at = Cursor { depth: at.depth + 1, top: target };
                    if let Err(failure) = source.shift(actions, token) {
                        stack.cursor = at;
                        return Halt::Failed(failure);
                    }
                    continue 'tokens;
                }
                Action::Reduce(production) => {
                    let shape = match actions.reduce(production, stack.spans(at.depth)) {
                        Ok(shape) => shape,
                        Err(failure) => {
                            stack.rewind();
                            return blame(stack.trial(tables), token, at, failure);
                        }
                    };
                    let first = at.depth - shape.length as usize;
                    let exposed = if shape.length > 0 {
                        stack.state_under(first)
                    } else if at.depth > stack.cursor.depth + usize::from(tables.state_count) {
                        // Conflicts settled for an empty production can make it repeat for ever.
                        stack.rewind();
                        return endless(stack, actions, source, token);
                    } else if stack.push_empty(tables, at).is_ok() {
                        at.top
                    } else {
                        return Halt::TooDeep;
                    };
                    at = Cursor { depth: first + 1, top: tables.goto(exposed, shape) };
                }
                Action::Accept => return Halt::Accepted,
                Action::Reject if token == tables.no_token() => {
                    stack.cursor = at;
                    stack.keep_empties();
                    token = source.classify(actions, &stack.trial_at(tables, at));
                    if token == tables.no_token() {
                        return Halt::Starved;
                    }
                }
                Action::Reject => {
                    stack.rewind();
                    return Halt::Rejected(token);
                }
            }
        }
    }
}

/// No token can be taken where reductions never end, so the next one is the error.
#[inline(always)]
fn endless<A: Actions<E>, E>(
    stack: &mut Stack,
    actions: &mut A,
    source: &mut impl Source<A, E>,
    mut token: TokenId,
) -> Halt<E> {
    let tables = actions.tables();
    if token == tables.no_token() {
        token = source.classify(actions, &stack.trial(tables));
    }
    // Rewinding has put the values out of step, so this must not look like a pause.
    Halt::Rejected(token)
}

/// An action that ran only because the tables guessed about a wrong token is not the user's first
/// mistake: the token is.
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
