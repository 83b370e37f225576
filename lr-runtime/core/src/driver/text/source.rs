//! The lexer, with the parser and the user's code to answer its questions.

use core::marker::PhantomData;

use crate::data::Span;
use crate::data::tables::{LexTables, TokenId};
use crate::driver::actions::TextActions;
use crate::lexer::{Lexeme, LexerContext, Scanner, SlowPath};
use crate::stack::Trial;

pub(crate) struct TextSource<'input> {
    pub(crate) text: &'input str,
    pub(super) tables: &'static LexTables,
    pub(super) scanner: Scanner<'input>,
    pub(crate) slow_path: SlowPath<'input>,
}

impl<'input> TextSource<'input> {
    #[inline(always)]
    pub(crate) fn new(tables: &'static LexTables, text: &'input str) -> Self {
        let mut scanner = Scanner::new(text);
        if tables.layout.is_some() {
            scanner.close();
        }
        Self { text, scanner, slow_path: SlowPath::new(tables, text), tables }
    }

    pub(crate) fn current_span(&self) -> Span {
        self.scanner.span
    }

    /// Lets go of what is known about the text before `offset`.
    pub(crate) fn forget_before(&mut self, offset: usize) {
        self.slow_path.forget_before(offset);
    }

    /// The next token, or skip that is not plain, from `offset` on. It becomes the current one.
    /// `asked_parser` is set if another parser could have found something else.
    pub(crate) fn lexeme_at<E>(
        &mut self,
        offset: usize,
        actions: &mut impl TextActions<'input, E>,
        parser: &Trial<'_>,
        asked_parser: &mut bool,
    ) -> (Lexeme, Span) {
        let no_token = actions.tables().no_token();
        self.resume(actions.lex_tables(), Span::empty_at(offset));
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

    /// The lexeme at `offset`, even if it is a plain skip.
    pub(super) fn any_lexeme_at<E>(
        &mut self,
        offset: usize,
        actions: &mut impl TextActions<'input, E>,
        parser: &Trial<'_>,
    ) -> (Lexeme, Span) {
        self.scanner.span = Span::empty_at(offset);
        (self.choose_lexeme(actions, parser, &mut false), self.scanner.span)
    }

    /// The end of what is written at `offset`, whatever the layout would put before it.
    pub(crate) fn end_of_lexeme<E>(
        &mut self,
        offset: usize,
        actions: &mut impl TextActions<'input, E>,
        parser: &Trial<'_>,
    ) -> usize {
        let mut context =
            ParserContext { actions, parser, asked_parser: &mut false, error: PhantomData };
        self.slow_path.lexeme(offset, &mut context).1.end
    }

    /// The next lexeme, by the slow path.
    pub(super) fn choose_lexeme<E>(
        &mut self,
        actions: &mut impl TextActions<'input, E>,
        parser: &Trial<'_>,
        asked_parser: &mut bool,
    ) -> Lexeme {
        let tables = actions.lex_tables();
        let mut context = ParserContext { actions, parser, asked_parser, error: PhantomData };
        let (lexeme, span) = match tables.layout {
            None => self.slow_path.lexeme(self.scanner.span.end, &mut context),
            Some(_) => self.slow_path.laid_out(self.scanner.span.end, &mut context),
        };
        self.resume(tables, span);
        lexeme
    }

    #[inline(always)]
    fn resume(&mut self, tables: &LexTables, span: Span) {
        self.scanner.resume(self.text, span, self.slow_path.read_until);
        if tables.layout.is_some() && self.slow_path.layout.has_line() {
            self.scanner.close();
        }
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

    fn guard(&mut self, token: TokenId, text: &'input str, span: Span) -> bool {
        self.actions.guard(token, text, span)
    }

    fn scan(&mut self, token: TokenId, rest: &'input str) -> Option<usize> {
        self.actions.scan(token, rest)
    }
}
