//! `docs/conflicts.md` shows only what the compiler is pinned to say.

use std::fs;

use lr_core::diagnostic::Lint;

const PAGE: &str = include_str!("../../docs/conflicts.md");

#[test]
fn each_message_on_the_page_is_pinned() {
    let entries = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/ui")).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    let pinned: String = paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "stderr"))
        .map(|path| fs::read_to_string(path).unwrap())
        .collect();
    let blocks = PAGE.split("```text\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let blocks: Vec<&str> = blocks.collect();
    assert!(blocks.len() >= 5);
    for block in blocks {
        assert!(pinned.contains(block), "no file in tests/ui has:\n{block}");
    }
}

#[test]
fn the_page_lists_every_warning() {
    for lint in Lint::ALL {
        assert!(PAGE.contains(&format!("| `{}` |", lint.name())), "{}", lint.name());
    }
}
