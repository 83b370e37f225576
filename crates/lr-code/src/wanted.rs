//! The tokens that a function must tell apart when it looks at one.
//!
//! A token is read once for all the reductions that it causes. So it must be known as well as any
//! of the states on that way needs.

use lr_base::grammar::{Grammar, TokenSet};
use lr_base::util::{Id, propagate};

use crate::blocks::LabelId;
use crate::ir::Node;

pub struct WantedTokens {
    none: TokenSet,
    after_labels: Vec<TokenSet>,
}

impl WantedTokens {
    pub fn new(body: &Node, grammar: &Grammar) -> Self {
        let mut wanted = Self { none: grammar.token_set(), after_labels: Vec::new() };
        let (mut waiting, mut jumps) = (vec![body], Vec::new());
        while let Some(node) = waiting.pop() {
            match node {
                Node::Look { arms, otherwise, .. } => {
                    waiting.extend(arms.iter().map(|it| &it.then).chain([&**otherwise]))
                }
                Node::Shift { then, .. } => waiting.push(then),
                Node::Call(call) => waiting.extend(&call.exits),
                Node::Labels { body, groups, .. } => {
                    waiting.push(body);
                    for (label, handler) in groups.iter().flat_map(|it| &it.handlers) {
                        let (index, count) = (label.index(), jumps.len().max(label.index() + 1));
                        jumps.resize(count, Vec::new());
                        wanted.after_labels.resize(count, wanted.none.clone());
                        gather(handler, &mut wanted.after_labels[index], &mut jumps[index]);
                        waiting.push(handler);
                    }
                }
                _ => {}
            }
        }
        propagate(&jumps, &mut wanted.after_labels);
        wanted
    }

    pub fn at(&self, node: &Node) -> TokenSet {
        let (mut tokens, mut jumps) = (self.none.clone(), Vec::new());
        gather(node, &mut tokens, &mut jumps);
        for label in jumps {
            tokens.union(&self.after_labels[label]);
        }
        tokens
    }

    /// Whether the code of `label` may look at the token before it shifts or calls.
    pub fn looks_after(&self, label: LabelId) -> bool {
        !self.after_labels[label.index()].is_empty()
    }
}

/// The tokens that `node` tests, and the labels that it goes on to with any other.
fn gather(node: &Node, tokens: &mut TokenSet, jumps: &mut Vec<usize>) {
    match node {
        Node::Look { arms, otherwise, .. } => {
            for &token in arms.iter().flat_map(|it| &it.tokens) {
                tokens.insert(token);
            }
            gather(otherwise, tokens, jumps);
        }
        Node::Labels { body, .. } => gather(body, tokens, jumps),
        Node::Reduce { label, .. } | Node::Jump { label, .. } => jumps.push(label.index()),
        Node::Shift { .. } | Node::Call(_) | Node::Return { .. } | Node::Reject => {}
    }
}
