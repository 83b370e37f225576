//! Choosing among all the matches at one place.
//!
//! One run of the DFA lists every match from the token's start. They are taken from the longest
//! down, and the first that neither the parser nor a guard refuses wins. A skip wins only if no
//! contextual token matches, however short.

use alloc::vec;
use alloc::vec::Vec;

use super::runs::Runs;
use crate::data::Span;
use crate::data::tables::{LexState, LexTables, TokenId, Traits};

/// The parser's and the user's say in what matches.
pub(crate) trait LexerContext<'input> {
    fn can_take(&mut self, token: TokenId) -> bool;
    fn guard(&mut self, token: TokenId, text: &'input str) -> bool;
    fn scan(&mut self, token: TokenId, rest: &'input str) -> Option<usize>;
}

/// What stands at a place in the text.
#[derive(Clone, Copy)]
pub(crate) enum Lexeme {
    Token(TokenId),
    Skip(TokenId),
    Fault(Fault),
}

/// Text that is no token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fault {
    /// No token starts with this character.
    Stray,
    /// A token starts like this, but cannot go on with the next character.
    Malformed,
    /// The text ends inside a token.
    Unterminated,
    /// A `#[scan]` function found no end for this token or skip.
    Unclosed(TokenId),
    /// A `#[scan]` function gave this impossible length.
    BadLength(usize),
}

pub(crate) struct SlowPath<'input> {
    tables: &'static LexTables,
    text: &'input str,
    runs: Runs,
    /// How far any run has read that the fast path would have made too.
    pub(crate) read_until: usize,
    cut_short: Vec<CutShort>,
}

/// A run that went on past its token until the text ended.
struct CutShort {
    start: usize,
    last_state: LexState,
    /// Whether the token is contextual, so that no skip could ever take its place.
    beats_skips: bool,
}

impl<'input> SlowPath<'input> {
    #[inline]
    pub(crate) fn new(tables: &'static LexTables, text: &'input str) -> Self {
        Self { tables, text, runs: Runs::new(), read_until: 0, cut_short: Vec::new() }
    }

    /// Lets go of what is known about the text before `offset`.
    pub(crate) fn commit(&mut self, offset: usize) {
        self.runs.forget_before(offset);
    }

    pub(crate) fn lexeme(
        &mut self,
        start: usize,
        context: &mut dyn LexerContext<'input>,
    ) -> (Lexeme, Span) {
        if start == self.text.len() {
            return (Lexeme::Token(TokenId::END), Span::empty_at(start));
        }
        let tables = self.tables;
        let from = tables.start_for(|token| context.can_take(token));
        self.runs.scan(tables, self.text.as_bytes(), start, from);
        let (lexeme, end) = match self.best_match(start, context) {
            Some((token, end)) => self.measure(token, start, end, context),
            None => self.fault(start),
        };
        self.runs.remember_past(end);
        let run = &self.runs.current;
        if from == tables.narrow_start() {
            self.read_until = self.read_until.max(run.end);
        }
        if run.end == self.text.len() && end < run.end {
            let last_state = run.last_state;
            let beats_skips =
                matches!(lexeme, Lexeme::Token(token) if tables.has(token, Traits::CONTEXTUAL));
            let is_alike =
                |it: &CutShort| (it.last_state, it.beats_skips) == (last_state, beats_skips);
            if !self.cut_short.iter().any(is_alike) {
                self.cut_short.push(CutShort { start, last_state, beats_skips });
            }
        }
        (lexeme, Span { start, end })
    }

    fn best_match(
        &self,
        start: usize,
        context: &mut dyn LexerContext<'input>,
    ) -> Option<(TokenId, usize)> {
        let tables = self.tables;
        let mut refused = Vec::new();
        let mut longest_skip = None;
        let mut longest_token = None;
        let mut misplaced = None;
        for &(list, end) in self.runs.current.matches.iter().rev() {
            for token in tables.candidates(list) {
                let is_contextual = tables.has(token, Traits::CONTEXTUAL);
                // Under a longer skip, only a contextual token can still change the outcome.
                if refused.contains(&token) || (longest_token.is_some() && !is_contextual) {
                    continue;
                }
                if is_contextual && !context.can_take(token) {
                    // A broad token would quote the rest of the text for one stray character.
                    if !tables.is_broad(token) {
                        misplaced = misplaced.or(Some((token, end)));
                    }
                } else if tables.has(token, Traits::GUARDED)
                    && !context.guard(token, &self.text[start..end])
                {
                    refused.push(token);
                } else if tables.has(token, Traits::SKIP) {
                    longest_skip = longest_skip.or(Some((token, end)));
                } else if longest_skip.is_none() || is_contextual {
                    return longest_token.or(Some((token, end)));
                } else {
                    longest_token = Some((token, end));
                }
            }
        }
        // A misplaced token makes a better error than a stray character does.
        longest_skip.or(misplaced)
    }

