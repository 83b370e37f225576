//! What a parse came to, in terms that both kinds of parser share.

use std::fmt::Debug;

use lalrpop_util::ParseError as Theirs;
use lr_runtime::{ErrorKind, ParseError, Span};

#[derive(Debug, PartialEq)]
pub enum Outcome {
    Value(String),
    /// The start of the token or text that cannot come there.
    ErrorAt(usize),
    /// The start of a token that cannot go on. LALRPOP may take a shorter token from it first.
    Malformed(Span),
    EndsTooSoon,
    /// The error of an action or of the lexer.
    Failed(String),
}

/// How the outcome of the import stands to LALRPOP's. Each is a column of the table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Agreement {
    SameValue,
    SameError,
    /// Ours marks all of a malformed token, and LALRPOP's place is inside that.
    WiderError,
    /// The text has a failing action and a later mistake, and each parser reports one of them.
    OtherError,
    Different,
}

impl Agreement {
    pub const ALL: [Self; 5] =
        [Self::SameValue, Self::SameError, Self::WiderError, Self::OtherError, Self::Different];

    pub fn of(theirs: &Outcome, ours: &Outcome) -> Self {
        use Outcome::{ErrorAt, Failed, Malformed, Value};
        match (theirs, ours) {
            (Value(_), _) if theirs == ours => Self::SameValue,
            _ if theirs == ours => Self::SameError,
            (ErrorAt(at), Malformed(span)) if *at == span.start => Self::SameError,
            (ErrorAt(at), Malformed(span)) if (span.start..span.end).contains(at) => {
                Self::WiderError
            }
            (Value(_), _) | (_, Value(_)) => Self::Different,
            (Failed(_), _) | (_, Failed(_)) => Self::OtherError,
            _ => Self::Different,
        }
    }
}

impl Outcome {
    pub fn theirs<T: Debug, Token, E: Debug>(result: Result<T, Theirs<usize, Token, E>>) -> Self {
        match result {
            Ok(value) => Self::Value(format!("{value:?}")),
            Err(Theirs::InvalidToken { location }) => Self::ErrorAt(location),
            Err(Theirs::UnrecognizedToken { token, .. } | Theirs::ExtraToken { token }) => {
                Self::ErrorAt(token.0)
            }
            Err(Theirs::UnrecognizedEof { .. }) => Self::EndsTooSoon,
            Err(Theirs::User { error }) => Self::Failed(format!("{error:?}")),
        }
    }

    pub fn ours<T: Debug, E: Debug, L: Debug>(result: Result<T, ParseError<E, L>>) -> Self {
        match result {
            Ok(value) => Self::Value(format!("{value:?}")),
            Err(error) => match error.kind() {
                ErrorKind::UnexpectedEnd => Self::EndsTooSoon,
                ErrorKind::MalformedToken | ErrorKind::UnterminatedToken => {
                    Self::Malformed(error.span())
                }
                ErrorKind::Action(cause) => Self::Failed(format!("{cause:?}")),
                ErrorKind::Lexer(cause) => Self::Failed(format!("{cause:?}")),
                _ => Self::ErrorAt(error.span().start),
            },
        }
    }
}
