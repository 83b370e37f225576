//! The command line: reads each file, parses it, and says what became of it.

use std::ffi::OsString;
use std::io::Write;

use lr_runtime::Recovered;

use super::grammar::JsonGrammar;
use super::value::Json;
use crate::files::{Command, Status};
use crate::text::utf8;

pub fn run(
    arguments: impl IntoIterator<Item = OsString>,
    out: impl Write,
    err: impl Write,
) -> Status {
    Command { name: "json", flag: "--print" }.run(arguments, out, err, |file, out| {
        let tree = parse(file.name, file.bytes)?;
        Ok(if file.has_flag {
            writeln!(out, "{tree}")
        } else {
            writeln!(out, "{}: ok", file.name)
        }?)
    })
}

/// The tree of a file's bytes, or all its errors, ready to show.
pub fn parse<'text>(name: &str, bytes: &'text [u8]) -> Result<Json<'text>, String> {
    let text = utf8(name, bytes)?;
    let Recovered { value, errors, .. } = JsonGrammar::value().recover(text);
    value.filter(|_| errors.is_empty()).ok_or_else(|| {
        let shown = errors.iter().map(|error| error.render(name, text).to_string());
        shown.collect::<Vec<_>>().join("\n\n")
    })
}
