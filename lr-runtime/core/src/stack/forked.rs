//! The stack while it has several readings, and its way back to one.

use super::cursor::Cursor;
use super::fork::{Ambiguity, Base, Choice, Move, Next, Outcome};
use super::slots::Slots;
use super::spans::{Gap, Spans};
use super::states::{Overflow, Stack};
use super::trial::Taken;
use crate::data::Span;
use crate::data::tables::{Action, ParseTables, ProductionId, StateId, TokenId};

/// A move of the reading that is left.
pub(crate) enum Replayed<'s> {
    /// The parser needs the next token to go on.
    LookingAhead,
    Shifted,
    Reducing(ProductionId, Spans<'s>),
}

impl<B: Slots<StateId>, G: Slots<Gap>> Stack<B, G> {
    #[inline]
    pub(crate) fn is_forked(&self) -> bool {
        self.extras.fork.as_ref().is_some_and(|fork| fork.graph().is_open())
    }

    /// The top of each reading. There are none unless the stack is forked.
    pub(crate) fn readings(&self) -> impl Iterator<Item = Cursor> {
        self.extras.fork.iter().flat_map(|fork| fork.graph().tops())
    }

    pub(crate) fn ambiguities(&self) -> &[Ambiguity] {
        self.extras.fork.as_ref().map_or(&[], |fork| &fork.record().ambiguities)
    }

    /// Takes `token` in every reading. `at` is where the reductions that they share have led.
    pub(crate) fn take_forked(
        &mut self,
        tables: &ParseTables,
        at: Cursor,
        token: TokenId,
        span: Span,
    ) -> Outcome {
        let (forked, next) =
            (tables.forked_state(), Next { token, span, max_depth: self.max_depth() });
        let Some(fork) = &mut self.extras.fork else { return Outcome::Rejected };
        let base = Base { states: [&self.below[..at.depth], &[]], layers: [None; 2] };
        let outcome = fork.take(Some(at).filter(|at| at.top != forked), &base, next, &mut 0);
        match outcome {
            Outcome::Undecided | Outcome::Decided | Outcome::Accepted => {
                self.cursor = Cursor { top: forked, ..at }
            }
            _ => self.restore_overwritten(),
        }
        outcome
    }

    /// Keeps one reading, and notes whether it is ambiguous. [`Self::replay`] must follow.
    pub(crate) fn settle(&mut self, choice: Choice) {
        let Some(mut fork) = self.extras.fork.take() else { return };
        let base = Base { states: [&self.below[..self.cursor.depth], &[]], layers: [None; 2] };
        let top = fork.graph().root();
        fork.settle(&base, choice, &|symbols| self.spans().of(symbols, 0));
        (self.cursor.top, self.extras.fork) = (top, Some(fork));
    }

    /// Makes the moves of the reading that was kept, on the unfolded `tables`. If the stack
    /// overflows, gives the span of the next token. `end` is that of the token after the fork.
    #[inline(always)]
    pub(crate) fn replay(
        &mut self,
        tables: &ParseTables,
        end: Span,
        mut observe: impl FnMut(Replayed<'_>),
    ) -> Result<(), Span> {
        let Some(fork) = self.extras.fork.take() else { return Ok(()) };
        let (record, mut result) = (fork.record(), Ok(()));
        let mut spans = record.spans.iter().copied();
        for &step in record.moves.iter().rev() {
            if tables.steers_lexer
                && tables.action(self.cursor.top, tables.no_token()) == Action::Reject
            {
                observe(Replayed::LookingAhead);
            }
            let span = spans.clone().next().unwrap_or(end);
            let moved = match step {
                Move::Shift(target) => {
                    spans.next();
                    if span.start < span.end {
                        self.start_at(span.start);
                    }
                    self.begin().shift(tables, target, span).map(|()| observe(Replayed::Shifted))
                }
                Move::Reduce(production) => {
                    observe(Replayed::Reducing(production, self.spans()));
                    let mut moves = self.begin();
                    moves.reduce(tables, tables.shape(production)).map(|()| _ = moves.commit())
                }
            };
            if moved.is_err() {
                result = Err(Span { start: span.start.min(span.end), ..span });
                break;
            }
        }
        self.extras.fork = Some(fork);
        result
    }

    /// Goes on as a fork with one reading, so that the driver runs no action.
    pub(crate) fn fork_again(&mut self, tables: &ParseTables) {
        if let Some(fork) = &mut self.extras.fork {
            fork.open(self.cursor);
            self.cursor.top = tables.forked_state();
        }
    }

    /// Takes `token` with no actions. A token that is rejected leaves the states as they were.
    /// Gives nothing at a limit, after which the stack is of no use.
    #[inline(always)]
    pub(crate) fn take(
        &mut self,
        tables: &ParseTables,
        token: TokenId,
        span: Span,
        mut reducing: impl FnMut(ProductionId),
    ) -> Option<Taken> {
        let mut moves = self.begin();
        loop {
            match tables.action(moves.cursor().top, token) {
                Action::Shift(target) => {
                    return moves.shift(tables, target, span).ok().map(|()| Taken::Shifted);
                }
                Action::Reduce(id) => match moves.reduce(tables, tables.shape(id)) {
                    Ok(()) => reducing(id),
                    Err(Overflow::Full) => return None,
                    Err(Overflow::Endless) => break,
                },
                Action::Accept => {
                    moves.roll_back();
                    return Some(Taken::Accepted);
                }
                Action::Reject => break,
                Action::Fork => {
                    let at = moves.leave();
                    let outcome = self.take_forked(tables, at, token, span);
                    return self.follow_silently(outcome, &mut reducing);
                }
            }
        }
        moves.roll_back();
        Some(Taken::Rejected)
    }

    #[cold]
    fn follow_silently(
        &mut self,
        outcome: Outcome,
        reducing: &mut dyn FnMut(ProductionId),
    ) -> Option<Taken> {
        match outcome {
            Outcome::Undecided => Some(Taken::Shifted),
            Outcome::Decided => {
                self.settle(Choice::default());
                let replayed =
                    self.replay(self.extras.fork.as_ref()?.tables(), Span::default(), |step| {
                        if let Replayed::Reducing(production, _) = step {
                            reducing(production);
                        }
                    });
                replayed.ok().map(|()| Taken::Shifted)
            }
            Outcome::Accepted => Some(Taken::Accepted),
            Outcome::Rejected => Some(Taken::Rejected),
            Outcome::TooDeep | Outcome::TooAmbiguous => None,
        }
    }
}
