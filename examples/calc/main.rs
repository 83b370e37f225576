//! A calculator.
//!
//! ```text
//! cargo run --example calc -- '2 * (3 + 4)'    evaluates its arguments
//! cargo run --example calc                     evaluates what you type
//! ```

mod grammar;
mod session;

use std::env;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;

use session::Session;

fn main() -> ExitCode {
    let words: Vec<_> = env::args_os().skip(1).map(|word| word.display().to_string()).collect();
    let mut session = Session::new(io::stdout(), io::stderr());
    let outcome = if words.is_empty() {
        session.repl(io::stdin().lock(), io::stdin().is_terminal())
    } else {
        session.evaluate(&words.join(" "))
    };
    match outcome {
        // A closed pipe only means that the reader, such as `head`, has seen enough.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            let _ = writeln!(io::stderr(), "error: {error}");
            ExitCode::from(2)
        }
        _ if session.saw_error => ExitCode::FAILURE,
        _ => ExitCode::SUCCESS,
    }
}
