//! Prints the `NEWLINE`, `INDENT` and `DEDENT` tokens of Python files, as `tokenize` finds them.
//!
//! ```text
//! cargo run --example python -- FILE...
//! ```

mod grammar;

use std::io::{self, Write};
use std::process::ExitCode;
use std::{env, fs};

fn main() -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    for path in env::args_os().skip(1) {
        let listing = fs::read(&path)
            .map_err(|error| format!("error: {}: {error}", path.display()))
            .and_then(|bytes| {
                // Other encodings that Python reads agree with UTF-8 on all that layout depends on.
                let text = String::from_utf8_lossy(&bytes);
                grammar::listing(&text)
                    .map_err(|error| error.render(path.display(), &text).to_string())
            });
        match listing {
            Ok(listing) if io::stdout().write_all(listing.as_bytes()).is_err() => break,
            Ok(_) => {}
            Err(message) => {
                eprintln!("{message}");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
