//! Running copies of the parser ahead, with no actions, to see how far they get.
//!
//! Of several repairs, the one after which the parser gets furthest is the best (Diekmann and
//! Tratt, section 5.3). The copies move in step through the input, and those that come to have the
//! same stack at the same place go on as one, so ranking many costs little more than running one.

use alloc::vec::Vec;

use super::input::{Place, Upcoming};
use crate::stack::{Taken, Trial};

/// A repair counts once the parser takes this many tokens after it.
pub(super) const TOKENS_TO_RESUME: usize = 3;
/// How far ranking looks. An unclosed block may show only at the end of the file.
const HORIZON: usize = 20_000;

/// The input ahead, and the steps left for looking at it. Being generic, the search is compiled
/// only for programs that recover.
pub(super) struct Simulator<'a, I: ?Sized> {
    pub(super) input: &'a mut I,
    pub(super) steps: usize,
}

/// A stack, and a place in the input.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Configuration<'s> {
    pub(super) place: Place,
    pub(super) parser: Trial<'s>,
}

impl<I: Upcoming + ?Sized> Simulator<'_, I> {
    pub(super) fn spend(&mut self, steps: usize) {
        self.steps = self.steps.saturating_sub(steps);
    }

    /// Takes the next token. What is no token will be an error of its own, and is passed over.
    fn advance(&mut self, configuration: &mut Configuration<'_>) -> Option<Taken> {
        let peeked = self.input.peek(configuration.place, &configuration.parser);
        let mut steps = peeked.effort;
        let taken = peeked.token.map(|token| configuration.parser.take(token, &mut steps));
        self.spend(steps);
        configuration.place = peeked.next;
        taken
    }

    /// Whether parsing goes on from here. The configuration is used up.
    pub(super) fn resumes(&mut self, configuration: &mut Configuration<'_>) -> bool {
        let mut shifted = 0;
        for _ in 0..4 * TOKENS_TO_RESUME {
            match self.advance(configuration) {
                Some(Taken::Rejected) => return false,
                Some(Taken::Shifted) if shifted + 1 < TOKENS_TO_RESUME => shifted += 1,
                Some(_) => return true,
                None => {}
            }
        }
        shifted > 0
    }

    /// The index of the configuration that gets furthest, the earliest of equals, and whether it met no
    /// error.
    pub(super) fn furthest(&mut self, configurations: Vec<Configuration<'_>>) -> (usize, bool) {
        let mut running: Vec<(Configuration<'_>, usize)> =
            configurations.into_iter().zip(0..).collect();
        let mut leader = 0;
        for round in 0..HORIZON {
            let Some(place) = running.iter().map(|(configuration, _)| configuration.place).min()
            else {
                return (leader, false);
            };
            leader = running.iter().map(|&(_, index)| index).min().unwrap_or(leader);
            if self.steps == 0 {
                return (leader, false);
            }
            let mut winner: Option<usize> = None;
            running.retain_mut(|(configuration, index)| {
                match (configuration.place == place).then(|| self.advance(configuration)).flatten()
                {
                    Some(Taken::Accepted) => {
                        winner = Some(winner.map_or(*index, |other| other.min(*index)));
                        false
                    }
                    taken => taken != Some(Taken::Rejected),
                }
            });
            if let Some(winner) = winner {
                return (winner, true);
            }
            if running.len() > 1 && (round < 8 || round % 8 == 0) {
                running.sort_unstable();
                running.dedup_by(|later, earlier| later.0 == earlier.0);
            }
        }
        (running.iter().map(|&(_, index)| index).min().unwrap_or(leader), !running.is_empty())
    }
}
