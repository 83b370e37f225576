//! Parsing one short text as the generated parser would, to learn whether it ends in a tie.
//!
//! The stacks form a graph, as in Tomita's algorithm. An edge is a symbol with every way to derive
//! it. Reductions are repeated until they add nothing, which is slow but right for empty rules too.

use std::ops::Range;

use crate::{SearchBudget, Subject};
use lr_automaton::StateId;
use lr_base::grammar::{ProductionId, Symbol, TokenId};
use lr_base::util::{CollectVec, IdVec, define_id};

define_id!(NodeId);
define_id!(EdgeId);

struct Node {
    state: StateId,
    /// How many tokens had been read.
    level: usize,
    edges: Vec<EdgeId>,
}

struct Edge {
    below: NodeId,
    end: usize,
    /// Each production with its symbols, the last first. A token has none.
    ways: Vec<(ProductionId, Vec<EdgeId>)>,
}

/// A rule that matches some tokens in two ways of the same priority.
pub(crate) struct Tie {
    /// The earlier first.
    pub(crate) productions: [ProductionId; 2],
    pub(crate) tokens: Range<usize>,
}

struct Forest<'a> {
    subject: Subject<'a>,
    nodes: IdVec<NodeId, Node>,
    edges: IdVec<EdgeId, Edge>,
    tops: Vec<NodeId>,
}

/// The shortest tie in the readings of `text` that priorities leave. There is none if the text is
/// rejected or the steps run out.
pub(crate) fn tie(
    subject: Subject<'_>,
    start: StateId,
    text: &[TokenId],
    budget: &mut SearchBudget,
) -> Option<Tie> {
    let (nodes, edges) = Default::default();
    let mut forest = Forest { subject, nodes, edges, tops: Vec::new() };
    forest.top(start, 0);
    for (level, &token) in text.iter().chain(&[TokenId::END]).enumerate() {
        while forest.reduce(token, level, budget)? {}
        for below in std::mem::take(&mut forest.tops) {
            forest.push(below, Symbol::Token(token), level + 1);
        }
    }
    // A yacc rule may shift the end too, but only the start rule's has one symbol below it.
    let automaton = &subject.settled.automaton;
    let is_accepting = |&&top: &&NodeId| {
        let first = automaton.states[forest.nodes[top].state].kernel[0];
        (automaton.items.production[first].0 as usize) < subject.grammar.entry_count()
    };
    let end = forest.nodes[*forest.tops.iter().find(is_accepting)?].edges[0];
    forest.shortest_tie(forest.nodes[forest.edges[end].below].edges[0])
}

impl Forest<'_> {
    fn top(&mut self, state: StateId, level: usize) -> NodeId {
        let known = self.tops.iter().copied().find(|&top| self.nodes[top].state == state);
        known.unwrap_or_else(|| {
            let new = self.nodes.push(Node { state, level, edges: Vec::new() });
            self.tops.push(new);
            new
        })
    }

    fn push(&mut self, below: NodeId, symbol: Symbol, level: usize) -> Option<EdgeId> {
        let state =
            self.subject.settled.automaton.states[self.nodes[below].state].target(symbol)?;
        let top = self.top(state, level);
        let known = self.nodes[top].edges.iter().copied().find(|&it| self.edges[it].below == below);
        Some(known.unwrap_or_else(|| {
            let new = self.edges.push(Edge { below, end: level, ways: Vec::new() });
            self.nodes[top].edges.push(new);
            new
        }))
    }

    /// Says whether it found a new way.
    fn reduce(&mut self, token: TokenId, level: usize, budget: &mut SearchBudget) -> Option<bool> {
        let Subject { grammar, settled, .. } = self.subject;
        let (mut has_grown, mut next) = (false, 0);
        while let Some(&top) = self.tops.get(next) {
            next += 1;
            let state = &settled.automaton.states[self.nodes[top].state];
            budget.spend(4 + state.forks.len() / 4).then_some(())?;
            let chosen = state.reductions.iter().filter(|it| it.lookahead.contains(token));
            let kept = state.forks.iter().filter(|it| it.0 == token).map(|it| it.1);
            for id in chosen.map(|it| it.production).chain(kept) {
                let production = &grammar.productions[id];
                for (below, symbols) in self.paths(top, production.symbols.len(), budget)? {
                    let edge = self.push(below, Symbol::Rule(production.rule), level)?;
                    let (ways, way) = (&mut self.edges[edge].ways, (id, symbols));
                    budget.spend(4 + self.tops.len() / 4 + ways.len()).then_some(())?;
                    if !ways.contains(&way) {
                        ways.push(way);
                        has_grown = true;
                    }
                }
            }
        }
        Some(has_grown)
    }

    /// Each way down from `top` by `length` symbols, with the node where it ends.
    fn paths(
        &self,
        top: NodeId,
        length: usize,
        budget: &mut SearchBudget,
    ) -> Option<Vec<(NodeId, Vec<EdgeId>)>> {
        let mut paths = vec![(top, Vec::new())];
        for _ in 0..length {
            for (node, passed) in std::mem::take(&mut paths) {
                for &edge in &self.nodes[node].edges {
                    budget.spend(4).then_some(())?;
                    paths.push((self.edges[edge].below, [&passed[..], &[edge]].concat()));
                }
            }
        }
        Some(paths)
    }

    fn shortest_tie(&self, root: EdgeId) -> Option<Tie> {
        let priority = |id: ProductionId| self.subject.grammar.productions[id].marks.priority;
        let mut is_seen: IdVec<EdgeId, bool> = IdVec::filled(false, self.edges.len());
        let (mut waiting, mut shortest) = (vec![root], None::<Tie>);
        while let Some(id) = waiting.pop() {
            if std::mem::replace(&mut is_seen[id], true) {
                continue;
            }
            let Edge { below, end, ref ways } = self.edges[id];
            let highest = ways.iter().map(|it| priority(it.0)).max();
            let best = ways.iter().filter(|it| Some(priority(it.0)) == highest).collect_vec();
            let tokens = self.nodes[below].level..end;
            if let [(one, _), (other, _), ..] = best[..]
                && shortest.as_ref().is_none_or(|it| tokens.len() <= it.tokens.len())
            {
                shortest = Some(Tie { productions: [*one.min(other), *one.max(other)], tokens });
            }
            waiting.extend(best.iter().flat_map(|it| &it.1));
        }
        shortest
    }
}
