//! Runs LALRPOP on the `.lalrpop` files, and Bison, re2c and the C compiler on the C parsers.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs};

type Fallible = Result<(), Box<dyn Error>>;

/// Each LALRPOP grammar: its module, and the files that are joined to make it.
const OWN_LEXER: &[(&str, &[&str])] =
    &[("calc", &["own_lexer"]), ("json", &["own_lexer"]), ("lang", &["own_lexer", "rules"])];
const WITH_LOGOS: &[(&str, &[&str])] = &[
    ("calc", &["with_logos"]),
    ("json", &["with_logos"]),
    ("json_count", &["with_logos"]),
    ("lang", &["with_logos", "rules"]),
];
const IN_C: &[&str] = &["calc", "json_count", "lang"];

/// What makes a GLR parser of the C-like language's.
const AS_GLR: &[(&str, &str)] = &[
    ("%define api.pure full", "%define api.pure\n%glr-parser\n%expect-rr 1"),
    ("lang_", "glr_"),
    ("LANG_", "GLR_"),
    (
        "| simple ';'",
        "| simple ';' %dprec 1
    | type_name '<' types '>' NAME '=' expr ';' %dprec 2
        { $$ = node(K_ASSIGN, push(push($1, $3), $5), $7); }
    ;
type_name: NAME;
types: type_name { $$ = push(0, $1); } | types ',' type_name { $$ = push($1, $3); }",
    ),
];

fn join(module: &str, parts: &[&str]) -> std::io::Result<String> {
    parts.iter().map(|part| fs::read_to_string(format!("src/{module}/{part}.lalrpop"))).collect()
}

fn run_lalrpop(out: &Path) -> Fallible {
    let write = |name: String, text: &str| fs::write(out.join(name + ".lalrpop"), text);
    for (module, parts) in OWN_LEXER {
        write(format!("{module}_own_lexer"), &join(module, parts)?)?;
    }
    for (module, parts) in WITH_LOGOS {
        let tables = join(module, parts)?;
        write(format!("{module}_with_logos"), &tables)?;
        let ascent = tables.replacen("\ngrammar", "\n#[recursive_ascent]\ngrammar", 1);
        write(format!("{module}_ascent"), &ascent)?;
    }
    lalrpop::Configuration::new().set_out_dir(out).process_dir(out)
}

fn run_tool(tool: &str, input: String, output: &Path) -> Fallible {
    let status =
        Command::new(tool).arg("-o").arg(output).arg(&input).status().map_err(|error| {
            format!(
                "cannot run `{tool}`: {error}\nThe peers in C need it: `apt install bison re2c`."
            )
        })?;
    if status.success() { Ok(()) } else { Err(format!("`{tool}` failed on {input}").into()) }
}

/// Each parser includes its lexer, so that the compiler can inline it.
fn compile_c(out: &Path) -> Fallible {
    let mut build = cc::Build::new();
    fs::create_dir_all(out.join("glr"))?;
    for file in ["parser.y", "lexer.re"] {
        let text = fs::read_to_string(format!("src/lang/{file}"))?;
        let text = AS_GLR.iter().fold(text, |text, (old, new)| text.replace(old, new));
        fs::write(out.join("glr").join(file), text)?;
    }
    for (folder, module) in IN_C.iter().map(|it| (Path::new("src"), *it)).chain([(out, "glr")]) {
        let source = |file| format!("{}/{module}/{file}", folder.display());
        let parser = out.join(format!("{module}_parser.c"));
        run_tool("bison", source("parser.y"), &parser)?;
        run_tool("re2c", source("lexer.re"), &out.join(format!("{module}_lexer.c")))?;
        build.file(parser);
    }
    Ok(build.include(out).try_compile("bison_peers")?)
}

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=src");
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    if let Err(error) = compile_c(&out).and_then(|()| run_lalrpop(&out)) {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
