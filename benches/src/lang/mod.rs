//! A C-like language with ten levels of operators: its parsers and its texts.

mod generate;
mod ladder;
mod lines;
generated!(ladder_code, "ladder");
generated!(lines_code, "lines");

use lr_runtime::__private::count_tokens;
// The grammars look for this module beside them.
use peers::lang::checksum;

pub use generate::{generate, generate_with_generics};
use ladder::Ladder;
use lines::Lines;

use crate::workload::Parser;

pub const PARSERS: &[Parser<u64>] = &[
    ("code", |text| lines_code::Lines::program().parse(text.str()).map_err(|e| e.to_string())),
    ("tables", |text| Lines::program().parse(text.str()).map_err(|e| e.to_string())),
    ("LALRPOP", |text| peers::lang::lalrpop(text.str())),
    ("LALRPOP + logos", |text| peers::lang::lalrpop_logos(text.str())),
    ("LALRPOP ascent + logos", |text| peers::lang::lalrpop_ascent(text.str())),
    ("pomelo + logos", |text| peers::lang::pomelo(text.str())),
    ("peg", |text| peers::lang::peg(text.str())),
    ("winnow", |text| peers::lang::winnow(text.str())),
    ("Bison + re2c", peers::lang::bison),
    ("hand-written", |text| peers::lang::hand_written(text.str())),
];

/// The grammar as a ladder, beside the same with precedence lines and the same peers.
pub fn ladder_parsers() -> Vec<Parser<u64>> {
    let ladders: [Parser<u64>; 2] = [
        ("code", |text| {
            ladder_code::Ladder::program().parse(text.str()).map_err(|e| e.to_string())
        }),
        ("tables", |text| Ladder::program().parse(text.str()).map_err(|e| e.to_string())),
    ];
    [&ladders[..], &[("tables, with precedence", PARSERS[1].1)], &PARSERS[2..]].concat()
}

/// The lexers alone, counting tokens.
pub const LEXERS: &[Parser<usize>] = &[
    ("lr_grammar!", |text| {
        count_tokens(Lines::program(), text.str()).ok_or_else(|| "no token".to_owned())
    }),
    ("logos", |text| peers::lang::logos(text.str())),
];

pub const SHORT: &str = "int area = (w + 2) * size[10];";

/// A program laid out and commented as real ones are, repeated to about `bytes` bytes.
pub fn program(bytes: usize) -> String {
    const PROGRAM: &str = include_str!("program.c");
    PROGRAM.repeat(bytes.div_ceil(PROGRAM.len()))
}

#[test]
fn all_parsers_read_the_same_language() {
    let in_body = |statements| format!("void f() {{ {statements} }}");
    let good = ["", "iffy = a--b<<-c[1][2]<=!~d;", "/***/ {} // é\n", r#"f("\"é", '\'', g());"#];
    let bad = ["int if;", "a = b = c;", "a & & b;", "a < < b;", "f(1,);", "1(2);", "1a;", "/*/"];
    let more_bad = ["if (a) b;", "if (a) {} elseif (b) {}", "else {}", "'\n';", "é;", "\0", "{"];
    let good = [&good.map(in_body)[..], &[String::new(), program(1), generate(50_000)]].concat();
    let bad = [&bad.map(in_body)[..], &more_bad.map(in_body), &["a;".to_owned()]].concat();
    let [good, bad] = [&good, &bad].map(|texts| Vec::from_iter(texts.iter().map(String::as_str)));
    crate::workload::assert_same_language(&ladder_parsers(), &good, &bad);
    crate::workload::assert_same_language(LEXERS, &good, &["é", "'"]);
}
