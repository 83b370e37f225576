//! The parser's tables.

use super::{ProductionId, StateId, TokenId, Words};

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
/// A state may reduce on a token that then proves wrong, so only a `Trial` tells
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
