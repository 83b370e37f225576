//! Where the indentation disagrees with the brackets.
//!
//! A line that is no deeper than the line of an open construct suggests that its closer is missing,
//! and a closer that is deeper suggests that it has no opener. Such a place is only a suspect: it is
//! dropped when a construct around it closes in line, and tried on the parser otherwise.

use alloc::vec::Vec;

use crate::data::Span;
use crate::data::tables::{ParseTables, TokenId};
use crate::stack::Stack;

const TAB_WIDTH: usize = 8;
/// How far back the start of an opener's line is sought, for constructs that are open already.
const MAX_LINE: usize = 256;
const MAX_SUSPECTS: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct Suspect {
    /// How many tokens come before it.
    pub(super) index: usize,
    pub(super) mistake: Mistake,
    /// The first token of a line that is level with the opener's, as an `else` may rightly be.
    level_token: Option<TokenId>,
}

#[derive(Clone, Copy)]
pub(super) enum Mistake {
    MissingCloser { closer: TokenId, opener: Span },
    MissingOpener,
    ExtraCloser,
}

struct Open {
    /// The opener's index on the parser's stack.
    symbol: usize,
    span: Span,
    closer: TokenId,
    indent: usize,
    has_deeper_line: bool,
    /// For a mark, the index of the next token. If that is on the same line, no later line is level.
    content: Option<usize>,
    /// How many suspects there were before it.
    suspects: usize,
}

struct Header {
    indent: usize,
    /// The first token of the deeper line after it, if it opened nothing.
    bare_body: Option<usize>,
}

pub(super) struct Indentation<'t> {
    text: &'t str,
    open: Vec<Open>,
    /// That of the line on which the current statement began.
    indent: usize,
    /// That of the last line.
    last_indent: usize,
    /// For each level that is open, the line after which the next level began.
    headers: Vec<Header>,
    /// A closer within the last line, and the indent of the lines-long construct that it closed.
    inner_closer: Option<(usize, usize)>,
    suspects: Vec<Suspect>,
    /// The tokens that this text has rightly put level with an opener.
    level_tokens: Vec<TokenId>,
}

/// The width of the white space before a token that starts a line.
pub(super) fn indent_at(text: &str, offset: usize) -> Option<usize> {
    let mut width = 0;
    for byte in text.as_bytes().get(..offset)?.iter().rev() {
        match byte {
            b' ' => width += 1,
            b'\t' => width += TAB_WIDTH,
            b'\n' | b'\r' => break,
            _ => return None,
        }
    }
    Some(width)
}

fn indent_of_line(text: &str, offset: usize) -> usize {
    let before = &text.as_bytes()[offset.saturating_sub(MAX_LINE)..offset];
    let line = before.rsplit(|byte| matches!(byte, b'\n' | b'\r')).next().unwrap_or_default();
    let white = line.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    indent_at(text, offset - line.len() + white).unwrap_or(0)
}

impl<'t> Indentation<'t> {
    /// `offset` is where the text goes on after what is on `stack`.
    pub(super) fn new(text: &'t str, tables: &ParseTables, stack: &Stack, offset: usize) -> Self {
        let indent = indent_of_line(text, offset);
        let mut open: Vec<Open> = Vec::new();
        for symbol in 0..stack.cursor().depth {
            let parts = || tables.brackets(stack.state_after(symbol));
            if parts().any(|it| !it.is_opener) {
                open.pop();
            } else if let (Some(part), Some(span)) = (parts().next(), stack.span_at(symbol)) {
                let (closer, indent) = (part.closer, indent_of_line(text, span.start));
                open.push(Open {
                    symbol,
                    span,
                    closer,
                    indent,
                    has_deeper_line: true,
                    content: None,
                    suspects: 0,
                });
            }
        }
        Self {
            text,
            open,
            indent,
            last_indent: indent,
            headers: Vec::new(),
            inner_closer: None,
            suspects: Vec::new(),
            level_tokens: Vec::new(),
        }
    }

