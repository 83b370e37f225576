//! Recursive descent over the bytes, with no separate lexer.

use std::borrow::Cow;

use super::value::Json;
use super::{Fault, literal};
use crate::{MAX_DEPTH, words};

/// A hand-written parser.
pub fn parse(text: &str) -> Result<Json<'_>, String> {
    let mut parser = Parser { text, at: 0 };
    parser.document().map_err(|fault| format!("{fault:?} at byte {}", parser.at))
}

/// The bytes that end a run of plain text in a string.
pub static ENDS_RUN: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] = matches!(byte as u8, b'"' | b'\\' | ..b' ');
        byte += 1;
    }
    table
};

struct Parser<'text> {
    text: &'text str,
    at: usize,
}

impl<'text> Parser<'text> {
    fn document(&mut self) -> Result<Json<'text>, Fault> {
        let value = self.value(0)?;
        if self.peek_token().is_none() { Ok(value) } else { Err(Fault::Syntax) }
    }

    fn value(&mut self, depth: usize) -> Result<Json<'text>, Fault> {
        match self.peek_token() {
            Some(b'"') => self.string().map(Json::String),
            Some(b'-' | b'0'..=b'9') => self.number().map(Json::Number),
            Some(b'n') => self.word(b"null").map(|()| Json::Null),
            Some(b't') => self.word(b"true").map(|()| Json::Bool(true)),
            Some(b'f') => self.word(b"false").map(|()| Json::Bool(false)),
            Some(b'[' | b'{') if depth == MAX_DEPTH => Err(Fault::TooDeep),
            Some(b'[') => self.list(b']', |parser| parser.value(depth + 1)).map(Json::Array),
            Some(b'{') => self
                .list(b'}', |parser| Ok((parser.name()?, parser.value(depth + 1)?)))
                .map(Json::Object),
            _ => Err(Fault::Syntax),
        }
    }

    /// Reads from an opening bracket to `close`.
    fn list<T>(
        &mut self,
        close: u8,
        item: impl Fn(&mut Self) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        self.at += 1;
        let mut items = Vec::new();
        if self.peek_token() != Some(close) {
            loop {
                items.push(item(self)?);
                match self.peek_token() {
                    Some(b',') => self.at += 1,
                    Some(byte) if byte == close => break,
                    _ => return Err(Fault::Syntax),
                }
            }
        }
        self.at += 1;
        Ok(items)
    }

    /// Reads a member's name and the colon after it.
    #[inline]
    fn name(&mut self) -> Result<Cow<'text, str>, Fault> {
        if self.peek_token() != Some(b'"') {
            return Err(Fault::Syntax);
        }
        let name = self.string()?;
        self.peek_token();
        self.word(b":")?;
        Ok(name)
    }

    #[inline]
    fn string(&mut self) -> Result<Cow<'text, str>, Fault> {
        let start = self.at;
        let mut has_escapes = false;
        self.at += 1;
        loop {
            self.at = words::skip_to(self.text.as_bytes(), self.at, b' ', *b"\"\\");
            self.skip_while(|byte| !ENDS_RUN[usize::from(byte)]);
            match self.peek() {
                Some(b'"') => break,
                Some(b'\\') => {
                    has_escapes = true;
                    self.at += 2;
                }
                _ => return Err(Fault::Syntax),
            }
        }
        self.at += 1;
        if has_escapes {
            literal::string(&self.text[start..self.at]).map_err(Fault::Literal)
        } else {
            Ok(Cow::Borrowed(&self.text[start + 1..self.at - 1]))
        }
    }

    fn number(&mut self) -> Result<f64, Fault> {
        let start = self.at;
        self.eat(b"-");
        if !self.eat(b"0") {
            self.digits()?;
        }
        if self.eat(b".") {
            self.digits()?;
        }
        if self.eat(b"eE") {
            self.eat(b"+-");
            self.digits()?;
        }
        literal::number(&self.text[start..self.at]).map_err(Fault::Literal)
    }

    #[inline]
    fn digits(&mut self) -> Result<(), Fault> {
        let start = self.at;
        self.skip_while(|byte| byte.is_ascii_digit());
        if self.at > start { Ok(()) } else { Err(Fault::Syntax) }
    }

    #[inline]
    fn word<const N: usize>(&mut self, word: &[u8; N]) -> Result<(), Fault> {
        if self.text.as_bytes()[self.at..].first_chunk() != Some(word) {
            return Err(Fault::Syntax);
        }
        self.at += N;
        Ok(())
    }

    /// Takes the next byte if it is one of `choices`.
    #[inline]
    fn eat<const N: usize>(&mut self, choices: &[u8; N]) -> bool {
        let found = choices.iter().any(|&choice| self.peek() == Some(choice));
        self.at += usize::from(found);
        found
    }

    /// Skips white space, and gives the first byte of the next token.
    #[inline]
    fn peek_token(&mut self) -> Option<u8> {
        self.at = words::skip_space(self.text.as_bytes(), self.at);
        self.peek()
    }

    #[inline]
    fn skip_while(&mut self, skips: impl Fn(u8) -> bool) {
        let mut at = self.at;
        while self.text.as_bytes().get(at).is_some_and(|&byte| skips(byte)) {
            at += 1;
        }
        self.at = at;
    }

    #[inline]
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }
}
