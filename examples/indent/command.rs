//! The command line: reads each file, parses it, and runs it.

use std::ffi::OsString;
use std::io::Write;

use bumpalo::Bump;

use super::ast::Block;
use super::grammar::Indented;
use super::interpreter::{self, Failure};
use crate::files::{Command, Status};
use crate::text::utf8;

/// Little enough that a recursive walk of the tree fits on any thread's stack.
const MAX_DEPTH: usize = 400;

pub fn run(
    arguments: impl IntoIterator<Item = OsString>,
    out: impl Write,
    err: impl Write,
) -> Status {
    Command { name: "indent", flag: "--ast" }.run(arguments, out, err, |file, out| {
        let (text, arena) = (utf8(file.name, file.bytes)?, Bump::new());
        let program = parse(file.name, text, &arena)?;
        if file.has_flag {
            return Ok(program.iter().try_for_each(|it| writeln!(out, "{:?}", it.value))?);
        }
        interpreter::run(program, out).map_err(|failure| match failure {
            Failure::Output(error) => error.into(),
            Failure::Program(message, statement) => {
                let line = text[..statement.start].matches('\n').count() + 1;
                format!("error: {message}\n --> {}:{line}", file.name).into()
            }
        })
    })
}

/// The tree of a file's text, or an error that is ready to show.
pub fn parse<'a>(name: &str, text: &'a str, arena: &'a Bump) -> Result<Block<'a>, String> {
    let parser = Indented::program(arena).max_depth(MAX_DEPTH);
    parser.parse(text).map_err(|error| error.render(name, text).to_string())
}
