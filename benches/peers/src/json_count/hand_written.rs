//! Recursive descent over the bytes. Each function takes a position and gives the next one.

use crate::json::hand_written::ENDS_RUN;
use crate::{MAX_DEPTH, words};

/// A hand-written parser.
pub fn parse(text: &str) -> Result<usize, String> {
    let mut parser = Parser { bytes: text.as_bytes(), count: 0 };
    match parser.value(parser.space(0), 0) {
        Ok(end) if end == text.len() => Ok(parser.count),
        Ok(at) | Err(at) => Err(format!("rejected at byte {at}")),
    }
}

/// The position after what was read, or that of the fault.
type Step = Result<usize, usize>;

struct Parser<'text> {
    bytes: &'text [u8],
    count: usize,
}

impl Parser<'_> {
    /// Reads a value and the white space after it.
    #[inline(always)]
    fn value(&mut self, at: usize, depth: usize) -> Step {
        self.count += 1;
        let end = match self.byte(at) {
            b'"' => self.string(at),
            b'-' => self.unsigned(at + 1),
            b'0'..=b'9' => self.unsigned(at),
            b'n' => self.word(at, b"null"),
            b't' => self.word(at, b"true"),
            b'f' => self.word(at, b"false"),
            b'[' if depth < MAX_DEPTH => self.list::<b']'>(at, depth + 1),
            b'{' if depth < MAX_DEPTH => self.list::<b'}'>(at, depth + 1),
            _ => Err(at),
        }?;
        Ok(self.space(end))
    }

    fn list<const CLOSE: u8>(&mut self, open: usize, depth: usize) -> Step {
        let mut at = self.space(open + 1);
        if self.byte(at) == CLOSE {
            return Ok(at + 1);
        }
        loop {
            if CLOSE == b'}' {
                at = self.space(self.string(at)?);
                at = self.space(self.word(at, b":")?);
            }
            at = self.value(at, depth)?;
            match self.byte(at) {
                b',' => at = self.space(at + 1),
                byte if byte == CLOSE => return Ok(at + 1),
                _ => return Err(at),
            }
        }
    }

    #[inline(always)]
    fn string(&self, at: usize) -> Step {
        let mut at = self.word(at, b"\"")?;
        loop {
            at = words::skip_to(self.bytes, at, b' ', *b"\"\\");
            at = self.skip_while(at, |byte| !ENDS_RUN[usize::from(byte)]);
            match self.byte(at) {
                b'"' => return Ok(at + 1),
                b'\\' => at = self.escape(at + 1)?,
                _ => return Err(at),
            }
        }
    }

    fn escape(&self, at: usize) -> Step {
        match self.byte(at) {
            b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => Ok(at + 1),
            b'u' if (at + 1..at + 5).all(|at| self.byte(at).is_ascii_hexdigit()) => Ok(at + 5),
            _ => Err(at),
        }
    }

    #[inline]
    fn unsigned(&self, at: usize) -> Step {
        let mut at = if self.byte(at) == b'0' { at + 1 } else { self.digits(at)? };
        if self.byte(at) == b'.' {
            at = self.digits(at + 1)?;
        }
        if matches!(self.byte(at), b'e' | b'E') {
            at = self.digits(at + 1 + usize::from(matches!(self.byte(at + 1), b'+' | b'-')))?;
        }
        Ok(at)
    }

    #[inline]
    fn digits(&self, at: usize) -> Step {
        let end = self.skip_while(at, |byte| byte.is_ascii_digit());
        if end > at { Ok(end) } else { Err(at) }
    }

    #[inline]
    fn word<const N: usize>(&self, at: usize, word: &[u8; N]) -> Step {
        if self.bytes.get(at..at + N) == Some(word) { Ok(at + N) } else { Err(at) }
    }

    #[inline]
    fn space(&self, at: usize) -> usize {
        words::skip_space(self.bytes, at)
    }

    #[inline]
    fn skip_while(&self, mut at: usize, skips: impl Fn(u8) -> bool) -> usize {
        while self.bytes.get(at).is_some_and(|&byte| skips(byte)) {
            at += 1;
        }
        at
    }

    /// Zero at the end of the text: no token has that byte.
    #[inline]
    fn byte(&self, at: usize) -> u8 {
        self.bytes.get(at).copied().unwrap_or(0)
    }
}
