//! A place in a list of Rust tokens.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

use crate::diagnostic::{Diagnostic, Place};
use crate::syntax::Name;

pub(super) type Read<T> = Result<T, Diagnostic>;

pub(super) struct Cursor {
    tokens: Vec<TokenTree>,
    pub(super) position: usize,
    /// What to point at when there are no tokens.
    outside: Span,
}

/// A string or character literal.
pub(super) struct Text {
    pub(super) name: Name,
    pub(super) is_raw: bool,
}

impl Cursor {
    pub(super) fn new(stream: TokenStream, outside: Span) -> Self {
        let mut tokens = Vec::new();
        for token in stream {
            match token {
                TokenTree::Group(group) if is_thin_wrapper(&group) => {
                    tokens.extend(Self::new(group.stream(), outside).tokens);
                }
                token => tokens.push(token),
            }
        }
        Self { tokens, position: 0, outside }
    }

    pub(super) fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span())
    }

    pub(super) fn is_done(&self) -> bool {
        self.position >= self.tokens.len()
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.get(self.position + ahead)
    }

    pub(super) fn advance(&mut self, count: usize) {
        self.position = (self.position + count).min(self.tokens.len());
    }

    /// The next token, or the last one at the end.
    pub(super) fn here(&self) -> Place {
        Place::token(self.peek(0).or(self.tokens.last()).map_or(self.outside, TokenTree::span))
    }

    /// The tokens taken since `start`.
    pub(super) fn place_since(&self, start: usize) -> Place {
        match &self.tokens[start..self.position] {
            [] => self.here(),
            [only] => Place::token(only.span()),
            [first, .., last] => Place::Tokens(first.span(), last.span()),
        }
    }

    pub(super) fn code_since(&self, start: usize) -> TokenStream {
        self.tokens[start..self.position].iter().cloned().collect()
    }

    pub(super) fn rest(&mut self) -> TokenStream {
        let start = std::mem::replace(&mut self.position, self.tokens.len());
        self.code_since(start)
    }

    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.peek(0) {
            None => return Diagnostic::error(self.here(), format!("expected {what} after this")),
            Some(TokenTree::Group(group)) => match group.delimiter() {
                Delimiter::Parenthesis => "(".to_owned(),
                Delimiter::Brace => "{".to_owned(),
                Delimiter::Bracket => "[".to_owned(),
                Delimiter::None => group.to_string(),
            },
            Some(token) => token.to_string(),
        };
        Diagnostic::error(self.here(), format!("expected {what}, found `{found}`"))
    }

    pub(super) fn punct(&self, ahead: usize) -> Option<char> {
        match self.peek(ahead)? {
            TokenTree::Punct(punct) => Some(punct.as_char()),
            _ => None,
        }
    }

    /// Whether these marks come next, with no space between them.
    pub(super) fn at(&self, marks: &str) -> bool {
        marks.bytes().enumerate().all(|(index, mark)| match self.peek(index) {
            Some(TokenTree::Punct(punct)) => {
                punct.as_char() == char::from(mark)
                    && (index + 1 == marks.len() || punct.spacing() == Spacing::Joint)
            }
            _ => false,
        })
    }

    pub(super) fn eat(&mut self, marks: &str) -> bool {
        let is_there = self.at(marks);
        self.advance(if is_there { marks.len() } else { 0 });
        is_there
    }

    pub(super) fn expect(&mut self, marks: &str) -> Read<()> {
        if self.eat(marks) { Ok(()) } else { Err(self.expected(&format!("`{marks}`"))) }
    }

    pub(super) fn expect_end(&self) -> Read<()> {
        if self.is_done() { Ok(()) } else { Err(self.expected("nothing more")) }
    }

    /// The text of the identifier `ahead` tokens on, with its `r#`.
    pub(super) fn word(&self, ahead: usize) -> Option<String> {
        match self.peek(ahead)? {
            TokenTree::Ident(ident) => Some(ident.to_string()),
            _ => None,
        }
    }

    pub(super) fn at_word(&self, word: &str) -> bool {
        matches!(self.peek(0), Some(TokenTree::Ident(ident)) if ident == word)
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        let is_there = self.at_word(word);
        self.advance(is_there.into());
        is_there
    }

    pub(super) fn ident(&mut self) -> Option<Ident> {
        let TokenTree::Ident(ident) = self.peek(0)?.clone() else { return None };
        self.advance(1);
        Some(ident)
    }

    pub(super) fn expect_ident(&mut self, what: &str) -> Read<Ident> {
        self.ident().ok_or_else(|| self.expected(what))
    }

    pub(super) fn at_group(&self, delimiter: Delimiter) -> bool {
        matches!(self.peek(0), Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
    }

    pub(super) fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        match self.peek(0)?.clone() {
            TokenTree::Group(group) if group.delimiter() == delimiter => {
                self.advance(1);
                Some(group)
            }
            _ => None,
        }
    }

    pub(super) fn text(&mut self) -> Option<Text> {
        let TokenTree::Literal(literal) = self.peek(0)? else { return None };
        let (text, is_raw) = match litrs::Literal::parse(literal.to_string()).ok()? {
            litrs::Literal::String(string) if string.suffix().is_empty() => {
                (string.value().to_owned(), string.is_raw_string())
            }
            litrs::Literal::Char(character) if character.suffix().is_empty() => {
                (character.value().into(), false)
            }
            _ => return None,
        };
        let name = Name { text, place: self.here() };
        self.advance(1);
        Some(Text { name, is_raw })
    }
}

pub(super) fn name_of(ident: &Ident) -> Name {
    let text = ident.to_string().trim_start_matches("r#").to_owned();
    Name { text, place: Place::token(ident.span()) }
}

/// A `macro_rules!` macro wraps what it substitutes in invisible brackets. They matter around a
/// type or an expression, but would hide a name, a literal or a visibility.
fn is_thin_wrapper(group: &Group) -> bool {
    if group.delimiter() != Delimiter::None {
        return false;
    }
    let mut tokens = group.stream().into_iter();
    matches!(tokens.next(), Some(TokenTree::Ident(word)) if word == "pub")
        || tokens.next().is_none()
}
