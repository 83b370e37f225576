//! The parse tree, kept flat so that no depth can overflow the stack.

use std::io::{self, Write};
use std::ops::Range;

use lr_core::grammar::{Grammar, ProductionId, RuleKind, Symbol, TokenId};
use lr_core::syntax::TokenKey;

use super::input::Input;
use crate::interpreter::Move;

/// The indentation starts again after this many levels, or a long sum would print quadratically much.
const MAX_INDENT: usize = 40;

/// The nodes in the order in which they are printed, each with its depth.
#[derive(Default)]
pub struct Tree(pub Vec<(Node, usize)>);

#[derive(Clone, Copy, PartialEq)]
pub enum Node {
    /// The next token of the input.
    Token,
    Rule(ProductionId),
}

impl Tree {
    /// The items of a list become children of one node.
    pub fn of_moves(grammar: &Grammar, moves: &[Move]) -> Self {
        // Moves are the nodes with children first, so each subtree is a range that ends at its root.
        let mut starts: Vec<usize> = Vec::with_capacity(moves.len());
        let mut roots: Vec<usize> = Vec::new();
        for (index, step) in moves.iter().enumerate() {
            let length = match *step {
                Move::Shift => 0,
                Move::Reduce(production) => grammar.productions[production].symbols.len(),
            };
            let first_child = roots.drain(roots.len() - length..).next();
            starts.push(first_child.map_or(index, |child| starts[child]));
            roots.push(index);
        }

        let mut nodes = Vec::with_capacity(moves.len());
        let mut waiting: Vec<_> = roots.iter().rev().map(|&root| (root, 0, false)).collect();
        while let Some((index, depth, is_merged)) = waiting.pop() {
            let Move::Reduce(id) = moves[index] else {
                nodes.push((Node::Token, depth));
                continue;
            };
            nodes.extend((!is_merged).then_some((Node::Rule(id), depth)));
            let production = &grammar.productions[id];
            let is_list = grammar.rules[production.rule].kind == RuleKind::List;
            let mut end = index;
            for (place, &symbol) in production.symbols.iter().enumerate().rev() {
                let merges = is_list && place == 0 && symbol == Symbol::Rule(production.rule);
                waiting.push((end - 1, depth + usize::from(!merges), merges));
                end = starts[end - 1];
            }
        }
        Self(nodes)
    }

    /// Puts first the one with the earlier alternative where they part, as the error does.
    pub fn sort(trees: &mut [Self; 2]) {
        let parting = trees[0].0.iter().zip(&trees[1].0).find(|(a, b)| a != b);
        if matches!(parting, Some(((Node::Rule(one), _), (Node::Rule(other), _))) if one > other) {
            trees.reverse();
        }
    }

    /// Cuts two trees of one input down to the smallest node that holds all their differences. Gives
    /// the number of tokens before it.
    pub fn narrow(grammar: &Grammar, trees: &mut [Self; 2]) -> usize {
        let [Self(one), Self(other)] = &*trees;
        let same_start = one.iter().zip(other).take_while(|(a, b)| a == b).count();
        let same_end = one.iter().rev().zip(other.iter().rev()).take_while(|(a, b)| a == b).count();
        let rule = |(node, depth)| match node {
            Node::Rule(id) => Some((grammar.productions[id].rule, depth)),
            Node::Token => None,
        };
        // Each ancestor of the first difference in turn, with where it ends in each tree.
        let (mut ends, mut below) = ([0; 2], usize::MAX);
        for root in (0..=same_start).rev().filter(|_| same_start < one.len().min(other.len())) {
            let depth = one[root].1;
            if depth >= below {
                continue;
            }
            below = depth;
            if rule(one[root]).is_none() || rule(one[root]) != rule(other[root]) {
                continue;
            }
            for (end, nodes) in ends.iter_mut().zip([one, other]) {
                *end = (*end).max(root + 1);
                *end += nodes[*end..].iter().take_while(|it| it.1 > depth).count();
            }
            let after = one.len() - ends[0];
            if after <= same_end && after == other.len() - ends[1] {
                let skipped = one[..root].iter().filter(|it| it.0 == Node::Token).count();
                for (Self(nodes), end) in trees.iter_mut().zip(ends) {
                    *nodes = nodes[root..end].iter().map(|it| (it.0, it.1 - depth)).collect();
                }
                return skipped;
            }
        }
        0
    }

    pub fn write(
        &self,
        grammar: &Grammar,
        input: &Input,
        tokens: &[(TokenId, Range<usize>)],
        out: &mut impl Write,
    ) -> io::Result<()> {
        let spaces = "  ".repeat(MAX_INDENT);
        let mut tokens = tokens.iter();
        for &(node, depth) in &self.0 {
            let indent = depth % MAX_INDENT;
            if depth >= MAX_INDENT {
                write!(out, "[{}] ", depth - indent)?;
            }
            out.write_all(&spaces.as_bytes()[..2 * indent])?;
            match node {
                Node::Rule(id) => {
                    let production = &grammar.productions[id];
                    let remark = if production.symbols.is_empty() { " (empty)" } else { "" };
                    writeln!(out, "{}{remark}", grammar.rules[production.rule].name)?;
                }
                Node::Token => {
                    let Some((token, span)) = tokens.next() else { break };
                    let (token, text) = (&grammar.tokens[*token], &input.text[span.clone()]);
                    if input.is_symbols
                        || matches!(&token.key, TokenKey::Quoted(own) if own == text)
                    {
                        writeln!(out, "{}", token.name)?;
                    } else {
                        writeln!(out, "{} {text:?}", token.name)?;
                    }
                }
            }
        }
        Ok(())
    }
}
