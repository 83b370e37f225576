//! The stacks of all readings as one graph (Tomita, 1985), and how each symbol on them was derived.
//!
//! The graph stands on the plain stack. A trial adds a layer to it, and changes nothing below.

use alloc::vec::Vec;

use crate::data::tables::{ProductionId, StateId, TokenId};
use crate::stack::cursor::Cursor;

/// A node of the graph or, with the high bit, an index into the plain stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct NodeId(pub(super) u32);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct EdgeId(pub(super) u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct LinkId(pub(super) u32);

/// No id reaches this.
pub(super) const MAX_ID: usize = 1 << 30;

impl NodeId {
    const PLAIN: u32 = 1 << 31;

    #[inline]
    pub(super) fn plain(index: usize) -> Self {
        Self(Self::PLAIN | index as u32)
    }

    #[inline]
    pub(super) fn in_plain_stack(self) -> Option<usize> {
        self.0.checked_sub(Self::PLAIN).map(|index| index as usize)
    }
}

impl EdgeId {
    pub(super) const NONE: Self = Self(u32::MAX);
}

impl LinkId {
    pub(super) const NONE: Self = Self(u32::MAX);
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) state: StateId,
    /// It leads to an older node, so first edges make no circle. Only a start state has none.
    pub(super) first_edge: EdgeId,
    /// The number of tokens since the fork.
    pub(super) level: u32,
    /// That of the lowest stack that has this top.
    pub(super) depth: u32,
    /// Whether just one stack has this top.
    pub(super) is_single: bool,
}

/// A symbol on a stack.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) below: NodeId,
    /// The next edge of the same node.
    pub(super) sibling: EdgeId,
    pub(super) origin: Origin,
}

#[derive(Clone, Copy)]
pub(super) enum Origin {
    /// The top of the plain stack, whose actions have run.
    Plain,
    /// A token, with the state that it entered.
    Token(StateId),
    Rule(LinkId),
}

/// The symbols of a production from one on. Sharing these tails is what keeps the work cubic.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) production: ProductionId,
    /// None in an empty production.
    pub(super) symbol: EdgeId,
    pub(super) rest: LinkId,
    /// Another way to read the same text, of the same priority.
    pub(super) rival: LinkId,
}

#[derive(Clone, Default)]
pub(crate) struct Graph {
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    pub(super) links: Vec<Link>,
    /// Lower ids belong to older layers.
    pub(super) first_node: u32,
    pub(super) first_edge: u32,
    /// The nodes from here on are the tops of the stacks.
    pub(super) first_top: u32,
    pub(super) level: u32,
    /// A hash of the state that forked and of the tokens since.
    history: u64,
    /// Whether any link has a rival.
    pub(super) has_rivals: bool,
}

