//! Lists the functions of Lua files, broken ones too, and with `--tree` prints their lossless trees.
//!
//! ```text
//! cargo run --example outline -- [--tree] FILE...
//! ```
//!
//! The exit status is 0 if all files parse, 1 if one does not, and 2 if one cannot be read.

#[path = "../shared/files.rs"]
mod files;
mod functions;
mod grammar;
#[path = "../shared/long_brackets.rs"]
mod long_brackets;

use std::env;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let (command, out) =
        (files::Command { name: "outline", flag: "--tree" }, BufWriter::new(io::stdout().lock()));
    let status = command.run(env::args_os().skip(1), out, io::stderr(), |file, out| {
        // Only strings and comments can hold other bytes.
        let text = String::from_utf8_lossy(file.bytes);
        let tree = grammar::Lua::chunk().tree(&text);
        match file.has_flag {
            true => writeln!(out, "{:#?}", tree.root())?,
            false => write!(out, "{}", functions::outline(tree.root(), &text))?,
        }
        let errors =
            Vec::from_iter(tree.errors().iter().map(|it| it.render(file.name, &text).to_string()));
        if errors.is_empty() { Ok(()) } else { Err(errors.join("\n\n").into()) }
    });
    ExitCode::from(status as u8)
}
