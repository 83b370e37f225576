//! Reading the derivations out of a graph: the moves of one reading, and where there are two.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;

use super::graph::{Base, EdgeId, Graph, Link, LinkId, NodeId, Origin};
use crate::data::tables::{ProductionId, StateId};

#[derive(Clone, Copy)]
pub(crate) enum Move {
    Shift(StateId),
    Reduce(ProductionId),
}

/// A symbol with two derivations.
#[derive(Clone, Copy)]
pub(super) struct Tie {
    pub(super) edge: EdgeId,
    pub(super) productions: [ProductionId; 2],
    /// How many symbols of the plain stack it covers.
    pub(super) symbols: usize,
    /// The tokens that it covers, counted from the fork.
    pub(super) tokens: (usize, usize),
}

/// The graph of the real stack, which has no layer under it.
pub(super) struct Forest<'a> {
    pub(super) graph: &'a Graph,
    pub(super) base: &'a Base<'a>,
    pub(super) top: NodeId,
}

impl Forest<'_> {
    /// Puts the moves of the stack under `top` in `moves`, the last first. The second derivation is
    /// taken where `flips` says so, which is asked at each tie, from the outside in.
    pub(super) fn moves(
        &self,
        moves: &mut Vec<Move>,
        symbols: &mut Vec<EdgeId>,
        mut flips: impl FnMut(EdgeId) -> bool,
    ) {
        moves.clear();
        symbols.extend(self.symbols().map(|(edge, _)| edge));
        symbols.reverse();
        while let Some(edge) = symbols.pop() {
            let mut next = match self.graph.edges[edge.0 as usize].origin {
                Origin::Plain => continue,
                Origin::Token(state) => {
                    moves.push(Move::Shift(state));
                    continue;
                }
                Origin::Rule(first) => first,
            };
            let mut may_flip = true;
            let first = moves.len();
            while next != LinkId::NONE {
                let mut link = self.link(next);
                if link.rival != LinkId::NONE && core::mem::take(&mut may_flip) && flips(edge) {
                    link = self.link(link.rival);
                }
                if moves.len() == first {
                    moves.push(Move::Reduce(link.production));
                }
                if link.symbol != EdgeId::NONE {
                    symbols.push(link.symbol);
                }
                next = link.rest;
            }
        }
    }

    /// The tie that covers the fewest symbols and tokens, and of those the first.
    pub(super) fn smallest_tie(&self) -> Option<Tie> {
        let mut is_seen = vec![false; self.graph.links.len()];
        let mut is_met = vec![false; self.graph.edges.len()];
        let mut smallest = None::<Tie>;
        let size = |tie: &Tie| (tie.symbols + tie.tokens.1 - tie.tokens.0, tie.tokens.0);
        // The newest symbol comes first, so that the links of one level are read together.
        let (mut symbols, mut tails) = (BinaryHeap::from_iter(self.symbols()), Vec::new());
        while let Some((edge, end)) = symbols.pop() {
            let Origin::Rule(first) = self.graph.edges[edge.0 as usize].origin else { continue };
            if let Some(tie) = self.tie(edge, first, end)
                && smallest.is_none_or(|smallest| size(&tie) <= size(&smallest))
            {
                smallest = Some(tie);
            }
            tails.push(first);
            while let Some(id) = tails.pop() {
                if id != LinkId::NONE && !core::mem::replace(&mut is_seen[id.0 as usize], true) {
                    let Link { symbol, rest, rival, .. } = self.link(id);
                    tails.push(rival);
                    tails.push(rest);
                    if symbol != EdgeId::NONE
                        && !core::mem::replace(&mut is_met[symbol.0 as usize], true)
                    {
                        let next = (rest != LinkId::NONE).then(|| self.link(rest).symbol);
                        symbols.push((symbol, next.map_or(end, |next| self.start(next))));
                    }
                }
            }
        }
        smallest
    }

    fn tie(&self, edge: EdgeId, first: LinkId, end: usize) -> Option<Tie> {
        let mut link = self.link(first);
        while link.rival == LinkId::NONE {
            link = self.link(Some(link.rest).filter(|&rest| rest != LinkId::NONE)?);
        }
        let below = self.graph.edges[edge.0 as usize].below.in_plain_stack();
        Some(Tie {
            edge,
            productions: [link.production, self.link(link.rival).production],
            symbols: below.map_or(0, |index| self.base.states[0].len() - index),
            tokens: (self.start(edge), end),
        })
    }

    /// Those of the stack under `top`, from the top down, each with the level at which it ends.
    fn symbols(&self) -> impl Iterator<Item = (EdgeId, usize)> {
        let nodes = self.graph.path(self.base, self.top).map(|it| self.graph.node(self.base, it));
        nodes.map(|it| (it.first_edge, it.level as usize)).filter(|it| it.0 != EdgeId::NONE)
    }

    fn start(&self, edge: EdgeId) -> usize {
        self.graph.node(self.base, self.graph.edges[edge.0 as usize].below).level as usize
    }

    #[inline]
    fn link(&self, id: LinkId) -> Link {
        self.graph.links[id.0 as usize]
    }
}
