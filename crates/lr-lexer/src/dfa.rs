//! The subset construction (Aho, Lam, Sethi and Ullman, "Compilers", algorithm 3.20).
//!
//! A DFA state is the set of NFA nodes that some text leads to, sorted and without forks. Bytes that
//! no edge tells apart share a class, and a row has one move for each class. The empty set is the
//! dead state, and has the number zero.

use crate::LexemeId;
use crate::nfa::{Nfa, Node, NodeId};
use lr_base::limits;
use lr_base::util::{Id, IdVec, Interner, Map, Set, define_id, sort_ids};

define_id!(pub DfaStateId);

impl DfaStateId {
    pub const DEAD: Self = Self(0);
    pub const START: Self = Self(1);
}

pub struct Dfa {
    /// The class of each byte. All bytes of a class have the same moves.
    pub classes: [u8; 256],
    pub moves: IdVec<DfaStateId, Vec<DfaStateId>>,
    /// What matches in each state, best first.
    pub matches: IdVec<DfaStateId, Vec<LexemeId>>,
    /// The start from which no broad token matches. Where there is none, it is the start.
    pub narrow_start: DfaStateId,
}

impl Dfa {
    pub fn class_count(&self) -> usize {
        self.moves[DfaStateId::DEAD].len()
    }

    pub fn step(&self, state: DfaStateId, byte: u8) -> DfaStateId {
        self.moves[state][usize::from(self.classes[usize::from(byte)])]
    }

    pub fn run(&self, bytes: &[u8]) -> DfaStateId {
        bytes.iter().fold(DfaStateId::START, |state, &byte| self.step(state, byte))
    }
}

struct Subsets<'n> {
    nfa: &'n Nfa,
    sets: Interner<DfaStateId, Vec<NodeId>>,
    /// The state of each single node: nearly all moves inside a Unicode class lead to one.
    of_node: IdVec<NodeId, DfaStateId>,
    /// The value of `steps` when the search that last saw each node began.
    seen: IdVec<NodeId, usize>,
    steps: usize,
}

/// On outgrowing the limits, gives the lexeme most to blame.
pub(crate) fn determinize(nfa: &Nfa) -> Result<Dfa, LexemeId> {
    let classes = byte_classes(nfa);
    let mut subsets = Subsets {
        nfa,
        sets: Interner::default(),
        of_node: IdVec::filled(DfaStateId::DEAD, nfa.nodes.len()),
        seen: IdVec::filled(0, nfa.nodes.len()),
        steps: 0,
    };
    subsets.sets.intern(&Vec::new());
    subsets.state_of(&nfa.starts);
    let mut dfa = Dfa {
        classes,
        moves: IdVec::default(),
        matches: IdVec::default(),
        narrow_start: DfaStateId::START,
    };
    let mut targets: Vec<Vec<NodeId>> = vec![Vec::new(); usize::from(classes[255]) + 1];
    while dfa.moves.len() < subsets.sets.count() {
        let mut matches = Vec::new();
        for &node in &subsets.sets[DfaStateId::new(dfa.moves.len())] {
            match &nfa.nodes[node] {
                Node::Match(lexeme) => matches.push(*lexeme),
                Node::Bytes(edges) => {
                    for edge in edges {
                        let (first, last) =
                            (classes[usize::from(edge.first)], classes[usize::from(edge.last)]);
                        subsets.steps += usize::from(last - first) + 1;
                        for list in &mut targets[first.into()..=last.into()] {
                            list.push(edge.target);
                        }
                    }
                }
                Node::Fork(_) => {}
            }
        }
        dfa.moves.push(subsets.row(&mut targets));
        dfa.matches.push(matches);
        if subsets.sets.count() > limits::DFA_STATES || subsets.steps > limits::DFA_STEPS {
            return Err(subsets.culprit());
        }
    }
    if dfa.moves.len() == 1 {
        // With no patterns the start is as dead as the dead state, but must exist.
        dfa.moves.push(dfa.moves[DfaStateId::DEAD].clone());
        dfa.matches.push(Vec::new());
    }
    debug_assert!(dfa.matches[DfaStateId::START].is_empty(), "no pattern matches the empty text");
    Ok(dfa)
}

/// Cuts the bytes into ranges that no edge cuts further.
fn byte_classes(nfa: &Nfa) -> [u8; 256] {
    let mut starts_class = [false; 257];
    for node in nfa.nodes.iter() {
        if let Node::Bytes(edges) = node {
            for edge in edges {
                starts_class[usize::from(edge.first)] = true;
                starts_class[usize::from(edge.last) + 1] = true;
            }
        }
    }
    let mut classes = [0; 256];
    for byte in 1..256 {
        classes[byte] = classes[byte - 1] + u8::from(starts_class[byte]);
    }
    classes
}

impl Subsets<'_> {
    /// Turns the targets of each class into a state, and leaves them empty.
    fn row(&mut self, targets: &mut [Vec<NodeId>]) -> Vec<DfaStateId> {
        let mut row = Vec::with_capacity(targets.len());
        while row.len() < targets.len() {
            let class = row.len();
            row.push(match *targets[class].as_slice() {
                [] => DfaStateId::DEAD,
                [only] if self.of_node[only].0 != 0 => self.of_node[only],
                [only] => {
                    self.of_node[only] = self.state_of(&[only]);
                    self.of_node[only]
                }
                _ if class > 0 && targets[class] == targets[class - 1] => row[class - 1],
                ref several => self.state_of(several),
            });
        }
        targets.iter_mut().for_each(Vec::clear);
        row
    }

    fn state_of(&mut self, nodes: &[NodeId]) -> DfaStateId {
        self.steps += 1;
        let search = self.steps;
        let mut waiting = nodes.to_vec();
        let mut set = Vec::new();
        while let Some(node) = waiting.pop() {
            self.steps += 1;
            if std::mem::replace(&mut self.seen[node], search) != search {
                match &self.nfa.nodes[node] {
                    Node::Fork(targets) => waiting.extend_from_slice(targets),
                    _ => set.push(node),
                }
            }
        }
        sort_ids(&mut set);
        self.sets.intern(&set)
    }

    /// The lexeme that has been in the most distinct sets of its own nodes.
    fn culprit(&self) -> LexemeId {
        let owners = &self.nfa.owners;
        let mut own_sets: Map<LexemeId, Set<&[NodeId]>> = Map::default();
        for own in
            self.sets.values().iter().flat_map(|set| set.chunk_by(|&a, &b| owners[a] == owners[b]))
        {
            own_sets.entry(owners[own[0]]).or_default().insert(own);
        }
        own_sets
            .iter()
            .map(|(&lexeme, sets)| (sets.len(), lexeme))
            .max()
            .map_or(LexemeId(0), |(_, lexeme)| lexeme)
    }
}
