//! Taking one token in every reading.
//!
//! A reduction walks down the graph one symbol at a time, and walks that meet go on as one, as in
//! Scott, Johnstone and Economopoulos, "BRNGLR: a cubic Tomita-style GLR parsing algorithm" (2007).
//! The tables are not right-nulled. Instead a walk waits at each node that may still get edges, which
//! is what empty rules need.

use alloc::vec::Vec;

use super::graph::{Base, EdgeId, Graph, Link, LinkId, Node, NodeId, Origin};
use super::memo::Memo;
use crate::data::tables::{Action, ParseTables, ProductionId, StateId, TokenId};

/// A reduction that has come down to `node`.
#[derive(Clone, Copy)]
struct Walk {
    node: NodeId,
    production: ProductionId,
    /// The symbols still to pass, at least one.
    left: u32,
    passed: LinkId,
}

/// Memory that is kept from token to token.
#[derive(Default)]
pub(super) struct Scratch {
    pending: Vec<Walk>,
    waiting: Vec<Walk>,
    /// New edges of known nodes, each with how many walks were waiting when it came.
    late_edges: Vec<(NodeId, EdgeId, usize)>,
    /// The link of each walk, and each edge but a node's first.
    known: Memo,
    /// The nodes that take the token, with the states that they go to.
    pub(super) shifts: Vec<(NodeId, StateId)>,
}

pub(super) struct Level<'a, 'b> {
    tables: &'static ParseTables,
    graph: &'a mut Graph,
    base: &'a Base<'b>,
    scratch: &'a mut Scratch,
    /// Older nodes get no more edges.
    first_new: u32,
    /// Whether a new node has a second edge.
    has_joins: bool,
    pub(super) steps: usize,
}

impl<'a, 'b> Level<'a, 'b> {
    #[inline]
    pub(super) fn new(
        tables: &'static ParseTables,
        graph: &'a mut Graph,
        base: &'a Base<'b>,
        scratch: &'a mut Scratch,
    ) -> Self {
        scratch.pending.clear();
        scratch.waiting.clear();
        scratch.late_edges.clear();
        scratch.known.clear();
        scratch.shifts.clear();
        Self {
            tables,
            first_new: graph.node_count(),
            graph,
            base,
            scratch,
            has_joins: false,
            steps: 0,
        }
    }

    /// Makes every reduction that `token` calls for. Gives false if they take too many steps.
    #[inline(always)]
    pub(super) fn reduce(&mut self, token: TokenId, most_steps: usize) -> bool {
        let (tables, mut next) = (self.tables, self.graph.first_top);
        while self.steps <= most_steps {
            if let Some(walk) = self.scratch.pending.pop() {
                self.step_down(walk);
            } else if let Some((node, symbol, count)) = self.scratch.late_edges.pop() {
                self.resume(node, symbol, count);
            } else if next < self.graph.node_count() {
                let state = self.graph.node(self.base, NodeId(next)).state;
                match tables.action(state, token) {
                    Action::Fork => {
                        tables.kept(state, token).for_each(|it| self.act(NodeId(next), it))
                    }
                    action => self.act(NodeId(next), action),
                }
                next += 1;
            } else {
                return true;
            }
        }
        false
    }

    #[inline(always)]
    fn act(&mut self, node: NodeId, action: Action) {
        match action {
            Action::Shift(target) => self.scratch.shifts.push((node, target)),
            Action::Accept => self.scratch.shifts.push((node, self.tables.forked_state())),
            Action::Reduce(production) => match self.tables.shape(production).length {
                0 => {
                    let (rest, rival) = (LinkId::NONE, LinkId::NONE);
                    self.complete(node, Link { production, symbol: EdgeId::NONE, rest, rival });
                }
                left => {
                    self.scratch.pending.push(Walk { node, production, left, passed: LinkId::NONE })
                }
            },
            Action::Reject | Action::Fork => {}
        }
    }

    #[inline(always)]
    fn step_down(&mut self, walk: Walk) {
        if walk.node.0 >= self.first_new {
            self.scratch.waiting.push(walk);
        }
        // An edge that is added meanwhile comes second, and finds the walk waiting.
        let mut next = self.graph.node(self.base, walk.node).first_edge;
        while next != EdgeId::NONE {
            let (symbol, edge) = (next, self.graph.edge(self.base, next));
            next = edge.sibling;
            self.pass(walk, symbol, edge.below);
        }
    }

    #[inline(always)]
    fn pass(&mut self, walk: Walk, symbol: EdgeId, below: NodeId) {
        self.steps += 1;
        let Walk { production, passed: rest, .. } = walk;
        let (link, left) = (Link { production, symbol, rest, rival: LinkId::NONE }, walk.left - 1);
        if left == 0 || below.in_plain_stack().is_some() {
            return self.complete(NodeId(below.0 - left), link);
        }
        let passed = self.graph.add_link(link);
        let key = u64::from(below.0) << 32 | u64::from(production.0 << 16 | left);
        match self.scratch.known.get_or_insert(key, passed.0) {
            Some(first) => self.add_rival(LinkId(first), passed),
            None => self.scratch.pending.push(Walk { node: below, production, left, passed }),
        }
    }

