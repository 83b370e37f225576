//! The calculator in winnow.

use winnow::ascii::digit1;
use winnow::combinator::{dispatch, opt, peek, preceded, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of, take_while};

use super::{divide, number};
use crate::Winnowed;

/// winnow, with a loop for each level.
pub fn parse(mut text: &str) -> Result<f64, String> {
    let result = preceded(space, sum).parse_next(&mut text);
    crate::winnow_result(result, text.as_bytes())
}

fn sum(input: &mut &str) -> Winnowed<f64> {
    let mut a = product(input)?;
    while let Some(sign) = opt(terminated(one_of(['+', '-']), space)).parse_next(input)? {
        let b = product(input)?;
        a = if sign == '+' { a + b } else { a - b };
    }
    Ok(a)
}

fn product(input: &mut &str) -> Winnowed<f64> {
    let mut a = factor(input)?;
    while let Some(sign) = opt(terminated(one_of(['*', '/']), space)).parse_next(input)? {
        let b = factor(input)?;
        a = if sign == '*' { a * b } else { divide(a, b).or(Err(EmptyError))? };
    }
    Ok(a)
}

fn factor(input: &mut &str) -> Winnowed<f64> {
    dispatch! { peek(any);
        '-' => preceded((any, space), factor).map(|a| -a),
        _ => power,
    }
    .parse_next(input)
}

fn power(input: &mut &str) -> Winnowed<f64> {
    let base = dispatch! { peek(any);
        '(' => terminated(preceded((any, space), sum), ')'),
        _ => (digit1, opt(('.', digit1))).take().verify_map(|token| number(token).ok()),
    }
    .parse_next(input)?;
    match preceded(space, opt(('^', space))).parse_next(input)? {
        Some(_) => Ok(base.powf(factor(input)?)),
        None => Ok(base),
    }
}

#[inline]
fn space(input: &mut &str) -> Winnowed<()> {
    take_while(0.., char::is_whitespace).void().parse_next(input)
}
