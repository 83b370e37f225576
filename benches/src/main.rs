//! Checks that all parsers give equal results, then times them. `docs/speed.md` has the method.

/// A module with a variant of a grammar that `build.rs` made.
macro_rules! generated {
    ($module:ident, $name:literal) => {
        mod $module {
            include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"));
        }
    };
}

mod calc;
mod forks;
mod heap;
mod json;
mod json_count;
mod lang;
mod lua;
mod random;
mod report;
mod scaling;
mod workload;

use std::error::Error;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;
use std::{env, fs};

use workload::Suite;

const USAGE: &str = "usage: lr-benches [FILTER]... [--seconds N] [--json FILE]... [--lua DIR]...
  FILTER       run only the workloads whose name contains it
  --seconds N  time each workload for N seconds, not 1.5
  --json FILE  add FILE as a text for the JSON workloads, named `file`
  --lua DIR    parse the .lua and .nse files under DIR, in place of Debian's";

const TIME_PER_WORKLOAD: Duration = Duration::from_millis(1500);
const TEXT_BYTES: usize = 1_000_000;

type Fallible<T> = Result<T, Box<dyn Error>>;

fn add_json(suite: &mut Suite, name: &str, text: impl Fn() -> Fallible<String>) -> Fallible<()> {
    suite.add(&format!("json-tree/{name}"), json::PARSERS, &text)?;
    suite.add(&format!("json-count/{name}"), json_count::PARSERS, &text)?;
    suite.add(&format!("lexer/json-{name}"), json::LEXERS, &text)
}

fn add_lang(suite: &mut Suite, name: &str, make: fn(usize) -> String) -> Fallible<()> {
    let text = || Ok(make(TEXT_BYTES));
    suite.add(&format!("lang/{name}"), lang::PARSERS, text)?;
    suite.add(&format!("ladder/{name}"), &lang::ladder_parsers(), text)?;
    suite.add(&format!("lexer/lang-{name}"), lang::LEXERS, text)
}

fn add_workloads(suite: &mut Suite, options: &Options) -> Fallible<()> {
    suite.add("calc/generated", calc::PARSERS, || Ok(calc::generate(TEXT_BYTES)))?;
    add_json(suite, "generated", || Ok(json::generate(TEXT_BYTES)))?;
    add_json(suite, "metadata", json::cargo_metadata)?;
    add_json(suite, "indented", || Ok(json::indent(&json::cargo_metadata()?)))?;
    for path in &options.json_files {
        add_json(suite, &format!("file {}", path.display()), || Ok(fs::read_to_string(path)?))?;
    }
    add_lang(suite, "generated", lang::generate)?;
    add_lang(suite, "program", lang::program)?;
    forks::add_workloads(suite, TEXT_BYTES)?;
    lua::add_workloads(suite, &options.lua_folders)?;
    suite.add_short("short/calc", calc::PARSERS, calc::SHORT)?;
    suite.add_short("short/json", json::PARSERS, json::SHORT)?;
    suite.add_short("short/lang", lang::PARSERS, lang::SHORT)
}

#[derive(Default)]
struct Options {
    filters: Vec<String>,
    time: Option<Duration>,
    json_files: Vec<PathBuf>,
    lua_folders: Vec<PathBuf>,
}

fn read_options() -> Option<Options> {
    let mut options = Options::default();
    let mut arguments = env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.to_str()? {
            "--seconds" => {
                let seconds = arguments.next()?.to_str()?.parse().ok()?;
                options.time = Some(Duration::try_from_secs_f64(seconds).ok()?);
            }
            "--json" => options.json_files.push(arguments.next()?.into()),
            "--lua" => options.lua_folders.push(arguments.next()?.into()),
            flag if flag.starts_with('-') => return None,
            filter => options.filters.push(filter.to_owned()),
        }
    }
    Some(options)
}

fn run(options: Options) -> Fallible<()> {
    if cfg!(debug_assertions) {
        return Err("a debug build's times mean nothing: add --release".into());
    }
    let mut suite = Suite::new(options.filters.clone());
    add_workloads(&mut suite, &options)?;
    let cases = scaling::cases(&mut suite);
    let workloads = suite.into_workloads()?;

    let mut out = io::stdout().lock();
    if !workloads.is_empty() {
        writeln!(out, "All parsers give equal results.")?;
    }
    let time = options.time.unwrap_or(TIME_PER_WORKLOAD);
    for workload in &workloads {
        report::write(&mut out, workload, &workload.measure(time))?;
    }
    cases.iter().try_for_each(|case| case.report(&mut out, time))
}

fn main() -> ExitCode {
    let Some(options) = read_options() else {
        eprintln!("{USAGE}");
        return ExitCode::from(2);
    };
    if let Err(error) = run(options) {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
