//! Properties that need no oracle: a grammar agrees with its twins, and with its own repairs.
//!
//! `LR_SEED` and `LR_GRAMMARS` make a longer run.

mod backends;
mod model;
mod trees;
mod twins;

use std::fmt::Write;

use lr_core::syntax::ConflictCounts;

use crate::program::{analyse, run, setting};
use crate::random::Random;
use model::Grammar;
use twins::{TWINS, Twin};

const TEXTS: usize = 45;
/// What the program prints for each twin and text.
const LINES: [&str; 4] = ["parse", "its actions", "recover", "its actions"];

/// There are none for a grammar with other errors.
fn conflicts(source: &str) -> Option<ConflictCounts> {
    let analysis = analyse(source);
    let is_fine = !analysis.diagnostics.iter().any(|it| it.is_fatal());
    analysis.settled.filter(|_| is_fine).map(|settled| settled.counts())
}

/// A shared rule for the rest of a long alternative makes the stack another height.
fn has_tail(grammar: &Grammar) -> bool {
    let rules = analyse(&grammar.source(Twin::Plain)).lowered.grammar.rules;
    rules.iter().any(|rule| rule.kind == lr_core::grammar::RuleKind::Tail)
}

/// In these grammars, no other error expects nothing.
fn is_ambiguous(parsed: &str) -> bool {
    parsed.starts_with("Err(") && parsed.ends_with(" [] []\")")
}

#[test]
fn twins_have_conflicts_alike() {
    let mut random = Random(setting("LR_SEED", 1) as u64);
    let mut fine = 0;
    for _ in 0..setting("LR_GRAMMARS", 12) * 25 {
        let grammar = Grammar::random(&mut random);
        let Some(plain) = conflicts(&grammar.source(Twin::Plain)) else { continue };
        let is_fine = plain == ConflictCounts::default();
        fine += usize::from(is_fine);
        for twin in TWINS.into_iter().skip(1).filter(|_| is_fine || !has_tail(&grammar)) {
            let source = grammar.source(twin);
            // Uses of a template that keep a rule each count their conflicts apart.
            if is_fine || twin != Twin::Spanned {
                assert_eq!(
                    conflicts(&source),
                    Some(plain),
                    "{twin:?} of\n{}",
                    grammar.source(Twin::Plain)
                );
            }
        }
    }
    assert!(fine >= 20, "only {fine} grammars have no conflict");
}

/// Grammars in which marks settle something and most rules are reached. Where they may fork, one in
/// three does.
fn grammars(random: &mut Random, count: usize, may_fork: bool) -> Vec<Grammar> {
    let is_rich = |grammar: &Grammar| {
        let analysis = analyse(&grammar.source(Twin::Plain));
        let is_settled = analysis.settled.as_ref().is_some_and(|it| !it.decisions.is_empty());
        let forks = analysis.settled.as_ref().is_some_and(|it| !it.conflicts.is_empty());
        is_settled
            && forks == grammar.forks
            && !analysis.has_errors()
            && (10..120).contains(&analysis.lowered.grammar.productions.len())
    };
    let mut next = |forks| {
        std::iter::repeat_with(|| Grammar { forks, ..Grammar::random(random) }).find(is_rich)
    };
    (0..count).filter_map(|index| next(may_fork && index % 3 == 2)).collect()
}

fn function(index: usize, grammar: &Grammar, texts: &[String]) -> String {
    let mut code = format!("fn case{index}() {{\n");
    let mut calls = String::new();
    for twin in TWINS {
        writeln!(code, "lr_grammar! {{ {} }}", grammar.source(twin)).unwrap();
        let (suffix, input) =
            if twin == Twin::OwnTokens { ("_tokens", "tokens(text)") } else { ("", "text") };
        let call = |method| format!("|log| {twin:?}::r0(log).{method}{suffix}({input})");
        writeln!(calls, "report({}, {});", call("parse"), call("recover")).unwrap();
    }
    calls += "mend(text, |log, it| Plain::r0(log).parse(it), |log| Plain::r0(log).recover(text));";
    code + &format!("for text in {texts:?} {{ {calls} }} }}\n")
}

#[test]
fn twins_parse_and_recover_alike() {
    let mut random = Random(setting("LR_SEED", 1) as u64);
    let grammars = grammars(&mut random, setting("LR_GRAMMARS", 12), true);
    let texts =
        |grammar: &Grammar| Vec::from_iter((0..TEXTS).map(|it| grammar.text(&mut random, it % 3)));
    let texts = Vec::from_iter(grammars.iter().map(texts));
    let mut program = String::from(include_str!("prelude.rs.txt"));
    program
        .extend(grammars.iter().enumerate().map(|(index, it)| function(index, it, &texts[index])));
    let calls = String::from_iter((0..grammars.len()).map(|index| format!("case{index}();")));
    let printed = run("mixed", &format!("{program}fn main() {{ {calls} }}"));

    let mut lines = printed.lines();
    let (mut accepted, mut mended) = (0, 0);
    for (grammar, texts) in grammars.iter().zip(&texts) {
        let has_tail = has_tail(grammar);
        let defers_actions = analyse(&grammar.source(Twin::Spanned)).syntax.header.defers_actions;
        for text in texts {
            let results = TWINS.map(|_| LINES.map(|_| lines.next().unwrap()));
            for (twin, result) in TWINS.into_iter().zip(results) {
                for (index, what) in LINES.iter().enumerate() {
                    let may_differ = match twin {
                        // The smallest ambiguous piece may be the tail, which the twin lacks.
                        Twin::Expanded if has_tail && index == 0 => {
                            is_ambiguous(result[0]) && is_ambiguous(results[0][0])
                        }
                        Twin::Expanded => has_tail && index >= 2,
                        // A template's action waits where its variants would conflict.
                        Twin::Spanned => defers_actions && index % 2 == 1,
                        // Recovery from a text has its lines and words to go by, and can look back.
                        Twin::OwnTokens => index >= 2 && !result[0].starts_with("Ok"),
                        _ => false,
                    };
                    let (own, plain) = (result[index], results[0][index]);
                    assert!(
                        own == plain || may_differ,
                        "{twin:?}, {what} of {text:?}:\n{own}\n{plain}\n{}",
                        grammar.source(Twin::Plain)
                    );
                }
            }
            let repair = lines.next().unwrap();
            assert!(
                ["mended", "no repair"].contains(&repair),
                "{text:?}: {repair}\n{}",
                grammar.source(Twin::Plain)
            );
            accepted += usize::from(results[0][0].starts_with("Ok"));
            mended += usize::from(repair == "mended");
        }
    }
    let floor = grammars.len() * TEXTS / 6;
    assert!(accepted > floor && mended > floor, "{accepted} accepted, {mended} mended");
    let all = String::from_iter(
        grammars
            .iter()
            .map(|it| it.source(Twin::Plain).split_once("pub rule").unwrap().1.to_owned()),
    );
    for feature in ["#[prec", "#[prefer", "#[inline]", "error", "wrap<", "bare<", "separated", "?"]
    {
        assert!(all.matches(feature).count() >= 2, "too few grammars use {feature}");
    }
}
