//! The macro in the real rust-analyzer. `.ci/editor` installs that, and runs these.

mod completion;
mod document;
mod names;
mod server;

use document::Document;

const CALC: &str = include_str!("texts/calc.txt");

/// `text` with the one `old` in it replaced.
fn edited(text: &str, old: &str, new: &str) -> String {
    assert_eq!(text.matches(old).count(), 1, "{old}");
    text.replace(old, new)
}

#[test]
fn a_right_grammar_has_no_diagnostic() {
    assert_eq!(Document::open(CALC).diagnostics(), []);
}

#[test]
fn each_mistake_is_reported_once_and_in_its_place() {
    let text = edited(&edited(CALC, "Num Unit", "Num Unity"), "        atom,", "        atomic,");
    let mut found = Document::open(&text).diagnostics();
    found.sort();
    assert_eq!(found.len(), 2, "{found:?}");
    for ((offset, message), name) in found.iter().zip(["atomic", "Unity"]) {
        assert!(text[*offset..].starts_with(name) && message.contains(name), "{found:?}");
    }
}

#[test]
fn a_value_of_the_wrong_type_is_reported_at_its_symbols() {
    let text = edited(CALC, "Num => |n| n * scale", "Num Num");
    let wanted = (text.find("Num Num").unwrap(), "expected f64, found (f64, f64)".to_owned());
    assert_eq!(Document::open(&text).diagnostics(), [wanted]);
}
