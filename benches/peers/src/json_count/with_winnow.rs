//! JSON counted, in winnow.

use winnow::combinator::{delimited, dispatch, peek, preceded, separated, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::Accumulate;
use winnow::token::any;

use crate::Winnowed;
use crate::json::with_winnow::{number, space, string};

/// winnow over bytes, with `dispatch!`.
pub fn parse(text: &str) -> Result<usize, String> {
    let mut input = text.as_bytes();
    let result = preceded(space, value).parse_next(&mut input);
    crate::winnow_result(result, input)
}

/// The count of a list: one for itself, and those of its items.
struct Total(usize);

impl Accumulate<usize> for Total {
    fn initial(_capacity: Option<usize>) -> Self {
        Self(1)
    }

    fn accumulate(&mut self, count: usize) {
        self.0 += count;
    }
}

fn value(input: &mut &[u8]) -> Winnowed<usize> {
    let count = dispatch! { peek(any);
        b'"' => string.value(1),
        b'{' => list(preceded((string, space, b':', space), value), b'}'),
        b'[' => list(value, b']'),
        b'n' => b"null".value(1),
        b't' => b"true".value(1),
        b'f' => b"false".value(1),
        _ => number.value(1),
    };
    terminated(count, space).parse_next(input)
}

fn list<'text>(
    item: impl Parser<&'text [u8], usize, EmptyError>,
    close: u8,
) -> impl Parser<&'text [u8], usize, EmptyError> {
    delimited((any, space), separated(0.., item, (b',', space)), close).map(|Total(count)| count)
}
