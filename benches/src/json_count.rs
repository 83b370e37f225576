//! JSON checked and counted, with actions that neither decode nor allocate.

use crate::workload::Parser;

lr_runtime::lr_grammar! {
    grammar Count;

    skip r"[ \t\n\r]+";
    token Number: usize = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => |_| 1;
    token String: usize = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""# => |_| 1;

    pub rule value: usize {
        "null" => 1,
        "true" => 1,
        "false" => 1,
        Number,
        String,
        "[" "]" => 1,
        "[" values "]" => |count| count + 1,
        "{" "}" => 1,
        "{" members "}" => |count| count + 1,
    }

    rule values: usize {
        value,
        values "," value => |a, b| a + b,
    }

    rule members: usize {
        String ":" value => |_, count| count,
        members "," String ":" value => |a, _, b| a + b,
    }
}

pub const PARSERS: &[Parser<usize>] = &[
    ("lr_grammar!", |text| Count::value().parse(text.str()).map_err(|e| e.to_string())),
    ("LALRPOP + logos", |text| peers::json_count::lalrpop_logos(text.str())),
    ("LALRPOP ascent + logos", |text| peers::json_count::lalrpop_ascent(text.str())),
    ("pomelo + logos", |text| peers::json_count::pomelo(text.str())),
    ("peg", |text| peers::json_count::peg(text.str())),
    ("winnow", |text| peers::json_count::winnow(text.str())),
    ("Bison + re2c", peers::json_count::bison),
    ("hand-written", |text| peers::json_count::hand_written(text.str())),
];

#[test]
fn all_parsers_read_the_same_language() {
    assert_eq!(Count::value().parse(r#"{"a": [1, {}], "b": null}"#).unwrap(), 5);
    let good =
        ["[]", " { } ", "-0.5E+2", r#"{"a":[1,{"a":"\/"}]}"#, &crate::json::generate(20_000)];
    let bad_structure = ["", "[1,]", "[1 2]", "[1}", r#"{"a"}"#, "{1:2}", "[] []", "nul", "1\0"];
    let bad_numbers = ["01", "1.", "-", "1e", "+1"];
    let bad_strings = ["\"a", "\"\\", "\"\t\"", r#""\é""#, r#""\u+123""#];
    let bad = [&bad_structure[..], &bad_numbers, &bad_strings].concat();
    crate::workload::assert_same_language(PARSERS, &good, &bad);
}
