//! Runs the import of each LALRPOP grammar of this repository beside LALRPOP's own parser, on random
//! sentences and on broken copies of them. It fails if a value or the place of an error differs.

mod grammars;
#[allow(dead_code, reason = "only the lexer is needed")]
#[path = "../../peers/src/lang/token.rs"]
mod lang_token;
mod outcome;

use std::process::ExitCode;

use logos::Logos;
use outcome::{Agreement, Outcome};
// The grammar of `json_count` looks for its tokens here.
use peers::json::{self, Fault};

/// The broken copies of each sentence.
const BREAKAGES: usize = 6;

fn tokens<'text, Token, Error: Copy>(
    text: &'text str,
    bad_token: Error,
) -> impl Iterator<Item = Result<(usize, Token, usize), Error>>
where
    Token: Logos<'text, Source = str, Extras = ()>,
{
    let all = Token::lexer(text).spanned();
    all.map(move |(token, span)| Ok((span.start, token.map_err(|_| bad_token)?, span.end)))
}

/// The sentence cut short, or with a character dropped, doubled, or put in from elsewhere.
fn broken(sentence: &str, seed: usize) -> String {
    let mut characters = Vec::from_iter(sentence.chars().chain([' ']));
    let [at, from] = [7919, 104_729].map(|prime| seed * prime % characters.len());
    match seed % BREAKAGES {
        0 => characters.truncate(at),
        1 => drop(characters.remove(at)),
        2 => characters.insert(at, characters[at]),
        3 => characters.insert(at, '§'),
        4 => characters.swap(at, from),
        _ => characters.insert(at, characters[from]),
    }
    characters.into_iter().collect()
}

/// Prints a row, and gives whether the parsers agree.
fn compare(name: &str, sentences: &str, both: &dyn Fn(&str) -> [Outcome; 2]) -> bool {
    let mut agreements = Vec::new();
    for (index, sentence) in sentences.split('\0').enumerate() {
        let copies = (0..BREAKAGES).map(|kind| broken(sentence, index * BREAKAGES + kind));
        for text in copies.chain([sentence.to_owned()]) {
            let [theirs, ours] = both(&text);
            agreements.push(Agreement::of(&theirs, &ours));
            if agreements.ends_with(&[Agreement::Different]) {
                eprintln!("{name}: {text:?} gives {theirs:?}, and in the import {ours:?}");
            }
        }
    }
    let counts = Agreement::ALL.map(|wanted| agreements.iter().filter(|it| **it == wanted).count());
    println!("| `{name}` | {} |", counts.map(|it| it.to_string()).join(" | "));
    let [values, errors, .., different] = counts;
    values > 0 && errors > 0 && different == 0
}

macro_rules! compare {
    ($name:ident on $sentences:literal, $parser:ident, |$text:ident, $theirs:ident| $call:expr, $ours:expr) => {{
        use grammars::$name::ours::Imported;
        let sentences = include_str!(concat!(env!("OUT_DIR"), "/", $sentences, ".txt"));
        let $theirs = grammars::$name::theirs::$parser::new();
        compare(stringify!($name), sentences, &|$text| {
            [Outcome::theirs($call), Outcome::ours($ours)]
        })
    }};
}

fn main() -> ExitCode {
    println!("| Grammar | Same value | Same error | Wider error | Other error | Different |");
    println!("|---|--:|--:|--:|--:|--:|");
    let bad_number = peers::calc::Fault::Syntax;
    let agreements = [
        compare!(calc on "calc", SumParser, |text, it| it.parse(text), Imported::Sum().parse(text)),
        compare!(calc_logos on "calc", SumParser, |text, it| it.parse(tokens(text, bad_number)),
            Imported::Sum().parse_tokens(tokens(text, bad_number))),
        compare!(json on "json", ValueParser, |text, it| it.parse(text), Imported::Value().parse(text)),
        compare!(json_logos on "json", ValueParser, |text, it| it.parse(text, tokens(text, Fault::Syntax)),
            Imported::Value(text).parse_tokens(tokens(text, Fault::Syntax))),
        compare!(json_count on "json", ValueParser, |text, it| it.parse(tokens(text, Fault::Syntax)),
            Imported::Value().parse_tokens(tokens(text, Fault::Syntax))),
        compare!(lang on "lang", ProgramParser, |text, it| it.parse(text), Imported::Program().parse(text)),
        compare!(lang_logos on "lang", ProgramParser, |text, it| it.parse(text, tokens(text, ())),
            Imported::Program(text).parse_tokens(tokens(text, ()))),
        compare!(forms on "forms", StatementParser, |text, it| it.parse(text), Imported::Statement().parse(text)),
        compare!(places on "places", ItemParser, |text, it| it.parse(text), Imported::Item(text).parse(text)),
    ];
    if agreements.contains(&false) { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
