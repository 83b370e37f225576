//! The lexer's tables.

use super::{TokenId, Words};

/// A lexer state: the offset of its row, shifted right by [`LexTables::row_shift`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct LexState(u16);

impl LexState {
    pub(crate) const DEAD: Self = Self(0);
}

/// With a window this wide, any class is in bounds.
const ROW_WINDOW: usize = 256 + 2;

#[derive(Clone, Copy)]
pub(crate) struct LexRow(&'static [[u8; 2]; ROW_WINDOW]);

/// The tables of one grammar's lexer: a minimal DFA over classes of bytes.
#[derive(Clone, Copy, Debug)]
pub struct LexTables {
    /// The class of each byte.
    pub classes: &'static [u8; 256],
    pub class_count: u16,
    /// Two words for each byte that may start a token. The first is the token if that byte is all of
    /// it, "no token" if the byte can be dropped by itself, and otherwise `0xFFFF`. The second is the
    /// narrow start's move.
    pub first_moves: Words,
    /// A row for each state, the dead state first: a move for each class, the verdict, and an offset
    /// into `candidates`. The verdict is the token that a scan ending here has
    /// found, "no token" for a plain skip, or `0xFFFF` where the candidates must be weighed. Padding
    /// lets every row be read as `ROW_WINDOW` words.
    pub rows: Words,
    /// The states up to this one, but for the dead state, stay put for long runs, as in a string.
    pub last_running: u16,
    /// No such run ends but at a byte that is below the first of these, equal to one of the others,
    /// or not ASCII. One constant for all the states is a fifth quicker than one for each.
    pub stops: [u8; 5],
    pub row_shift: u8,
    pub start: u16,
    /// The start from which no broad token matches. Verdicts hold only for scans from here.
    pub narrow_start: u16,
    /// The contextual tokens that can start almost anywhere.
    pub broad: Words,
    /// Lists of the tokens and skips that match in a state, best first, each ended by zero.
    pub candidates: Words,
    /// A byte of `Traits` for each token and skip.
    pub traits: &'static [u8],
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
}

impl LexTables {
    #[inline(always)]
    pub(crate) fn row(&self, state: LexState) -> LexRow {
        let start = usize::from(state.0) << self.row_shift;
        LexRow(
            self.rows.0[start..start + ROW_WINDOW].first_chunk().unwrap_or_else(|| unreachable!()),
        )
    }

    #[inline(always)]
    fn extra(&self, row: LexRow, column: usize) -> [u8; 2] {
        row.0[usize::from(self.class_count) + column]
    }

    pub(crate) fn narrow_start(&self) -> LexState {
        LexState(self.narrow_start)
    }

    /// Whether the parser can take a broad token, which the quick path would not find.
    #[inline(always)]
    pub(crate) fn wants_broad(&self, mut can_take: impl FnMut(TokenId) -> bool) -> bool {
        (0..self.broad.len()).any(|index| can_take(TokenId(self.broad.at(index))))
    }

    pub(crate) fn start_for(&self, can_take: impl FnMut(TokenId) -> bool) -> LexState {
        LexState(if self.wants_broad(can_take) { self.start } else { self.narrow_start })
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
    pub(crate) fn step_from(&self, row: LexRow, byte: u8) -> LexState {
        LexState(u16::from_le_bytes(row.0[usize::from(self.classes[usize::from(byte)])]))
    }

    #[inline(always)]
    pub(crate) fn step(&self, state: LexState, byte: u8) -> LexState {
        self.step_from(self.row(state), byte)
    }

    /// Whether the state is dead or a running one: one test in the loop serves both.
    #[inline(always)]
    pub(crate) fn is_special(&self, state: LexState) -> bool {
        state.0 <= self.last_running
    }

    pub(crate) fn successors(&self, state: LexState) -> impl Iterator<Item = LexState> {
        self.row(state).0[..self.class_count.into()]
            .iter()
            .map(|&cell| LexState(u16::from_le_bytes(cell)))
    }

    #[inline(always)]
    pub(crate) fn verdict(&self, row: LexRow) -> TokenId {
        TokenId(u16::from_le_bytes(self.extra(row, 0)))
    }

    pub(crate) fn candidate_list(&self, state: LexState) -> CandidateList {
        CandidateList(u16::from_le_bytes(self.extra(self.row(state), 1)))
    }

    pub(crate) fn candidates(&self, list: CandidateList) -> impl Iterator<Item = TokenId> + use<> {
        self.candidates.iter_from(list.0.into()).take_while(|&id| id != 0).map(TokenId)
    }

    pub(crate) fn has(&self, token: TokenId, wanted: Traits) -> bool {
        self.traits[token.index()] & wanted.0 != 0
    }
}

/// An offset into [`LexTables::candidates`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CandidateList(u16);

impl CandidateList {
    pub(crate) const EMPTY: Self = Self(0);
}
