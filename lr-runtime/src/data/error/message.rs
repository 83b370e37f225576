//! The words of an error.

use alloc::string::String;
use core::fmt::{self, Debug, Display};

use super::details::Details;
use super::kind::ErrorKind;
use super::shown::Shown;

pub(super) struct Message<'a> {
    kind: ErrorKind<&'a dyn Display, String>,
    pub(super) details: &'a Details,
}

impl<'a> Message<'a> {
    pub(super) fn new<E: Display, L: Debug>(
        kind: &'a ErrorKind<E, L>,
        details: &'a Details,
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
            ErrorKind::Indentation => ErrorKind::Indentation,
            ErrorKind::TooDeep { limit } => ErrorKind::TooDeep { limit },
            ErrorKind::Action(ref error) => ErrorKind::Action(error as &dyn Display),
            ErrorKind::Lexer(ref error) => ErrorKind::Lexer(alloc::format!("{error:?}")),
        };
        Self { kind, details }
    }

    /// Writes "expected …, found ", for what was found to follow.
    fn write_expected(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = &self.details.expected;
        let shortlist = &self.details.shortlist;
        let listed = if shortlist.is_empty() { names } else { shortlist };
        for (index, name) in listed.iter().enumerate() {
            let lead = match index {
                0 => "expected ",
                _ if index + 1 == names.len() => " or ",
                _ => ", ",
            };
            write!(f, "{lead}{name}")?;
        }
        if listed.len() < names.len() {
            write!(f, " or one of {} more", names.len() - listed.len())?;
        }
        f.write_str(if names.is_empty() { "unexpected " } else { ", found " })
    }
}

impl Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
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
            ErrorKind::Stopped => f.write_str("the parser has stopped after an earlier error"),
            ErrorKind::Action(error) => error.fmt(f),
            ErrorKind::Lexer(ref reason) => match reason.as_str() {
                "()" => f.write_str("invalid token"),
                reason => write!(f, "invalid token: {reason}"),
            },
        }
    }
}

/// A token's name is written to follow "expected", as in "a string".
fn without_article(name: &str) -> &str {
    ["a ", "an ", "the "].iter().find_map(|article| name.strip_prefix(article)).unwrap_or(name)
}
