//! `@L` and `@R`, in terms of spans.
//!
//! Between two tokens a location is the end of the one or the start of the other. Which it is depends
//! on which symbols beside it are empty. For each such case this works out LALRPOP's answer, and then
//! looks for the edge of a span that gives them all, or else for a test that tells the cases apart.
//!
//! A position is a number: symbol `i` starts at `2i + 1` and ends at `2i + 2`, and 0 is the end of
//! the token before the alternative. The start of the token after it is out of an action's reach.

use std::ops::Range;

use super::ast::Location;
use super::emptiness::Emptiness;
use super::order::Turn;

/// With more symbols that may be empty around a location, the further ones are taken to be there.
const MOST_OPTIONAL: usize = 6;

/// One symbol of an alternative.
pub(super) struct Slot {
    pub(super) spelling: String,
    pub(super) emptiness: Emptiness,
    pub(super) turn: Turn,
    /// False for what has no span in the translation: a location, or a group of them.
    pub(super) is_written: bool,
}

/// What surrounds the alternative.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Surroundings {
    /// Its rule is an entry point that no rule uses, so only the end of the input follows.
    Nothing,
    Anything,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Edge {
    WholeStart,
    WholeEnd,
    Start(usize),
    End(usize),
}

pub(super) enum Formula {
    At(Edge),
    /// The first if the slot has any text, and else the second.
    IfPresent(usize, Box<[Formula; 2]>),
}

impl Formula {
    pub(super) fn needs_span_of(&self, slot: usize) -> bool {
        match self {
            Self::At(edge) => [Edge::Start(slot), Edge::End(slot)].contains(edge),
            Self::IfPresent(own, both) => {
                *own == slot || both.iter().any(|it| it.needs_span_of(slot))
            }
        }
    }

    pub(super) fn needs_whole_span(&self) -> bool {
        match self {
            Self::At(edge) => matches!(edge, Edge::WholeStart | Edge::WholeEnd),
            Self::IfPresent(_, both) => both.iter().any(Self::needs_whole_span),
        }
    }
}

pub(super) struct Plan {
    pub(super) formula: Formula,
    /// If not, LALRPOP's value may lie on the other side of skipped text.
    pub(super) is_exact: bool,
    pub(super) steps: usize,
}

/// One choice of the symbols that are empty.
#[derive(Clone)]
struct Case<'a> {
    slots: &'a [Slot],
    surroundings: Surroundings,
    absent: Vec<usize>,
    /// A slot that is taken to be expanded first of all, or last.
    moved: Option<(usize, Moved)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Moved {
    First,
    Not,
    Last,
}

pub(super) fn plan(
    slots: &[Slot],
    at: usize,
    location: Location,
    surroundings: Surroundings,
) -> Plan {
    let is_certain = |it: &Slot| !it.emptiness.can_be_empty();
    let start = slots[..at].iter().rposition(is_certain).map_or(0, |it| it + 1);
    let run = start..slots[at..].iter().position(is_certain).map_or(slots.len(), |it| at + it);
    let mut optional = Vec::from_iter(run.clone().filter(|&it| slots[it].is_written));
    optional.sort_by_key(|&it| ((it < at) == (location == Location::Ahead), it.abs_diff(at)));
    let mut is_exact = optional.len() <= MOST_OPTIONAL && run.len() <= 2 * MOST_OPTIONAL;
    optional.truncate(MOST_OPTIONAL);

    let doubts = if is_exact { doubts(slots, run.clone()) } else { Vec::new() };
    let mut cases = Vec::new();
    for choice in 0..1 << optional.len() {
        let absent =
            optional.iter().enumerate().filter(|it| choice >> it.0 & 1 == 1).map(|it| *it.1);
        let case = Case { slots, surroundings, absent: absent.collect(), moved: None };
        let value = case.edge(at, location, &mut is_exact);
        for &moved in &doubts {
            is_exact &=
                Case { moved: Some(moved), ..case.clone() }.edge(at, location, &mut true) == value;
        }
        cases.push((case, value));
    }
    let whole = [(run.start == 0, Edge::WholeStart), (run.end == slots.len(), Edge::WholeEnd)];
    let mut edges = Vec::from_iter(whole.into_iter().filter(|it| it.0).map(|it| it.1));
    let written = |it: &usize| slots.get(*it).is_some_and(|it| it.is_written);
    let starts = Vec::from_iter((at..=run.end).filter(written).map(Edge::Start));
    let ends =
        Vec::from_iter((run.start.saturating_sub(1)..at).rev().filter(written).map(Edge::End));
    match location {
        Location::Ahead => edges.extend(starts.into_iter().chain(ends)),
        Location::Behind => edges = edges.into_iter().rev().chain(ends).chain(starts).collect(),
    }
    let steps = cases.len() * (edges.len() + doubts.len()) * slots.len();
    Plan { formula: formula(&Vec::from_iter(&cases), &edges, &optional), is_exact, steps }
}

