//! How a report spells symbols, productions and items.

use lr_core::automaton::{ItemId, Items};
use lr_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};
use lr_workbench::printable::printable;

pub struct Names<'a> {
    grammar: &'a Grammar,
    /// By [`Grammar::symbol_index`].
    pub symbols: Vec<String>,
}

impl<'a> Names<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let tokens = grammar.tokens.iter().map(|token| &token.name);
        let all = tokens.chain(grammar.rules.iter().map(|rule| &rule.name));
        Self { grammar, symbols: all.map(|name| printable(name)).collect() }
    }

    pub fn symbol(&self, symbol: Symbol) -> &str {
        &self.symbols[self.grammar.symbol_index(symbol)]
    }

    pub fn token(&self, token: TokenId) -> &str {
        self.symbol(Symbol::Token(token))
    }

    pub fn rule(&self, rule: RuleId) -> &str {
        self.symbol(Symbol::Rule(rule))
    }

    pub fn tokens(&self, set: &TokenSet) -> Vec<&str> {
        set.iter().map(|token| self.token(token)).collect()
    }

    pub fn sequence(&self, symbols: &[Symbol]) -> Vec<&str> {
        symbols.iter().map(|&symbol| self.symbol(symbol)).collect()
    }

    /// `sum → sum "+" term`.
    pub fn production(&self, id: ProductionId) -> String {
        let production = &self.grammar.productions[id];
        let body = self.sequence(&production.symbols).join(" ");
        format!("{} → {}", self.rule(production.rule), if body.is_empty() { "ε" } else { &body })
    }

    /// `sum → sum • "+" term`.
    pub fn dotted(&self, id: ProductionId, dot: usize) -> String {
        let production = &self.grammar.productions[id];
        let mut words = self.sequence(&production.symbols);
        words.insert(dot, "•");
        format!("{} → {}", self.rule(production.rule), words.join(" "))
    }

    pub fn item(&self, items: &Items, item: ItemId) -> String {
        self.dotted(items.production[item], items.dot(item))
    }
}
