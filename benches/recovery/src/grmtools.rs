//! The peer: lrpar, on the exported grammar and on tokens that are split outside the clock.

use std::error::Error;
use std::time::Instant;

use cfgrammar::NewlineCache;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{LexParseError, Lexeme, ParseRepair, RTParserBuilder, RecoveryKind};
use lrtable::{Minimiser, StateTable};

use crate::tally::Outcome;
use crate::tokens::{Token, split};

pub struct Grmtools {
    grammar: YaccGrammar<u32>,
    table: StateTable<u32>,
}

impl Grmtools {
    pub fn new() -> Result<Self, Box<dyn Error>> {
        // grmtools has no `%precedence`. No conflict is between two unary operators.
        let text = include_str!("lua.y").replace("%precedence", "%nonassoc");
        let grammar = YaccGrammar::new(YaccKind::Original(YaccOriginalActionKind::NoAction), &text)
            .map_err(|errors| format!("lua.y: {errors:?}"))?;
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager)?;
        Ok(Self { grammar, table })
    }

    pub fn accepts(&self, text: &str) -> bool {
        self.parse(text, RecoveryKind::None).errors == 0
    }

    pub fn recover(&self, text: &str) -> Outcome {
        self.parse(text, RecoveryKind::CPCTPlus)
    }

    /// The actions do nothing: reaching the end counts as a tree.
    fn parse(&self, text: &str, recovery: RecoveryKind) -> Outcome {
        let lexemes = split(text).iter().map(|token| Ok(self.lexeme(token))).collect();
        let lexer: LRNonStreamingLexer<'_, '_, DefaultLexerTypes<u32>> =
            LRNonStreamingLexer::new(text, lexemes, NewlineCache::new());
        let parser = RTParserBuilder::new(&self.grammar, &self.table).recoverer(recovery);
        let start = Instant::now();
        let (tree, errors) = parser.parse_map(&lexer, &|_| (), &|_, _| ());
        let time = start.elapsed();
        let changed_tokens = errors.iter().map(size_of_repair).sum();
        Outcome { has_tree: tree.is_some(), errors: errors.len(), changed_tokens, time }
    }

    fn lexeme(&self, token: &Token) -> DefaultLexeme<u32> {
        let id = self.grammar.token_idx(token.value).expect("lua.y has all of Lua's tokens");
        DefaultLexeme::new(id.0, token.span.start, token.span.end - token.span.start)
    }
}

/// The first of an error's repairs is the one that was applied.
fn size_of_repair(error: &LexParseError<u32, DefaultLexerTypes<u32>>) -> Option<usize> {
    let LexParseError::ParseError(error) = error else { return None };
    let steps = error.repairs().first()?;
    Some(steps.iter().filter(|step| !matches!(step, ParseRepair::Shift(_))).count())
}
