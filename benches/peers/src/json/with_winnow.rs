//! JSON into a tree, in winnow.

use std::borrow::Cow;

use winnow::ascii::{digit0, digit1};
use winnow::combinator::{alt, delimited, dispatch, empty, fail, opt, peek};
use winnow::combinator::{preceded, separated, separated_pair, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::AsChar;
use winnow::token::{any, one_of, take_while};

use super::hand_written::ENDS_RUN;
use super::literal;
use super::value::Json;
use crate::Winnowed;

/// winnow over bytes, with `dispatch!`.
pub fn parse(text: &str) -> Result<Json<'_>, String> {
    let mut input = text.as_bytes();
    let result = preceded(space, value).parse_next(&mut input);
    crate::winnow_result(result, input)
}

fn value<'text>(input: &mut &'text [u8]) -> Winnowed<Json<'text>> {
    let member = separated_pair(decoded, (space, b':', space), value);
    let mut object = delimited((any, space), separated(0.., member, (b',', space)), b'}');
    let value = dispatch! { peek(any);
        b'"' => decoded.map(Json::String),
        b'{' => object.by_ref().map(Json::Object),
        b'[' => delimited((any, space), separated(0.., value, (b',', space)), b']').map(Json::Array),
        b'n' => b"null".map(|_| Json::Null),
        b't' => b"true".map(|_| Json::Bool(true)),
        b'f' => b"false".map(|_| Json::Bool(false)),
        _ => finite.map(Json::Number),
    };
    terminated(value, space).parse_next(input)
}

fn finite(input: &mut &[u8]) -> Winnowed<f64> {
    let token = number.take().parse_next(input)?;
    // SAFETY: a number is ASCII.
    literal::number(unsafe { str::from_utf8_unchecked(token) }).or(Err(EmptyError))
}

#[inline]
fn decoded<'text>(input: &mut &'text [u8]) -> Winnowed<Cow<'text, str>> {
    let (has_escapes, token) = string.with_taken().parse_next(input)?;
    // SAFETY: the token is cut from a `str`, and starts and ends with a quote.
    let token = unsafe { str::from_utf8_unchecked(token) };
    if has_escapes {
        literal::string(token).or(Err(EmptyError))
    } else {
        Ok(Cow::Borrowed(&token[1..token.len() - 1]))
    }
}

#[inline]
pub fn number(input: &mut &[u8]) -> Winnowed<()> {
    let whole = alt((b'0'.void(), (one_of(b'1'..=b'9'), digit0).void()));
    let exponent = (one_of([b'e', b'E']), opt(one_of([b'+', b'-'])), digit1);
    (opt(b'-'), whole, opt((b'.', digit1)), opt(exponent)).void().parse_next(input)
}

/// Gives whether the string has escapes.
#[inline]
pub fn string(input: &mut &[u8]) -> Winnowed<bool> {
    let mut plain = take_while(0.., |byte: u8| !ENDS_RUN[usize::from(byte)]);
    let mut has_escapes = false;
    b'"'.parse_next(input)?;
    loop {
        match preceded(plain.by_ref(), any).parse_next(input)? {
            b'"' => return Ok(has_escapes),
            b'\\' => escape(input)?,
            _ => return Err(EmptyError),
        }
        has_escapes = true;
    }
}

fn escape(input: &mut &[u8]) -> Winnowed<()> {
    dispatch! { any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, AsChar::is_hex_digit).void(),
        _ => fail,
    }
    .parse_next(input)
}

#[inline]
pub fn space(input: &mut &[u8]) -> Winnowed<()> {
    take_while(0.., |byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r')).void().parse_next(input)
}
