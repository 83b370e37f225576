//! The driver's moves, replayed on the automaton that `report` shows.

use lr_core::automaton::StateId;
use lr_core::grammar::Symbol;
use lr_workbench::top_down::spell;

use super::steps::{Row, input_cell, stack_cell};
use crate::interpreter::{Interpreter, Move, Run};

pub fn rows<'a>(interpreter: &'a Interpreter<'_>, run: &'a Run) -> impl Iterator<Item = Row> + 'a {
    let mut replay = Replay { interpreter, run, stack: vec![(None, StateId(0))], shifted: 0 };
    let mut moves = Some(run.moves.iter());
    std::iter::from_fn(move || {
        let step = moves.as_mut()?.next();
        let [stack, input] = replay.cells();
        let action = step.and_then(|&step| replay.take(step)).unwrap_or_else(|| {
            moves = None;
            if run.error.is_some() { "error" } else { "accept" }.to_owned()
        });
        Some([stack, input, action])
    })
}

struct Replay<'a> {
    interpreter: &'a Interpreter<'a>,
    run: &'a Run,
    /// Each state, with the symbol that entered it.
    stack: Vec<(Option<Symbol>, StateId)>,
    shifted: usize,
}

impl Replay<'_> {
    fn cells(&self) -> [String; 2] {
        let grammar = &self.interpreter.analysis.lowered.grammar;
        let show = |&(symbol, state): &(Option<Symbol>, StateId)| match symbol {
            Some(symbol) => format!("{} {}", grammar.name(symbol), state.0),
            None => state.0.to_string(),
        };
        [stack_cell(&self.stack, show), input_cell(grammar, self.run, self.shifted)]
    }

    /// Says what was done. Packed tables may reduce on a wrong token before they reject it, and
    /// such a move is not the automaton's.
    fn take(&mut self, step: Move) -> Option<String> {
        let grammar = &self.interpreter.analysis.lowered.grammar;
        let next = self.run.token(self.shifted)?;
        let Move::Reduce(id) = step else {
            self.shifted += 1;
            return Some(format!("shift {}", self.push(Symbol::Token(next))?.0));
        };
        let reductions = &self.interpreter.automaton.states[self.stack.last()?.1].reductions;
        let is_listed =
            reductions.iter().any(|it| it.production == id && it.lookahead.contains(next));
        if !is_listed {
            return None;
        }
        let production = &grammar.productions[id];
        self.stack.truncate(self.stack.len() - production.symbols.len());
        let target = self.push(Symbol::Rule(production.rule))?;
        Some(format!("reduce {}, go to {}", spell(grammar, id), target.0))
    }

    fn push(&mut self, symbol: Symbol) -> Option<StateId> {
        let target = self.interpreter.automaton.states[self.stack.last()?.1].target(symbol)?;
        self.stack.push((Some(symbol), target));
        Some(target)
    }
}
