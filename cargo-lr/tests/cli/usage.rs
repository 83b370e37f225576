//! Arguments, exit statuses and closed pipes.

use crate::folder::{AMBIGUOUS, Folder, Ran, SUMS, inline};

#[test]
fn it_runs_as_a_subcommand_of_cargo_too() {
    let folder = Folder::with(&[("a.y", SUMS)]);
    assert_eq!(folder.run("lr check a.y").clean_output(), folder.run("check a.y").clean_output());
    assert!(folder.run("lr --help").clean_output().contains("Usage: cargo lr"));
}

#[test]
fn bad_usage_and_unreadable_files_give_two() {
    let two = inline("One") + &inline("Two");
    let folder = Folder::with(&[("a.y", SUMS), ("none.rs", "fn main() {}"), ("two.rs", &two)]);
    for (arguments, message) in [
        ("", "Usage"),
        ("check a.y --algorithm glr", "ielr"),
        ("check gone.y", "cannot read gone.y"),
        ("check .", "cannot read ."),
        ("check none.rs", "there is no grammar in none.rs"),
        ("check two.rs --grammar Three", "there is no grammar called `Three`"),
        ("check a.y --start expr", "has no rule called `expr`"),
        ("import two.rs --grammar One", "`import` reads yacc"),
        ("export a.y", "--format"),
        ("export two.rs --format yacc", "(One, Two): choose one with --grammar"),
    ] {
        folder.run(arguments).fails(2, message);
    }
}

#[test]
fn a_faulty_grammar_gives_one_and_is_not_converted() {
    let folder =
        Folder::with(&[("a.y", "%implicit-tokens\n%%\ns: 'a';"), ("a.rs", "lr_grammar! {")]);
    for arguments in ["import a.y", "export a.y --format yacc"] {
        let ran = folder.run(arguments);
        ran.fails(1, "`%implicit-tokens` is not supported");
        assert_eq!(ran.stdout, "");
    }
    folder.run("check a.rs").fails(1, "this cannot be split into Rust tokens");
}

#[test]
fn every_file_is_checked_and_the_worst_status_wins() {
    let folder = Folder::with(&[("good.y", SUMS), ("bad.y", AMBIGUOUS)]);
    assert_eq!(folder.run("check bad.y good.y").status, 1);
    let ran = folder.run("check gone.y bad.y good.y --format json");
    assert_eq!(ran.status, 2);
    assert_eq!(ran.grammars(), ["bad", "good"]);
}

#[test]
fn a_closed_pipe_changes_no_status() {
    let long = format!("%%\ns: 'a' {{ {} }};", "step();\n".repeat(5_000));
    let folder = Folder::with(&[("good.y", SUMS), ("bad.y", AMBIGUOUS), ("long.y", &long)]);
    let closed = || std::io::pipe().unwrap().1;
    for (arguments, status) in [
        ("check good.y", 0),
        ("check good.y bad.y --format json", 1),
        ("import good.y", 0),
        ("import long.y", 0),
        ("export good.y --format yacc", 0),
    ] {
        let ran = Ran::of(folder.command(".", arguments).stdout(closed()));
        assert_eq!((ran.status, ran.stderr.is_empty()), (status, status == 0), "{arguments}");
        let ran = Ran::of(folder.command(".", arguments).stdout(closed()).stderr(closed()));
        assert_eq!(ran.status, status, "{arguments}");
    }
}
