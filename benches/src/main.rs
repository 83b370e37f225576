//! Checks that all parsers give equal results, then times them. `docs/speed.md` has the method.

mod calc;
mod json;
mod random;
mod report;
mod workload;

use std::error::Error;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;
use std::{env, fs};

use workload::Suite;

const USAGE: &str = "usage: lr-benches [FILTER]... [--json FILE]...
  FILTER       run only the workloads whose name contains it
  --json FILE  add FILE as a workload, whose name starts with json/file";

const TIME_PER_WORKLOAD: Duration = Duration::from_millis(4500);
const GENERATED_BYTES: usize = 4_000_000;

type Fallible<T> = Result<T, Box<dyn Error>>;

fn add_workloads(suite: &mut Suite, json_files: &[PathBuf]) -> Fallible<()> {
    suite.add("calc/generated", calc::PARSERS, || Ok(calc::generate(GENERATED_BYTES)))?;
    suite.add("json/generated", json::PARSERS, || Ok(json::generate(GENERATED_BYTES)))?;
    suite.add("json/metadata", json::PARSERS, json::cargo_metadata)?;
    suite.add("json/indented", json::PARSERS, || Ok(json::indent(&json::cargo_metadata()?)))?;
    for path in json_files {
        let name = format!("json/file {}", path.display());
        suite.add(&name, json::PARSERS, || Ok(fs::read_to_string(path)?))?;
    }
    Ok(())
}

#[derive(Default)]
struct Options {
    filters: Vec<String>,
    json_files: Vec<PathBuf>,
}

fn read_options() -> Option<Options> {
    let mut options = Options::default();
    let mut arguments = env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.to_str()? {
            "--json" => options.json_files.push(arguments.next()?.into()),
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
    let mut suite = Suite::new(options.filters);
    add_workloads(&mut suite, &options.json_files)?;
    let workloads = suite.into_workloads()?;

    let mut out = io::stdout().lock();
    writeln!(out, "All parsers give equal results.")?;
    for workload in &workloads {
        report::write(&mut out, workload, &workload.measure(TIME_PER_WORKLOAD))?;
    }
    Ok(())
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
