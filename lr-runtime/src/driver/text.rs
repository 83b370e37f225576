//! Text as a source of tokens for the driver.

use core::marker::PhantomData;

use super::actions::{Acted, TextActions};
use super::errors::{instead_of_token, rejection};
use super::lr::{Source, drive};
use crate::data::Span;
use crate::data::error::{ErrorKind, ParseError};
use crate::data::tables::{LexTables, StateId, TokenId};
use crate::lexer::{Fault, Lexeme, LexerContext, Scanner, SlowPath};
use crate::stack::{Stack, Trial};

/// Not generic over the value, so that all entry points share one copy of the loop.
#[inline(never)]
pub(crate) fn parse<'input, A: TextActions<'input, E>, E>(
    actions: &mut A,
    start: StateId,
    max_depth: usize,
    text: &'input str,
) -> Result<(), ParseError<E>> {
    let mut stack = Stack::new(start, max_depth);
    let mut source = TextSource::new(actions.lex_tables(), text);
    let mut fast_path = FastPath::new(&mut source);
    let halt = drive(&mut stack, actions, &mut fast_path);
    fast_path.finish();
    let result = halt.into_result(&stack, source.current_span(), |token| {
        let tables = actions.tables();
        let token = token.unwrap_or(tables.no_token());
        source.error.take().unwrap_or_else(|| source.rejection(token, &stack.trial(tables)))
    });
    result.map_err(|error| error.located_in(text))
}

pub(crate) struct TextSource<'input, E> {
    pub(crate) text: &'input str,
    scanner: Scanner<'input>,
    slow_path: SlowPath<'input>,
    /// Why there was no token to give.
    error: Option<ParseError<E>>,
}

impl<'input, E> TextSource<'input, E> {
    #[inline]
    pub(crate) fn new(tables: &'static LexTables, text: &'input str) -> Self {
        Self {
            text,
            scanner: Scanner::new(text),
            slow_path: SlowPath::new(tables, text),
            error: None,
        }
    }

    pub(crate) fn current_span(&self) -> Span {
        self.scanner.span
    }

    /// The error for a current token that the parser cannot take.
    #[cold]
    pub(crate) fn rejection(&mut self, token: TokenId, parser: &Trial<'_>) -> ParseError<E> {
        let span = self.scanner.span;
        let expected = parser.expected();
        let could_grow = self.slow_path.could_grow(span.start, &expected);
        let mut error = rejection(Some(token), span, parser, &expected).quoting(self.text);
        error.details().is_incomplete |= could_grow;
        error
    }

    #[cold]
    pub(crate) fn fault(&mut self, fault: Fault, parser: &Trial<'_>) -> ParseError<E> {
        let span = self.scanner.span;
        let expected = parser.expected();
        let is_incomplete =
            matches!(fault, Fault::Unclosed(_)) || self.slow_path.could_grow(span.start, &expected);
        let kind = match fault {
            Fault::Stray => ErrorKind::UnexpectedCharacter,
            Fault::Malformed => ErrorKind::MalformedToken,
            Fault::Unterminated | Fault::Unclosed(_) => ErrorKind::UnterminatedToken,
            Fault::BadLength(length) => ErrorKind::BadScanLength { length },
        };
        let intended = self.slow_path.intended(fault, span.start, &expected);
        let mut error = instead_of_token(kind, span, parser, &expected).quoting(self.text);
        error.details().intended = intended.map(|token| parser.tables().name(token));
        error.details().is_incomplete = is_incomplete;
        error
    }

    /// Lets go of what is known about the text before `offset`.
    pub(crate) fn forget_before(&mut self, offset: usize) {
        self.slow_path.commit(offset);
    }

    /// The next token, or skip that is not plain, from `offset` on. It becomes the current one.
    /// `asked_parser` is set if another parser could have found something else.
    pub(crate) fn lexeme_at(
        &mut self,
        offset: usize,
        actions: &mut impl TextActions<'input, E>,
        parser: &Trial<'_>,
        asked_parser: &mut bool,
    ) -> (Lexeme, Span) {
        let no_token = actions.tables().no_token();
        self.scanner.resume(self.text, Span::empty_at(offset), self.slow_path.read_until);
        let wants_broad = actions.lex_tables().wants_broad(|token| {
            *asked_parser = true;
            parser.can_take(token)
        });
        let token = match wants_broad {
            true => no_token,
            false => self.scanner.next_plain(actions.lex_tables(), no_token),
        };
        let lexeme = if token == no_token {
            self.choose_lexeme(actions, parser, asked_parser)
        } else {
            Lexeme::Token(token)
        };
        (lexeme, self.scanner.span)
    }

    fn choose_lexeme(
        &mut self,
        actions: &mut impl TextActions<'input, E>,
        parser: &Trial<'_>,
        asked_parser: &mut bool,
    ) -> Lexeme {
        let mut context = ParserContext { actions, parser, asked_parser, error: PhantomData };
        let (lexeme, span) = self.slow_path.lexeme(self.scanner.span.end, &mut context);
        self.scanner.resume(self.text, span, self.slow_path.read_until);
        lexeme
    }

    #[inline(never)]
    fn next_slowly(
        &mut self,
        actions: &mut impl TextActions<'input, E>,
        parser: &Trial<'_>,
    ) -> TokenId {
        let no_token = actions.tables().no_token();
        loop {
            self.slow_path.commit(self.scanner.span.end);
            let error = match self.choose_lexeme(actions, parser, &mut false) {
                Lexeme::Token(token) => return token,
                Lexeme::Skip(skip) => match actions.shift(skip, self.text, self.scanner.span) {
                    Ok(()) => continue,
                    Err(failure) => failure.into_error(),
                },
                Lexeme::Fault(fault) => self.fault(fault, parser),
            };
            self.error = Some(error);
            return no_token;
        }
    }
}

/// The part of a [`TextSource`] that the driver's loop uses. No other function sees its address, so
/// it can live in registers.
struct FastPath<'a, 'input, E> {
    text: &'input str,
    scanner: Scanner<'input>,
    rest: &'a mut TextSource<'input, E>,
}

impl<'a, 'input, E> FastPath<'a, 'input, E> {
    #[inline(always)]
    fn new(rest: &'a mut TextSource<'input, E>) -> Self {
        Self { text: rest.text, scanner: rest.scanner, rest }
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
        if self.scanner.span.end == self.text.len() {
            self.scanner.span.start = self.text.len();
            return TokenId::END;
        }
        self.rest.scanner = self.scanner;
        let token = self.rest.next_slowly(actions, parser);
        self.scanner = self.rest.scanner;
        token
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.scanner.span
    }

    #[inline(always)]
    fn shift(&mut self, actions: &mut A, token: TokenId) -> Acted<(), E> {
        actions.shift(token, self.text, self.scanner.span)
    }
}

/// Answers the lexer's questions from the parser's stack and the user's code.
struct ParserContext<'a, A, E> {
    actions: &'a mut A,
    parser: &'a Trial<'a>,
    asked_parser: &'a mut bool,
    error: PhantomData<E>,
}

impl<'input, A: TextActions<'input, E>, E> LexerContext<'input> for ParserContext<'_, A, E> {
    fn can_take(&mut self, token: TokenId) -> bool {
        *self.asked_parser = true;
        self.parser.can_take(token)
    }

    fn guard(&mut self, token: TokenId, text: &'input str) -> bool {
        self.actions.guard(token, text)
    }

    fn scan(&mut self, token: TokenId, rest: &'input str) -> Option<usize> {
        self.actions.scan(token, rest)
    }
}
