//! Folds pass-through rules away.
//!
//! After `term` a ladder of rules reduces to `product`, then to `sum`, and so on, until some state
//! has a real use for the lookahead. None of those steps changes a value or the height of the
//! stack. So a transition into such a chain is sent to one new state that does, for each lookahead,
//! what the end of the chain would do. The new state stands on the stack in place of all those
//! ends, so it has their gotos too.

use super::MAX_DENSE_CELLS;
use super::rows::{Cell, Row, RowId, Rows};
use lr_base::grammar::{Grammar, ProductionId, RuleId};
use lr_base::limits;
use lr_base::util::{BitSet, CollectVec, Id, IdVec, Map, sort_by_number};

/// Chain steps for the whole grammar. Past it, the remaining transitions stay as they are.
const MAX_STEPS: usize = 1_000_000;

struct Folder<'a> {
    rows: &'a Rows,
    /// For each state with a foldable reduction, the rule that it passes on to on each lookahead.
    passes: IdVec<RowId, Vec<Option<RuleId>>>,
    /// For each new state, where the chain ends on each lookahead.
    ends: Vec<Vec<RowId>>,
    known: Map<Vec<RowId>, Option<RowId>>,
    steps: usize,
    most_states: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Transitions {
    Folded,
    /// The new states are added, but nothing leads to them.
    Unfolded,
}

/// Gives nothing if there is nothing to fold. The old states keep their numbers.
pub(super) fn fold(
    grammar: &Grammar,
    rows: &Rows,
    passive: &BitSet<ProductionId>,
    transitions: Transitions,
) -> Option<Rows> {
    let columns = grammar.tokens.len() + 1;
    if passive.is_empty() || rows.len() * columns > MAX_STEPS {
        return None;
    }
    let pass = |cell: Cell| match cell {
        Cell::Reduce(id) if passive.contains(id) && grammar.productions[id].symbols.len() == 1 => {
            Some(grammar.productions[id].rule)
        }
        _ => None,
    };
    let passes_of = |row: &Row| {
        let has_any =
            pass(row.default).is_some() || row.cells.iter().any(|&(_, cell)| pass(cell).is_some());
        if has_any {
            row.all_cells(columns).into_iter().map(pass).collect_vec()
        } else {
            Vec::new()
        }
    };
    let mut folder = Folder {
        rows,
        passes: rows.iter().map(passes_of).collect(),
        ends: Vec::new(),
        known: Map::default(),
        steps: 0,
        // Twice the states, or more for as long as the tables can stay dense.
        most_states: (2 * rows.len())
            .max(MAX_DENSE_CELLS / (grammar.symbol_count() + 1))
            .min(limits::STATES),
    };
    if folder.passes.iter().all(Vec::is_empty) {
        return None;
    }
    let mut folded = rows.clone();
    for source in rows.ids() {
        folded[source].retarget(|target| {
            let new = folder.target(source, target);
            if transitions == Transitions::Folded { new } else { target }
        });
    }
    let mut all_cells: Map<RowId, Vec<Cell>> = Map::default();
    for ends in &folder.ends {
        let cells: Vec<Cell> = (ends.iter().enumerate())
            .map(|(column, &end)| {
                all_cells.entry(end).or_insert_with(|| folded[end].all_cells(columns))[column]
            })
            .collect_vec();
        let origins = ends.iter().map(|&end| rows[end].origins[0]).collect_vec();
        let row =
            Row::of_cells(&cells, gotos_of(&folded, ends), folded[ends[0]].entered_by, origins);
        folded.push(row);
    }
    Some(folded)
}

impl Folder<'_> {
    /// The state to enter from `source` in place of `target`.
    fn target(&mut self, source: RowId, target: RowId) -> RowId {
        if self.passes[target].is_empty() || self.steps > MAX_STEPS {
            return target;
        }
        let ends = self.chain_ends(source, target);
        if ends.iter().all(|&end| end == ends[0]) {
            return ends[0];
        }
        if let Some(&known) = self.known.get(&ends) {
            return known.unwrap_or(target);
        }
        let count = self.rows.len() + self.ends.len();
        let has_room = count < self.most_states;
        let gotos_clash = gotos_of(self.rows, &ends).windows(2).any(|pair| pair[0].0 == pair[1].0);
        let new = (has_room && !gotos_clash).then(|| RowId::new(count));
        self.ends.extend(new.map(|_| ends.clone()));
        self.known.insert(ends, new);
        new.unwrap_or(target)
    }

    fn chain_ends(&mut self, source: RowId, target: RowId) -> Vec<RowId> {
        let gotos = &self.rows[source].gotos;
        let follow = |column: usize| {
            let mut end = target;
            // No rule derives itself, so every chain ends.
            while let Some(&Some(rule)) = self.passes[end].get(column)
                && let Ok(index) = gotos.binary_search_by_key(&rule, |&(rule, _)| rule)
            {
                end = gotos[index].1;
                self.steps += 1;
            }
            self.steps += 1;
            end
        };
        (0..self.passes[target].len()).map(follow).collect_vec()
    }
}

fn gotos_of(rows: &Rows, ends: &[RowId]) -> Vec<(RuleId, RowId)> {
    let distinct = BitSet::of(rows.len(), ends.iter().copied());
    let mut gotos: Vec<_> =
        distinct.iter().flat_map(|end| rows[end].gotos.iter().copied()).collect_vec();
    sort_by_number(&mut gotos, |(rule, _)| rule.index());
    gotos
}

pub(super) fn reachable(rows: &Rows, start_count: usize) -> Rows {
    let mut order: IdVec<RowId, RowId> = rows.ids().take(start_count).collect();
    let mut new_ids: IdVec<RowId, Option<RowId>> =
        rows.ids().map(|id| (id.index() < start_count).then_some(id)).collect();
    let mut kept = Rows::default();
    while let Some(&old) = order.get(kept.len()) {
        let mut row = rows[old].clone();
        row.retarget(|target| *new_ids[target].get_or_insert_with(|| order.push(target)));
        kept.push(row);
    }
    kept
}
