//! From byte offsets to lines and columns. A line ends with `\n`, `\r\n` or `\r`.

/// A place in a text, as editors show it. A byte-order mark takes no column.
///
/// ```
/// use lr_runtime::{LineIndex, Position};
///
/// assert_eq!(LineIndex::new("a\nété").position(5), Position { line: 2, column: 3 });
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// From one.
    pub line: usize,
    /// From one, in characters.
    pub column: usize,
}

impl Position {
    pub(super) fn of(text: &str, offset: usize) -> Self {
        let offset = clamp(text, offset);
        let start = line_start(text, offset);
        let bytes = text.as_bytes();
        let line = (0..start).filter(|&at| ends_line(bytes, at)).count() + 1;
        // Every character has one byte that continues no other.
        let column = bytes[start..offset].iter().filter(|&&byte| byte & 0xC0 != 0x80).count() + 1;
        Self { line, column }
    }
}

/// A byte-order mark is no part of the text.
#[inline]
pub(crate) fn text_start(text: &str) -> usize {
    if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 }
}

/// Whether the byte at `offset` is the last of a line end.
#[inline]
pub(super) fn ends_line(text: &[u8], offset: usize) -> bool {
    text[offset] == b'\n' || (text[offset] == b'\r' && text.get(offset + 1) != Some(&b'\n'))
}

/// The end of the input is shown after the last thing written, and not on an empty line.
pub(super) fn shown_offset(text: &str, offset: usize) -> usize {
    if offset < text.len() { clamp(text, offset) } else { text.trim_end().len() }
}

/// The nearest character boundary at or before `offset`. A user's lexer can give any span.
pub(super) fn clamp(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rfind(|&offset| text.is_char_boundary(offset)).unwrap_or(0)
}

pub(super) fn line_start(text: &str, offset: usize) -> usize {
    match (0..offset).rfind(|&at| ends_line(text.as_bytes(), at)) {
        Some(last) => last + 1,
        None => text_start(text).min(offset),
    }
}

/// Where the text of the line that holds `offset` ends.
pub(super) fn line_end(text: &str, offset: usize) -> usize {
    match (offset..text.len()).find(|&at| ends_line(text.as_bytes(), at)) {
        Some(last) if text[..=last].ends_with("\r\n") => last - 1,
        Some(last) => last,
        None => text.len(),
    }
}
