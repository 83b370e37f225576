//! The lexer's tables.

use super::{Conditions, Grid, LexState, TokenId, Words};

/// The tables of one grammar's lexer: a minimal DFA over classes of bytes.
#[derive(Clone, Copy, Debug)]
pub struct LexTables {
    /// The class of each byte.
    pub classes: &'static [u8; 256],
    pub class_count: u16,
    pub state_count: u16,
    /// Two words for each byte that may start a token. The first is the token if that byte is all of
    /// it, "no token" if the byte can be dropped by itself, and otherwise `0xFFFF`. The second is the
    /// narrow start's move.
    pub first_moves: Words,
    /// A column for each class.
    pub moves: Grid,
    /// Two words for each state: its outcome, and an offset into `candidates`. The outcome is the
    /// token that a scan ending here has found, "no token" for a plain skip, or `0xFFFF` where the
    /// candidates must be compared.
    pub outcomes: Words,
    /// The states up to this one, but for the dead state, stay put for long runs, as in a string.
    pub last_running: u16,
    /// No such run ends but at a byte that is below the first of these, equal to one of the others,
    /// or not ASCII. One constant for all the states is a fifth quicker than one for each.
    pub stops: [u8; 5],
    pub start: u16,
    /// The start from which no broad token matches. Outcomes hold only for scans from here.
    pub narrow_start: u16,
    /// The contextual tokens that can start almost anywhere.
    pub broad: Words,
    /// Lists of the tokens and skips that match in a state, best first, each ended by zero.
    pub candidates: Words,
    /// A byte of `Traits` for each token and skip.
    pub traits: &'static [u8],
    pub conditions: Option<&'static Conditions>,
    /// The tokens for a new line, an indent and a dedent. With them, no skip that may hold a line
    /// end has a plain outcome.
    pub layout: Option<&'static [TokenId; 3]>,
}

/// What is unusual about a token or a skip.
#[derive(Clone, Copy)]
pub(crate) struct Traits(u8);

impl Traits {
    pub(crate) const SKIP: Self = Self(1);
    pub(crate) const CONTEXTUAL: Self = Self(2);
    pub(crate) const GUARDED: Self = Self(4);
    pub(crate) const SCANNED: Self = Self(8);
    pub(crate) const QUOTED: Self = Self(16);
    pub(crate) const BEATS_SKIPS: Self = Self(32);
    /// The brackets of `layout`.
    pub(crate) const OPENS: Self = Self(64);
    pub(crate) const CLOSES: Self = Self(128);
}

impl LexTables {
    /// Whether what a token is can depend on the tokens before it.
    #[inline(always)]
    pub(crate) fn has_settings(&self) -> bool {
        self.conditions.is_some_and(|it| it.lists.len() > 0) || self.layout.is_some()
    }

    /// Whether it can depend on those, or on the text around it.
    #[inline(always)]
    pub(crate) fn has_context(&self) -> bool {
        self.conditions.is_some() || self.layout.is_some()
    }

    #[inline(always)]
    pub(crate) fn is_layout(&self, token: TokenId) -> bool {
        self.layout.is_some_and(|tokens| tokens.contains(&token))
    }

    pub(crate) fn narrow_start(&self) -> LexState {
        LexState(self.narrow_start.into())
    }

    /// Whether the parser can take a broad token, which the fast path would not find.
    #[inline(always)]
    pub(crate) fn wants_broad(&self, mut can_take: impl FnMut(TokenId) -> bool) -> bool {
        (0..self.broad.len()).any(|index| can_take(TokenId(self.broad.at(index))))
    }

    pub(crate) fn is_broad(&self, token: TokenId) -> bool {
        self.wants_broad(|broad| broad == token)
    }

    pub(crate) fn start_for(&self, can_take: impl FnMut(TokenId) -> bool) -> LexState {
        LexState(if self.wants_broad(can_take) { self.start } else { self.narrow_start }.into())
    }

    #[inline(always)]
    pub(crate) fn lone_token(&self, byte: u8) -> TokenId {
        TokenId(self.first_moves.at(usize::from(byte) * 2))
    }

    #[inline(always)]
    pub(crate) fn first_move(&self, byte: u8) -> LexState {
        LexState(self.first_moves.at(usize::from(byte) * 2 + 1))
    }

    #[inline(always)]
    pub(crate) fn step(&self, state: LexState, byte: u8) -> LexState {
        LexState(self.moves.at(self.classes[usize::from(byte)].into(), self.state_count, state.0))
    }

    /// Whether the state is dead or a running one: one test in the loop serves both.
    #[inline(always)]
    pub(crate) fn is_special(&self, state: LexState) -> bool {
        state.0 <= self.last_running.into()
    }

    pub(crate) fn successors(&self, state: LexState) -> impl Iterator<Item = LexState> {
        (0..self.class_count.into())
            .map(move |class| LexState(self.moves.at(class, self.state_count, state.0)))
    }

    #[inline(always)]
    pub(crate) fn outcome(&self, state: LexState) -> TokenId {
        TokenId(self.outcomes.at(state.index() * 2))
    }

    pub(crate) fn candidate_list(&self, state: LexState) -> CandidateList {
        CandidateList(self.outcomes.at(state.index() * 2 + 1))
    }

    pub(crate) fn candidates(&self, list: CandidateList) -> impl Iterator<Item = TokenId> + use<> {
        self.candidates.iter_from(list.0 as usize).take_while(|&id| id != 0).map(TokenId)
    }

    pub(crate) fn has(&self, token: TokenId, wanted: Traits) -> bool {
        self.traits[token.index()] & wanted.0 != 0
    }
}

/// An offset into [`LexTables::candidates`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CandidateList(u32);

impl CandidateList {
    pub(crate) const EMPTY: Self = Self(0);
}
