//! Compiling grammars through the real macro.

use std::fs;
use std::path::Path;
use std::process::Command;

use lr_core::analysis::{Analysis, Explain};

/// A number from the environment, for longer runs.
pub fn setting(name: &str, default: usize) -> usize {
    std::env::var(name).map_or(default, |value| value.parse().expect("a setting is a number"))
}

pub fn analyse(source: &str) -> Analysis {
    let (syntax, _, errors) =
        lr_read::read(source.parse().unwrap(), proc_macro2::Span::call_site());
    Analysis::new(syntax, errors, Explain::Nothing)
}

/// Runs `main` as a program of its own, and gives what it prints.
pub fn run(name: &str, main: &str) -> String {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("end-to-end").join(name);
    let runtime = root.join("lr-runtime");
    // An older edition and another name for the runtime, since users may have either.
    let manifest = format!(
        "[package]\nname = {name:?}\nedition = \"2021\"\n[workspace]\n\
         [dependencies]\nparsing = {{ package = \"lr-runtime\", path = {runtime:?} }}\n"
    );
    fs::create_dir_all(package.join("src")).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::write(package.join("src/main.rs"), main).unwrap();
    fs::copy(root.join("Cargo.lock"), package.join("Cargo.lock")).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo
        .args(["run", "--offline", "--quiet", "--target-dir=../target"])
        .current_dir(package)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
