//! Tells JavaScript's arrow functions from expressions in brackets, with `#[fork]`.
//!
//! ```text
//! cargo run --example arrows -- "map((a, [b, c]) => (a, [b, c]))"
//! ```

mod grammar;

use std::env;
use std::process::ExitCode;

fn main() -> ExitCode {
    let words = Vec::from_iter(env::args_os().skip(1).map(|it| it.to_string_lossy().into_owned()));
    let text = words.join(" ");
    match grammar::Script::expression().parse(&text) {
        Ok(prefix_form) => {
            println!("{prefix_form}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("arguments", &text));
            ExitCode::FAILURE
        }
    }
}
