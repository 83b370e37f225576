//! Seeded properties of random grammars.

use std::collections::BTreeSet;

use lr_core::analysis::{Analysis, Explain};
use lr_core::grammar::{Grammar, RuleId, Symbol};
use lr_workbench::top_down::{self, Predictions, spell};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::generate::reduced;
use crate::harness::Sandbox;
use crate::random::small_grammars;

/// Languages are compared up to this many tokens.
const LENGTH: usize = 5;

fn random_grammars() -> impl Iterator<Item = String> {
    let mut runner =
        TestRunner::new(Config { rng_seed: RngSeed::Fixed(1968), ..Config::default() });
    std::iter::repeat_with(move || {
        small_grammars().new_tree(&mut runner).unwrap().current().to_string()
    })
}

/// `text` is the inside of `lr_grammar! { … }`.
fn analyse(text: &str) -> Analysis {
    let (syntax, _, errors) = lr_read::read(text.parse().unwrap(), proc_macro2::Span::call_site());
    Analysis::new(syntax, errors, Explain::Nothing)
}

fn reasons(grammar: &Grammar) -> Vec<String> {
    top_down::errors(grammar, &Predictions::new(grammar)).into_iter().map(|it| it.message).collect()
}

/// The short sentences of each entry point, by growing every rule's set until none changes.
fn languages(grammar: &Grammar) -> Vec<BTreeSet<Vec<u32>>> {
    let mut sets = vec![BTreeSet::<Vec<u32>>::new(); grammar.rules.len()];
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for production in grammar.productions.iter().rev() {
            let mut texts = BTreeSet::from([Vec::new()]);
            for symbol in &production.symbols {
                let mut ends = match symbol {
                    Symbol::Token(token) => vec![std::slice::from_ref(&token.0)],
                    Symbol::Rule(rule) => sets[rule.0 as usize].iter().map(Vec::as_slice).collect(),
                };
                ends.sort_by_key(|end| end.len());
                let longer = texts.iter().flat_map(|text| {
                    let fitting = ends.iter().take_while(|end| text.len() + end.len() <= LENGTH);
                    fitting.map(|end| [text, *end].concat())
                });
                texts = longer.collect();
            }
            for text in texts {
                has_grown |= sets[production.rule.0 as usize].insert(text);
            }
        }
    }
    let entry = |&start| match grammar.productions[start].symbols[0] {
        Symbol::Rule(rule) => sets[rule.0 as usize].clone(),
        Symbol::Token(_) => panic!("an entry point is a rule"),
    };
    grammar.rules[RuleId::START].productions.iter().map(entry).collect()
}

#[test]
fn the_rewrite_keeps_the_language() {
    let (mut recursive, mut hidden, mut mended) = (0, 0, 0);
    for text in random_grammars().take(250) {
        let out = Sandbox::new(&text).run("export", &["--format", "ll1"]).fine();
        let body = out.split_once("lr_grammar! {").unwrap().1.strip_suffix("}\n").unwrap();
        let (old, new) = (analyse(&text), analyse(body));
        assert!(!new.has_errors(), "{text}\n{out}");
        let (old, new) = (&old.lowered.grammar, &new.lowered.grammar);
        assert_eq!(languages(old), languages(new), "{text}\n{out}");

        let (before, after) = (reasons(old).concat(), reasons(new).concat());
        assert!(!after.contains("left recursion") && !after.contains("common prefix"), "{out}");
        assert_eq!(out.starts_with("// This grammar is LL(1)"), after.is_empty());
        recursive += usize::from(before.contains("left recursion"));
        hidden += usize::from(out.contains("_some"));
        mended += usize::from(!before.is_empty() && after.is_empty());
    }
    assert!(recursive >= 50 && hidden >= 5 && mended >= 20, "{recursive} {hidden} {mended}");
}

#[test]
fn the_predictive_and_lr_parsers_agree() {
    let is_worthwhile = |text: &String| {
        let grammar = analyse(text).lowered.grammar;
        reasons(&grammar).is_empty() && languages(&grammar)[0].len() >= 3
    };
    let mut rejected = 0;
    for text in random_grammars().filter(is_worthwhile).take(30) {
        let sandbox = Sandbox::new(&text);
        for sentence in sandbox.run("generate", &["--count", "4"]).fine().lines() {
            let parse =
                |algorithm, input| sandbox.feed("parse", &["--algorithm", algorithm], input);
            let tree = parse("ll1", sentence).fine();
            assert!(tree.starts_with("r0"));
            assert_eq!(tree, parse("lr1", sentence).fine(), "{text}\n{sentence}");

            // Each trace ends where its own parser stopped, with the input that it had left.
            let spoiled = sentence.replacen("t0", "t1", 1) + " t0";
            let [top_down, bottom_up] = ["ll1", "lr1"].map(|algorithm| {
                let out =
                    sandbox.feed("parse", &["--algorithm", algorithm, "--trace"], &spoiled).out;
                let last = out.lines().take_while(|row| !row.is_empty()).last().unwrap();
                let cells = last.split("  ").map(str::trim).filter(|cell| !cell.is_empty());
                cells.skip(1).map(str::to_owned).collect::<Vec<_>>()
            });
            assert_eq!(top_down, bottom_up, "{text}\n{spoiled}");
            rejected += usize::from(top_down[1] == "error");
        }
    }
    assert!(rejected >= 60, "{rejected}");
}

#[test]
fn generated_sentences_parse_and_reach_what_is_not_reported() {
    let (mut complete, mut with_conflicts) = (0, 0);
    for text in random_grammars().take(80) {
        let analysis = analyse(&text);
        let (grammar, settled) = (&analysis.lowered.grammar, analysis.settled.as_ref().unwrap());
        let is_plain = settled.conflicts.is_empty()
            && settled.decisions.is_empty()
            && !text.contains("prefer");
        let sandbox = Sandbox::new(&text);
        let outcome = sandbox.run("generate", &[]);
        if outcome.status != 0 {
            assert!(!is_plain, "{text}");
            outcome.says(1, &["no sentence that parses"]);
            continue;
        }
        let seen = reduced(&sandbox, outcome.out.lines().collect::<BTreeSet<_>>());
        let all =
            grammar.productions.ids().skip(grammar.entry_count()).map(|id| spell(grammar, id));
        for missed in all.filter(|production| !seen.contains(production)) {
            let is_listed = outcome.err.contains(&format!("    {missed}\n"));
            assert!(is_listed || outcome.err.contains(" more\n"), "{text}\n{missed}");
            assert!(!is_plain || grammar.entry_count() > 1, "{text}\n{missed}");
        }
        complete += usize::from(!outcome.err.contains("not reached"));
        with_conflicts += usize::from(!is_plain);
    }
    assert!(complete >= 25 && with_conflicts >= 25, "{complete} {with_conflicts}");
}
