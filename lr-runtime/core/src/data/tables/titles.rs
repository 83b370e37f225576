//! What `#[name]` calls rules and precedence lines.

use super::{StateId, TokenId, Words};

#[derive(Clone, Copy, Debug)]
pub struct Titles {
    pub texts: &'static [&'static str],
    /// For each token, one more than the title of its precedence line, or zero.
    pub of_lines: Words,
    /// The low and high half of an offset into `lists`, for each state.
    pub list_starts: Words,
    /// Lists of pairs, each ended by zero. The first word is twice a token, plus one if it starts
    /// nothing but rules with titles. The second is the title of a rule that it starts.
    pub lists: Words,
}

impl Titles {
    pub(crate) fn of_line(&self, token: TokenId) -> Option<&'static str> {
        self.texts.get((self.of_lines.at(token.index()) as usize).checked_sub(1)?).copied()
    }

    /// Adds the titles of the rules that `token` starts in `state`. If there are any, says whether
    /// it starts nothing else.
    pub(crate) fn started(
        &self,
        state: StateId,
        token: TokenId,
        mut add: impl FnMut(&'static str),
    ) -> Option<bool> {
        let (mut at, mut is_only) = (self.list_starts.long_at(state.0 as usize * 2), None);
        while let key @ 1.. = self.lists.at(at) {
            if key / 2 == token.0 {
                add(self.texts[self.lists.at(at + 1) as usize]);
                is_only = Some(key % 2 == 1);
            }
            at += 2;
        }
        is_only
    }
}
