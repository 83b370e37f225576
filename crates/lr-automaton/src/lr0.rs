//! The LR(0) automaton (Aho, Lam, Sethi and Ullman, "Compilers", section 4.6).
//!
//! A state is a set of items, of which only the kernel is kept: the rest follows from it. Moving the
//! dot over one symbol in the closure gives the kernel of a successor. Kernels are sorted, so equal
//! sets are equal lists, and so are a state's transitions, so that they can be searched.

use crate::{Automaton, ConstructionBudget, ItemId, Items, Reduction, State, StateId, TooLarge};
use lr_base::grammar::{Grammar, RuleId, Symbol, TokenId};
use lr_base::util::{BitSet, Id, IdVec, Map, define_id, sort_by_number, sort_ids};

define_id!(SymbolIndex);

struct Builder<'g> {
    grammar: &'g Grammar,
    items: Items,
    states: IdVec<StateId, State>,
    /// Most kernels are one item, and need no hashing.
    of_item: IdVec<ItemId, Option<StateId>>,
    of_kernel: Map<Vec<ItemId>, StateId>,
}

/// The lookaheads are left empty.
pub(crate) fn build(
    grammar: &Grammar,
    budget: &mut ConstructionBudget,
) -> Result<Automaton, TooLarge> {
    let items = Items::new(grammar);
    let of_item = IdVec::filled(None, items.next.len());
    let mut builder =
        Builder { grammar, items, states: IdVec::default(), of_item, of_kernel: Map::default() };
    for &production in &grammar.rules[RuleId::START].productions {
        builder.state_of(&mut [builder.items.first[production]]);
    }
    let mut kernels = vec![Vec::new(); grammar.symbol_count()];
    let mut next = 0;
    while next < builder.states.len() {
        let steps = builder.complete(StateId::new(next), &mut kernels);
        budget.spend(steps, builder.states.len())?;
        next += 1;
    }
    Ok(Automaton { items: builder.items, states: builder.states })
}

impl Builder<'_> {
    /// Gives the state its transitions and reductions, and says how many items its closure has.
    /// `kernels` is scratch space, one empty list for each symbol.
    fn complete(&mut self, id: StateId, kernels: &mut [Vec<ItemId>]) -> usize {
        let grammar = self.grammar;
        let token_count = grammar.tokens.len();
        let mut state = std::mem::take(&mut self.states[id]);
        let mut symbols: BitSet<SymbolIndex> = BitSet::new(kernels.len());
        let mut closure = state.kernel.clone();
        let mut visited = 0;
        while visited < closure.len() {
            let item = closure[visited];
            visited += 1;
            let index = match self.items.next[item] {
                Some(Symbol::Token(token)) => token.index(),
                Some(Symbol::Rule(rule)) => token_count + rule.index(),
                None => {
                    let production = self.items.production[item];
                    if grammar.productions[production].rule != RuleId::START {
                        state
                            .reductions
                            .push(Reduction { production, lookahead: grammar.token_set() });
                    }
                    continue;
                }
            };
            kernels[index].push(item.advanced());
            if symbols.insert(SymbolIndex(index as u32)) && index >= token_count {
                for &production in &grammar.rules[RuleId::new(index - token_count)].productions {
                    closure.push(self.items.first[production]);
                }
            }
        }
        for symbol in symbols.iter() {
            let index = symbol.index();
            let target = self.state_of(&mut kernels[index]);
            kernels[index].clear();
            if index < token_count {
                state.shifts.push((TokenId(symbol.0), target));
            } else {
                state.gotos.push((RuleId::new(index - token_count), target));
            }
        }
        sort_by_number(&mut state.reductions, |reduction| reduction.production.index());
        debug_assert!(state.kernel.is_sorted(), "kernels are compared as lists");
        self.states[id] = state;
        visited
    }

    fn state_of(&mut self, kernel: &mut [ItemId]) -> StateId {
        let known = if let [only] = *kernel {
            self.of_item[only]
        } else {
            sort_ids(kernel);
            self.of_kernel.get(&*kernel).copied()
        };
        if let Some(id) = known {
            return id;
        }
        let id = self.states.push(State { kernel: kernel.to_vec(), ..State::default() });
        match *kernel {
            [only] => self.of_item[only] = Some(id),
            _ => drop(self.of_kernel.insert(kernel.to_vec(), id)),
        }
        id
    }
}
