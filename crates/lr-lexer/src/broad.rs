//! Contextual tokens that can start almost anywhere, such as the text between a string's quotes.
//!
//! One of them keeps the DFA alive far past the end of every other token. So the DFA gets a second,
//! narrow start that knows nothing of them, for the places where the parser can take none.

use crate::nfa::{Nfa, Node, NodeId};
use crate::{Dfa, DfaStateId, Lexeme, LexemeId, Test};
use lr_base::util::{CollectVec, Id, IdVec, Set};

/// The parser is asked about a broad token before every token. That pays only if the token can
/// start with most characters, which a contextual name or a regex literal cannot.
const MIN_FIRST_BYTES: u32 = 96;

pub(crate) fn find(lexemes: &IdVec<LexemeId, Lexeme>, nfa: &Nfa) -> Vec<LexemeId> {
    let is_broad = |&&start: &&NodeId| {
        let lexeme = &lexemes[nfa.owners[start]];
        lexeme.is_contextual
            && !lexeme.is_quoted()
            && first_ascii_bytes(nfa, start).count_ones() >= MIN_FIRST_BYTES
    };
    nfa.starts.iter().filter(is_broad).map(|&start| nfa.owners[start]).collect_vec()
}

/// A bit for each ASCII byte that can be read first from `start`.
fn first_ascii_bytes(nfa: &Nfa, start: NodeId) -> u128 {
    let mut bits = 0;
    let mut seen = Set::default();
    let mut waiting = vec![start];
    while let Some(node) = waiting.pop() {
        match &nfa.nodes[node] {
            Node::Fork(targets) => waiting.extend(targets.iter().filter(|&&it| seen.insert(it))),
            Node::Bytes(edges) => {
                let bytes = edges.iter().flat_map(|edge| edge.first..=edge.last);
                bits = bytes.filter(u8::is_ascii).fold(bits, |bits, byte| bits | 1 << byte);
            }
            Node::Assert { .. } | Node::Match { .. } => {}
        }
    }
    bits
}

/// Appends a copy of the DFA in which `broad` never match. Minimising cuts off what only they used.
pub(crate) fn add_narrow_start(dfa: &mut Dfa, broad: &[LexemeId]) {
    if broad.is_empty() {
        return;
    }
    let count = dfa.moves.len();
    let copy_of = |state: DfaStateId| match state {
        DfaStateId::DEAD => state,
        _ => DfaStateId::new(state.index() + count - 1),
    };
    for state in (1..count).map(DfaStateId::new) {
        let moves = dfa.moves[state].iter().copied().map(copy_of).collect_vec();
        let matches =
            dfa.matches[state].iter().copied().filter(|id| !broad.contains(id)).collect_vec();
        dfa.moves.push(moves);
        dfa.matches.push(matches);
        dfa.tests.push(dfa.tests[state].map(|it| Test { targets: it.targets.map(copy_of), ..it }));
    }
    dfa.narrow_start = copy_of(DfaStateId::START);
}
