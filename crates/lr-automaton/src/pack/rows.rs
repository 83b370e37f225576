//! A settled automaton as a table: for each state a default action, and the exceptions to it.
//!
//! The default is the state's commonest reduction (Aho, Lam, Sethi and Ullman, "Compilers", section
//! 4.7.6). It may then be made on a wrong token, but that token is never shifted. A token that
//! `nonassoc` forbids needs a cell of its own, or the default would let it through.

use crate::{Automaton, StateId};
use lr_base::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use lr_base::util::{CollectVec, Id, IdVec, define_id, sort_by_number};

define_id!(pub RowId);

pub type Rows = IdVec<RowId, Row>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cell {
    Shift(RowId),
    Reduce(ProductionId),
    Accept,
    Reject,
    Fork,
}

#[derive(Clone)]
pub struct Row {
    pub default: Cell,
    /// Sorted. The number after the last token's stands for "no token".
    pub cells: Vec<(TokenId, Cell)>,
    pub gotos: Vec<(RuleId, RowId)>,
    pub(super) entered_by: Option<Symbol>,
    /// The automaton's state, or in a folded row the one that it acts as in each column.
    pub(super) origins: Vec<StateId>,
}

pub fn rows(grammar: &Grammar, automaton: &Automaton) -> Rows {
    automaton.states.ids().map(|id| row(grammar, automaton, id)).collect()
}

fn row(grammar: &Grammar, automaton: &Automaton, id: StateId) -> Row {
    let (state, entered_by) = (&automaton.states[id], automaton.entered_by(id));
    let reductions = || state.reductions.iter().filter(|reduction| !reduction.lookahead.is_empty());
    let commonest = reductions()
        .max_by_key(|reduction| reduction.lookahead.len())
        .map(|reduction| reduction.production);
    let mut cells = Vec::with_capacity(state.shifts.len() + 1);
    for &(token, target) in &state.shifts {
        cells.push((
            token,
            if token.0 == TokenId::END.0 { Cell::Accept } else { Cell::Shift(RowId(target.0)) },
        ));
    }
    for reduction in reductions().filter(|reduction| Some(reduction.production) != commonest) {
        cells.extend(
            reduction.lookahead.iter().map(|token| (token, Cell::Reduce(reduction.production))),
        );
    }
    cells.extend(state.forbidden.iter().map(|&token| (token, Cell::Reject)));
    if cells.len() > state.shifts.len() {
        sort_by_number(&mut cells, |(token, _)| token.index());
    }
    for &(token, _) in &state.forks {
        match cells.binary_search_by_key(&token, |&(token, _)| token) {
            Ok(index) => cells[index].1 = Cell::Fork,
            Err(index) => cells.insert(index, (token, Cell::Fork)),
        }
    }
    if commonest.is_some() && !cells.is_empty() {
        cells.push((TokenId::new(grammar.tokens.len()), Cell::Reject));
    }
    debug_assert!(cells.is_sorted_by(|a, b| a.0.0 < b.0.0), "settling leaves one action a token");
    let gotos = state.gotos.iter().map(|&(rule, target)| (rule, RowId(target.0))).collect_vec();
    Row {
        default: commonest.map_or(Cell::Reject, Cell::Reduce),
        cells,
        gotos,
        entered_by,
        origins: vec![id],
    }
}

impl Row {
    /// The top of a stack with several readings.
    pub(super) fn forked(grammar: &Grammar) -> Self {
        Self {
            default: Cell::Fork,
            cells: vec![(TokenId::new(grammar.tokens.len()), Cell::Reject)],
            gotos: Vec::new(),
            entered_by: None,
            origins: vec![StateId(0)],
        }
    }

    /// A row with these cells, one for each column.
    pub(super) fn of_cells(
        all: &[Cell],
        gotos: Vec<(RuleId, RowId)>,
        entered_by: Option<Symbol>,
        origins: Vec<StateId>,
    ) -> Self {
        let mut others: Vec<(Cell, usize)> = Vec::new();
        for &cell in all.iter().filter(|cell| !matches!(cell, Cell::Shift(_))) {
            match others.iter_mut().find(|(known, _)| *known == cell) {
                Some((_, count)) => *count += 1,
                None => others.push((cell, 1)),
            }
        }
        let default =
            others.iter().max_by_key(|(_, count)| count).map_or(Cell::Reject, |&(cell, _)| cell);
        let columns = all.iter().enumerate().map(|(column, &cell)| (TokenId::new(column), cell));
        Self {
            default,
            cells: columns.filter(|&(_, cell)| cell != default).collect_vec(),
            gotos,
            entered_by,
            origins,
        }
    }

    pub(super) fn origin(&self, token: TokenId) -> StateId {
        *self.origins.get(token.index()).unwrap_or(&self.origins[0])
    }

    pub(super) fn all_cells(&self, columns: usize) -> Vec<Cell> {
        let mut all = vec![self.default; columns];
        for &(token, cell) in &self.cells {
            all[token.index()] = cell;
        }
        all
    }

    pub(super) fn retarget(&mut self, mut new: impl FnMut(RowId) -> RowId) {
        for (_, cell) in &mut self.cells {
            if let Cell::Shift(target) = cell {
                *target = new(*target);
            }
        }
        for (_, target) in &mut self.gotos {
            *target = new(*target);
        }
    }
}
