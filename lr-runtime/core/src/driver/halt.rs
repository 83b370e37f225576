use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::data::Span;
use crate::data::error::{ErrorKind, Failure, ParseError};
use crate::data::tables::TokenId;
use crate::stack::Ambiguity;

/// Why the driver stopped.
pub(crate) enum Halt<E> {
    Accepted,
    /// The source has no token to give.
    Starved,
    /// The states are as they stood before the token was looked at; the values may not be. It is
    /// "no token" if the source had none to give either.
    Rejected(TokenId),
    Failed(Box<Failure<E>>),
    TooDeep,
    InFork(Box<ForkError>),
}

#[derive(Clone, Copy)]
pub(crate) enum ForkError {
    /// At a token that was held back.
    TooDeep(Span),
    TooAmbiguous(Span),
    /// The input was accepted.
    Ambiguous(Ambiguity),
}

impl<E> Halt<E> {
    /// What a parse that ends here gives. `span` is the current token's, and `rejection` makes the
    /// error for a token that was rejected, or for none.
    #[inline(always)]
    pub(crate) fn into_result<L>(
        self,
        max_depth: usize,
        span: Span,
        rejection: impl FnOnce(Option<TokenId>) -> ParseError<E, L>,
    ) -> Result<(), ParseError<E, L>> {
        let token = match self {
            Self::Accepted => return Ok(()),
            Self::Failed(failure) => return Err(failure.into_error()),
            Self::TooDeep => {
                return Err(ParseError::new(ErrorKind::TooDeep { limit: max_depth }, span));
            }
            Self::InFork(error) => return Err(error.into_error(max_depth)),
            Self::Rejected(token) => Some(token),
            Self::Starved => None,
        };
        Err(rejection(token))
    }
}

impl ForkError {
    #[cold]
    pub(crate) fn into_error<E, L>(self, max_depth: usize) -> ParseError<E, L> {
        match self {
            Self::TooDeep(span) => ParseError::new(ErrorKind::TooDeep { limit: max_depth }, span),
            Self::TooAmbiguous(span) => ParseError::new(ErrorKind::TooAmbiguous, span),
            Self::Ambiguous(Ambiguity { span, names }) => {
                let mut error = ParseError::new(ErrorKind::Ambiguous, span);
                error.details().listed = Vec::from(names);
                error
            }
        }
    }
}
