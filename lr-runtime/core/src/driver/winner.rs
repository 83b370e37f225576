//! Running the actions of the reading that a fork leaves.
//!
//! A text with a syntax error has no reading at all, so an ambiguity is an error only once the input
//! is accepted. Until then the parse goes on with no actions.

use alloc::boxed::Box;

use super::actions::{Actions, Held, Reading};
use super::halt::{ForkError, Halt};
use crate::data::Span;
use crate::data::tables::StateId;
use crate::stack::{Choice, Gap, Outcome, Replayed, Slots, Stack};

/// Deals with what taking the token at `span` led to. Gives nothing if the parse goes on.
#[inline(always)]
pub(super) fn follow<A: Actions<E>, E>(
    stack: &mut Stack<impl Slots<StateId>, impl Slots<Gap>>,
    actions: &mut A,
    outcome: Outcome,
    span: Span,
) -> Option<Halt<E>> {
    let in_fork = |error| Halt::InFork(Box::new(error));
    match outcome {
        Outcome::Undecided | Outcome::Rejected => None,
        Outcome::Decided => run(stack, actions, 0, span),
        Outcome::Accepted => run(stack, actions, 0, span).or_else(|| {
            let first = stack.ambiguities().first().filter(|_| actions.reading() == Reading::Only);
            Some(first.map_or(Halt::Accepted, |&it| in_fork(ForkError::Ambiguous(it))))
        }),
        Outcome::TooDeep => Some(Halt::TooDeep),
        Outcome::TooAmbiguous => Some(in_fork(ForkError::TooAmbiguous(span))),
    }
}

/// Keeps the reading with the top number `top`. After a failed action the states still go to its end.
#[inline(never)]
pub(crate) fn run<A: Actions<E>, E>(
    stack: &mut Stack<impl Slots<StateId>, impl Slots<Gap>>,
    actions: &mut A,
    top: usize,
    span: Span,
) -> Option<Halt<E>> {
    let (tables, reading) = (actions.unfolded_tables(), actions.reading());
    stack.settle(Choice { top, is_second: reading == Reading::Second });
    let is_silent = reading == Reading::Only && !stack.ambiguities().is_empty();
    let mut failure = None;
    let replayed = stack.replay(tables, span, |step| {
        if !is_silent && failure.is_none() {
            failure = match step {
                Replayed::LookingAhead => actions.release(Held::Skips).err(),
                Replayed::Shifted => actions.release(Held::Token).err(),
                Replayed::Reducing(production, spans) => actions.reduce(production, spans).err(),
            };
        }
    });
    if !is_silent && failure.is_none() {
        failure = actions.release(Held::Skips).err();
    }
    actions.set_holding(false);
    if is_silent {
        actions.set_holding(true);
        stack.fork_again(tables);
    }
    let too_deep = |span| Halt::InFork(Box::new(ForkError::TooDeep(span)));
    failure.map(Halt::Failed).or_else(|| replayed.err().map(too_deep))
}
