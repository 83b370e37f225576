//! Reading a tree.

use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::successors;

use super::slot::{Form, Slot};
use crate::data::Span;

/// In the order of the text, each before its descendants.
#[derive(Clone)]
pub(super) struct Nodes<K: 'static> {
    pub(super) slots: Vec<Slot>,
    pub(super) kinds: &'static [K],
    /// The length of the text.
    pub(super) end: usize,
}

impl<K> Nodes<K> {
    pub(super) fn node(&self, index: u32) -> Node<'_, K> {
        Node { nodes: self, index }
    }
}

/// A rule, a token, skipped text or an error in a [`Tree`](crate::Tree). Two are equal if they are
/// the same node of the same tree. `{:#?}` prints its descendants too.
///
/// ```
/// lr_runtime::lr_grammar! {
///     #[tree(Kind)] grammar Nest;
///     pub rule nest { "(" nest? ")" }
/// }
///
/// let tree = Nest::nest().tree("(())");
/// let inner = tree.root().children().nth(1).unwrap();
/// assert_eq!(format!("{inner:#?}"), "Nest@1..3\n  LParen@1..2\n  RParen@2..3");
/// assert_eq!(inner.parent(), Some(tree.root()));
/// ```
pub struct Node<'t, K: 'static> {
    nodes: &'t Nodes<K>,
    index: u32,
}

/// A step of [`Node::walk`]. A leaf is entered and left like any other node.
///
/// ```
/// use lr_runtime::WalkEvent::{Enter, Leave};
///
/// lr_runtime::lr_grammar! {
///     #[tree(Kind)] grammar One;
///     pub rule one { "one" }
/// }
///
/// let tree = One::one().tree("one");
/// let (root, leaf) = (tree.root(), tree.leaf_at(0).unwrap());
/// assert!(root.walk().eq([Enter(root), Enter(leaf), Leave(leaf), Leave(root)]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WalkEvent<N> {
    /// Before the node's children.
    Enter(N),
    /// After them.
    Leave(N),
}

impl<'t, K> Node<'t, K> {
    /// What the node stands for.
    pub fn kind(self) -> K
    where
        K: Copy,
    {
        self.nodes.kinds[usize::from(self.slot().kind().0)]
    }

    /// The text of all its leaves.
    pub fn span(self) -> Span {
        let next = self.nodes.slots.get(self.end_index() as usize);
        Span { start: self.slot().start(), end: next.map_or(self.nodes.end, |next| next.start()) }
    }

    /// Whether it is a token, skipped text, or text that is no token. A rule that matched nothing
    /// has no children, and is no leaf.
    pub fn is_leaf(self) -> bool {
        !self.slot().is(Form::Inner)
    }

    /// Whether it is an empty leaf that recovery inserted.
    pub fn is_missing(self) -> bool {
        self.slot().is(Form::Missing)
    }

    /// The root has none.
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| self.nodes.node(self.slot().parent))
    }

    /// In the order of the text.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let within = move |index| (index < self.end_index()).then(|| self.nodes.node(index));
        successors(within(self.index + 1), move |child| within(child.end_index()))
    }

    /// The node itself and all under it, in the order of the text.
    pub fn descendants(self) -> impl ExactSizeIterator<Item = Self> + DoubleEndedIterator + Clone {
        (self.index..self.end_index()).map(move |index| self.nodes.node(index))
    }

    /// Enters and leaves the node and all under it, in the order of the text.
    pub fn walk(self) -> impl Iterator<Item = WalkEvent<Self>> + Clone {
        successors(Some(WalkEvent::Enter(self)), move |&event| match event {
            WalkEvent::Enter(node) if node.slot().size == 1 => Some(WalkEvent::Leave(node)),
            WalkEvent::Enter(node) => Some(WalkEvent::Enter(self.nodes.node(node.index + 1))),
            WalkEvent::Leave(node) => {
                let parent = node.parent().filter(|_| node != self)?;
                Some(match node.end_index() {
                    next if next < parent.end_index() => WalkEvent::Enter(self.nodes.node(next)),
                    _ => WalkEvent::Leave(parent),
                })
            }
        })
    }

    fn slot(self) -> Slot {
        self.nodes.slots[self.index as usize]
    }

    fn end_index(self) -> u32 {
        self.index + self.slot().size
    }
}

impl<K> Clone for Node<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for Node<'_, K> {}

impl<K> PartialEq for Node<'_, K> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.nodes, other.nodes) && self.index == other.index
    }
}

impl<K> Eq for Node<'_, K> {}

impl<K> Hash for Node<'_, K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

impl<K: Copy + fmt::Debug> fmt::Debug for Node<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut depth = 0;
        for event in self.walk().take(if f.alternate() { usize::MAX } else { 1 }) {
            let WalkEvent::Enter(node) = event else {
                depth -= 1;
                continue;
            };
            f.write_str(if depth > 0 { "\n" } else { "" })?;
            (0..depth).try_for_each(|_| f.write_str("  "))?;
            let (span, mark) = (node.span(), if node.is_missing() { " missing" } else { "" });
            write!(f, "{:?}@{}..{}{mark}", node.kind(), span.start, span.end)?;
            depth += 1;
        }
        Ok(())
    }
}
