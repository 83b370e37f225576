//! Spelling an edit so that the lexer splits the new text as recovery did.
//!
//! Each lexeme to the left of the edit is followed through the DFA. One that is still alive could
//! run on into what is put next to it, so a separator goes between them.

use alloc::string::String;
use alloc::vec::Vec;

use crate::data::Span;
use crate::data::tables::{CandidateList, LexState, LexTables};

pub(super) struct Splice {
    tables: &'static LexTables,
    separator: &'static str,
    /// The state of each lexeme that could still go on.
    open: Vec<LexState>,
    /// The end of the last token that was kept.
    end: usize,
}

impl Splice {
    pub(super) fn new(tables: &'static LexTables, separator: &'static str) -> Self {
        Self { tables, separator, open: Vec::new(), end: 0 }
    }

    /// Notes a token that stays to the left of the edit.
    pub(super) fn keep(&mut self, text: &str, token: Span) {
        if core::mem::replace(&mut self.end, token.end) != token.start {
            self.open.clear();
        }
        self.add(&text[token]);
    }

    /// Notes the skip to the left of the edit. White space may run into more of its kind.
    pub(super) fn keep_skip(&mut self, skip: &str) {
        if !skip.trim().is_empty() {
            self.add(skip);
        }
    }

    /// The text for these tokens, with `rest` after it, unless something would run together.
    pub(super) fn replace<'a>(
        &mut self,
        spellings: impl Iterator<Item = &'a str>,
        rest: &str,
    ) -> Option<String> {
        let mut text = String::new();
        for spelling in spellings.filter(|it| !it.is_empty()) {
            self.separate(spelling, &mut text)?;
            self.add(spelling);
            text.push_str(spelling);
        }
        self.separate(rest, &mut text)?;
        Some(text)
    }

    fn add(&mut self, lexeme: &str) {
        self.open.push(self.tables.narrow_start());
        self.pass(lexeme);
    }

    fn pass(&mut self, text: &str) {
        for byte in text.bytes() {
            self.open.iter_mut().for_each(|state| *state = self.tables.step(*state, byte));
            // A test could go either way in the new text.
            while let Some((index, test)) = (self.open.iter().enumerate())
                .find_map(|(index, &state)| Some((index, self.tables.conditions?.test(state)?)))
            {
                self.open.swap_remove(index);
                for target in test.targets {
                    self.open.extend(Some(target).filter(|it| !self.open.contains(it)));
                }
            }
        }
        self.open.retain(|&state| state != LexState::DEAD);
    }

    fn separate(&mut self, next: &str, text: &mut String) -> Option<()> {
        let Some(first) = next.bytes().next() else { return Some(()) };
        if self.open.iter().any(|&state| self.tables.step(state, first) != LexState::DEAD) {
            let whole = self.separator.bytes().chain(next.bytes());
            if self.open.iter().any(|&state| self.goes_on(state, whole.clone())) {
                return None;
            }
            text.push_str(self.separator);
            self.pass(self.separator);
        }
        Some(())
    }

    /// Whether a lexeme in `state` would match more of `bytes`.
    fn goes_on(&self, mut state: LexState, bytes: impl Iterator<Item = u8>) -> bool {
        let states = bytes.map(|byte| {
            state = self.tables.step(state, byte);
            state
        });
        let mut alive = states.take_while(|&state| state != LexState::DEAD);
        alive.any(|state| self.tables.candidate_list(state) != CandidateList::EMPTY)
    }
}
