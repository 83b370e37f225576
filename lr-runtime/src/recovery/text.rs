//! Text as the input of recovery.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use core::convert::Infallible;
use core::marker::PhantomData;

use super::input::{Change, Input, Peeked, PendingToken, Place, Upcoming};
use super::splice::Splice;
use crate::data::Span;
use crate::data::error::{Edit, ParseError, shown_token};
use crate::data::tables::{ParseTables, RecoveryTables, TokenId};
use crate::driver::Halt;
use crate::driver::actions::{Failure, TextActions};
use crate::driver::text::TextSource;
use crate::lexer::{Fault, Lexeme};
use crate::stack::Stack;
use crate::stack::Trial;

/// Reading this many bytes counts as one step.
const BYTES_PER_STEP: usize = 8;
/// A look ahead that took more steps than this is remembered.
const WORTH_REMEMBERING: usize = 8;

pub(crate) struct TextInput<'a, 'input, A, E> {
    actions: &'a mut A,
    source: TextSource<'input>,
    error: PhantomData<E>,
    /// After the byte-order mark, if there is one.
    origin: Span,
    offset: usize,
    current: Lexeme,
    has_error: bool,
    /// Emptied whenever the parser moves, since an action may change what a guard says.
    long_tokens: BTreeMap<Place, Peeked>,
    /// The last few tokens that were shifted, oldest first.
    recent: [Span; 4],
    /// Where the last edit ended, and what it left standing there.
    last_splice: Option<(usize, Splice)>,
}

impl<'a, 'input, A: TextActions<'input, E>, E> TextInput<'a, 'input, A, E> {
    pub(crate) fn new(actions: &'a mut A, text: &'input str) -> Self {
        let source = TextSource::new(actions.lex_tables(), text);
        let origin = source.current_span();
        Self {
            actions,
            source,
            origin,
            offset: origin.end,
            current: Lexeme::Token(TokenId::END),
            error: PhantomData,
            has_error: false,
            long_tokens: BTreeMap::new(),
            recent: [origin; 4],
            last_splice: None,
        }
    }

    fn peeked(&self, start: usize, lexeme: Lexeme, mut span: Span) -> Peeked {
        if let Lexeme::Fault(Fault::Malformed) = lexeme {
            span.end += rest_of_quotation(&self.source.text[span.start..], span.end - span.start);
        }
        let token = if let Lexeme::Token(token) = lexeme { Some(token) } else { None };
        Peeked {
            token,
            span,
            next: Place(span.end),
            effort: 1 + (span.end - start) / BYTES_PER_STEP,
        }
    }

    /// Where the last skip before `end` starts, if it reaches that far. From `start` on there are
    /// only skips.
    fn last_skip(&mut self, mut start: usize, end: usize, parser: &Trial<'_>) -> Option<usize> {
        while start < end {
            let (_, skip) = self.source.any_lexeme_at(start, self.actions, parser);
            if skip.end >= end {
                return Some(start);
            }
            start = skip.end;
        }
        None
    }
}

/// A string with a bad escape goes on to its closing mark, or else to the end of its line. Reading
/// on inside it would turn that mark into the start of another string.
fn rest_of_quotation(text: &str, taken: usize) -> usize {
    let mut characters = text.char_indices();
    let Some((_, mark @ ('"' | '\'' | '`'))) = characters.next() else { return 0 };
    let mut is_escaped = false;
    for (at, character) in characters {
        if at >= taken && (character == '\n' || text[at..].starts_with("\r\n")) {
            return at - taken;
        } else if at >= taken && character == mark && !is_escaped {
            return at + 1 - taken;
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    text.len() - taken
}

impl<'input, A: TextActions<'input, E>, E> Upcoming for TextInput<'_, 'input, A, E> {
    fn peek(&mut self, place: Place, parser: &Trial<'_>) -> Peeked {
        if let Some(known) = self.long_tokens.get(&place) {
            return *known;
        }
        let (mut offset, mut is_contextual) = (place.0, false);
        let peeked = loop {
            match self.source.lexeme_at(offset, self.actions, parser, &mut is_contextual) {
                (Lexeme::Skip(_), span) => offset = span.end,
                (lexeme, span) => break self.peeked(place.0, lexeme, span),
            }
        };
        if peeked.effort > WORTH_REMEMBERING && !is_contextual {
            self.long_tokens.insert(place, Peeked { effort: 1, ..peeked });
        }
        peeked
    }
}

impl<'input, A: TextActions<'input, E>, E> Input<E, Infallible> for TextInput<'_, 'input, A, E> {
    fn tables(&self) -> (&'static ParseTables, &'static RecoveryTables) {
        (self.actions.unfolded_tables(), self.actions.recovery_tables())
    }

    fn origin(&self) -> Span {
        self.origin
    }

    fn place(&self) -> Place {
        Place(self.offset)
    }

    fn current(
        &mut self,
        parser: &Trial<'_>,
        runs_actions: bool,
    ) -> Result<Peeked, Box<Failure<E>>> {
        loop {
            let (lexeme, span) =
                self.source.lexeme_at(self.offset, self.actions, parser, &mut false);
            let Lexeme::Skip(skip) = lexeme else {
                (self.offset, self.current) = (span.start, lexeme);
                return Ok(self.peeked(span.start, lexeme, span));
            };
            self.offset = span.end;
            if runs_actions {
                self.actions.shift(skip, self.source.text, span)?;
            }
        }
    }

    fn consume(&mut self, current: Peeked) {
        self.offset = current.next.0;
        self.source.forget_before(self.offset);
        if !self.long_tokens.is_empty() {
            self.long_tokens.clear();
        }
    }

    fn note_kept(&mut self, span: Span) {
        self.recent = [self.recent[1], self.recent[2], self.recent[3], span];
    }

    fn error(&mut self, _: Peeked, parser: &Trial<'_>) -> ParseError<E> {
        // Looking ahead has moved the lexer, and a fault's span may have been widened.
        self.source.lexeme_at(self.offset, self.actions, parser, &mut false);
        let error = match self.current {
            Lexeme::Token(token) | Lexeme::Skip(token) => self.source.rejection(token, parser),
            Lexeme::Fault(fault) => self.source.fault(fault, parser),
        };
        // Only the text before the first error can be parsed again.
        match core::mem::replace(&mut self.has_error, true) {
            false => self.source.blame_longer_token(error, self.actions, parser),
            true => error,
        }
    }

    fn feed(&mut self, stack: &mut Stack, pending: &mut PendingToken) -> Halt<E> {
        let text = self.source.text;
        pending.feed(stack, self.actions, |actions, token, span| actions.shift(token, text, span))
    }

    fn discard(&mut self, values: u32) {
        self.actions.discard(values);
    }

    fn edit(&mut self, change: &Change, next: Peeked, parser: &Trial<'_>) -> Option<Edit> {
        let (tables, recovery) = self.tables();
        let (text, mut span) = (self.source.text, change.span());
        // After an inserted token, what was skipped may be read as a contextual one.
        if change.deleted.is_none()
            && self.peek(Place(span.end), parser).span.start != next.span.start
        {
            span = Span::empty_at(self.offset.max(span.end));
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
            shown_token(&text[span], change.deleted_token.map(|token| tables.name(token)));
        Some(Edit::new(tables, span, replacement, &change.inserted, Some(deleted)))
    }
}
