//! The command line: reads each file, parses it, and says what became of it.

use std::ffi::OsString;
use std::fs;
use std::io::{ErrorKind, Write};
use std::path::Path;

use lr_runtime::Recovered;

use super::ast::Block;
use super::grammar::Lua;
use super::literal::Encoding;

/// Room for all the nesting that Lua itself allows, and little enough that dropping the tree fits
/// on any thread's stack.
const MAX_DEPTH: usize = 2_500;

/// The exit status. Of several files, the worst counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Fine = 0,
    NotLua = 1,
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
        fail(Status::CannotRun, "usage: lua [--ast] FILE...".to_owned());
        return worst;
    }
    let print = !flags.is_empty();

    for file in &files {
        let name = Path::new(file).display().to_string();
        let bytes = match fs::read(file) {
            Ok(bytes) => bytes,
            Err(error) => {
                fail(Status::CannotRun, format!("error: cannot read {name}: {error}"));
                continue;
            }
        };
        let (text, encoding) = Encoding::decode(&bytes);
        let written = match parse(&name, &text, encoding) {
            Ok(tree) if print => writeln!(out, "{tree}"),
            Ok(_) => Ok(()),
            Err(message) => {
                fail(Status::NotLua, message);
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

/// The tree of a file's text, or all its errors, ready to show.
pub fn parse<'text>(
    name: &str,
    text: &'text str,
    encoding: Encoding,
) -> Result<Block<'text>, String> {
    let parser = Lua::chunk(encoding).max_depth(MAX_DEPTH);
    let Recovered { value, errors, .. } = parser.recover(text);
    value.filter(|_| errors.is_empty()).ok_or_else(|| {
        let shown = errors.iter().map(|error| error.render(name, text).to_string());
        shown.collect::<Vec<_>>().join("\n\n")
    })
}
