//! The two readings of a conflict as trees.

use lr_core::explain::{Bracket, Diagnosis, Evidence, Reading};
use lr_core::grammar::{Grammar, Symbol};
use serde_json::{Value, json};

/// A subtree that has no parent yet.
#[derive(Clone, Copy)]
struct Root {
    node: usize,
    symbol: Symbol,
    start: usize,
    is_empty: bool,
}

/// The parts of the readings that `check` draws.
pub fn pair(grammar: &Grammar, Evidence { diagnosis, readings, .. }: &Evidence) -> [Value; 2] {
    let parts = match diagnosis {
        Diagnosis::Ambiguous => Reading::difference(readings),
        Diagnosis::NeedsLookahead => Reading::divergence(readings),
        _ => readings.clone(),
    };
    parts.map(|reading| tree(grammar, &reading))
}

/// Each node comes after its children. A leaf has none, and has its position in the example.
fn tree(grammar: &Grammar, reading: &Reading) -> Value {
    let mut nodes = Vec::new();
    let mut roots: Vec<Root> = Vec::new();
    let mut leaves = reading.symbols.iter().copied().enumerate().peekable();
    for bracket in reading.brackets.iter().map(Some).chain([None]) {
        let end = bracket.map_or(usize::MAX, |it| it.end);
        while let Some((start, symbol)) = leaves.next_if(|&(position, _)| position < end) {
            roots.push(Root { node: nodes.len(), symbol, start, is_empty: false });
            nodes.push(json!({ "symbol": grammar.symbol_index(symbol), "position": start }));
        }
        if let Some(&bracket @ Bracket { start, end, rule, .. }) = bracket {
            let children = roots.drain(first_child(grammar, &roots, bracket)..);
            let children: Value = children.map(|child| child.node).collect();
            let symbol = Symbol::Rule(rule);
            roots.push(Root { node: nodes.len(), symbol, start, is_empty: start == end });
            nodes.push(json!({ "symbol": grammar.symbol_index(symbol), "children": children }));
        }
    }
    let roots: Value = roots.iter().map(|root| root.node).collect();
    json!({ "nodes": nodes, "roots": roots, "dot": reading.dot })
}

/// An empty subtree at a bracket's start may be inside it or before it. The production tells which.
fn first_child(grammar: &Grammar, roots: &[Root], bracket: Bracket) -> usize {
    let at_start = roots.partition_point(|root| root.start < bracket.start);
    let inside = at_start
        + roots[at_start..]
            .iter()
            .take_while(|it| it.is_empty && it.start == bracket.start)
            .count();
    let symbols = bracket.production.map_or(&[][..], |id| &grammar.productions[id].symbols);
    let agree =
        |part: &[Root]| part.iter().map(|it| &it.symbol).eq(symbols.iter().take(part.len()));
    let is_production =
        |&first: &usize| roots.len() - first == symbols.len() && agree(&roots[first..]);
    // Where a list has been written out, only the production's start is left to go by.
    let starts_production = |&first: &usize| agree(&roots[first..inside]);
    (at_start..=inside)
        .find(is_production)
        .or_else(|| (at_start..inside).find(starts_production))
        .unwrap_or(inside)
}
