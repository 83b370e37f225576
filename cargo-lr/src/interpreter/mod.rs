//! Runs the driver of generated parsers, with actions that only write down what it does.

mod tables;

use std::convert::Infallible;
use std::ops::Range;

use lr_core::analysis::Analysis;
use lr_core::automaton::Automaton;
use lr_core::grammar::{ProductionId, TokenId};
use lr_runtime::__private::{
    self as runtime, Acted, Actions, Entry, Held, LexTables, ParseTables, Shape, Spans,
    TextActions, TokenActions,
};
use lr_runtime::{ErrorKind, ParseError, Span};

pub use lr_runtime::__private::Reading;

#[derive(Clone, Copy)]
pub struct Interpreter<'a> {
    pub analysis: &'a Analysis,
    pub automaton: &'a Automaton,
    tables: &'static ParseTables,
    lexer: Option<&'static LexTables>,
    reading: Reading,
}

/// What the driver did with one input.
#[derive(Default)]
pub struct Run {
    /// Where the parser forks, those of the reading that won.
    pub moves: Vec<Move>,
    /// Those that were shifted, and then any that were found after an error.
    pub tokens: Vec<(TokenId, Range<usize>)>,
    /// Whether `tokens` reach the end of the input.
    pub is_all_split: bool,
    pub error: Option<ParseError<Infallible>>,
    /// Whether a `#[when]` guard was asked, and so taken to refuse.
    pub met_guard: bool,
    /// Whether a `#[scan]` function was needed, which ends the run.
    pub met_scan: bool,
}

#[derive(Clone, Copy)]
pub enum Move {
    Shift,
    Reduce(ProductionId),
}

impl Run {
    pub fn is_ambiguous(&self) -> bool {
        self.error.as_ref().is_some_and(|error| matches!(error.kind(), ErrorKind::Ambiguous))
    }

    /// The token at `index`, or the end, or none where the input has something that is no token.
    pub fn token(&self, index: usize) -> Option<TokenId> {
        let end = self.is_all_split.then_some(TokenId::END);
        self.tokens.get(index).map(|&(token, _)| token).or(end)
    }
}

impl<'a> Interpreter<'a> {
    /// There is none for a grammar with errors other than conflicts.
    pub fn new(analysis: &'a Analysis) -> Option<Self> {
        let automaton = &analysis.settled.as_ref()?.automaton;
        let tables = tables::parser(analysis, &analysis.lowered.grammar, automaton);
        Some(Self {
            analysis,
            automaton,
            tables,
            lexer: tables::lexer(analysis),
            reading: Reading::Only,
        })
    }

    /// One that takes this reading of an ambiguous input.
    pub fn taking(self, reading: Reading) -> Self {
        Self { reading, ..self }
    }

    /// There is no run for a grammar with no lexer.
    pub fn on_text(&self, text: &str) -> Option<Run> {
        Some(run_on_text(self.tables, self.lexer?, self.reading, text))
    }

    /// Adds the tokens from where a run on `text` failed.
    pub fn split_rest(&self, run: &mut Run, text: &str) {
        if let Some(lexer) = self.lexer.filter(|_| !run.is_all_split)
            && let Some(tables) = tables::for_any_tokens(self.analysis)
            && let Some(start) = run.error.as_ref().map(|error| error.span().start)
        {
            // What a token is may depend on all that came before it.
            if lexer.conditions.is_some() || lexer.layout.is_some() {
                let whole = run_on_text(tables, lexer, self.reading, text);
                if whole.tokens.starts_with(&run.tokens) {
                    (run.tokens, run.is_all_split) = (whole.tokens, whole.is_all_split);
                }
                return;
            }
            let rest = run_on_text(tables, lexer, self.reading, &text[start..]);
            let moved =
                |(token, span): (_, Range<_>)| (token, start + span.start..start + span.end);
            run.tokens.extend(rest.tokens.into_iter().map(moved));
            run.is_all_split = rest.is_all_split;
        }
    }

