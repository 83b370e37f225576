//! Turns the text of tokens into values.

use std::borrow::Cow;
use std::error::Error;
use std::fmt;

use super::ast::{Attribute, Bytes, Number};
use super::long_brackets::opening_level;

/// Why a token has no value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LiteralError {
    MalformedNumber,
    BadEscape,
    EscapeTooLarge,
    UnknownAttribute,
}

impl fmt::Display for LiteralError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::MalformedNumber => "this number is malformed",
            Self::BadEscape => "this string has a malformed escape",
            Self::EscapeTooLarge => "this string has an escape whose value is too large",
            Self::UnknownAttribute => "an attribute is `<const>` or `<close>`",
        })
    }
}

impl Error for LiteralError {}

/// How the bytes of a file became the text that is parsed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Encoding {
    Utf8,
    /// One character for each byte, which suits any file.
    Latin1,
}

impl Encoding {
    pub fn decode(bytes: &[u8]) -> (Cow<'_, str>, Self) {
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        match str::from_utf8(bytes) {
            Ok(text) => (text.into(), Self::Utf8),
            Err(_) => (bytes.iter().copied().map(char::from).collect(), Self::Latin1),
        }
    }

    fn encode(self, text: &str) -> Bytes<'_> {
        match self {
            Self::Utf8 => text.as_bytes().into(),
            Self::Latin1 => text.chars().map(|character| character as u8).collect(),
        }
    }
}

pub fn attribute(name: &str) -> Result<Attribute, LiteralError> {
    match name {
        "const" => Ok(Attribute::Const),
        "close" => Ok(Attribute::Close),
        _ => Err(LiteralError::UnknownAttribute),
    }
}

/// A decimal integer that is too large becomes a float, and a hexadecimal one wraps around.
pub fn number(token: &str) -> Result<Number, LiteralError> {
    let number = match token.as_bytes() {
        [b'0', b'x' | b'X', ..] => hex_integer(&token[2..])
            .map(Number::Integer)
            .or_else(|| hex_float(&token[2..]).map(Number::Float)),
        _ => token.parse().map(Number::Integer).or_else(|_| token.parse().map(Number::Float)).ok(),
    };
    number.ok_or(LiteralError::MalformedNumber)
}

fn hex_integer(digits: &str) -> Option<i64> {
    let push = |value: i64, digit: char| Some(value << 4 | i64::from(digit.to_digit(16)?));
    digits.chars().try_fold(0, push).filter(|_| !digits.is_empty())
}

fn hex_float(text: &str) -> Option<f64> {
    let (digits, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let is_decimal = exponent.trim_start_matches(['+', '-']).bytes().all(|it| it.is_ascii_digit());
    if !is_decimal || whole.len() + fraction.len() == 0 {
        return None;
    }
    // A float holds an exponent of any length.
    let mut exponent = exponent.parse::<f64>().ok()? - 4.0 * fraction.len() as f64;
    let mut mantissa = 0_u64;
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = u64::from(digit.to_digit(16)?);
        if mantissa >> 60 == 0 {
            mantissa = mantissa << 4 | digit;
        } else {
            // Digits past a float's precision matter only in breaking a tie.
            mantissa |= u64::from(digit != 0);
            exponent += 4.0;
        }
    }
    // In two steps, since the scale alone can be out of range where the result is not.
    let exponent = exponent.clamp(-2000.0, 2000.0) as i32;
    Some(mantissa as f64 * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2))
}

/// What stands between the brackets, without a first line break, and with `\n` for the others.
pub fn long_string(token: &str, encoding: Encoding) -> Bytes<'_> {
    let bracket = opening_level(token).unwrap_or(0) + 2;
    let body = &token[bracket..token.len() - bracket];
    let bytes = encoding.encode(&body[line_break_length(body.as_bytes())..]);
    if !bytes.contains(&b'\r') {
        return bytes;
    }
    let mut normalized = Vec::with_capacity(bytes.len());
    let mut rest = &*bytes;
    while let Some(&byte) = rest.first() {
        normalized.push(if is_line_break(byte) { b'\n' } else { byte });
        rest = &rest[line_break_length(rest).max(1)..];
    }
    normalized.into()
}

