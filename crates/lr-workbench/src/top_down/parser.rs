//! The table-driven predictive parser.

use super::Predictions;
use lr_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use lr_core::util::Map;

pub struct Predictive<'g> {
    grammar: &'g Grammar,
    table: Map<(RuleId, TokenId), ProductionId>,
    stack: Vec<(Symbol, usize)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PredictiveMove {
    Expand(ProductionId),
    /// The token was the one on top of the stack, and is used up.
    Match,
    Accept,
    Reject,
}

impl<'g> Predictive<'g> {
    /// Starts from the first entry point. `grammar` must be LL(1), or steps may never end.
    pub fn new(grammar: &'g Grammar, predictions: &Predictions) -> Self {
        let cells = grammar.productions.entries().flat_map(|(id, production)| {
            predictions.predict[id].iter().map(move |token| ((production.rule, token), id))
        });
        let start = &grammar.productions[grammar.rules[RuleId::START].productions[0]];
        let stack = start.symbols.iter().rev().map(|&symbol| (symbol, 0)).collect();
        Self { grammar, table: cells.collect(), stack }
    }

    /// What is still to be found, the next symbol last, each with its depth in the tree.
    pub fn stack(&self) -> &[(Symbol, usize)] {
        &self.stack
    }

    pub fn step(&mut self, next: TokenId) -> PredictiveMove {
        match self.stack.last() {
            Some(&(Symbol::Rule(rule), depth)) => {
                let Some(&production) = self.table.get(&(rule, next)) else {
                    return PredictiveMove::Reject;
                };
                let symbols = &self.grammar.productions[production].symbols;
                self.stack.pop();
                self.stack.extend(symbols.iter().rev().map(|&symbol| (symbol, depth + 1)));
                PredictiveMove::Expand(production)
            }
            Some((Symbol::Token(TokenId::END), _)) if next == TokenId::END => {
                PredictiveMove::Accept
            }
            Some(&(Symbol::Token(token), _)) if token == next => {
                self.stack.pop();
                PredictiveMove::Match
            }
            _ => PredictiveMove::Reject,
        }
    }
}
