//! Copies each grammar with `#[backend(code)]`, so that both back ends are timed on the same one.

use std::path::Path;
use std::{env, fs};

const GRAMMARS: [(&str, &str); 6] = [
    ("calc", "../examples/calc/grammar.rs"),
    ("json", "../examples/json/grammar.rs"),
    ("json_count", "src/json_count/grammar.rs"),
    ("ladder", "src/lang/ladder.rs"),
    ("lines", "src/lang/lines.rs"),
    ("lua", "../examples/lua/grammar.rs"),
];

fn main() -> std::io::Result<()> {
    let folder = env::var_os("OUT_DIR").expect("Cargo runs this");
    for (name, path) in GRAMMARS {
        println!("cargo::rerun-if-changed={path}");
        // An included file cannot have inner documentation.
        let source = fs::read_to_string(path)?.replace("//!", "//");
        let source = source.replacen("lr_grammar! {", "lr_grammar! { #[backend(code)]", 1);
        fs::write(Path::new(&folder).join(format!("{name}.rs")), source)?;
    }
    Ok(())
}
