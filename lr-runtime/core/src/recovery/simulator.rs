//! Running copies of the parser ahead, with no actions, to see how far they get.
//!
//! Of several repairs, the one after which the parser gets furthest is the best (Diekmann and
//! Tratt, section 5.3). The copies move in step through the input, and those that come to have the
//! same stack at the same place go on as one, so ranking many costs little more than running one.

use alloc::vec::Vec;

use super::input::{Peeked, Place, Upcoming};
use crate::data::tables::TokenId;
use crate::stack::{Taken, Trial};

/// A repair counts once the parser takes this many tokens after it.
pub(super) const TOKENS_TO_RESUME: usize = 3;
/// How far ranking looks. An unclosed block may show only at the end of the file.
pub(super) const HORIZON: usize = 20_000;

/// The input ahead, and the steps left for looking at it. Being generic, the search is compiled
/// only for programs that recover.
pub(super) struct Simulator<'a, I: ?Sized> {
    pub(super) input: &'a mut I,
    pub(super) steps: usize,
}

/// How far a configuration gets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    Error,
    Horizon,
    End,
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
        self.take(configuration, peeked)
    }

    fn take(&mut self, configuration: &mut Configuration<'_>, peeked: Peeked) -> Option<Taken> {
        let mut steps = peeked.effort;
        let taken = peeked.token.map(|token| configuration.parser.take(token, &mut steps));
        self.spend(steps);
        configuration.place = peeked.next;
        taken
    }

    /// Takes tokens up to `offset` or the end, and says whether the parser took them all.
    pub(super) fn reaches(&mut self, configuration: &mut Configuration<'_>, offset: usize) -> bool {
        while configuration.place.offset < offset && self.steps > 0 {
            let peeked = self.input.peek(configuration.place, &configuration.parser);
            match peeked.token {
                Some(TokenId::END) => return true,
                Some(_) if self.take(configuration, peeked) == Some(Taken::Shifted) => {}
                _ => return false,
            }
        }
        self.steps > 0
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

    /// The index of the configuration that gets furthest, the earliest of equals.
    pub(super) fn furthest(
        &mut self,
        configurations: Vec<Configuration<'_>>,
        horizon: usize,
    ) -> (usize, Reach) {
        let mut running: Vec<(Configuration<'_>, usize)> =
            configurations.into_iter().zip(0..).collect();
        // Whether the text before its next token is behind it must not put one ahead of another.
        for (configuration, _) in &mut running {
            configuration.place = self.input.peek(configuration.place, &configuration.parser).start;
        }
        let mut leader = 0;
        for round in 0..horizon {
            let Some(offset) = running.iter().map(|(it, _)| it.place.offset).min() else {
                return (leader, Reach::Error);
            };
            leader = running.iter().map(|&(_, index)| index).min().unwrap_or(leader);
            if self.steps == 0 {
                return (leader, Reach::Error);
            }
            let mut winner: Option<usize> = None;
            running.retain_mut(|(configuration, index)| {
                match (configuration.place.offset == offset)
                    .then(|| self.advance(configuration))
                    .flatten()
                {
                    Some(Taken::Accepted) => {
                        winner = Some(winner.map_or(*index, |other| other.min(*index)));
                        false
                    }
                    taken => taken != Some(Taken::Rejected),
                }
            });
            if let Some(winner) = winner {
                return (winner, Reach::End);
            }
            if running.len() > 1 && (round < 8 || round % 8 == 0) {
                running.sort_unstable();
                running.dedup_by(|later, earlier| later.0 == earlier.0);
            }
        }
        let first = running.iter().map(|&(_, index)| index).min();
        first.map_or((leader, Reach::Error), |index| (index, Reach::Horizon))
    }
}
