//! The actions of the cells that fork, and what decides between readings or names them.

use super::rows::{Cell, RowId, Rows};
use crate::Automaton;
use lr_base::grammar::{Grammar, Symbol, TokenId};
use lr_base::packed::Words;
use lr_base::util::{CollectVec, Id};

pub struct PackedForks {
    pub cells: Words,
    pub ranks: Words,
    pub names: String,
    pub name_starts: Words,
}

pub(super) fn pack(
    grammar: &Grammar,
    automaton: &Automaton,
    rows: &Rows,
    code: &dyn Fn(Cell) -> usize,
) -> PackedForks {
    let mut cells = Words::default();
    for (id, row) in rows.entries() {
        let has_forks = row.origins.iter().any(|&it| !automaton.states[it].forks.is_empty());
        // The last row stands for no state.
        for token in grammar.tokens.ids().filter(|_| has_forks && id.index() + 1 < rows.len()) {
            let state = &automaton.states[row.origin(token)];
            let others = state.forks.iter().filter(|it| it.0 == token).map(|it| Cell::Reduce(it.1));
            let others = others.collect_vec();
            if others.is_empty() {
                continue;
            }
            let shift = state.target(Symbol::Token(token)).map(|target| match token {
                TokenId::END => Cell::Accept,
                _ => Cell::Shift(RowId(target.0)),
            });
            let reduction = state.reductions.iter().find(|it| it.lookahead.contains(token));
            let first = shift.or(reduction.map(|it| Cell::Reduce(it.production)));
            for cell in first.into_iter().chain(others) {
                [id.index(), token.index(), code(cell)].into_iter().for_each(|it| cells.push(it));
            }
        }
    }
    let priorities = || grammar.productions.iter().map(|it| it.marks.priority);
    let mut levels = Vec::new();
    for priority in priorities() {
        if let Err(index) = levels.binary_search(&priority) {
            levels.insert(index, priority);
        }
    }
    let ranks = Words::of(priorities().map(|own| levels.partition_point(|&it| it < own)));
    let (mut names, mut name_starts) = (String::new(), Words::of([0, 0]));
    let written = grammar.productions.ids().map(|id| grammar.written(id, None));
    for name in written.chain(grammar.rules.iter().map(|rule| rule.name.to_string())) {
        names += &name;
        name_starts.push_long(names.len());
    }
    PackedForks { cells, ranks, names, name_starts }
}
