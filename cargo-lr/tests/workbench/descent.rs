//! `export --format descent`, compiled and run.

use std::process::Command;

use crate::harness::{JSON, SUMS_LL1, SUMS_LR0, Sandbox};

const EXPORT: [&str; 2] = ["--format", "descent"];

/// Names that Rust, or the exported code, has its own use for.
const AWKWARD: &str = r#"%token End Self a_b AB
%start fn peek
%%
fn: 'a' fn | End self | '\n' { act(); } Tree | '\'' expect | error ';' | %empty ;
self: Self a_b AB "*/" ;
Tree: "é" | "\\" ;
expect: 'x' argList arg-list _1 ;
argList: 'y' ; arg-list: 'z' ; _1: 'w' YYEOF ;
peek: %empty ;
"#;

/// Each token has an arm, so one for the rest would be a warning.
const EXHAUSTIVE: &str = "%%\ns: 'a' s | %empty ;";

const PROGRAM: &str = r#"//! Runs the exported parsers.
#![deny(warnings)]
pub mod awkward;
pub mod exhaustive;
pub mod json;
pub mod sums;
pub mod wide;

fn main() {
    std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap();
}

fn run() {
    use sums::Token::{CloseParen, I, OpenParen, Plus};
    println!("{}", sums::parse_e(&[I, Plus, OpenParen, I, CloseParen]).unwrap());
    println!("{}", sums::parse_e(&[I, Plus]).unwrap_err());
    println!("{}", sums::parse_e(&[I, CloseParen]).unwrap_err());
    println!("{}", sums::parse_e(&[OpenParen; 100_000]).unwrap_err());

    use json::Token::{CloseBracket, Comma, Null, OpenBracket};
    let items = [Comma, Null].repeat(200_000);
    let list = json::parse_value(&[&[OpenBracket, Null], &items[..], &[CloseBracket]].concat());
    println!("{}", list.unwrap().to_string().matches("null").count());

    println!("{}", awkward::parse_fn2(&[awkward::Token::A; 2]).unwrap());
    println!("{}", exhaustive::parse_s(&[]).unwrap());
    let error = wide::parse_s(&[wide::Token::T0; 100_000]).unwrap_err();
    println!("{}", matches!(error, wide::Error::TooDeep { .. }));
}
"#;

#[test]
fn exported_parsers_compile_without_warnings_and_run() {
    let alternatives: Vec<String> = (0..100).map(|n| format!("\"t{n}\" s s ';'")).collect();
    let wide = format!("%%\ns: {} | '.' ;", alternatives.join(" | "));
    let modules = [
        ("awkward.rs", Sandbox::new(AWKWARD)),
        ("exhaustive.rs", Sandbox::new(EXHAUSTIVE)),
        ("json.rs", Sandbox::new(JSON).rewritten()),
        ("sums.rs", Sandbox::new(SUMS_LL1)),
        ("wide.rs", Sandbox::new(&wide)),
    ];
    let sandbox = Sandbox::new(SUMS_LL1);
    for (name, grammar) in modules {
        sandbox.write(name, grammar.run("export", &EXPORT).fine());
    }
    sandbox.write("main.rs", PROGRAM);

    let program = sandbox.folder().join(format!("main{}", std::env::consts::EXE_SUFFIX));
    let mut compiler = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    compiler.arg("--edition=2024").arg(sandbox.folder().join("main.rs")).arg("-o").arg(&program);
    let [_, out] = [compiler, Command::new(&program)].map(|mut command| {
        let output = command.output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    });
    insta::assert_snapshot!(out, @r"
    (e (t I) (e2 '+' (e (t '(' (e (t I) (e2)) ')') (e2))))
    expected I or '(', found $end at token 2
    expected $end, found ')' at token 1
    more than 500 rules deep at token 250
    200001
    (fn 'a' (fn 'a' (fn)))
    (s)
    true
    ");
}

#[test]
fn a_grammar_that_is_not_ll1_is_refused() {
    let outcome = Sandbox::new(SUMS_LR0).run("export", &EXPORT);
    assert_eq!(outcome.says(1, &["left recursion", "export --format ll1"]).out, "");
}
