//! The grammars of `tests/textbook` have the figures of its `expected.json`.

use std::fs;
use std::path::{Path, PathBuf};

use lr_core::analysis::Analysis;
use lr_core::syntax::Algorithm;
use serde_json::{Map, Value, json};

use crate::harness::errors;
use crate::yacc::{Figures, analyse_yacc};

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/textbook")
}

fn expected() -> Map<String, Value> {
    serde_json::from_str(&fs::read_to_string(folder().join("expected.json")).unwrap()).unwrap()
}

fn analyse(name: &str, algorithm: Algorithm) -> Analysis {
    analyse_yacc(&fs::read_to_string(folder().join(format!("{name}.y"))).unwrap(), Some(algorithm))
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
    for (name, listed) in expected() {
        for algorithm in [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1] {
            let Figures { states, shift_reduce, reduce_reduce, .. } =
                Figures::of(&analyse(&name, algorithm));
            let found = json!({
                "states": states,
                "shift_reduce": shift_reduce,
                "reduce_reduce": reduce_reduce,
            });
            assert_eq!(found, listed[algorithm.name()], "{name}, {algorithm:?}");
        }
    }
}

#[test]
fn each_algorithm_accepts_exactly_its_class() {
    for (name, listed) in expected() {
        for algorithm in Algorithm::ALL {
            let class = if algorithm == Algorithm::Ielr { Algorithm::Lr1 } else { algorithm };
            let is_member = listed["classes"].as_array().unwrap().contains(&json!(class.name()));
            let analysis = analyse(&name, algorithm);
            let errors = errors(&analysis);
            assert_eq!(errors.is_empty(), is_member, "{name}, {algorithm:?}: {errors:?}");
        }
    }
}

#[test]
fn a_cycle_is_refused_and_gets_no_tables() {
    let analysis = analyse("cycle", Algorithm::Lalr);
    assert_eq!(errors(&analysis), ["the rule `s` derives itself"]);
    assert!(analysis.pack(&analysis.fastest()).is_none());
}
