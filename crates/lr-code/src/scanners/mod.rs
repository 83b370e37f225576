//! The lexer's fast path as code: a scanner for each way in which a token can start.
//!
//! A scanner finds just what the tables' fast path would, and leaves the same cases to the slow
//! path. It also leaves it the characters beyond ASCII, where they do not all mean the same.

mod dfa;
mod keywords;

use lr_base::grammar::{TokenId, TokenSet};
use lr_base::util::{BitSet, CollectVec, Id, IdVec, Map, define_id};
use lr_lexer::{DfaStateId, PackedLexer};

use crate::blocks::{Group, LabelId, groups};
use dfa::Dfa;

pub use dfa::{Bytes, Outcome};
pub use keywords::Keyword;

/// The states of all scanners. Past it, the rest is left to the tables.
const MAX_STATES: usize = 1_500;
const MAX_NESTING: usize = 24;

define_id!(pub ScannerId);

pub struct Scanners {
    pub starts: Vec<Start>,
    pub all: IdVec<ScannerId, Scanner>,
}

/// What some first bytes lead to. Each byte is in one of these.
pub struct Start {
    pub bytes: Bytes,
    pub kind: StartKind,
    /// The tokens that can come of them.
    pub tokens: TokenSet,
    pub may_skip: bool,
    /// Whether one of those tokens is certain to.
    pub is_sure: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StartKind {
    /// A skip that can be dropped by itself.
    Blank,
    Lone(TokenId),
    Scanner(ScannerId),
    Slow,
}

pub struct Scanner {
    /// It starts after the first byte.
    pub body: Step,
    pub size: usize,
    /// Whether it can read far past a token, so that it must keep out of what the slow path has read.
    pub overshoots: bool,
}

pub enum Step {
    /// Passes the bytes of `run`, and then takes the next one if an arm has it.
    Read {
        run: Bytes,
        arms: Vec<(Bytes, Step)>,
        otherwise: Box<Step>,
    },
    Give(Outcome),
    /// Gives the keyword that the bytes so far spell, or else the token.
    Keywords(Vec<Keyword>, TokenId),
    Jump(LabelId),
    Labels(Box<Step>, Vec<Group<Step>>),
}

pub fn build(lexer: &PackedLexer, token_count: usize) -> Scanners {
    let dfa = Dfa::new(lexer, token_count);
    let mut scanners = Scanners { starts: Vec::new(), all: IdVec::default() };
    let firsts = dfa.first_moves();
    let mut known: Map<DfaStateId, ScannerId> = Map::default();
    for word in keywords::find(&dfa, &firsts) {
        let (run, arms) = dfa.moves(word.state);
        let arms =
            arms.into_iter().map(|(bytes, _)| (bytes, Step::Give(Outcome::Slow))).collect_vec();
        let size = word.keywords.len();
        let body = Step::Read {
            run,
            arms,
            otherwise: Box::new(Step::Keywords(word.keywords, word.token)),
        };
        let id = scanners.all.push(Scanner { body, size, overshoots: dfa.overshoots(word.state) });
        known.extend(word.firsts.into_iter().map(|state| (state, id)));
    }
    let mut size = 0;
    for (bytes, state, lone) in firsts {
        let kind = match lone {
            Outcome::Token(token) => StartKind::Lone(token),
            Outcome::Skip => StartKind::Blank,
            Outcome::Slow if state == DfaStateId::DEAD || size > MAX_STATES => StartKind::Slow,
            Outcome::Slow => StartKind::Scanner(*known.entry(state).or_insert_with(|| {
                let scanner = Writer::scanner(&dfa, state);
                size += scanner.size;
                scanners.all.push(scanner)
            })),
        };
        let (tokens, may_skip, is_sure) = dfa.prospects(state);
        scanners.starts.push(Start { bytes, kind, tokens, may_skip, is_sure });
    }
    scanners
}

/// Writes a state in place if one move leads to it, and otherwise under a label.
struct Writer<'a> {
    dfa: &'a Dfa<'a>,
    joins: BitSet<DfaStateId>,
    labels: Vec<DfaStateId>,
    jumps: Vec<usize>,
    size: usize,
}

impl<'a> Writer<'a> {
    fn scanner(dfa: &'a Dfa<'a>, start: DfaStateId) -> Scanner {
        let (mut seen, mut joins) = (BitSet::of(dfa.count(), [start]), BitSet::new(dfa.count()));
        let mut waiting = vec![start];
        while let Some(state) = waiting.pop() {
            for target in dfa.moves(state).1.into_iter().filter_map(|it| it.1) {
                if seen.insert(target) {
                    waiting.push(target);
                } else {
                    joins.insert(target);
                }
            }
        }
        if seen.len() > MAX_STATES {
            return Scanner { body: Step::Give(Outcome::Slow), size: 1, overshoots: false };
        }
        let mut writer = Self { dfa, joins, labels: Vec::new(), jumps: Vec::new(), size: 0 };
        let body = writer.go_to(start, 0);
        let (mut handlers, mut jumps) = (Vec::new(), Vec::new());
        while let Some(&state) = writer.labels.get(handlers.len()) {
            writer.jumps.clear();
            handlers.push((LabelId::new(handlers.len()), writer.step(state, 0)));
            jumps.push(writer.jumps.clone());
        }
        // Each group lies inside the next.
        let body = match groups(handlers, &jumps) {
            groups if groups.len() > 4 * MAX_NESTING => Step::Give(Outcome::Slow),
            groups => Step::Labels(Box::new(body), groups),
        };
        Scanner { body, size: writer.size, overshoots: dfa.overshoots(start) }
    }

    fn go_to(&mut self, state: DfaStateId, nesting: usize) -> Step {
        let is_last =
            || matches!(self.dfa.moves(state), (run, arms) if run.is_empty() && arms.is_empty());
        if (!self.joins.contains(state) && nesting < MAX_NESTING) || is_last() {
            return self.step(state, nesting + 1);
        }
        let index = self.labels.iter().position(|&it| it == state).unwrap_or(self.labels.len());
        self.labels.extend((index == self.labels.len()).then_some(state));
        self.jumps.push(index);
        Step::Jump(LabelId::new(index))
    }

    fn step(&mut self, state: DfaStateId, nesting: usize) -> Step {
        self.size += 1;
        let ((run, moves), give) = (self.dfa.moves(state), Step::Give(self.dfa.outcome(state)));
        if run.is_empty() && moves.is_empty() {
            return give;
        }
        let mut arms = Vec::new();
        for (bytes, target) in moves {
            arms.push((
                bytes,
                target.map_or(Step::Give(Outcome::Slow), |it| self.go_to(it, nesting)),
            ));
        }
        Step::Read { run, arms, otherwise: Box::new(give) }
    }
}
