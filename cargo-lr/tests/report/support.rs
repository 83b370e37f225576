//! Running the command, and the grammars that several tests use.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

pub const FORMATS: [&str; 4] = ["text", "json", "html", "dot"];

/// A dangling else, and an operator with no precedence.
pub const STATEMENTS: &str = r#"
    grammar Statements;
    skip " ";
    token Name = r"[a-z]+";
    pub rule stmt { "if" expr "then" stmt ("else" stmt)?, "{" separated<stmt, ";"> "}" }
    rule expr { expr "+" expr, Name }
"#;

pub struct Grammar {
    pub path: PathBuf,
    _folder: Option<TempDir>,
}

impl Grammar {
    pub fn in_project(path: &str) -> Self {
        Self { path: Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path), _folder: None }
    }

    pub fn calculator() -> Self {
        Self::in_project("examples/calc/grammar.rs")
    }

    pub fn textbook(name: &str) -> Self {
        Self::in_project(&format!("tests/textbook/{name}.y"))
    }

    pub fn file(name: &str, bytes: impl AsRef<[u8]>) -> Self {
        let folder = TempDir::new().unwrap();
        let path = folder.path().join(name);
        fs::write(&path, bytes).unwrap();
        Self { path, _folder: Some(folder) }
    }

    pub fn yacc(text: &str) -> Self {
        Self::file("sample.y", text)
    }

    pub fn inline(body: &str) -> Self {
        Self::file("sample.rs", format!("lr_grammar! {{ {body} }}"))
    }

    /// Over a thousand states: many statements, each with a keyword and a rule of its own.
    pub fn large() -> Self {
        let each = |part: fn(usize) -> String| (0..250).map(part).collect::<String>();
        Self::yacc(&format!(
            "%token NUM{}\n%%\nall: NUM{};\n{}sum: sum '+' NUM | NUM;",
            each(|n| format!(" K{n}")),
            each(|n| format!(" | form{n}")),
            each(|n| format!("form{n}: K{n} '(' sum ')';\n")),
        ))
    }

    pub fn run(&self, command: &str, flags: &[&str]) -> Output {
        let mut program = Command::new(env!("CARGO_BIN_EXE_cargo-lr"));
        program.arg(command).arg(&self.path).args(flags).output().unwrap()
    }

    /// Insists on success, with nothing on standard error.
    pub fn report_with(&self, flags: &[&str]) -> String {
        let output = self.run("report", flags);
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && errors.is_empty(), "{:?}: {errors}", self.path);
        String::from_utf8(output.stdout).unwrap()
    }

    pub fn report(&self, format: &str) -> String {
        self.report_with(&["--format", format])
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.report("json")).unwrap()
    }
}

/// The name and the expected figures of each textbook grammar.
pub fn textbook() -> serde_json::Map<String, Value> {
    let path = Grammar::in_project("tests/textbook/expected.json").path;
    serde_json::from_str(&fs::read_to_string(path).unwrap()).unwrap()
}

pub fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    let (_, rest) = text.split_once(start).unwrap_or_else(|| panic!("no {start:?} in {text}"));
    rest.split_once(end).map_or(rest, |(inside, _)| inside)
}

/// A part of the text report, up to its first blank line.
pub fn section<'a>(report: &'a str, title: &str) -> &'a str {
    between(report, &format!("\n{title}\n"), "\n\n")
}

/// The JSON in a page.
pub fn facts(page: &str) -> Value {
    serde_json::from_str(between(page, r#"type="application/json">"#, "</script>")).unwrap()
}
