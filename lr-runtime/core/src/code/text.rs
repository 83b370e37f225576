//! Text as the input of generated code, which leaves all that is unusual to the tables' lexer.

use alloc::boxed::Box;
use core::convert::Infallible;

use super::input::Input;
use crate::data::error::{Failure, ParseError};
use crate::data::tables::{ParseTables, StateId, TokenId};
use crate::data::{Span, text_start};
use crate::driver::actions::{Acted, TextActions};
use crate::driver::text::{Scene, TextSource};
use crate::lexer::Lexeme;
use crate::stack::Stack;

pub struct Text<'input, E> {
    pub text: &'input str,
    /// Where the next token, or a skip before it, starts.
    pub at: usize,
    /// How far the slow path has read.
    pub read_until: usize,
    /// The last token, where the lexer has `#[after]`.
    pub previous: u32,
    /// What the tables' lexer last found, and where.
    found: (Lexeme, Span),
    source: Option<TextSource<'input>>,
    /// How far the tables have parsed, and the token before that place.
    replayed: (usize, TokenId),
    replay_source: Option<Box<TextSource<'input>>>,
    /// That of a skip's action.
    failure: Option<Box<Failure<E>>>,
}

impl<'input, E> Text<'input, E> {
    #[inline(always)]
    pub fn new(text: &'input str) -> Self {
        let found = (Lexeme::Token(TokenId::END), Span::empty_at(usize::MAX));
        Self {
            text,
            at: text_start(text),
            replayed: (text_start(text), TokenId::END),
            replay_source: None,
            read_until: 0,
            previous: 0,
            found,
            source: None,
            failure: None,
        }
    }

    /// Zero at the end of the text.
    #[inline(always)]
    pub fn byte(&self, at: usize) -> u8 {
        self.text.as_bytes().get(at).copied().unwrap_or(0)
    }

    /// The next token, or "no token".
    #[cold]
    #[inline(never)]
    pub fn peek(&mut self, actions: &mut impl TextActions<'input, E>) -> u32 {
        if self.at == self.text.len() && self.failure.is_none() {
            return TokenId::END.0;
        }
        self.next_token(actions).0
    }

    /// The end of the token that `peek` gave.
    #[inline(always)]
    pub fn peeked_end(&self) -> usize {
        self.found.1.end
    }
}

#[inline(never)]
fn lexeme_at<'input, E>(
    source: &mut TextSource<'input>,
    (offset, previous): (usize, TokenId),
    actions: &mut impl TextActions<'input, E>,
) -> (Lexeme, Span) {
    source.slow_path.layout.setting.previous = previous;
    source.forget_before(offset);
    // Only a contextual token asks the parser, and such a grammar has no code.
    let no_stack = Stack::new(StateId(0), 0);
    source.lexeme_at(offset, actions, &no_stack.trial(actions.tables()), &mut false)
}

impl<'input, A: TextActions<'input, E>, E> Input<A, E> for Text<'input, E> {
    type LexerError = Infallible;

    #[inline(never)]
    fn next_token(&mut self, actions: &mut A) -> TokenId {
        while self.found.1.start != self.at && self.failure.is_none() {
            let source =
                self.source.get_or_insert_with(|| TextSource::new(actions.lex_tables(), self.text));
            self.found = lexeme_at(source, (self.at, TokenId(self.previous)), actions);
            (self.at, self.read_until) = (self.found.1.start, source.slow_path.read_until);
            if let (Lexeme::Skip(skip), span) = self.found {
                (self.at, self.failure) = (span.end, actions.shift(skip, self.text, span).err());
            }
        }
        match self.found.0 {
            Lexeme::Token(token) => token,
            Lexeme::Skip(_) | Lexeme::Fault(_) => actions.tables().no_token(),
        }
    }

    fn span(&self) -> Span {
        self.found.1
    }

    fn push_value(&mut self, actions: &mut A, token: TokenId) -> Acted<(), E> {
        (self.at, self.previous) = (self.found.1.end, token.0);
        self.replayed = (self.at, token);
        actions.shift(token, self.text, self.found.1)
    }

    fn replay(&mut self, actions: &mut A, tables: &ParseTables, stack: &mut Stack, all: bool) {
        if all {
            (self.replayed, self.replay_source) = ((text_start(self.text), TokenId::END), None);
        }
        let new_source = || Box::new(TextSource::new(actions.lex_tables(), self.text));
        let source = self.replay_source.get_or_insert_with(new_source);
        while self.replayed.0 < self.at {
            let (lexeme, span) = lexeme_at(source, self.replayed, actions);
            match lexeme {
                _ if span.start >= self.at => break,
                Lexeme::Token(token) => {
                    stack.take(tables, token, span, |_| ());
                    self.replayed = (span.end, token);
                }
                Lexeme::Skip(_) | Lexeme::Fault(_) => self.replayed.0 = span.end,
            }
        }
    }

    fn rejection(&mut self, actions: &mut A, stack: &Stack) -> ParseError<E> {
        let (token, tables) = (self.next_token(actions), actions.tables());
        if let Some(failure) = self.failure.take() {
            return failure.into_error();
        }
        let source =
            self.source.get_or_insert_with(|| TextSource::new(actions.lex_tables(), self.text));
        let error = match self.found.0 {
            Lexeme::Fault(fault) => source.fault(fault, &stack.trial(tables)),
            _ => source.rejection(token, &stack.trial(tables)),
        };
        source.refine(error, Scene { stack, tables, token, is_first: true }, actions)
    }

    #[inline(always)]
    fn owns_nothing(&self) -> bool {
        self.source.is_none()
    }

    fn locate(&self, error: ParseError<E>) -> ParseError<E> {
        error.located_in(self.text)
    }
}
