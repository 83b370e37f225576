//! The command line: reads each file, parses it, and runs it.

use std::ffi::OsString;
use std::fs;
use std::io::{ErrorKind, Write};
use std::path::Path;

use bumpalo::Bump;

use super::ast::Block;
use super::grammar::Indented;
use super::interpreter::{self, Failure};
use super::layout::Layout;

/// Little enough that a recursive walk of the tree fits on any thread's stack.
const MAX_DEPTH: usize = 400;

/// The exit status. Of several files, the worst counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Fine = 0,
    Faulty = 1,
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
        fail(Status::CannotRun, "usage: indent [--ast] FILE...".to_owned());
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
        let arena = Bump::new();
        let written = match parse(&name, &text, &arena) {
            Ok(program) if show_tree => {
                program.iter().try_for_each(|it| writeln!(out, "{:?}", it.value))
            }
            Ok(program) => match interpreter::run(program, &mut out) {
                Ok(()) => Ok(()),
                Err(Failure::Output(error)) => Err(error),
                Err(Failure::Program(message, statement)) => {
                    let line = text[..statement.start].matches('\n').count() + 1;
                    fail(Status::Faulty, format!("error: {message}\n --> {name}:{line}"));
                    Ok(())
                }
            },
            Err(message) => {
                fail(Status::Faulty, message);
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

/// The tree of a file's text, or an error that is ready to show.
pub fn parse<'a>(name: &str, text: &'a str, arena: &'a Bump) -> Result<Block<'a>, String> {
    let parser = Indented::program(arena).max_depth(MAX_DEPTH);
    parser.parse_tokens(Layout::new(text)).map_err(|error| error.render(name, text).to_string())
}
