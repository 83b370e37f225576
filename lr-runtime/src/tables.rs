//! The table format. This is its one description: `lr_core::pack` writes it, and the root
//! package's tests hold the two together.
//!
//! Numbers are little-endian `u16`s in byte strings, which cost the compiler one token each.

/// A token's number. Skips are numbered on from [`ParseTables::no_token`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TokenId(pub u16);

impl TokenId {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// The `error` symbol.
    pub const ERROR: Self = Self(1);

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// A parser state: the offset of its row in dense tables, its number in sparse ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StateId(pub u16);

/// A production's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ProductionId(pub u16);

/// An array of `u16`.
#[derive(Clone, Copy, Debug)]
pub struct Words(&'static [[u8; 2]]);

impl Words {
    /// Views `bytes` as little-endian numbers.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self(bytes.as_chunks().0)
    }

    #[inline(always)]
    pub(crate) fn at(self, index: usize) -> u16 {
        u16::from_le_bytes(self.0[index])
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.0.len()
    }

    pub(crate) fn iter_from(self, index: usize) -> impl Iterator<Item = u16> {
        self.0[index..].iter().copied().map(u16::from_le_bytes)
    }
}

/// How actions and gotos are stored.
#[derive(Clone, Copy, Debug)]
pub enum Layout {
    /// One row of `width` cells for each state: a cell for each token, one for "no token", then
    /// one for each rule.
    Dense { cells: Words, width: u16 },
    /// One row for each state, keyed by token, then one for each rule, keyed by state. A row is
    /// three words: the low and high half of its base, and its default. The cell at `base + key`
    /// is two words, a key and a value; where that key is another, the default holds.
    Sparse { rows: Words, cells: Words },
}

/// What the parser does in a state on a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(StateId),
    Reduce(ProductionId),
    Accept,
    Reject,
}

const ACCEPT: u16 = 0xFFFE;

/// The tables of one grammar's parser.
///
/// A state may reduce on a token that then proves wrong, so only a [`crate::trial::Trial`] tells
/// whether a token can be taken.
#[derive(Clone, Copy, Debug)]
pub struct ParseTables {
    pub layout: Layout,
    pub state_count: u16,
    /// An action below this is the state to shift to, and from here on it counts productions,
    /// except that `0xFFFE` accepts and `0xFFFF` rejects.
    pub first_reduction: u16,
    /// Two words for each production: its length and its rule.
    pub productions: Words,
    /// What messages call each token.
    pub names: &'static [&'static str],
    /// Pairs of a keyword and a token that would otherwise have matched its text.
    pub reserved: Words,
    /// Whether any action or error needs the span of a production.
    pub tracks_spans: bool,
    /// Whether the certain reductions must be done before the next token is classified. Deep
    /// trials are then remembered, since classifying may try the same token again and again.
    pub steers_lexer: bool,
}

impl ParseTables {
    /// Stands for a token that is not yet known. On it a state reduces if that is its only
    /// action, and otherwise rejects.
    #[inline(always)]
    pub fn no_token(&self) -> TokenId {
        TokenId(self.names.len() as u16)
    }

    /// The tokens that can occur in the input, the end last.
    pub(crate) fn real_tokens(&self) -> impl Iterator<Item = TokenId> + use<> {
        (TokenId::ERROR.0 + 1..self.no_token().0).map(TokenId).chain([TokenId::END])
    }

    #[inline(always)]
    pub fn action(&self, state: StateId, token: TokenId) -> Action {
        let code = match self.layout {
            Layout::Dense { cells, .. } => cells.at(usize::from(state.0) + token.index()),
            Layout::Sparse { rows, cells } => look_up(rows, cells, state.0.into(), token.0),
        };
        if code < self.first_reduction {
            Action::Shift(StateId(code))
        } else if code < ACCEPT {
            Action::Reduce(ProductionId(code - self.first_reduction))
        } else if code == ACCEPT {
            Action::Accept
        } else {
            Action::Reject
        }
    }

    /// The length and the rule of `production`.
    #[inline(always)]
    pub fn shape(&self, production: ProductionId) -> Shape {
        let index = usize::from(production.0) * 2;
        Shape { length: self.productions.at(index), rule: self.productions.at(index + 1) }
    }

    /// The state that follows `state` once `shape`'s rule is reduced.
    #[inline(always)]
    pub fn goto(&self, state: StateId, shape: Shape) -> StateId {
        let rule = usize::from(shape.rule);
        StateId(match self.layout {
            Layout::Dense { cells, .. } => {
                cells.at(usize::from(state.0) + self.names.len() + 1 + rule)
            }
            Layout::Sparse { rows, cells } => {
                look_up(rows, cells, usize::from(self.state_count) + rule, state.0)
            }
        })
    }

    /// The state's place in the order of the automaton.
    pub fn state_number(&self, state: StateId) -> usize {
        match self.layout {
            Layout::Dense { width, .. } => usize::from(state.0 / width),
            Layout::Sparse { .. } => usize::from(state.0),
        }
    }
}

/// What a reduction does to the state stack.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub length: u16,
    pub rule: u16,
}

#[inline(always)]
fn look_up(rows: Words, cells: Words, row: usize, key: u16) -> u16 {
    let base = usize::from(rows.at(row * 3)) | usize::from(rows.at(row * 3 + 1)) << 16;
    let cell = (base + usize::from(key)) * 2;
    if cell < cells.len() && cells.at(cell) == key {
        cells.at(cell + 1)
    } else {
        rows.at(row * 3 + 2)
    }
}

/// What only recovery needs.
#[derive(Clone, Copy, Debug)]
pub struct RecoveryTables {
    /// A text for each token, or an empty one where none is known.
    pub spellings: &'static [&'static str],
    /// What the lexer skips between two tokens.
    pub separator: &'static str,
    /// For each token: 0 if it carries no value, 1 if it has a `#[missing]` one, and otherwise 2.
    pub insertions: &'static [u8],
    /// For each state, the stack that has the value of the symbol that entered it, or 0 for none.
    pub values: Words,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Insertion {
    Free,
    MakesUpValue,
    LosesValue,
}

impl RecoveryTables {
    pub(crate) fn insertion(&self, token: TokenId) -> Insertion {
        match self.insertions[token.index()] {
            0 => Insertion::Free,
            1 => Insertion::MakesUpValue,
            _ => Insertion::LosesValue,
        }
    }

    pub(crate) fn values_of(&self, tables: &ParseTables, state: StateId) -> Option<u16> {
        Some(self.values.at(tables.state_number(state))).filter(|&values| values != 0)
    }
}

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
    /// lets every row be read as [`ROW_WINDOW`] words.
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
    /// A byte of [`Traits`] for each token and skip.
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
