//! LR automata. Every construction gives the same type, and [`settle`] makes it deterministic.

mod annotations;
mod brackets;
mod canonical;
mod contest;
mod flow;
mod ielr;
mod items;
mod lookaheads;
mod lr0;
pub mod pack;
mod settle;

use lr_base::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};
use lr_base::limits;
use lr_base::sets::FirstSets;
use lr_base::syntax::Algorithm;
use lr_base::util::{CollectVec, Id, IdVec, define_id};

pub use contest::Choice;
pub use flow::{Flows, KernelIndex, Source};
pub use items::{ItemId, Items};
pub use settle::{Conflict, Decision, Settled, drop_losers, settle};

define_id!(pub StateId);

/// The first states are the start states, one for each entry point.
#[derive(Clone)]
pub struct Automaton {
    pub items: Items,
    pub states: IdVec<StateId, State>,
}

/// Each list is sorted.
#[derive(Clone, Default)]
pub struct State {
    pub kernel: Vec<ItemId>,
    pub shifts: Vec<(TokenId, StateId)>,
    pub gotos: Vec<(RuleId, StateId)>,
    pub reductions: Vec<Reduction>,
    /// The tokens that `nonassoc` has made errors.
    pub forbidden: Vec<TokenId>,
    /// The reductions that are made beside a token's action, since their conflict is kept.
    pub forks: Vec<(TokenId, ProductionId)>,
}

#[derive(Clone)]
pub struct Reduction {
    pub production: ProductionId,
    pub lookahead: TokenSet,
}

/// A construction outgrew [`limits::STATES`] or [`limits::AUTOMATON_STEPS`].
#[derive(Clone, Copy, Debug)]
pub struct TooLarge;

/// The steps left for one construction.
struct ConstructionBudget(usize);

impl ConstructionBudget {
    fn spend(&mut self, steps: usize, states: usize) -> Result<(), TooLarge> {
        self.0 = self.0.checked_sub(steps).filter(|_| states <= limits::STATES).ok_or(TooLarge)?;
        Ok(())
    }
}

pub fn build(grammar: &Grammar, algorithm: Algorithm) -> Result<Automaton, TooLarge> {
    let budget = &mut ConstructionBudget(limits::AUTOMATON_STEPS);
    let mut automaton = lr0::build(grammar, budget)?;
    match algorithm {
        Algorithm::Lr0 => {
            let all = TokenSet::of(grammar.tokens.len(), grammar.tokens.ids());
            lookaheads::by_rule(grammar, &mut automaton, |_| &all);
        }
        Algorithm::Slr => {
            let follow = FirstSets::new(grammar).follow(grammar);
            lookaheads::by_rule(grammar, &mut automaton, |rule| &follow[rule]);
        }
        Algorithm::Lalr => lookaheads::from_relations(grammar, &mut automaton, budget)?,
        Algorithm::Ielr => {
            lookaheads::from_relations(grammar, &mut automaton, budget)?;
            automaton = ielr::split(grammar, &automaton, budget)?;
            lookaheads::from_relations(grammar, &mut automaton, budget)?;
        }
        Algorithm::Lr1 => {
            automaton = canonical::split(grammar, &automaton, budget)?;
            lookaheads::from_relations(grammar, &mut automaton, budget)?;
        }
    }
    Ok(automaton)
}

impl State {
    pub fn target(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Token(token) => find(&self.shifts, token).map(|index| self.shifts[index].1),
            Symbol::Rule(rule) => find(&self.gotos, rule).map(|index| self.gotos[index].1),
        }
    }

    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> {
        let shifts = self.shifts.iter().map(|&(token, target)| (Symbol::Token(token), target));
        shifts.chain(self.gotos.iter().map(|&(rule, target)| (Symbol::Rule(rule), target)))
    }

    /// A copy with no lookaheads, whose transitions lead to `targets`.
    fn split(&self, targets: &[StateId]) -> Self {
        let mut copy = self.clone();
        let mut targets = targets.iter();
        copy.retarget(|old| targets.next().copied().unwrap_or(old));
        copy.reductions.iter_mut().for_each(|reduction| reduction.lookahead.clear());
        copy
    }

    fn retarget(&mut self, mut new: impl FnMut(StateId) -> StateId) {
        for (_, target) in &mut self.shifts {
            *target = new(*target);
        }
        for (_, target) in &mut self.gotos {
            *target = new(*target);
        }
    }
}

/// A binary search that is quick without optimisation.
fn find<I: Id>(transitions: &[(I, StateId)], wanted: I) -> Option<usize> {
    let wanted = wanted.index();
    let (mut low, mut high) = (0, transitions.len());
    while low < high {
        let middle = (low + high) / 2;
        let found = transitions[middle].0.index();
        if found == wanted {
            return Some(middle);
        }
        (low, high) = if found < wanted { (middle + 1, high) } else { (low, middle) };
    }
    None
}

impl Automaton {
    /// The symbol by which `state` is entered. A start state has none.
    pub fn entered_by(&self, state: StateId) -> Option<Symbol> {
        self.items.previous_symbol(self.states[state].kernel[0])
    }

    /// The states with a transition to each state.
    pub fn predecessors(&self) -> IdVec<StateId, Vec<StateId>> {
        let mut predecessors: IdVec<StateId, _> = IdVec::filled(Vec::new(), self.states.len());
        for (id, state) in self.states.entries() {
            state.transitions().for_each(|(_, target)| predecessors[target].push(id));
        }
        predecessors
    }

    /// Drops the states that no start state reaches, and gives the new number of each.
    fn drop_unreachable(&mut self, start_count: usize) -> IdVec<StateId, Option<StateId>> {
        let mut is_reached: IdVec<StateId, bool> =
            self.states.ids().map(|id| id.index() < start_count).collect();
        let mut waiting: Vec<StateId> = self.states.ids().take(start_count).collect_vec();
        while let Some(id) = waiting.pop() {
            self.states[id].retarget(|target| {
                if !is_reached[target] {
                    is_reached[target] = true;
                    waiting.push(target);
                }
                target
            });
        }
        let mut kept = IdVec::default();
        let states = std::mem::take(&mut self.states).into_iter().zip(is_reached);
        let new_ids: IdVec<StateId, _> =
            states.map(|(state, is_reached)| is_reached.then(|| kept.push(state))).collect();
        if kept.len() < new_ids.len() {
            for state in kept.iter_mut() {
                state.retarget(|target| new_ids[target].unwrap_or(target));
            }
        }
        self.states = kept;
        new_ids
    }
}