/// What a graph stands on.
#[derive(Clone, Copy)]
pub(crate) struct Base<'a> {
    /// The plain stack, in two parts.
    pub(crate) states: [&'a [StateId]; 2],
    /// The newer layer first.
    pub(crate) layers: [Option<&'a Graph>; 2],
}

impl Graph {
    /// Starts again, with the plain stack as the one reading.
    pub(super) fn open(&mut self, at: Cursor) {
        self.close();
        let mut first_edge = EdgeId::NONE;
        if let Some(index) = at.depth.checked_sub(1) {
            first_edge = self.add_edge(NodeId::plain(index), EdgeId::NONE, Origin::Plain);
        }
        let depth = at.depth as u32;
        self.history = at.top.0.into();
        self.nodes.push(Node { state: at.top, first_edge, level: 0, depth, is_single: true });
    }

    pub(super) fn close(&mut self) {
        self.truncate((0, 0, 0));
        (self.first_top, self.level, self.has_rivals) = (0, 0, false);
    }

    pub(super) fn layer_above(&self) -> Self {
        let (first_node, first_edge) = (self.node_count(), self.edge_count());
        let (first_top, level, history) = (self.first_top, self.level, self.history);
        Self { first_node, first_edge, first_top, level, history, ..Self::default() }
    }

    #[inline]
    pub(crate) fn is_open(&self) -> bool {
        self.node_count() > 0
    }

    /// The state in which the parser forked.
    #[inline]
    pub(crate) fn root(&self) -> StateId {
        self.nodes[0].state
    }

    /// Graphs on one plain stack are taken as equal if this is.
    pub(crate) fn history(&self) -> u64 {
        self.history
    }

    #[inline]
    pub(super) fn note_token(&mut self, token: TokenId) {
        self.history =
            (self.history.rotate_left(23) ^ u64::from(token.0)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    pub(crate) fn size(&self) -> usize {
        self.nodes.len() + self.edges.len() + self.links.len()
    }

    /// The top of each stack, with the least height that it has.
    pub(crate) fn tops(&self) -> impl Iterator<Item = Cursor> {
        let tops = &self.nodes[(self.first_top - self.first_node) as usize..];
        tops.iter().map(|node| Cursor { depth: node.depth as usize, top: node.state })
    }

    #[inline]
    pub(super) fn node_count(&self) -> u32 {
        self.first_node + self.nodes.len() as u32
    }

    #[inline]
    pub(super) fn edge_count(&self) -> u32 {
        self.first_edge + self.edges.len() as u32
    }

    #[inline]
    pub(super) fn lengths(&self) -> (usize, usize, usize) {
        (self.nodes.len(), self.edges.len(), self.links.len())
    }

    #[inline]
    pub(super) fn truncate(&mut self, (nodes, edges, links): (usize, usize, usize)) {
        self.nodes.truncate(nodes);
        self.edges.truncate(edges);
        self.links.truncate(links);
    }

    #[inline]
    pub(super) fn node(&self, base: &Base<'_>, id: NodeId) -> Node {
        let Some(index) = id.in_plain_stack() else {
            let layer = self.layer(base, |layer| layer.first_node <= id.0);
            return layer.nodes[(id.0 - layer.first_node) as usize];
        };
        let [lower, upper] = base.states;
        let state = *lower.get(index).unwrap_or_else(|| &upper[index - lower.len()]);
        Node { state, first_edge: EdgeId::NONE, level: 0, depth: index as u32, is_single: true }
    }

    #[inline]
    pub(super) fn edge(&self, base: &Base<'_>, id: EdgeId) -> Edge {
        let layer = self.layer(base, |layer| layer.first_edge <= id.0);
        layer.edges[(id.0 - layer.first_edge) as usize]
    }

    #[inline]
    fn layer<'a>(&'a self, base: &Base<'a>, has: impl Fn(&Self) -> bool) -> &'a Self {
        if has(self) {
            self
        } else {
            base.layers.into_iter().flatten().find(|it| has(it)).unwrap_or(self)
        }
    }

    #[inline]
    pub(super) fn own_node(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[(id.0 - self.first_node) as usize]
    }

    #[inline]
    pub(super) fn own_edge(&mut self, id: EdgeId) -> &mut Edge {
        &mut self.edges[(id.0 - self.first_edge) as usize]
    }

    #[inline]
    pub(super) fn add_edge(&mut self, below: NodeId, sibling: EdgeId, origin: Origin) -> EdgeId {
        self.edges.push(Edge { below, sibling, origin });
        EdgeId(self.edge_count() - 1)
    }

    #[inline]
    pub(super) fn add_link(&mut self, link: Link) -> LinkId {
        self.links.push(link);
        LinkId(self.links.len() as u32 - 1)
    }

    /// The nodes of one stack from `top` down, as far as the plain stack.
    pub(super) fn path<'a>(
        &'a self,
        base: &'a Base<'_>,
        top: NodeId,
    ) -> impl Iterator<Item = NodeId> + 'a {
        core::iter::successors(Some(top), |&node| {
            let edge = Some(self.node(base, node).first_edge).filter(|&it| it != EdgeId::NONE)?;
            Some(self.edge(base, edge).below)
        })
    }
}
