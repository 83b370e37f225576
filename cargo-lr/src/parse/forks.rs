//! The trace of a grammar that forks.
//!
//! The driver tells only of the reading that wins, and keeps the others in a graph that no table can
//! show. So here each reading has a stack of its own, and all take one token before any takes the
//! next. Two that come to the same stack have read the same text in two ways, and go on as one.

use std::cmp::Ordering;
use std::collections::VecDeque;

use lr_core::automaton::StateId;
use lr_core::grammar::{Grammar, ProductionId, Symbol, TokenId};
use lr_core::util::Map;
use lr_workbench::top_down::spell;

use super::steps::{MAX_SHOWN, Row, input_cell, stack_cell};
use crate::interpreter::{Interpreter, Move, Run};

/// Stacks that share nothing can grow exponentially in number, and by empty rules without end.
const MAX_READINGS: usize = 32;

pub fn are_in(interpreter: &Interpreter<'_>) -> bool {
    interpreter.automaton.states.iter().any(|state| !state.forks.is_empty())
}

pub fn rows<'a>(interpreter: &'a Interpreter<'_>, run: &'a Run) -> impl Iterator<Item = Row> + 'a {
    let mut trace = Trace {
        interpreter,
        grammar: &interpreter.analysis.lowered.grammar,
        run,
        entries: vec![Entry { below: 0, state: StateId(0), depth: 0 }],
        known: Map::default(),
        waiting: VecDeque::from([Reading { number: 0, top: 0, next: None }]),
        done: Vec::new(),
        reached: Map::default(),
        shifted: 0,
        last_number: 0,
        deepest: 0,
    };
    std::iter::from_fn(move || trace.row())
}

/// The top of a stack. Equal stacks have one entry.
#[derive(Clone, Copy)]
struct Entry {
    below: usize,
    state: StateId,
    depth: usize,
}

#[derive(Clone, Copy)]
struct Reading {
    /// 0 outside a fork.
    number: usize,
    top: usize,
    /// Its share of the actions of a fork.
    next: Option<Move>,
}

struct Trace<'a> {
    interpreter: &'a Interpreter<'a>,
    grammar: &'a Grammar,
    run: &'a Run,
    entries: Vec<Entry>,
    known: Map<(usize, StateId), usize>,
    /// The readings that have yet to take the token, and those that have.
    waiting: VecDeque<Reading>,
    done: Vec<Reading>,
    /// Each stack that a reduction has led to since the last token, with the reading and the priority.
    reached: Map<usize, (usize, i32)>,
    shifted: usize,
    last_number: usize,
    /// Of the stacks after the last token.
    deepest: usize,
}

