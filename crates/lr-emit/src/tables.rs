//! The packed tables, as constants.

use lr_core::pack::{Grid, PackedForks, PackedLexer, PackedNames, PackedParser, Storage, Words};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::{Emitter, number, numbered};

/// Byte strings go in statics, so that there is one copy of each. The structs that point at them
/// are constants, so that the optimiser knows their lengths and flags.
#[derive(Default)]
struct Statics {
    items: TokenStream,
    count: usize,
}

impl Statics {
    fn bytes(&mut self, bytes: &[u8]) -> TokenStream {
        let name = numbered("__LR_BYTES", self.count);
        let (length, literal) = (number(bytes.len()), Literal::byte_string(bytes));
        self.items.extend(quote!(static #name: [__lr::u8; #length] = *#literal;));
        self.count += 1;
        quote!(&#name)
    }

    fn words(&mut self, words: &Words) -> TokenStream {
        let bytes = self.bytes(&words.0);
        quote!(__lr::Words::new(#bytes))
    }

    /// The fields of the parser's tables that depend on the numbers of its states.
    fn states(&mut self, parser: &PackedParser, titles: &[String]) -> TokenStream {
        let (storage, state_count) = (self.storage(&parser.storage), parser.state_count);
        let brackets = self.words(&parser.brackets);
        let titles = optional(parser.titles.as_ref().map(|packed| {
            let [of_lines, list_starts, lists] =
                [&packed.of_lines, &packed.list_starts, &packed.lists].map(|it| self.words(it));
            quote!(&__lr::Titles {
                texts: &[#(#titles),*],
                of_lines: #of_lines,
                list_starts: #list_starts,
                lists: #lists,
            })
        }));
        quote!(storage: #storage, state_count: #state_count, brackets: #brackets, titles: #titles,)
    }

    fn forks(&mut self, forks: &PackedForks) -> TokenStream {
        let [cells, ranks, name_starts] =
            [&forks.cells, &forks.ranks, &forks.name_starts].map(|it| self.words(it));
        let names = &forks.names;
        quote!(&__lr::Forks { cells: #cells, ranks: #ranks, names: #names, name_starts: #name_starts })
    }

    fn storage(&mut self, storage: &Storage) -> TokenStream {
        match storage {
            Storage::Dense(cells) => {
                let cells = self.grid(cells);
                quote!(__lr::Storage::Dense(#cells))
            }
            Storage::Sparse { rows, cells } => {
                let (rows, cells) = (self.words(rows), self.words(cells));
                quote!(__lr::Storage::Sparse { rows: #rows, cells: #cells })
            }
        }
    }

    fn grid(&mut self, grid: &Grid) -> TokenStream {
        let (width, cells) = match grid {
            Grid::Narrow(bytes) => (quote!(Narrow), self.bytes(bytes)),
            Grid::Wide(words) => (quote!(Wide), self.words(words)),
        };
        quote!(__lr::Grid::#width(#cells))
    }
}

impl Emitter<'_> {
    pub(crate) fn tracks_spans(&self) -> bool {
        // An error finds an opener by lexing the text again, which a guard could answer otherwise.
        let has_brackets = self.tables.as_ref().is_some_and(|it| !it.parser.brackets.0.is_empty());
        let has_guards = self.analysis.lowered.lexemes.iter().any(|lexeme| lexeme.is_guarded);
        self.values.needs_spans() || (has_brackets && has_guards) || self.forks()
    }

    pub(crate) fn forks(&self) -> bool {
        self.tables.as_ref().is_some_and(|it| it.parser.forks.is_some())
    }

    /// The items that define the tables, and an expression for the parser's.
    pub(crate) fn parse_tables(&self) -> (TokenStream, TokenStream) {
        let Some(tables) = &self.tables else {
            return (TokenStream::new(), quote!(__lr::out_of_step()));
        };
        let mut statics = Statics::default();
        let titles = &self.analysis.lowered.grammar.wording.titles;
        let states = statics.states(&tables.parser, titles);
        let productions = statics.words(&tables.parser.productions);
        let unfolded = tables.unfolded.as_ref().map(|parser| statics.states(parser, titles));
        let forks = optional(tables.parser.forks.as_ref().map(|forks| statics.forks(forks)));
        let PackedNames { joined: names, starts, reserved } = self.analysis.pack_names();
        let (name_starts, reserved) = (statics.words(&starts), statics.words(&reserved));
        let tracks_spans = self.tracks_spans();
        let recovery_tracks_spans = tracks_spans || !tables.parser.brackets.0.is_empty();
        let steers_lexer =
            self.analysis.lowered.lexemes.iter().any(|lexeme| {
                lexeme.is_conditional()
                    || lexeme.is_scanned
                    || (lexeme.token.is_none() && lexeme.has_action)
            }) || self.analysis.syntax.tokens.iter().any(|token| token.is_contextual);
        let lexer = tables.lexer.as_ref().map(|lexer| lex_tables(lexer, &mut statics));
        let statics = statics.items;
        let items = quote! {
            #statics
            #lexer
            const __LR_UNFOLDED: &__lr::ParseTables =
                &__lr::ParseTables { #unfolded tracks_spans: #recovery_tracks_spans, ..*__LR_TABLES };
            const __LR_TABLES: &__lr::ParseTables = &__lr::ParseTables {
                #states
                productions: #productions,
                forks: #forks,
                names: #names,
                name_starts: #name_starts,
                reserved: #reserved,
                tracks_spans: #tracks_spans,
                steers_lexer: #steers_lexer,
            };
        };
        (items, quote!(__LR_TABLES))
    }
}

fn lex_tables(lexer: &PackedLexer, statics: &mut Statics) -> TokenStream {
    let PackedLexer { class_count, last_running, stops, state_count, start, narrow_start, .. } =
        lexer;
    let (classes, traits) = (statics.bytes(&lexer.classes), statics.bytes(&lexer.traits));
    let moves = statics.grid(&lexer.moves);
    let [first_moves, outcomes, candidates, broad] =
        [&lexer.first_moves, &lexer.outcomes, &lexer.candidates, &lexer.broad]
            .map(|words| statics.words(words));
    let conditions = optional(lexer.conditions.as_ref().map(|conditions| {
        let first_test = conditions.first_test;
        let [tests, lists, word_edges] =
            [&conditions.tests, &conditions.lists, &conditions.word_edges]
                .map(|it| statics.words(it));
        quote!(&__lr::Conditions {
            first_test: #first_test,
            tests: #tests,
            lists: #lists,
            word_edges: #word_edges,
        })
    }));
    let layout = optional(lexer.layout.map(|tokens| quote!(&[#(__lr::TokenId(#tokens)),*])));
    quote! {
        const __LR_LEXER: &__lr::LexTables = &__lr::LexTables {
            classes: #classes,
            class_count: #class_count,
            first_moves: #first_moves,
            state_count: #state_count,
            moves: #moves,
            outcomes: #outcomes,
            last_running: #last_running,
            stops: [#(#stops),*],
            start: #start,
            narrow_start: #narrow_start,
            broad: #broad,
            candidates: #candidates,
            traits: #traits,
            conditions: #conditions,
            layout: #layout,
        };
    }
}

/// `value` is a reference. Rust 1.88 would drop its temporary at the end of `Some(…)`.
fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or(quote!(__lr::None), |value| quote!(__lr::Some(const { #value })))
}
