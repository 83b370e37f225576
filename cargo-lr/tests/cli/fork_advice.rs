//! When `#[fork]` is offered. The samples have the advice pasted in, and `tests/conflicts` compiles them.

use crate::folder::Folder;

macro_rules! sample {
    ($name:literal) => {
        include_str!(concat!("../../../tests/conflicts/forks/", $name, ".rs"))
    };
}

fn rules(marks: &str, body: &str) -> String {
    format!("lr_grammar! {{\n    {marks}grammar G;\n    skip \" \"; {body}\n}}")
}

/// The file after a `fix` that ends with `status`, and all that `fix` said.
#[track_caller]
fn fixed(name: &str, text: &str, status: i32) -> (String, String) {
    let folder = Folder::with(&[(name, text)]);
    let ran = folder.run(&format!("fix {name}"));
    assert_eq!(ran.status, status, "{}", ran.stderr);
    assert_eq!(folder.run(&format!("check {name}")).status, status);
    (String::from_utf8(folder.read(name)).unwrap(), ran.stdout + &ran.stderr)
}

#[test]
fn fix_writes_the_compiled_samples() {
    for text in [sample!("arrows"), sample!("declarations"), sample!("generics")] {
        assert_eq!(fixed("g.rs", &text.replace("#[fork] ", ""), 0).0, text);
    }
}

#[test]
fn an_ambiguity_gets_a_fork_only_as_the_last_help_and_with_a_priority() {
    let bare = sample!("with").replace("#[fork] ", "").replace("#[priority(1)] ", "");
    let (text, said) = fixed("g.rs", &bare, 1);
    assert_eq!(text, bare);
    let helps: Vec<&str> = said.split("= help: ").skip(1).collect();
    let (last, others) = helps.split_last().unwrap();
    assert!(!others.is_empty() && !others.concat().contains("#[fork]"), "{said}");
    assert!(last.contains("#[fork] expr    // in the rule `item`"), "{said}");
    assert!(last.contains(r#"#[priority(1)] "with" "(" items ")" ":""#), "{said}");
    let json = Folder::with(&[("g.rs", &bare)]).run("check g.rs --format json").stdout;
    assert!(json.contains("#[prefer") && !json.contains("#[fork]"));
}

#[test]
fn a_fix_that_keeps_the_language_leaves_no_call_for_a_fork() {
    let text = rules("", r#"pub rule s { a "x" "1", b "x" "2" } rule a { "x" } rule b { "x" }"#);
    let ran = Folder::with(&[("g.rs", &text)]).run("check g.rs");
    ran.fails(1, "#[inline] rule a");
    assert!(!ran.stderr.contains("fork"));
}

#[test]
fn one_mark_is_enough_for_three_reductions() {
    let body = r#"pub rule s { a "1", b "2", c "3" } rule a { #[fork] "n", a "." }
        rule b { "n", b "." "." } rule c { "n", c "." "!" }"#;
    assert_eq!(fixed("g.rs", &rules("", &body.replace("#[fork] ", "")), 0).0, rules("", body));
}

#[test]
fn lists_get_the_mark_on_the_grammar() {
    let body = r#"pub rule s { "a"+ "," "x", ("a" | "b")+ "," "y" }"#;
    assert_eq!(fixed("g.rs", &rules("", body), 0).0, rules("#[fork]\n    ", body));
    let (text, said) = fixed("g.rs", &rules("#[backend(code)] ", body), 1);
    assert!(!text.contains("fork") && !said.contains("fork"));
}

#[test]
fn a_mark_that_would_keep_an_ambiguity_waits_until_that_is_settled() {
    let lists = r#""a"+ "," "x", ("a" | "b")+ "," "y""#;
    let text = rules("", &format!(r#"pub rule s {{ {lists}, "i" s, "i" s "e" s }}"#));
    let ran = Folder::with(&[("g.rs", &text)]).run("check g.rs");
    ran.fails(1, "it would also keep an ambiguity; settle that first");
    let (text, _) = fixed("g.rs", &text, 0);
    assert!(text.contains("#[fork]\n") && text.contains(r#"#[prefer(shift)] "i" s,"#), "{text}");

    let hopeless = format!(r#"pub rule s {{ {lists}, "B" p p p }} rule p {{ "A" p "A", () }}"#);
    assert_eq!(fixed("g.rs", &rules("", &hopeless), 1).0, rules("", &hopeless));
}

#[test]
fn no_fix_settles_a_conflict_that_is_kept() {
    let body = r#"pub rule s { "i" t, "i" t "e" s, u } rule t { s }
        rule u { v "x" "1", "a" "x" "2" } rule v { #[fork] "a" }"#;
    let folder = Folder::with(&[("g.rs", &rules("", body))]);
    let before = &folder.run("check g.rs --format json").objects()[0];
    assert_eq!(before["conflicts"].as_array().unwrap().len(), 1);
    folder.run("fix g.rs").clean_output();
    let after = &folder.run("check g.rs --format json").objects()[0];
    assert_eq!((&after["forks"], after["shift_reduce"].as_u64()), (&before["forks"], Some(1)));
}

#[test]
fn a_yacc_file_gets_glr_and_keeps_its_counts_right() {
    let body = "%%\ns: a 'x' | b 'y';\na: a '+' | 'n' { f(); };\nb: b '+' | 'n' '!' | 'n';\n";
    assert_eq!(fixed("g.y", body, 0).0, format!("%glr-parser\n{body}"));
    let counted = fixed("g.y", &format!("%expect 0\n{body}"), 0).0;
    assert_eq!(counted, format!("%expect 0\n%glr-parser\n%expect-rr 1\n{body}"));
}
