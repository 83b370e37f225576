//! The automaton for Graphviz: a box for each state, with its kernel and its reductions.

use std::io::{self, Write};

use lr_core::automaton::StateId;
use lr_core::explain::Subject;
use lr_core::grammar::Symbol;
use lr_core::util::listed;
use lr_workbench::printable::printable;

use super::names::Names;
use super::study::{Trouble, accepts};

/// More would make a box as wide as the graph.
const MOST_TOKENS: usize = 12;

pub fn write(subject: Subject<'_>, out: &mut impl Write) -> io::Result<()> {
    let names = Names::new(subject.grammar);
    writeln!(out, "digraph \"{}\" {{", escape(&printable(&subject.syntax.header.name.text)))?;
    writeln!(out, "  rankdir=LR;")?;
    writeln!(out, "  node [shape=box, fontname=\"monospace\"];")?;
    writeln!(out, "  edge [fontname=\"monospace\"];")?;
    for (id, state) in subject.settled.automaton.states.entries() {
        let label: String =
            lines(subject, &names, id).iter().map(|it| escape(it) + "\\l").collect();
        let look = match Trouble::in_state(subject.settled, id) {
            None if accepts(subject, id) => ", peripheries=2",
            None => "",
            Some(Trouble::Conflict) => ", color=red, style=filled, fillcolor=mistyrose",
            Some(Trouble::Fork) => ", color=darkorange, style=filled, fillcolor=cornsilk",
        };
        writeln!(out, "  {} [label=\"{label}\"{look}];", id.0)?;
        for (symbol, target) in state.transitions() {
            let look = if matches!(symbol, Symbol::Rule(_)) { ", style=dashed" } else { "" };
            let label = escape(names.symbol(symbol));
            writeln!(out, "  {} -> {} [label=\"{label}\"{look}];", id.0, target.0)?;
        }
    }
    writeln!(out, "}}")
}

fn lines(subject: Subject<'_>, names: &Names<'_>, id: StateId) -> Vec<String> {
    let automaton = &subject.settled.automaton;
    let state = &automaton.states[id];
    let list = |tokens: Vec<&str>| {
        listed(&Vec::from_iter(tokens.into_iter().map(str::to_owned)), "or", MOST_TOKENS)
    };
    let mut lines = vec![format!("State {}", id.0)];
    lines.extend(state.kernel.iter().map(|&item| names.item(&automaton.items, item)));
    if accepts(subject, id) {
        lines.push("accept".to_owned());
        return lines;
    }
    for reduction in state.reductions.iter().filter(|it| !it.lookahead.is_empty()) {
        let tokens = list(names.tokens(&reduction.lookahead));
        lines.push(format!("reduce {} on {tokens}", names.production(reduction.production)));
    }
    for trouble in [Trouble::Conflict, Trouble::Fork] {
        let own = subject.settled.conflicts_in(id).iter().filter(|it| Trouble::of(it) == trouble);
        let contested: Vec<&str> = own.map(|it| names.token(it.token)).collect();
        if !contested.is_empty() {
            lines.push(format!("{} on {}", trouble.name(), list(contested)));
        }
    }
    lines
}

/// Graphviz reads entities such as `&lt;` even in a plain label.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