fn is_line_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn line_break_length(bytes: &[u8]) -> usize {
    match bytes {
        [b'\r', b'\n', ..] | [b'\n', b'\r', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

/// What stands between the quotes, with escapes decoded.
pub fn short_string(token: &str, encoding: Encoding) -> Result<Bytes<'_>, LiteralError> {
    let bytes = encoding.encode(&token[1..token.len() - 1]);
    if !bytes.contains(&b'\\') {
        return Ok(bytes);
    }
    let mut decoded = Vec::with_capacity(bytes.len());
    let mut rest = &*bytes;
    while let Some(backslash) = rest.iter().position(|&byte| byte == b'\\') {
        decoded.extend(&rest[..backslash]);
        rest = &rest[backslash + 1..];
        rest = &rest[unescape(rest, &mut decoded)?..];
    }
    decoded.extend(rest);
    Ok(decoded.into())
}

/// Decodes what follows a backslash, and gives its length.
fn unescape(escape: &[u8], decoded: &mut Vec<u8>) -> Result<usize, LiteralError> {
    let (value, length) = match escape {
        [b'a', ..] => (0x07, 1),
        [b'b', ..] => (0x08, 1),
        [b't', ..] => (0x09, 1),
        [b'n', ..] => (0x0a, 1),
        [b'v', ..] => (0x0b, 1),
        [b'f', ..] => (0x0c, 1),
        [b'r', ..] => (0x0d, 1),
        [itself @ (b'\\' | b'"' | b'\''), ..] => (u32::from(*itself), 1),
        [b'\n' | b'\r', ..] => (0x0a, line_break_length(escape)),
        [b'0'..=b'9', ..] => leading_digits(escape, 10, 3),
        [b'x', rest @ ..] => match leading_digits(rest, 16, 2) {
            (value, 2) => (value, 3),
            _ => return Err(LiteralError::BadEscape),
        },
        [b'z', rest @ ..] => {
            return Ok(1 + rest.iter().take_while(|it| matches!(it, b' ' | b'\t'..=b'\r')).count());
        }
        [b'u', b'{', rest @ ..] => {
            let (value, digits) = leading_digits(rest, 16, usize::MAX);
            if digits == 0 || rest.get(digits) != Some(&b'}') {
                return Err(LiteralError::BadEscape);
            }
            push_utf8(value, decoded)?;
            return Ok("u{}".len() + digits);
        }
        _ => return Err(LiteralError::BadEscape),
    };
    decoded.push(value.try_into().map_err(|_| LiteralError::EscapeTooLarge)?);
    Ok(length)
}

/// The value, which saturates, and the count of the digits that `bytes` starts with.
fn leading_digits(bytes: &[u8], radix: u32, at_most: usize) -> (u32, usize) {
    let digits = bytes.iter().take(at_most).map_while(|&byte| char::from(byte).to_digit(radix));
    digits.fold((0, 0), |(value, count), digit| {
        (value.saturating_mul(radix).saturating_add(digit), count + 1)
    })
}

/// Lua's UTF-8 has surrogates, and goes up to 31 bits in six bytes, so `char` cannot help.
fn push_utf8(value: u32, bytes: &mut Vec<u8>) -> Result<(), LiteralError> {
    const FORMS: [(u32, u8); 6] =
        [(7, 0), (11, 0xc0), (16, 0xe0), (21, 0xf0), (26, 0xf8), (31, 0xfc)];
    let trailing = FORMS.iter().position(|&(bits, _)| value >> bits == 0);
    let trailing = trailing.ok_or(LiteralError::EscapeTooLarge)?;
    bytes.push(FORMS[trailing].1 | (value >> (6 * trailing)) as u8);
    bytes.extend((0..trailing).rev().map(|place| 0x80 | ((value >> (6 * place)) as u8 & 0x3f)));
    Ok(())
}
