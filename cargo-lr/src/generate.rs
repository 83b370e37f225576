//! `generate`: random sentences, each checked by the driver.

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use lr_core::grammar::{Grammar, ProductionId, TokenId, TokenSet};
use lr_core::lexer::{LayoutTokens, Lexer, Samples};
use lr_core::util::count;
use lr_workbench::sentences::{Generator, Miss, Random, Sentence, Speller};
use lr_workbench::top_down::spell;

use crate::failure::{Failure, Status};
use crate::interpreter::{Interpreter, Move, Run};
use crate::json_line::json_line;
use crate::load::analyse_despite_conflicts;
use crate::selection::Selection;
use crate::show;
use crate::source::SourceFile;

/// With no `--count`, there are at least this many sentences.
const FEWEST: usize = 10;
/// How often the gaps beside tokens with conditions are drawn for one sentence.
const GAP_DRAWS: usize = 24;
const INDENTATION: &str = "    ";
const MAX_MISSES_SHOWN: usize = 10;

#[derive(Args)]
pub struct Generate {
    file: PathBuf,
    /// How many sentences; with none, as many as reach every alternative, and at least ten
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The longest sentence, unless an alternative needs a longer one
    #[arg(long, value_name = "N", default_value_t = 40)]
    max_tokens: usize,
    /// Print token names even where tokens have patterns
    #[arg(long)]
    symbols: bool,
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    #[command(flatten)]
    selection: Selection,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// One sentence a line
    Text,
    /// One JSON string a line
    Json,
}

pub fn run(arguments: &Generate, out: &mut impl Write) -> Result<Status, Failure> {
    let file = SourceFile::read(&arguments.file)?;
    let found = file.only_grammar(&arguments.selection)?;
    let analysis = analyse_despite_conflicts(&file, found, &arguments.selection)?;
    show::unexpected_conflicts(&analysis);
    let interpreter = Interpreter::new(&analysis).ok_or(Failure::Reported)?;
    let grammar = &analysis.lowered.grammar;
    let token_count = grammar.tokens.len();
    let writer = analysis.lexer.as_ref().filter(|_| !arguments.symbols).map(TextWriter::new);
    let writable = match &writer {
        Some(writer) => writer.speller.writable(token_count),
        None => TokenSet::of(token_count, grammar.tokens.ids().filter(|&it| it > TokenId::ERROR)),
    };
    let check = |tokens: &[TokenId], random: &mut Random| match &writer {
        Some(writer) => writer.sentence(&interpreter, tokens, random),
        None => named_sentence(&interpreter, tokens),
    };

    let mut generator = Generator::new(grammar, &writable, arguments.max_tokens, arguments.seed);
    let (mut made, mut has_newline) = (0, false);
    while arguments.count.map_or(made < FEWEST || !generator.is_done(), |count| made < count) {
        let Some(Sentence { text, .. }) = generator.sentence(check) else {
            report_misses(grammar, &generator.misses(), writer.is_some());
            show::plain_error("no sentence that parses was found");
            return Err(Failure::Reported);
        };
        match arguments.format {
            Format::Text => writeln!(out, "{text}")?,
            Format::Json => writeln!(out, "{}", json_line(&text.as_str().into()))?,
        }
        has_newline |= text.contains(['\n', '\r']);
        made += 1;
    }
    out.flush()?;
    if has_newline && arguments.format == Format::Text {
        show::warning("some sentences take several lines; --format json keeps each on one");
    }
    report_misses(grammar, &generator.misses(), writer.is_some());
    Ok(Status::Fine)
}

/// Whether two neighbouring tokens get a separator.
type Spacing<'a> = &'a dyn Fn(&[TokenId]) -> bool;

struct TextWriter<'l> {
    speller: Speller<'l>,
    separator: String,
    contextual: Vec<TokenId>,
    conditioned: Vec<TokenId>,
    layout: Option<&'l LayoutTokens>,
}

impl<'l> TextWriter<'l> {
    fn new(lexer: &'l Lexer) -> Self {
        let contextual = lexer.lexemes.iter().filter(|lexeme| lexeme.is_contextual);
        Self {
            speller: Speller::new(lexer),
            separator: Samples::new(lexer).separator,
            conditioned: lexer
                .conditioned
                .iter()
                .filter_map(|&id| Some(lexer.lexemes[id].token.as_ref()?.0))
                .collect(),
            layout: lexer.layout.as_ref(),
            contextual: contextual.filter_map(|it| Some(it.token.as_ref()?.0)).collect(),
        }
    }