    /// A word that names no token has none.
    pub fn on_tokens(&self, words: &[(Option<TokenId>, Range<usize>)]) -> Run {
        let mut run = Run::default();
        let recorder = Recorder::new(self.tables, (), self.reading, &mut run);
        let parser = Entry::new(recorder, tables::START, |_| ()).for_tokens();
        let error = parser.max_depth(usize::MAX).parse_tokens(words.iter().cloned()).err();
        let known = words.iter().map_while(|(token, span)| Some(((*token)?, span.clone())));
        let tokens: Vec<_> = known.collect();
        Run { is_all_split: tokens.len() == words.len(), tokens, error, ..run }
    }
}

fn run_on_text(
    tables: &'static ParseTables,
    lexer: &'static LexTables,
    reading: Reading,
    text: &str,
) -> Run {
    let mut run = Run::default();
    let recorder = Recorder::new(tables, lexer, reading, &mut run);
    let parser = Entry::new(recorder, tables::START, |_| ()).for_text();
    let error = parser.max_depth(usize::MAX).parse(text).err();
    let run = Run { error, ..run };
    Run { is_all_split: run.error.is_none() || run.is_ambiguous(), ..run }
}

/// In a fork it holds back only a token's move, so that the tokens are known though no reading wins.
struct Recorder<'r, L> {
    parser: &'static ParseTables,
    lexer: L,
    reading: Reading,
    is_holding: bool,
    run: &'r mut Run,
}

impl<'r, L> Recorder<'r, L> {
    fn new(parser: &'static ParseTables, lexer: L, reading: Reading, run: &'r mut Run) -> Self {
        Self { parser, lexer, reading, is_holding: false, run }
    }

    fn note_shift(&mut self) {
        self.run.moves.extend((!self.is_holding).then_some(Move::Shift));
    }
}

impl<L> Actions<Infallible> for Recorder<'_, L> {
    fn tables(&self) -> &'static ParseTables {
        self.parser
    }

    fn reduce(
        &mut self,
        production: runtime::ProductionId,
        _: Spans<'_>,
    ) -> Acted<Shape, Infallible> {
        self.run.moves.push(Move::Reduce(ProductionId(production.0)));
        Ok(self.parser.shape(production))
    }

    fn reading(&self) -> Reading {
        self.reading
    }

    fn set_holding(&mut self, is_holding: bool) {
        self.is_holding = is_holding;
    }

    fn release(&mut self, until: Held) -> Acted<(), Infallible> {
        self.run.moves.extend((until == Held::Token).then_some(Move::Shift));
        Ok(())
    }
}

impl<'input> TextActions<'input, Infallible> for Recorder<'_, &'static LexTables> {
    fn lex_tables(&self) -> &'static LexTables {
        self.lexer
    }

    fn shift(&mut self, token: runtime::TokenId, _: &str, span: Span) -> Acted<(), Infallible> {
        let is_skip = token >= self.parser.no_token();
        if !is_skip {
            self.note_shift();
            self.run.tokens.push((TokenId(token.0), span.into()));
        }
        Ok(())
    }

    fn guard(&mut self, _: runtime::TokenId, _: &str, _: Span) -> bool {
        self.run.met_guard = true;
        false
    }

    fn scan(&mut self, _: runtime::TokenId, _: &str) -> Option<usize> {
        self.run.met_scan = true;
        None
    }
}

impl TokenActions<Option<TokenId>, Infallible> for Recorder<'_, ()> {
    fn identify(
        &mut self,
        token: &Option<TokenId>,
        _: impl FnMut(runtime::TokenId) -> bool,
    ) -> Option<runtime::TokenId> {
        Some(runtime::TokenId((*token)?.0))
    }

    fn shift(&mut self, _: runtime::TokenId, _: Option<TokenId>, _: Span) -> Acted<(), Infallible> {
        self.note_shift();
        Ok(())
    }
}
