//! The parser's tables.

use super::{Forks, Grid, ProductionId, StateId, Titles, TokenId, Words};

/// How actions and gotos are stored.
#[derive(Clone, Copy, Debug)]
pub enum Storage {
    /// A column for each token, one for "no token", then one for each rule.
    Dense(Grid),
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
    /// The cell has several actions.
    Fork,
}

/// The tables of one grammar's parser.
///
/// A state may reduce on a token that then proves wrong, so only a `Trial` tells
/// whether a token can be taken.
#[derive(Clone, Copy, Debug)]
pub struct ParseTables {
    pub storage: Storage,
    /// Actions are numbered: a shift to each state, a reduction by each production, accept, reject,
    /// fork.
    pub state_count: u16,
    /// Two words for each production: its length and its rule.
    pub productions: Words,

    /// What messages call each token, joined. A list would add forty bytes a token to a program.
    pub names: &'static str,
    /// The low and high half of where each name starts, and of where the last one ends.
    pub name_starts: Words,
    /// Pairs of a keyword and a token that would otherwise have matched its text.
    pub reserved: Words,
    /// Pairs, in the order of their states, for each state that an opener or a closer enters: the
    /// state; and twice the closing token, plus one if it is the opener that enters.
    pub brackets: Words,
    pub titles: Option<&'static Titles>,
    pub forks: Option<&'static Forks>,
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
        TokenId((self.name_starts.len() / 2 - 1) as u32)
    }

    pub fn name(&self, token: TokenId) -> &'static str {
        let start = |token: usize| self.name_starts.long_at(token * 2);
        self.names.get(start(token.index())..start(token.index() + 1)).unwrap_or_default()
    }

    /// The text of a quoted token that is a word.
    pub(crate) fn keyword(&self, token: TokenId) -> Option<&'static str> {
        let text = self.name(token).strip_prefix('`')?.strip_suffix('`')?;
        text.bytes().next()?.is_ascii_alphabetic().then_some(text)
    }

    pub(crate) fn is_closer(&self, token: TokenId) -> bool {
        self.brackets.iter_from(0).skip(1).step_by(2).any(|part| part == token.0 * 2)
    }

    /// The parts that the token which entered `state` plays.
    pub(crate) fn brackets(&self, state: StateId) -> impl Iterator<Item = Bracket> + use<> {
        let pairs = self.brackets.0.as_chunks::<2>().0;
        let of = |pair: &[[u8; 2]; 2]| pair.map(|word| u32::from(u16::from_le_bytes(word)));
        let first = pairs.partition_point(|pair| of(pair)[0] < state.0);
        let own = pairs[first..].iter().map(of).take_while(move |&[at, _]| at == state.0);
        own.map(|[_, part]| Bracket { closer: TokenId(part / 2), is_opener: part % 2 == 1 })
    }

    #[inline(never)]
    pub(crate) fn plays(&self, state: StateId, part: Bracket) -> bool {
        self.brackets(state).any(|it| it == part)
    }

    /// The tokens that can occur in the input, the end last.
    pub(crate) fn real_tokens(&self) -> impl Iterator<Item = TokenId> + use<> {
        // The end is token 0, so the count wraps round to it.
        let count = self.no_token().0;
        (TokenId::ERROR.0 + 1..count + 1).map(move |id| TokenId(id % count))
    }

    #[inline(always)]
    pub fn action(&self, state: StateId, token: TokenId) -> Action {
        self.decode(match self.storage {
            Storage::Dense(cells) => cells.at(token.index(), self.state_count, state.0),
            Storage::Sparse { rows, cells } => look_up(rows, cells, state.0 as usize, token.0),
        })
    }

    /// The actions of a cell that forks.
    pub fn kept(&self, state: StateId, token: TokenId) -> impl Iterator<Item = Action> {
        self.forks.into_iter().flat_map(move |it| it.codes(state, token)).map(|it| self.decode(it))
    }

    /// The top of a stack with several readings.
    #[inline(always)]
    pub(crate) fn forked_state(&self) -> StateId {
        StateId(u32::from(self.state_count) - 1)
    }

    #[inline(always)]
    fn decode(&self, code: u32) -> Action {
        let first_reduction = u32::from(self.state_count);
        let accept = first_reduction + (self.productions.len() / 2) as u32;
        if code < first_reduction {
            Action::Shift(StateId(code))
        } else if code < accept {
            Action::Reduce(ProductionId(code - first_reduction))
        } else if code == accept {
            Action::Accept
        } else if code == accept + 1 || self.forks.is_none() {
            Action::Reject
        } else {
            Action::Fork
        }
    }

    /// The length and the rule of `production`.
    #[inline(always)]
    pub fn shape(&self, production: ProductionId) -> Shape {
        let index = production.0 as usize * 2;
        Shape { length: self.productions.at(index), rule: self.productions.at(index + 1) }
    }

    /// The state that follows `state` once `shape`'s rule is reduced.
    #[inline(always)]
    pub fn goto(&self, state: StateId, shape: Shape) -> StateId {
        let rule = shape.rule as usize;
        StateId(match self.storage {
            Storage::Dense(cells) => {
                cells.at(self.no_token().index() + 1 + rule, self.state_count, state.0)
            }
            Storage::Sparse { rows, cells } => {
                look_up(rows, cells, usize::from(self.state_count) + rule, state.0)
            }
        })
    }
}

/// One end of a construct.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Bracket {
    pub(crate) closer: TokenId,
    pub(crate) is_opener: bool,
}

/// What a reduction does to the state stack.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub length: u32,
    pub rule: u32,
}

#[inline(always)]
fn look_up(rows: Words, cells: Words, row: usize, key: u32) -> u32 {
    let base = rows.long_at(row * 3);
    let cell = (base + key as usize) * 2;
    if cell < cells.len() && cells.at(cell) == key {
        cells.at(cell + 1)
    } else {
        rows.at(row * 3 + 2)
    }
}
