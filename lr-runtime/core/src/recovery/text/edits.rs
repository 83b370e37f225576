//! Turning what recovery did into edits of the text.

use alloc::vec::Vec;

use super::TextInput;
use crate::data::Span;
use crate::data::error::{Edit, ParseError, shown_token};
use crate::driver::actions::TextActions;
use crate::recovery::input::{Change, Input, Peeked, Place, Upcoming};
use crate::recovery::proof::first_difference;
use crate::recovery::splice::Splice;
use crate::stack::Trial;

impl<'input, A: TextActions<'input, E>, E> TextInput<'_, 'input, A, E> {
    /// Withdraws a repair if the edits together do not give the tokens that were parsed.
    pub(in crate::recovery) fn prove_repairs(&mut self, errors: &mut [ParseError<E>]) {
        let (tables, text) = (self.actions.lex_tables(), self.source.text);
        if !tables.has_context()
            || errors.is_empty()
            || errors.iter().any(|it| it.repair().is_empty())
        {
            return;
        }
        let edits = Vec::from_iter(errors.iter().flat_map(ParseError::repair));
        let no_token = self.actions.tables().no_token();
        let scan = &mut |token, offset| self.actions.scan(token, text.get(offset..)?);
        if let Some(offset) = first_difference(tables, text, &edits, &self.taken, no_token, scan) {
            let index = errors.iter().rposition(|it| it.repair()[0].span.start <= offset);
            errors[index.unwrap_or(0)].details().repair.clear();
        }
    }

    /// See [`Input::edit`].
    pub(super) fn spell(
        &mut self,
        change: &Change,
        next: Peeked,
        parser: &Trial<'_>,
    ) -> Option<Edit> {
        let (tables, recovery) = self.tables();
        let (text, mut span) = (self.source.text, change.span());
        let lexer = self.actions.lex_tables();
        // No edit is known to give just these blocks and lines.
        if change.deletes_layout || change.inserted.iter().any(|&token| lexer.is_layout(token)) {
            return None;
        }
        self.go_to(self.place);
        let must_move = match lexer.layout {
            _ if change.deleted.is_some() => false,
            // Once the line's layout is parsed, what is inserted belongs to that line.
            Some(_) => {
                !self.source.slow_path.layout.has_line()
                    && text[span.end..self.place.offset].contains(['\n', '\r'])
            }
            // After an inserted token, what was skipped may be read as a contextual one.
            None => {
                self.peek(Place { offset: span.end, ..self.place }, parser).span.start
                    != next.span.start
            }
        };
        if must_move {
            span = Span::empty_at(self.place.offset.max(span.end));
        }
        // What follows the first token of a line would become its indentation.
        if lexer.layout.is_some()
            && change.inserted.is_empty()
            && text[..span.start]
                .trim_end_matches([' ', '\t'])
                .chars()
                .next_back()
                .is_none_or(|it| matches!(it, '\n' | '\r'))
        {
            span.end = text.len() - text[span.end..].trim_start_matches([' ', '\t']).len();
        }
        let mut splice = Splice::new(self.actions.lex_tables(), recovery.separator);
        match self.last_splice.take() {
            Some((end, before)) if end == span.start => splice = before,
            _ if change.previous.end == span.start => {
                let is_kept = |it: &&Span| it.start < it.end && it.end <= span.start;
                let tokens = self.recent.iter().filter(is_kept);
                tokens.for_each(|&token| splice.keep(text, token));
            }
            _ => {
                let start = self.last_skip(change.previous.end, span.start, parser);
                let skip = &text[start.unwrap_or(span.start)..span.start];
                // A comment may end only because a line does, and a scan function could hide that.
                if text[span].starts_with(['\n', '\r']) && !skip.trim().is_empty() {
                    return None;
                }
                splice.keep_skip(skip);
            }
        }
        let spellings = change.inserted.iter().map(|token| recovery.spellings[token.index()]);
        let replacement = splice.replace(spellings, &text[span.end..])?;
        self.last_splice = Some((span.end, splice));
        let deleted =
            shown_token(&text[change.span()], change.deleted_token.map(|token| tables.name(token)));
        Some(Edit::new(tables, span, replacement, &change.inserted, Some(deleted)))
    }

    /// Where the last skip before `end` starts, if it reaches that far. From `start` on there are
    /// only skips.
    fn last_skip(&mut self, mut start: usize, end: usize, parser: &Trial<'_>) -> Option<usize> {
        while start < end {
            let next = self.source.end_of_lexeme(start, self.actions, parser);
            if next >= end {
                return Some(start);
            }
            start = next;
        }
        None
    }
}
