//! An error with its source line.

use alloc::string::String;
use core::fmt::{self, Display, Write};

use unicode_width::UnicodeWidthStr;

use super::edit::Advice;
use super::labels::secondary_labels;
use super::message::Message;
use super::shown::{Escaping, Shown};
use crate::data::position::{clamp, line_end, line_start, shown_offset};
use crate::data::{Position, Span};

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
    let last_line = if last > start { Position::of(text, last).line } else { line };
    let gutter = last_line.ilog10() as usize + 1;

    writeln!(f, "error: {message}")?;
    write!(Escaping(f), "{:gutter$}--> {file_name}:{line}:{column}", "")?;
    write!(f, "\n{:gutter$} |", "")?;
    let mut excerpt = Excerpt { f, text, gutter, line: 0 };
    let mut labels = secondary_labels(message.details);
    for (span, _) in &mut labels {
        *span = Span { start: clamp(text, span.start).min(start), end: clamp(text, span.end) };
    }
    // Those that the error's own line shows go under it.
    let apart = labels.partition_point(|(span, _)| span.start < window_start(text, start));
    for (span, label) in &labels[..apart] {
        excerpt.write_line(*span, '-', label, &[])?;
    }
    excerpt.write_line(Span { start, end }, '^', "", &labels[apart..])?;
    if last_line > line {
        let rest = &text[line_start(text, last)..end];
        let start = (end - rest.trim_start().len()).min(last);
        excerpt.write_line(Span { start, end }, '^', "", &[])?;
    }
    match &message.details.repair[..] {
        [] => Ok(()),
        edits => write!(f, "\n{:gutter$} = help: {}", "", Advice(edits)),
    }
}

/// Lines of the text, in order, with marks under them.
struct Excerpt<'a, 'f> {
    f: &'a mut fmt::Formatter<'f>,
    text: &'a str,
    gutter: usize,
    /// The number of the last line that was written.
    line: usize,
}

impl Excerpt<'_, '_> {
    /// Writes the line on which `span` starts, and marks it up to the line's end.
    fn write_line(
        &mut self,
        span: Span,
        mark: char,
        label: &str,
        others: &[(Span, String)],
    ) -> fmt::Result {
        let (text, gutter) = (self.text, self.gutter);
        let (last, line) = (line_end(text, span.start), Position::of(text, span.start).line);
        if (1..line - 1).contains(&core::mem::replace(&mut self.line, line)) {
            write!(self.f, "\n{:gutter$} :", "")?;
        }
        let (start, end) = (span.start.min(last), span.end.max(span.start).min(last));
        let first = window_start(text, start);
        let ellipsis = if first > line_start(text, start) { "…" } else { "" };
        write!(self.f, "\n{line:gutter$} | {ellipsis}")?;
        let (marked, is_cut) = head(&text[start..end]);
        let (after, is_cut) = if is_cut { ("", true) } else { head(&text[end..last]) };
        for part in [&text[first..start], marked, after, if is_cut { "…" } else { "" }] {
            write_text(self.f, part)?;
        }
        let mut underline = |start: usize, marked: &str, mark: char, label: &str| {
            let indent = ellipsis.width() + width(&text[first.min(start)..start]);
            write!(self.f, "\n{:gutter$} | {:indent$}", "", "")?;
            (0..width(marked).max(1)).try_for_each(|_| self.f.write_char(mark))?;
            write!(self.f, "{}{label}", if label.is_empty() { "" } else { " " })
        };
        underline(start, marked, mark, label)?;
        others.iter().rev().try_for_each(|(span, label)| {
            let marked = text.get(span.start..span.end.min(last)).unwrap_or_default();
            underline(span.start, head(marked).0, '-', label)
        })
    }
}

/// Where the part of a line that is shown before `offset` starts.
fn window_start(text: &str, offset: usize) -> usize {
    let first = line_start(text, offset);
    let cut = text[first..offset].char_indices().nth_back(CONTEXT);
    first + cut.map_or(0, |(at, character)| at + character.len_utf8())
}

fn width(text: &str) -> usize {
    write_text(&mut String::new(), text).unwrap_or_default()
}

/// The first characters of `text`, and whether there are more.
fn head(text: &str) -> (&str, bool) {
    text.char_indices().nth(CONTEXT).map_or((text, false), |(at, _)| (&text[..at], true))
}

/// Gives the number of columns written.
fn write_text(f: &mut dyn Write, mut text: &str) -> Result<usize, fmt::Error> {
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
            Some(other) => write!(f, "{}", Shown(other)).map(|()| other.escape_default().len())?,
        };
        text = rest.as_str();
    }
}
