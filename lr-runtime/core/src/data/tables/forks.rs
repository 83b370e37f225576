//! The tables of a grammar that keeps conflicts.

use super::{ProductionId, StateId, TokenId, Words};

/// Such a grammar's folded and unfolded tables number their states alike, so one stack serves both.
/// The last state stands on top of it while there are several readings, and forks on every token.
#[derive(Clone, Copy, Debug)]
pub struct Forks {
    /// Sorted triples of a state, a token and one of their actions in the unfolded tables.
    pub cells: Words,
    /// For each production, the rank of its `#[priority]`.
    pub ranks: Words,
    /// Each production as it is written and then the name of each rule, joined.
    pub names: &'static str,
    /// The low and high half of where each starts, and of where the last one ends.
    pub name_starts: Words,
}

impl Forks {
    pub(super) fn codes(&self, state: StateId, token: TokenId) -> impl Iterator<Item = u32> {
        let of = |cell: &[[u8; 2]; 3]| cell.map(|word| u32::from(u16::from_le_bytes(word)));
        let (cells, wanted) = (self.cells.0.as_chunks::<3>().0, (state.0, token.0));
        let first = cells.partition_point(|cell| (of(cell)[0], of(cell)[1]) < wanted);
        cells[first..].iter().map(of).take_while(move |it| (it[0], it[1]) == wanted).map(|it| it[2])
    }

    #[inline]
    pub(crate) fn rank(&self, production: ProductionId) -> u32 {
        self.ranks.at(production.0 as usize)
    }

    pub(crate) fn written(&self, production: ProductionId) -> &'static str {
        self.name(production.0 as usize)
    }

    pub(crate) fn rule_name(&self, rule: u32) -> &'static str {
        self.name(self.ranks.len() + rule as usize)
    }

    fn name(&self, index: usize) -> &'static str {
        let start = |index: usize| self.name_starts.long_at(index * 2);
        self.names.get(start(index)..start(index + 1)).unwrap_or_default()
    }
}
