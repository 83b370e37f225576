//! What the C-like grammar costs a small crate, with `lr_grammar!` and with LALRPOP.

use std::fs;
use std::process::Command;

use crate::package::{Package, in_project, runtime_dependency};
use crate::{Fallible, run};

const CHECKSUM: &str = include_str!("../../peers/src/lang/checksum.rs");
const OUR_GRAMMAR: &str = include_str!("../../src/lang/lines.rs");
const THEIR_GRAMMAR: &str = concat!(
    include_str!("../../peers/src/lang/own_lexer.lalrpop"),
    include_str!("../../peers/src/lang/rules.lalrpop"),
);
const LALRPOP: &str =
    "[dependencies]\nlalrpop-util = \"0.23\"\n\n[build-dependencies]\nlalrpop = \"0.23\"\n";

const EDITS: usize = 7;

/// A program that reads a file, and prints the result of `parse` or its error.
fn main_file(modules: &str, parse: &str) -> String {
    format!(
        r#"{modules}
fn main() {{
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    match {parse} {{
        Ok(sum) => println!("{{sum}}"),
        Err(error) => eprintln!("{{error}}"),
    }}
}}
"#
    )
}

struct Contestant {
    package: Package,
    grammar_path: &'static str,
    grammar: &'static str,
}

impl Contestant {
    fn ours() -> Fallible<Self> {
        let main = main_file("mod checksum;\nmod lang;", "lang::Lines::program().parse(&text)");
        let (grammar_path, grammar) = ("src/lang.rs", OUR_GRAMMAR);
        let files =
            [("src/main.rs", &*main), ("src/checksum.rs", CHECKSUM), (grammar_path, grammar)];
        let package = Package::new("with-lr", &runtime_dependency(), &files)?;
        Ok(Self { package, grammar_path, grammar })
    }

    fn lalrpop() -> Fallible<Self> {
        let modules = "mod checksum;\nlalrpop_util::lalrpop_mod!(lang);";
        let main = main_file(modules, "lang::ProgramParser::new().parse(&text)");
        let script = "fn main() { lalrpop::process_src().unwrap(); }\n";
        let (grammar_path, grammar) = ("src/lang.lalrpop", THEIR_GRAMMAR);
        let files = [
            ("build.rs", script),
            ("src/main.rs", &main),
            ("src/checksum.rs", CHECKSUM),
            (grammar_path, grammar),
        ];
        Ok(Self { package: Package::new("with-lalrpop", LALRPOP, &files)?, grammar_path, grammar })
    }

    fn build(&self) -> Fallible<f64> {
        run::seconds(&mut self.package.cargo(&["build", "--offline"]))
    }

    fn cold_build(&self) -> Fallible<f64> {
        run::output(&mut self.package.cargo(&["clean"]))?;
        self.build()
    }

    /// Changes a constant in the action for `break`, and builds again.
    fn rebuild(&self, edit: usize) -> Fallible<f64> {
        let edited = self.grammar.replace("Kind::Break, 0", &format!("Kind::Break, {}", edit + 1));
        self.package.write(self.grammar_path, &edited)?;
        self.build()
    }

    fn checksum(&self) -> Fallible<u64> {
        let program = in_project("benches/src/lang/program.c");
        let printed = run::output(Command::new(self.package.binary("debug")).arg(program))?;
        Ok(printed.trim().parse().map_err(|_| "a parser rejects the program")?)
    }
}

fn agreed_checksum([ours, theirs]: &[Contestant; 2]) -> Fallible<u64> {
    let checksum = ours.checksum()?;
    if checksum == theirs.checksum()? { Ok(checksum) } else { Err("the parsers disagree".into()) }
}

fn stripped_bytes(package: &Package) -> Fallible<f64> {
    let mut build = package.cargo(&["build", "--release", "--offline"]);
    run::output(build.env("CARGO_PROFILE_RELEASE_STRIP", "symbols"))?;
    Ok(fs::metadata(package.binary("release"))?.len() as f64)
}

fn print_row(what: &str, decimals: usize, [ours, theirs]: &[Vec<f64>; 2]) {
    let (ratio, ours, theirs) = (run::ratio(ours, theirs), run::median(ours), run::median(theirs));
    println!("{what:<34}{ours:>12.decimals$}{theirs:>12.decimals$}{ratio:>8.2}");
}

pub fn measure(rounds: usize) -> Fallible {
    let both = [Contestant::ours()?, Contestant::lalrpop()?];
    println!("{:<34}{:>12}{:>12}{:>8}", "", "lr_grammar!", "LALRPOP", "ratio");

    let count = |_, who: usize| Ok(both[who].package.dependency_count()? as f64);
    print_row("Crates depended on", 0, &run::interleave(1, count)?);
    print_row("Cold debug build, s", 1, &run::interleave(rounds, |_, who| both[who].cold_build())?);

    let before = agreed_checksum(&both)?;
    let rebuilds = run::interleave(EDITS, |edit, who| both[who].rebuild(edit))?;
    if agreed_checksum(&both)? == before {
        return Err("editing the action changed nothing".into());
    }
    print_row("Rebuild after editing an action, s", 2, &rebuilds);

    let main = main_file("", "text.parse::<u64>()");
    let bare = stripped_bytes(&Package::new("without-parser", "", &[("src/main.rs", &main)])?)?;
    let added = |_, who: usize| Ok(stripped_bytes(&both[who].package)? - bare);
    print_row("Bytes added to a release binary", 0, &run::interleave(1, added)?);
    Ok(())
}
