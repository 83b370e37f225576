use alloc::vec::Vec;
use core::fmt;

use super::node::{Node, Nodes};
use crate::data::error::{BoxError, ParseError};

/// Every byte of a text, whatever its mistakes, in nodes of the kinds `K`. It does not borrow the
/// text.
///
/// ```
/// lr_runtime::lr_grammar! {
///     #[tree(Kind)] grammar List;
///     skip " ";
///     token Num = r"[0-9]+";
///     pub rule list { "[" separated<Num, ","> "]" }
/// }
///
/// let tree: lr_runtime::Tree<Kind> = List::list().tree("[1, 23");
/// assert_eq!(tree.root().kind(), Kind::List);
/// assert_eq!(tree.leaf_at(5).unwrap().span(), (4..6).into());
/// assert!(tree.root().children().last().unwrap().is_missing());
/// assert_eq!(tree.errors().len(), 1);
/// ```
#[derive(Clone)]
pub struct Tree<K: 'static, E = BoxError> {
    nodes: Nodes<K>,
    errors: Vec<ParseError<E>>,
}

impl<K, E> Tree<K, E> {
    pub(super) fn new(nodes: Nodes<K>, errors: Vec<ParseError<E>>) -> Self {
        Self { nodes, errors }
    }

    /// The node of the entry rule, which spans the whole text.
    pub fn root(&self) -> Node<'_, K> {
        self.nodes.node(0)
    }

    /// Those that `recover` gives, but for the errors of actions.
    pub fn errors(&self) -> &[ParseError<E>] {
        &self.errors
    }

    /// The leaf that holds the byte at `offset`, found in logarithmic time. There is none from the
    /// end of the text on.
    pub fn leaf_at(&self, offset: usize) -> Option<Node<'_, K>> {
        let after = self.nodes.slots.partition_point(|slot| slot.start() <= offset);
        (offset < self.nodes.end).then(|| self.nodes.node(after as u32 - 1))
    }
}

impl<K: Copy + fmt::Debug, E: fmt::Debug> fmt::Debug for Tree<K, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tree").field("root", &self.root()).field("errors", &self.errors).finish()
    }
}
