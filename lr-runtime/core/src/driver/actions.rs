//! What generated code gives the driver: the tables, and the user's code behind numbers.

use alloc::boxed::Box;

use super::reports::{ErrorLog, Reports};
use crate::data::error::{Failure, ParseError};
use crate::data::tables::{
    LexTables, ParseTables, ProductionId, RecoveryTables, Shape, StateId, TokenId,
};
use crate::data::{Span, out_of_step};
use crate::stack::Spans;

/// The result of running the user's code.
pub type Acted<T, E> = Result<T, Box<Failure<E>>>;

/// Wraps the error of an action that covered `span`.
#[cold]
pub fn fail<E>(error: E, span: Span) -> Box<Failure<E>> {
    Box::new(Failure { error, span })
}

/// What to do with a text that has two readings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    /// Run no more actions, and end with an error.
    Only,
    First,
    Second,
}

/// How much of what was held back is to run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Held {
    /// The skips and dropped tokens before the next token.
    Skips,
    /// That token too.
    Token,
}

/// What recovery leaves out.
#[derive(Clone, Copy)]
pub enum Dropped {
    /// Text that is no token comes as the `error` symbol.
    Token(TokenId, Span),
    /// From the top of the stack.
    Symbols(usize),
    /// The tokens of a fork that recovery gave up in.
    Fork,
}

/// The value stacks and the actions of a grammar's rules.
pub trait Actions<E> {
    /// Whether the parser is generated code.
    const HAS_CODE: bool = false;

    fn tables(&self) -> &'static ParseTables;

    /// Replaces the values of `production`'s symbols with its own. The shape comes from here as
    /// well as from the tables, because a constant spares the driver a chain of loads.
    fn reduce(&mut self, production: ProductionId, spans: Spans<'_>) -> Acted<Shape, E>;

    /// The tables with no rule folded away. Recovery looks at states below the top, where a folded
    /// one stands for several.
    #[inline(always)]
    fn unfolded_tables(&self) -> &'static ParseTables {
        self.tables()
    }

    /// Actions that are never used for recovery need not give these three.
    fn recovery_tables(&self) -> &'static RecoveryTables {
        out_of_step()
    }

    /// Pushes a token's `#[missing]` value, if it has one.
    fn push_missing(&mut self, _token: TokenId) {}

    /// Drops the top of the stack of values that [`RecoveryTables::values`] calls `values`.
    fn discard(&mut self, _values: u32) {}

    /// For a grammar with `#[report]`.
    fn reports(&mut self) -> Option<&mut Reports<E>> {
        None
    }

    /// For a grammar with `#[error]`.
    fn error_log(&mut self) -> Option<&mut ErrorLog> {
        None
    }

    /// If so, recovery runs the actions even once the value is lost, and drops all that it leaves.
    fn builds_tree(&self) -> bool {
        false
    }

    fn note_dropped(&mut self, _dropped: Dropped) {}

    /// This and the next two are for a grammar that forks.
    fn reading(&self) -> Reading {
        Reading::Only
    }

    /// Whether tokens and skips wait for [`Self::release`]. Ending that drops those that still do.
    fn set_holding(&mut self, _is_holding: bool) {}

    fn release(&mut self, _until: Held) -> Acted<(), E> {
        Ok(())
    }
}

/// The actions of a grammar that uses the built-in lexer.
pub trait TextActions<'input, E>: Actions<E> {
    fn lex_tables(&self) -> &'static LexTables;

    /// Pushes the value of a token, or runs the action of a skip. `text` is the whole input.
    fn shift(&mut self, token: TokenId, text: &'input str, span: Span) -> Acted<(), E>;

    /// Runs `token`'s `#[when]` guard.
    fn guard(&mut self, token: TokenId, text: &'input str, span: Span) -> bool;

    /// Runs `token`'s `#[scan]` function.
    fn scan(&mut self, token: TokenId, rest: &'input str) -> Option<usize>;

    /// Parses with generated code, and leaves the value to be taken.
    fn run_code(
        &mut self,
        _start: StateId,
        _max_depth: usize,
        _text: &'input str,
    ) -> Result<(), ParseError<E>> {
        out_of_step()
    }
}

/// The actions of a grammar with `type Token`.
pub trait TokenActions<Tok, E>: Actions<E> {
    /// The first declaration that `token` matches, the contextual ones that the parser can take first.
    fn identify(&mut self, token: &Tok, can_take: impl FnMut(TokenId) -> bool) -> Option<TokenId>;

    /// Pushes the value of a token.
    fn shift(&mut self, id: TokenId, token: Tok, span: Span) -> Acted<(), E>;

    /// Parses with generated code, and leaves the value to be taken.
    fn run_code<I: Iterator<Item = (Result<Tok, L>, Span)>, L>(
        &mut self,
        _start: StateId,
        _max_depth: usize,
        _items: I,
    ) -> Result<(), ParseError<E, L>> {
        out_of_step()
    }
}
