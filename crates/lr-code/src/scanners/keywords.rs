//! Keywords that a name would otherwise match.
//!
//! In the DFA they are a tree of states that branches at every letter. It is quicker to read the
//! whole word, and then to compare it.

use lr_base::grammar::TokenId;
use lr_lexer::DfaStateId;

use super::dfa::{Bytes, Dfa, Outcome};

const MAX_LENGTH: usize = 64;
const MAX_VISITS: usize = 10_000;

pub struct Keyword {
    /// What may stand at each place.
    pub bytes: Vec<Bytes>,
    pub token: TokenId,
}

/// A token that is a run of some bytes, and the keywords among its texts.
pub(super) struct Word {
    pub(super) state: DfaStateId,
    pub(super) token: TokenId,
    pub(super) keywords: Vec<Keyword>,
    /// The states after the first bytes that it is for.
    pub(super) firsts: Vec<DfaStateId>,
}

pub(super) fn find(dfa: &Dfa<'_>, firsts: &[(Bytes, DfaStateId, Outcome)]) -> Vec<Word> {
    let (mut words, mut tried, mut visits) = (Vec::new(), Vec::new(), 0);
    for &(_, first, _) in firsts {
        // Letters that no keyword has lead to the state of a name.
        let after = |letter| (0..4).fold(first, |state, _| dfa.step(state, letter));
        let state = [after(b'q'), after(b'Q')].into_iter().find(|&it| it != DfaStateId::DEAD);
        let Some(state) = state.filter(|it| !tried.contains(it)) else { continue };
        tried.push(state);
        let Outcome::Token(token) = dfa.outcome(state) else { continue };
        let (run, arms) = dfa.moves(state);
        if run.is_empty() || arms.iter().any(|it| it.1.is_some()) {
            continue;
        }
        let mut word = Word { state, token, keywords: Vec::new(), firsts: Vec::new() };
        for (bytes, first, _) in firsts.iter().filter(|it| it.2 == Outcome::Slow) {
            let known = word.keywords.len();
            match word.follow(dfa, *first, &mut vec![bytes.clone()], &mut visits) {
                true => word.firsts.push(*first),
                false => word.keywords.truncate(known),
            }
        }
        words.extend(Some(word).filter(|it| !it.keywords.is_empty()));
    }
    words
}

impl Word {
    /// Says whether `state` reads just what the word's own does, and notes the keywords on the way.
    fn follow(
        &mut self,
        dfa: &Dfa<'_>,
        state: DfaStateId,
        path: &mut Vec<Bytes>,
        visits: &mut usize,
    ) -> bool {
        if state == self.state {
            return true;
        }
        *visits += 1;
        let Outcome::Token(token) = dfa.outcome(state) else { return false };
        if path.len() > MAX_LENGTH || *visits > MAX_VISITS {
            return false;
        }
        if token != self.token {
            self.keywords.push(Keyword { bytes: path.clone(), token });
        }
        let mut branches: Vec<(Bytes, DfaStateId)> = Vec::new();
        for byte in 0..=u8::MAX {
            let (own, usual) = (dfa.step(state, byte), dfa.step(self.state, byte));
            if own == usual {
                continue;
            } else if usual != self.state {
                return false;
            }
            match branches.iter_mut().find(|it| it.1 == own) {
                Some((bytes, _)) => bytes.push(byte),
                None => branches.push((Bytes(vec![(byte, byte)]), own)),
            }
        }
        branches.into_iter().all(|(bytes, next)| {
            path.push(bytes);
            let is_alike = self.follow(dfa, next, path, visits);
            path.pop();
            is_alike
        })
    }
}
