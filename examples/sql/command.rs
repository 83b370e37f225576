//! The command line: reads each file, parses it, and says what became of it.

use std::ffi::OsString;
use std::fs;
use std::io::{ErrorKind, Write};
use std::path::Path;

use super::ast::Query;
use super::grammar::Sql;

/// Little enough that a recursive walk of the tree fits on any thread's stack.
const MAX_DEPTH: usize = 200;

/// The exit status. Of several files, the worst counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Fine = 0,
    NotSql = 1,
    CannotRun = 2,
}

pub fn run(
    arguments: impl IntoIterator<Item = OsString>,
    mut out: impl Write,
    mut err: impl Write,
) -> Status {
    let mut worst = Status::Fine;
    let mut fail = |status, message: String| {
        worst = worst.max(status);
        // If this fails too, the exit status is all that is left to say it with.
        let _ = writeln!(err, "{message}");
    };

    let (flags, files): (Vec<_>, Vec<_>) =
        arguments.into_iter().partition(|argument| argument.as_encoded_bytes().starts_with(b"-"));
    if files.is_empty() || flags.iter().any(|flag| flag != "--ast") {
        fail(Status::CannotRun, "usage: sql [--ast] FILE...".to_owned());
        return worst;
    }
    let show_tree = !flags.is_empty();

    for file in &files {
        let name = Path::new(file).display().to_string();
        let text = match fs::read_to_string(file) {
            Ok(text) => text,
            Err(error) => {
                fail(Status::CannotRun, format!("error: cannot read {name}: {error}"));
                continue;
            }
        };
        let written = match parse(&name, &text) {
            Ok(queries) if show_tree => queries.iter().try_for_each(|it| writeln!(out, "{it:?}")),
            Ok(queries) => queries.iter().try_for_each(|it| writeln!(out, "{it};")),
            Err(message) => {
                fail(Status::NotSql, message);
                continue;
            }
        };
        match written.and_then(|()| out.flush()) {
            // A closed pipe only means that the reader, such as `head`, has seen enough.
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                fail(Status::CannotRun, format!("error: cannot write: {error}"));
                break;
            }
            _ => {}
        }
    }
    worst
}

/// The queries of a file's text, or an error that is ready to show.
pub fn parse<'text>(name: &str, text: &'text str) -> Result<Vec<Query<'text>>, String> {
    let parser = Sql::script().max_depth(MAX_DEPTH);
    parser.parse(text).map_err(|error| error.render(name, text).to_string())
}
