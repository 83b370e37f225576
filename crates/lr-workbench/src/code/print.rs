//! A program as text.

use lr_core::code::{Call, Kind, Node, Program, StateRef};
use lr_core::grammar::{Grammar, Symbol};
use lr_core::util::Id;

pub fn print(grammar: &Grammar, program: &Program) -> String {
    let mut printer = Printer { grammar, text: String::new() };
    for (id, function) in program.functions.entries() {
        let kind = match &function.kind {
            Kind::Entry(state) => format!("entry {}", state.index()),
            Kind::State(state) => format!("state {}", state.index()),
            Kind::Phrase(_) => "phrase".to_owned(),
            Kind::Operators(_) => "operators".to_owned(),
        };
        let exits = Vec::from_iter(function.exits.iter().map(|it| printer.symbols(&it.symbols)));
        let room = function.room.map(|it| format!(", with room for {it}")).unwrap_or_default();
        printer.line(0, &format!("f{}: {kind} -> {}{room}", id.index(), exits.join(" | ")));
        printer.node(1, &function.body);
    }
    printer.text
}

fn state(state: StateRef) -> String {
    match state {
        StateRef::Known(id) => id.index().to_string(),
        StateRef::From => "from".to_owned(),
        StateRef::To => "to".to_owned(),
    }
}

struct Printer<'a> {
    grammar: &'a Grammar,
    text: String,
}

impl Printer<'_> {
    fn line(&mut self, depth: usize, line: &str) {
        self.text += &format!("{}{line}\n", "  ".repeat(depth));
    }

    fn symbols(&self, symbols: &[Symbol]) -> String {
        format!("({})", Vec::from_iter(symbols.iter().map(|&it| self.grammar.name(it))).join(" "))
    }

    fn branch(&mut self, depth: usize, head: &str, node: &Node) {
        self.line(depth, &format!("{head}:"));
        self.node(depth + 1, node);
    }

    fn node(&mut self, depth: usize, node: &Node) {
        match node {
            Node::Look { arms, otherwise, .. } => {
                for arm in arms {
                    let tokens =
                        Vec::from_iter(arm.tokens.iter().map(|&it| &*self.grammar.tokens[it].name));
                    let bit = arm.bit.map(|it| format!(" if bit {it}")).unwrap_or_default();
                    self.branch(depth, &format!("on {}{bit}", tokens.join(" ")), &arm.then);
                }
                self.branch(depth, "otherwise", otherwise);
            }
            Node::Shift { slot, from, to, then, .. } => {
                self.line(depth, &format!("${slot} = shift {} -> {}", state(*from), to.index()));
                self.node(depth, then);
            }
            Node::Reduce { production, slot, label, .. } => {
                let written = self.grammar.written(*production, None);
                self.line(depth, &format!("${slot} = reduce {written}; jump l{}", label.index()));
            }
            Node::Jump { label, .. } => self.line(depth, &format!("jump l{}", label.index())),
            Node::Labels { body, groups, .. } => {
                self.node(depth, body);
                for (label, handler) in groups.iter().flat_map(|it| &it.handlers) {
                    self.branch(depth, &format!("l{}", label.index()), handler);
                }
            }
            Node::Call(Call { function, slot, mask, exits, .. }) => {
                let mask = mask.map(|it| format!(" mask {it:b}")).unwrap_or_default();
                self.line(depth, &format!("${slot}.. = call f{}{mask}", function.index()));
                match &exits[..] {
                    [only] => self.node(depth, only),
                    all => all
                        .iter()
                        .enumerate()
                        .for_each(|(at, it)| self.branch(depth, &format!("exit {at}"), it)),
                }
            }
            Node::Return { exit } => self.line(depth, &format!("return {exit}")),
            Node::Reject => self.line(depth, "reject"),
        }
    }
}
