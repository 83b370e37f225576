//! Stands in for generated code: gives the runtime tables that were packed at test time, and
//! builds a tree. No other file names the fields of the tables or implements the runtime's traits.

use std::convert::Infallible;

use lr_core::analysis::Analysis;
use lr_core::{grammar, pack};
use lr_runtime::__private::{
    Acted, Actions, Conditions, Entry, Forks, Grid, Holding, LexTables, ParseTables, ProductionId,
    Shape, Spans, StateId, Storage, TextActions, Titles, TokenId, Words,
};
use lr_runtime::{ParseError, Span};

use crate::random::tokens::passes_guard;
use crate::reference::parser::{Tree, stretches};

/// The switches of the driver that do not change the packed bytes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Switches {
    pub tracks_spans: bool,
    pub steers_lexer: bool,
}

/// A grammar's tables, leaked, since the runtime wants them for ever.
#[derive(Debug)]
pub struct Loaded {
    pub parser: &'static ParseTables,
    unfolded: &'static ParseTables,
    pub lexer: &'static LexTables,
}

impl Loaded {
    pub fn new(analysis: &Analysis, options: &pack::Options) -> Self {
        let tables = analysis.pack(options).expect("the grammar has no error but conflicts");
        let (parser, lexer) = (tables.parser, tables.lexer.expect("the grammar has a lexer"));
        let words = |words: pack::Words| Words::new(words.0.leak());
        let grid = |grid| match grid {
            pack::Grid::Narrow(bytes) => Grid::Narrow(bytes.leak()),
            pack::Grid::Wide(cells) => Grid::Wide(words(cells)),
        };
        let load = |parser: pack::PackedParser| {
            let names = analysis.pack_names();
            leak(ParseTables {
                forks: parser.forks.map(|it| {
                    leak(Forks {
                        cells: words(it.cells),
                        ranks: words(it.ranks),
                        names: it.names.leak(),
                        name_starts: words(it.name_starts),
                    })
                }),
                storage: match parser.storage {
                    pack::Storage::Dense(cells) => Storage::Dense(grid(cells)),
                    pack::Storage::Sparse { rows, cells } => {
                        Storage::Sparse { rows: words(rows), cells: words(cells) }
                    }
                },
                state_count: parser.state_count,
                productions: words(parser.productions),
                names: names.joined.leak(),
                name_starts: words(names.starts),
                reserved: words(names.reserved),
                brackets: words(parser.brackets),
                titles: parser.titles.map(|it| {
                    let texts = analysis.lowered.grammar.wording.titles.iter();
                    leak(Titles {
                        texts: Vec::from_iter(texts.map(|text| &*text.clone().leak())).leak(),
                        of_lines: words(it.of_lines),
                        list_starts: words(it.list_starts),
                        lists: words(it.lists),
                    })
                }),
                tracks_spans: false,
                steers_lexer: false,
            })
        };
        let parser = load(parser);
        Self {
            parser,
            unfolded: tables.unfolded.map_or(parser, load),
            lexer: leak(LexTables {
                classes: leak(lexer.classes),
                class_count: lexer.class_count,
                first_moves: words(lexer.first_moves),
                state_count: lexer.state_count,
                moves: grid(lexer.moves),
                outcomes: words(lexer.outcomes),
                last_running: lexer.last_running,
                stops: lexer.stops,
                start: lexer.start,
                narrow_start: lexer.narrow_start,
                broad: words(lexer.broad),
                candidates: words(lexer.candidates),
                traits: lexer.traits.leak(),
                conditions: lexer.conditions.map(|it| {
                    leak(Conditions {
                        first_test: it.first_test,
                        tests: words(it.tests),
                        lists: words(it.lists),
                        word_edges: words(it.word_edges),
                    })
                }),
                layout: lexer.layout.map(|tokens| leak(tokens.map(TokenId))),
            }),
        }
    }

    pub fn with(&self, Switches { tracks_spans, steers_lexer }: Switches) -> Self {
        let [parser, unfolded] = [self.parser, self.unfolded]
            .map(|it| leak(ParseTables { tracks_spans, steers_lexer, ..*it }));
        Self { parser, unfolded, lexer: self.lexer }
    }

    /// Gives the trees left on the stack, which after a success are one.
    pub fn parse(&self, entry: usize, text: &str) -> (Vec<Tree>, Option<ParseError<Infallible>>) {
        let mut trees = Vec::new();
        let builder = Holding::new(TreeBuilder { loaded: self, trees: &mut trees });
        let error = Entry::new(builder, StateId(entry as u32), |_| ()).for_text().parse(text).err();
        (trees, error)
    }
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

struct TreeBuilder<'a> {
    loaded: &'a Loaded,
    trees: &'a mut Vec<Tree>,
}

impl Actions<Infallible> for TreeBuilder<'_> {
    fn tables(&self) -> &'static ParseTables {
        self.loaded.parser
    }

    fn unfolded_tables(&self) -> &'static ParseTables {
        self.loaded.unfolded
    }

    fn reduce(&mut self, production: ProductionId, spans: Spans<'_>) -> Acted<Shape, Infallible> {
        let shape = self.tables().shape(production);
        let length = shape.length as usize;
        let tracked = stretches(length).filter(|_| self.tables().tracks_spans);
        let spans = tracked.map(|run| spans.of(run.len(), length - run.end).into()).collect();
        let children = self.trees.split_off(self.trees.len() - length);
        let production = grammar::ProductionId(production.0);
        self.trees.push(Tree::Node { production, children, spans });
        Ok(shape)
    }
}

impl<'input> TextActions<'input, Infallible> for TreeBuilder<'_> {
    fn lex_tables(&self) -> &'static LexTables {
        self.loaded.lexer
    }

    fn shift(&mut self, token: TokenId, _: &'input str, span: Span) -> Acted<(), Infallible> {
        let is_skip = token >= self.tables().no_token();
        if !is_skip {
            self.trees.push(Tree::Token(grammar::TokenId(token.0), span.into()));
        }
        Ok(())
    }

    fn guard(&mut self, _: TokenId, text: &'input str, _: Span) -> bool {
        passes_guard(text)
    }

    fn scan(&mut self, _: TokenId, _: &'input str) -> Option<usize> {
        unreachable!("no random token has a scan function")
    }
}
