//! The lexer of the hand-written parser.

use super::token::{Token, word_token};
use crate::words;

/// The text is not in the language.
pub struct Rejected;

static IN_WORD: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] = (byte as u8).is_ascii_alphanumeric() || byte as u8 == b'_';
        byte += 1;
    }
    table
};

pub struct Lexer<'text> {
    bytes: &'text [u8],
    /// Where the last token starts.
    pub start: usize,
    at: usize,
}

impl<'text> Lexer<'text> {
    pub fn new(text: &'text str) -> Self {
        Self { bytes: text.as_bytes(), start: 0, at: 0 }
    }

    /// The text of the last token.
    #[inline]
    pub fn slice(&self) -> &'text [u8] {
        &self.bytes[self.start..self.at]
    }

    /// The next token, or `None` at the end.
    #[inline]
    pub fn next_token(&mut self) -> Result<Option<Token>, Rejected> {
        loop {
            self.at = words::skip_space(self.bytes, self.at);
            self.start = self.at;
            let Some(first) = self.next_byte() else { return Ok(None) };
            return Ok(Some(match first {
                b'a'..=b'z' | b'A'..=b'Z' | b'_' => {
                    self.skip_while(|byte| IN_WORD[usize::from(byte)]);
                    word_token(self.slice())
                }
                b'0'..=b'9' => {
                    self.skip_while(|byte| byte.is_ascii_digit());
                    Token::Literal
                }
                b'"' | b'\'' => self.quoted(first)?,
                b'|' if self.eat(b'|') => Token::Or,
                b'|' => Token::BitOr,
                b'^' => Token::BitXor,
                b'&' if self.eat(b'&') => Token::And,
                b'&' => Token::BitAnd,
                b'<' if self.eat(b'=') => Token::AtMost,
                b'<' if self.eat(b'<') => Token::ShiftLeft,
                b'<' => Token::Less,
                b'>' if self.eat(b'=') => Token::AtLeast,
                b'>' if self.eat(b'>') => Token::ShiftRight,
                b'>' => Token::Greater,
                b'+' => Token::Add,
                b'-' => Token::Subtract,
                b'*' => Token::Multiply,
                b'/' if self.eat(b'/') => {
                    self.skip_to([b'\n']);
                    continue;
                }
                b'/' if self.eat(b'*') => {
                    self.block_comment()?;
                    continue;
                }
                b'/' => Token::Divide,
                b'%' => Token::Remainder,
                b'!' if self.eat(b'=') => Token::NotEqual,
                b'!' => Token::Not,
                b'~' => Token::Invert,
                b'=' if self.eat(b'=') => Token::Equal,
                b'=' => Token::Assign,
                b'(' => Token::Open,
                b')' => Token::Close,
                b'[' => Token::OpenBracket,
                b']' => Token::CloseBracket,
                b'{' => Token::OpenBrace,
                b'}' => Token::CloseBrace,
                b',' => Token::Comma,
                b';' => Token::Semicolon,
                _ => return Err(Rejected),
            }));
        }
    }

    fn quoted(&mut self, quote: u8) -> Result<Token, Rejected> {
        loop {
            self.skip_to([quote, b'\\', b'\n']);
            match self.next_byte() {
                Some(b'\\') if self.next_byte().is_some_and(|byte| byte != b'\n') => {}
                Some(byte) if byte == quote => return Ok(Token::Literal),
                _ => return Err(Rejected),
            }
        }
    }

    fn block_comment(&mut self) -> Result<(), Rejected> {
        loop {
            self.skip_to([b'*']);
            self.next_byte().ok_or(Rejected)?;
            if self.eat(b'/') {
                return Ok(());
            }
        }
    }

    #[inline]
    fn next_byte(&mut self) -> Option<u8> {
        let byte = *self.bytes.get(self.at)?;
        self.at += 1;
        Some(byte)
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.bytes.get(self.at) == Some(&byte);
        self.at += usize::from(found);
        found
    }

    #[inline]
    fn skip_to<const N: usize>(&mut self, stops: [u8; N]) {
        self.at = words::skip_to(self.bytes, self.at, 0, stops);
        self.skip_while(|byte| stops.iter().all(|&stop| byte != stop));
    }

    #[inline]
    fn skip_while(&mut self, skips: impl Fn(u8) -> bool) {
        let mut at = self.at;
        while self.bytes.get(at).is_some_and(|&byte| skips(byte)) {
            at += 1;
        }
        self.at = at;
    }
}
