//! The layer between logos and the parser, which turns line breaks and indentation into tokens.
//!
//! Each line that has a token ends in one `Newline`, and each `Indent` gets its `Dedent`. Inside
//! parentheses, line breaks and indentation mean nothing.

use std::iter::Peekable;
use std::ops::Range;

use logos::{Logos, SpannedIter};

use super::token::{LexError, Token};

pub struct Layout<'text> {
    text: &'text str,
    tokens: Peekable<SpannedIter<'text, Token<'text>>>,
    /// The indentation of each open block. They are compared as text, so a tab needs no width.
    blocks: Vec<&'text str>,
    /// Where the line starts, until its first token has been given out.
    fresh_line: Option<usize>,
    open_parentheses: usize,
}

type Item<'text> = (Result<Token<'text>, LexError>, Range<usize>);

impl<'text> Layout<'text> {
    pub fn new(text: &'text str) -> Self {
        let tokens = Token::lexer(text).spanned().peekable();
        Self { text, tokens, blocks: Vec::new(), fresh_line: Some(0), open_parentheses: 0 }
    }

    /// Opens or closes one block, unless `margin` is that of the innermost.
    fn step_toward(&mut self, margin: Range<usize>) -> Option<Item<'text>> {
        let indentation = &self.text[margin.clone()];
        let innermost = self.blocks.last().copied().unwrap_or("");
        if indentation == innermost {
            return None;
        }
        if indentation.starts_with(innermost) {
            self.blocks.push(indentation);
            return Some((Ok(Token::Indent), margin));
        }
        if indentation.is_empty() || self.blocks.contains(&indentation) {
            self.blocks.pop();
            return Some((Ok(Token::Dedent), margin.end..margin.end));
        }
        self.fresh_line = None;
        Some((Err(LexError::UnevenIndentation), margin))
    }

    /// Ends the last line and closes the blocks, one token at a time.
    fn finish(&mut self) -> Option<Item<'text>> {
        let end = self.text.len();
        if self.open_parentheses > 0 {
            return None;
        }
        match self.fresh_line.replace(end) {
            None => Some((Ok(Token::Newline), end..end)),
            Some(_) => self.step_toward(end..end),
        }
    }
}

impl<'text> Iterator for Layout<'text> {
    type Item = Item<'text>;

    fn next(&mut self) -> Option<Self::Item> {
        while let Some(newline) = self.tokens.next_if(|(token, _)| *token == Ok(Token::Newline)) {
            if self.open_parentheses == 0 && self.fresh_line.replace(newline.1.end).is_none() {
                return Some(newline);
            }
        }
        let Some(start) = self.tokens.peek().map(|(_, span)| span.start) else {
            return self.finish();
        };
        if let Some(step) = self.fresh_line.and_then(|line| self.step_toward(line..start)) {
            return Some(step);
        }
        self.fresh_line = None;
        self.tokens.next().inspect(|(token, _)| match token {
            Ok(Token::Open) => self.open_parentheses += 1,
            Ok(Token::Close) => self.open_parentheses = self.open_parentheses.saturating_sub(1),
            _ => {}
        })
    }
}
