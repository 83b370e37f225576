//! The flags that all commands share.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use lr_core::syntax::Algorithm;
use lr_workbench::cfg::{Configuration, Setting};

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
    #[command(flatten)]
    pub cfg: Cfg,
}

/// What `#[cfg]` finds to be set. Nothing else is.
#[derive(Args, Clone)]
pub struct Cfg {
    /// Set this for `#[cfg]`; may be repeated
    #[arg(long = "cfg", value_name = "NAME[=\"VALUE\"]", value_parser = Setting::parse)]
    settings: Vec<Setting>,
    /// Switch on these features for `#[cfg]`; may be repeated
    #[arg(long, value_name = "A,B")]
    features: Vec<String>,
}

impl Cfg {
    pub fn configuration(&self) -> Configuration {
        let features = self.features.iter().flat_map(|list| list.split([',', ' ']));
        let features = features.filter(|name| !name.is_empty()).map(Setting::feature);
        Configuration(features.chain(self.settings.iter().cloned()).collect())
    }
}

fn algorithm(name: String) -> Result<Algorithm, &'static str> {
    Algorithm::from_name(&name).ok_or("unknown algorithm")
}
