//! Seeded random grammars, compiled through the real macro, against a plain interpreter that
//! shares no code with it. [`mixed`] has the grammars that such an interpreter could not judge.

mod grammar;
mod interpreter;
mod lexers;
mod mixed;
mod program;
mod random;

use std::fmt::Write;

use grammar::Grammar;
use program::{analyse, run, setting};
use random::Random;

const TEXTS: usize = 40;

#[test]
fn generated_parsers_give_what_a_plain_interpreter_does() {
    let mut random = Random(setting("LR_SEED", 7) as u64);
    let mut main = String::from("#![deny(warnings)]\nfn main() {\n");
    let mut cases = Vec::new();
    let mut sources = Vec::new();
    while sources.len() < setting("LR_GRAMMARS", 60) {
        let grammar = Grammar::random(&mut random);
        let source = grammar.source();
        if !grammar.is_rich() || analyse(&source).has_errors() {
            continue;
        }
        let texts: Vec<Vec<char>> =
            (0..TEXTS).map(|index| grammar.text(&mut random, index % 3 == 0)).collect();
        let spaced: Vec<String> = texts
            .iter()
            .map(|text| text.iter().flat_map(|&token| [token, ' ']).collect())
            .collect();
        let run = "println!(\"{:?}\", G::r0().parse(text).ok());";
        writeln!(
            main,
            "{{ parsing::lr_grammar! {{ {source} }}\nfor text in {spaced:?} {{ {run} }} }}"
        )
        .unwrap();
        for (tokens, text) in texts.iter().zip(spaced) {
            let values = interpreter::values(&grammar, tokens);
            assert!(values.len() <= 1, "`{text}` is ambiguous in {source}");
            cases.push((
                sources.len(),
                text,
                values.first().map_or("None".to_owned(), |value| format!("Some({value})")),
            ));
        }
        sources.push(source);
    }

    let printed = run("interpreted", &(main + "}"));
    assert_eq!(printed.lines().count(), cases.len());
    for (line, (grammar, text, expected)) in printed.lines().zip(&cases) {
        assert_eq!(line, expected, "on `{text}` in {}", sources[*grammar]);
    }
    let accepted = cases.iter().filter(|case| case.2 != "None").count();
    assert!(accepted > cases.len() / 2 && accepted < cases.len() * 9 / 10, "{accepted} accepted");
    for feature in [
        "?",
        "*",
        "+",
        "@",
        "|",
        "separated<",
        "separated1<",
        "separated_trailing<",
        "pair<",
        "#[inline]",
        " sum",
    ] {
        let uses = sources
            .iter()
            .filter(|source| source.split("pub rule").nth(1).unwrap().contains(feature))
            .count();
        assert!(uses >= 3, "only {uses} grammars use {feature}");
    }
}
