//! Tables packed at run time, in the runtime's types. They are leaked, since it wants them for ever.

use lr_core::analysis::Analysis;
use lr_core::automaton::{self, Automaton};
use lr_core::grammar::{Grammar, Production, Rule, RuleId, Symbol, TokenId};
use lr_core::pack::{self, PackedLexer};
use lr_core::syntax::Algorithm;
use lr_core::util::BitSet;
use lr_runtime::__private::{
    self as runtime, Conditions, Forks, Grid, LexTables, ParseTables, StateId, Storage, Titles,
    Words,
};

/// The start state of a grammar's first entry point.
pub const START: StateId = StateId(0);

/// Nothing is folded away, so every reduction is seen.
pub fn parser(
    analysis: &Analysis,
    grammar: &Grammar,
    automaton: &Automaton,
) -> &'static ParseTables {
    let passive = BitSet::new(grammar.productions.len());
    let packed =
        pack::pack_parser(grammar, automaton, &pack::Options { passive, may_be_dense: true });
    leak(parse_tables(analysis, packed))
}

/// A parser that takes any tokens in any order, but for contextual ones.
pub fn for_any_tokens(analysis: &Analysis) -> Option<&'static ParseTables> {
    let model = &analysis.lowered.grammar;
    let mut grammar = Grammar { tokens: model.tokens.clone(), ..Grammar::default() };
    let blank = || Rule { productions: Vec::new(), ..model.rules[RuleId::START].clone() };
    let (start, list) = (grammar.rules.push(blank()), grammar.rules.push(blank()));
    let ordinary = analysis.lowered.lexemes.iter().filter(|lexeme| !lexeme.is_contextual);
    let written = ordinary.filter_map(|lexeme| Some(lexeme.token.as_ref()?.0));
    let made = analysis.lowered.layout.iter().flat_map(|layout| layout.all());
    let longer = written.chain(made).map(|token| (list, Some(token)));
    for (rule, last) in [(start, Some(TokenId::END)), (list, None)].into_iter().chain(longer) {
        let symbols = last.map(|token| vec![Symbol::Rule(list), Symbol::Token(token)]);
        let symbols = symbols.unwrap_or_default();
        let id = grammar.productions.push(Production {
            rule,
            symbols,
            ..model.productions.first()?.clone()
        });
        grammar.rules[rule].productions.push(id);
    }
    let built = automaton::build(&grammar, Algorithm::Slr).ok()?;
    Some(parser(analysis, &grammar, &built))
}

pub fn lexer(analysis: &Analysis) -> Option<&'static LexTables> {
    let packed = pack::pack_lexer(analysis.lexer.as_ref()?, analysis.lowered.grammar.tokens.len());
    Some(leak(lex_tables(packed)))
}

fn parse_tables(analysis: &Analysis, packed: pack::PackedParser) -> ParseTables {
    let names = analysis.pack_names();
    ParseTables {
        storage: match packed.storage {
            pack::Storage::Dense(cells) => Storage::Dense(grid(cells)),
            pack::Storage::Sparse { rows, cells } => {
                Storage::Sparse { rows: words(rows), cells: words(cells) }
            }
        },
        state_count: packed.state_count,
        productions: words(packed.productions),
        names: names.joined.leak(),
        name_starts: words(names.starts),
        reserved: words(names.reserved),
        brackets: words(packed.brackets),
        titles: packed.titles.map(|it| {
            let texts = analysis.lowered.grammar.wording.titles.iter();
            leak(Titles {
                texts: Vec::from_iter(texts.map(|text| &*text.clone().leak())).leak(),
                of_lines: words(it.of_lines),
                list_starts: words(it.list_starts),
                lists: words(it.lists),
            })
        }),
        tracks_spans: packed.forks.is_some(),
        forks: packed.forks.map(|it| {
            leak(Forks {
                cells: words(it.cells),
                ranks: words(it.ranks),
                names: it.names.leak(),
                name_starts: words(it.name_starts),
            })
        }),
        // Always right, and only slower where it is not needed.
        steers_lexer: true,
    }
}

fn lex_tables(packed: PackedLexer) -> LexTables {
    LexTables {
        classes: leak(packed.classes),
        class_count: packed.class_count,
        first_moves: words(packed.first_moves),
        state_count: packed.state_count,
        moves: grid(packed.moves),
        outcomes: words(packed.outcomes),
        start: packed.start,
        last_running: packed.last_running,
        stops: packed.stops,
        narrow_start: packed.narrow_start,
        broad: words(packed.broad),
        candidates: words(packed.candidates),
        traits: packed.traits.leak(),
        conditions: packed.conditions.map(|it| {
            leak(Conditions {
                first_test: it.first_test,
                tests: words(it.tests),
                lists: words(it.lists),
                word_edges: words(it.word_edges),
            })
        }),
        layout: packed.layout.map(|tokens| leak(tokens.map(runtime::TokenId))),
    }
}

fn grid(grid: pack::Grid) -> Grid {
    match grid {
        pack::Grid::Narrow(bytes) => Grid::Narrow(bytes.leak()),
        pack::Grid::Wide(cells) => Grid::Wide(words(cells)),
    }
}

fn words(words: pack::Words) -> Words {
    Words::new(words.0.leak())
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}
