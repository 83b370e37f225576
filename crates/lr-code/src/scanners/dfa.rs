//! What scanners need to know of the packed DFA.

use lr_base::grammar::{TokenId, TokenSet};
use lr_base::util::{BitSet, CollectVec, Id, distinct, propagate};
use lr_lexer::{DfaStateId, PackedLexer};

/// Ranges of bytes, in order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bytes(pub Vec<(u8, u8)>);

impl Bytes {
    /// `byte` must be above those that it has.
    pub fn push(&mut self, byte: u8) {
        match self.0.last_mut() {
            Some((_, last)) if *last + 1 == byte => *last = byte,
            _ => self.0.push((byte, byte)),
        }
    }

    pub fn contains(&self, byte: u8) -> bool {
        self.0.iter().any(|&(first, last)| first <= byte && byte <= last)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn union<'a>(sets: impl Iterator<Item = &'a Self>) -> Self {
        let mut has = [false; 256];
        for &(first, last) in sets.flat_map(|it| &it.0) {
            has[first.into()..=last.into()].fill(true);
        }
        let mut all = Self::default();
        (0..=u8::MAX).filter(|&it| has[usize::from(it)]).for_each(|it| all.push(it));
        all
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Token(TokenId),
    Skip,
    Slow,
}

/// The bytes of each well-formed character beyond ASCII.
const UTF8: [&[(u8, u8)]; 8] = {
    const ANY: (u8, u8) = (0x80, 0xBF);
    [
        &[(0xC2, 0xDF), ANY],
        &[(0xE0, 0xE0), (0xA0, 0xBF), ANY],
        &[(0xE1, 0xEC), ANY, ANY],
        &[(0xED, 0xED), (0x80, 0x9F), ANY],
        &[(0xEE, 0xEF), ANY, ANY],
        &[(0xF0, 0xF0), (0x90, 0xBF), ANY, ANY],
        &[(0xF1, 0xF3), ANY, ANY, ANY],
        &[(0xF4, 0xF4), (0x80, 0x8F), ANY, ANY],
    ]
};

/// Bits of [`PackedLexer::traits`].
const SKIP: u8 = 1;
const CONTEXTUAL: u8 = 2;
const GUARDED: u8 = 4;
const SCANNED: u8 = 8;
/// A match with one of these may give no token.
const UNSURE: u8 = SKIP | CONTEXTUAL | GUARDED | SCANNED;

pub(super) struct Dfa<'a> {
    packed: &'a PackedLexer,
    token_count: usize,
    /// The states that each leads to, itself too.
    reached: Vec<BitSet<DfaStateId>>,
    /// The states from which the DFA can go on for ever with no plain outcome.
    aimless: BitSet<DfaStateId>,
}

impl<'a> Dfa<'a> {
    pub(super) fn new(packed: &'a PackedLexer, token_count: usize) -> Self {
        let count = usize::from(packed.state_count);
        let successors = |state: usize| {
            let targets =
                (0..packed.class_count.into()).map(|it: usize| packed.moves.at(it * count + state));
            let mut targets = targets.filter(|&it| it != 0).collect_vec();
            targets.dedup();
            targets
        };
        let edges = (0..count).map(successors).collect_vec();
        let mut reached =
            (0..count).map(|it| BitSet::of(count, [DfaStateId::new(it)])).collect_vec();
        propagate(&edges, &mut reached);
        let mut dfa = Self { packed, token_count, reached, aimless: BitSet::new(count) };
        let mut left = (0..count)
            .map(DfaStateId::new)
            .filter(|&it| dfa.outcome(it) == Outcome::Slow)
            .collect_vec();
        dfa.aimless = BitSet::of(count, left.iter().copied());
        // Stopping early leaves too many, which is safe.
        for _ in 0..16 {
            left.retain(|&state| {
                let goes_on = edges[state.index()]
                    .iter()
                    .any(|&it| dfa.aimless.contains(DfaStateId::new(it)));
                if !goes_on {
                    dfa.aimless.remove(state);
                }
                goes_on
            });
        }
        dfa
    }

    pub(super) fn count(&self) -> usize {
        self.reached.len()
    }

    #[inline(always)]
    pub(super) fn step(&self, state: DfaStateId, byte: u8) -> DfaStateId {
        let class = usize::from(self.packed.classes[usize::from(byte)]);
        DfaStateId(self.packed.moves.at(class * self.count() + state.index()) as u32)
    }

    fn decode(&self, code: usize) -> Outcome {
        match code {
            _ if code < self.token_count => Outcome::Token(TokenId::new(code)),
            _ if code == self.token_count => Outcome::Skip,
            _ => Outcome::Slow,
        }
    }

