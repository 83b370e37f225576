//! Writing the parser's tables. `lr-runtime/core/src/data/tables` describes the format.

mod fold;
mod forks;
pub mod rows;
mod sparse;
mod titles;

use crate::{Automaton, ItemId, brackets};
use fold::Transitions;
use lr_base::grammar::{Grammar, ProductionId, Symbol};
use lr_base::packed::{Grid, Words};
use lr_base::util::{BitSet, CollectVec, Id, IdVec, distinct};
use rows::{Cell, Row, Rows};

pub use forks::PackedForks;
pub use titles::PackedTitles;

/// Dense tables are quicker, and up to here take at most 80 KB.
const MAX_DENSE_CELLS: usize = 40_000;

pub enum Storage {
    Dense(Grid),
    Sparse { rows: Words, cells: Words },
}

/// An entry point's start state has the entry point's number.
pub struct PackedParser {
    /// Whether any rule was folded away.
    pub is_folded: bool,
    pub storage: Storage,
    pub state_count: u16,
    pub productions: Words,
    /// A symbol that enters each state. All that do have their values on the same stack.
    pub entered_by: Vec<Option<Symbol>>,
    pub brackets: Words,
    pub titles: Option<PackedTitles>,
    pub forks: Option<PackedForks>,
}

pub struct Options {
    /// The productions that need not run, since they leave the values as they are. Those of one
    /// symbol are folded away, which renumbers the states.
    pub passive: BitSet<ProductionId>,
    pub may_be_dense: bool,
}

pub fn pack_parser(grammar: &Grammar, automaton: &Automaton, options: &Options) -> PackedParser {
    pack(grammar, automaton, options, Transitions::Folded)
}

/// Tables in which every reduction is made. Where the grammar forks, they have the states of the
/// folded ones too, so that a parse can change from those to these and back.
pub fn pack_unfolded(grammar: &Grammar, automaton: &Automaton, options: &Options) -> PackedParser {
    pack(grammar, automaton, options, Transitions::Unfolded)
}

fn pack(
    grammar: &Grammar,
    automaton: &Automaton,
    options: &Options,
    transitions: Transitions,
) -> PackedParser {
    let mut rows = rows::rows(grammar, automaton);
    let has_forks = automaton.states.iter().any(|state| !state.forks.is_empty());
    let may_fold = has_forks || transitions == Transitions::Folded;
    let folded =
        may_fold.then(|| fold::fold(grammar, &rows, &options.passive, transitions)).flatten();
    let is_folded = folded.is_some() && transitions == Transitions::Folded;
    if let Some(folded) = folded {
        rows = if has_forks { folded } else { fold::reachable(&folded, grammar.entry_count()) };
    }
    if has_forks {
        rows.push(Row::forked(grammar));
    }
    let width = grammar.symbol_count() + 1;
    let is_dense = options.may_be_dense && rows.len() * width <= MAX_DENSE_CELLS;
    let code = Code { first_reduction: rows.len(), accept: rows.len() + grammar.productions.len() };
    let storage =
        if is_dense { dense(grammar, &rows, code) } else { sparse::pack(grammar, &rows, code) };
    let shapes = grammar
        .productions
        .iter()
        .flat_map(|production| [production.symbols.len(), production.rule.index()]);
    PackedParser {
        is_folded,
        storage,
        state_count: rows.len() as u16,
        productions: Words::of(shapes),
        entered_by: rows.iter().map(|row| row.entered_by).collect_vec(),
        brackets: pack_brackets(grammar, automaton, &rows),
        titles: titles::pack(grammar, automaton, &rows),
        forks: has_forks
            .then(|| forks::pack(grammar, automaton, &rows, &|cell| code.of_cell(cell))),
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
            Cell::Fork => self.accept + 2,
        }
    }
}

fn dense(grammar: &Grammar, rows: &Rows, code: Code) -> Storage {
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
    Storage::Dense(Grid::of(&cells, rows.len()))
}
