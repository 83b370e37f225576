//! Runs programs in a small language like Python, and with `--ast` prints their trees instead.
//!
//! ```text
//! cargo run --example indent -- [--ast] FILE...
//! ```
//!
//! ```text
//! def factorial(n):
//!     if n < 2: return 1
//!     return n * factorial(n - 1)
//!
//! for n in 1 to 5:
//!     print(n, "gives", factorial(n))
//! ```
//!
//! A `layout` line turns indentation into tokens, and the parser puts its nodes in an arena.
//!
//! The exit status is 0 if all programs run, 1 if one has an error, and 2 if one cannot be read.

mod ast;
mod command;
#[path = "../shared/files.rs"]
mod files;
mod grammar;
mod interpreter;
#[path = "../shared/text.rs"]
mod text;

use std::env;
use std::io;
use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(command::run(env::args_os().skip(1), io::stdout().lock(), io::stderr()) as u8)
}