    pub(super) fn outcome(&self, state: DfaStateId) -> Outcome {
        self.decode(self.packed.outcomes.at(2 * state.index()))
    }

    fn candidates(&self, state: DfaStateId) -> impl Iterator<Item = usize> {
        let offsets = self.packed.outcomes.at(2 * state.index() + 1)..;
        offsets.map(|it| self.packed.candidates.at(it)).take_while(|&it| it != 0)
    }

    /// The first bytes, grouped by the state that they lead to and by what each gives alone: `Slow`
    /// where more must be read. Zero stands for the end of the text too, so it has no state.
    pub(super) fn first_moves(&self) -> Vec<(Bytes, DfaStateId, Outcome)> {
        let mut firsts = vec![(Bytes(vec![(0, 0), (0x80, 0xFF)]), DfaStateId::DEAD, Outcome::Slow)];
        for byte in 1..0x80 {
            let [lone, state] =
                [0, 1].map(|it| self.packed.first_moves.at(2 * usize::from(byte) + it));
            let (state, lone) = (DfaStateId::new(state), self.decode(lone));
            match firsts[1..].iter_mut().find(|it| (it.1, it.2) == (state, lone)) {
                Some((bytes, ..)) => bytes.push(byte),
                None => firsts.push((Bytes(vec![(byte, byte)]), state, lone)),
            }
        }
        firsts
    }

    /// The bytes on which `state` stays, and its other moves. A target of `None` is the slow path.
    pub(super) fn moves(&self, state: DfaStateId) -> (Bytes, Vec<(Bytes, Option<DfaStateId>)>) {
        // The bytes after a character's first can be read in the state after it, if that stays on all.
        let stays = |&it: &DfaStateId| {
            it == state || it == DfaStateId::DEAD || self.after_character(it) == Some(it)
        };
        let beyond_ascii = self.after_character(state).filter(stays);
        let (mut run, mut arms) = (Bytes::default(), Vec::<(Bytes, _)>::new());
        for byte in 0..=u8::MAX {
            match if byte < 0x80 { Some(self.step(state, byte)) } else { beyond_ascii } {
                Some(DfaStateId::DEAD) => {}
                Some(target) if target == state => run.push(byte),
                target => match arms.iter_mut().find(|it| it.1 == target) {
                    Some((bytes, _)) => bytes.push(byte),
                    None => arms.push((Bytes(vec![(byte, byte)]), target)),
                },
            }
        }
        (run, arms)
    }

    /// The state after any character beyond ASCII, if that is always the same.
    fn after_character(&self, state: DfaStateId) -> Option<DfaStateId> {
        if (0xC2..=0xF4).all(|byte| self.step(state, byte) == DfaStateId::DEAD) {
            return Some(DfaStateId::DEAD);
        }
        let mut ends = Vec::new();
        for ranges in UTF8 {
            let mut states = vec![state];
            for &(first, last) in ranges {
                let each = states
                    .iter()
                    .flat_map(|&it| (first..=last).map(move |byte| self.step(it, byte)));
                states = distinct(each);
                if states.contains(&DfaStateId::DEAD) {
                    return None;
                }
            }
            ends.extend(states);
        }
        ends.iter().all(|&it| it == ends[0]).then(|| ends[0])
    }

    /// The tokens that can come of `state`, whether a skip can, and whether a token must.
    pub(super) fn prospects(&self, state: DfaStateId) -> (TokenSet, bool, bool) {
        let mut tokens = TokenSet::new(self.token_count);
        let first_test =
            self.packed.conditions.as_ref().map_or(usize::MAX, |it| it.first_test.into());
        let mut traits = 0;
        for reached in self.reached[state.index()].iter() {
            // Nothing is known of what lies past a test.
            traits |= if reached.index() >= first_test { SKIP } else { 0 };
            for id in self.candidates(reached) {
                traits |= self.packed.traits[id];
                if id < self.token_count {
                    tokens.insert(TokenId::new(id));
                }
            }
        }
        let is_sure = traits & UNSURE == 0 && matches!(self.outcome(state), Outcome::Token(_));
        (tokens, traits & SKIP != 0, is_sure)
    }

    /// Whether the DFA, from `state`, can read on without bound past a match.
    pub(super) fn overshoots(&self, state: DfaStateId) -> bool {
        let mut matches =
            self.reached[state.index()].iter().filter(|&it| self.candidates(it).next().is_some());
        matches.any(|it| self.reached[it.index()].meets(&self.aimless))
    }
}
