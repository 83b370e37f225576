//! Reports every syntax error in Lua 5.4 files, and with `--ast` prints their trees.
//!
//! ```text
//! cargo run --example lua -- [--ast] FILE...
//! ```
//!
//! The exit status is 0 if all files parse, 1 if one does not, and 2 if one cannot be read.
//!
//! `luac -p` also makes checks beyond syntax, which this program leaves out:
//!
//! - `break` is inside a loop, and `...` inside a function that takes `...`.
//! - A `goto` has a visible label, and does not jump into the scope of a local.
//! - No label repeats one that is visible.
//! - Nothing assigns to a `<const>` or `<close>` variable, and a `local` has at most one `<close>`.
//! - The compiler's limits hold: 200 locals, 255 upvalues, 255 registers, 200 levels of nesting.

mod ast;
mod command;
#[path = "../shared/files.rs"]
mod files;
mod grammar;
mod literal;
#[path = "../shared/long_brackets.rs"]
mod long_brackets;
mod print;

use std::env;
use std::io::{self, BufWriter};
use std::process::ExitCode;

fn main() -> ExitCode {
    let out = BufWriter::new(io::stdout().lock());
    ExitCode::from(command::run(env::args_os().skip(1), out, io::stderr()) as u8)
}
