//! `--cfg` and `--features`.

use crate::folder::Folder;

fn with_mark(predicate: &str) -> Folder {
    let grammar =
        format!(r#"lr_grammar! {{ grammar G; pub rule s {{ #[cfg({predicate})] "a", "b" }} }}"#);
    Folder::with(&[("g.rs", &grammar), ("text", "a")])
}

#[test]
fn only_what_the_flags_give_is_set() {
    for (predicate, flags, holds) in [
        ("unix", "", false),
        ("not(unix)", "", true),
        ("unix", "--cfg unix", true),
        (r#"os = "a""#, "--cfg os", false),
        (r#"os = r"a""#, r#"--cfg os="b" --cfg os="a""#, true),
        (r#"all(feature = "x-y", feature = "z",)"#, "--features x-y,z", true),
        (r#"all(feature = "x", feature = "z")"#, r#"--features x --cfg feature="z""#, true),
        (r#"any(feature = "x", false)"#, "--features y", false),
        ("all(true, not(any()))", "", true),
    ] {
        let rules = with_mark(predicate).figures(&format!("g.rs {flags}"))[0];
        assert_eq!(rules, 1 + u64::from(holds), "{predicate} with {flags}");
    }
}

#[test]
fn every_command_takes_them() {
    let folder = with_mark(r#"feature = "x""#);
    folder.run("parse g.rs text").fails(1, "expected `b`");
    for command in ["parse g.rs text", "generate g.rs", "report g.rs", "export g.rs --format yacc"]
    {
        let output = folder.run(&format!("{command} --features x")).clean_output();
        assert_ne!(output, folder.run(command).stdout, "{command}");
    }
}

#[test]
fn fix_mends_the_chosen_configuration() {
    let grammar = |line| {
        format!(r#"lr_grammar! {{ grammar G; {line}pub rule e {{ #[cfg(sums)] e "+" e, "n" }} }}"#)
    };
    let folder = Folder::with(&[("g.rs", &grammar(""))]);
    assert_eq!(folder.run("fix g.rs").clean_output(), "");
    folder.run("fix g.rs --cfg sums").clean_output();
    assert_eq!(folder.read("g.rs"), grammar(r#"left "+"; "#).as_bytes());
}

#[test]
fn mistakes_are_errors() {
    for (predicate, message) in [
        ("a, b", "exactly one predicate"),
        ("not()", "exactly one predicate"),
        ("either(a)", "expected `all`, `any` or `not`"),
        ("a = 1", "not a predicate"),
        ("any(,)", "not a predicate"),
        ("", "needs an argument"),
    ] {
        with_mark(predicate).run("check g.rs").fails(1, message);
    }
    with_mark("a").run("check g.rs --cfg a=b").fails(2, r#"expected NAME or NAME="VALUE""#);
    let misplaced = r#"lr_grammar! { #[cfg(a)] grammar G; pub rule s { "a" } }"#;
    Folder::with(&[("g.rs", misplaced)]).run("check g.rs").fails(1, "does not belong here");
}

#[test]
fn more_predicates_than_the_macro_takes_are_an_error() {
    let folder = |count| {
        let marked: String = (0..count).map(|n| format!("#[cfg(a{n})] \"a{n}\", ")).collect();
        let rule = format!("pub rule s {{ {marked} #[cfg(a0)] \"b\", \"c\" }}");
        Folder::with(&[("g.rs", &format!("lr_grammar! {{ grammar G; {rule} }}"))])
    };
    folder(64).run("check g.rs").clean_output();
    folder(65).run("check g.rs").fails(1, "more than 64 different predicates");
}
