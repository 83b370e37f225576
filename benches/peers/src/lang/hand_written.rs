//! Recursive descent with one token of lookahead, and precedence climbing for the operators.

use super::checksum::{Kind, leaf, node, push};
use super::hand_lexer::{Lexer, Rejected};
use super::token::Token;
use crate::MAX_DEPTH;

/// A hand-written parser.
pub fn parse(text: &str) -> Result<u64, String> {
    let mut parser = Parser { lexer: Lexer::new(text), token: None };
    parser.program().map_err(|Rejected| format!("rejected at byte {}", parser.lexer.start))
}

type Sum = Result<u64, Rejected>;

struct Parser<'text> {
    lexer: Lexer<'text>,
    token: Option<Token>,
}

/// A binary operator's level, from the loosest, and its node.
#[inline]
fn binary(token: Token) -> Option<(u8, Kind)> {
    Some(match token {
        Token::Or => (0, Kind::Or),
        Token::And => (1, Kind::And),
        Token::BitOr => (2, Kind::BitOr),
        Token::BitXor => (3, Kind::BitXor),
        Token::BitAnd => (4, Kind::BitAnd),
        Token::Equal => (5, Kind::Equal),
        Token::NotEqual => (5, Kind::NotEqual),
        Token::Less => (6, Kind::Less),
        Token::AtMost => (6, Kind::AtMost),
        Token::Greater => (6, Kind::Greater),
        Token::AtLeast => (6, Kind::AtLeast),
        Token::ShiftLeft => (7, Kind::ShiftLeft),
        Token::ShiftRight => (7, Kind::ShiftRight),
        Token::Add => (8, Kind::Add),
        Token::Subtract => (8, Kind::Subtract),
        Token::Multiply => (9, Kind::Multiply),
        Token::Divide => (9, Kind::Divide),
        Token::Remainder => (9, Kind::Remainder),
        _ => return None,
    })
}

#[inline]
fn deeper(depth: usize) -> Result<usize, Rejected> {
    if depth < MAX_DEPTH { Ok(depth + 1) } else { Err(Rejected) }
}

