//! The calculator: its parsers and its text.

#[path = "../../examples/calc/grammar.rs"]
mod grammar;
generated!(code, "calc");

use crate::random::Random;
use crate::workload::Parser;

pub const PARSERS: &[Parser<f64>] = &[
    ("code", |text| code::Calc::expr().parse(text.str()).map_err(|e| e.to_string())),
    ("tables", |text| grammar::Calc::expr().parse(text.str()).map_err(|e| e.to_string())),
    ("LALRPOP", |text| peers::calc::lalrpop(text.str())),
    ("LALRPOP + logos", |text| peers::calc::lalrpop_logos(text.str())),
    ("LALRPOP ascent + logos", |text| peers::calc::lalrpop_ascent(text.str())),
    ("pomelo + logos", |text| peers::calc::pomelo(text.str())),
    ("peg", |text| peers::calc::peg(text.str())),
    ("winnow", |text| peers::calc::winnow(text.str())),
    ("Bison + re2c", peers::calc::bison),
    ("hand-written", |text| peers::calc::hand_written(text.str())),
];

pub const SHORT: &str = "(12.5 + 7) * 3 - 48 / (2 + 14)";

/// One random expression of about `bytes` bytes: a sum of short ones, one to a line.
pub fn generate(bytes: usize) -> String {
    let mut random = Random::new(1);
    let mut text = String::from("0");
    while text.len() < bytes {
        let mut line = String::new();
        push_expression(&mut line, &mut random, 4);
        // A huge term would hide the others from the check for equal results.
        if peers::calc::hand_written(&line).is_ok_and(|value| value.abs() < 1e9) {
            text += random.pick(&["\n+ ", "\n- "]);
            text += &line;
        }
    }
    text
}

fn push_expression(text: &mut String, random: &mut Random, depth: usize) {
    push_operand(text, random, depth);
    for _ in 0..=random.below(4) {
        *text += random.pick(&[" + ", " - ", " * ", " / "]);
        push_operand(text, random, depth);
    }
}

fn push_operand(text: &mut String, random: &mut Random, depth: usize) {
    if random.below(10) == 0 {
        text.push('-');
    }
    match random.below(10) {
        0..2 if depth > 0 => {
            text.push('(');
            push_expression(text, random, depth - 1);
            text.push(')');
        }
        0..5 => *text += &format!("{}.{}", random.below(100), random.below(100)),
        _ => *text += &random.below(1000).to_string(),
    }
    if random.below(20) == 0 {
        *text += random.pick(&[" ^ 2", " ^ 3", " ^ -1"]);
    }
}

#[test]
fn all_parsers_read_the_same_language() {
    crate::workload::assert_same_language(
        PARSERS,
        &["-2 ^ 2", "2 ^ 3 ^ 2", "2^-1*4", "8/4/2", "1--1", "\u{a0}(1.5) ", &generate(20_000)],
        &["", "1 +", "1 2", "(1", "1)", "1.", ".5", "+1", "1 / 0", "é"],
    );
}
