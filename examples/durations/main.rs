//! Adds up durations, with a lexer from outside the grammar.
//!
//! ```text
//! cargo run --example durations -- "1h 30min - (5min + 10s)"
//! ```

mod grammar;

use std::env;
use std::process::ExitCode;

fn main() -> ExitCode {
    let words = Vec::from_iter(env::args_os().skip(1).map(|it| it.to_string_lossy().into_owned()));
    match grammar::seconds(&words.join(" ")) {
        Ok(seconds) => {
            println!("{seconds}s");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}