impl Trace<'_> {
    fn row(&mut self) -> Option<Row> {
        if self.waiting.is_empty() {
            self.next_token();
        }
        // The reading that accepts waits for the others, so that the outcome is the last row.
        if self.waiting.front().is_some_and(|&first| self.accepts(first)) {
            self.waiting.rotate_left(1);
        }
        let reading = self.waiting.pop_front()?;
        let cells = [self.stack_cell(reading), input_cell(self.grammar, self.run, self.shifted)];
        // To grow by more than there are states, a stack must be going round in a circle.
        let most_depth = self.deepest + self.interpreter.automaton.states.len();
        let action = if self.waiting.len() + self.done.len() >= MAX_READINGS
            || self.entries[reading.top].depth > most_depth
        {
            self.waiting.clear();
            self.done.clear();
            "too many readings to show, so the trace ends here".to_owned()
        } else {
            self.act(reading).unwrap_or_else(|| {
                let is_last = self.waiting.is_empty() && self.done.is_empty();
                if is_last { "error" } else { "fails" }.to_owned()
            })
        };
        let [stack, input] = cells;
        Some([stack, input, action])
    }

    fn accepts(&self, reading: Reading) -> bool {
        self.run.token(self.shifted) == Some(TokenId::END)
            && matches!(self.moves(reading, TokenId::END)[..], [Move::Shift])
    }

    fn next_token(&mut self) {
        if let [only] = &mut self.done[..] {
            (only.number, self.last_number) = (0, 0);
        }
        self.deepest = self.done.iter().map(|it| self.entries[it.top].depth).max().unwrap_or(0);
        self.waiting.extend(self.done.drain(..));
        self.reached = Map::default();
        self.shifted += 1;
    }

    fn stack_cell(&self, Reading { number, top, .. }: Reading) -> String {
        let below = |entry: &Entry| (entry.depth > 0).then(|| self.entries[entry.below]);
        let entries = std::iter::successors(Some(self.entries[top]), below);
        let mut states: Vec<StateId> = entries.take(MAX_SHOWN + 1).map(|it| it.state).collect();
        states.reverse();
        let cell =
            stack_cell(&states, |&state| match self.interpreter.automaton.entered_by(state) {
                Some(symbol) => format!("{} {}", self.grammar.name(symbol), state.0),
                None => state.0.to_string(),
            });
        if number == 0 { cell } else { format!("[{number}] {cell}") }
    }

    fn moves(&self, reading: Reading, token: TokenId) -> Vec<Move> {
        let state = &self.interpreter.automaton.states[self.entries[reading.top].state];
        let shift = state.target(Symbol::Token(token)).map(|_| Move::Shift);
        let chosen = state.reductions.iter().filter(|it| it.lookahead.contains(token));
        let kept = state.forks.iter().filter(|it| it.0 == token).map(|it| it.1);
        let reductions = chosen.map(|it| it.production).chain(kept).map(Move::Reduce);
        match reading.next {
            Some(own) => vec![own],
            None => shift.into_iter().chain(reductions).collect(),
        }
    }

    /// Says what was done, unless the reading cannot take the token.
    fn act(&mut self, reading: Reading) -> Option<String> {
        let token = self.run.token(self.shifted)?;
        let moves = self.moves(reading, token);
        match moves[..] {
            [] => None,
            [Move::Shift] => self.shift(reading, token),
            [Move::Reduce(production)] => self.reduce(reading, production),
            _ => Some(self.fork(reading, &moves)),
        }
    }

    /// A reading inside a fork keeps its number for the first action.
    fn fork(&mut self, reading: Reading, moves: &[Move]) -> String {
        let mut names = Vec::new();
        for (index, &step) in moves.iter().enumerate() {
            let is_new = index > 0 || reading.number == 0;
            self.last_number += usize::from(is_new);
            let number = if is_new { self.last_number } else { reading.number };
            self.waiting.insert(index, Reading { number, next: Some(step), ..reading });
            names.push(format!("[{number}]"));
        }
        format!("fork into {}", names.join(" "))
    }

    fn shift(&mut self, reading: Reading, token: TokenId) -> Option<String> {
        if token == TokenId::END {
            return Some(if self.run.error.is_some() { "error" } else { "accept" }.to_owned());
        }
        let top = self.push(reading.top, Symbol::Token(token))?;
        self.done.push(Reading { top, next: None, ..reading });
        Some(format!("shift {}", self.entries[top].state.0))
    }

    fn reduce(&mut self, reading: Reading, id: ProductionId) -> Option<String> {
        let production = &self.grammar.productions[id];
        let below = production.symbols.iter().fold(reading.top, |it, _| self.entries[it].below);
        let top = self.push(below, Symbol::Rule(production.rule))?;
        let (said, priority) =
            (format!("reduce {}", spell(self.grammar, id)), production.marks.priority);
        let Some((other, highest)) = self.reached.get_mut(&top) else {
            self.reached.insert(top, (reading.number, priority));
            self.waiting.push_front(Reading { top, next: None, ..reading });
            return Some(format!("{said}, go to {}", self.entries[top].state.0));
        };
        let outcome = match priority.cmp(highest) {
            Ordering::Greater => "wins by priority",
            Ordering::Equal => "ties",
            Ordering::Less => "loses by priority",
        };
        *highest = priority.max(*highest);
        Some(format!("{said}, joins [{other}] and {outcome}"))
    }

    fn push(&mut self, below: usize, symbol: Symbol) -> Option<usize> {
        let Entry { state, depth, .. } = self.entries[below];
        let state = self.interpreter.automaton.states[state].target(symbol)?;
        Some(*self.known.entry((below, state)).or_insert_with(|| {
            self.entries.push(Entry { below, state, depth: depth + 1 });
            self.entries.len() - 1
        }))
    }
}
