//! Turns the output of `cargo lr import` into a program that builds a typed tree.
//!
//! Each rule gets an enum of its own, with a variant for each alternative, and each alternative
//! gets a closure that boxes its children into that variant. No two rules share a type, which is
//! the costliest case for a parser with a stack for each type.

use std::collections::HashMap;
use std::fmt::Write;

use crate::Fallible;

pub struct Program {
    pub source: String,
    pub action_count: usize,
}

/// The name in a line that opens a rule.
fn rule_name(line: &str) -> Option<&str> {
    line.trim_start().trim_start_matches("pub ").strip_prefix("rule ")?.strip_suffix(" {")
}

fn first_after<'a>(imported: &'a str, prefix: &str) -> Fallible<&'a str> {
    let rest = imported.lines().find_map(|line| line.trim_start().strip_prefix(prefix));
    let word = rest.and_then(|rest| rest.split([' ', ';']).next());
    Ok(word.ok_or(format!("the imported grammar has no `{prefix}`"))?)
}

pub fn program(imported: &str) -> Fallible<Program> {
    let rules: HashMap<&str, usize> = imported.lines().filter_map(rule_name).zip(0..).collect();
    let (mut grammar, mut types) = (String::new(), String::new());
    let mut open_rule = None;
    let mut action_count = 0;
    for line in imported.lines().filter(|line| !line.trim_start().starts_with("//")) {
        if let Some(name) = rule_name(line) {
            let rule = rules[name];
            open_rule = Some(rule);
            writeln!(grammar, "{}: Node{rule} {{", line.trim_end_matches(" {"))?;
            writeln!(types, "pub enum Node{rule} {{")?;
        } else if let Some(rule) = open_rule
            && let Some(symbols) = line.strip_suffix(',')
        {
            let children: Vec<_> = symbols.split(' ').filter_map(|word| rules.get(word)).collect();
            let list = |item: &dyn Fn(usize) -> String| {
                (0..children.len()).map(item).collect::<Vec<_>>().join(", ")
            };
            let fields = list(&|at| format!("Box<Node{}>", children[at]));
            let parameters = list(&|at| format!("v{at}"));
            let values = list(&|at| format!("Box::new(v{at})"));
            let (symbols, variant) = (symbols.trim_end_matches("()"), format!("V{action_count}"));
            writeln!(types, "    {variant}({fields}),")?;
            writeln!(grammar, "{symbols} => |{parameters}| Node{rule}::{variant}({values}),")?;
            action_count += 1;
        } else {
            writeln!(grammar, "{line}")?;
            if open_rule.take().is_some() {
                types += "}\n";
            }
        }
    }

    let (name, entry) =
        (first_after(imported, "pub grammar ")?, first_after(imported, "pub rule ")?);
    // The tokens are hidden from the optimiser, so that it keeps the whole parser.
    let source = format!(
        "#![allow(dead_code)]\n#![recursion_limit = \"1024\"]\n\n{grammar}\n{types}
fn main() {{
    let tokens = std::hint::black_box(Vec::<(Token, std::ops::Range<usize>)>::new());
    std::hint::black_box(&{name}::{entry}().parse_tokens(tokens));
}}
"
    );
    Ok(Program { source, action_count })
}

#[test]
fn every_alternative_gets_an_action() {
    let imported = "    pub grammar G;\n    pub rule list {\n        (),\n            // $$ = 0,\n        \
                    list \",\" ITEM,\n    }\n";
    let Program { source, action_count } = program(imported).unwrap();
    assert_eq!(action_count, 2);
    assert!(source.contains("pub rule list: Node0 {\n         => || Node0::V0(),\n"));
    assert!(source.contains("list \",\" ITEM => |v0| Node0::V1(Box::new(v0)),\n    }\n"));
    assert!(source.contains("pub enum Node0 {\n    V0(),\n    V1(Box<Node0>),\n}\n"));
}
