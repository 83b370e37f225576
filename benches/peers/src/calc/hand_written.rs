//! Recursive descent over the bytes, with no separate lexer.

use super::{Fault, divide, number};
use crate::MAX_DEPTH;

/// A hand-written parser.
pub fn parse(text: &str) -> Result<f64, String> {
    let mut parser = Parser { text, at: 0 };
    parser.whole().map_err(|fault| format!("{fault:?} at byte {}", parser.at))
}

/// Between calls, `at` is on the first byte of a token or at the end of the text.
struct Parser<'text> {
    text: &'text str,
    at: usize,
}

impl Parser<'_> {
    fn whole(&mut self) -> Result<f64, Fault> {
        self.advance_to(0);
        let value = self.sum(0)?;
        if self.byte(self.at).is_none() { Ok(value) } else { Err(Fault::Syntax) }
    }

    fn sum(&mut self, depth: usize) -> Result<f64, Fault> {
        let mut value = self.product(depth)?;
        loop {
            if self.eat(b'+') {
                value += self.product(depth)?;
            } else if self.eat(b'-') {
                value -= self.product(depth)?;
            } else {
                return Ok(value);
            }
        }
    }

    #[inline]
    fn product(&mut self, depth: usize) -> Result<f64, Fault> {
        let mut value = self.factor(depth)?;
        loop {
            if self.eat(b'*') {
                value *= self.factor(depth)?;
            } else if self.eat(b'/') {
                value = divide(value, self.factor(depth)?)?;
            } else {
                return Ok(value);
            }
        }
    }

    fn factor(&mut self, depth: usize) -> Result<f64, Fault> {
        let base = if self.is_digit(self.at) {
            self.number()?
        } else if depth >= MAX_DEPTH {
            return Err(Fault::TooDeep);
        } else if self.eat(b'(') {
            let inner = self.sum(depth + 1)?;
            self.eat(b')').then_some(inner).ok_or(Fault::Syntax)?
        } else if self.eat(b'-') {
            return Ok(-self.factor(depth + 1)?);
        } else {
            return Err(Fault::Syntax);
        };
        if !self.eat(b'^') {
            Ok(base)
        } else if depth >= MAX_DEPTH {
            Err(Fault::TooDeep)
        } else {
            Ok(base.powf(self.factor(depth + 1)?))
        }
    }

    #[inline]
    fn number(&mut self) -> Result<f64, Fault> {
        let mut end = self.end_of_digits(self.at);
        if self.byte(end) == Some(b'.') && self.is_digit(end + 1) {
            end = self.end_of_digits(end + 1);
        }
        let value = number(&self.text[self.at..end]);
        self.advance_to(end);
        value
    }

    #[inline]
    fn end_of_digits(&self, mut at: usize) -> usize {
        while self.is_digit(at) {
            at += 1;
        }
        at
    }

    #[inline]
    fn eat(&mut self, operator: u8) -> bool {
        let found = self.byte(self.at) == Some(operator);
        if found {
            self.advance_to(self.at + 1);
        }
        found
    }

    /// Moves to the first token at or after `at`.
    #[inline]
    fn advance_to(&mut self, mut at: usize) {
        while matches!(self.byte(at), Some(b' ' | b'\t'..=b'\r')) {
            at += 1;
        }
        self.at = at;
        if self.byte(at).is_some_and(|byte| !byte.is_ascii()) {
            self.skip_unicode_space();
        }
    }

    #[cold]
    fn skip_unicode_space(&mut self) {
        self.at = self.text.len() - self.text[self.at..].trim_start().len();
    }

    #[inline]
    fn is_digit(&self, at: usize) -> bool {
        self.byte(at).is_some_and(|byte| byte.is_ascii_digit())
    }

    #[inline]
    fn byte(&self, at: usize) -> Option<u8> {
        self.text.as_bytes().get(at).copied()
    }
}
