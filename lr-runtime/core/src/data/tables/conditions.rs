//! The lexer's tests: states that take no byte, and ask about the text around a place.

use super::{LexState, TokenId, Words};

#[derive(Clone, Copy, Debug)]
pub struct Conditions {
    /// The states from this one on are tests. They have no moves, so the fast path stops at them.
    pub first_test: u16,
    /// Four words for each test: twice its kind, and one more if it is about the token's start;
    /// its argument; the state for no; and the state for yes.
    pub tests: Words,
    /// The tokens of each `#[after]`, ended by zero.
    pub lists: Words,
    /// The low and high half of each character at which Unicode's word characters start or stop.
    pub word_edges: Words,
}

pub(crate) struct Test {
    pub(crate) condition: Condition,
    pub(crate) is_at_start: bool,
    /// For no and for yes.
    pub(crate) targets: [LexState; 2],
}

/// In the order of their kinds. `Word` has two: ASCII, then Unicode.
#[derive(Clone, Copy)]
pub(crate) enum Condition {
    TextStart,
    TextEnd,
    LineStart,
    LineEnd,
    /// `cases` has a bit for each case in which it holds. A word character before the place counts
    /// two, and one after it counts one.
    Word {
        cases: u32,
        is_unicode: bool,
    },
    /// Holds if the DFA gets from this state to any match.
    Ahead(LexState),
    /// An offset into `lists`.
    After(usize),
}

impl Conditions {
    #[inline]
    pub(crate) fn test(&self, state: LexState) -> Option<Test> {
        let index = state.index().checked_sub(self.first_test.into())? * 4;
        let [kind, argument, no, yes] = [0, 1, 2, 3].map(|word| self.tests.at(index + word));
        let condition = match kind / 2 {
            0 => Condition::TextStart,
            1 => Condition::TextEnd,
            2 => Condition::LineStart,
            3 => Condition::LineEnd,
            word @ (4 | 5) => Condition::Word { cases: argument, is_unicode: word == 5 },
            6 => Condition::Ahead(LexState(argument)),
            _ => Condition::After(argument as usize),
        };
        Some(Test { condition, is_at_start: kind % 2 == 1, targets: [no, yes].map(LexState) })
    }

    pub(crate) fn lists(&self, offset: usize, token: TokenId) -> bool {
        self.lists.iter_from(offset).take_while(|&id| id != 0).any(|id| id == token.0)
    }

    pub(crate) fn is_word(&self, character: char, is_unicode: bool) -> bool {
        if character.is_ascii() || !is_unicode {
            return character.is_ascii_alphanumeric() || character == '_';
        }
        let (mut passed, mut limit) = (0, self.word_edges.len() / 2);
        while passed < limit {
            let middle = passed.midpoint(limit);
            match self.word_edges.long_at(middle * 2) <= character as usize {
                true => passed = middle + 1,
                false => limit = middle,
            }
        }
        passed % 2 == 1
    }
}
