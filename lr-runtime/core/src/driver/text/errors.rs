//! The errors of a text: a token that cannot be taken, or text that is no token.

use alloc::vec;

use super::source::TextSource;
use crate::data::error::{ErrorKind, ParseError};
use crate::data::tables::{TokenId, Traits};
use crate::driver::errors::{instead_of_token, rejection};
use crate::lexer::Fault;
use crate::stack::Trial;

impl TextSource<'_> {
    /// The error for a current token that the parser cannot take.
    #[cold]
    pub(crate) fn rejection<E>(&mut self, token: TokenId, parser: &Trial<'_>) -> ParseError<E> {
        let (span, expected) = (self.scanner.span, parser.expected());
        let mut error = rejection(Some(token), span, parser, &expected).quoting(self.text);
        error.details().is_incomplete |= self.slow_path.could_grow(span.start, &expected);
        error
    }

    #[cold]
    pub(crate) fn fault<E>(&mut self, fault: Fault, parser: &Trial<'_>) -> ParseError<E> {
        let (span, expected, tables) = (self.scanner.span, parser.expected(), self.tables);
        let helps = |token| tables.has(token, Traits::SKIP) || expected.contains(&token);
        let kind = match fault {
            Fault::Stray => ErrorKind::UnexpectedCharacter,
            Fault::Malformed => ErrorKind::MalformedToken,
            Fault::Unterminated | Fault::Unclosed(_) => ErrorKind::UnterminatedToken,
            Fault::BadLength(length) => ErrorKind::BadScanLength { length },
            Fault::Indentation => ErrorKind::Indentation,
        };
        let mut error = instead_of_token(kind, span, parser, &expected).quoting(self.text);
        let mut meant = match fault {
            Fault::Stray | Fault::BadLength(_) | Fault::Indentation => vec![],
            Fault::Unclosed(token) => vec![token],
            Fault::Malformed | Fault::Unterminated => {
                self.slow_path.prospects(span.start, &expected)
            }
        };
        error.details().is_incomplete = match fault {
            Fault::Unclosed(token) => helps(token),
            _ => self.slow_path.could_grow(span.start, &expected),
        };
        meant.retain(|&token| !tables.has(token, Traits::CONTEXTUAL) || helps(token));
        let name = |&token: &TokenId| {
            let is_named = !tables.has(token, Traits::SKIP) && !tables.has(token, Traits::QUOTED);
            is_named.then(|| parser.tables().name(token))
        };
        let first = meant.first().and_then(name);
        error.details().intended = first.filter(|_| meant.iter().all(|it| name(it) == first));
        error
    }

    /// Gives a place to an error at what has no text: a token of the layout, or wrong indentation.
    pub(super) fn show_layout<E>(&self, mut error: ParseError<E>, token: TokenId) -> ParseError<E> {
        let (offset, length) = (self.scanner.span.start, self.text.len());
        let span = self.slow_path.layout.shown_span(offset);
        if span.start == length && self.tables.is_layout(token) {
            error = error.with_kind(ErrorKind::UnexpectedEnd);
        }
        let details = error.details();
        details.is_incomplete = span.start == length && !details.expected.is_empty();
        details.span = span;
        error
    }
}
