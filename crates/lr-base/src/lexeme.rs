//! What the built-in lexer must find.

use crate::diagnostic::Place;
use crate::grammar::TokenId;
use crate::syntax::TokenKey;
use crate::util::define_id;

define_id!(pub LexemeId);

/// A token or a skip that the lexer looks for.
#[derive(Clone, Debug)]
pub struct Lexeme {
    /// A skip has none.
    pub token: Option<(TokenId, TokenKey)>,
    pub pattern: Pattern,
    pub place: Place,
    /// An index into [`crate::syntax::Syntax::tokens`].
    pub declaration: Option<usize>,
    pub is_contextual: bool,
    pub is_guarded: bool,
    pub is_scanned: bool,
    pub has_action: bool,
    /// Unless this is empty, the token before must be one of these.
    pub after: Vec<TokenId>,
}

/// The tokens of a `layout` line.
#[derive(Clone, Debug)]
pub struct LayoutTokens {
    pub newline: TokenId,
    pub indent: TokenId,
    pub dedent: TokenId,
    pub openers: Vec<TokenId>,
    pub closers: Vec<TokenId>,
}

impl LayoutTokens {
    pub fn all(&self) -> [TokenId; 3] {
        [self.newline, self.indent, self.dedent]
    }
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Regex(String),
    Exact(String),
}

impl Lexeme {
    pub fn new(token: Option<(TokenId, TokenKey)>, pattern: Pattern, place: Place) -> Self {
        Self {
            token,
            pattern,
            place,
            declaration: None,
            is_contextual: false,
            is_guarded: false,
            is_scanned: false,
            has_action: false,
            after: Vec::new(),
        }
    }

    pub fn is_quoted(&self) -> bool {
        matches!(self.pattern, Pattern::Exact(_))
            || matches!(self.token, Some((_, TokenKey::Quoted(_))))
    }

    /// Whether a match can be refused, so that the next best one counts.
    pub fn is_conditional(&self) -> bool {
        self.is_contextual || self.is_guarded
    }

    pub fn is_plain_skip(&self) -> bool {
        self.token.is_none() && !self.is_scanned && !self.has_action
    }

    pub fn beats_skips(&self) -> bool {
        self.is_contextual || !self.after.is_empty()
    }

    /// At equal length the lower rank wins, and then the first declared.
    pub fn rank(&self, met_condition: bool) -> usize {
        8 * usize::from(!self.is_contextual)
            + 4 * usize::from(!met_condition)
            + 2 * usize::from(!self.is_quoted())
            + usize::from(!self.is_guarded)
    }

    pub fn describe(&self) -> String {
        match (&self.token, &self.pattern) {
            (Some((_, key)), _) => format!("`{key}`"),
            (None, Pattern::Regex(regex)) => format!("`skip r\"{regex}\"`"),
            (None, Pattern::Exact(text)) => format!("`skip {text:?}`"),
        }
    }
}
