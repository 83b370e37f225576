//! The command line: reads each file, parses it, and says what became of it.

use std::ffi::OsString;
use std::io::Write;

use super::ast::Query;
use super::grammar::Sql;
use crate::files::{Command, Status};
use crate::text::utf8;

/// Little enough that a recursive walk of the tree fits on any thread's stack.
const MAX_DEPTH: usize = 200;

pub fn run(
    arguments: impl IntoIterator<Item = OsString>,
    out: impl Write,
    err: impl Write,
) -> Status {
    Command { name: "sql", flag: "--ast" }.run(arguments, out, err, |file, out| {
        for query in parse(file.name, utf8(file.name, file.bytes)?)? {
            if file.has_flag { writeln!(out, "{query:?}") } else { writeln!(out, "{query};") }?;
        }
        Ok(())
    })
}

/// The queries of a file's text, or an error that is ready to show.
pub fn parse<'text>(name: &str, text: &'text str) -> Result<Vec<Query<'text>>, String> {
    let parser = Sql::script().max_depth(MAX_DEPTH);
    parser.parse(text).map_err(|error| error.render(name, text).to_string())
}
