//! `cargo lr`: the workbench for the grammars of `lr_grammar!`, yacc and LALRPOP.

mod check;
mod color;
mod convert;
mod decode;
mod edit;
mod failure;
mod figures;
mod find;
mod fix;
mod generate;
mod interpreter;
mod json_line;
mod load;
mod package;
mod parse;
mod report;
mod selection;
mod show;
mod source;
mod top_down;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::error::{ContextKind, ContextValue};
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use lr_workbench::printable::printable;

use color::Color;
use failure::{Failure, Status};

/// Check, convert and study the grammars of `lr_grammar!`, yacc and LALRPOP.
///
/// FILE is a Rust file with `lr_grammar!` in it, or a yacc or LALRPOP file. The exit status is 0 if
/// all is fine, 1 if the grammar or the input is at fault, and 2 for bad usage or an unreadable file.
#[derive(Parser)]
#[command(name = "cargo-lr", bin_name = "cargo lr", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// When to colour diagnostics; with none, as CARGO_TERM_COLOR says, or else `auto`
    #[arg(long, global = true, value_enum, value_name = "WHEN")]
    color: Option<Color>,
}

#[derive(Subcommand)]
enum Command {
    /// Show the compiler's diagnostics for grammars, without compiling
    Check(check::Check),
    /// Edit grammars to end their conflicts, where that loses no text
    Fix(fix::Fix),
    /// Run a grammar on a text or on token names, and print the tree
    Parse(parse::Parse),
    /// Print random sentences of a grammar
    Generate(generate::Generate),
    /// Print a grammar's sets, classes, states, tables and pictures
    Report(report::Report),
    /// Print a yacc or LALRPOP grammar as a Rust file with `lr_grammar!`
    Import(convert::Import),
    /// Print a grammar in another form
    Export(convert::Export),
}

/// Cargo runs `cargo lr …` as `cargo-lr lr …`.
fn read_arguments() -> Arguments {
    let words = std::env::args_os().enumerate().filter(|(index, word)| *index != 1 || word != "lr");
    let words: Vec<OsString> = words.map(|(_, word)| word).collect();
    let matches = Arguments::command().color(color::of_usage(&words)).try_get_matches_from(words);
    let arguments = matches.and_then(|matches| Arguments::from_arg_matches(&matches));
    arguments.unwrap_or_else(|error| with_printable_words(error).exit())
}

/// A word that is refused may be a file's name, from a pattern that the shell expanded.
fn with_printable_words(mut error: clap::Error) -> clap::Error {
    for kind in [ContextKind::InvalidArg, ContextKind::InvalidValue, ContextKind::InvalidSubcommand]
    {
        if let Some(ContextValue::String(word)) = error.get(kind)
            && printable(word) != *word
        {
            error.insert(kind, ContextValue::String(printable(word)));
            error.insert(ContextKind::Suggested, ContextValue::None);
        }
    }
    error
}

fn run(arguments: &Arguments, out: &mut impl Write) -> Result<Status, Failure> {
    color::choose(arguments.color)?;
    match &arguments.command {
        Command::Check(arguments) => check::run(arguments, out),
        Command::Fix(arguments) => fix::run(arguments, out),
        Command::Parse(arguments) => parse::run(arguments, out),
        Command::Generate(arguments) => generate::run(arguments, out),
        Command::Report(arguments) => report::run(arguments, out),
        Command::Import(arguments) => convert::import(arguments, out),
        Command::Export(arguments) => convert::export(arguments, out),
    }
}

fn main() -> ExitCode {
    let arguments = read_arguments();
    let out = &mut io::BufWriter::new(io::stdout().lock());
    let result = run(&arguments, out);
    let flushed =
        out.flush().map_or_else(|error| Failure::Output(error).report(), |()| Status::Fine);
    let status = result.unwrap_or_else(Failure::report).max(flushed);
    ExitCode::from(match status {
        Status::Fine => 0,
        Status::AtFault => 1,
        Status::Unusable => 2,
    })
}
