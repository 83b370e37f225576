//! Parsing a text with the lexer's fast path inside the driver's loop.

use super::refine::Scene;
use super::source::TextSource;
use crate::data::Span;
use crate::data::error::ParseError;
use crate::data::tables::{LexTables, StateId, TokenId};
use crate::driver::actions::{Acted, TextActions};
use crate::driver::halt::Halt;
use crate::driver::lr::{Source, drive};
use crate::lexer::{Fate, Lexeme, Scanner};
use crate::stack::{Stack, Trial, room};

/// Not generic over the value, so that all entry points share one copy of the loop.
#[inline(never)]
pub(crate) fn parse<'input, A: TextActions<'input, E>, E>(
    actions: &mut A,
    start: StateId,
    max_depth: usize,
    text: &'input str,
) -> Result<(), ParseError<E>> {
    let mut room = room();
    let mut stack = Stack::within(actions.tables(), &mut room, start, max_depth)
        .for_tables(actions.unfolded_tables());
    let mut source = TextSource::new(actions.lex_tables(), text);
    let mut error = None;
    let mut fast_path = FastPath::new(actions.lex_tables(), &mut source, &mut error);
    let halt = drive(&mut stack, actions, &mut fast_path);
    fast_path.finish();
    let result = halt.into_result(max_depth, source.current_span(), |token| {
        let (tables, stack) = (actions.tables(), stack.move_to_heap(actions.tables()));
        let token = token.unwrap_or(tables.no_token());
        let parser = stack.trial(tables);
        let error = error.unwrap_or_else(|| source.rejection(token, &parser));
        source.refine(error, Scene { stack: &stack, tables, token, is_first: true }, actions)
    });
    result.map_err(|error| error.located_in(text))
}

/// Like [`parse`], where the error is of no use.
pub(crate) fn accepts<'input, A: TextActions<'input, E>, E>(
    actions: &mut A,
    start: StateId,
    max_depth: usize,
    text: &'input str,
) -> bool {
    let mut room = room();
    let mut stack = Stack::within(actions.tables(), &mut room, start, max_depth)
        .for_tables(actions.unfolded_tables());
    let (mut source, mut error) = (TextSource::new(actions.lex_tables(), text), None);
    let mut fast_path = FastPath::new(actions.lex_tables(), &mut source, &mut error);
    matches!(drive(&mut stack, actions, &mut fast_path), Halt::Accepted)
}

/// The part of a [`TextSource`] that the driver's loop uses. No other function sees its address, so
/// it can live in registers.
struct FastPath<'a, 'input, E> {
    text: &'input str,
    scanner: Scanner<'input>,
    /// With `layout`, the end of the last token that has text.
    last_end: usize,
    has_layout: bool,
    rest: &'a mut TextSource<'input>,
    /// Why there was no token to give.
    error: &'a mut Option<ParseError<E>>,
}

impl<'a, 'input, E> FastPath<'a, 'input, E> {
    #[inline(always)]
    fn new(
        tables: &LexTables,
        rest: &'a mut TextSource<'input>,
        error: &'a mut Option<ParseError<E>>,
    ) -> Self {
        Self {
            text: rest.text,
            scanner: rest.scanner,
            last_end: rest.scanner.span.end,
            has_layout: tables.layout.is_some(),
            rest,
            error,
        }
    }

    #[inline(always)]
    fn finish(self) {
        self.rest.scanner = self.scanner;
    }
}

impl<'input, A: TextActions<'input, E>, E> Source<A, E> for FastPath<'_, 'input, E> {
    #[inline(always)]
    fn advance(&mut self, actions: &mut A) -> TokenId {
        let tables = actions.tables();
        if tables.steers_lexer {
            return tables.no_token();
        }
        self.scanner.next_plain(actions.lex_tables(), tables.no_token())
    }

    #[inline(always)]
    fn classify(&mut self, actions: &mut A, parser: &Trial<'_>) -> TokenId {
        let tables = actions.tables();
        if tables.steers_lexer && !actions.lex_tables().wants_broad(|it| parser.can_take(it)) {
            let token = self.scanner.next_plain(actions.lex_tables(), tables.no_token());
            if token != tables.no_token() {
                return token;
            }
        }
        if self.scanner.span.end == self.text.len() && !self.has_layout {
            self.scanner.span.start = self.text.len();
            return TokenId::END;
        }
        self.rest.scanner = self.scanner;
        let token = next_slowly(self.rest, self.error, actions, parser);
        self.scanner = self.rest.scanner;
        token
    }

    #[inline(always)]
    fn span(&self) -> Span {
        match self.scanner.span {
            // To the stack, a token of the layout is like an empty rule, and so widens no span.
            Span { start, end } if self.has_layout && start == end => {
                Span { start, end: self.last_end }
            }
            span => span,
        }
    }

    #[inline(always)]
    fn shift(&mut self, actions: &mut A, token: TokenId) -> Acted<(), E> {
        if actions.lex_tables().has_settings() {
            self.last_end = Source::<A, E>::span(self).end;
            self.rest.slow_path.layout.pass(Some(token), Fate::Taken, self.scanner.span.start);
        }
        actions.shift(token, self.text, self.scanner.span)
    }
}

/// Gives "no token" after putting the reason in `error`.
#[inline(never)]
fn next_slowly<'input, E>(
    source: &mut TextSource<'input>,
    error: &mut Option<ParseError<E>>,
    actions: &mut impl TextActions<'input, E>,
    parser: &Trial<'_>,
) -> TokenId {
    *error = Some(loop {
        source.forget_before(source.scanner.span.end);
        match source.choose_lexeme(actions, parser, &mut false) {
            Lexeme::Token(token) => return token,
            Lexeme::Skip(skip) => match actions.shift(skip, source.text, source.scanner.span) {
                Ok(()) => {}
                Err(failure) => break failure.into_error(),
            },
            Lexeme::Fault(fault) => break source.fault(fault, parser),
        }
    });
    actions.tables().no_token()
}
