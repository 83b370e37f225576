//! Lines and columns for many offsets in one text.

use alloc::vec::Vec;

use super::position::{Position, ends_line, text_start};

/// Turns byte offsets into lines and columns, each in logarithmic time. It does not borrow the text.
///
/// An offset inside a character stands for that character, and one past the end for the end.
///
/// ```
/// use lr_runtime::{LineIndex, Position};
///
/// let text = "one\r\n𝄞 two";
/// let (index, offset) = (LineIndex::new(text), text.find("two").unwrap());
/// assert_eq!(index.position(offset), Position { line: 2, column: 3 });
/// assert_eq!(index.utf16_column(offset), 3);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineIndex {
    line_starts: Vec<usize>,
    /// The first starts at zero, and the last is empty, at the end of the text.
    stretches: Vec<Stretch>,
}

/// Characters that follow one another and have the same length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Stretch {
    start: usize,
    bytes_each: usize,
    characters_before: usize,
    /// Those of them that take two units of UTF-16.
    pairs_before: usize,
}

impl LineIndex {
    /// Reads the text once.
    pub fn new(text: &str) -> Self {
        let (mut line_starts, mut stretches) =
            (Vec::from([text_start(text)]), Vec::<Stretch>::new());
        let mut next = Stretch { start: 0, bytes_each: 1, characters_before: 0, pairs_before: 0 };
        for character in text.chars() {
            let bytes_each = character.len_utf8();
            if stretches.last().is_none_or(|stretch| stretch.bytes_each != bytes_each) {
                stretches.push(Stretch { bytes_each, ..next });
            }
            line_starts.extend(ends_line(text.as_bytes(), next.start).then_some(next.start + 1));
            next.start += bytes_each;
            next.characters_before += 1;
            next.pairs_before += character.len_utf16() - 1;
        }
        stretches.push(next);
        Self { line_starts, stretches }
    }

    /// The line and the column, both from one.
    pub fn position(&self, offset: usize) -> Position {
        let (line, characters, _) = self.locate(offset);
        Position { line: line + 1, column: characters + 1 }
    }

    /// The column as language servers count it: from zero, in units of UTF-16.
    pub fn utf16_column(&self, offset: usize) -> usize {
        let (_, characters, pairs) = self.locate(offset);
        characters + pairs
    }

    /// The line from zero, and the characters and pairs between its start and `offset`.
    fn locate(&self, offset: usize) -> (usize, usize, usize) {
        let offset =
            offset.clamp(self.line_starts[0], self.stretches[self.stretches.len() - 1].start);
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let (start, end) = (self.before(self.line_starts[line]), self.before(offset));
        (line, end.0 - start.0, end.1 - start.1)
    }

    fn before(&self, offset: usize) -> (usize, usize) {
        let stretch =
            self.stretches[self.stretches.partition_point(|stretch| stretch.start <= offset) - 1];
        let count = (offset - stretch.start) / stretch.bytes_each;
        (stretch.characters_before + count, stretch.pairs_before + count * (stretch.bytes_each / 4))
    }
}
