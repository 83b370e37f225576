//! Strings of symbols as texts for the user to read.

use crate::Subject;
use lr_base::grammar::{Grammar, Symbol, TokenId};
use lr_base::shortest::{Shortest, TOKEN_SIZE};
use lr_base::util::{CollectVec, escaped};
use lr_lexer::Samples;

pub(crate) struct Texts<'a> {
    grammar: &'a Grammar,
    shortest: Shortest,
    samples: Option<Samples<'a>>,
}

impl<'a> Texts<'a> {
    pub(crate) fn new(Subject { grammar, lexer, .. }: Subject<'a>) -> Self {
        Self { grammar, shortest: Shortest::new(grammar), samples: lexer.map(Samples::new) }
    }

    /// A text that the lexer would accept, if its tokens have patterns.
    pub(crate) fn lexable(&self, symbols: &[Symbol]) -> Option<String> {
        const MOST_STEPS: usize = 1_000;
        const MOST_TOKENS: usize = 60;
        let symbols = self.shortest.expand(self.grammar, symbols, MOST_STEPS, |_| true)?;
        let tokens = symbols.iter().filter_map(|&symbol| match symbol {
            Symbol::Token(token) => Some(token),
            Symbol::Rule(_) => None,
        });
        let tokens =
            Some(tokens.collect_vec()).filter(|it| (1..=MOST_TOKENS).contains(&it.len()))?;
        Some(escaped(&self.samples.as_ref()?.text(&tokens)?))
    }

    /// The text of each symbol, or else its name.
    pub(crate) fn words(&self, symbols: &[Symbol]) -> Vec<String> {
        let is_empty = |&symbol: &Symbol| self.shortest.size(symbol) < TOKEN_SIZE;
        let word = |symbol: &Symbol| match is_empty(symbol) {
            true => String::new(),
            false => {
                self.lexable(&[*symbol]).unwrap_or_else(|| self.grammar.name(*symbol).to_owned())
            }
        };
        symbols.iter().map(word).collect_vec()
    }

    /// A whole text, in backticks.
    pub(crate) fn quoted(&self, tokens: &[TokenId]) -> String {
        let symbols = tokens.iter().map(|&token| Symbol::Token(token)).collect_vec();
        let names = || symbols.iter().map(|&it| self.grammar.name(it)).collect_vec().join(" ");
        match tokens {
            [] => "the empty text".to_owned(),
            _ => format!("`{}`", self.lexable(&symbols).unwrap_or_else(names)),
        }
    }
}
