//! JSON checked and counted, with actions that neither decode nor allocate.

mod grammar;
generated!(code, "json_count");

use grammar::Count;

use crate::workload::Parser;

pub const PARSERS: &[Parser<usize>] = &[
    ("code", |text| code::Count::value().parse(text.str()).map_err(|e| e.to_string())),
    ("tables", |text| Count::value().parse(text.str()).map_err(|e| e.to_string())),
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
