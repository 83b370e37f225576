use alloc::boxed::Box;
use core::convert::Infallible;

/// The error type of fallible actions where the grammar names no other.
///
/// ```
/// let error: lr_runtime::BoxError = "division by zero".into();
/// ```
pub type BoxError = Box<dyn core::error::Error + Send + Sync>;

/// The cause of a [`ParseError`](crate::ParseError).
///
/// ```
/// use lr_runtime::ErrorKind;
///
/// lr_runtime::lr_grammar! {
///     grammar Byte;
///     type Error = std::num::ParseIntError;
///     token Num: u8 = r"[0-9]+" =>? str::parse;
///     pub rule byte: u8 { Num }
/// }
///
/// let kind = |text| Byte::byte().parse(text).unwrap_err().into_kind();
/// assert!(matches!(kind("256"), ErrorKind::Action(_)));
/// assert!(matches!(kind("x"), ErrorKind::UnexpectedCharacter));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind<E = BoxError, L = Infallible> {
    /// A token that cannot come here.
    #[non_exhaustive]
    UnexpectedToken {
        /// The token's name, as [`ParseError::expected`](crate::ParseError::expected) would give it.
        found: &'static str,
    },
    /// The input ended too soon.
    UnexpectedEnd,
    /// No token starts with this character.
    UnexpectedCharacter,
    /// A token starts like this, but cannot go on with the character after the span.
    MalformedToken,
    /// The text ends inside a token.
    UnterminatedToken,
    /// A `#[scan]` function gave a length that is zero, past the end or inside a character.
    #[non_exhaustive]
    BadScanLength {
        /// That length.
        length: usize,
    },
    /// With `layout`, a line that returns to no open level, or whose tabs and spaces cannot be
    /// compared with the level's.
    Indentation,
    /// The user's lexer gave a token that the grammar does not name.
    UnknownToken,
    /// The parser's stack reached its limit.
    #[non_exhaustive]
    TooDeep {
        /// The limit, in symbols.
        limit: usize,
    },
    /// With `#[fork]`, the span can be read in two ways, and no `#[priority]` decides.
    Ambiguous,
    /// With `#[fork]`, following all the readings took too many steps.
    TooAmbiguous,
    /// A push parser was used again after a failed action or a full stack.
    Stopped,
    /// A fallible action failed.
    Action(E),
    /// The user's lexer failed.
    Lexer(L),
}
