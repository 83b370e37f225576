//! Row displacement (Tarjan and Yao, 1979): rows slide into one another's gaps, and each cell holds
//! its own key, so that a row can tell its cells from another's. That needs distinct rows to have
//! distinct bases. Equal rows share one.

use super::rows::Rows;
use super::{Code, Storage, Words};
use lr_base::grammar::Grammar;
use lr_base::util::{CollectVec, Id, Interner, Map, define_id, sort_by_number};

define_id!(LineId);

/// A key in the high half and a value in the low half.
type Entry = u32;

const FREE: Entry = Entry::MAX;

/// How many places from the first gap on a row tries before it goes to the end of the table. This
/// keeps packing linear, and costs a few percent of space.
const TRIES_IN_GAPS: usize = 200;

#[inline(always)]
fn entry(key: usize, value: usize) -> Entry {
    (key << 16 | value) as Entry
}

#[inline(always)]
fn key(entry: Entry) -> usize {
    (entry >> 16) as usize
}

pub(super) fn pack(grammar: &Grammar, rows: &Rows, code: Code) -> Storage {
    let mut lines: Interner<LineId, Vec<Entry>> = Interner::default();
    let mut headers = Vec::new();
    let mut by_rule = vec![Vec::new(); grammar.rules.len()];
    for (id, row) in rows.entries() {
        let mut line = Vec::with_capacity(row.cells.len());
        for &(token, cell) in &row.cells {
            line.push(entry(token.index(), code.of_cell(cell)));
        }
        headers.push((lines.intern(&line), code.of_cell(row.default)));
        for &(rule, target) in &row.gotos {
            by_rule[rule.index()].push((id.index(), target.index()));
        }
    }
    for gotos in by_rule {
        let mut counts: Map<usize, usize> = Map::default();
        gotos.iter().for_each(|&(_, target)| *counts.entry(target).or_default() += 1);
        let default = counts
            .into_iter()
            .map(|(target, count)| (count, target))
            .max()
            .map_or(0, |(_, target)| target);
        let exceptions = gotos.iter().filter(|&&(_, target)| target != default);
        headers.push((
            lines.intern(&exceptions.map(|&(state, target)| entry(state, target)).collect_vec()),
            default,
        ));
    }

    let mut longest_first: Vec<LineId> = lines.values().ids().collect_vec();
    sort_by_number(&mut longest_first, |&line| usize::MAX - lines[line].len());
    let mut table = Table::default();
    let mut bases = vec![0; lines.count()];
    for line in longest_first {
        bases[line.index()] = table.place(&lines[line]);
    }
    let header_words = headers.iter().flat_map(|&(line, default)| {
        [bases[line.index()] & 0xFFFF, bases[line.index()] >> 16, default]
    });
    let mut cells = Words::default();
    for &entry in &table.cells {
        cells.push(key(entry));
        cells.push(entry as usize & 0xFFFF);
    }
    Storage::Sparse { rows: Words::of(header_words), cells }
}

#[derive(Default)]
struct Table {
    cells: Vec<Entry>,
    is_base: Vec<bool>,
    /// Where the search for a gap starts. It only moves on, leaving awkward gaps behind.
    first_gap: usize,
}

impl Table {
    /// Gives the base. The empty line must come last, and gets one past all cells.
    fn place(&mut self, line: &[Entry]) -> usize {
        let (Some(&first), Some(&last)) = (line.first(), line.last()) else {
            return self.cells.len();
        };
        let (first, last) = (key(first), key(last));
        let mut cell = self.first_gap.max(first);
        let mut tries = 0;
        while !self.fits(line, cell - first) {
            cell += 1;
            while cell < self.cells.len() && self.cells[cell] != FREE {
                cell += 1;
            }
            tries += 1;
            if tries == TRIES_IN_GAPS {
                cell = cell.max(self.cells.len().saturating_sub(last - first));
            }
        }
        let base = cell - first;
        if tries < TRIES_IN_GAPS && self.first_gap >= first {
            self.first_gap = cell;
        }
        self.cells.resize(self.cells.len().max(base + last + 1), FREE);
        self.is_base.resize(self.cells.len(), false);
        debug_assert!(!self.is_base[base], "rows with one base would take each other's cells");
        self.is_base[base] = true;
        for &entry in line {
            self.cells[base + key(entry)] = entry;
        }
        base
    }

    fn fits(&self, line: &[Entry], base: usize) -> bool {
        let (cells, mut index) = (self.cells.as_slice(), 0);
        while index < line.len() && base + key(line[index]) < cells.len() {
            if cells[base + key(line[index])] != FREE {
                return false;
            }
            index += 1;
        }
        base >= cells.len() || !self.is_base[base]
    }
}
