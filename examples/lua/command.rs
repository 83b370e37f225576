//! The command line: reads each file, parses it, and says what became of it.

use std::ffi::OsString;
use std::io::Write;

use lr_runtime::Recovered;

use super::ast::Block;
use super::grammar::Lua;
use super::literal::Encoding;
use crate::files::{Command, Status};

/// Room for all the nesting that Lua itself allows, and little enough that dropping the tree fits
/// on any thread's stack.
const MAX_DEPTH: usize = 2_500;

pub fn run(
    arguments: impl IntoIterator<Item = OsString>,
    out: impl Write,
    err: impl Write,
) -> Status {
    Command { name: "lua", flag: "--ast" }.run(arguments, out, err, |file, out| {
        let (text, encoding) = Encoding::decode(file.bytes);
        let tree = parse(file.name, &text, encoding)?;
        if file.has_flag {
            writeln!(out, "{tree}")?;
        }
        Ok(())
    })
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
