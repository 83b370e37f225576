//! The flags that all commands share.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use lr_core::syntax::Algorithm;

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
