//! A slow, plain parser that takes every action of a conflict, on a graph of stacks.

use std::collections::BTreeSet;

use lr_core::analysis::Analysis;
use lr_core::automaton::{Settled, StateId};
use lr_core::grammar::{Grammar, Symbol, TokenId};

/// A state, and how many tokens had been read when it was pushed.
type Node = (usize, StateId);

/// Each node with one that is below it.
type Edges = BTreeSet<(Node, Node)>;

pub struct OpenParser<'a> {
    grammar: &'a Grammar,
    settled: &'a Settled,
    /// For each position, the edges from its nodes. Only the last lacks those of reductions.
    levels: Vec<Edges>,
}

impl<'a> OpenParser<'a> {
    pub fn new(analysis: &'a Analysis, entry: usize) -> Self {
        let start = (0, StateId(entry as u32));
        let (grammar, settled) = (&analysis.lowered.grammar, analysis.settled.as_ref().unwrap());
        Self { grammar, settled, levels: vec![[(start, start)].into()] }
    }

    /// Reads `token`, and calls `then` with whether any stack is left. Afterwards it is unread.
    pub fn with<T>(&mut self, token: &str, then: impl FnOnce(&mut Self, bool) -> T) -> T {
        let token = self.grammar.tokens.entries().find(|(_, it)| &*it.name == token).unwrap().0;
        let here = self.levels.len() - 1;
        let unreduced = self.levels[here].clone();
        while self.reduce(token) {}
        let shifted = self.levels[here].iter().filter_map(|&(top, _)| {
            Some(((here + 1, self.target(top, Symbol::Token(token))?), top))
        });
        self.levels.push(shifted.collect());
        let result = then(self, !self.levels[here + 1].is_empty());
        self.levels.pop();
        self.levels[here] = unreduced;
        result
    }

    pub fn accepts(&mut self, text: &[&str]) -> bool {
        match text {
            [] => self.with("$end", |_, is_alive| is_alive),
            [first, rest @ ..] => {
                self.with(first, |parser, is_alive| is_alive && parser.accepts(rest))
            }
        }
    }

    fn target(&self, (_, state): Node, symbol: Symbol) -> Option<StateId> {
        self.settled.automaton.states[state].target(symbol)
    }

    /// Says whether that gave a new edge.
    fn reduce(&mut self, token: TokenId) -> bool {
        let here = self.levels.len() - 1;
        let count = self.levels[here].len();
        for top in BTreeSet::from_iter(self.levels[here].iter().map(|edge| edge.0)) {
            let state = &self.settled.automaton.states[top.1];
            let chosen = state.reductions.iter().filter(|it| it.lookahead.contains(token));
            let open = self.settled.conflicts_in(top.1).iter().filter(|it| it.token == token);
            let all = chosen.map(|it| &it.production).chain(open.flat_map(|it| &it.reductions));
            for &id in all.filter(|_| !state.forbidden.contains(&token)) {
                let production = &self.grammar.productions[id];
                let mut nodes = BTreeSet::from([top]);
                for _ in &production.symbols {
                    let below =
                        |node: Node| self.levels[node.0].iter().filter(move |it| it.0 == node);
                    nodes = nodes.into_iter().flat_map(below).map(|edge| edge.1).collect();
                }
                for node in nodes {
                    let target = self.target(node, Symbol::Rule(production.rule)).unwrap();
                    self.levels[here].insert(((here, target), node));
                }
            }
        }
        self.levels[here].len() > count
    }
}