    fn measure(
        &self,
        token: TokenId,
        start: usize,
        mut end: usize,
        context: &mut dyn LexerContext<'input>,
    ) -> (Lexeme, usize) {
        if self.tables.has(token, Traits::SCANNED) {
            let rest = &self.text[start..];
            match context.scan(token, rest) {
                None => return (Lexeme::Fault(Fault::Unclosed(token)), self.text.len()),
                Some(length) if length > 0 && rest.is_char_boundary(length) => end = start + length,
                Some(length) => return (Lexeme::Fault(Fault::BadLength(length)), end),
            }
        }
        let is_skip = self.tables.has(token, Traits::SKIP);
        (if is_skip { Lexeme::Skip(token) } else { Lexeme::Token(token) }, end)
    }

    fn fault(&self, start: usize) -> (Lexeme, usize) {
        let run = &self.runs.current;
        let end = (start..=run.end).rfind(|&end| self.text.is_char_boundary(end)).unwrap_or(start);
        if end == start || !run.matches.is_empty() {
            let width = self.text[start..].chars().next().map_or(0, char::len_utf8);
            (Lexeme::Fault(Fault::Stray), start + width)
        } else if end == self.text.len() {
            (Lexeme::Fault(Fault::Unterminated), end)
        } else {
            (Lexeme::Fault(Fault::Malformed), end)
        }
    }

    /// Whether more text could turn what stands at `start`, or before it, into a token that helps.
    pub(crate) fn could_grow(&mut self, start: usize, expected: &[TokenId]) -> bool {
        let tables = self.tables;
        let grows_earlier = self.cut_short.iter().any(|earlier| {
            let would_win = |token| match tables.has(token, Traits::SKIP) {
                true => !earlier.beats_skips,
                false => !tables.has(token, Traits::CONTEXTUAL),
            };
            earlier.start < start && reachable(tables, earlier.last_state, &would_win).is_some()
        });
        self.scan_again(start, expected);
        let run = &self.runs.current;
        // A complete token at the end counts as finished: `if` is not the start of a name.
        let is_whole = tables
            .candidates(tables.candidate_list(run.last_state))
            .any(|token| !tables.has(token, Traits::CONTEXTUAL));
        let helps = |token| tables.has(token, Traits::SKIP) || expected.contains(&token);
        grows_earlier
            || (run.end == self.text.len()
                && !is_whole
                && reachable(tables, run.last_state, &helps).is_some())
    }

    /// The named token that the faulty text at `start` must have been meant as, if there is but one.
    pub(crate) fn intended(
        &mut self,
        fault: Fault,
        start: usize,
        expected: &[TokenId],
    ) -> Option<TokenId> {
        let tables = self.tables;
        let token = match fault {
            Fault::Stray | Fault::BadLength(_) => return None,
            Fault::Unclosed(token) => token,
            Fault::Malformed | Fault::Unterminated => {
                self.scan_again(start, expected);
                let state = self.runs.current.last_state;
                let fits = |it| !tables.has(it, Traits::CONTEXTUAL) || expected.contains(&it);
                reachable(tables, state, &fits).filter(|&token| {
                    reachable(tables, state, &|other| other != token && fits(other)).is_none()
                })?
            }
        };
        (!tables.has(token, Traits::SKIP) && !tables.has(token, Traits::QUOTED)).then_some(token)
    }

    fn scan_again(&mut self, start: usize, expected: &[TokenId]) {
        let from = self.tables.start_for(|token| expected.contains(&token));
        self.runs.scan(self.tables, self.text.as_bytes(), start, from);
    }
}

/// Some `wanted` token that more text could make the DFA match.
fn reachable(
    tables: &LexTables,
    from: LexState,
    wanted: &dyn Fn(TokenId) -> bool,
) -> Option<TokenId> {
    let mut seen = vec![false; tables.state_count.into()];
    let mut waiting = vec![from];
    while let Some(state) = waiting.pop() {
        if let Some(token) = tables.candidates(tables.candidate_list(state)).find(|&it| wanted(it))
        {
            return Some(token);
        }
        for next in tables.successors(state) {
            if !core::mem::replace(&mut seen[next.index()], true) {
                waiting.push(next);
            }
        }
    }
    None
}
