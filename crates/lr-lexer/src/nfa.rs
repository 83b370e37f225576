//! Thompson's construction over bytes, built from the end of each pattern towards its start.
//!
//! A Unicode class becomes a trie of byte ranges with equal suffixes shared, so it is already
//! deterministic, and `\w` takes a few hundred nodes in place of several thousand.
//!
//! A fork's targets are in the order in which the `regex` crate would try them. That matters only
//! in a pattern with lazy repetition.

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use crate::condition::{Condition, ConditionId, ProbeId, Question};
use crate::regex::Mark;
use lr_base::grammar::TokenId;
use lr_base::lexeme::LexemeId;
use lr_base::limits;
use lr_base::util::{CollectVec, Id, IdVec, Map, define_id};

define_id!(pub(crate) NodeId);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub(crate) first: u8,
    pub(crate) last: u8,
    pub(crate) target: NodeId,
}

#[derive(Clone)]
pub(crate) enum Node {
    Bytes(Vec<Edge>),
    Fork(Vec<NodeId>),
    /// Goes on only if the question has this answer.
    Assert {
        question: Question,
        answer: bool,
        target: NodeId,
    },
    Match {
        met_condition: bool,
    },
}

#[derive(Default)]
pub(crate) struct Nfa {
    pub(crate) nodes: IdVec<NodeId, Node>,
    /// The lexeme that each node belongs to.
    pub(crate) owners: IdVec<NodeId, LexemeId>,
    pub(crate) starts: Vec<NodeId>,
    /// The first node of each lexeme that has lazy repetition.
    pub(crate) lazy: Map<LexemeId, NodeId>,
    pub(crate) conditions: IdVec<ConditionId, Condition>,
    pub(crate) probes: IdVec<ProbeId, NodeId>,
    looked_for: IdVec<ProbeId, Hir>,
    /// The lexemes that have a condition.
    pub(crate) conditioned: Vec<LexemeId>,
}

pub(crate) struct TooLarge;

struct Builder<'n> {
    nfa: &'n mut Nfa,
    lexeme: LexemeId,
    shared: Map<Vec<Edge>, NodeId>,
    steps: usize,
    has_condition: bool,
    is_lazy: bool,
}

impl Nfa {
    pub(crate) fn add(
        &mut self,
        lexeme: LexemeId,
        hir: &Hir,
        after: &[TokenId],
    ) -> Result<(), TooLarge> {
        let (old_length, old_probes, old_conditions) =
            (self.nodes.len(), self.probes.len(), self.conditions.len());
        let mut builder = Builder {
            nfa: self,
            lexeme,
            shared: Map::default(),
            steps: old_length,
            has_condition: false,
            is_lazy: false,
        };
        let added = builder.add(hir, after);
        if added.is_err() {
            self.nodes.truncate(old_length);
            self.owners.truncate(old_length);
            self.probes.truncate(old_probes);
            self.looked_for.truncate(old_probes);
            self.conditions.truncate(old_conditions);
        }
        added
    }
}

