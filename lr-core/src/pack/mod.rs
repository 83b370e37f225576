//! Writing the tables. `lr-runtime/src/tables` describes the format.

mod fold;
mod lexer;
mod names;
mod rows;
mod sparse;

use crate::automaton::Automaton;
use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::util::{BitSet, Id};
use rows::{Cell, Rows};

pub use lexer::{PackedLexer, pack_lexer};
pub use names::{PackedNames, pack_names};

/// Dense tables are quicker, and up to here take at most 80 KB.
const MAX_DENSE_CELLS: usize = 40_000;

/// Little-endian `u16`s.
#[derive(Clone, Debug, Default)]
pub struct Words(pub Vec<u8>);

impl Words {
    /// The limits keep every number within sixteen bits.
    #[inline(always)]
    fn push(&mut self, word: usize) {
        assert!(word <= 0xFFFF, "a limit should have stopped this");
        self.0.push(word as u8);
        self.0.push((word >> 8) as u8);
    }

    pub fn of(words: impl IntoIterator<Item = usize>) -> Self {
        let mut all = Self::default();
        words.into_iter().for_each(|word| all.push(word));
        all
    }
}

/// A table, column by column.
pub enum Grid {
    Narrow(Vec<u8>),
    Wide(Words),
}

impl Grid {
    fn of(cells: &[usize], state_count: usize) -> Self {
        // A start state need not be in any cell.
        if state_count <= 256 && cells.iter().all(|&cell| cell <= 0xFF) {
            let mut bytes: Vec<u8> = cells.iter().map(|&cell| cell as u8).collect();
            bytes.resize(cells.len() + 256, 0);
            Self::Narrow(bytes)
        } else {
            Self::Wide(Words::of(cells.iter().copied()))
        }
    }
}

pub enum Layout {
    Dense(Grid),
    Sparse { rows: Words, cells: Words },
}

/// An entry point's start state has the entry point's number.
pub struct PackedParser {
    pub layout: Layout,
    pub state_count: u16,
    pub productions: Words,
    /// A symbol that enters each state. All that do have their values on the same stack.
    pub entered_by: Vec<Option<Symbol>>,
}

pub struct Options {
    /// The productions that need not run, since they leave the values as they are. Those of one
    /// symbol are folded away, which renumbers the states.
    pub passive: BitSet<ProductionId>,
    pub may_be_dense: bool,
}

pub fn pack_parser(grammar: &Grammar, automaton: &Automaton, options: &Options) -> PackedParser {
    let rows = fold::fold(grammar, rows::rows(grammar, automaton), &options.passive);
    let width = grammar.symbol_count() + 1;
    let is_dense = options.may_be_dense && rows.len() * width <= MAX_DENSE_CELLS;
    let code = Code { first_reduction: rows.len(), accept: rows.len() + grammar.productions.len() };
    let layout =
        if is_dense { dense(grammar, &rows, code) } else { sparse::pack(grammar, &rows, code) };
    let shapes = grammar
        .productions
        .iter()
        .flat_map(|production| [production.symbols.len(), production.rule.index()]);
    PackedParser {
        layout,
        state_count: rows.len() as u16,
        productions: Words::of(shapes),
        entered_by: rows.iter().map(|row| row.entered_by).collect(),
    }
}

/// How actions are numbered.
#[derive(Clone, Copy)]
struct Code {
    first_reduction: usize,
    accept: usize,
}

impl Code {
    #[inline(always)]
    fn of_cell(self, cell: Cell) -> usize {
        match cell {
            Cell::Shift(target) => target.index(),
            Cell::Reduce(production) => self.first_reduction + production.index(),
            Cell::Accept => self.accept,
            Cell::Reject => self.accept + 1,
        }
    }
}

fn dense(grammar: &Grammar, rows: &Rows, code: Code) -> Layout {
    let token_columns = grammar.tokens.len() + 1;
    let mut cells = vec![0; (grammar.symbol_count() + 1) * rows.len()];
    for (state, row) in rows.entries() {
        let mut set = |column: usize, value| cells[column * rows.len() + state.index()] = value;
        for (column, &cell) in row.all_cells(token_columns).iter().enumerate() {
            set(column, code.of_cell(cell));
        }
        for &(rule, target) in &row.gotos {
            set(token_columns + rule.index(), target.index());
        }
    }
    Layout::Dense(Grid::of(&cells, rows.len()))
}

#[test]
fn a_grid_is_narrow_only_if_its_cells_and_its_states_fit_a_byte() {
    assert!(matches!(Grid::of(&[255; 256], 256), Grid::Narrow(_)));
    assert!(matches!(Grid::of(&[256; 256], 256), Grid::Wide(_)));
    assert!(matches!(Grid::of(&[255; 257], 257), Grid::Wide(_)));
}
