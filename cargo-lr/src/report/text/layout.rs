//! Headings, columns and wrapped lists.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

const LINE_WIDTH: usize = 100;
/// One long name must not push a whole column to the right.
const WIDEST_COLUMN: usize = 48;

pub fn heading(out: &mut impl Write, title: &str) -> io::Result<()> {
    writeln!(out, "\n{title}")
}

pub fn widest(texts: impl Iterator<Item = impl AsRef<str>>) -> usize {
    texts.map(|text| text.as_ref().width()).filter(|&it| it <= WIDEST_COLUMN).max().unwrap_or(0)
}

pub fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

/// Writes `words` after `label`, on as many lines as they need.
pub fn list(
    out: &mut impl Write,
    label: &str,
    words: impl IntoIterator<Item = impl AsRef<str>>,
) -> io::Result<()> {
    write!(out, "{label} ")?;
    let mut column = label.width() + 1;
    let indent = if column <= WIDEST_COLUMN + 8 { column } else { 7 };
    let mut is_empty = true;
    for word in words {
        let word = word.as_ref();
        if !is_empty && column + 1 + word.width() > LINE_WIDTH {
            write!(out, "\n{:indent$}", "")?;
            column = indent;
        }
        write!(out, " {word}")?;
        column += 1 + word.width();
        is_empty = false;
    }
    writeln!(out, "{}", if is_empty { " (none)" } else { "" })
}
