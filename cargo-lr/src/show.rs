//! All that goes to standard error. Nothing can be done if that is closed, so failures are ignored.

use std::fmt::Display;
use std::io::{self, Write};
use std::ops::Range;

use annotate_snippets::renderer::{AnsiColor, Style};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use anstream::AutoStream;
use lr_core::analysis::Analysis;
use lr_core::diagnostic::{Diagnostic, NoteKind, Place, Severity};
use lr_core::syntax::ConflictCounts;
use lr_workbench::printable::{printable, printable_lines, printable_source};

use crate::source::SourceFile;

pub fn diagnostics(file: &SourceFile, diagnostics: &[Diagnostic]) {
    let line_starts: Vec<usize> =
        [0].into_iter().chain(file.text.match_indices('\n').map(|(at, _)| at + 1)).collect();
    for diagnostic in diagnostics {
        let message = printable(&diagnostic.message);
        let title = match diagnostic.severity {
            Severity::Error | Severity::Cycle | Severity::Conflict => {
                Level::ERROR.primary_title(message)
            }
            Severity::Warning(lint) => Level::WARNING.primary_title(message).id(lint.name()),
        };
        // Given the whole file, the renderer would go through all its lines for each diagnostic.
        let range = byte_range(diagnostic.place, &file.text);
        let line = line_starts.partition_point(|&start| start <= range.start);
        let start = line_starts[line - 1];
        let end = line_starts
            .get(line_starts.partition_point(|&start| start <= range.end))
            .map_or(file.text.len(), |&next| next);
        let mark = AnnotationKind::Primary.span(range.start - start..range.end - start);
        let snippet = Snippet::source(without_c1_controls(&file.text[start..end]))
            .line_start(line)
            .path(printable(&file.name))
            .annotation(mark);
        let notes = diagnostic.notes.iter().map(|(kind, text)| match kind {
            NoteKind::Note => Level::NOTE.message(printable_lines(text)),
            NoteKind::Help => Level::HELP.message(printable_lines(text)),
        });
        print(title.element(snippet).elements(notes));
    }
}

/// The renderer replaces the other controls. The stand-in is as long, so places stay right.
fn without_c1_controls(source: &str) -> String {
    source.replace(|character| matches!(character, '\u{80}'..='\u{9f}'), "·")
}

pub fn plain_error(message: &str) {
    print(Group::with_title(Level::ERROR.primary_title(printable(message))));
}

pub fn warning(text: &str) {
    labelled("warning", AnsiColor::Yellow, &printable(text));
}

pub fn note(text: &str) {
    labelled("note", AnsiColor::BrightGreen, &printable(text));
}

pub fn help(text: &str) {
    labelled("help", AnsiColor::BrightCyan, &printable(text));
}

/// An error as the runtime renders it. Its tabs keep the carets in line.
pub fn parse_error(rendered: &str) {
    let rendered = printable_source(rendered);
    match rendered.strip_prefix("error: ") {
        Some(text) => labelled("error", AnsiColor::BrightRed, text),
        None => write_line(&rendered),
    }
}

pub fn line(text: impl Display) {
    write_line(printable(&text.to_string()));
}

/// Conflicts that the grammar expects get no warning.
pub fn unexpected_conflicts(analysis: &Analysis) {
    let is_unexpected = analysis.diagnostics.iter().any(|it| it.severity == Severity::Conflict);
    let counts = analysis.settled.as_ref().map(|it| it.open_counts());
    if let Some(counts) = counts.filter(|&it| is_unexpected && it != ConflictCounts::default()) {
        warning(&format!(
            "the grammar has {} shift/reduce and {} reduce/reduce conflicts, which are settled as \
             yacc does; `cargo lr check` explains them",
            counts.shift_reduce, counts.reduce_reduce
        ));
    }
}

pub fn byte_range(place: Place, text: &str) -> Range<usize> {
    let Place { start, end } = place;
    let clamp = |offset: usize| {
        (0..=offset.min(text.len())).rfind(|&it| text.is_char_boundary(it)).unwrap_or(0)
    };
    // The end of the file is shown on its last line.
    let last = text.trim_end().len();
    clamp(start.min(last))..clamp(end.max(start).min(last))
}

fn labelled(label: &str, color: AnsiColor, text: &str) {
    let style = if is_colored() { color.on_default().bold() } else { Style::new() };
    write_line(format_args!("{style}{label}{style:#}: {text}"));
}

fn print(group: Group<'_>) {
    let renderer = if is_colored() { Renderer::styled() } else { Renderer::plain() };
    write_line(format_args!("{}\n", renderer.render(&[group])));
}

fn is_colored() -> bool {
    AutoStream::choice(&io::stderr()) != anstream::ColorChoice::Never
}

fn write_line(text: impl Display) {
    let text = format!("{text}\n");
    let _ = match is_colored() {
        // Old Windows consoles need the escapes translated.
        true => anstream::stderr().write_all(text.as_bytes()),
        false => io::stderr().write_all(text.as_bytes()),
    };
}
