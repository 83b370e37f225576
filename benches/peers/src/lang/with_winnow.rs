//! The C-like language in winnow. Each parser takes the white space after its last token.

use winnow::ascii::digit1;
use winnow::combinator::{Infix, Postfix, Prefix, alt, delimited, dispatch, empty, expression};
use winnow::combinator::{fail, opt, peek, preceded, repeat, separated, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::Accumulate;
use winnow::token::{any, none_of, take_till, take_until, take_while};

use super::checksum::{Kind, leaf, node, push};
use super::token::{Token, word_token};
use crate::Winnowed;

/// winnow over bytes, with `dispatch!` and `expression`.
pub fn parse(text: &str) -> Result<u64, String> {
    let mut input = text.as_bytes();
    let result = preceded(space, repeat(0.., item)).map(|List(sum)| sum).parse_next(&mut input);
    crate::winnow_result(result, input)
}

struct List(u64);

impl Accumulate<u64> for List {
    fn initial(_capacity: Option<usize>) -> Self {
        Self(0)
    }

    fn accumulate(&mut self, item: u64) {
        self.0 = push(self.0, item);
    }
}

fn item(input: &mut &[u8]) -> Winnowed<u64> {
    let name = typed(input)?;
    let function = (commas(parameter), block)
        .map(|(list, body)| node(Kind::Function, node(Kind::Call, name, list), body));
    alt((function, |input: &mut &[u8]| declared(input, name))).parse_next(input)
}

fn typed(input: &mut &[u8]) -> Winnowed<u64> {
    let kind = match word(input)? {
        (Token::Int, _) => Kind::Int,
        (Token::Char, _) => Kind::Char,
        (Token::Void, _) => Kind::Void,
        _ => return Err(EmptyError),
    };
    Ok(node(kind, name(input)?, 0))
}

fn parameter(input: &mut &[u8]) -> Winnowed<u64> {
    let (name, array) = (typed, opt((mark(b'['), mark(b']')))).parse_next(input)?;
    Ok(array.map_or(name, |_| node(Kind::Index, name, 0)))
}

fn declared(input: &mut &[u8], name: u64) -> Winnowed<u64> {
    let rest = dispatch! { peek(any);
        b'=' => preceded(mark(b'='), expr).map(|value| node(Kind::Assign, name, value)),
        b'[' => delimited(mark(b'['), expr, mark(b']')).map(|size| node(Kind::Index, name, size)),
        _ => empty.value(name),
    };
    terminated(rest, mark(b';')).parse_next(input)
}

fn block(input: &mut &[u8]) -> Winnowed<u64> {
    delimited(mark(b'{'), repeat(0.., statement), mark(b'}')).map(|List(sum)| sum).parse_next(input)
}

fn statement(input: &mut &[u8]) -> Winnowed<u64> {
    let start = input.checkpoint();
    let declaration = |input: &mut &[u8], kind| {
        let name = node(kind, name(input)?, 0);
        declared(input, name)
    };
    match opt(word).parse_next(input)?.map(|(token, _)| token) {
        Some(Token::Int) => declaration(input, Kind::Int),
        Some(Token::Char) => declaration(input, Kind::Char),
        Some(Token::Void) => declaration(input, Kind::Void),
        Some(Token::If) => branch(input),
        Some(Token::While) => Ok(node(Kind::While, parenthesized(input)?, block(input)?)),
        Some(Token::For) => {
            let head = (simple, mark(b';'), expr, mark(b';'), simple)
                .map(|(first, (), test, (), step)| push(push(first, test), step));
            let head = delimited(mark(b'('), head, mark(b')')).parse_next(input)?;
            Ok(node(Kind::For, head, block(input)?))
        }
        Some(Token::Return) => {
            let value = terminated(opt(expr), mark(b';')).parse_next(input)?;
            Ok(node(Kind::Return, value.unwrap_or(0), 0))
        }
        Some(Token::Break) => mark(b';').value(node(Kind::Break, 0, 0)).parse_next(input),
        _ => {
            input.reset(&start);
            alt((block, terminated(simple, mark(b';')))).parse_next(input)
        }
    }
}

/// What follows `if`.
fn branch(input: &mut &[u8]) -> Winnowed<u64> {
    let keyword = |wanted| word.verify(move |&(token, _)| token == wanted);
    let first = node(Kind::If, parenthesized(input)?, block(input)?);
    let other = preceded(keyword(Token::Else), alt((block, preceded(keyword(Token::If), branch))));
    Ok(opt(other).parse_next(input)?.map_or(first, |other| node(Kind::Else, first, other)))
}

fn simple(input: &mut &[u8]) -> Winnowed<u64> {
    let (place, value) = (expr, opt(preceded(mark(b'='), expr))).parse_next(input)?;
    Ok(value.map_or(place, |value| node(Kind::Assign, place, value)))
}

fn expr(input: &mut &[u8]) -> Winnowed<u64> {
    macro_rules! prefix {
        ($kind:ident) => {
            space.value(Prefix(22, |_, a| Ok(node(Kind::$kind, a, 0))))
        };
    }
    macro_rules! left {
        ($level:literal, $kind:ident) => {
            space.value(Infix::Left(2 * $level, |_, a, b| Ok(node(Kind::$kind, a, b))))
        };
    }
    expression(operand)
        .prefix(dispatch! { any;
            b'-' => prefix!(Negate),
            b'!' => prefix!(Not),
            b'~' => prefix!(Invert),
            _ => fail,
        })
        .postfix(mark(b'[').value(Postfix(24, |input, array| {
            Ok(node(Kind::Index, array, terminated(expr, mark(b']')).parse_next(input)?))
        })))
        .infix(dispatch! { any;
            b'|' => alt((preceded(b'|', left!(1, Or)), left!(3, BitOr))),
            b'&' => alt((preceded(b'&', left!(2, And)), left!(5, BitAnd))),
            b'^' => left!(4, BitXor),
            b'=' => preceded(b'=', left!(6, Equal)),
            b'!' => preceded(b'=', left!(6, NotEqual)),
            b'<' => alt((
                preceded(b'<', left!(8, ShiftLeft)),
                preceded(b'=', left!(7, AtMost)),
                left!(7, Less),
            )),
            b'>' => alt((
                preceded(b'>', left!(8, ShiftRight)),
                preceded(b'=', left!(7, AtLeast)),
                left!(7, Greater),
            )),
            b'+' => left!(9, Add),
            b'-' => left!(9, Subtract),
            b'*' => left!(10, Multiply),
            b'/' => left!(10, Divide),
            b'%' => left!(10, Remainder),
            _ => fail,
        })
        .parse_next(input)
}

fn operand(input: &mut &[u8]) -> Winnowed<u64> {
    dispatch! { peek(any);
        b'0'..=b'9' => terminated(digit1, space).map(leaf),
        quote @ (b'"' | b'\'') => {
            let plain = take_till(1.., [quote, b'\\', b'\n']).void();
            let body = repeat::<_, _, (), _, _>(0.., alt((plain, (b'\\', none_of(b'\n')).void())));
            terminated((any, body, quote).take(), space).map(leaf)
        },
        b'(' => parenthesized,
        _ => (name, opt(commas(expr)))
            .map(|(name, list)| list.map_or(name, |list| node(Kind::Call, name, list))),
    }
    .parse_next(input)
}

fn parenthesized(input: &mut &[u8]) -> Winnowed<u64> {
    delimited(mark(b'('), expr, mark(b')')).parse_next(input)
}

/// A list in parentheses.
fn commas<'text>(
    item: impl Parser<&'text [u8], u64, EmptyError>,
) -> impl Parser<&'text [u8], u64, EmptyError> {
    delimited(mark(b'('), separated(0.., item, mark(b',')), mark(b')')).map(|List(sum)| sum)
}

#[inline]
fn name(input: &mut &[u8]) -> Winnowed<u64> {
    word.verify_map(|(token, sum)| (token == Token::Name).then_some(sum)).parse_next(input)
}

#[inline]
fn word(input: &mut &[u8]) -> Winnowed<(Token, u64)> {
    let letters = take_while(1.., |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_');
    terminated(letters.verify(|word: &[u8]| !word[0].is_ascii_digit()), space)
        .map(|word| (word_token(word), leaf(word)))
        .parse_next(input)
}

fn mark<'text>(byte: u8) -> impl Parser<&'text [u8], (), EmptyError> {
    preceded(byte, space)
}

#[inline]
fn space(input: &mut &[u8]) -> Winnowed<()> {
    loop {
        take_while(0.., |byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r')).parse_next(input)?;
        match input {
            [b'/', b'/', ..] => take_till(0.., b'\n').void().parse_next(input)?,
            [b'/', b'*', ..] => (b"/*", take_until(0.., "*/"), b"*/").void().parse_next(input)?,
            _ => return Ok(()),
        }
    }
}
