//! Random grammars under each algorithm, plain or with options, lists, templates and inline rules.

use proptest::bool::weighted;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use crate::random::{RandomGrammar, small_grammars};
use crate::source::{Alternative, Rule, Source};

/// The default, LALR(1), is `None`.
const ALGORITHMS: [Option<&str>; 7] =
    [None, None, None, Some("lr0"), Some("slr"), Some("ielr"), Some("lr1")];

/// What may stand in place of the symbol `%`.
const SUGAR: [&str; 11] = [
    "%?",
    "%*",
    "%+",
    "@%",
    "(% T0)?",
    "% (T0 | T1)",
    "separated<%, T0>",
    "separated_trailing<%, T1>",
    "tagged<%>",
    "either<%>",
    "% (\"a\" | \"b\" | \"c\") \"d\"? \"e\"? \"f\"? \"g\"? T0?",
];

const OPERATORS: [&str; 20] = [
    r#"e "+" e"#,
    r#"e "-" e"#,
    r#"e "*" e"#,
    r#"e "/" e"#,
    r#"e "<" e"#,
    r#"e ">" e"#,
    r#"e "^" e"#,
    r#"e "@" e"#,
    r#""-" e"#,
    r#"e "!""#,
    "e e",
    r#"e "?" e ":" e"#,
    r#"e "?" e"#,
    r#"e "(" e ")""#,
    r#""(" e ")""#,
    r#""(" "n" ")" e"#,
    r#""if" e "then" e"#,
    r#""if" e "then" e "else" e"#,
    r#""n" "=" e"#,
    r#""n" "(" ")""#,
];
const LINES: [&str; 4] = [r#"nonassoc "<";"#, r#"left "+";"#, r#"left "*";"#, r#"right "^";"#];

/// One rule of operators in all shapes, of which some have a precedence.
pub fn operators() -> impl Strategy<Value = Source> {
    (subsequence(&OPERATORS[..], 2..=6), subsequence(&LINES[..], 0..=4)).prop_map(
        |(mut alternatives, mut lines)| {
            alternatives.push(r#""n""#);
            lines.retain(|line| {
                alternatives.iter().any(|it| it.contains(&line[line.len() - 4..line.len() - 1]))
            });
            Source {
                algorithm: None,
                head: r#"grammar G; skip " ";"#.to_owned(),
                precedence: lines.into_iter().map(str::to_owned).collect(),
                rules: vec![Rule::new("pub ", "e", &alternatives)],
            }
        },
    )
}

pub fn plain() -> impl Strategy<Value = Source> {
    (small_grammars(), select(&ALGORITHMS[..]))
        .prop_map(|(grammar, algorithm)| source(&grammar, algorithm, &["%"]))
}

/// With `#[fork]` on about one alternative in four.
pub fn partly_forked() -> impl Strategy<Value = Source> {
    (plain(), vec(weighted(0.25), 24)).prop_map(|(mut source, marks)| {
        let alternatives = source.rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
        alternatives.zip(marks).for_each(|(alternative, mark)| alternative.forks = mark);
        source
    })
}

/// Some of these have other errors, such as a list of what can be empty.
pub fn sugared() -> impl Strategy<Value = Source> {
    let shape = prop_oneof![4 => Just("%"), 1 => select(&SUGAR[..])];
    (small_grammars(), select(&ALGORITHMS[..]), vec(shape, 24), 0..12usize).prop_map(
        |(grammar, algorithm, shapes, inline)| {
            let mut source = source(&grammar, algorithm, &shapes);
            if let Some(rule) = source.rules.get_mut(inline).filter(|rule| rule.marks.is_empty()) {
                rule.marks.push_str("#[inline] ");
            }
            source.rules.push(Rule::new("", "tagged<X>", &["T0 X", "T0 X T1"]));
            source.rules.push(Rule::new("#[inline] ", "either<X>", &["X", "T1 X"]));
            source
        },
    )
}

fn source(grammar: &RandomGrammar, algorithm: Option<&str>, shapes: &[&str]) -> Source {
    let text = grammar.to_string();
    let declarations = text.lines().filter(|line| line.ends_with(';'));
    let (precedence, head): (Vec<_>, Vec<_>) =
        declarations.partition(|line| grammar.lines.iter().any(|word| line.starts_with(word)));
    let mut shapes = shapes.iter().cycle();
    let mut alternative = |it: &crate::random::Alternative| {
        let symbols: Vec<_> = it
            .symbols
            .iter()
            .map(|it| shapes.next().unwrap().replace('%', &it.to_string()))
            .collect();
        let letter = |name: usize| if name < grammar.token_count { 'T' } else { 'L' };
        Alternative {
            prec: it.prec.map(|name| format!("#[prec({}{name})]", letter(name))),
            prefer: Vec::from_iter(it.prefer.map(|side| format!("#[prefer({side})]"))),
            forks: false,
            symbols: if symbols.is_empty() { "()".to_owned() } else { symbols.join(" ") },
        }
    };
    let rules = grammar.rules.iter().enumerate().map(|(index, alternatives)| Rule {
        marks: if index < grammar.entry_count { "pub " } else { "" }.to_owned(),
        name: format!("r{index}"),
        alternatives: alternatives.iter().map(&mut alternative).collect(),
    });
    Source {
        algorithm: algorithm.map(|name| format!("#[algorithm({name})]")),
        head: head.join("\n"),
        precedence: precedence.into_iter().map(str::to_owned).collect(),
        rules: rules.collect(),
    }
}
