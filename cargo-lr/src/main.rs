//! `cargo lr`: the workbench for the grammars of `lr_grammar!` and yacc.

mod check;
mod convert;
mod decode;
mod failure;
mod find;
mod generate;
mod interpreter;
mod load;
mod package;
mod parse;
mod report;
mod selection;
mod show;
mod source;
mod top_down;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use failure::{Failure, Status};

/// Check, convert and study the grammars of `lr_grammar!` and yacc.
///
/// FILE is a Rust file with `lr_grammar!` in it, or a yacc or Bison file. The exit status is 0 if
/// all is fine, 1 if the grammar or the input is at fault, and 2 for bad usage or an unreadable file.
#[derive(Parser)]
#[command(name = "cargo-lr", bin_name = "cargo lr", version)]
enum Command {
    /// Show the compiler's diagnostics for grammars, without compiling
    Check(check::Check),
    /// Run a grammar on a text or on token names, and print the tree
    Parse(parse::Parse),
    /// Print random sentences of a grammar
    Generate(generate::Generate),
    /// Print a grammar's sets, classes, states, tables and pictures
    Report(report::Report),
    /// Print a yacc grammar as a Rust file with `lr_grammar!`
    Import(convert::Import),
    /// Print a grammar in another form
    Export(convert::Export),
}

/// Cargo runs `cargo lr …` as `cargo-lr lr …`.
fn read_command() -> Command {
    let arguments =
        std::env::args_os().enumerate().filter(|(index, argument)| *index != 1 || argument != "lr");
    Command::parse_from(arguments.map(|(_, argument)| argument))
}

fn main() -> ExitCode {
    let command = read_command();
    let out = &mut io::BufWriter::new(io::stdout().lock());
    let result = match &command {
        Command::Check(arguments) => check::run(arguments, out),
        Command::Parse(arguments) => parse::run(arguments, out),
        Command::Generate(arguments) => generate::run(arguments, out),
        Command::Report(arguments) => report::run(arguments, out),
        Command::Import(arguments) => convert::import(arguments, out),
        Command::Export(arguments) => convert::export(arguments, out),
    };
    let flushed =
        out.flush().map_or_else(|error| Failure::Output(error).report(), |()| Status::Fine);
    let status = result.unwrap_or_else(Failure::report).max(flushed);
    ExitCode::from(match status {
        Status::Fine => 0,
        Status::AtFault => 1,
        Status::Unusable => 2,
    })
}
