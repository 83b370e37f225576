//! Text as a source of tokens for the driver.

use core::marker::PhantomData;

use crate::Span;
use crate::actions::{Acted, TextActions};
use crate::driver::Source;
use crate::error::{ErrorKind, ParseError};
use crate::lexer::{Careful, Fault, Judge, Lexeme, Scanner};
use crate::tables::{LexTables, TokenId};
use crate::trial::Trial;

pub(crate) struct TextSource<'input, E> {
    pub(crate) text: &'input str,
    scanner: Scanner<'input>,
    careful: Careful<'input>,
    /// Why there was no token to give.
    pub(crate) error: Option<ParseError<E>>,
}

impl<'input, E> TextSource<'input, E> {
    #[inline]
    pub(crate) fn new(tables: &'static LexTables, text: &'input str) -> Self {
        Self { text, scanner: Scanner::new(text), careful: Careful::new(tables, text), error: None }
    }

    pub(crate) fn current_span(&self) -> Span {
        self.scanner.span
    }

    /// The error for a current token that the parser cannot take.
    #[cold]
    pub(crate) fn rejection(&mut self, token: TokenId, parser: &Trial<'_>) -> ParseError<E> {
        let span = self.scanner.span;
        let expected = parser.expected();
        let could_grow = self.careful.could_grow(span.start, &expected);
        ParseError::rejection(parser, token, span, &expected)
            .quoting(self.text)
            .incomplete_if(could_grow)
    }

    #[cold]
    pub(crate) fn fault(&mut self, fault: Fault, parser: &Trial<'_>) -> ParseError<E> {
        let span = self.scanner.span;
        let expected = parser.expected();
        let is_incomplete =
            matches!(fault, Fault::Unclosed(_)) || self.careful.could_grow(span.start, &expected);
        let kind = match fault {
            Fault::Stray => ErrorKind::UnexpectedCharacter,
            Fault::Malformed => ErrorKind::MalformedToken,
            Fault::Unterminated | Fault::Unclosed(_) => ErrorKind::UnterminatedToken,
            Fault::BadLength(length) => ErrorKind::BadScanLength { length },
        };
        let intended = self.careful.intended(fault, span.start, &expected);
        ParseError::new(kind, span)
            .meant_as(intended.map(|token| parser.tables().name(token)))
            .expecting(parser, &expected)
            .quoting(self.text)
            .incomplete_if(is_incomplete)
    }

    /// Lets go of what is known about the text before `offset`.
    pub(crate) fn forget_before(&mut self, offset: usize) {
        self.careful.commit(offset);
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
        self.scanner.resume(self.text, Span::empty_at(offset), self.careful.read_until);
        let wants_broad = actions.lex_tables().wants_broad(|token| {
            *asked_parser = true;
            parser.can_take(token)
        });
        let token = match wants_broad {
            true => no_token,
            false => self.scanner.next_plain(actions.lex_tables(), no_token),
        };
        let lexeme = if token == no_token {
            self.weigh(actions, parser, asked_parser)
        } else {
            Lexeme::Token(token)
        };
        (lexeme, self.scanner.span)
    }

    fn weigh(
        &mut self,
        actions: &mut impl TextActions<'input, E>,
        parser: &Trial<'_>,
        asked_parser: &mut bool,
    ) -> Lexeme {
        let mut judge = Bench { actions, parser, asked_parser, error: PhantomData };
        let (lexeme, span) = self.careful.lexeme(self.scanner.span.end, &mut judge);
        self.scanner.resume(self.text, span, self.careful.read_until);
        lexeme
    }

    #[inline(never)]
    fn next_carefully(
        &mut self,
        actions: &mut impl TextActions<'input, E>,
        parser: &Trial<'_>,
    ) -> TokenId {
        let no_token = actions.tables().no_token();
        loop {
            self.careful.commit(self.scanner.span.end);
            let error = match self.weigh(actions, parser, &mut false) {
                Lexeme::Token(token) => return token,
                Lexeme::Skip(skip) => match actions.shift(skip, self.text, self.scanner.span) {
                    Ok(()) => continue,
                    Err(failure) => ParseError::from_failure(*failure),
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
pub(crate) struct Quick<'a, 'input, E> {
    text: &'input str,
    scanner: Scanner<'input>,
    rest: &'a mut TextSource<'input, E>,
}

impl<'a, 'input, E> Quick<'a, 'input, E> {
    #[inline(always)]
    pub(crate) fn new(rest: &'a mut TextSource<'input, E>) -> Self {
        Self { text: rest.text, scanner: rest.scanner, rest }
    }

    #[inline(always)]
    pub(crate) fn finish(self) {
        self.rest.scanner = self.scanner;
    }
}

impl<'input, A: TextActions<'input, E>, E> Source<A, E> for Quick<'_, 'input, E> {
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
        let token = self.rest.next_carefully(actions, parser);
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

/// The parser and the user's code, sitting together as the lexer's judge.
struct Bench<'a, A, E> {
    actions: &'a mut A,
    parser: &'a Trial<'a>,
    asked_parser: &'a mut bool,
    error: PhantomData<E>,
}

impl<'input, A: TextActions<'input, E>, E> Judge<'input> for Bench<'_, A, E> {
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
