use serde_json::{Value, json};

use crate::support::{FORMATS, Grammar, STATEMENTS, textbook};

const ADDED: [&str; 5] = ["classes", "nullable", "first", "follow", "predict"];

#[test]
fn the_added_fields_are_the_textbooks() {
    let all = textbook();
    assert!(all.len() > 20);
    for (name, expected) in &all {
        let found = Grammar::textbook(name).json();
        for field in ADDED {
            assert!(!expected[field].is_null());
            assert_eq!(found[field], expected[field], "{field} of {name}");
        }
    }
}

#[test]
fn the_other_fields_are_those_of_check() {
    for grammar in [Grammar::calculator(), Grammar::inline(STATEMENTS), Grammar::textbook("lr2")] {
        let checked = grammar.run("check", &["--format", "json"]).stdout;
        let mut reported = grammar.json();
        reported.as_object_mut().unwrap().retain(|field, _| !ADDED.contains(&field.as_str()));
        assert_eq!(reported, serde_json::from_slice::<Value>(&checked).unwrap());
    }
}

#[test]
fn the_common_flags_apply() {
    let file = Grammar::file(
        "two.rs",
        r#"lr_grammar! { grammar A; pub rule a { "a" } }
           lr_grammar! { grammar B; pub rule b { c "b" } rule c { "c" } }"#,
    );
    assert_eq!(file.run("report", &[]).status.code(), Some(2));
    let flags = ["--format", "json", "--grammar", "B", "--start", "c", "--algorithm", "lr1"];
    let found: Value = serde_json::from_str(&file.report_with(&flags)).unwrap();
    assert_eq!(found["algorithm"], "lr1");
    assert_eq!(found["follow"], json!({ "c": ["$end"] }));
}

#[test]
fn a_broken_grammar_gets_its_errors_and_no_report() {
    let grammar = Grammar::inline("grammar G; pub rule a { missing }");
    for format in FORMATS {
        let output = grammar.run("report", &["--format", format]);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0));
        assert!(String::from_utf8_lossy(&output.stderr).contains("`missing`"));
    }
    assert_eq!(Grammar::in_project("absent.y").run("report", &[]).status.code(), Some(2));
}

#[test]
fn every_encoding_gives_the_same_report() {
    let text = "%%\nword: word \"é\"\n  | 'a';\n";
    let encodings: [Vec<u8>; 4] = [
        text.replace('\n', "\r\n").into(),
        format!("\u{feff}{text}").into(),
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
    ];
    for format in FORMATS {
        let file = Grammar::yacc(text);
        let clean = file.report(format);
        assert!(clean.contains('é'));
        for bytes in &encodings {
            std::fs::write(&file.path, bytes).unwrap();
            assert_eq!(file.report(format), clean);
        }
    }
}
