//! Measures building, by making crates under `benches/target/costs` and running Cargo on them.

mod backends;
mod build;
mod package;
#[path = "../../src/random.rs"]
mod random;
mod run;
mod scale;
mod sql;
mod table_bytes;
mod typed;

use std::env;
use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

const USAGE: &str = "usage: lr-costs build [ROUNDS] | backends | scale [FILE.y] | grammar
  build    a crate with the C-like grammar, against LALRPOP and peg; 3 cold builds unless ROUNDS is given
  backends the Lua example, with tables and with code
  scale    a large yacc grammar, against Bison; the generated one unless FILE.y is given
  grammar  print the generated grammar";

type Fallible<T = ()> = Result<T, Box<dyn Error>>;

fn run(arguments: &[&str]) -> Option<Fallible> {
    Some(match arguments {
        ["build"] => build::measure(3),
        ["build", rounds] => build::measure(rounds.parse().ok().filter(|&rounds| rounds > 0)?),
        ["backends"] => backends::measure(),
        ["scale"] => scale::measure(None),
        ["scale", file] => scale::measure(Some(Path::new(file))),
        ["grammar"] => {
            print!("{}", sql::generate());
            Ok(())
        }
        _ => return None,
    })
}

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let words: Option<Vec<&str>> = arguments.iter().map(|argument| argument.to_str()).collect();
    match words.and_then(|words| run(&words)) {
        Some(Ok(())) => ExitCode::SUCCESS,
        Some(Err(error)) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        None => {
            eprintln!("{USAGE}");
            ExitCode::from(2)
        }
    }
}
