//! From the moves by which [`crate::unify`] met, to two readings of a whole sentence.

use crate::Clash;
use crate::context::Context;
use crate::reading::Reading;
use lr_automaton::StateId;
use lr_base::grammar::{ProductionId, Symbol};
use lr_base::util::CollectVec;

#[derive(Clone, Copy)]
pub(crate) enum Move {
    /// By the first or the second parser.
    Reduce(usize, ProductionId),
    Prepend(StateId),
    Shift(Symbol, [StateId; 2]),
}

pub(crate) struct Trail {
    pub(crate) backwards: Vec<Move>,
    /// The stack that both parsers end with.
    pub(crate) stack: Vec<StateId>,
}

impl Trail {
    pub(crate) fn readings(&self, context: &Context<'_>, clash: Clash) -> Option<[Reading; 2]> {
        let Self { backwards, stack } = self;
        let mut path = context.way_in(stack[0]);
        let prepended = backwards
            .iter()
            .filter_map(|step| if let Move::Prepend(state) = step { Some(*state) } else { None });
        let before_conflict =
            path.iter().copied().chain(prepended.chain([context.state_of(clash)]).skip(1));
        let prefix: Vec<Symbol> =
            before_conflict.filter_map(|state| context.automaton.entered_by(state)).collect_vec();
        path.extend(&stack[1..]);

        let [first, second] = [0, 1].map(|own_side| {
            let mut reading =
                Reading { symbols: prefix.clone(), dot: prefix.len(), brackets: Vec::new() };
            let mut starts: Vec<usize> = (0..prefix.len()).collect_vec();
            for step in backwards.iter().rev() {
                match *step {
                    Move::Shift(symbol, _) => {
                        starts.push(reading.symbols.len());
                        reading.symbols.push(symbol);
                    }
                    Move::Reduce(side, production) if side == own_side => {
                        let first =
                            starts.len() - context.grammar.productions[production].symbols.len();
                        starts.push(reading.symbols.len());
                        starts.truncate(first + 1);
                        reading.close(context.grammar, starts[first], production);
                    }
                    Move::Reduce(..) | Move::Prepend(_) => {}
                }
            }
            context.complete(
                &mut reading,
                &path,
                &starts,
                &context.automaton.states[*path.last()?].kernel,
                None,
            )?;
            Some(reading.in_user_terms(context.grammar, &context.shortest))
        });
        Some([first?, second?])
    }
}