    /// Notes the token number `index`, which is now on top of `stack`.
    #[inline]
    pub(super) fn shifted(
        &mut self,
        tables: &ParseTables,
        stack: &Stack,
        index: usize,
        token: TokenId,
        span: Span,
    ) {
        let cursor = stack.readings().next().unwrap_or(stack.cursor());
        let symbol = cursor.depth - 1;
        while self.open.pop_if(|open| open.symbol >= symbol).is_some() {}
        let (mut closes, mut closer) = (false, None);
        for part in tables.brackets(cursor.top) {
            if part.is_opener { closer = closer.or(Some(part.closer)) } else { closes = true }
        }
        let indent = self.line_indent(span);
        if let Some(indent) = indent {
            self.start_line(index, token, indent, closes);
        }
        if let Some(open) = self.open.pop_if(|_| closes) {
            if indent == Some(open.indent) {
                self.clear_suspects_from(open.suspects);
            } else if indent.is_none() {
                self.indent = open.indent;
                self.inner_closer = open.has_deeper_line.then_some((index, open.indent));
            }
        } else if let Some(closer) = closer {
            let (indent, suspects) = (self.indent, self.suspects.len());
            let content = tables.keyword(closer).is_none().then_some(index + 1);
            self.open.push(Open {
                symbol,
                span,
                closer,
                indent,
                has_deeper_line: false,
                content,
                suspects,
            });
            self.inner_closer = None;
        }
    }

    /// The suspects in the order in which they arose, given the token that could not be taken.
    pub(super) fn finish(mut self, index: usize, token: TokenId, span: Span) -> Vec<Suspect> {
        if let Some(indent) = self.line_indent(span) {
            self.start_line(index, token, indent, false);
        }
        for _ in 0..2 {
            self.suspect_opener();
            self.headers.pop();
        }
        self.suspects.retain(|it| it.level_token.is_none_or(|it| !self.level_tokens.contains(&it)));
        self.suspects
    }

    fn line_indent(&self, span: Span) -> Option<usize> {
        let first = self.text.as_bytes()[span.start..span.end].first()?;
        indent_at(self.text, span.start).filter(|_| !first.is_ascii_whitespace())
    }

    fn start_line(&mut self, index: usize, token: TokenId, indent: usize, closes: bool) {
        if let Some((closer, _)) = self.inner_closer.take().filter(|&(_, outer)| indent > outer) {
            self.suspect(closer, Mistake::ExtraCloser, None);
        }
        while self.headers.pop_if(|header| header.indent > indent).is_some() {}
        if indent > self.last_indent {
            let has_opener = self.open.last().is_some_and(|open| open.indent >= self.indent);
            self.headers.pop_if(|header| header.indent == self.last_indent);
            self.headers.push(Header {
                indent: self.last_indent,
                bare_body: (!has_opener).then_some(index),
            });
        }
        (self.indent, self.last_indent) = (indent, indent);
        let Some(open) = self.open.last_mut() else { return };
        let is_level = indent == open.indent;
        let has_content = open.content.take().is_some_and(|first| first + 1 < index);
        if indent < open.indent || (is_level && (open.has_deeper_line || has_content) && !closes) {
            open.has_deeper_line = false;
            let mistake = Mistake::MissingCloser { closer: open.closer, opener: open.span };
            self.suspect(index, mistake, is_level.then_some(token));
        } else if !is_level && closes {
            self.suspect_opener();
            self.suspect(index, Mistake::ExtraCloser, None);
        } else if !is_level {
            open.has_deeper_line = true;
        }
    }

    fn suspect_opener(&mut self) {
        if let Some(index) = self.headers.last_mut().and_then(|header| header.bare_body.take()) {
            self.suspect(index, Mistake::MissingOpener, None);
        }
    }

    fn suspect(&mut self, index: usize, mistake: Mistake, level_token: Option<TokenId>) {
        if self.suspects.len() < MAX_SUSPECTS {
            self.suspects.push(Suspect { index, mistake, level_token });
        }
    }

    fn clear_suspects_from(&mut self, first: usize) {
        for token in self.suspects.drain(first..).filter_map(|it| it.level_token) {
            if !self.level_tokens.contains(&token) {
                self.level_tokens.push(token);
            }
        }
    }
}
