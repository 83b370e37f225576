//! The errors of a text: a token that cannot be taken, or text that is no token.

use alloc::vec;

use super::source::TextSource;
use crate::data::Span;
use crate::data::error::{ErrorKind, ParseError};
use crate::data::tables::{TokenId, Traits};
use crate::driver::actions::TextActions;
use crate::driver::errors::{instead_of_token, rejection};
use crate::lexer::{Fate, Fault, Lexeme};
use crate::stack::{Taken, Trial};

/// How many longer attempts are looked into for one error. Each costs a search of the DFA.
const MAX_ATTEMPTS: usize = 16;
/// A question about a contextual token copies the scratch stack, so a deeper one ends the replay.
const MAX_REPLAYED_DEPTH: usize = 1_024;

impl<'input> TextSource<'input> {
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

    /// Finishes the first error of a text, which is at `token` or at a fault.
    #[inline(always)]
    pub(crate) fn refine<E>(
        &mut self,
        error: ParseError<E>,
        token: TokenId,
        actions: &mut impl TextActions<'input, E>,
        parser: &Trial<'_>,
    ) -> ParseError<E> {
        match actions.lex_tables().layout {
            Some(_)
                if self.scanner.span.start == self.scanner.span.end && token != TokenId::END =>
            {
                self.show_layout(error, token)
            }
            _ => self.blame_longer_token(error, actions, parser),
        }
    }

    /// Gives a place to an error at what has no text: a token of the layout, or wrong indentation.
    pub(crate) fn show_layout<E>(&self, mut error: ParseError<E>, token: TokenId) -> ParseError<E> {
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

    /// The lexer backs up when a long token fails, as at an unclosed `"""` where `""` is a token.
    /// If `error` lies inside such an attempt, and the parser could have taken what was attempted,
    /// that is the mistake. Nothing is kept for this during a parse: the text is parsed again.
    #[cold]
    fn blame_longer_token<E>(
        &mut self,
        mut error: ParseError<E>,
        actions: &mut impl TextActions<'input, E>,
        parser: &Trial<'_>,
    ) -> ParseError<E> {
        let at = error.span();
        // An attempt must outrun a token to be blamed for it, but need only equal a fault.
        let needed = match error.kind() {
            ErrorKind::Action(_) => return error,
            ErrorKind::UnexpectedToken { .. } | ErrorKind::UnexpectedEnd => at.end + 1,
            _ => at.end,
        };
        let (tables, length) = (self.tables, self.text.len());
        if self.slow_path.read_until < needed.min(length) {
            return error;
        }
        let (mut replay, mut parser) = (Self::new(tables, self.text), parser.at_start());
        let (mut start, mut attempts, mut blamed_end) = (replay.scanner.span.end, 0, needed - 1);
        while start <= at.start && start < length && attempts < MAX_ATTEMPTS {
            replay.forget_before(start);
            let (lexeme, span) = replay.any_lexeme_at(start, actions, &parser);
            let has_text = start < span.end;
            let attempt = replay
                .slow_path
                .failed_attempt(start, span.end)
                .filter(|it| has_text && it.1 > blamed_end);
            let may_grow =
                has_text && start < at.start && span.end < length && replay.slow_path.reached_end();
            if attempt.is_some() || (may_grow && !error.is_incomplete()) {
                attempts += 1;
                let expected = parser.expected();
                let beats_skips =
                    matches!(lexeme, Lexeme::Token(it) if tables.has(it, Traits::BEATS_SKIPS));
                let mut prospects = replay.slow_path.prospects(start, &expected);
                prospects.retain(|&it| {
                    expected.contains(&it) || tables.has(it, Traits::SKIP) && !beats_skips
                });
                error.details().is_incomplete |= may_grow && !prospects.is_empty();
                // A keyword or an operator that was begun is better shown as the tokens that it gave.
                if let Some((fault, end)) = attempt
                    && prospects.iter().any(|&it| !tables.has(it, Traits::QUOTED))
                {
                    replay.scanner.span = Span { start, end };
                    (error, blamed_end) = (replay.fault(fault, &parser), end);
                }
            }
            let is_passed = match lexeme {
                Lexeme::Token(token) => parser.take(token, &mut 0) == Taken::Shifted,
                Lexeme::Skip(_) => true,
                Lexeme::Fault(_) => false,
            };
            if !is_passed
                || (parser.tables().steers_lexer && parser.scratch_depth() > MAX_REPLAYED_DEPTH)
            {
                break;
            }
            if let Lexeme::Token(token) = lexeme
                && actions.lex_tables().has_settings()
            {
                replay.slow_path.layout.pass(Some(token), Fate::Taken, start);
            }
            start = span.end;
        }
        error
    }
}
