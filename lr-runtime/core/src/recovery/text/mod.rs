//! Text as the input of recovery.

mod edits;
mod settings;

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

use self::settings::Settings;
use super::input::{Change, Input, Peeked, PendingToken, Place, SettingId, Upcoming};
use super::splice::Splice;
use crate::data::Span;
use crate::data::error::{Edit, Failure, ParseError};
use crate::data::tables::{ParseTables, RecoveryTables, TokenId};
use crate::driver::Halt;
use crate::driver::actions::{Dropped, TextActions};
use crate::driver::reports::{ErrorLog, Reports};
use crate::driver::text::{Scene, TextSource};
use crate::lexer::{Fate, Fault, Lexeme};
use crate::stack::{Stack, Trial};

/// Reading this many bytes counts as one step.
const BYTES_PER_STEP: usize = 8;
/// A look ahead that took more steps than this is remembered.
const WORTH_REMEMBERING: usize = 8;

pub(super) struct TextInput<'a, 'input, A, E> {
    actions: &'a mut A,
    source: TextSource<'input>,
    error: PhantomData<E>,
    /// After the byte-order mark, if there is one.
    origin: Span,
    place: Place,
    settings: Settings,
    /// Where tokens depend on their context, all that the parser took.
    taken: Vec<TokenId>,
    has_error: bool,
    /// Emptied whenever the parser moves, since an action may change what a guard says.
    long_tokens: BTreeMap<Place, Peeked>,
    /// The last few tokens that were shifted, oldest first.
    recent: [Span; 4],
    /// Where the last edit ended, and what it left standing there.
    last_splice: Option<(usize, Splice)>,
}

