//! Running the program on files in a folder of their own.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

pub const CALC: &str = include_str!("../../../examples/calc/grammar.rs");
pub const JSON: &str = include_str!("../../../examples/json/grammar.rs");
pub const SUMS_LR0: &str = include_str!("../../../tests/textbook/sums_lr0.y");
pub const SUMS_LL1: &str = include_str!("../../../tests/textbook/sums_ll1.y");

pub struct Sandbox {
    folder: TempDir,
    file: &'static str,
}

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Sandbox {
    /// `grammar` is a yacc file, a Rust file, or the inside of `lr_grammar! { … }`.
    pub fn new(grammar: &str) -> Self {
        let file = if grammar.contains("%%") { "grammar.y" } else { "grammar.rs" };
        let sandbox = Self { folder: TempDir::new().unwrap(), file };
        match grammar.contains("%%") || grammar.contains("lr_grammar") {
            true => sandbox.write(file, grammar),
            false => sandbox.write(file, format!("lr_grammar! {{\n{grammar}\n}}\n")),
        }
        sandbox
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.folder().join(name), content).unwrap();
    }

    pub fn run(&self, command: &str, flags: &[&str]) -> Outcome {
        self.feed(command, flags, "")
    }

    /// Runs with `input` on standard input.
    pub fn feed(&self, command: &str, flags: &[&str], input: impl AsRef<[u8]>) -> Outcome {
        self.write("stdin", input);
        let output = Command::new(env!("CARGO_BIN_EXE_cargo-lr"))
            .current_dir(self.folder())
            .args([command, self.file])
            .args(flags)
            .stdin(File::open(self.folder().join("stdin")).unwrap())
            .output()
            .unwrap();
        Outcome {
            status: output.status.code().expect("no signal ends the program"),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// A sandbox for what `export --format ll1` prints.
    pub fn rewritten(&self) -> Self {
        Self::new(&self.run("export", &["--format", "ll1"]).fine())
    }
}

impl Outcome {
    /// Standard output, after a success.
    #[track_caller]
    pub fn fine(self) -> String {
        assert_eq!(self.status, 0, "{}", self.err);
        self.out
    }

    #[track_caller]
    pub fn says(self, status: i32, words: &[&str]) -> Self {
        assert_eq!(self.status, status, "{}", self.err);
        for word in words {
            assert!(self.err.contains(word), "{word:?} is not in:\n{}", self.err);
        }
        self
    }
}

/// The last column of the trace that `out` starts with.
pub fn actions(out: &str) -> Vec<&str> {
    let rows = out.lines().skip(1).take_while(|line| !line.is_empty());
    rows.map(|row| row.rsplit("  ").next().unwrap()).collect()
}
