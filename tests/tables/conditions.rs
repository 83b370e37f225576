//! Lazy repetition, anchors, boundaries and look-ahead, against a matcher that backtracks. That is
//! itself held against the `regex` crate, on the patterns which that reads.

use std::collections::BTreeSet;
use std::fmt::{self, Display};

use proptest::prelude::*;
use proptest::sample::select;
use regex::RegexBuilder;

use crate::harness::{Seen, analyse, check};
use crate::interpreter::Loaded;
use crate::reference::parser::Tree;

#[derive(Clone, Debug)]
enum Part {
    /// The characters that it takes.
    Class(&'static str),
    Sequence(Vec<Part>),
    Choice(Vec<Part>),
    Repeat {
        body: Box<Part>,
        operator: &'static str,
        is_lazy: bool,
    },
    Look(&'static str),
    Ahead(Box<Part>, bool),
}

const CLASSES: [&str; 8] = ["a", "b", "ab", "aé", "-", " ", "\n", "abé- \r\n"];
const LOOKS: [&str; 8] = ["(?m:^)", "(?m:$)", r"\A", r"\z", r"\b", r"\B", r"(?-u:\b)", r"\b{end}"];

impl Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Class(all) => {
                write!(f, "[{}]", regex::escape(all).replace('\n', r"\n").replace('\r', r"\r"))
            }
            Self::Sequence(parts) => parts.iter().try_for_each(|part| part.fmt(f)),
            Self::Choice(parts) => {
                write!(f, "(?:{})", Vec::from_iter(parts.iter().map(Self::to_string)).join("|"))
            }
            Self::Repeat { body, operator, is_lazy } => {
                write!(f, "(?:{body}){operator}{}", if *is_lazy { "?" } else { "" })
            }
            Self::Look(look) => f.write_str(look),
            Self::Ahead(body, holds) => write!(f, "(?{}{body})", if *holds { '=' } else { '!' }),
        }
    }
}

/// Where a match ends, and whether it met a condition.
type End = (usize, bool);

impl Part {
    /// The ends in the order in which a backtracking matcher finds them.
    fn ends(&self, text: &str, (at, met): End) -> Vec<End> {
        let mut ends = match self {
            Self::Class(all) => Vec::from_iter(
                text[at..]
                    .chars()
                    .take(1)
                    .filter(|&it| all.contains(it))
                    .map(|it| (at + it.len_utf8(), met)),
            ),
            Self::Sequence(parts) => parts.iter().fold(vec![(at, met)], |ends, part| {
                ends.into_iter().flat_map(|end| part.ends(text, end)).collect()
            }),
            Self::Choice(parts) => {
                parts.iter().flat_map(|part| part.ends(text, (at, met))).collect()
            }
            Self::Repeat { body, operator, is_lazy } => {
                let (mut ends, mut seen) = (Vec::new(), BTreeSet::new());
                for end in body.ends(text, (at, met)) {
                    match *operator {
                        "?" => ends.push(end),
                        _ => body.repeat(text, end, *is_lazy, &mut seen, &mut ends),
                    }
                }
                if *operator != "+" {
                    ends.insert(if *is_lazy { 0 } else { ends.len() }, (at, met));
                }
                ends
            }
            Self::Look(look) => Vec::from_iter(holds(look, text, at).then_some((at, true))),
            Self::Ahead(body, holds) => Vec::from_iter(
                (body.ends(text, (at, met)).is_empty() != *holds).then_some((at, true)),
            ),
        };
        let mut seen = BTreeSet::new();
        ends.retain(|&end| seen.insert(end));
        ends
    }

    /// Adds the ends of any number of repeats. A place that was `seen` can give no new one.
    fn repeat(
        &self,
        text: &str,
        from: End,
        is_lazy: bool,
        seen: &mut BTreeSet<End>,
        ends: &mut Vec<End>,
    ) {
        if seen.insert(from) {
            ends.extend(is_lazy.then_some(from));
            for end in self.ends(text, from) {
                self.repeat(text, end, is_lazy, seen, ends);
            }
            ends.extend((!is_lazy).then_some(from));
        }
    }

    fn is_lazy(&self) -> bool {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().any(Self::is_lazy),
            Self::Repeat { body, is_lazy, .. } => *is_lazy || body.is_lazy(),
            _ => false,
        }
    }

    fn token_at(&self, text: &str, at: usize) -> Option<End> {
        let mut ends = self.ends(text, (at, false)).into_iter();
        if self.is_lazy() { ends.next() } else { ends.max() }
    }
}

fn holds(look: &str, text: &str, at: usize) -> bool {
    let (before, after) = text.split_at(at);
    let is_word = |it: char| it.is_alphabetic() && (it.is_ascii() || !look.contains("-u"));
    let sides = (before.ends_with(is_word), after.starts_with(is_word));
    let is_in_crlf = before.ends_with('\r') && after.starts_with('\n');
    match look {
        "(?m:^)" => at == 0 || before.ends_with(['\r', '\n']) && !is_in_crlf,
        "(?m:$)" => after.is_empty() || after.starts_with(['\r', '\n']) && !is_in_crlf,
        r"\A" => at == 0,
        r"\z" => after.is_empty(),
        r"\B" => sides.0 == sides.1,
        r"\b{end}" => sides == (true, false),
        _ => sides.0 != sides.1,
    }
}

