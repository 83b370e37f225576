//! The README and `docs/conflicts.md` show only what the compiler is pinned to say.

use std::fs;

use lr_core::diagnostic::Lint;

const PAGE: &str = include_str!("../../docs/conflicts.md");
const README: &str = include_str!("../../README.md");
const LANGUAGE: &str = include_str!("../../docs/language.md");

#[test]
fn each_message_shown_is_pinned() {
    let entries = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/ui")).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    let pinned: String = paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "stderr"))
        .map(|path| fs::read_to_string(path).unwrap())
        .collect();
    for (page, fewest) in [(PAGE, 5), (README, 1)] {
        let blocks = page.split("```text\n").skip(1).map(|rest| rest.split("```").next().unwrap());
        let blocks: Vec<&str> = blocks.collect();
        assert!(blocks.len() >= fewest);
        for block in blocks {
            assert!(pinned.contains(block), "no file in tests/ui has:\n{block}");
        }
    }
}

#[test]
fn both_tables_list_every_warning() {
    for lint in Lint::ALL {
        let row = format!("| `{}` |", lint.name());
        assert!(PAGE.contains(&row) && LANGUAGE.contains(&row), "{row}");
    }
}
