//! Writing the tables. `lr-runtime/src/tables` describes the format.

mod fold;
mod lexer;
mod rows;
mod sparse;

use crate::automaton::Automaton;
use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::util::{BitSet, Id};
use rows::{Cell, RowId, Rows};

pub use lexer::{PackedLexer, pack_lexer};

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

pub enum Layout {
    Dense { cells: Words, width: u16 },
    Sparse { rows: Words, cells: Words },
}

pub struct PackedParser {
    pub layout: Layout,
    pub state_count: u16,
    pub first_reduction: u16,
    pub productions: Words,
    /// The start state of each entry point.
    pub starts: Vec<u16>,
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
    let stride = if is_dense { width } else { 1 };
    let code = Code { stride, first_reduction: rows.len() * stride };
    let layout =
        if is_dense { dense(grammar, &rows, code) } else { sparse::pack(grammar, &rows, code) };
    let shapes = grammar
        .productions
        .iter()
        .flat_map(|production| [production.symbols.len(), production.rule.index()]);
    PackedParser {
        layout,
        state_count: rows.len() as u16,
        first_reduction: code.first_reduction as u16,
        productions: Words::of(shapes),
        starts: (0..grammar.entry_count()).map(|entry| (entry * stride) as u16).collect(),
        entered_by: rows.iter().map(|row| row.entered_by).collect(),
    }
}

/// How states and actions are numbered.
#[derive(Clone, Copy)]
struct Code {
    stride: usize,
    first_reduction: usize,
}

impl Code {
    #[inline(always)]
    fn of_state(self, state: RowId) -> usize {
        state.index() * self.stride
    }

    #[inline(always)]
    fn of_cell(self, cell: Cell) -> usize {
        match cell {
            Cell::Shift(target) => self.of_state(target),
            Cell::Reduce(production) => self.first_reduction + production.index(),
            Cell::Accept => 0xFFFE,
            Cell::Reject => 0xFFFF,
        }
    }
}

fn dense(grammar: &Grammar, rows: &Rows, code: Code) -> Layout {
    let columns = grammar.tokens.len() + 1;
    let mut cells = Words::default();
    for row in rows.iter() {
        let mut words = vec![code.of_cell(row.default); columns];
        words.resize(code.stride, 0);
        for &(token, cell) in &row.cells {
            words[token.index()] = code.of_cell(cell);
        }
        for &(rule, target) in &row.gotos {
            words[columns + rule.index()] = code.of_state(target);
        }
        words.into_iter().for_each(|word| cells.push(word));
    }
    Layout::Dense { cells, width: code.stride as u16 }
}
