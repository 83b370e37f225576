//! Compile errors. Each file in `tests/ui` must fail to compile, as its `.stderr` file shows.
//!
//! Part of that text is the compiler's, and changes with its version. So the whole is compared on
//! one version only, and on any other just the macro's own lines are looked for.
//!
//! `TRYBUILD=overwrite` rewrites the `.stderr` files, and `UI_LOOSE=1` forces the looser check.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const PINNED_COMPILER: &str = "rustc 1.95.";
const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[test]
fn each_case_fails_with_its_errors() {
    let rustc = env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    let version = Command::new(rustc).arg("--version").output().unwrap().stdout;
    if version.starts_with(PINNED_COMPILER.as_bytes()) && env::var_os("UI_LOOSE").is_none() {
        trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
        return;
    }
    // The test harness would hide what `eprintln!` writes.
    let notice =
        "looser mode: only the macro's own message lines are compared; the full check needs";
    writeln!(std::io::stderr(), "{notice} {PINNED_COMPILER}x").unwrap();
    let cases = cases();
    assert!(!cases.is_empty());
    for case in cases {
        let output = errors_of(&case);
        let pinned = fs::read_to_string(case.with_extension("stderr")).unwrap();
        let own = own_lines(&pinned);
        let place = format!("{}:", case.file_name().unwrap().display());
        for wanted in own.into_iter().chain([place.as_str()]) {
            assert!(output.contains(wanted), "{} lacks `{wanted}`:\n{output}", case.display());
        }
    }
}

fn cases() -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(ROOT).join("tests/ui")).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

/// Compiles `case` as a package of its own, which must fail.
fn errors_of(case: &Path) -> String {
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("ui");
    let runtime = Path::new(ROOT).join("lr-runtime");
    let manifest = format!(
        "[package]\nname = \"case\"\nedition = \"2024\"\n\
         [[bin]]\nname = \"case\"\npath = {case:?}\n\
         [dependencies]\nlr-runtime.path = {runtime:?}\n\
         [workspace]\n"
    );
    fs::create_dir_all(&package).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::copy(Path::new(ROOT).join("Cargo.lock"), package.join("Cargo.lock")).unwrap();
    let output = Command::new(env!("CARGO"))
        .args(["check", "--offline", "--quiet", "--color=never", "--target-dir=target"])
        .current_dir(package)
        .output()
        .unwrap();
    assert!(!output.status.success(), "{} compiles", case.display());
    String::from_utf8(output.stderr).unwrap()
}

/// The macro's messages with their notes. The compiler's own errors have a code, as in `error[E0308]`.
fn own_lines(stderr: &str) -> Vec<&str> {
    let mut own = Vec::new();
    let mut is_in_message = false;
    for line in stderr.lines() {
        if let Some(message) = line.strip_prefix("error: ") {
            is_in_message = true;
            own.push(message.split_once("grammar_warning`: ").map_or(message, |parts| parts.1));
        } else if line.trim_start().starts_with("--> ") {
            is_in_message = false;
        } else if is_in_message {
            own.push(line.trim());
        }
    }
    own
}
