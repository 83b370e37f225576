//! A seeded yacc grammar with the size and the shape of PostgreSQL's.
//!
//! Queries and expressions are in `sql_core.y`. To them this adds what makes such grammars costly:
//! hundreds of keywords that may also be names, and hundreds of commands with optional clauses.
//!
//! It has no conflicts, because a keyword decides every choice. No two commands start with the same
//! two keywords, each clause starts with a keyword of its own, and so does each alternative of one.

use std::ops::Range;

use crate::random::Random;

const CORE: &str = include_str!("sql_core.y");

/// Keywords are numbered. These ranges give them their roles.
const BUILTINS: Range<usize> = 0..30;
const VERBS: Range<usize> = 30..50;
const CLAUSE_LEADS: Range<usize> = 50..290;
const PLAIN: Range<usize> = 290..450;
const UNRESERVED: Range<usize> = BUILTINS.end..PLAIN.end;

const COMMANDS: usize = 200;
const OPERANDS: &[&str] = &[
    "",
    "",
    "",
    "",
    "",
    "name",
    "name",
    "path",
    "literal",
    "literal",
    "type",
    "expr",
    "'(' names ')'",
];

fn keywords(numbers: Range<usize>) -> Vec<String> {
    numbers.map(|number| format!("K{number}")).collect()
}

fn rule(name: &str, alternatives: &[String]) -> String {
    format!("\n{name}\n    : {}\n    ;\n", alternatives.join("\n    | "))
}

fn distinct(random: &mut Random, numbers: Range<usize>, count: usize) -> Vec<usize> {
    let mut numbers = Vec::from_iter(numbers);
    random.shuffle(&mut numbers);
    numbers.truncate(count);
    numbers
}

fn clause(random: &mut Random, lead: usize) -> String {
    let mut alternatives = vec!["%empty".to_owned()];
    let count = 1 + random.below(4);
    for keyword in distinct(random, PLAIN, count) {
        alternatives.push(format!("K{lead} K{keyword} {}", random.pick(OPERANDS)));
    }
    rule(&format!("clause{lead}"), &alternatives)
}

/// `uses` counts the clauses used so far. They are taken in turn, so that none is left unused.
fn command(random: &mut Random, number: usize, uses: &mut usize) -> String {
    let verb = VERBS.start + number % VERBS.len();
    let object = PLAIN.start + number / VERBS.len();
    let count = 1 + random.below(7);
    let mut alternatives = Vec::new();
    for keyword in distinct(random, PLAIN, count) {
        let mut symbols = format!("K{verb} K{object} path K{keyword} {}", random.pick(OPERANDS));
        for _ in 0..random.below(4) {
            symbols += &format!(" clause{}", CLAUSE_LEADS.start + *uses % CLAUSE_LEADS.len());
            *uses += 1;
        }
        alternatives.push(symbols + random.pick(&["", "", "", "", "", "", "", " AS query"]));
    }
    // A keyword where a name may also stand gives the state a wide row that no other state shares.
    if random.below(3) > 0 {
        let keyword = PLAIN.start + random.below(PLAIN.len());
        alternatives.push(format!("K{verb} K{object} K{keyword} literal"));
    }
    rule(&format!("command{number}"), &alternatives)
}

pub fn generate() -> String {
    let mut random = Random::new(4);
    let mut text = format!("%expect 0\n%token {}\n{CORE}", keywords(0..PLAIN.end).join(" "));

    let commands = (0..COMMANDS).map(|number| format!("command{number}"));
    text += &rule("statement", &Vec::from_iter(commands.chain(["query".to_owned()])));
    let mut uses = 0;
    text.extend((0..COMMANDS).map(|number| command(&mut random, number, &mut uses)));
    text.extend(CLAUSE_LEADS.map(|lead| clause(&mut random, lead)));

    let shapes = ["", "'(' expr ')'", "'(' exprs ')'", "'(' expr FROM expr ')'"];
    let builtins = BUILTINS.map(|keyword| format!("K{keyword} {}", random.pick(&shapes)));
    text += &rule("builtin", &Vec::from_iter(builtins));
    text += &rule("reserved", &keywords(BUILTINS));
    text += &rule("unreserved", &keywords(UNRESERVED));
    text + &rule("bare_label", &[&["IDENT".to_owned()], &keywords(UNRESERVED)[..]].concat())
}
