//! Reports every error in JSON files, and with `--print` writes them back without white space.
//!
//! ```text
//! cargo run --example json -- [--print] FILE...
//! ```
//!
//! The exit status is 0 if all files are JSON, 1 if one is not, and 2 if one cannot be read.

mod command;
#[path = "../shared/files.rs"]
mod files;
mod grammar;
mod literal;
mod print;
#[path = "../shared/text.rs"]
mod text;
mod value;

use std::env;
use std::io::{self, BufWriter};
use std::process::ExitCode;

fn main() -> ExitCode {
    let out = BufWriter::new(io::stdout().lock());
    ExitCode::from(command::run(env::args_os().skip(1), out, io::stderr()) as u8)
}
