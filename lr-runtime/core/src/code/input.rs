//! Text and tokens alike, as the tables read them when they stand in for the code.

use crate::data::error::ParseError;
use crate::data::tables::{ParseTables, TokenId};
use crate::data::{Span, out_of_step};
use crate::driver::actions::{Acted, Actions};
use crate::stack::Stack;

pub trait Input<A: Actions<E>, E> {
    type LexerError;

    /// The next token, or "no token". It is read only once, however often it is asked for.
    fn next_token(&mut self, actions: &mut A) -> TokenId;

    /// That of the token which was last asked for.
    fn span(&self) -> Span;

    /// Passes that token, and pushes its value.
    fn push_value(&mut self, actions: &mut A, token: TokenId) -> Acted<(), E>;

    /// The error for the next token, which `stack` cannot take.
    fn rejection(&mut self, actions: &mut A, stack: &Stack) -> ParseError<E, Self::LexerError>;

    /// Gives `stack` the tokens that have been passed: all, or those since it was last given any.
    fn replay(&mut self, _actions: &mut A, _tables: &ParseTables, _stack: &mut Stack, _all: bool) {
        out_of_step()
    }

    /// Whether dropping it would do nothing, given that it has not been replayed.
    fn owns_nothing(&self) -> bool {
        false
    }

    fn locate(&self, error: ParseError<E, Self::LexerError>) -> ParseError<E, Self::LexerError> {
        error
    }
}
