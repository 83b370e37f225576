//! What the C-like grammar costs a small crate, with `lr_grammar!`, LALRPOP and peg.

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

const PEG_GRAMMAR: &str = include_str!("../../peers/src/lang/with_peg.rs");
/// What the peg grammar takes from the other peers' lexer.
const PEG_WORDS: &str = r#"#[derive(PartialEq)]
pub enum Token { Keyword, Name }
pub fn word_token(word: &[u8]) -> Token {
    match word {
        b"int" | b"char" | b"void" | b"if" | b"else" | b"while" | b"for" | b"return" | b"break" => Token::Keyword,
        _ => Token::Name,
    }
}
"#;
const DERIVES: &str = "clap = { version = \"4\", features = [\"derive\"] }\n\
                       serde = { version = \"1\", features = [\"derive\"] }\n";

const EDITS: usize = 15;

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
    fn ours(name: &'static str, other_dependencies: &str) -> Fallible<Self> {
        let main = main_file("mod checksum;\nmod lang;", "lang::Lines::program().parse(&text)");
        let (grammar_path, grammar) = ("src/lang.rs", OUR_GRAMMAR);
        let files =
            [("src/main.rs", &*main), ("src/checksum.rs", CHECKSUM), (grammar_path, grammar)];
        let package = Package::new(name, &(runtime_dependency() + other_dependencies), &files)?;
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

    fn peg() -> Fallible<Self> {
        let modules = "mod checksum;\nmod lang;\nmod token;\nuse token::Token;";
        let main = main_file(modules, "lang::parse(&text)");
        let (grammar_path, grammar) = ("src/lang.rs", PEG_GRAMMAR);
        let files = [
            ("src/main.rs", &*main),
            ("src/checksum.rs", CHECKSUM),
            ("src/token.rs", PEG_WORDS),
            (grammar_path, grammar),
        ];
        let package = Package::new("with-peg", "[dependencies]\npeg = \"0.8\"\n", &files)?;
        Ok(Self { package, grammar_path, grammar })
    }

    fn build(&self) -> Fallible<f64> {
        run::seconds(&mut self.package.cargo(&["build", "--offline"]))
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

fn cold_build(package: &Package) -> Fallible<f64> {
    run::output(&mut package.cargo(&["clean"]))?;
    run::seconds(&mut package.cargo(&["build", "--offline"]))
}

fn agreed_checksum(all: &[Contestant]) -> Fallible<u64> {
    let checksums = all.iter().map(Contestant::checksum).collect::<Fallible<Vec<_>>>()?;
    match checksums.iter().all(|&checksum| checksum == checksums[0]) {
        true => Ok(checksums[0]),
        false => Err("the parsers disagree".into()),
    }
}

fn stripped_bytes(package: &Package) -> Fallible<f64> {
    let mut build = package.cargo(&["build", "--release", "--offline"]);
    run::output(build.env("CARGO_PROFILE_RELEASE_STRIP", "symbols"))?;
    Ok(fs::metadata(package.binary("release"))?.len() as f64)
}

fn print_row(what: &str, decimals: usize, [ours, peers @ ..]: &[Vec<f64>; 3]) {
    print!("{what:<34}{:>12.decimals$}", run::median(ours));
    for theirs in peers {
        print!("{:>12.decimals$}{:>8.2}", run::median(theirs), run::ratio(ours, theirs));
    }
    println!();
}

pub fn measure(rounds: usize) -> Fallible {
    let all = [Contestant::ours("with-lr", "")?, Contestant::lalrpop()?, Contestant::peg()?];
    println!(
        "{:<34}{:>12}{:>12}{:>8}{:>12}{:>8}",
        "", "lr_grammar!", "LALRPOP", "ratio", "peg", "ratio"
    );

    let count = |_, who: usize| Ok(all[who].package.dependency_count()? as f64);
    print_row("Crates depended on", 0, &run::interleave(1, count)?);
    let cold = run::interleave(rounds, |_, who| cold_build(&all[who].package))?;
    print_row("Cold debug build, s", 1, &cold);

    let before = agreed_checksum(&all)?;
    let rebuilds = run::interleave(EDITS, |edit, who| all[who].rebuild(edit))?;
    if agreed_checksum(&all)? == before {
        return Err("editing the action changed nothing".into());
    }
    print_row("Rebuild after editing an action, s", 2, &rebuilds);

    let main = main_file("", "text.parse::<u64>()");
    let no_parser = [("src/main.rs", &*main)];
    let bare = stripped_bytes(&Package::new("without-parser", "", &no_parser)?)?;
    let added = |_, who: usize| Ok(stripped_bytes(&all[who].package)? - bare);
    print_row("Bytes added to a release binary", 0, &run::interleave(1, added)?);

    let with_derives = [
        Contestant::ours("derives-with-lr", DERIVES)?.package,
        Package::new("derives", &format!("[dependencies]\n{DERIVES}"), &no_parser)?,
    ];
    let [with, without] = run::interleave(rounds, |_, who| cold_build(&with_derives[who]))?;
    let (with, without) = (run::median(&with), run::median(&without));
    println!(
        "Cold debug build with serde and clap: {without:.1} s, and {with:.1} s with the grammar"
    );
    Ok(())
}
