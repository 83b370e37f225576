//! Why a grammar is not LL(1), as errors.

use super::obstacles::{Obstacle, obstacles};
use super::{Predictions, spell};
use lr_core::diagnostic::Diagnostic;
use lr_core::grammar::{Grammar, ProductionId, TokenSet};
use lr_core::util::listed;

/// One for each rule that one token cannot decide. An LL(1) grammar has none.
pub fn errors(grammar: &Grammar, predictions: &Predictions) -> Vec<Diagnostic> {
    let blamed = |obstacle: &Obstacle| &grammar.productions[obstacle.production()];
    let mut found = obstacles(grammar, predictions);
    found.sort_by_key(|it| blamed(it).rule);
    found.dedup_by_key(|it| blamed(it).rule);
    found
        .iter()
        .map(|it| Diagnostic::error(blamed(it).origin.place, message(grammar, it)))
        .collect()
}

fn message(grammar: &Grammar, obstacle: &Obstacle) -> String {
    let quote = |id: ProductionId| format!("`{}`", spell(grammar, id));
    let both = |productions: [ProductionId; 2]| productions.map(quote).join(" and ");
    let any_of = |tokens: &TokenSet| {
        let names = tokens.iter().map(|token| format!("`{}`", grammar.tokens[token].name));
        listed(&Vec::from_iter(names), "or", 5)
    };
    match *obstacle {
        Obstacle::LeftRecursion { production, .. } => {
            format!("left recursion in {}", quote(production))
        }
        Obstacle::CommonPrefix { productions, length } => {
            let shared = &grammar.productions[productions[0]].symbols[..length];
            let prefix = Vec::from_iter(shared.iter().map(|&symbol| grammar.name(symbol)));
            format!("{} have the common prefix `{}`", both(productions), prefix.join(" "))
        }
        Obstacle::SameStart { productions, ref tokens } => {
            format!("{} can both start with {}", both(productions), any_of(tokens))
        }
        Obstacle::BothEmpty { productions } => format!("{} can both be empty", both(productions)),
        Obstacle::StartOrFollow { empty, other, ref tokens } => format!(
            "{} can start with {}, which can also follow {} where that is empty",
            quote(other),
            any_of(tokens),
            quote(empty)
        ),
    }
}