    /// Tokens stand apart if they can. Where a space would become part of one, as in the pieces
    /// of a string, they are tried with fewer.
    fn sentence(
        &self,
        interpreter: &Interpreter<'_>,
        tokens: &[TokenId],
        random: &mut Random,
    ) -> Option<Sentence> {
        let words = tokens.iter().map(|&token| self.speller.spell(token, random));
        let words: Vec<String> = words.collect::<Option<_>>()?;
        let is_ordinary = |pair: &[TokenId]| !pair.iter().any(|it| self.contextual.contains(it));
        let spacings: [Spacing<'_>; 3] = [&|_| true, &is_ordinary, &|_| false];
        let attempt = |gap: &dyn Fn(&[TokenId]) -> &'static str, is_apart: Spacing<'_>| {
            let text = self.join(tokens, &words, |pair| match gap(pair) {
                " " if is_apart(pair) => &self.separator,
                " " => "",
                other => other,
            });
            let run = interpreter.on_text(&text)?;
            let is_split_as_meant = run.tokens.iter().map(|(token, _)| token).eq(tokens);
            accepted(text, &run).filter(|_| is_split_as_meant)
        };
        let plain = spacings.into_iter().find_map(|is_apart| attempt(&|_| " ", is_apart));
        // An anchor or look-ahead may want a line end or nothing, on either side of its token.
        let mut draws = (0..GAP_DRAWS).filter(|_| !self.conditioned.is_empty());
        plain.or_else(|| {
            draws.find_map(|_| {
                let mut draw = || [" ", " ", "", "\n"][random.below(4)];
                let sides: Vec<_> =
                    self.conditioned.iter().map(|&token| (token, [draw(), draw()])).collect();
                let side = |token, side: usize| {
                    Some(sides.iter().find(|it| it.0 == token)?.1[side]).filter(|&it| it != " ")
                };
                attempt(&|pair| side(pair[0], 1).or(side(pair[1], 0)).unwrap_or(" "), &is_ordinary)
            })
        })
    }

    fn join<'a>(
        &self,
        tokens: &[TokenId],
        words: &[String],
        gap: impl Fn(&[TokenId]) -> &'a str,
    ) -> String {
        let (mut text, mut depth, mut previous) = (String::new(), 0_usize, None);
        for (&token, word) in tokens.iter().zip(words) {
            match self.layout {
                Some(layout) if token == layout.indent => depth += 1,
                Some(layout) if token == layout.dedent => depth = depth.saturating_sub(1),
                Some(layout) if token == layout.newline => previous = None,
                _ => {
                    match previous.replace(token) {
                        Some(previous) => text += gap(&[previous, token]),
                        None if text.is_empty() => text += &INDENTATION.repeat(depth),
                        None => text.extend(["\n", &INDENTATION.repeat(depth)]),
                    }
                    text += word;
                }
            }
        }
        text
    }
}

fn named_sentence(interpreter: &Interpreter<'_>, tokens: &[TokenId]) -> Option<Sentence> {
    let grammar = &interpreter.analysis.lowered.grammar;
    let names: Vec<&str> = tokens.iter().map(|&token| &*grammar.tokens[token].name).collect();
    let words: Vec<_> = tokens.iter().map(|&token| (Some(token), 0..0)).collect();
    accepted(names.join(" "), &interpreter.on_tokens(&words))
}

fn accepted(text: String, run: &Run) -> Option<Sentence> {
    let reductions = run.moves.iter().filter_map(|step| match *step {
        Move::Reduce(production) => Some(production),
        Move::Shift => None,
    });
    run.error.is_none().then(|| Sentence { text, reductions: reductions.collect() })
}

fn report_misses(grammar: &Grammar, misses: &[(ProductionId, Miss)], is_text: bool) {
    let mut misses = misses.to_vec();
    misses.sort_by_key(|&(_, miss)| miss);
    for group in misses.chunk_by(|(_, one), (_, other)| one == other) {
        let reason = match group[0].1 {
            Miss::OtherEntry => "only another entry point leads there; choose it with --start",
            Miss::Unwritable if is_text => {
                "that takes `error`, a huge sentence, or a token with `#[scan]` or `#[when]`, \
                 which only --symbols can print"
            }
            Miss::Unwritable => "that takes `error` or a huge sentence",
            Miss::Rejected => {
                "precedence, a conflict or the lexer went against every sentence tried"
            }
            Miss::NotYet => "there were too few sentences; raise --count, or leave it out",
        };
        show::warning(&format!("{} not reached: {reason}", count(group.len(), "alternative")));
        for &(production, _) in group.iter().take(MAX_MISSES_SHOWN) {
            show::line(format_args!("    {}", spell(grammar, production)));
        }
        if group.len() > MAX_MISSES_SHOWN {
            show::line(format_args!("    and {} more", group.len() - MAX_MISSES_SHOWN));
        }
    }
}
