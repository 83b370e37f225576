//! Seeded random grammars, compiled through the real macro, against a plain interpreter that
//! shares no code with it.

mod grammar;
mod interpreter;

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use grammar::{Grammar, Random};
use lr_core::analysis::{Analysis, Explain};

const GRAMMARS: usize = 60;
const TEXTS: usize = 40;

fn compiles(source: &str) -> bool {
    let (syntax, _, errors) =
        lr_read::read(source.parse().unwrap(), proc_macro2::Span::call_site());
    !Analysis::new(syntax, errors, Explain::Nothing).has_errors()
}

/// Runs `main` as a program of its own, and gives what it prints.
fn run(main: &str) -> String {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("end-to-end");
    let runtime = root.join("lr-runtime");
    // An older edition and another name for the runtime, since users may have either.
    let manifest = format!(
        "[package]\nname = \"batch\"\nedition = \"2021\"\n[workspace]\n\
         [dependencies]\nparsing = {{ package = \"lr-runtime\", path = {runtime:?} }}\n"
    );
    fs::create_dir_all(package.join("src")).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::write(package.join("src/main.rs"), main).unwrap();
    fs::copy(root.join("Cargo.lock"), package.join("Cargo.lock")).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo
        .args(["run", "--offline", "--quiet", "--target-dir=target"])
        .current_dir(package)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn generated_parsers_give_what_a_plain_interpreter_does() {
    let mut random = Random(7);
    let mut main = String::from("#![deny(warnings)]\nfn main() {\n");
    let mut cases = Vec::new();
    let mut sources = Vec::new();
    while sources.len() < GRAMMARS {
        let grammar = Grammar::random(&mut random);
        let source = grammar.source();
        if !grammar.is_rich() || !compiles(&source) {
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

    let printed = run(&(main + "}"));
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
