//! Lossless trees, against actions that spell out the derivation.

use std::fmt::Write;

use super::grammars;
use super::model::Symbol;
use super::twins::Twin;
use crate::program::{run, setting};
use crate::random::Random;

const TEXTS: usize = 60;

#[test]
fn a_tree_covers_any_text_and_has_the_shape_of_a_right_one() {
    let mut random = Random(setting("LR_SEED", 5) as u64);
    let (mut program, mut calls) = (String::from(include_str!("trees.rs.txt")), String::new());
    for (index, grammar) in
        grammars(&mut random, setting("LR_GRAMMARS", 12), true).iter().enumerate()
    {
        let plain = grammar.source(Twin::Plain);
        let (header, _) = plain.split_once("pub rule").unwrap();
        let mut source = header
            .replace("(log: &mut Log)", "")
            .replace("v.show()", "v.parts()")
            .replace("\"<{}>\"", "\"[{}]\"");
        source = source.replace(
            r#"bare<T>: T { "[" T "]" }"#,
            r#"bare<T>: String { "[" T "]" => |_, v, _| format!("[{}]", v.parts()) }"#,
        );
        for (number, rule) in grammar.rules.iter().enumerate() {
            let lead = if number == 0 {
                "pub"
            } else if rule.is_inline {
                "#[inline]"
            } else {
                ""
            };
            writeln!(source, "{lead} rule r{number}: String {{").unwrap();
            for alternative in &rule.alternatives {
                let names = || (0..alternative.symbols.len()).map(|it| format!("v{it}"));
                let parts = format!(
                    "[{}].concat()",
                    Vec::from_iter(names().map(|it| it + ".parts()")).join(", ")
                );
                let is_lone = matches!(alternative.symbols[..], [Symbol::Rule(_)]);
                let value = if rule.is_inline {
                    parts
                } else {
                    format!("node({number}, _span, {is_lone}, {parts})")
                };
                let names = Vec::from_iter(names()).join(", ");
                writeln!(
                    source,
                    "{} => |{names}, #[span] _span| {value},",
                    grammar.written(alternative)
                )
                .unwrap();
            }
            source += "}\n";
        }
        let mut texts = Vec::from_iter(
            (0..TEXTS).map(|it| grammar.text(&mut random, [0, 0, 1, 2, 12][it % 5])),
        );
        texts.iter_mut().step_by(7).for_each(|it| it.insert(random.below(it.len() + 1), 'é'));
        writeln!(program, "fn case{index}() {{ lr_grammar! {{ #[tree(Kind)] {source} }} for text in {texts:?} {{ for depth in [4, 10_000] {{
            let parser = || Plain::r0().max_depth(depth);
            check(text, parser().tree(text), parser().recover(text));
        }} }} }}").unwrap();
        write!(calls, "case{index}();").unwrap();
    }
    let printed = run("trees", &format!("{program}fn main() {{ {calls} }}"));
    for (event, floor) in
        [("right", 200), ("inserted", 100), ("dropped", 100), ("too deep", 50), ("ambiguous", 1)]
    {
        let count = printed.lines().filter(|&line| line == event).count();
        assert!(count >= floor, "only {count} texts are {event}");
    }
}
