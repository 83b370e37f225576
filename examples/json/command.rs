//! The command line: reads each file, parses it, and says what became of it.

use std::ffi::OsString;
use std::fs;
use std::io::{ErrorKind, Write};
use std::path::Path;

use lr_runtime::Recovered;

use super::grammar::JsonGrammar;
use super::value::Json;

/// The exit status. Of several files, the worst counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Fine = 0,
    NotJson = 1,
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
    if files.is_empty() || flags.iter().any(|flag| flag != "--print") {
        fail(Status::CannotRun, "usage: json [--print] FILE...".to_owned());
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
        let written = match parse(&name, &bytes) {
            Ok(tree) if print => writeln!(out, "{tree}"),
            Ok(_) => writeln!(out, "{name}: ok"),
            Err(message) => {
                fail(Status::NotJson, message);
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

/// The tree of a file's bytes, or all its errors, ready to show.
pub fn parse<'text>(name: &str, bytes: &'text [u8]) -> Result<Json<'text>, String> {
    let text = str::from_utf8(bytes).map_err(|error| not_utf8(name, bytes, error.valid_up_to()))?;
    let Recovered { value, errors, .. } = JsonGrammar::value().recover(text);
    value.filter(|_| errors.is_empty()).ok_or_else(|| {
        let shown = errors.iter().map(|error| error.render(name, text).to_string());
        shown.collect::<Vec<_>>().join("\n\n")
    })
}

fn not_utf8(name: &str, bytes: &[u8], at: usize) -> String {
    let before = String::from_utf8_lossy(&bytes[..at]);
    let line = before.matches('\n').count() + 1;
    let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
    format!("error: byte {:#04x} is not UTF-8\n --> {name}:{line}:{column}", bytes[at])
}
