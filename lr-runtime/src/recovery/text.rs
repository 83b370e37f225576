//! Text as the input of recovery.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::string::String;
use core::convert::Infallible;

use super::input::{Input, Peeked, PendingToken, Place, Upcoming};
use crate::data::Span;
use crate::data::error::{Edit, ParseError};
use crate::data::tables::{LexState, ParseTables, RecoveryTables, TokenId};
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
    source: TextSource<'input, E>,
    /// After the byte-order mark, if there is one.
    origin: Span,
    offset: usize,
    current: Lexeme,
    /// Emptied whenever the parser moves, since an action may change what a guard says.
    long_tokens: BTreeMap<Place, Peeked>,
    /// Where the last edit ended, and the token that it left standing there.
    last_edit: Option<(usize, &'input str)>,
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
            long_tokens: BTreeMap::new(),
            last_edit: None,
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

    /// Whether the lexer could read on from the token `left` into `right`.
    fn would_join(&self, left: &str, right: &str) -> bool {
        let tables = self.actions.lex_tables();
        let bytes = left.bytes().chain(right.bytes().take(1));
        !left.is_empty()
            && !right.is_empty()
            && bytes.fold(tables.narrow_start(), |state, byte| tables.step(state, byte))
                != LexState::DEAD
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
        (self.actions.tables(), self.actions.recovery_tables())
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

    fn error(&mut self, _: Peeked, parser: &Trial<'_>) -> ParseError<E> {
        // Looking ahead has moved the lexer, and a fault's span may have been widened.
        self.source.lexeme_at(self.offset, self.actions, parser, &mut false);
        match self.current {
            Lexeme::Token(token) | Lexeme::Skip(token) => self.source.rejection(token, parser),
            Lexeme::Fault(fault) => self.source.fault(fault, parser),
        }
    }

    fn feed(&mut self, stack: &mut Stack, pending: &mut PendingToken) -> Halt<E> {
        let text = self.source.text;
        pending.feed(stack, self.actions, |actions, token, span| actions.shift(token, text, span))
    }

    fn discard(&mut self, values: u32) {
        self.actions.discard(values);
    }

    fn edit(&mut self, previous: Span, span: Span, tokens: &[TokenId]) -> Edit {
        let (tables, recovery) = self.tables();
        let text = self.source.text;
        let mut left = match self.last_edit {
            Some((end, left)) if end == span.start => left,
            _ if previous.end == span.start => &text[previous],
            _ => "",
        };
        let mut replacement = String::new();
        for spelling in tokens.iter().map(|token| recovery.spellings[token.index()]) {
            let gap = if self.would_join(left, spelling) { recovery.separator } else { "" };
            replacement.extend([gap, spelling]);
            left = spelling;
        }
        if self.would_join(left, &text[span.end..]) {
            replacement.push_str(recovery.separator);
            left = "";
        }
        self.last_edit = Some((span.end, left));
        Edit::new(tables, span, replacement, tokens, Some(&text[span]))
    }
}
