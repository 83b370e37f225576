//! What the two back ends cost the Lua example.

use std::fs;

use crate::package::{Package, runtime_dependency};
use crate::{Fallible, run};

const GRAMMAR: &str = include_str!("../../../examples/lua/grammar.rs");
const MAIN: &str = r#"#![allow(dead_code)]
mod ast;
mod grammar;
mod literal;
mod long_brackets;

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    match grammar::Lua::chunk(literal::Encoding::Utf8).parse(&text) {
        Ok(block) => drop(std::hint::black_box(block)),
        Err(error) => eprintln!("{error}"),
    }
}
"#;
const BACKENDS: [&str; 2] = ["tables", "code"];
const EDITS: usize = 5;

/// The grammar with another value for `nil`.
fn edited(backend: &str, edit: usize) -> String {
    let source =
        GRAMMAR.replacen("lr_grammar! {", &format!("lr_grammar! {{ #[backend({backend})]"), 1);
    source.replace("Exp::Nil", &format!("Exp::Number(Number::Integer({edit}))"))
}

pub fn measure() -> Fallible {
    let files = [
        ("src/main.rs", MAIN),
        ("src/ast.rs", include_str!("../../../examples/lua/ast.rs")),
        ("src/literal.rs", include_str!("../../../examples/lua/literal.rs")),
        ("src/long_brackets.rs", include_str!("../../../examples/shared/long_brackets.rs")),
    ];
    let package = |name| Package::new(name, &runtime_dependency(), &files);
    let packages = [package("lua-tables")?, package("lua-code")?];
    println!("{:<34}{:>12}{:>12}{:>8}", "", "Tables", "Code", "ratio");
    for profile in ["dev", "release"] {
        let rebuild = |edit, who: usize| {
            packages[who].write("src/grammar.rs", &edited(BACKENDS[who], edit))?;
            let mut build = packages[who].cargo(&["build", "--offline", "--profile", profile]);
            run::seconds(build.env("CARGO_PROFILE_RELEASE_STRIP", "symbols"))
        };
        rebuild(EDITS, 0).and(rebuild(EDITS, 1))?;
        let [tables, code] = run::interleave(EDITS, rebuild)?;
        let what = format!("Rebuild after an edit, {profile}, s");
        println!(
            "{what:<34}{:>12.2}{:>12.2}{:>8.2}",
            run::median(&tables),
            run::median(&code),
            run::ratio(&code, &tables)
        );
    }
    let bytes = |who: usize| fs::metadata(packages[who].binary("release")).map(|it| it.len());
    println!("{:<34}{:>12}{:>12}", "Stripped release binary, bytes", bytes(0)?, bytes(1)?);
    Ok(())
}