impl Builder<'_> {
    fn add(&mut self, hir: &Hir, after: &[TokenId]) -> Result<(), TooLarge> {
        let end = self.push(Node::Match { met_condition: false })?;
        let mut start = self.compile(hir, end)?;
        if !after.is_empty() {
            start = self.assert(Condition::After(after.to_vec()), true, start)?;
        }
        let (has_condition, is_lazy) = (self.has_condition, self.is_lazy);
        if has_condition {
            self.tell_matches_apart(end)?;
            start = self.ask_after_first_byte(start)?;
        }
        while let Some(probe) = self.nfa.looked_for.get(self.nfa.probes.len()).cloned() {
            let end = self.push(Node::Match { met_condition: false })?;
            let start = self.compile(&probe, end)?;
            self.nfa.probes.push(start);
        }
        self.nfa.starts.push(start);
        self.nfa.lazy.extend(is_lazy.then_some((self.lexeme, end)));
        self.nfa.conditioned.extend(has_condition.then_some(self.lexeme));
        Ok(())
    }

    /// Copies the nodes from `first` on, and leads every condition into the copy, whose match then
    /// says that one was met.
    fn tell_matches_apart(&mut self, first: NodeId) -> Result<(), TooLarge> {
        let end = self.nfa.nodes.len();
        let shift = |node: &mut NodeId| *node = NodeId::new(node.index() + end - first.index());
        for original in (first.index()..end).map(NodeId::new) {
            if let Node::Assert { target, .. } = &mut self.nfa.nodes[original] {
                shift(target);
            }
            let mut copy = self.nfa.nodes[original].clone();
            match &mut copy {
                Node::Bytes(edges) => edges.iter_mut().for_each(|edge| shift(&mut edge.target)),
                Node::Fork(targets) => targets.iter_mut().for_each(shift),
                Node::Assert { .. } => {}
                Node::Match { met_condition } => *met_condition = true,
            }
            self.push(copy)?;
        }
        Ok(())
    }

    /// Moves the conditions on a token's start behind its first byte. The DFA then asks only those
    /// that the byte leaves open, and other tokens keep the fast path.
    fn ask_after_first_byte(&mut self, start: NodeId) -> Result<NodeId, TooLarge> {
        let (mut waiting, mut firsts) = (vec![(start, Vec::new())], Vec::new());
        let mut seen = Vec::new();
        while let Some((node, mut asked)) = waiting.pop() {
            self.steps += seen.len() / 64;
            self.step()?;
            if seen.contains(&(node, asked.clone())) {
                continue;
            }
            seen.push((node, asked.clone()));
            match self.nfa.nodes[node].clone() {
                Node::Fork(targets) => {
                    waiting.extend(targets.iter().rev().map(|&it| (it, asked.clone())))
                }
                Node::Assert { question, answer, target } => {
                    asked.push((Question { is_at_start: true, ..question }, answer));
                    waiting.push((target, asked));
                }
                Node::Bytes(mut edges) if !asked.is_empty() => {
                    for Edge { target, .. } in &mut edges {
                        for &(question, answer) in &asked {
                            *target =
                                self.push(Node::Assert { question, answer, target: *target })?;
                        }
                    }
                    firsts.push(self.push(Node::Bytes(edges))?);
                }
                Node::Bytes(_) | Node::Match { .. } => firsts.push(node),
            }
        }
        self.push(Node::Fork(firsts))
    }

    fn assert(
        &mut self,
        condition: Condition,
        answer: bool,
        target: NodeId,
    ) -> Result<NodeId, TooLarge> {
        let conditions = &mut self.nfa.conditions;
        let known = conditions.ids().find(|&id| conditions[id] == condition);
        let condition = known.unwrap_or_else(|| conditions.push(condition));
        self.has_condition = true;
        self.push(Node::Assert {
            question: Question { condition, is_at_start: false },
            answer,
            target,
        })
    }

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
            HirKind::Empty => self.step().map(|()| next),
            HirKind::Look(look) => self.assert(Condition::of(*look), true, next),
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
            HirKind::Capture(capture) => match Mark::of(capture) {
                None | Some(Mark::Spelled) => self.compile(&capture.sub, next),
                Some(mark) => {
                    let all = &mut self.nfa.looked_for;
                    let known = all.ids().find(|&id| all[id] == *capture.sub);
                    let probe = known.unwrap_or_else(|| all.push((*capture.sub).clone()));
                    self.assert(Condition::Ahead(probe), mark == Mark::Ahead, next)
                }
            },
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
        self.is_lazy |= !repetition.greedy;
        let choice =
            |more| Node::Fork(if repetition.greedy { vec![more, next] } else { vec![next, more] });
        if let Some(max) = repetition.max {
            for _ in required..max {
                let once_more = self.compile(&repetition.sub, start)?;
                start = self.push(choice(once_more))?;
            }
        } else {
            let fork = self.push(Node::Fork(Vec::new()))?;
            let body = self.compile(&repetition.sub, fork)?;
            self.nfa.nodes[fork] = choice(body);
            // With a fork of its own, a body that takes no text still leaves the loop at once.
            start = if required == 0 { self.push(choice(body))? } else { body };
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
