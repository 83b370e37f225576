//! The automaton and the lexer's DFA as graphs, where they are small enough to take in whole.

use lr_core::automaton::StateId;
use lr_core::grammar::Symbol;
use lr_core::lexer::{DfaStateId, Lexer};
use lr_core::util::Id;

use super::graph::{self, Edge, Node};
use crate::report::lexer;
use crate::report::study::{Study, Trouble, accepts};

const MOST_NODES: usize = 40;
const MOST_EDGES: usize = 100;
/// With more, boxes full of items would have to shrink until they could not be read.
const MOST_EDGES_WITH_ITEMS: usize = 24;
const MOST_ITEMS: usize = 5;

pub fn automaton(study: &Study<'_>) -> Option<String> {
    let automaton = &study.settled.automaton;
    if automaton.states.len() > MOST_NODES {
        return None;
    }
    let edges = automaton.states.entries().flat_map(|(id, state)| {
        state.transitions().map(move |(_, to)| Edge {
            from: id.index(),
            to: to.index(),
            label: None,
        })
    });
    let edges: Vec<Edge> = edges.collect();
    let node = |id: StateId| {
        let symbol = automaton.entered_by(id);
        let mut lines =
            vec![format!("{} {}", id.0, symbol.map_or("start", |it| study.names.symbol(it)))];
        if edges.len() <= MOST_EDGES_WITH_ITEMS {
            let kernel = &automaton.states[id].kernel;
            let items = kernel.iter().map(|&item| study.names.item(&automaton.items, item));
            lines.extend(items.take(MOST_ITEMS));
            lines.extend((kernel.len() > MOST_ITEMS).then(|| "…".to_owned()));
        }
        let plain = match symbol {
            _ if accepts(study.subject, id) => "final",
            Some(Symbol::Token(_)) => "by-token",
            Some(Symbol::Rule(_)) => "by-rule",
            None => "start",
        };
        let class = Trouble::in_state(study.settled, id).map_or(plain, Trouble::name);
        Node { lines, class, link: format!("#state/{}", id.0) }
    };
    let nodes: Vec<Node> = automaton.states.ids().map(node).collect();
    (edges.len() <= MOST_EDGES).then(|| graph::draw(&nodes, &edges))
}

/// Only the moves on ASCII: one Unicode class can take hundreds of states to spell in bytes.
pub fn lexer(lexer: &Lexer) -> Option<String> {
    let mut reached: Vec<DfaStateId> = lexer.dfa.moves.ids().skip(1).take(1).collect();
    let (mut nodes, mut edges) = (Vec::new(), Vec::new());
    while let Some(&id) = reached.get(nodes.len()) {
        let (from, state) = (nodes.len(), lexer::describe(lexer, id, 0x7f));
        let (class, name) = match state.matches.first() {
            Some(name) => ("by-token", name.as_str()),
            None => ("start", if id == DfaStateId::START { "start" } else { "" }),
        };
        let lines = vec![format!("{} {name}", id.0).trim_end().to_owned()];
        nodes.push(Node { lines, class, link: format!("#lexer/{}", id.0) });
        for (bytes, target) in state.moves {
            let to = reached.iter().position(|&it| it == target).unwrap_or_else(|| {
                reached.push(target);
                reached.len() - 1
            });
            edges.push(Edge { from, to, label: Some(bytes) });
        }
        if reached.len() > MOST_NODES || edges.len() > MOST_EDGES {
            return None;
        }
    }
    (!edges.is_empty()).then(|| graph::draw(&nodes, &edges))
}
