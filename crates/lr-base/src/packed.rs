//! Numbers as the tables store them. `lr-runtime/core/src/data/tables` describes the format.

/// Little-endian `u16`s.
#[derive(Clone, Debug, Default)]
pub struct Words(pub Vec<u8>);

impl Words {
    /// The limits keep every number within sixteen bits.
    #[inline(always)]
    pub fn push(&mut self, word: usize) {
        assert!(word <= 0xFFFF, "a limit should have stopped this");
        self.0.push(word as u8);
        self.0.push((word >> 8) as u8);
    }

    /// Its low half, and then its high half.
    pub fn push_long(&mut self, number: usize) {
        self.push(number & 0xFFFF);
        self.push(number >> 16);
    }

    pub fn at(&self, index: usize) -> usize {
        usize::from(self.0[2 * index]) | usize::from(self.0[2 * index + 1]) << 8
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
    #[inline(always)]
    pub fn at(&self, index: usize) -> usize {
        match self {
            Self::Narrow(bytes) => bytes[index].into(),
            Self::Wide(words) => words.at(index),
        }
    }

    pub fn of(cells: &[usize], state_count: usize) -> Self {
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

#[test]
fn a_grid_is_narrow_only_if_its_cells_and_its_states_fit_a_byte() {
    assert!(matches!(Grid::of(&[255; 256], 256), Grid::Narrow(_)));
    assert!(matches!(Grid::of(&[256; 256], 256), Grid::Wide(_)));
    assert!(matches!(Grid::of(&[255; 257], 257), Grid::Wide(_)));
}
