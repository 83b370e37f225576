//! From byte offsets to lines and columns.

/// Both count from one, and the column counts characters, as editors do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Position {
    pub(super) line: usize,
    pub(super) column: usize,
}

impl Position {
    pub(super) fn of(text: &str, offset: usize) -> Self {
        let offset = clamp(text, offset);
        let start = line_start(text, offset);
        let line = text.as_bytes()[..start].iter().filter(|&&byte| byte == b'\n').count() + 1;
        Self { line, column: text[start..offset].chars().count() + 1 }
    }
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
    match text[..offset].rfind('\n') {
        Some(newline) => newline + 1,
        None if text[..offset].starts_with('\u{feff}') => '\u{feff}'.len_utf8(),
        None => 0,
    }
}

/// The end of the line that holds `offset`, before its LF or CRLF.
pub(super) fn line_end(text: &str, offset: usize) -> usize {
    match text[offset..].find('\n').map(|length| offset + length) {
        Some(newline) if text[..newline].ends_with('\r') => newline - 1,
        Some(newline) => newline,
        None => text.len(),
    }
}
