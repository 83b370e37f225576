//! Makes the variants of each grammar, so that what is compared differs only as it is meant to.

use std::path::Path;
use std::{env, fs};

/// What to replace, and with what.
type Edits = &'static [(&'static str, &'static str)];

const AS_CODE: Edits = &[("lr_grammar! {", "lr_grammar! { #[backend(code)]")];

const GENERICS: (&str, &str) = (
    "rule statement: u64 {",
    r#"rule types: u64 { type_name => |item| push(0, item), types "," type_name => push }
    rule statement: u64 {
        #[priority(1)] type_name "<" types ">" Name "=" expr ";"
            => |ty, list, name, value| node(Kind::Assign, push(push(ty, list), name), value),"#,
);
const FORKING: Edits =
    &[GENERICS, ("pub rule program", "rule type_name: u64 { #[fork] Name } pub rule program")];
const TWIN: Edits = &[
    GENERICS,
    ("[A-Za-z_][A-Za-z0-9_]*", "[a-z_][A-Za-z0-9_]*"),
    (
        "pub rule program",
        r#"token Type: u64 = r"[A-Z][A-Za-z0-9_]*" => leaf; rule type_name: u64 { Type } pub rule program"#,
    ),
];

const GRAMMARS: [(&str, &str, Edits); 9] = [
    ("calc", "../examples/calc/grammar.rs", AS_CODE),
    ("json", "../examples/json/grammar.rs", AS_CODE),
    ("json_count", "src/json_count/grammar.rs", AS_CODE),
    ("ladder", "src/lang/ladder.rs", AS_CODE),
    ("lines", "src/lang/lines.rs", AS_CODE),
    ("lua", "../examples/lua/grammar.rs", AS_CODE),
    ("forking", "src/lang/lines.rs", FORKING),
    ("twin", "src/lang/lines.rs", TWIN),
    ("bare_lua", "../examples/outline/grammar.rs", &[("#[tree(Kind)]", "")]),
];

fn main() -> std::io::Result<()> {
    let folder = env::var_os("OUT_DIR").expect("Cargo runs this");
    for (name, path, edits) in GRAMMARS {
        println!("cargo::rerun-if-changed={path}");
        // An included file cannot have inner documentation.
        let mut source = fs::read_to_string(path)?.replace("//!", "//");
        for (old, new) in edits {
            assert!(source.contains(old), "{path} has no `{old}`");
            source = source.replacen(old, new, 1);
        }
        fs::write(Path::new(&folder).join(format!("{name}.rs")), source)?;
    }
    Ok(())
}
