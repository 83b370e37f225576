//! LL(1): predicting a production from one token.

mod descent;
mod draft;
mod factor;
mod losses;
mod obstacles;
mod parser;
mod predict;
mod print;
mod recursion;
mod rewrite;
mod wording;

pub use descent::descent;
pub use draft::TooLarge;
pub use obstacles::{Obstacle, obstacles};
pub use parser::{Predictive, PredictiveMove};
pub use predict::Predictions;
pub use print::{Printed, print};
pub use rewrite::rewrite;
pub use wording::errors;

use lr_core::grammar::{Grammar, ProductionId};

/// `t → '(' e ')'`: the symbols that the parser sees, with options and groups expanded.
pub fn spell(grammar: &Grammar, production: ProductionId) -> String {
    let production = &grammar.productions[production];
    let names: Vec<&str> = production.symbols.iter().map(|&symbol| grammar.name(symbol)).collect();
    let body = if names.is_empty() { "ε".to_owned() } else { names.join(" ") };
    format!("{} → {body}", grammar.rules[production.rule].name)
}
