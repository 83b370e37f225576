//! The list of errors.

use alloc::vec::Vec;

use crate::data::error::ParseError;

const MAX_ERRORS: usize = 100;

pub(super) struct Errors<E, L> {
    pub(super) listed: Vec<ParseError<E, L>>,
    /// The index of the last syntax error, unless that found no room.
    syntax_error: Option<usize>,
}

impl<E, L> Errors<E, L> {
    pub(super) fn new() -> Self {
        Self { listed: Vec::new(), syntax_error: None }
    }

    pub(super) fn is_full(&self) -> bool {
        self.listed.len() >= MAX_ERRORS
    }

    pub(super) fn add(&mut self, error: ParseError<E, L>) {
        if !self.is_full() {
            self.listed.push(error);
        }
    }

    /// `make` is called only if there is room.
    pub(super) fn add_syntax_error(&mut self, make: impl FnOnce() -> ParseError<E, L>) {
        self.syntax_error = (!self.is_full()).then_some(self.listed.len());
        match self.syntax_error {
            Some(_) => self.listed.push(make()),
            // The edits that are listed no longer mend the whole text.
            None => self.listed[MAX_ERRORS - 1].details().repair.clear(),
        }
    }

    /// For the error of a token's or a skip's action. After a repair that lies before its syntax
    /// error, it may be one that `parse` meets first.
    pub(super) fn add_lexical(&mut self, error: ParseError<E, L>) {
        let is_later = |&index: &usize| self.listed[index].span().start > error.span().start;
        match self.syntax_error.filter(is_later) {
            Some(index) if !self.is_full() => {
                self.listed.insert(index, error);
                self.syntax_error = Some(index + 1);
            }
            _ => self.add(error),
        }
    }

    /// The one that is being dealt with, if it is listed.
    pub(super) fn syntax_error(&mut self) -> Option<&mut ParseError<E, L>> {
        self.listed.get_mut(self.syntax_error?)
    }

    /// The index of the error for which an `error` symbol stands.
    pub(super) fn blamed(&self) -> usize {
        self.syntax_error.unwrap_or(MAX_ERRORS - 1)
    }
}
