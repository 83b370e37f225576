//! The words of an error.

use alloc::string::String;
use core::fmt::{self, Display};

use super::details::Details;
use super::kind::ErrorKind;
use super::shown::Shown;

pub(super) struct Message<'a> {
    kind: ErrorKind<&'a dyn Display, String>,
    pub(super) details: &'a Details,
}

impl<'a> Message<'a> {
    /// `reason` gives the words of a lexer's error, if it has any.
    pub(super) fn new<E: Display, L>(
        kind: &'a ErrorKind<E, L>,
        details: &'a Details,
        reason: fn(&L) -> String,
    ) -> Self {
        Self::with(kind, details, |error| error, reason)
    }

    pub(super) fn with<E, L>(
        kind: &'a ErrorKind<E, L>,
        details: &'a Details,
        action: fn(&'a E) -> &'a dyn Display,
        reason: fn(&L) -> String,
    ) -> Self {
        let kind = match *kind {
            ErrorKind::UnexpectedToken { found } => ErrorKind::UnexpectedToken { found },
            ErrorKind::UnexpectedEnd => ErrorKind::UnexpectedEnd,
            ErrorKind::UnexpectedCharacter => ErrorKind::UnexpectedCharacter,
            ErrorKind::MalformedToken => ErrorKind::MalformedToken,
            ErrorKind::UnterminatedToken => ErrorKind::UnterminatedToken,
            ErrorKind::BadScanLength { length } => ErrorKind::BadScanLength { length },
            ErrorKind::UnknownToken => ErrorKind::UnknownToken,
            ErrorKind::Stopped => ErrorKind::Stopped,
            ErrorKind::Ambiguous => ErrorKind::Ambiguous,
            ErrorKind::TooAmbiguous => ErrorKind::TooAmbiguous,
            ErrorKind::Indentation => ErrorKind::Indentation,
            ErrorKind::TooDeep { limit } => ErrorKind::TooDeep { limit },
            ErrorKind::Action(ref error) => ErrorKind::Action(action(error)),
            ErrorKind::Lexer(ref error) => ErrorKind::Lexer(reason(error)),
        };
        Self { kind, details }
    }

    /// Writes "expected …, found ", for what was found to follow.
    fn write_expected(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { listed, unlisted, .. } = self.details;
        for (index, name) in listed.iter().enumerate() {
            let lead = match index {
                0 => "expected ",
                _ if index + 1 == listed.len() + unlisted => " or ",
                _ => ", ",
            };
            write!(f, "{lead}{name}")?;
        }
        if *unlisted > 0 {
            write!(f, " or one of {unlisted} more")?;
        }
        f.write_str(if listed.is_empty() { "unexpected " } else { ", found " })
    }

    fn write_cause(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let quote = self.details.quote.as_deref();
        let text = quote.unwrap_or_default();
        let token = self.details.intended.map_or("token", without_article);
        match self.kind {
            ErrorKind::UnexpectedToken { found } => {
                self.write_expected(f)?;
                f.write_str(quote.unwrap_or(found))?;
                if self.details.is_reserved_word {
                    f.write_str(", which is a reserved word")?;
                }
                Ok(())
            }
            ErrorKind::UnexpectedEnd => {
                self.write_expected(f)?;
                f.write_str("end of input")
            }
            ErrorKind::UnknownToken => {
                self.write_expected(f)?;
                f.write_str("a token that the grammar does not have")
            }
            ErrorKind::UnexpectedCharacter => {
                self.write_expected(f)?;
                write!(f, "stray {text}")
            }
            ErrorKind::MalformedToken => match self.details.next_character {
                Some('\n' | '\r') | None => write!(f, "the line ends inside the {token} {text}"),
                Some(next) => write!(f, "the {token} {text} cannot go on with `{}`", Shown(next)),
            },
            ErrorKind::UnterminatedToken => write!(f, "unterminated {token} {text}"),
            ErrorKind::BadScanLength { length } => write!(
                f,
                "the scan function for {text} gave the length {length}, \
                 which is zero, past the end of the text or inside a character"
            ),
            ErrorKind::TooDeep { limit } => {
                write!(f, "nested too deeply: the parser's stack is limited to {limit} symbols")
            }
            ErrorKind::Indentation => f.write_str("this indentation matches that of no open block"),
            ErrorKind::Ambiguous => match self.details.listed[..] {
                [rule, first, second] if first != second => {
                    write!(f, "ambiguous `{rule}`: this can be read as `{first}` or as `{second}`")
                }
                [rule, both, _] => {
                    write!(f, "ambiguous `{rule}`: this can be read as `{both}` in two ways")
                }
                _ => Ok(()),
            },
            ErrorKind::TooAmbiguous => {
                f.write_str("there are too many ways to read the text up to here")
            }
            ErrorKind::Stopped => f.write_str("the parser has stopped after an earlier error"),
            ErrorKind::Action(error) => error.fmt(f),
            ErrorKind::Lexer(ref reason) => match reason.as_str() {
                "" => f.write_str("invalid token"),
                reason => write!(f, "invalid token: {reason}"),
            },
        }
    }
}

impl Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_cause(f)?;
        self.details.meant.map_or(Ok(()), |keyword| write!(f, " (did you mean {keyword}?)"))
    }
}

/// The words of a lexer's error that may have only `Debug`. A string loses its quotes.
pub(super) fn debug_reason<L: fmt::Debug>(error: &L) -> String {
    let shown = alloc::format!("{error:?}");
    match shown.strip_prefix('"').and_then(|it| it.strip_suffix('"')) {
        Some(text) => text.replace("\\\"", "\""),
        None if shown == "()" => String::new(),
        None => shown,
    }
}

/// A token's name is written to follow "expected", as in "a string".
fn without_article(name: &str) -> &str {
    ["a ", "an ", "the "].iter().find_map(|article| name.strip_prefix(article)).unwrap_or(name)
}
