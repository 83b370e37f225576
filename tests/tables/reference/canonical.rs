//! Knuth's canonical LR(1) construction, and LALR(1) by merging its states.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};

/// A production, and the number of symbols before the dot.
pub type Item = (ProductionId, usize);

/// Each item with its lookaheads.
pub type Items = BTreeMap<Item, BTreeSet<TokenId>>;

#[derive(Clone, Default)]
pub struct State {
    /// The whole closure.
    pub items: Items,
    pub moves: BTreeMap<Symbol, usize>,
}

/// The first states are the start states.
pub fn canonical(grammar: &Grammar) -> Vec<State> {
    let firsts = Firsts::new(grammar);
    let start = |&production| Items::from([((production, 0), BTreeSet::new())]);
    let mut kernels: Vec<Items> =
        grammar.rules[RuleId::START].productions.iter().map(start).collect();
    let mut numbers: BTreeMap<Items, usize> = BTreeMap::new();
    let mut states = Vec::new();
    while let Some(kernel) = kernels.get(states.len()) {
        let items = closure(grammar, &firsts, kernel.clone());
        let mut successors: BTreeMap<Symbol, Items> = BTreeMap::new();
        for (&(production, dot), lookaheads) in &items {
            if let Some(&next) = grammar.productions[production].symbols.get(dot) {
                let successor = successors.entry(next).or_default();
                successor.insert((production, dot + 1), lookaheads.clone());
            }
        }
        let mut moves = BTreeMap::new();
        for (symbol, kernel) in successors {
            let number = numbers.entry(kernel.clone()).or_insert_with(|| {
                kernels.push(kernel);
                kernels.len() - 1
            });
            moves.insert(symbol, *number);
        }
        states.push(State { items, moves });
    }
    states
}

/// Makes one state of all that differ only in lookaheads.
pub fn merged(states: &[State]) -> Vec<State> {
    let mut cores: BTreeMap<Vec<&Item>, usize> = BTreeMap::new();
    let mut numbers = Vec::new();
    for state in states {
        let fresh = cores.len();
        numbers.push(*cores.entry(state.items.keys().collect()).or_insert(fresh));
    }
    let mut merged = vec![State::default(); cores.len()];
    for (state, &number) in states.iter().zip(&numbers) {
        for (&item, lookaheads) in &state.items {
            merged[number].items.entry(item).or_default().extend(lookaheads);
        }
        merged[number].moves.extend(state.moves.iter().map(|(&symbol, &to)| (symbol, numbers[to])));
    }
    merged
}

impl State {
    /// The finished productions, in order, with their lookaheads. The added ones are never reduced.
    pub fn reductions(&self, grammar: &Grammar) -> Vec<(ProductionId, BTreeSet<TokenId>)> {
        let is_reduction = |&(id, dot): &Item| {
            let production = &grammar.productions[id];
            dot == production.symbols.len() && production.rule != RuleId::START
        };
        let finished = self.items.iter().filter(|(item, _)| is_reduction(item));
        finished.map(|(&(production, _), lookaheads)| (production, lookaheads.clone())).collect()
    }
}

fn closure(grammar: &Grammar, firsts: &Firsts, mut items: Items) -> Items {
    loop {
        let before = items.clone();
        for (&(production, dot), lookaheads) in &before {
            if let [Symbol::Rule(rule), rest @ ..] = &grammar.productions[production].symbols[dot..]
            {
                let (mut following, is_nullable) = firsts.of(rest);
                following.extend(lookaheads.iter().filter(|_| is_nullable));
                for &inner in &grammar.rules[*rule].productions {
                    items.entry((inner, 0)).or_default().extend(&following);
                }
            }
        }
        if items == before {
            return items;
        }
    }
}

#[derive(Clone, Default, PartialEq)]
struct Firsts {
    tokens: BTreeMap<RuleId, BTreeSet<TokenId>>,
    nullable: BTreeSet<RuleId>,
}

impl Firsts {
    fn new(grammar: &Grammar) -> Self {
        let mut firsts = Self::default();
        loop {
            let before = firsts.clone();
            for production in grammar.productions.iter() {
                let (tokens, is_nullable) = before.of(&production.symbols);
                firsts.tokens.entry(production.rule).or_default().extend(tokens);
                firsts.nullable.extend(is_nullable.then_some(production.rule));
            }
            if firsts == before {
                return firsts;
            }
        }
    }

    /// The tokens that `symbols` can start with, and whether they can be empty.
    fn of(&self, symbols: &[Symbol]) -> (BTreeSet<TokenId>, bool) {
        let mut tokens = BTreeSet::new();
        for symbol in symbols {
            match symbol {
                Symbol::Token(token) => tokens.extend([token]),
                Symbol::Rule(rule) => tokens.extend(self.tokens.get(rule).into_iter().flatten()),
            }
            if !matches!(symbol, Symbol::Rule(rule) if self.nullable.contains(rule)) {
                return (tokens, false);
            }
        }
        (tokens, true)
    }
}
