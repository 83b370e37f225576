//! Which packages `check` takes when it is given no file.

use crate::folder::{Folder, Ran, inline};

fn package(name: &str) -> String {
    format!("[package]\nname = \"{name}\"\nversion = \"1.2.3\"\nedition = \"2021\"\n")
}

/// `root` is the start of the root's manifest, and `more` its end.
fn workspace(root: &str, more: &str) -> Folder {
    let lists = "[workspace]\nmembers = [\"crates/*\"]\nexclude = [\"old\"]\n";
    let folder = Folder::with(&[
        ("Cargo.toml", &format!("{root}{lists}{more}")),
        ("src/lib.rs", &inline("Root")),
    ]);
    for (path, name) in
        [("crates/one", "One"), ("crates/two", "Two"), ("old", "Old"), ("vendor/dep", "Vendored")]
    {
        folder.write(&format!("{path}/Cargo.toml"), package(&name.to_lowercase()));
        folder.write(&format!("{path}/src/lib.rs"), inline(name));
    }
    folder
}

#[track_caller]
fn found(folder: &Folder, subfolder: &str, flags: &str) -> Vec<String> {
    let ran = Ran::of(&mut folder.command(subfolder, &format!("check --format json {flags}")));
    assert_eq!((ran.status, ran.stderr.as_str()), (0, ""));
    ran.grammars()
}

#[test]
fn a_root_package_is_the_default_and_its_members_can_be_chosen() {
    let folder = workspace(&package("root"), "");
    for (subfolder, flags, grammars) in [
        (".", "", &["Root"][..]),
        (".", "--workspace", &["One", "Two", "Root"]),
        (".", "-p two", &["Two"]),
        (".", "-p two --package one -p one@1.2", &["One", "Two"]),
        (".", "-p t*", &["Two"]),
        (".", "--manifest-path crates/one/Cargo.toml", &["One"]),
        ("crates/one/src", "", &["One"]),
        ("crates/one", "-p root", &["Root"]),
        ("old", "", &["Old"]),
        ("old", "--manifest-path ../Cargo.toml --workspace", &["One", "Two", "Root"]),
    ] {
        assert_eq!(found(&folder, subfolder, flags), grammars, "{subfolder}: {flags}");
    }
    assert!(folder.run("check -p two").clean_output().starts_with("crates"));
}

#[test]
fn a_virtual_root_takes_its_default_members_or_else_all() {
    assert_eq!(found(&workspace("", ""), ".", ""), ["One", "Two"]);
    let folder = workspace("", "default-members = [\"crates/two\"]\n");
    assert_eq!(found(&folder, ".", ""), ["Two"]);
    assert_eq!(found(&folder, ".", "--workspace"), ["One", "Two"]);
    assert_eq!(found(&folder, "crates/one", ""), ["One"]);
}

#[test]
fn a_target_outside_the_package_is_checked() {
    let folder = workspace("", "");
    folder.write("crates/one/Cargo.toml", package("one") + "[lib]\npath = \"../../src/lib.rs\"\n");
    assert_eq!(found(&folder, ".", "-p one"), ["One", "Root"]);
}

#[test]
fn a_choice_that_cargo_would_refuse_gives_two() {
    let folder = workspace(&package("root"), "");
    for (flags, message) in [
        ("-p old", "the workspace has no package `old`"),
        ("-p tow", "did you mean `two`?"),
        ("-p one@1.23", "no package `one@1.23`"),
        ("--manifest-path gone/Cargo.toml", "does not exist"),
        ("--workspace src/lib.rs", "cannot be used with"),
    ] {
        folder.run(&format!("check {flags}")).fails(2, message);
    }
}

#[test]
fn a_lone_package_needs_no_cargo_and_a_workspace_does() {
    let folder = workspace(&package("root"), "");
    let run = |subfolder| Ran::of(folder.command(subfolder, "check").env("CARGO", "no-such-cargo"));
    run("old").fails(0, "warning: cannot run `cargo metadata`");
    run(".").fails(2, "error: cannot run `cargo metadata`");
}
