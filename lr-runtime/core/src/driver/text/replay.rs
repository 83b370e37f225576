//! Parsing the text before an error again, with no actions, for what a parse does not keep.
//!
//! One thing is where an opener stands. The other is where the lexer backed up because a long token
//! failed, as at an unclosed `"""` where `""` is a token. If the error lies inside such an attempt,
//! and the parser could have taken what was attempted, that is the mistake.

use super::source::TextSource;
use crate::data::Span;
use crate::data::error::{Details, ErrorKind, ParseError, shown_token};
use crate::data::tables::{ParseTables, StateId, Traits};
use crate::driver::actions::TextActions;
use crate::lexer::{Fate, Lexeme};
use crate::stack::{Stack, Taken};

/// How many longer attempts are looked into for one error. Each costs a search of the DFA.
const MAX_ATTEMPTS: usize = 16;

/// Notes the opener of the innermost construct that the next token could close. Gives false if
/// there is one, but the stack does not know its place.
pub(super) fn set_opener(
    details: &mut Details,
    stack: &Stack,
    tables: &'static ParseTables,
    text: &str,
) -> bool {
    let (parser, mut innermost) = (stack.trial(tables), None);
    for token in tables.real_tokens().filter(|_| tables.brackets.len() > 0) {
        innermost = innermost.max(parser.opener_of(token));
    }
    let span = innermost.and_then(|index| stack.span_at(index));
    details.opener = span.map(|span| (span, shown_token(&text[span], None)));
    innermost.is_some() == span.is_some()
}

/// How far an attempt must have read to be blamed. It must outrun a token, but need only equal a
/// fault.
fn needed<E>(error: &ParseError<E>) -> usize {
    let is_token =
        matches!(error.kind(), ErrorKind::UnexpectedToken { .. } | ErrorKind::UnexpectedEnd);
    error.span().end + usize::from(is_token)
}

impl<'input> TextSource<'input> {
    pub(super) fn may_lie_in_longer_token<E>(&self, error: &ParseError<E>) -> bool {
        self.slow_path.read_until >= needed(error).min(self.text.len())
    }

    /// `at` is the lexeme that could not be taken.
    #[cold]
    pub(super) fn replay<E>(
        &self,
        mut error: ParseError<E>,
        at: Span,
        blames: bool,
        start_state: StateId,
        parse_tables: &'static ParseTables,
        actions: &mut impl TextActions<'input, E>,
    ) -> ParseError<E> {
        let (tables, length) = (self.tables, self.text.len());
        let with_spans =
            ParseTables { tracks_spans: true, forks: actions.tables().forks, ..*parse_tables };
        let mut replay = Self::new(actions.lex_tables(), self.text);
        let mut stack = Stack::new(start_state, usize::MAX).for_tables(actions.unfolded_tables());
        let (mut start, mut blamed_end) =
            (replay.scanner.span.end, needed(&error).saturating_sub(1));
        let (mut attempts_left, mut is_blamed) = (if blames { MAX_ATTEMPTS } else { 0 }, false);
        while start <= at.start {
            replay.forget_before(start);
            let parser = stack.trial(parse_tables);
            let (lexeme, span) = replay.any_lexeme_at(start, actions, &parser);
            let is_tried = start < span.end && attempts_left > 0;
            let attempt = replay.slow_path.failed_attempt(start, span.end);
            let attempt = attempt.filter(|&(_, end)| is_tried && end > blamed_end);
            let may_grow =
                is_tried && start < at.start && span.end < length && replay.slow_path.reached_end();
            if attempt.is_some() || (may_grow && !error.is_incomplete()) {
                attempts_left -= 1;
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
                    (error, blamed_end, is_blamed) = (replay.fault(fault, &parser), end, true);
                    set_opener(error.details(), &stack, parse_tables, self.text);
                }
            }
            match lexeme {
                Lexeme::Skip(_) => {}
                Lexeme::Token(token)
                    if stack.take(&with_spans, token, span, |_| ()) == Some(Taken::Shifted) =>
                {
                    if actions.lex_tables().has_settings() {
                        replay.slow_path.layout.pass(Some(token), Fate::Taken, start);
                    }
                }
                Lexeme::Token(_) | Lexeme::Fault(_) => {
                    if span == at && !is_blamed && error.opened_at().is_none() {
                        set_opener(error.details(), &stack, parse_tables, self.text);
                    }
                    break;
                }
            }
            start = span.end;
        }
        error
    }
}
