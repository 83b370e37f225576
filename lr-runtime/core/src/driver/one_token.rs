//! Giving the driver one token at a time, as the push parser and recovery do.

use super::actions::{Acted, Actions};
use super::halt::Halt;
use super::lr::{Source, drive};
use crate::data::Span;
use crate::data::tables::TokenId;
use crate::stack::{Stack, Trial};

/// Takes `token`, which the parser is known to take, and does the reductions that are then certain.
/// `token` becomes `None` once it is shifted, and `push_value` is called for its value.
#[inline(always)]
pub(crate) fn feed<A: Actions<E>, E>(
    stack: &mut Stack,
    actions: &mut A,
    token: &mut Option<TokenId>,
    span: Span,
    push_value: impl FnMut(&mut A, TokenId) -> Acted<(), E>,
) -> Halt<E> {
    drive(stack, actions, &mut OneToken { token, span, push_value })
}

struct OneToken<'t, F> {
    token: &'t mut Option<TokenId>,
    span: Span,
    push_value: F,
}

impl<A: Actions<E>, E, F: FnMut(&mut A, TokenId) -> Acted<(), E>> Source<A, E> for OneToken<'_, F> {
    #[inline(always)]
    fn classify(&mut self, actions: &mut A, _: &Trial<'_>) -> TokenId {
        self.token.unwrap_or(actions.tables().no_token())
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.span
    }

    #[inline(always)]
    fn shift(&mut self, actions: &mut A, token: TokenId) -> Acted<(), E> {
        *self.token = None;
        (self.push_value)(actions, token)
    }
}
