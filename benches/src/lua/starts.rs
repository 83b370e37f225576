//! Walks our Lua tree for the places of its statements.

use super::ast::{Block, Exp, Field, Stat, Suffix, Var};

/// Where each statement starts, at any depth, but for `return`, `break` and `;`.
pub fn statement_starts(chunk: &Block) -> Vec<usize> {
    let mut walk = Walk { blocks: vec![chunk], exps: Vec::new() };
    let mut starts = Vec::new();
    while let Some(block) = walk.blocks.pop() {
        for stat in &block.stats {
            if !matches!(stat.value, Stat::Empty | Stat::Break) {
                starts.push(stat.span.start);
            }
            walk.stat(&stat.value);
        }
        walk.exps.extend(block.returns.iter().flatten());
        while let Some(exp) = walk.exps.pop() {
            walk.exp(exp);
        }
    }
    starts
}

/// What is still to be visited.
struct Walk<'tree> {
    blocks: Vec<&'tree Block<'tree>>,
    exps: Vec<&'tree Exp<'tree>>,
}

impl<'tree> Walk<'tree> {
    fn both(&mut self, exps: impl IntoIterator<Item = &'tree Exp<'tree>>, block: &'tree Block) {
        self.exps.extend(exps);
        self.blocks.push(block);
    }

    fn stat(&mut self, stat: &'tree Stat) {
        match stat {
            Stat::Empty | Stat::Label(_) | Stat::Break | Stat::Goto(_) => {}
            Stat::Assign(places, values) => {
                self.exps.extend(values);
                for place in places {
                    match place {
                        Var::Name(_) => {}
                        Var::Index(table, key) => self.exps.extend([table, key]),
                        Var::Field(table, _) => self.exps.push(table),
                    }
                }
            }
            Stat::Call(call) => self.exps.extend(call.arguments.iter().chain([&call.callee])),
            Stat::Do(body) => self.blocks.push(body),
            Stat::While(branch) => self.both([&branch.0], &branch.1),
            Stat::Repeat(body, test) => self.both([&**test], body),
            Stat::If(branches, otherwise) => {
                branches.iter().for_each(|(test, body)| self.both([test], body));
                self.blocks.extend(otherwise);
            }
            Stat::For(range, body) => {
                self.both(range.step.iter().chain([&range.start, &range.limit]), body)
            }
            Stat::ForIn(_, values, body) => self.both(values, body),
            Stat::Function(_, function) | Stat::LocalFunction(_, function) => {
                self.blocks.push(&function.body)
            }
            Stat::Local(_, values) => self.exps.extend(values),
        }
    }

    fn exp(&mut self, exp: &'tree Exp) {
        match exp {
            Exp::Nil
            | Exp::Bool(_)
            | Exp::Number(_)
            | Exp::String(_)
            | Exp::Vararg
            | Exp::Name(_) => {}
            Exp::Function(function) => self.blocks.push(&function.body),
            Exp::Table(fields) => {
                for field in fields {
                    match field {
                        Field::Keyed(key, value) => self.exps.extend([key, value]),
                        Field::Named(_, value) | Field::Positional(value) => self.exps.push(value),
                    }
                }
            }
            Exp::Parenthesized(inner) | Exp::Unary(_, inner) => self.exps.push(inner),
            Exp::Binary(first, rest) => {
                self.exps.extend(rest.iter().map(|(_, operand)| operand).chain([&**first]))
            }
            Exp::Suffixed(first, suffixes) => {
                self.exps.push(first);
                for suffix in suffixes {
                    match suffix {
                        Suffix::Index(key) => self.exps.push(key),
                        Suffix::Field(_) => {}
                        Suffix::Call(_, arguments) => self.exps.extend(arguments),
                    }
                }
            }
        }
    }
}