/// It takes at least one character, so that no loop is empty.
fn body() -> impl Strategy<Value = Part> {
    select(&CLASSES[..]).prop_map(Part::Class).prop_recursive(3, 8, 2, |inner| {
        let repeat = (inner.clone(), select(&["*", "+", "?"][..]), any::<bool>()).prop_map(
            |(body, operator, is_lazy)| Part::Repeat { body: body.into(), operator, is_lazy },
        );
        prop_oneof![
            (inner.clone(), repeat.clone()).prop_map(|(a, b)| Part::Sequence(vec![a, b])),
            (repeat, inner.clone()).prop_map(|(a, b)| Part::Sequence(vec![a, b])),
            (inner.clone(), inner).prop_map(|(a, b)| Part::Choice(vec![a, b])),
        ]
    })
}

fn pattern() -> impl Strategy<Value = Part> {
    let look = || select(&LOOKS[..]).prop_map(Part::Look);
    let nothing = || Just(Part::Sequence(Vec::new()));
    let wanted = prop_oneof![body(), (body(), look()).prop_map(|(a, b)| Part::Choice(vec![a, b]))];
    let ahead = (wanted, any::<bool>()).prop_map(|(body, holds)| Part::Ahead(body.into(), holds));
    let branch =
        (prop_oneof![nothing(), nothing(), look()], body(), prop_oneof![nothing(), look(), ahead]);
    prop::collection::vec(branch.prop_map(|(a, b, c)| Part::Sequence(vec![a, b, c])), 1..3)
        .prop_map(Part::Choice)
}

fn compare(patterns: &[Part], texts: &[String], seen: &mut Seen) -> Result<(), TestCaseError> {
    let declare =
        |(index, it)| format!("pattern P{index} = r\"{it}\"; token T{index} = r\"(?&P{index})\";");
    let tokens = String::from_iter(patterns.iter().enumerate().map(declare));
    let names = String::from_iter((0..patterns.len()).map(|index| format!("T{index} | ")));
    let analysis = analyse(&format!(
        "grammar G; {tokens} token Any = r\"(?s).\"; pub rule all {{ ({names} Any)* }}"
    ));
    if let Some(error) = analysis.diagnostics.iter().find(|it| it.is_error()) {
        prop_assert!(error.message.contains("can never match"), "{} in {tokens}", error.message);
        return Ok(());
    }
    let loaded = Loaded::new(&analysis, &analysis.fastest());
    let peers = Vec::from_iter(
        patterns.iter().map(|it| RegexBuilder::new(&it.to_string()).crlf(true).build().ok()),
    );
    for text in texts {
        let (mut wanted, mut at) = (Vec::new(), 0);
        while let Some(next) = text[at..].chars().next() {
            let mut best = ((at + next.len_utf8(), false), "Any".to_owned());
            for (index, pattern) in patterns.iter().enumerate().rev() {
                if let Some(peer) = &peers[index] {
                    let end =
                        peer.find_at(text, at).filter(|it| it.start() == at).map(|it| it.end());
                    prop_assert_eq!(
                        pattern.ends(text, (at, false)).first().map(|it| it.0),
                        end,
                        "{} on {:?}",
                        pattern,
                        text
                    );
                }
                if let Some(end) = pattern.token_at(text, at).filter(|&end| end >= best.0) {
                    seen.note("lazy, with a condition", end.1 && pattern.is_lazy());
                    seen.note("look-ahead", end.1 && peers[index].is_none());
                    best = (end, format!("T{index}"));
                }
            }
            wanted.push((best.1, at..best.0.0));
            at = best.0.0;
        }
        let (trees, error) = loaded.parse(0, text);
        let name = |token| analysis.lowered.grammar.tokens[token].name.to_string();
        let found =
            Vec::from_iter(trees.iter().flat_map(Tree::tokens).map(|(it, span)| (name(it), span)));
        prop_assert!(
            error.is_none() && found == wanted,
            "{tokens}\n{text:?}\n{found:?}\n{wanted:?}"
        );
    }
    Ok(())
}

#[test]
fn tokens_are_those_of_a_matcher_that_backtracks() {
    let pieces = select(&["a", "b", "é", "-", " ", "\n", "\r\n", "\r", "ab", "aaaaaaaaaaaa"][..]);
    let text = prop::collection::vec(pieces, 0..14).prop_map(|it| it.concat());
    let strategy = (prop::collection::vec(pattern(), 1..4), prop::collection::vec(text, 6));
    let cases = std::env::var("LR_GRAMMARS").map_or(100, |it| it.parse().unwrap());
    let floors = [("lazy, with a condition", 10), ("look-ahead", 10)];
    check(cases, strategy, &floors, |(patterns, texts), seen| compare(&patterns, &texts, seen));
}
