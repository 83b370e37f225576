//! All that goes to standard error. Nothing can be done if that is closed, so failures are ignored.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use lr_core::analysis::Analysis;
use lr_core::diagnostic::{Diagnostic, NoteKind, Place, Severity};

use crate::source::SourceFile;

pub fn diagnostics(file: &SourceFile, diagnostics: &[Diagnostic]) {
    let line_starts: Vec<usize> =
        [0].into_iter().chain(file.text.match_indices('\n').map(|(at, _)| at + 1)).collect();
    for diagnostic in diagnostics {
        let title = match diagnostic.severity {
            Severity::Error | Severity::Cycle | Severity::Conflict => {
                Level::ERROR.primary_title(&diagnostic.message)
            }
            Severity::Warning(lint) => {
                Level::WARNING.primary_title(&diagnostic.message).id(lint.name())
            }
        };
        // Given the whole file, the renderer would go through all its lines for each diagnostic.
        let range = byte_range(diagnostic.place, &file.text);
        let line = line_starts.partition_point(|&start| start <= range.start);
        let start = line_starts[line - 1];
        let end = line_starts
            .get(line_starts.partition_point(|&start| start <= range.end))
            .map_or(file.text.len(), |&next| next);
        let mark = AnnotationKind::Primary.span(range.start - start..range.end - start);
        let snippet = Snippet::source(&file.text[start..end])
            .line_start(line)
            .path(&file.name)
            .annotation(mark);
        let notes = diagnostic.notes.iter().map(|(kind, text)| match kind {
            NoteKind::Note => Level::NOTE.message(text),
            NoteKind::Help => Level::HELP.message(text),
        });
        print(title.element(snippet).elements(notes));
    }
}

pub fn plain_error(message: &str) {
    print(Group::with_title(Level::ERROR.primary_title(message)));
}

pub fn warning(text: &str) {
    line(format_args!("warning: {text}"));
}

pub fn note(text: &str) {
    line(format_args!("note: {text}"));
}

pub fn help(text: &str) {
    line(format_args!("help: {text}"));
}

pub fn line(text: impl Display) {
    let _ = writeln!(io::stderr(), "{text}");
}

/// Conflicts that the grammar expects get no warning.
pub fn unexpected_conflicts(analysis: &Analysis) {
    let is_unexpected = analysis.diagnostics.iter().any(|it| it.severity == Severity::Conflict);
    let settled = analysis.settled.iter().find(|it| is_unexpected && !it.conflicts.is_empty());
    if let Some(counts) = settled.map(|it| it.counts()) {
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

fn print(group: Group<'_>) {
    let wants_colour = io::stderr().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let renderer = if wants_colour { Renderer::styled() } else { Renderer::plain() };
    let _ = writeln!(io::stderr(), "{}\n", renderer.render(&[group]));
}
