//! A trial in a cell that forks.

use super::cursor::Cursor;
use super::fork::{Base, Fork, Next, Outcome, Question};
use super::trial::{Forking, Taken, Trial};
use crate::data::Span;
use crate::data::tables::TokenId;

pub(super) static FORKING: Forking = Forking { take, probe, first_top };

impl<'s> Trial<'s> {
    /// Where to fork, unless there are several readings already.
    fn fork_point(&self) -> Option<Cursor> {
        Some(self.cursor()).filter(|at| at.top != self.tables.forked_state())
    }

    fn real_fork(&self) -> Option<&'s Fork> {
        self.extras.fork.as_ref()
    }

    fn newest_fork(&self) -> Option<&Fork> {
        self.fork.as_ref().or(self.real_fork())
    }

    fn base(&self) -> Base<'_> {
        let states = [&self.real[..self.depth], &self.pushed];
        Base { states, layers: [self.real_fork().map(|fork| fork.graph()), None] }
    }
}

fn take(trial: &mut Trial<'_>, token: TokenId, steps: &mut usize) -> Taken {
    let branch = |trial: &Trial<'_>| Some(trial.real_fork()?.branch(trial.fork_point()));
    let Some(mut fork) = trial.fork.take().or_else(|| branch(trial)) else {
        return Taken::Rejected;
    };
    let next = Next { token, span: Span::default(), max_depth: usize::MAX };
    match fork.take(None, &trial.base(), next, steps) {
        Outcome::Undecided => (trial.top, trial.fork) = (trial.tables.forked_state(), Some(fork)),
        Outcome::Decided => {
            let (kept, states) = fork.first_stack(&trial.base());
            trial.drop_below_top(trial.cursor().depth - kept);
            for (index, state) in states.into_iter().enumerate() {
                if index > 0 {
                    trial.push_top();
                }
                trial.top = state;
            }
        }
        Outcome::Accepted => return Taken::Accepted,
        Outcome::Rejected | Outcome::TooDeep | Outcome::TooAmbiguous => return Taken::Rejected,
    }
    Taken::Shifted
}

fn probe(trial: &Trial<'_>, token: TokenId, question: Question<'_>) -> bool {
    trial
        .newest_fork()
        .is_some_and(|it| it.probe(trial.fork_point(), &trial.base(), token, question))
}

fn first_top(trial: &Trial<'_>) -> Cursor {
    let fork = trial.newest_fork().filter(|_| trial.fork_point().is_none());
    fork.and_then(|fork| fork.graph().tops().next()).unwrap_or(trial.cursor())
}