/// The other orders that LALRPOP may have taken.
fn doubts(slots: &[Slot], run: Range<usize>) -> Vec<(usize, Moved)> {
    let is_tied = |own: &Slot| {
        slots[run.clone()]
            .iter()
            .any(|it| it.turn.key == own.turn.key && it.spelling != own.spelling)
    };
    let doubtful = run.clone().filter(|&it| slots[it].turn.is_uncertain || is_tied(&slots[it]));
    doubtful.flat_map(|it| [(it, Moved::First), (it, Moved::Last)]).collect()
}

fn formula(cases: &[&(Case<'_>, usize)], edges: &[Edge], optional: &[usize]) -> Formula {
    let fits = |edge: &&Edge| cases.iter().all(|(case, value)| case.ours(**edge) == *value);
    let ([slot, others @ ..], None) = (optional, edges.iter().find(fits)) else {
        return Formula::At(edges.iter().find(fits).copied().unwrap_or(edges[0]));
    };
    let (present, absent): (Vec<&(Case<'_>, usize)>, Vec<_>) =
        cases.iter().partition(|it| it.0.is_present(*slot));
    if present.iter().map(|it| it.1).eq(absent.iter().map(|it| it.1)) {
        return formula(cases, edges, others);
    }
    Formula::IfPresent(*slot, Box::new([present, absent].map(|it| formula(&it, edges, others))))
}

impl Case<'_> {
    fn is_present(&self, slot: usize) -> bool {
        self.slots[slot].is_written && !self.absent.contains(&slot)
    }

    fn end_before(&self, slot: usize) -> usize {
        (0..slot).rfind(|&it| self.is_present(it)).map_or(0, |it| 2 * it + 2)
    }

    fn start_from(&self, slot: usize) -> Option<usize> {
        (slot..self.slots.len()).find(|&it| self.is_present(it)).map(|it| 2 * it + 1)
    }

    /// The position of `edge` in our parser, where an empty span is at the end of the last token.
    fn ours(&self, edge: Edge) -> usize {
        match edge {
            Edge::WholeStart => self.start_from(0).unwrap_or(0),
            Edge::WholeEnd => self.end_before(self.slots.len()),
            Edge::Start(slot) if self.is_present(slot) => 2 * slot + 1,
            Edge::Start(slot) | Edge::End(slot) => self.end_before(slot + 1),
        }
    }

    fn turn(&self, slot: usize) -> (Moved, &str, &str) {
        let Slot { turn, spelling, .. } = &self.slots[slot];
        let moved = self.moved.filter(|it| self.slots[it.0].spelling == *spelling);
        (moved.map_or(Moved::Not, |it| it.1), &turn.key, spelling)
    }

    fn is_hollow(&self, slot: usize) -> bool {
        !self.is_present(slot) && !self.slots[slot].emptiness.can_vanish
    }

    /// The start of the next token from `slot` on, or the end of the last where the input ends.
    fn next_token(&self, slot: usize, is_exact: &mut bool) -> usize {
        self.start_from(slot).unwrap_or_else(|| {
            *is_exact &= self.surroundings == Surroundings::Nothing;
            self.end_before(slot)
        })
    }

    /// What LALRPOP takes for one edge of a slot that is empty. That is an edge of its neighbour:
    /// the nearest symbol that is left once this one has been expanded.
    fn edge(&self, mut slot: usize, mut side: Location, is_exact: &mut bool) -> usize {
        loop {
            if self.is_hollow(slot) {
                return self.next_token(slot, is_exact);
            }
            let remains = |&it: &usize| {
                self.is_present(it) || self.is_hollow(it) || self.turn(it) > self.turn(slot)
            };
            let before = (0..slot).rfind(remains).map(|it| (it, Location::Ahead));
            let after = (slot + 1..self.slots.len()).find(remains).map(|it| (it, Location::Behind));
            let nearest = if side == Location::Ahead { after.or(before) } else { before.or(after) };
            let passed = match nearest {
                Some((next, _)) => slot.min(next)..slot.max(next) + 1,
                None => 0..self.slots.len(),
            };
            // A symbol that can both vanish and be hollow is taken to vanish, which may be wrong.
            *is_exact &= !passed.into_iter().any(|it| {
                !self.is_present(it)
                    && !self.is_hollow(it)
                    && self.slots[it].emptiness.can_be_hollow
            });
            (slot, side) = match nearest {
                None => return self.next_token(slot, is_exact),
                Some((next, Location::Behind)) if self.is_present(next) => return 2 * next + 1,
                Some((next, Location::Ahead)) if self.is_present(next) => {
                    if self.slots[next].emptiness.can_end_hollow {
                        *is_exact &= self.next_token(next + 1, &mut true) == 2 * next + 2
                            && self.surroundings == Surroundings::Nothing;
                    }
                    return 2 * next + 2;
                }
                Some(neighbour) => neighbour,
            };
        }
    }
}