impl Parser<'_> {
    fn program(&mut self) -> Sum {
        self.advance()?;
        let mut items = 0;
        while self.token.is_some() {
            let name = self.typed()?;
            let item = if self.eat(Token::Open)? {
                let head = node(Kind::Call, name, self.commas(Self::parameter)?);
                node(Kind::Function, head, self.block(0)?)
            } else {
                self.declared(name, 0)?
            };
            items = push(items, item);
        }
        Ok(items)
    }

    fn typed(&mut self) -> Sum {
        let kind = match self.token {
            Some(Token::Int) => Kind::Int,
            Some(Token::Char) => Kind::Char,
            Some(Token::Void) => Kind::Void,
            _ => return Err(Rejected),
        };
        self.advance()?;
        self.before(Token::Name, node(kind, leaf(self.lexer.slice()), 0))
    }

    fn parameter(&mut self) -> Sum {
        let name = self.typed()?;
        if !self.eat(Token::OpenBracket)? {
            return Ok(name);
        }
        self.before(Token::CloseBracket, node(Kind::Index, name, 0))
    }

    fn declared(&mut self, name: u64, depth: usize) -> Sum {
        let whole = if self.eat(Token::Assign)? {
            node(Kind::Assign, name, self.expr(0, depth)?)
        } else if self.eat(Token::OpenBracket)? {
            node(Kind::Index, name, self.expr_before(Token::CloseBracket, depth)?)
        } else {
            name
        };
        self.before(Token::Semicolon, whole)
    }

    fn block(&mut self, depth: usize) -> Sum {
        let depth = deeper(depth)?;
        self.expect(Token::OpenBrace)?;
        let mut statements = 0;
        while !self.eat(Token::CloseBrace)? {
            statements = push(statements, self.statement(depth)?);
        }
        Ok(statements)
    }

    fn statement(&mut self, depth: usize) -> Sum {
        match self.token {
            Some(Token::Int | Token::Char | Token::Void) => {
                let name = self.typed()?;
                self.declared(name, depth)
            }
            Some(Token::OpenBrace) => self.block(depth),
            Some(Token::If) => self.branch(depth),
            Some(Token::While) => self.guarded(Kind::While, depth),
            Some(Token::For) => {
                self.advance()?;
                self.expect(Token::Open)?;
                let first = self.simple_before(Token::Semicolon, depth)?;
                let test = self.expr_before(Token::Semicolon, depth)?;
                let step = self.simple_before(Token::Close, depth)?;
                Ok(node(Kind::For, push(push(first, test), step), self.block(depth)?))
            }
            Some(Token::Return) => {
                self.advance()?;
                let is_bare = self.token == Some(Token::Semicolon);
                let value = if is_bare { 0 } else { self.expr(0, depth)? };
                self.before(Token::Semicolon, node(Kind::Return, value, 0))
            }
            Some(Token::Break) => {
                self.advance()?;
                self.before(Token::Semicolon, node(Kind::Break, 0, 0))
            }
            _ => self.simple_before(Token::Semicolon, depth),
        }
    }

    fn branch(&mut self, depth: usize) -> Sum {
        let first = self.guarded(Kind::If, depth)?;
        if !self.eat(Token::Else)? {
            return Ok(first);
        }
        let is_chain = self.token == Some(Token::If);
        let other = if is_chain { self.branch(deeper(depth)?)? } else { self.block(depth)? };
        Ok(node(Kind::Else, first, other))
    }

    /// Reads a keyword, a test in parentheses and a block.
    fn guarded(&mut self, kind: Kind, depth: usize) -> Sum {
        self.advance()?;
        self.expect(Token::Open)?;
        Ok(node(kind, self.expr_before(Token::Close, depth)?, self.block(depth)?))
    }

    fn simple_before(&mut self, end: Token, depth: usize) -> Sum {
        let mut whole = self.expr(0, depth)?;
        if self.eat(Token::Assign)? {
            whole = node(Kind::Assign, whole, self.expr(0, depth)?);
        }
        self.before(end, whole)
    }

    #[inline]
    fn expr_before(&mut self, end: Token, depth: usize) -> Sum {
        let value = self.expr(0, depth)?;
        self.before(end, value)
    }

    fn expr(&mut self, loosest: u8, depth: usize) -> Sum {
        let mut left = self.unary(depth)?;
        while let Some((level, kind)) = self.token.and_then(binary)
            && level >= loosest
        {
            self.advance()?;
            left = node(kind, left, self.expr(level + 1, depth + 1)?);
        }
        Ok(left)
    }

    fn unary(&mut self, depth: usize) -> Sum {
        let depth = deeper(depth)?;
        let (token, text) = (self.token.ok_or(Rejected)?, self.lexer.slice());
        self.advance()?;
        let mut value = match token {
            Token::Name if self.eat(Token::Open)? => {
                node(Kind::Call, leaf(text), self.commas(|parser| parser.expr(0, depth))?)
            }
            Token::Name | Token::Literal => leaf(text),
            Token::Open => self.expr_before(Token::Close, depth)?,
            Token::Subtract => return Ok(node(Kind::Negate, self.unary(depth)?, 0)),
            Token::Not => return Ok(node(Kind::Not, self.unary(depth)?, 0)),
            Token::Invert => return Ok(node(Kind::Invert, self.unary(depth)?, 0)),
            _ => return Err(Rejected),
        };
        while self.eat(Token::OpenBracket)? {
            value = node(Kind::Index, value, self.expr_before(Token::CloseBracket, depth)?);
        }
        Ok(value)
    }

    /// Reads a list and the parenthesis that closes it.
    fn commas(&mut self, item: impl Fn(&mut Self) -> Sum) -> Sum {
        let mut list = 0;
        let mut has_more = self.token != Some(Token::Close);
        while has_more {
            list = push(list, item(self)?);
            has_more = self.eat(Token::Comma)?;
        }
        self.before(Token::Close, list)
    }

    /// Gives `value` if `token` comes next.
    #[inline]
    fn before(&mut self, token: Token, value: u64) -> Sum {
        self.expect(token).map(|()| value)
    }

    #[inline]
    fn expect(&mut self, token: Token) -> Result<(), Rejected> {
        if self.token == Some(token) { self.advance() } else { Err(Rejected) }
    }

    #[inline]
    fn eat(&mut self, token: Token) -> Result<bool, Rejected> {
        if self.token == Some(token) { self.advance().map(|()| true) } else { Ok(false) }
    }

    fn advance(&mut self) -> Result<(), Rejected> {
        self.token = self.lexer.next_token()?;
        Ok(())
    }
}
