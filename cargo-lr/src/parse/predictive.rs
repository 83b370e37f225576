//! `--algorithm ll1`: the top-down parser's tree and trace.
//!
//! Its tokens and the words of its errors come from a run of the LR driver. That parser stops at
//! the same token with the same expectations, so contextual tokens are split as they should be.

use lr_core::grammar::{Grammar, Symbol};
use lr_workbench::top_down::{Predictions, Predictive, PredictiveMove, spell};

use super::steps::{Row, input_cell, stack_cell};
use super::tree::{Node, Tree};
use crate::interpreter::Run;

pub struct TopDown<'a> {
    grammar: &'a Grammar,
    run: &'a Run,
    parser: Predictive<'a>,
    matched: usize,
}

impl<'a> TopDown<'a> {
    pub fn new(grammar: &'a Grammar, predictions: &Predictions, run: &'a Run) -> Self {
        Self { grammar, run, parser: Predictive::new(grammar, predictions), matched: 0 }
    }

    fn step(&mut self) -> PredictiveMove {
        let step =
            self.run.token(self.matched).map_or(PredictiveMove::Reject, |it| self.parser.step(it));
        self.matched += usize::from(step == PredictiveMove::Match);
        step
    }

    /// There is none if the input is rejected.
    pub fn tree(mut self) -> Option<Tree> {
        let mut tree = Tree::default();
        loop {
            let &(_, depth) = self.parser.stack().last()?;
            match self.step() {
                PredictiveMove::Expand(production) => tree.0.push((Node::Rule(production), depth)),
                PredictiveMove::Match => tree.0.push((Node::Token, depth)),
                PredictiveMove::Accept => return Some(tree),
                PredictiveMove::Reject => return None,
            }
        }
    }

    pub fn rows(mut self) -> impl Iterator<Item = Row> + 'a {
        let grammar = self.grammar;
        let name = |&(symbol, _): &(Symbol, usize)| grammar.name(symbol).to_owned();
        let mut is_over = false;
        std::iter::from_fn(move || {
            let &(top, _) = self.parser.stack().last().filter(|_| !is_over)?;
            let stack = stack_cell(self.parser.stack(), name);
            let input = input_cell(grammar, self.run, self.matched);
            let step = self.step();
            is_over = matches!(step, PredictiveMove::Accept | PredictiveMove::Reject);
            let action = match step {
                PredictiveMove::Expand(production) => {
                    format!("expand {}", spell(grammar, production))
                }
                PredictiveMove::Match => format!("match {}", grammar.name(top)),
                PredictiveMove::Accept => "accept".to_owned(),
                PredictiveMove::Reject => "error".to_owned(),
            };
            Some([stack, input, action])
        })
    }
}
