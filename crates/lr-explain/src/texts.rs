//! Strings of symbols as texts for the user to read.

use crate::Subject;
use lr_base::grammar::{Grammar, Symbol, TokenId};
use lr_base::shortest::{Shortest, TOKEN_SIZE};
use lr_base::syntax::Layout;
use lr_base::util::{CollectVec, escaped};
use lr_lexer::{LayoutTokens, Samples};

pub(crate) struct Texts<'a> {
    grammar: &'a Grammar,
    shortest: Shortest,
    samples: Option<Samples<'a>>,
    layout: Option<(&'a LayoutTokens, &'a Layout)>,
}

impl<'a> Texts<'a> {
    pub(crate) fn new(Subject { syntax, grammar, lexer, .. }: Subject<'a>) -> Self {
        let layout = lexer.and_then(|it| it.layout.as_ref()).zip(syntax.layout.as_ref());
        Self { grammar, shortest: Shortest::new(grammar), samples: lexer.map(Samples::new), layout }
    }

    /// Whether some text is known to give these tokens. The user's own lexer may give any.
    pub(crate) fn can_be_lexed(&self, tokens: &[TokenId]) -> bool {
        let Some(samples) = &self.samples else { return true };
        let Some((layout, written)) = self.layout else { return samples.text(tokens).is_some() };
        let is_line = |line: &[TokenId]| {
            // A line does not end inside brackets.
            let mut open = 0_usize;
            for key in line.iter().map(|&token| &self.grammar.tokens[token].key) {
                match written.brackets.iter().position(|it| it.0 == *key) {
                    Some(index) if index % 2 == 0 => open += 1,
                    Some(_) => open = open.saturating_sub(1),
                    None => {}
                }
            }
            open == 0 && !line.is_empty() && samples.text(line).is_some()
        };
        let (mut rest, mut depth) = (tokens, 0);
        while let Some(end) = rest.iter().position(|&token| token == layout.newline) {
            let dedents = rest.iter().take_while(|&&token| token == layout.dedent).count();
            let indents = usize::from(rest[0] == layout.indent && rest.len() < tokens.len());
            if dedents > depth || !is_line(&rest[dedents + indents..end]) {
                return false;
            }
            (rest, depth) = (&rest[end + 1..], depth + indents - dedents);
        }
        rest.len() == depth && rest.iter().all(|&token| token == layout.dedent)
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
