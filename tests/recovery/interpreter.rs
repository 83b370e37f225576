//! Stands in for the generated code of a grammar that recovers. Its value is the list of symbols
//! on the stack, each written out as a tree.

use std::convert::Infallible;

use lr_core::analysis::Analysis;
use lr_core::lexer::Samples;
use lr_core::pack;
use lr_runtime::__private::{
    Acted, Actions, Entry, LexTables, ParseTables, ProductionId, RecoveryTables, Shape, Spans,
    StateId, TextActions, TokenId, Words,
};
use lr_runtime::{Parser, Span};

use crate::tables::interpreter::{Loaded, Switches};

pub struct Recovering {
    loaded: Loaded,
    recovery: &'static RecoveryTables,
}

impl Recovering {
    /// `insertions` repeats over the tokens, and is coded as in the tables.
    pub fn new(
        analysis: &Analysis,
        options: &pack::Options,
        switches: Switches,
        insertions: &[u8],
    ) -> Self {
        let loaded = Loaded::new(analysis, options).with(switches);
        let samples = Samples::new(analysis.lexer.as_ref().unwrap());
        let tokens = &analysis.lowered.grammar.tokens;
        let spelling = |id| &*samples.of(id).unwrap_or_default().to_owned().leak();
        let values = pack::Words::of((0..loaded.parser.state_count).map(|_| 1));
        let recovery = Box::leak(Box::new(RecoveryTables {
            spellings: Vec::from_iter(tokens.ids().map(spelling)).leak(),
            separator: samples.separator.clone().leak(),
            insertions: Vec::from_iter(insertions.iter().copied().cycle().take(tokens.len()))
                .leak(),
            values: Words::new(values.0.leak()),
            fallible_tokens: vec![0; tokens.len()].leak(),
            fallible_productions: vec![0; analysis.lowered.grammar.productions.len()].leak(),
            has_skip_actions: false,
            repairs_first: false,
            may_run_ahead: true,
        }));
        Self { loaded, recovery }
    }

    pub fn parser<'input>(
        &self,
        entry: usize,
    ) -> Parser<'input, Writer<'_>, Vec<String>, Infallible> {
        let writer = Writer { grammar: self, symbols: Vec::new() };
        Entry::new(writer, StateId(entry as u32), |it| std::mem::take(&mut it.symbols)).for_text()
    }
}

pub struct Writer<'a> {
    grammar: &'a Recovering,
    symbols: Vec<String>,
}

impl Actions<Infallible> for Writer<'_> {
    fn tables(&self) -> &'static ParseTables {
        self.grammar.loaded.parser
    }

    fn reduce(&mut self, production: ProductionId, _: Spans<'_>) -> Acted<Shape, Infallible> {
        let shape = self.tables().shape(production);
        let children = self.symbols.split_off(self.symbols.len() - shape.length as usize);
        self.symbols.push(format!("p{}({})", production.0, children.join(" ")));
        Ok(shape)
    }

    fn recovery_tables(&self) -> &'static RecoveryTables {
        self.grammar.recovery
    }

    fn push_missing(&mut self, token: TokenId) {
        self.symbols.push(self.tables().name(token).to_owned());
    }

    fn discard(&mut self, _: u32) {
        self.symbols.pop().unwrap();
    }
}

impl<'input> TextActions<'input, Infallible> for Writer<'_> {
    fn lex_tables(&self) -> &'static LexTables {
        self.grammar.loaded.lexer
    }

    fn shift(&mut self, token: TokenId, _: &'input str, _: Span) -> Acted<(), Infallible> {
        if token < self.tables().no_token() {
            self.push_missing(token);
        }
        Ok(())
    }

    fn guard(&mut self, _: TokenId, _: &'input str, _: Span) -> bool {
        unreachable!("no random token has a guard")
    }

    fn scan(&mut self, _: TokenId, _: &'input str) -> Option<usize> {
        unreachable!("no random token has a scan function")
    }
}
