//! Turns the text of number and string tokens into values.

use std::borrow::Cow;
use std::error::Error;
use std::fmt;

/// Why a token has no value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LiteralError {
    NumberOutOfRange,
    BadEscape,
    LoneSurrogate,
}

impl fmt::Display for LiteralError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NumberOutOfRange => "this number does not fit in a 64-bit float",
            Self::BadEscape => "this string has a malformed escape",
            Self::LoneSurrogate => "this string has half of a surrogate pair",
        })
    }
}

impl Error for LiteralError {}

/// The nearest `f64`. Infinity is refused, since JSON could not write it back.
#[inline]
pub fn number(token: &str) -> Result<f64, LiteralError> {
    token.parse().ok().filter(|value: &f64| value.is_finite()).ok_or(LiteralError::NumberOutOfRange)
}

/// What stands between the token's quotes, with escapes decoded.
#[inline]
pub fn string(token: &str) -> Result<Cow<'_, str>, LiteralError> {
    let body = &token[1..token.len() - 1];
    if body.contains('\\') { unescape(body).map(Cow::Owned) } else { Ok(Cow::Borrowed(body)) }
}

fn unescape(mut rest: &str) -> Result<String, LiteralError> {
    let mut decoded = String::with_capacity(rest.len());
    while let Some((plain, escape)) = rest.split_once('\\') {
        decoded.push_str(plain);
        let mut chars = escape.chars();
        let letter = chars.next();
        rest = chars.as_str();
        decoded.push(match letter {
            Some(itself @ ('"' | '\\' | '/')) => itself,
            Some('b') => '\u{8}',
            Some('f') => '\u{c}',
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some('u') => take_character(&mut rest)?,
            _ => return Err(LiteralError::BadEscape),
        });
    }
    decoded.push_str(rest);
    Ok(decoded)
}

/// Reads what follows `\u`. A character past U+FFFF is written as two escapes: a surrogate pair.
fn take_character(rest: &mut &str) -> Result<char, LiteralError> {
    let first = take_code_unit(rest)?;
    if let Some(character) = char::from_u32(first.into()) {
        return Ok(character);
    }
    *rest = rest.strip_prefix("\\u").ok_or(LiteralError::LoneSurrogate)?;
    let pair = [first, take_code_unit(rest)?];
    char::decode_utf16(pair).next().and_then(Result::ok).ok_or(LiteralError::LoneSurrogate)
}

/// Reads four hexadecimal digits.
fn take_code_unit(rest: &mut &str) -> Result<u16, LiteralError> {
    let (digits, after) = rest.split_at_checked(4).ok_or(LiteralError::BadEscape)?;
    *rest = after;
    digits
        .chars()
        .try_fold(0, |unit, digit| Some(unit * 16 + digit.to_digit(16)? as u16))
        .ok_or(LiteralError::BadEscape)
}