impl<'a, 'input, A: TextActions<'input, E>, E> TextInput<'a, 'input, A, E> {
    pub(super) fn new(actions: &'a mut A, text: &'input str) -> Self {
        let source = TextSource::new(actions.lex_tables(), text);
        let origin = source.current_span();
        let setting = source.slow_path.layout.setting;
        Self {
            actions,
            source,
            origin,
            place: Place { offset: origin.end, setting: SettingId(0) },
            settings: Settings::new(setting),
            taken: Vec::new(),
            error: PhantomData,
            has_error: false,
            long_tokens: BTreeMap::new(),
            recent: [origin; 4],
            last_splice: None,
        }
    }

    #[inline]
    fn go_to(&mut self, place: Place) {
        let (tables, setting) =
            (self.actions.lex_tables(), &mut self.source.slow_path.layout.setting);
        if tables.layout.is_some() {
            *setting = self.settings.get(place.setting);
        } else if tables.has_settings() {
            setting.previous = TokenId(place.setting.0);
        }
    }

    /// The place at `offset`, with the setting that the lexer has now.
    #[inline]
    fn place_at(&mut self, offset: usize) -> Place {
        let (tables, setting) = (self.actions.lex_tables(), self.source.slow_path.layout.setting);
        if tables.layout.is_none() {
            // The token before is then all that there is to remember.
            let id = if tables.has_settings() { setting.previous.0 } else { 0 };
            return Place { offset, setting: SettingId(id) };
        }
        Place { offset, setting: self.settings.id(setting) }
    }

    /// The place after a token that stands at `span`. The lexer's setting stays as it is.
    fn place_after(&mut self, token: Option<TokenId>, fate: Fate, span: Span) -> Place {
        if !self.actions.lex_tables().has_settings() {
            return self.place_at(span.end);
        }
        let before = self.source.slow_path.layout.setting;
        self.source.slow_path.layout.pass(token, fate, span.start);
        let place = self.place_at(span.end);
        self.source.slow_path.layout.setting = before;
        place
    }

    /// Whether the text before a token is read again after an insertion, where a line end may then
    /// be an `#[after]` token. It cannot be if that would run the action of a skip twice.
    #[inline]
    fn keeps_gap(&self) -> bool {
        let tables = self.actions.lex_tables();
        tables.has_settings()
            && tables.layout.is_none()
            && !self.actions.recovery_tables().has_skip_actions
    }

    /// The first token or fault from `place` on.
    #[inline]
    fn next_lexeme(
        &mut self,
        place: Place,
        parser: &Trial<'_>,
        asked_parser: &mut bool,
    ) -> (Lexeme, Span) {
        self.go_to(place);
        let mut offset = place.offset;
        loop {
            match self.source.lexeme_at(offset, self.actions, parser, asked_parser) {
                (Lexeme::Skip(_), span) => offset = span.end,
                found => return found,
            }
        }
    }

    fn peeked(&mut self, from: Place, lexeme: Lexeme, mut span: Span) -> Peeked {
        if let Lexeme::Fault(Fault::Malformed) = lexeme {
            span.end += rest_of_quotation(&self.source.text[span.start..], span.end - span.start);
        }
        let token = if let Lexeme::Token(token) = lexeme { Some(token) } else { None };
        let has_layout = self.actions.lex_tables().layout.is_some();
        Peeked {
            token,
            span,
            start: if self.keeps_gap() { from } else { self.place_at(span.start) },
            next: self.place_after(token, Fate::Taken, span),
            past: self.place_after(token, Fate::Deleted, span),
            is_layout: has_layout && span.start == span.end && token != Some(TokenId::END),
            effort: 1 + (span.end - from.offset) / BYTES_PER_STEP,
        }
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
        let mut is_contextual = false;
        let (lexeme, span) = self.next_lexeme(place, parser, &mut is_contextual);
        let peeked = self.peeked(place, lexeme, span);
        if peeked.effort > WORTH_REMEMBERING && !is_contextual {
            self.long_tokens.insert(place, Peeked { effort: 1, ..peeked });
        }
        peeked
    }

    fn after_inserting(&mut self, place: Place, token: TokenId) -> Place {
        self.go_to(place);
        self.place_after(Some(token), Fate::Inserted, Span::empty_at(place.offset))
    }

    fn is_layout(&self, token: TokenId) -> bool {
        self.actions.lex_tables().is_layout(token)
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
        self.place
    }

    fn current(
        &mut self,
        parser: &Trial<'_>,
        runs_actions: bool,
    ) -> Result<Peeked, Box<Failure<E>>> {
        let from = self.place;
        self.go_to(from);
        loop {
            let (lexeme, span) =
                self.source.lexeme_at(self.place.offset, self.actions, parser, &mut false);
            let Lexeme::Skip(skip) = lexeme else {
                let current = self.peeked(from, lexeme, span);
                self.place = current.start;
                return Ok(current);
            };
            self.place = self.place_at(span.end);
            if runs_actions {
                self.actions.shift(skip, self.source.text, span)?;
            }
        }
    }

    fn consume(&mut self, next: Place) {
        self.place = Place { setting: self.settings.keep_only(next.setting), ..next };
        self.source.forget_before(next.offset);
        if !self.long_tokens.is_empty() {
            self.long_tokens.clear();
        }
    }

    fn note_taken(&mut self, token: TokenId, span: Option<Span>) {
        match span {
            Some(span) => self.recent = [self.recent[1], self.recent[2], self.recent[3], span],
            None if token == TokenId::ERROR => {}
            None => self.place = self.after_inserting(self.place, token),
        }
        if self.actions.lex_tables().has_context() {
            self.taken.push(token);
        }
    }

    fn error(&mut self, place: Place, found: Peeked, stack: &Stack) -> ParseError<E> {
        let tables = self.actions.unfolded_tables();
        let parser = stack.trial(tables);
        // Looking ahead has moved the lexer, and a fault's span may have been widened.
        let error = match self.next_lexeme(place, &parser, &mut false).0 {
            Lexeme::Token(token) | Lexeme::Skip(token) => self.source.rejection(token, &parser),
            Lexeme::Fault(fault) => self.source.fault(fault, &parser),
        };
        let token = found.token.unwrap_or(tables.no_token());
        let is_first = !core::mem::replace(&mut self.has_error, true);
        self.source.refine(error, Scene { stack, tables, token, is_first }, self.actions)
    }

    fn reports(&mut self) -> Option<&mut Reports<E>> {
        self.actions.reports()
    }

    fn error_log(&mut self) -> Option<&mut ErrorLog> {
        self.actions.error_log()
    }

    fn builds_tree(&self) -> bool {
        self.actions.builds_tree()
    }

    fn note_dropped(&mut self, dropped: Dropped) {
        self.actions.note_dropped(dropped);
    }

    fn feed(&mut self, stack: &mut Stack, pending: &mut PendingToken) -> Halt<E> {
        let text = self.source.text;
        pending.feed(stack, self.actions, |actions, token, span| actions.shift(token, text, span))
    }

    fn discard(&mut self, values: u32) {
        self.actions.discard(values);
    }

    fn edit(&mut self, change: &Change, next: Peeked, parser: &Trial<'_>) -> Option<Edit> {
        self.spell(change, next, parser)
    }
}
