//! Breaks real Lua files, and measures how `recover` and grmtools' CPCT+ deal with them.
//! `docs/recovery.md` has the method and the figures.

mod cases;
mod corpus;
mod files;
mod grmtools;
mod tally;
mod tokens;

#[path = "../../src/random.rs"]
#[allow(dead_code, reason = "shared with the other benchmarks")]
mod random;

#[path = "../../../examples/lua"]
#[allow(dead_code, reason = "the tree is built but not read")]
mod lua {
    pub mod ast;
    pub mod grammar;
    pub mod literal;
    #[path = "../shared/long_brackets.rs"]
    pub mod long_brackets;
}

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use cases::Breaker;
use grmtools::Grmtools;
use lr_runtime::Edit;
use lua::grammar::Lua;
use lua::literal::Encoding;
use tally::{Outcome, Tally};

const USAGE: &str = "usage: lr-recovery-bench [--cases N] [--edits N] [--seed N] [--alone] \
                     [--show-misses] FOLDER...";

struct Options {
    cases: usize,
    /// In each case.
    edits: usize,
    seed: u64,
    is_alone: bool,
    shows_misses: bool,
    folders: Vec<PathBuf>,
}

fn main() -> ExitCode {
    match options().ok_or(USAGE.into()).and_then(|options| run(&options)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn options() -> Option<Options> {
    let mut options = Options {
        cases: 3_000,
        edits: 1,
        seed: 1,
        is_alone: false,
        shows_misses: false,
        folders: Vec::new(),
    };
    let mut arguments = std::env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        let mut number = || arguments.next()?.to_str()?.parse::<usize>().ok().filter(|&it| it > 0);
        match argument.to_str() {
            Some("--cases") => options.cases = number()?,
            Some("--edits") => options.edits = number()?,
            Some("--seed") => options.seed = number()? as u64,
            Some("--alone") => options.is_alone = true,
            Some("--show-misses") => options.shows_misses = true,
            Some(flag) if flag.starts_with('-') => return None,
            _ => options.folders.push(argument.into()),
        }
    }
    (!options.folders.is_empty()).then_some(options)
}

fn run(options: &Options) -> Result<(), Box<dyn Error>> {
    let peer = Grmtools::new()?;
    let sources = corpus::read(&options.folders)?;
    let cases = Breaker::new(&peer, options.seed).cases(&sources, options.cases, options.edits)?;
    let bytes: usize = cases.iter().map(|case| case.text.len()).sum();
    println!("{} cases, {:.1} MB, from {} files\n", cases.len(), bytes as f64 / 1e6, sources.len());

    let (mut ours, mut theirs) = (Tally::default(), Tally::default());
    for case in &cases {
        let start = Instant::now();
        let result = Lua::chunk(Encoding::Utf8).recover(&case.text);
        let time = start.elapsed();
        let (has_tree, errors) = (result.value.is_some(), result.errors.len());
        let changed_tokens = result.errors.iter().map(|it| size(it.repair(), &case.text)).sum();
        ours.add(Outcome { has_tree, errors, changed_tokens, time });
        if options.shows_misses && (!has_tree || errors != options.edits) {
            println!("== {}; tree: {has_tree}", case.description);
            for error in &result.errors {
                println!("{}", error.render(case.path.display(), &case.text));
            }
        }
        if !options.is_alone {
            theirs.add(peer.recover(&case.text));
        }
    }
    Tally::print_header(options.edits);
    ours.print_row("`lr_grammar!`", options.edits);
    if !options.is_alone {
        theirs.print_row("grmtools", options.edits);
    }
    Ok(())
}

/// The tokens that a repair inserts and deletes, if there is a repair.
fn size(repair: &[Edit], text: &str) -> Option<usize> {
    let sizes = repair.iter().map(|edit| edit.tokens.len() + tokens::split(&text[edit.span]).len());
    sizes.reduce(|a, b| a + b)
}
