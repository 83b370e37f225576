//! The built-in lexer.
//!
//! The fast path runs the DFA until it dies, and is done if it died in a state with a plain
//! outcome. Everything else (backing up, guards, contextual and scanned tokens, conditions, layout,
//! faults) goes to [`slow_path`], which starts the token again.

mod conditions;
mod layout;
mod runs;
mod slow_path;
pub(crate) mod words;

use crate::data::tables::{LexState, LexTables, TokenId};
use crate::data::{Span, text_start};

pub(crate) use layout::{Fate, Setting};
pub(crate) use slow_path::{Fault, Lexeme, LexerContext, SlowPath};

/// The fast path's place in the text.
#[derive(Clone, Copy)]
pub(crate) struct Scanner<'input> {
    /// The text, or nothing while the fast path would read a long stretch again.
    open: &'input [u8],
    /// The current token.
    pub(crate) span: Span,
}

impl<'input> Scanner<'input> {
    #[inline]
    pub(crate) fn new(text: &'input str) -> Self {
        Self { open: text.as_bytes(), span: Span::empty_at(text_start(text)) }
    }

    /// The next token. On `no_token` the span is empty, at the place for the slow path to start.
    #[inline(always)]
    pub(crate) fn next_plain(&mut self, tables: &LexTables, no_token: TokenId) -> TokenId {
        let bytes = self.open;
        let mut at = self.span.end;
        loop {
            let Some(&byte) = bytes.get(at) else {
                self.span = Span::empty_at(at);
                return no_token;
            };
            let start = at;
            at += 1;
            let lone = tables.lone_token(byte);
            if lone < no_token {
                self.span = Span { start, end: at };
                return lone;
            }
            if lone == no_token {
                if byte == b'\n' && tables.lone_token(b' ') == no_token {
                    at = words::skip_spaces(bytes, at);
                }
                continue;
            }
            let outcome;
            (outcome, at) = read_on(tables, bytes, at, tables.first_move(byte));
            if outcome < no_token {
                self.span = Span { start, end: at };
                return outcome;
            }
            if outcome != no_token {
                self.span = Span::empty_at(start);
                return no_token;
            }
        }
    }

    /// Leaves the next token to the slow path.
    #[inline]
    pub(crate) fn close(&mut self) {
        self.open = &[];
    }

    /// Takes over a token from the slow path, which has read as far as `read_until`.
    pub(crate) fn resume(&mut self, text: &'input str, span: Span, read_until: usize) {
        self.span = span;
        self.open = if read_until > span.end { &[] } else { text.as_bytes() };
    }
}

/// Runs the DFA from `state` until it dies, and gives the last outcome and the end.
#[inline(always)]
fn read_on(
    tables: &LexTables,
    bytes: &[u8],
    mut at: usize,
    mut state: LexState,
) -> (TokenId, usize) {
    if tables.is_special(state) && state != LexState::DEAD {
        at = words::skip_run(bytes, at, tables.stops);
    }
    while let Some(&byte) = bytes.get(at) {
        let next = tables.step(state, byte);
        if tables.is_special(next) {
            if next == LexState::DEAD {
                break;
            }
            at = words::skip_run(bytes, at + 1, tables.stops);
        } else {
            at += 1;
        }
        state = next;
    }
    (tables.outcome(state), at)
}
