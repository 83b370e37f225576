//! Parsing the start of a text.

use super::refine::Scene;
use super::source::TextSource;
use crate::data::Span;
use crate::data::error::ParseError;
use crate::data::tables::{StateId, TokenId};
use crate::driver::actions::{Acted, TextActions};
use crate::driver::lr::{Source, drive};
use crate::lexer::{Fate, Lexeme};
use crate::stack::{Stack, Trial};

/// Gives the end of the last token.
pub(crate) fn parse_prefix<'input, A: TextActions<'input, E>, E>(
    actions: &mut A,
    start: StateId,
    max_depth: usize,
    text: &'input str,
) -> Result<usize, ParseError<E>> {
    let tables = actions.tables();
    let mut stack = Stack::new(start, max_depth).for_tables(actions.unfolded_tables());
    let source = TextSource::new(actions.lex_tables(), text);
    let mut prefix = Prefix { source, last_end: 0, error: None };
    let halt = drive(&mut stack, actions, &mut prefix);
    let Prefix { mut source, last_end, error, .. } = prefix;
    let result = halt.into_result(max_depth, source.current_span(), |token| {
        let token = token.unwrap_or(tables.no_token());
        let error = error.unwrap_or_else(|| source.rejection(token, &stack.trial(tables)));
        source.refine(error, Scene { stack: &stack, tables, token, is_first: true }, actions)
    });
    result.map(|()| last_end).map_err(|error| error.located_in(text))
}

/// Tries each token before the driver gets it, and gives the end in place of one that cannot go on.
struct Prefix<'input, E> {
    source: TextSource<'input>,
    last_end: usize,
    error: Option<ParseError<E>>,
}

impl<'input, A: TextActions<'input, E>, E> Source<A, E> for Prefix<'input, E> {
    fn classify(&mut self, actions: &mut A, parser: &Trial<'_>) -> TokenId {
        let source = &mut self.source;
        loop {
            let offset = source.current_span().end;
            source.forget_before(offset);
            self.error = Some(match source.lexeme_at(offset, actions, parser, &mut false) {
                (Lexeme::Skip(skip), span) => match actions.shift(skip, source.text, span) {
                    Ok(()) => continue,
                    Err(failure) => failure.into_error(),
                },
                (Lexeme::Token(token), _) if parser.can_take(token) => return token,
                _ if parser.can_take(TokenId::END) => return TokenId::END,
                (Lexeme::Token(token), _) => return token,
                (Lexeme::Fault(fault), _) => source.fault(fault, parser),
            });
            return actions.tables().no_token();
        }
    }

    fn span(&self) -> Span {
        // To the stack, a token of the layout is like an empty rule, and so widens no span.
        let Span { start, end } = self.source.current_span();
        Span { start, end: if start == end { self.last_end } else { end } }
    }

    fn shift(&mut self, actions: &mut A, token: TokenId) -> Acted<(), E> {
        let span = self.source.current_span();
        self.last_end = Source::<A, E>::span(self).end;
        if actions.lex_tables().has_settings() {
            self.source.slow_path.layout.pass(Some(token), Fate::Taken, span.start);
        }
        actions.shift(token, self.source.text, span)
    }
}
