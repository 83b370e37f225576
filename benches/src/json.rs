//! JSON into a tree: its parsers and its texts.

#[path = "../../examples/json/grammar.rs"]
mod grammar;
generated!(code, "json");

use std::process::Command;

use grammar::JsonGrammar;
use lr_runtime::__private::count_tokens;
// The grammar looks for these two modules beside it.
use peers::json::{literal, value};

use crate::Fallible;
use crate::random::Random;
use crate::workload::Parser;

pub const PARSERS: &[Parser<value::Json<'static>>] = &[
    ("code", |text| code::JsonGrammar::value().parse(text.str()).map_err(|e| e.to_string())),
    ("tables", |text| JsonGrammar::value().parse(text.str()).map_err(|e| e.to_string())),
    ("LALRPOP", |text| peers::json::lalrpop(text.str())),
    ("LALRPOP + logos", |text| peers::json::lalrpop_logos(text.str())),
    ("LALRPOP ascent + logos", |text| peers::json::lalrpop_ascent(text.str())),
    ("pomelo + logos", |text| peers::json::pomelo(text.str())),
    ("peg", |text| peers::json::peg(text.str())),
    ("winnow", |text| peers::json::winnow(text.str())),
    ("hand-written", |text| peers::json::hand_written(text.str())),
];

/// The lexers alone, counting tokens.
pub const LEXERS: &[Parser<usize>] = &[
    ("lr_grammar!", |text| {
        count_tokens(JsonGrammar::value(), text.str()).ok_or_else(|| "no token".to_owned())
    }),
    ("logos", |text| peers::json::logos(text.str())),
];

pub const SHORT: &str = r#"{"id": 4711, "tags": ["a", 2]}"#;

/// Real text that every machine with Rust can make: Cargo's description of this workspace.
pub fn cargo_metadata() -> Fallible<String> {
    // Other platforms' dependencies would have to be downloaded first.
    let host = output_of(Command::new("rustc").args(["--print", "host-tuple"]))?;
    output_of(
        Command::new(env!("CARGO"))
            .args(["metadata", "--format-version=1", "--offline", "--filter-platform", host.trim()])
            .current_dir(env!("CARGO_MANIFEST_DIR")),
    )
}

fn output_of(command: &mut Command) -> Fallible<String> {
    let output = command.output().map_err(|error| format!("{command:?}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{command:?}: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// Lays compact JSON out as files usually are: one value to a line, two spaces to a level.
pub fn indent(compact: &str) -> String {
    let mut text = String::new();
    let mut depth = 0_usize;
    let (mut in_string, mut escaped) = (false, false);
    let new_line = |depth| format!("\n{}", "  ".repeat(depth));
    let mut chars = compact.chars().peekable();
    while let Some(character) = chars.next() {
        text.push(character);
        match character {
            _ if escaped => escaped = false,
            '\\' => escaped = true,
            '"' => in_string = !in_string,
            _ if in_string => {}
            ':' => text.push(' '),
            ',' => text += &new_line(depth),
            '[' | '{' => match chars.next_if(|next| matches!(next, ']' | '}')) {
                Some(close) => text.push(close),
                None => {
                    depth += 1;
                    text += &new_line(depth);
                }
            },
            ']' | '}' => {
                depth = depth.saturating_sub(1);
                text.insert_str(text.len() - 1, &new_line(depth));
            }
            _ => {}
        }
    }
    text
}

/// A random array of about `bytes` bytes, whose tokens are short and come in no regular order.
pub fn generate(bytes: usize) -> String {
    let mut random = Random::new(2);
    let mut text = String::from("[null");
    while text.len() < bytes {
        text += ",\n";
        push_value(&mut text, &mut random, 5);
    }
    text + "]"
}

fn push_value(text: &mut String, random: &mut Random, depth: usize) {
    match random.below(if depth == 0 { 7 } else { 10 }) {
        0 => *text += random.pick(&["null", "true", "false"]),
        1 | 2 => *text += &random.below(100_000).to_string(),
        3 => {
            let (sign, exponent) = (random.pick(&["", "-"]), random.pick(&["", "", "", "e-7"]));
            *text += &format!("{sign}{}.{}{exponent}", random.below(1000), random.below(1000));
        }
        4..7 => push_string(text, random, 24),
        7 => {
            text.push('[');
            for index in 0..random.below(7) {
                *text += if index > 0 { ", " } else { "" };
                push_value(text, random, depth - 1);
            }
            text.push(']');
        }
        _ => {
            text.push('{');
            for index in 0..random.below(7) {
                *text += if index > 0 { ", " } else { "" };
                push_string(text, random, 12);
                *text += ": ";
                push_value(text, random, depth - 1);
            }
            text.push('}');
        }
    }
}

fn push_string(text: &mut String, random: &mut Random, max_length: usize) {
    text.push('"');
    for _ in 0..=random.below(max_length) {
        match random.below(200) {
            0 => *text += random.pick(&[r"\n", r#"\""#, r"\\", r"\u00e9", r"\ud83e\udd80"]),
            1 => text.push(random.pick(&['é', '語', '🦀'])),
            _ => text.push(random.pick(b"abcdefghijklmnopqrstuvwxyz _").into()),
        }
    }
    text.push('"');
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::workload::assert_same_language;

    #[test]
    fn all_parsers_read_the_same_language() {
        let good = ["[]", " { } ", "-0.5E+2", r#"{"a":[1,{"a":"\/"}]}"#, &generate(20_000)];
        let bad_structure = ["", "[1,]", "[1 2]", "[1}", r#"{"a"}"#, "{1:2}", "[] []", "nul"];
        let bad_numbers = ["01", "1.", "-", "1e", "+1", "1e999"];
        let bad_strings = ["\"a", "\"\\", "\"\t\"", r#""\é""#, r#""\u+123""#, r#""\ud800""#];
        let bad = [&bad_structure[..], &bad_numbers, &bad_strings].concat();
        assert_same_language(PARSERS, &good, &bad);
    }

    #[test]
    fn indenting_leaves_strings_alone() {
        assert_eq!(indent(r#"{"a,\"[":[1,{}]}"#), "{\n  \"a,\\\"[\": [\n    1,\n    {}\n  ]\n}");
    }
}
