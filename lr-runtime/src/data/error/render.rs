//! An error with its source line.

use core::fmt::{self, Display, Write};

use unicode_width::UnicodeWidthStr;

use super::edit::Advice;
use super::message::Message;
use super::position::{Position, clamp, line_end, line_start, shown_offset};
use super::shown::{Escaping, Shown};

/// How many characters of a long line are shown before the span, within it, and after it.
const CONTEXT: usize = 60;
const TAB: &str = "    ";

pub(super) struct Rendered<'a, N> {
    pub(super) message: Message<'a>,
    pub(super) file_name: N,
    pub(super) text: &'a str,
}

impl<N: Display> Display for Rendered<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        render(f, &self.message, &self.file_name, self.text)
    }
}

fn render(
    f: &mut fmt::Formatter<'_>,
    message: &Message<'_>,
    file_name: &dyn Display,
    text: &str,
) -> fmt::Result {
    let span = message.details.span;
    let start = shown_offset(text, span.start);
    let end = if span.start < text.len() { clamp(text, span.end).max(start) } else { start };
    let Position { line, column } = Position::of(text, start);
    // A span that ends with a newline does not reach into the next line.
    let last = if end > start { clamp(text, end - 1) } else { end };
    let last_line = line + text[start..last].matches('\n').count();
    let gutter = last_line.ilog10() as usize + 1;

    writeln!(f, "error: {message}")?;
    write!(Escaping(f), "{:gutter$}--> {file_name}:{line}:{column}", "")?;
    write!(f, "\n{:gutter$} |", "")?;
    write_line(f, gutter, line, text, start, end)?;
    if last_line > line {
        if last_line > line + 1 {
            write!(f, "\n{:gutter$} :", "")?;
        }
        let rest = &text[line_start(text, last)..end];
        write_line(f, gutter, last_line, text, (end - rest.trim_start().len()).min(last), end)?;
    }
    match &message.details.repair[..] {
        [] => Ok(()),
        edits => write!(f, "\n{:gutter$} = help: {}", "", Advice(edits)),
    }
}

/// Writes the line that holds `start`, with carets from there to `end` or to the line's end.
fn write_line(
    f: &mut fmt::Formatter<'_>,
    gutter: usize,
    number: usize,
    text: &str,
    start: usize,
    end: usize,
) -> fmt::Result {
    let last = line_end(text, start);
    let first = line_start(text, start).min(last);
    let (start, end) = (start.min(last), end.min(last));

    write!(f, "\n{number:gutter$} | ")?;
    let before = &text[first..start];
    let kept = before.char_indices().nth_back(CONTEXT).map_or(0, |(at, c)| at + c.len_utf8());
    let ellipsis = write_text(f, if kept > 0 { "…" } else { "" })?;
    let indent = ellipsis + write_text(f, &before[kept..])?;
    let (marked, is_cut) = head(&text[start..end]);
    let carets = write_text(f, marked)?.max(1);
    let (after, is_cut) = if is_cut { ("", true) } else { head(&text[end..last]) };
    write_text(f, after)?;
    if is_cut {
        f.write_char('…')?;
    }
    write!(f, "\n{:gutter$} | {:indent$}{:^<carets$}", "", "", "")
}

/// The first characters of `text`, and whether there are more.
fn head(text: &str) -> (&str, bool) {
    text.char_indices().nth(CONTEXT).map_or((text, false), |(at, _)| (&text[..at], true))
}

/// Gives the number of columns written.
fn write_text(f: &mut fmt::Formatter<'_>, mut text: &str) -> Result<usize, fmt::Error> {
    let mut width = 0;
    loop {
        // A sequence such as an emoji with its modifiers has a width only as a whole.
        let (plain, rest) =
            text.split_at(text.find(|c| Shown(c).is_escaped()).unwrap_or(text.len()));
        f.write_str(plain)?;
        width += plain.width();
        let mut rest = rest.chars();
        width += match rest.next() {
            None => return Ok(width),
            Some('\t') => f.write_str(TAB).map(|()| TAB.len())?,
            Some(other) => Shown(other).fmt(f).map(|()| other.escape_default().len())?,
        };
        text = rest.as_str();
    }
}
