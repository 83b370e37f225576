//! Breaks real files at one token, and measures how often `recover` puts back just what was there.
//! `docs/recovery.md` has the method and the figures.

mod go;
mod languages;

#[path = "../../files.rs"]
mod files;
#[path = "../../../../src/random.rs"]
mod random;
#[path = "../../tokens.rs"]
#[allow(dead_code, reason = "shared with the other benchmark")]
mod tokens;

#[path = "../../../../../examples/json"]
#[allow(dead_code, reason = "the tree is built but not read")]
mod json {
    pub mod grammar;
    pub mod literal;
    pub mod value;
}

#[path = "../../../../../examples/lua"]
#[allow(dead_code, reason = "the tree is built but not read")]
mod lua {
    pub mod ast;
    pub mod grammar;
    pub mod literal;
    #[path = "../shared/long_brackets.rs"]
    pub mod long_brackets;
}

use std::collections::BTreeSet;
use std::error::Error;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use languages::{LANGUAGES, Language};
use lr_runtime::Span;
use random::Random;

const USAGE: &str = "usage: slips [--cases N] [--seed N] [--show-misses] FOLDER...";
/// Larger files are mostly generated tables.
const MAX_BYTES: usize = 200_000;
/// A file in which so many edits break nothing is passed over.
const MAX_DRAWS: usize = 100;

struct Source {
    text: String,
    tokens: Vec<Span>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Slip {
    PunctuationDeleted,
    Any,
}

struct Options {
    cases: usize,
    seed: u64,
    shows_misses: bool,
}

fn main() -> Result<(), Box<dyn Error>> {
    let (mut options, mut folders) =
        (Options { cases: 2_000, seed: 1, shows_misses: false }, Vec::new());
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--cases" => options.cases = arguments.next().ok_or(USAGE)?.parse()?,
            "--seed" => options.seed = arguments.next().ok_or(USAGE)?.parse()?,
            "--show-misses" => options.shows_misses = true,
            _ => folders.push(PathBuf::from(argument)),
        }
    }
    if folders.is_empty() {
        return Err(USAGE.into());
    }
    println!("| Language | Files | Slip | Restored | Tree | One error | Cut short | Time |");
    println!("|---|--:|---|--:|--:|--:|--:|--:|");
    for language in &LANGUAGES {
        let sources = read(language, &folders)?;
        for slip in
            [Slip::PunctuationDeleted, Slip::Any].into_iter().filter(|_| !sources.is_empty())
        {
            measure(language, &sources, slip, &options);
        }
    }
    Ok(())
}

/// Each distinct file that the language's grammar takes.
fn read(language: &Language, folders: &[PathBuf]) -> Result<Vec<Source>, Box<dyn Error>> {
    let paths = files::find(folders, language.extensions)?;
    let texts: BTreeSet<_> =
        paths.iter().filter_map(|it| std::fs::read_to_string(it).ok()).collect();
    let is_usable = |text: &String| {
        text.len() <= MAX_BYTES && !text.starts_with('#') && (language.check)(text) == Some(true)
    };
    let source = |text: String| {
        Some(Source { tokens: (language.split)(&text).filter(|it| !it.is_empty())?, text })
    };
    Ok(texts.into_iter().filter(is_usable).filter_map(source).collect())
}

fn measure(language: &Language, sources: &[Source], slip: Slip, options: &Options) {
    let mut random = Random::new(options.seed);
    let mut order = Vec::from_iter(sources);
    random.shuffle(&mut order);
    let (mut cases, mut counts, mut time) = (0, [0; 4], Duration::ZERO);
    for source in order.iter().cycle().take(options.cases) {
        let mut draws =
            (0..MAX_DRAWS).filter_map(|_| break_file(language, source, slip, &mut random));
        let Some((mut text, description)) = draws.next() else { continue };
        let start = Instant::now();
        let outcome = (language.recover)(&text);
        time += start.elapsed();
        let rendered = if options.shows_misses { (outcome.rendered)(&text) } else { String::new() };
        for edit in outcome.edits.iter().rev() {
            text.replace_range(edit.span.start..edit.span.end, &edit.text);
        }
        let written = source.tokens.iter().map(|&it| &source.text[it]);
        let is_restored =
            (language.split)(&text).is_some_and(|all| all.iter().map(|&it| &text[it]).eq(written));
        let is_miss = if slip == Slip::Any { outcome.errors != 1 } else { !is_restored };
        if options.shows_misses && is_miss {
            println!("== {description}\n{rendered}");
        }
        let is_cut_short = outcome.first_message.contains(" or one of ");
        let facts = [is_restored, outcome.has_tree, outcome.errors == 1, is_cut_short];
        counts.iter_mut().zip(facts).for_each(|(count, holds)| *count += u32::from(holds));
        cases += 1;
    }
    let shares = counts.map(|count| format!("{:.1}%", 100.0 * f64::from(count) / f64::from(cases)));
    let slip = if slip == Slip::Any { "Any" } else { "Punctuation deleted" };
    let (name, files) = (language.name, sources.len());
    println!(
        "| {name} | {files} | {slip} | {} | {:.2} s |",
        shares.join(" | "),
        time.as_secs_f64()
    );
}

/// Gives the text and what was done to it, if the edit that is drawn breaks the syntax.
fn break_file(
    language: &Language,
    source: &Source,
    slip: Slip,
    random: &mut Random,
) -> Option<(String, String)> {
    let (text, span) = (&source.text, random.pick(&source.tokens));
    let other = &text[random.pick(&source.tokens)];
    let is_mark = text[span].chars().all(|it| it.is_ascii_punctuation() && !"\"'`_".contains(it));
    let (end, word) = match slip {
        Slip::PunctuationDeleted => is_mark.then_some((span.end, ""))?,
        Slip::Any => random.pick(&[(span.end, ""), (span.start, other), (span.end, other)]),
    };
    let is_in_word = |it: char| it.is_alphanumeric() || it == '_';
    let (before, after) = (&text[..span.start], &text[end..]);
    let gap = if !word.is_empty() || (before.ends_with(is_in_word) && after.starts_with(is_in_word))
    {
        " "
    } else {
        ""
    };
    let broken = format!("{before}{word}{gap}{after}");
    let line = text[..span.start].matches('\n').count();
    let description = format!(
        "{:?} became {word:?} in line {}: {}",
        &text[span.start..end],
        line + 1,
        text.lines().nth(line)?.trim()
    );
    // A word that is put in may run into the one before it, and then no token was inserted.
    let count = source.tokens.len() + usize::from(!word.is_empty()) - usize::from(end > span.start);
    let is_one_edit = (language.split)(&broken)?.len() == count;
    (is_one_edit && !(language.check)(&broken)?).then_some((broken, description))
}