    /// Pushes the rule of `link` on `below`.
    #[inline(always)]
    fn complete(&mut self, below: NodeId, link: Link) {
        let (tables, under) = (self.tables, self.graph.node(self.base, below));
        let state = tables.goto(under.state, tables.shape(link.production));
        let new = self.graph.add_link(link);
        self.steps += 1;
        match self.find(self.first_new, state) {
            Some(node) => self.join(node, below, new),
            None => self.add_node(state, below, under, Origin::Rule(new)),
        }
    }

    /// Adds a symbol to a node that another reading has made.
    #[inline(never)]
    fn join(&mut self, node: NodeId, below: NodeId, new: LinkId) {
        let Node { first_edge: first, state, .. } = *self.graph.own_node(node);
        let key = u64::from(below.0) << 32 | u64::from(state.0 << 16);
        let next_edge = self.graph.edge_count();
        let known = match self.graph.own_edge(first).below == below {
            true => Some(first),
            false => self.scratch.known.get_or_insert(key, next_edge).map(EdgeId),
        };
        match known {
            Some(edge) => self.add_reading(edge, new),
            None => {
                let symbol = self.add_edge(node, below, Origin::Rule(new));
                self.scratch.late_edges.push((node, symbol, self.scratch.waiting.len()));
            }
        }
    }

    /// Shows a new edge to the walks that had passed its node before it came.
    fn resume(&mut self, node: NodeId, symbol: EdgeId, count: usize) {
        let below = self.graph.own_edge(symbol).below;
        for index in 0..count {
            let walk = self.scratch.waiting[index];
            if walk.node == node {
                self.pass(walk, symbol, below);
            }
        }
        self.steps += count / 8;
    }

    /// Keeps the derivations of a symbol that have the highest priority.
    fn add_reading(&mut self, edge: EdgeId, new: LinkId) {
        let (Origin::Rule(old), Some(forks)) =
            (self.graph.own_edge(edge).origin, self.tables.forks)
        else {
            return;
        };
        let rank = |link: LinkId| forks.rank(self.graph.links[link.0 as usize].production);
        match rank(new).cmp(&rank(old)) {
            core::cmp::Ordering::Greater => self.graph.own_edge(edge).origin = Origin::Rule(new),
            core::cmp::Ordering::Equal => self.add_rival(old, new),
            core::cmp::Ordering::Less => {}
        }
    }

    fn add_rival(&mut self, first: LinkId, new: LinkId) {
        let links = &mut self.graph.links;
        links[new.0 as usize].rival = core::mem::replace(&mut links[first.0 as usize].rival, new);
        self.graph.has_rivals = true;
    }

    #[inline(always)]
    fn find(&mut self, from: u32, state: StateId) -> Option<NodeId> {
        let nodes = &self.graph.nodes[(from - self.graph.first_node) as usize..];
        self.steps += nodes.len() / 16;
        nodes.iter().position(|node| node.state == state).map(|index| NodeId(from + index as u32))
    }

    #[inline(always)]
    fn add_node(&mut self, state: StateId, below: NodeId, under: Node, origin: Origin) {
        let first_edge = self.graph.add_edge(below, EdgeId::NONE, origin);
        let (level, depth) = (self.graph.level, under.depth + 1);
        self.graph.nodes.push(Node { state, first_edge, level, depth, ..under });
    }

    fn add_edge(&mut self, node: NodeId, below: NodeId, origin: Origin) -> EdgeId {
        self.has_joins = true;
        let first = self.graph.own_node(node).first_edge;
        let sibling = self.graph.own_edge(first).sibling;
        let new = self.graph.add_edge(below, sibling, origin);
        self.graph.own_edge(first).sibling = new;
        new
    }

    /// Makes the nodes that the token enters the new tops, and says whether there are any.
    #[inline(always)]
    pub(super) fn shift(&mut self) -> bool {
        self.graph.level += 1;
        self.graph.first_top = self.graph.node_count();
        for index in 0..self.scratch.shifts.len() {
            let (below, state) = self.scratch.shifts[index];
            match self.find(self.graph.first_top, state) {
                Some(node) => _ = self.add_edge(node, below, Origin::Token(state)),
                None => {
                    let under = self.graph.node(self.base, below);
                    self.add_node(state, below, under, Origin::Token(state));
                }
            }
        }
        while self.has_joins {
            self.has_joins = self.measure_again();
        }
        !self.scratch.shifts.is_empty()
    }

    /// A new node's depth, and whether it is single, were those of its first edge. Says whether any
    /// depth has changed.
    fn measure_again(&mut self) -> bool {
        let mut has_changed = false;
        for id in (self.first_new..self.graph.node_count()).map(NodeId) {
            let mut node = *self.graph.own_node(id);
            let mut next = node.first_edge;
            while next != EdgeId::NONE {
                let edge = *self.graph.own_edge(next);
                let under = self.graph.node(self.base, edge.below);
                node.is_single &= under.is_single && next == node.first_edge;
                has_changed |= under.depth + 1 < node.depth;
                (node.depth, next) = (node.depth.min(under.depth + 1), edge.sibling);
            }
            *self.graph.own_node(id) = node;
        }
        has_changed
    }
}
