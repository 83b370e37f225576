//! The grammars of `tests/textbook` have the figures of its `expected.json`.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Map, Value, json};

use crate::harness::{analyse, errors};

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/textbook")
}

fn expected() -> Map<String, Value> {
    serde_json::from_str(&fs::read_to_string(folder().join("expected.json")).unwrap()).unwrap()
}

/// Word for word. The files use only `%token` and `%empty`, and put spaces between all words.
fn transcribe(name: &str) -> String {
    let yacc = fs::read_to_string(folder().join(format!("{name}.y"))).unwrap();
    let (declarations, rules) = yacc.split_once("%%").unwrap();
    let mut text = String::from("grammar Textbook;\n");
    for token in declarations.split_whitespace().filter(|&word| word != "%token") {
        text += &format!("token {token} = \"{token}\";\n");
    }
    text += "pub ";
    for word in rules.split_whitespace() {
        text += &match (word, word.strip_suffix(':')) {
            (_, Some(rule)) => format!("rule {rule} {{ "),
            ("|", _) => ", ".to_owned(),
            (";", _) => "}\n".to_owned(),
            ("%empty", _) => "() ".to_owned(),
            (symbol, _) => format!("{symbol} "),
        };
    }
    text
}

#[test]
fn every_grammar_has_figures() {
    let files = fs::read_dir(folder()).unwrap().map(|entry| entry.unwrap().file_name());
    let mut names: Vec<String> =
        files.filter_map(|file| Some(file.to_str()?.strip_suffix(".y")?.to_owned())).collect();
    let mut listed: Vec<String> = expected().keys().cloned().collect();
    names.sort();
    listed.sort();
    assert_eq!(names, listed);
}

#[test]
fn states_and_conflicts_are_as_listed() {
    for (name, figures) in expected() {
        let analysis = analyse(&transcribe(&name));
        let settled =
            analysis.settled.as_ref().unwrap_or_else(|| panic!("{name}: {:?}", errors(&analysis)));
        let found = json!({
            "states": settled.automaton.states.len(),
            "shift_reduce": settled.counts().shift_reduce,
            "reduce_reduce": settled.counts().reduce_reduce,
        });
        assert_eq!(found, figures["lalr"], "{name}");
    }
}

#[test]
fn exactly_the_lalr_grammars_compile() {
    for (name, figures) in expected() {
        let analysis = analyse(&transcribe(&name));
        let is_lalr = figures["classes"].as_array().unwrap().contains(&json!("lalr"));
        assert_eq!(!analysis.has_errors(), is_lalr, "{name}: {:?}", errors(&analysis));
    }
}

#[test]
fn a_cycle_is_refused_and_gets_no_tables() {
    let analysis = analyse(&transcribe("cycle"));
    assert_eq!(errors(&analysis), ["the rule `s` derives itself"]);
    assert!(analysis.pack(&analysis.fastest()).is_none());
}
