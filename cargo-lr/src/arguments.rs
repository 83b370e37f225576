//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, ValueEnum};
use lr_core::syntax::Algorithm;

/// Check, convert and study the grammars of `lr_grammar!` and yacc.
///
/// FILE is a Rust file with `lr_grammar!` in it, or a yacc or Bison file. The exit status is 0 if
/// all is fine, 1 if the grammar or the input is at fault, and 2 for bad usage or an unreadable file.
#[derive(Parser)]
#[command(name = "cargo-lr", bin_name = "cargo lr", version)]
pub enum Command {
    /// Show the compiler's diagnostics for grammars, without compiling
    Check(Check),
    /// Run a grammar on a text or on token names, and print the tree
    Parse(crate::parse::Parse),
    /// Print random sentences of a grammar
    Generate(crate::generate::Generate),
    /// Print a grammar's sets, classes, states, tables and pictures
    Report(crate::report::Arguments),
    /// Print a yacc grammar as a Rust file with `lr_grammar!`
    Import(Import),
    /// Print a grammar in another form
    Export(Export),
}

/// Which grammar is meant, and what to change about it.
#[derive(Args)]
pub struct Selection {
    /// The grammar to use, where a file has several
    #[arg(long, value_name = "NAME")]
    pub grammar: Option<String>,
    /// Use this rule as the only entry point
    #[arg(long, value_name = "RULE")]
    pub start: Option<String>,
    /// Use this construction in place of the grammar's own
    #[arg(long, value_parser = PossibleValuesParser::new(Algorithm::ALL.map(Algorithm::name)).try_map(algorithm))]
    pub algorithm: Option<Algorithm>,
}

fn algorithm(name: String) -> Result<Algorithm, &'static str> {
    Algorithm::from_name(&name).ok_or("unknown algorithm")
}

#[derive(Args)]
pub struct Check {
    /// With none, every grammar in the package
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[arg(long, value_enum, default_value_t = CheckFormat::Text)]
    pub format: CheckFormat,
    /// List conflicts without looking for examples and fixes
    #[arg(long)]
    pub no_explain: bool,
    #[command(flatten)]
    pub selection: Selection,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum CheckFormat {
    /// Diagnostics with source lines, and a line of figures for each grammar
    Text,
    /// One object a line for each grammar
    Json,
}

#[derive(Args)]
pub struct Import {
    #[arg(value_name = "FILE.y")]
    pub file: PathBuf,
    #[command(flatten)]
    pub selection: Selection,
}

#[derive(Args)]
pub struct Export {
    pub file: PathBuf,
    #[arg(long, value_enum)]
    pub format: ExportFormat,
    #[command(flatten)]
    pub selection: Selection,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ExportFormat {
    /// A yacc file with no actions
    Yacc,
    /// The grammar without left recursion and common prefixes, in its own dialect
    Ll1,
    /// A recursive-descent parser in Rust, for an LL(1) grammar
    Descent,
}

/// Cargo runs `cargo lr …` as `cargo-lr lr …`.
pub fn parse() -> Command {
    let arguments =
        std::env::args_os().enumerate().filter(|(index, argument)| *index != 1 || argument != "lr");
    Command::parse_from(arguments.map(|(_, argument)| argument))
}
