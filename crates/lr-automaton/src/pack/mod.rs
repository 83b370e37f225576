//! Writing the parser's tables. `lr-runtime/src/data/tables` describes the format.

mod fold;
pub mod rows;
mod sparse;
mod titles;

use crate::{Automaton, ItemId, brackets};
use lr_base::grammar::{Grammar, ProductionId, Symbol};
use lr_base::packed::{Grid, Words};
use lr_base::util::{BitSet, CollectVec, Id, IdVec, distinct};
use rows::{Cell, Rows};

pub use titles::PackedTitles;

/// Dense tables are quicker, and up to here take at most 80 KB.
const MAX_DENSE_CELLS: usize = 40_000;

pub enum Layout {
    Dense(Grid),
    Sparse { rows: Words, cells: Words },
}

/// An entry point's start state has the entry point's number.
pub struct PackedParser {
    /// Whether any rule was folded away.
    pub is_folded: bool,
    pub layout: Layout,
    pub state_count: u16,
    pub productions: Words,
    /// A symbol that enters each state. All that do have their values on the same stack.
    pub entered_by: Vec<Option<Symbol>>,
    pub brackets: Words,
    pub titles: Option<PackedTitles>,
}

pub struct Options {
    /// The productions that need not run, since they leave the values as they are. Those of one
    /// symbol are folded away, which renumbers the states.
    pub passive: BitSet<ProductionId>,
    pub may_be_dense: bool,
}

pub fn pack_parser(grammar: &Grammar, automaton: &Automaton, options: &Options) -> PackedParser {
    let unfolded = rows::rows(grammar, automaton);
    let folded = fold::fold(grammar, &unfolded, &options.passive);
    let (is_folded, rows) = (folded.is_some(), folded.unwrap_or(unfolded));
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
        is_folded,
        layout,
        state_count: rows.len() as u16,
        productions: Words::of(shapes),
        entered_by: rows.iter().map(|row| row.entered_by).collect_vec(),
        brackets: pack_brackets(grammar, automaton, &rows),
        titles: titles::pack(grammar, automaton, &rows),
    }
}

fn pack_brackets(grammar: &Grammar, automaton: &Automaton, rows: &Rows) -> Words {
    let mut parts: IdVec<ItemId, Vec<usize>> =
        IdVec::filled(Vec::new(), automaton.items.next.len());
    let (mut words, found) = (Words::default(), brackets::find(grammar));
    for bracket in &found {
        let item = automaton.items.at(bracket.production, bracket.index + 1);
        parts[item].push(bracket.closer.index() * 2 + usize::from(bracket.is_opener));
    }
    for (id, row) in rows.entries().filter(|_| !found.is_empty()) {
        let mut written = Vec::new();
        for origin in distinct(row.origins.iter().copied()) {
            for &part in automaton.states[origin].kernel.iter().flat_map(|&item| &parts[item]) {
                if !written.contains(&part) {
                    written.push(part);
                    words.push(id.index());
                    words.push(part);
                }
            }
        }
    }
    words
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
