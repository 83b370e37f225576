//! Python's rules for new lines, indents and dedents, and all else that lexing remembers.
//!
//! What the lexer knows at a place is a small value, a [`Setting`], so that recovery can look ahead
//! from many. The open blocks are a list that settings share and nothing changes.

use alloc::vec::Vec;

use crate::data::Span;
use crate::data::tables::{LexTables, TokenId, Traits};

/// How many of the newest levels are searched for an equal one, so that equal settings look equal.
const RECENT_LEVELS: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Setting {
    /// The token before, or the end where there is none.
    pub(crate) previous: TokenId,
    brackets: usize,
    /// The innermost open block.
    level: Option<LevelId>,
    /// A line end that has been passed, and may still call for tokens.
    line: Option<Line>,
    /// Whether there has been a token since the last new line.
    has_token: bool,
    /// Whether the skips before the line's first token are behind.
    pub(super) is_at_token: bool,
    /// Whether the line's indentation has been an error.
    is_reported: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Line {
    /// The end of the line that had the last token.
    previous_end: usize,
    start: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct LevelId(usize);

#[derive(Clone, Copy, PartialEq, Eq)]
struct Level {
    indentation: Span,
    parent: Option<LevelId>,
    kind: Block,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Block {
    Written,
    /// Recovery opened it, and it ends with its line.
    MadeUp,
    /// The parser never saw it open, so it closes with no token.
    Silent,
}

/// What became of a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fate {
    Taken,
    Inserted,
    Deleted,
}

/// What must come before a line's first token.
pub(super) enum Due {
    Token(TokenId),
    WrongIndentation,
}

pub(crate) struct Layout<'input> {
    tables: &'static LexTables,
    text: &'input str,
    levels: Vec<Level>,
    pub(crate) setting: Setting,
}

impl<'input> Layout<'input> {
    #[inline]
    pub(super) fn new(tables: &'static LexTables, text: &'input str, start: usize) -> Self {
        let setting = Setting {
            previous: TokenId::END,
            brackets: 0,
            level: None,
            line: tables.layout.map(|_| Line { previous_end: start, start }),
            has_token: false,
            is_at_token: false,
            is_reported: false,
        };
        Self { tables, text, levels: Vec::new(), setting }
    }

    /// Whether a line end has been passed, so that the fast path must not take the next token.
    #[inline]
    pub(crate) fn has_line(&self) -> bool {
        self.setting.line.is_some()
    }

    pub(super) fn note_skip(&mut self, span: Span) {
        let (skip, is_end) = (&self.text[span], ['\n', '\r']);
        if let Some((first, last)) = skip.find(is_end).zip(skip.rfind(is_end))
            && skip.trim().is_empty()
        {
            self.note_line(span.start + first, span.start + last + 1);
        }
    }

    pub(super) fn note_line(&mut self, end: usize, start: usize) {
        let previous_end = self.setting.line.map_or(end, |line| line.previous_end);
        self.setting.line = Some(Line { previous_end, start });
    }

    /// What comes before the token at `offset`. Once nothing does, the line is forgotten.
    pub(super) fn due(&mut self, offset: usize) -> Option<Due> {
        let &[newline, indent, dedent] = self.tables.layout?;
        self.setting.line.filter(|_| self.setting.brackets == 0)?;
        if self.setting.has_token {
            return Some(Due::Token(newline));
        }
        let span = self.indentation(offset);
        let wanted = &self.text[span];
        loop {
            let top = self.level(self.setting.level);
            let own = &self.text[top.indentation];
            let is_at = |level: Level| {
                level.kind != Block::MadeUp && self.text[level.indentation] == *wanted
            };
            if is_at(top) {
                break;
            }
            let is_deeper = wanted.len() > own.len() && wanted.starts_with(own);
            let mut outer =
                core::iter::successors(Some(top.parent), |id| Some(self.levels[(*id)?.0].parent));
            if (is_deeper && top.kind == Block::Written) || !outer.any(|id| is_at(self.level(id))) {
                if !self.setting.is_reported {
                    return Some(if is_deeper {
                        Due::Token(indent)
                    } else {
                        Due::WrongIndentation
                    });
                }
                // After its error, the line belongs to the nearest open level.
                let distance =
                    |level: Level| self.text[level.indentation].len().abs_diff(wanted.len());
                if top.kind == Block::Written && distance(top) <= distance(self.level(top.parent)) {
                    self.open(span, Block::Silent);
                    break;
                }
            }
            if top.kind != Block::Silent {
                return Some(Due::Token(dedent));
            }
            self.setting.level = top.parent;
        }
        (self.setting.line, self.setting.is_reported) = (None, false);
        None
    }

    /// Moves on past a token at `offset`, or for none past a fault.
    pub(crate) fn pass(&mut self, token: Option<TokenId>, fate: Fate, offset: usize) {
        if let Some(token) = token.filter(|_| fate != Fate::Deleted) {
            self.setting.previous = token;
        }
        let Some(&[newline, indent, dedent]) = self.tables.layout else { return };
        let top = self.level(self.setting.level);
        match (token, fate) {
            (Some(it), Fate::Deleted) if it == newline && offset < self.text.len() => {
                self.setting.line = None
            }
            (Some(it), _) if it == newline => self.setting.has_token = false,
            (Some(it), Fate::Inserted) if it == indent => self.open(top.indentation, Block::MadeUp),
            (Some(it), _) if it == indent => {
                let kind = if fate == Fate::Taken { Block::Written } else { Block::Silent };
                self.open(self.indentation(offset), kind);
                self.setting.line = None;
            }
            (Some(it), _) if it == dedent => {
                self.setting.level = top.parent;
                if fate == Fate::Inserted {
                    self.open(top.indentation, Block::Silent);
                }
            }
            (None, _) if self.has_line() && self.setting.brackets == 0 => {
                self.setting.is_reported = true
            }
            (None, _) | (_, Fate::Deleted) => self.setting.is_at_token = false,
            (Some(token), _) => self.pass_written(token, fate),
        }
    }

    #[inline]
    fn pass_written(&mut self, token: TokenId, fate: Fate) {
        let setting = &mut self.setting;
        setting.has_token = true;
        setting.brackets += usize::from(self.tables.has(token, Traits::OPENS));
        setting.brackets =
            setting.brackets.saturating_sub(self.tables.has(token, Traits::CLOSES).into());
        if fate == Fate::Taken {
            (setting.line, setting.is_at_token) = (None, false);
        }
    }

    /// Where to show an error at what is due before the token at `offset`.
    pub(crate) fn shown_span(&self, offset: usize) -> Span {
        match self.setting.line {
            Some(line) if self.setting.has_token => Span::empty_at(line.previous_end),
            _ => Some(self.indentation(offset))
                .filter(|it| it.start < it.end)
                .unwrap_or(Span::empty_at(offset)),
        }
    }

    /// That of the line whose first token is at `offset`. As in Python, a form feed starts it anew.
    fn indentation(&self, offset: usize) -> Span {
        let Some(Line { start, .. }) = self.setting.line.filter(|_| offset < self.text.len())
        else {
            return Span::empty_at(offset);
        };
        let before = &self.text[start..offset];
        let white = &before[..before.len() - before.trim_start().len()];
        Span { start: start + white.rfind('\x0c').map_or(0, |at| at + 1), end: start + white.len() }
    }

    fn level(&self, id: Option<LevelId>) -> Level {
        let outermost = Level { indentation: Span::default(), parent: None, kind: Block::Written };
        id.map_or(outermost, |id| self.levels[id.0])
    }

    fn open(&mut self, indentation: Span, kind: Block) {
        let level = Level { indentation, parent: self.setting.level, kind };
        let mut recent = (0..self.levels.len()).rev().take(RECENT_LEVELS);
        let index = recent.find(|&index| self.levels[index] == level).unwrap_or_else(|| {
            self.levels.push(level);
            self.levels.len() - 1
        });
        self.setting.level = Some(LevelId(index));
    }
}
