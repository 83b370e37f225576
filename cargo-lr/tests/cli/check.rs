//! What `check` prints.

use serde_json::json;

use crate::folder::{AMBIGUOUS, Folder, SUMS, inline};

#[test]
fn a_sound_grammar_gets_one_line() {
    let folder = Folder::with(&[("sums.y", SUMS)]);
    assert_eq!(
        folder.run("check sums.y").clean_output(),
        "sums.y: sums: LALR(1), 2 rules, 6 states, no conflicts, fine\n"
    );
    assert_eq!(
        folder.run("check sums.y --format json").objects(),
        [json!({
            "grammar": "sums", "algorithm": "lalr", "rules": 2, "states": 6, "shift_reduce": 0,
            "reduce_reduce": 0, "conflicts": [], "file": "sums.y", "diagnostics": [],
        })]
    );
}

#[test]
fn a_conflict_has_its_fields() {
    let folder = Folder::with(&[("sums.y", AMBIGUOUS)]);
    let ran = folder.run("check sums.y --format json");
    let conflict = &ran.objects()[0]["conflicts"][0];
    assert_eq!(ran.status, 1);
    assert_eq!(conflict["kind"], "shift_reduce");
    assert_eq!(conflict["tokens"], json!(["PLUS"]));
    assert_eq!(conflict["ambiguous"], true);
    assert_eq!(conflict["examples"], json!([["e", "PLUS", "e", "PLUS", "e"]]));
    assert_eq!(conflict["fixes"], json!(["left PLUS;"]));

    let ran = folder.run("check sums.y --format json --no-explain");
    let conflict = &ran.objects()[0]["conflicts"][0];
    assert_eq!(ran.status, 1);
    assert_eq!((&conflict["ambiguous"], &conflict["examples"]), (&json!(false), &json!([])));
}

#[test]
fn expected_conflicts_are_counted_and_are_no_fault() {
    let folder = Folder::with(&[
        ("one.y", &format!("%expect 1\n{AMBIGUOUS}")),
        ("two.y", &format!("%expect 2\n{AMBIGUOUS}")),
    ]);
    assert!(folder.run("check one.y").clean_output().contains("1 shift/reduce"));
    assert_eq!(folder.figures("one.y"), [2, 6, 1, 0]);
    folder.run("check two.y").fails(1, "%expect 1");
}

#[test]
fn a_diagnostic_shows_its_source_line_and_no_colour_in_a_pipe() {
    let folder = Folder::with(&[("typo.y", "%token NUMBER\n%%\ns: /* é */ NUMBR;\n")]);
    let ran = folder.run("check typo.y");
    assert_eq!(ran.status, 1);
    insta::assert_snapshot!(ran.stderr, @"
    error: there is no rule or token called `NUMBR`
     --> typo.y:3:12
      |
    3 | s: /* é */ NUMBR;
      |            ^^^^^
      |
      = help: did you mean `NUMBER`?
    ");
}

#[test]
fn places_are_right_in_each_of_several_rust_files() {
    let broken = "// 語\r\nlr_grammar! { grammar B;\r\n pub rule s { \"é\" gone } }";
    let folder = Folder::with(&[("a.rs", &inline("A")), ("b.rs", broken)]);
    let ran = folder.run("check a.rs b.rs --format json");
    ran.fails(1, "b.rs:3:19");
    let message = "there is no rule or token called `gone`";
    assert_eq!(ran.objects()[1]["file"], "b.rs");
    assert_eq!(
        ran.objects()[1]["diagnostics"],
        json!([{ "severity": "error", "message": message, "line": 3, "column": 19 }])
    );
}

#[test]
fn a_warning_is_no_fault() {
    let ran = Folder::with(&[("a.y", "%%\ns: 'a';\nt: 'b';")]).run("check a.y");
    assert_eq!(ran.status, 0);
    assert!(ran.stderr.starts_with("warning[unused_rules]"), "{}", ran.stderr);
}

#[test]
fn a_grammar_that_cannot_be_read_has_no_figures() {
    let ran = Folder::with(&[("a.y", "%%\ns: 'a' {")]).run("check a.y --format json");
    ran.fails(1, "this action is never closed");
    assert!(ran.objects()[0]["states"].is_null());
}

#[test]
fn flags_override_the_algorithm_and_the_start() {
    let text = "%define lr.type ielr\n%token A B\n%%\ns: a A | b B | B a B | B b A;\na: A;\nb: A;";
    let folder = Folder::with(&[("a.y", text)]);
    assert_eq!(folder.run("check a.y").status, 0);
    assert_eq!(folder.run("check a.y --algorithm lalr").status, 1);
    assert_eq!(folder.figures("a.y --algorithm lalr")[3], 2);
    assert!(folder.run("check a.y --start a").clean_output().contains("IELR(1), 1 rule, 4 states"));
}
