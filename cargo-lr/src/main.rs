//! `cargo lr`: the workbench for the grammars of `lr_grammar!` and yacc.

mod arguments;
mod check;
mod convert;
mod decode;
mod failure;
mod find;
mod generate;
mod load;
mod package;
mod parse;
mod report;
mod show;
mod top_down;

use std::io::{self, Write};
use std::process::ExitCode;

use arguments::Command;
use failure::{Failure, Status};

fn main() -> ExitCode {
    let command = arguments::parse();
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
