//! Lexing the mended text, where what a token is depends on what stands around it.
//!
//! With look-ahead, anchors or layout, an edit can change tokens that it does not touch.

use alloc::string::String;
use alloc::vec::Vec;

use crate::data::error::Edit;
use crate::data::tables::{LexTables, TokenId};
use crate::data::{Span, text_start};
use crate::lexer::{Fate, Lexeme, LexerContext, Scanner, SlowPath};

/// A scan function, which is given an offset in the text as it was.
type Scan<'a> = &'a mut dyn FnMut(TokenId, usize) -> Option<usize>;

/// The parser and the guards are taken to answer as they did, by the token that they led to.
struct Replay<'a> {
    wanted: TokenId,
    length: usize,
    /// Where each stretch of the old text starts, in the new text and in the old.
    stretches: Vec<(usize, usize)>,
    scan: Scan<'a>,
}

/// The offset in `text` from which on its `edits` do not give `tokens`, if there is one.
pub(super) fn first_difference(
    tables: &'static LexTables,
    text: &str,
    edits: &[&Edit],
    tokens: &[TokenId],
    no_token: TokenId,
    scan: Scan<'_>,
) -> Option<usize> {
    let (mut mended, mut stretches, mut copied) = (String::new(), Vec::from([(0, 0)]), 0);
    for edit in edits {
        mended.extend([&text[copied.min(edit.span.start)..edit.span.start], &edit.text]);
        copied = edit.span.end;
        stretches.push((mended.len(), copied));
    }
    mended.push_str(&text[copied..]);
    let mut replay = Replay { wanted: TokenId::END, length: mended.len(), stretches, scan };
    let (mut lexer, mut offset) = (SlowPath::new(tables, &mended), text_start(&mended));
    let (mut scanner, mut tokens) = (Scanner::new(&mended), tokens.iter());
    loop {
        replay.wanted = tokens.clone().next().copied().unwrap_or(TokenId::END);
        lexer.forget_before(offset);
        scanner.resume(&mended, Span::empty_at(offset), lexer.read_until);
        if tables.layout.is_some() || tables.is_broad(replay.wanted) {
            scanner.close();
        }
        let (lexeme, span) = match scanner.next_plain(tables, no_token) {
            plain if plain != no_token => (Lexeme::Token(plain), scanner.span),
            _ => lexer.laid_out(scanner.span.end, &mut replay),
        };
        match lexeme {
            Lexeme::Skip(_) => {}
            Lexeme::Token(token) if token == replay.wanted => {
                tokens.next()?;
                lexer.layout.pass(Some(token), Fate::Taken, span.start);
            }
            _ => return Some(replay.old_offset(span.end)),
        }
        offset = span.end;
    }
}

impl Replay<'_> {
    fn old_offset(&self, offset: usize) -> usize {
        let (new, old) = self.stretches[self.stretches.partition_point(|it| it.0 <= offset) - 1];
        old + offset - new
    }
}

impl<'input> LexerContext<'input> for Replay<'_> {
    fn can_take(&mut self, token: TokenId) -> bool {
        token == self.wanted
    }

    fn guard(&mut self, token: TokenId, _: &str, _: Span) -> bool {
        token == self.wanted
    }

    fn scan(&mut self, token: TokenId, rest: &str) -> Option<usize> {
        let offset = self.old_offset(self.length - rest.len());
        (self.scan)(token, offset)
    }
}
