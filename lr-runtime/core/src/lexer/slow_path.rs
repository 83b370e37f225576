//! Choosing among all the matches at one place.
//!
//! One run of the DFA lists every match from the token's start. They are taken from the longest
//! down, and the first that neither the parser nor a guard refuses wins. A skip wins only if no
//! contextual or `#[after]` token matches, however short.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::conditions::ConditionTester;
use super::layout::{Due, Layout};
use super::runs::{Runs, Tester};
use crate::data::tables::{LexState, LexTables, TokenId, Traits};
use crate::data::{Span, text_start};

/// The parser's and the user's say in what matches.
pub(crate) trait LexerContext<'input> {
    fn can_take(&mut self, token: TokenId) -> bool;
    fn guard(&mut self, token: TokenId, text: &'input str, span: Span) -> bool;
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
    /// A line that is at no open level. It has no text.
    Indentation,
}

pub(crate) struct SlowPath<'input> {
    tables: &'static LexTables,
    text: &'input str,
    runs: Runs,
    pub(crate) layout: Layout<'input>,
    /// How far any run has read that the fast path would have made too.
    pub(crate) read_until: usize,
}

impl<'input> SlowPath<'input> {
    #[inline(always)]
    pub(crate) fn new(tables: &'static LexTables, text: &'input str) -> Self {
        let tester = tables
            .conditions
            .map(|it| Box::new(ConditionTester::new(tables, it)) as Box<dyn Tester>);
        let layout = Layout::new(tables, text, text_start(text));
        Self { tables, text, runs: Runs::new(tester), layout, read_until: 0 }
    }

    /// Lets go of what is known about the text before `offset`.
    pub(crate) fn forget_before(&mut self, offset: usize) {
        self.runs.forget_before(offset);
    }

    /// Like [`Self::lexeme`], with the tokens of `layout`. They are empty, at the token after them.
    pub(crate) fn laid_out(
        &mut self,
        start: usize,
        context: &mut dyn LexerContext<'input>,
    ) -> (Lexeme, Span) {
        let mut found = None;
        if !self.layout.setting.is_at_token {
            match *found.insert(self.lexeme(start, context)) {
                other if self.tables.layout.is_none() => return other,
                skip @ (Lexeme::Skip(_), span) => {
                    self.layout.note_skip(span);
                    return skip;
                }
                (Lexeme::Token(TokenId::END), _) => self.layout.note_line(start, start),
                _ => {}
            }
        }
        let lexeme = match self.layout.due(start) {
            Some(Due::Token(token)) => Lexeme::Token(token),
            Some(Due::WrongIndentation) => Lexeme::Fault(Fault::Indentation),
            None => {
                self.layout.setting.is_at_token = false;
                return found.unwrap_or_else(|| self.laid_out(start, context));
            }
        };
        self.layout.setting.is_at_token = true;
        (lexeme, Span::empty_at(start))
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
        self.runs.scan(tables, self.text, start, from, self.layout.setting.previous);
        let (lexeme, end) = match self.best_match(start, context) {
            Some((token, end)) => self.measure(token, start, end, context),
            None => self.fault(start),
        };
        self.runs.remember_past(end);
        let run = &self.runs.current;
        if from == tables.narrow_start() {
            self.read_until = self.read_until.max(run.end);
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
                let beats_skips = tables.has(token, Traits::BEATS_SKIPS);
                // Under a longer skip, only a token that beats skips can still change the outcome.
                if refused.contains(&token) || (longest_token.is_some() && !beats_skips) {
                    continue;
                }
                if tables.has(token, Traits::CONTEXTUAL) && !context.can_take(token) {
                    // A broad token would quote the rest of the text for one stray character.
                    if !tables.is_broad(token) {
                        misplaced = misplaced.or(Some((token, end)));
                    }
                } else if tables.has(token, Traits::GUARDED)
                    && !context.guard(token, &self.text[start..end], Span { start, end })
                {
                    refused.push(token);
                } else if tables.has(token, Traits::SKIP) {
                    longest_skip = longest_skip.or(Some((token, end)));
                } else if longest_skip.is_none() || beats_skips {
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
        let (fault, end) = self.unfinished(start);
        let run = &self.runs.current;
        // A condition on a token's start is tested after its first byte.
        let is_refused = run.last_state == LexState::DEAD && run.end == start + 1;
        if end == start || is_refused || !run.matches.is_empty() {
            let width = self.text[start..].chars().next().map_or(0, char::len_utf8);
            return (Lexeme::Fault(Fault::Stray), start + width);
        }
        (Lexeme::Fault(fault), end)
    }

    /// The current run as a token that was never finished.
    fn unfinished(&self, start: usize) -> (Fault, usize) {
        let ends = start..=self.runs.current.end;
        let end = ends.rev().find(|&end| self.text.is_char_boundary(end)).unwrap_or(start);
        (if end == self.text.len() { Fault::Unterminated } else { Fault::Malformed }, end)
    }

    /// If the last lexeme, which ends at `end`, was found by backing up: the fault that the longer
    /// attempt would be, and where it ends.
    pub(crate) fn failed_attempt(&self, start: usize, end: usize) -> Option<(Fault, usize)> {
        let run = &self.runs.current;
        let has_failed = run.end > end && run.matches.last().is_none_or(|&(_, last)| last <= end);
        has_failed.then(|| self.unfinished(start))
    }

    /// Whether the last run read to the end of the text.
    pub(crate) fn reached_end(&self) -> bool {
        self.runs.current.end == self.text.len()
    }

    /// The tokens and skips that more text could make the run from `start` match.
    pub(crate) fn prospects(&mut self, start: usize, expected: &[TokenId]) -> Vec<TokenId> {
        self.scan_again(start, expected);
        reachable(self.tables, self.runs.tester.as_deref(), self.runs.current.last_state)
    }

    /// Whether more text could turn what stands at `start` into a skip or an expected token.
    pub(crate) fn could_grow(&mut self, start: usize, expected: &[TokenId]) -> bool {
        let tables = self.tables;
        let helps = |token| tables.has(token, Traits::SKIP) || expected.contains(&token);
        let has_prospect = self.prospects(start, expected).into_iter().any(helps);
        // A complete token at the end counts as finished: `if` is not the start of a name.
        let is_whole = tables
            .candidates(tables.candidate_list(self.runs.current.last_state))
            .any(|token| !tables.has(token, Traits::CONTEXTUAL));
        let mut awaited = tables.candidates(tables.candidate_list(self.runs.current.undecided));
        (self.reached_end() && !is_whole && has_prospect) || awaited.any(helps)
    }

    fn scan_again(&mut self, start: usize, expected: &[TokenId]) {
        let from = self.tables.start_for(|token| expected.contains(&token));
        self.runs.scan(self.tables, self.text, start, from, self.layout.setting.previous);
    }
}

/// The tokens and skips that the DFA can match from a state.
fn reachable(tables: &LexTables, tester: Option<&dyn Tester>, from: LexState) -> Vec<TokenId> {
    let mut seen = vec![false; tables.state_count.into()];
    let (mut waiting, mut tokens) = (vec![from], Vec::new());
    while let Some(state) = waiting.pop() {
        for token in tables.candidates(tables.candidate_list(state)) {
            tokens.extend(Some(token).filter(|token| !tokens.contains(token)));
        }
        let branches = tester.and_then(|tester| tester.branches(state));
        for next in tables.successors(state).chain(branches.into_iter().flatten()) {
            if !core::mem::replace(&mut seen[next.index()], true) {
                waiting.push(next);
            }
        }
    }
    tokens
}
