//! The subset construction (Aho, Lam, Sethi and Ullman, "Compilers", algorithm 3.20).
//!
//! A DFA state is the set of NFA nodes that some text leads to, sorted and without forks. Bytes that
//! no edge tells apart share a class, and a row has one move for each class. The empty set is the
//! dead state, and has the number zero.
//!
//! The nodes of a lazy pattern stay in the order of their priority, and those after its match are
//! dropped (Cox, "Regular expression matching in the wild", 2010). A set with a condition in it is a
//! test: it takes no byte, and leads to one state for each answer.

use crate::dfa::{Dfa, DfaStateId, Test};
use crate::nfa::{Nfa, Node, NodeId};
use lr_base::lexeme::{Lexeme, LexemeId};
use lr_base::limits;
use lr_base::util::{CollectVec, Id, IdVec, Interner, Map, Set, sort_by_number, sort_ids};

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
pub(crate) fn determinize(nfa: &Nfa, lexemes: &IdVec<LexemeId, Lexeme>) -> Result<Dfa, LexemeId> {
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
        tests: IdVec::default(),
        conditions: nfa.conditions.clone(),
        probes: nfa.probes.iter().map(|&start| subsets.state_of(&[start])).collect(),
        classes,
        moves: IdVec::default(),
        matches: IdVec::default(),
        narrow_start: DfaStateId::START,
    };
    let mut targets: Vec<Vec<NodeId>> = vec![Vec::new(); usize::from(classes[255]) + 1];
    while dfa.moves.len() < subsets.sets.count() {
        let state = DfaStateId::new(dfa.moves.len());
        let test = if nfa.conditions.is_empty() { None } else { subsets.test(state) };
        let mut matches = Vec::new();
        for &node in if test.is_some() { &[][..] } else { &subsets.sets[state] } {
            match &nfa.nodes[node] {
                Node::Match { met_condition } => matches.push((nfa.owners[node], *met_condition)),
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
                Node::Fork(_) | Node::Assert { .. } => {}
            }
        }
        sort_by_number(&mut matches, |&(id, met_condition)| lexemes[id].rank(met_condition));
        let mut best_first = Vec::new();
        for (id, _) in matches {
            best_first.extend(Some(id).filter(|id| !best_first.contains(id)));
        }
        dfa.moves.push(subsets.row(&mut targets));
        dfa.matches.push(best_first);
        dfa.tests.push(test);
        if subsets.sets.count() > limits::DFA_STATES || subsets.steps > limits::DFA_STEPS {
            return Err(subsets.culprit());
        }
    }
    if dfa.moves.len() == 1 {
        // With no patterns the start is as dead as the dead state, but must exist.
        dfa.moves.push(dfa.moves[DfaStateId::DEAD].clone());
        dfa.matches.push(Vec::new());
        dfa.tests.push(None);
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

    /// The test for the first condition in a state's set, if it has one.
    fn test(&mut self, state: DfaStateId) -> Option<Test> {
        let (nodes, set) = (&self.nfa.nodes, self.sets[state].clone());
        let asked = set.iter().find_map(|&node| match nodes[node] {
            Node::Assert { question, .. } => Some(question),
            _ => None,
        })?;
        let targets = [false, true].map(|given| {
            let go_on = |&node: &NodeId| match nodes[node] {
                Node::Assert { question, answer, target } if question == asked => {
                    (answer == given).then_some(target)
                }
                _ => Some(node),
            };
            self.state_of(&set.iter().filter_map(go_on).collect_vec())
        });
        Some(Test { question: asked, targets })
    }

    fn state_of(&mut self, nodes: &[NodeId]) -> DfaStateId {
        self.steps += 1;
        let search = self.steps;
        let mut waiting = nodes.to_vec();
        waiting.reverse();
        let mut set = Vec::new();
        while let Some(node) = waiting.pop() {
            self.steps += 1;
            if std::mem::replace(&mut self.seen[node], search) != search {
                match &self.nfa.nodes[node] {
                    Node::Fork(targets) => waiting.extend(targets.iter().rev()),
                    _ => set.push(node),
                }
            }
        }
        if self.nfa.lazy.is_empty() {
            sort_ids(&mut set);
        } else {
            self.sort_by_priority(&mut set);
        }
        self.sets.intern(&set)
    }

    fn sort_by_priority(&self, set: &mut Vec<NodeId>) {
        let Nfa { nodes, owners, lazy, .. } = self.nfa;
        sort_by_number(set, |node| lazy.get(&owners[*node]).unwrap_or(node).index());
        let mut finished = None;
        set.retain(|&node| {
            let (owner, is_beaten) = (owners[node], finished == Some(owners[node]));
            if matches!(nodes[node], Node::Match { .. }) && lazy.contains_key(&owner) {
                finished = Some(owner);
            }
            !is_beaten
        });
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
