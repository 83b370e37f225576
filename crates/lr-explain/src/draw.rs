//! A reading as text: its symbols, with a line under them for each rule that it uses.
//!
//! ```text
//! expr "+" expr • "*" expr
//! └───────────┘ expr
//! └──────────────────────┘ expr
//! ```

use crate::reading::{Bracket, Reading};
use lr_base::grammar::{Grammar, RuleKind, Symbol};
use lr_base::util::CollectVec;

/// A drawing keeps the innermost and outermost of its lines, and of the rules on one line.
const MOST_LINES: usize = 10;
const MOST_NAMES: usize = 4;

pub(crate) fn draw(grammar: &Grammar, reading: &Reading) -> String {
    let mut top = String::new();
    let mut width = 0;
    let mut columns = Vec::new();
    let mut add = |word: &str| {
        let start = width;
        top.extend([word, " "]);
        width += word.chars().count() + 1;
        start..width - 1
    };
    for index in 0..=reading.symbols.len() {
        if index == reading.dot {
            add("•");
        }
        columns.extend(reading.symbols.get(index).map(|&symbol| add(grammar.name(symbol))));
    }
    // A list grows by one item at a time, but the user thinks of it as one thing.
    let brackets = &reading.brackets;
    let is_outgrown = |index: usize| {
        let Bracket { rule, start, .. } = brackets[index];
        let continues = |later: &Bracket| {
            later.production.is_some_and(|it| {
                grammar.productions[it].symbols.first() == Some(&Symbol::Rule(rule))
            })
        };
        grammar.rules[rule].kind == RuleKind::List
            && brackets[index + 1..]
                .iter()
                .any(|later| (later.rule, later.start) == (rule, start) && continues(later))
    };
    let shown: Vec<Bracket> = (0..brackets.len())
        .filter(|&index| !is_outgrown(index))
        .map(|index| brackets[index])
        .collect_vec();
    let line = |chain: &[Bracket]| {
        let Bracket { start, end, .. } = chain[0];
        let names = shorten(
            chain.iter().map(|it| grammar.rules[it.rule].name.to_string()).collect_vec(),
            MOST_NAMES,
        );
        if start == end {
            let column = columns.get(start).map_or(width, |next| next.start).saturating_sub(1);
            return format!("{:column$}╵ {} (empty)", "", names.join(", "));
        }
        let (left, right) = (columns[start].start, columns[end - 1].end);
        let mark = if right - left < 2 {
            "╵".to_owned()
        } else {
            format!("└{}┘", "─".repeat(right - left - 2))
        };
        format!("{:left$}{mark} {}", "", names.join(" in "))
    };
    let lines = shown.chunk_by(|a, b| (a.start, a.end) == (b.start, b.end)).map(line).collect_vec();
    format!("{}\n{}", top.trim_end(), shorten(lines, MOST_LINES).join("\n"))
}

fn shorten(mut items: Vec<String>, most: usize) -> Vec<String> {
    if items.len() > most {
        items.splice(most - 2..items.len() - 1, ["…".to_owned()]);
    }
    items
}
