//! Thompson's construction over bytes, built from the end of each pattern towards its start.
//!
//! A Unicode class becomes a trie of byte ranges with equal suffixes shared, so it is already
//! deterministic, and `\w` takes a few hundred nodes in place of several thousand.

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use crate::LexemeId;
use lr_base::limits;
use lr_base::util::{CollectVec, IdVec, Map, define_id};

define_id!(pub(crate) NodeId);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub(crate) first: u8,
    pub(crate) last: u8,
    pub(crate) target: NodeId,
}

pub(crate) enum Node {
    Bytes(Vec<Edge>),
    Fork(Vec<NodeId>),
    Match(LexemeId),
}

#[derive(Default)]
pub(crate) struct Nfa {
    pub(crate) nodes: IdVec<NodeId, Node>,
    /// The lexeme that each node belongs to.
    pub(crate) owners: IdVec<NodeId, LexemeId>,
    pub(crate) starts: Vec<NodeId>,
}

pub(crate) struct TooLarge;

struct Builder<'n> {
    nfa: &'n mut Nfa,
    lexeme: LexemeId,
    shared: Map<Vec<Edge>, NodeId>,
    steps: usize,
}

impl Nfa {
    pub(crate) fn add(&mut self, lexeme: LexemeId, hir: &Hir) -> Result<(), TooLarge> {
        let old_length = self.nodes.len();
        let mut builder = Builder { nfa: self, lexeme, shared: Map::default(), steps: old_length };
        let start = builder.push(Node::Match(lexeme)).and_then(|end| builder.compile(hir, end));
        match start {
            Ok(start) => self.starts.push(start),
            Err(TooLarge) => {
                self.nodes.truncate(old_length);
                self.owners.truncate(old_length);
            }
        }
        start.map(drop)
    }
}

impl Builder<'_> {
    fn step(&mut self) -> Result<(), TooLarge> {
        self.steps += 1;
        if self.steps > limits::NFA_STATES { Err(TooLarge) } else { Ok(()) }
    }

    fn push(&mut self, node: Node) -> Result<NodeId, TooLarge> {
        self.step()?;
        self.nfa.owners.push(self.lexeme);
        Ok(self.nfa.nodes.push(node))
    }

    /// The regex parser's limit on nesting bounds this recursion.
    fn compile(&mut self, hir: &Hir, next: NodeId) -> Result<NodeId, TooLarge> {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => self.step().map(|()| next),
            HirKind::Literal(literal) => literal.0.iter().try_rfold(next, |target, &byte| {
                self.push(Node::Bytes(vec![Edge { first: byte, last: byte, target }]))
            }),
            HirKind::Class(Class::Bytes(class)) => {
                let edges = class.iter().map(|range| Edge {
                    first: range.start(),
                    last: range.end(),
                    target: next,
                });
                self.push(Node::Bytes(edges.collect_vec()))
            }
            HirKind::Class(Class::Unicode(class)) => {
                let sequences: Vec<_> = class
                    .iter()
                    .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
                    .collect_vec();
                self.trie(&sequences, 0, next)
            }
            HirKind::Repetition(repetition) => self.repeat(repetition, next),
            HirKind::Capture(capture) => self.compile(&capture.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().try_rfold(next, |next, part| self.compile(part, next))
            }
            HirKind::Alternation(parts) => {
                let starts =
                    parts.iter().map(|part| self.compile(part, next)).collect::<Result<_, _>>()?;
                self.push(Node::Fork(starts))
            }
        }
    }

    fn repeat(&mut self, repetition: &Repetition, next: NodeId) -> Result<NodeId, TooLarge> {
        let mut required = repetition.min;
        let mut start = next;
        if let Some(max) = repetition.max {
            for _ in required..max {
                let once_more = self.compile(&repetition.sub, start)?;
                start = self.push(Node::Fork(vec![once_more, next]))?;
            }
        } else {
            let fork = self.push(Node::Fork(Vec::new()))?;
            let body = self.compile(&repetition.sub, fork)?;
            self.nfa.nodes[fork] = Node::Fork(vec![body, next]);
            start = if required == 0 { fork } else { body };
            required = required.saturating_sub(1);
        }
        (0..required).try_fold(start, |next, _| self.compile(&repetition.sub, next))
    }

    /// `sequences` are sorted, and agree on their first `depth` ranges.
    fn trie(
        &mut self,
        sequences: &[Utf8Sequence],
        depth: usize,
        next: NodeId,
    ) -> Result<NodeId, TooLarge> {
        self.step()?;
        let mut edges = Vec::new();
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let range = group[0].as_slice()[depth];
            let target =
                if group[0].len() == depth + 1 { next } else { self.trie(group, depth + 1, next)? };
            edges.push(Edge { first: range.start, last: range.end, target });
        }
        if let Some(&node) = self.shared.get(&edges) {
            return Ok(node);
        }
        let node = self.push(Node::Bytes(edges.clone()))?;
        self.shared.insert(edges, node);
        Ok(node)
    }
}
