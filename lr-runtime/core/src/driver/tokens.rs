//! The user's own lexer as a source of tokens for the driver.

use super::actions::{Acted, TokenActions};
use super::errors::{instead_of_token, rejection};
use super::lr::{Source, drive};
use crate::data::Span;
use crate::data::error::{ErrorKind, ParseError};
use crate::data::tables::{StateId, TokenId};
use crate::stack::{Stack, Trial, room};

#[inline(always)]
pub(crate) fn parse<A: TokenActions<Tok, E>, Tok, E, L>(
    actions: &mut A,
    start: StateId,
    max_depth: usize,
    items: impl Iterator<Item = (Result<Tok, L>, Span)>,
) -> Result<(), ParseError<E, L>> {
    let mut room = room();
    let mut stack = Stack::within(actions.tables(), &mut room, start, max_depth)
        .for_tables(actions.unfolded_tables());
    let mut source = Pulled { items, token: None, span: Span::default(), error: None };
    let halt = drive(&mut stack, actions, &mut source);
    halt.into_result(max_depth, source.span, |token| {
        let parser = stack.trial(actions.tables());
        source.error.unwrap_or_else(|| rejection(token, source.span, &parser, &parser.expected()))
    })
}

/// Which of the grammar's tokens this is. A contextual one counts where the parser can take it,
/// or where nothing else matches, since it then makes the better error.
#[inline(always)]
pub(crate) fn identify<Tok, E>(
    actions: &mut impl TokenActions<Tok, E>,
    token: &Tok,
    parser: &Trial<'_>,
) -> Option<TokenId> {
    let mut misplaced = None;
    let can_take = |id| {
        misplaced = misplaced.or(Some(id));
        parser.can_take(id)
    };
    actions.identify(token, can_take).or(misplaced)
}

struct Pulled<I, Tok, E, L> {
    items: I,
    token: Option<Tok>,
    span: Span,
    error: Option<ParseError<E, L>>,
}

impl<A, I, Tok, E, L> Source<A, E> for Pulled<I, Tok, E, L>
where
    A: TokenActions<Tok, E>,
    I: Iterator<Item = (Result<Tok, L>, Span)>,
{
    #[inline(always)]
    fn classify(&mut self, actions: &mut A, parser: &Trial<'_>) -> TokenId {
        let Some((item, span)) = self.items.next() else {
            self.span.start = self.span.end;
            return TokenId::END;
        };
        self.span = span;
        self.error =
            Some(match item.map(|token| identify(actions, self.token.insert(token), parser)) {
                Ok(Some(id)) => return id,
                Ok(None) => rejection(None, span, parser, &parser.expected()),
                Err(error) => {
                    instead_of_token(ErrorKind::Lexer(error), span, parser, &parser.expected())
                }
            });
        actions.tables().no_token()
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.span
    }

    #[inline(always)]
    fn shift(&mut self, actions: &mut A, id: TokenId) -> Acted<(), E> {
        self.token.take().map_or(Ok(()), |token| actions.shift(id, token, self.span))
    }
}
