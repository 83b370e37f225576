//! Formats files of SQL queries, and with `--ast` prints their trees instead.
//!
//! ```text
//! cargo run --example sql -- [--ast] FILE...
//! ```
//!
//! The exit status is 0 if all files parse, 1 if one does not, and 2 if one cannot be read.

mod ast;
mod command;
#[path = "../shared/files.rs"]
mod files;
mod format;
mod grammar;
#[path = "../shared/text.rs"]
mod text;

use std::env;
use std::io::{self, BufWriter};
use std::process::ExitCode;

fn main() -> ExitCode {
    let out = BufWriter::new(io::stdout().lock());
    ExitCode::from(command::run(env::args_os().skip(1), out, io::stderr()) as u8)
}
