//! A place in a list of Rust tokens.

use std::cell::RefCell;
use std::rc::Rc;

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

use lr_base::diagnostic::{Diagnostic, Place};
use lr_base::syntax::Name;

use crate::locator::Locator;
use crate::outline::{Outline, text_of};

pub(crate) type Read<T> = Result<T, Diagnostic>;

pub(crate) struct Cursor {
    tokens: Vec<TokenTree>,
    pub(crate) position: usize,
    /// What to point at when there are no tokens.
    outside: Span,
    locator: Rc<Locator>,
    /// Shared by all the cursors of one grammar.
    pub(crate) outline: Rc<RefCell<Outline>>,
}

/// A string or character literal.
pub(crate) struct Text {
    pub(crate) name: Name,
    pub(crate) is_raw: bool,
}

impl Cursor {
    pub(crate) fn new(stream: TokenStream, outside: Span, locator: Rc<Locator>) -> Self {
        let mut tokens = Vec::new();
        flatten(stream, &mut tokens);
        Self { tokens, position: 0, outside, locator, outline: Rc::default() }
    }

    pub(crate) fn inside(&self, group: &Group) -> Self {
        let outline = self.outline.clone();
        Self { outline, ..Self::new(group.stream(), group.span(), self.locator.clone()) }
    }

    pub(crate) fn place_of(&self, span: Span) -> Place {
        self.locator.place(span)
    }

    pub(crate) fn name_of(&self, ident: &Ident) -> Name {
        Name { text: text_of(ident), place: self.place_of(ident.span()) }
    }

    pub(crate) fn is_done(&self) -> bool {
        self.position >= self.tokens.len()
    }

    pub(crate) fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.get(self.position + ahead)
    }

    pub(crate) fn advance(&mut self, count: usize) {
        self.position = (self.position + count).min(self.tokens.len());
    }

    /// The next token, or the last one at the end.
    pub(crate) fn here(&self) -> Place {
        self.place_of(self.peek(0).or(self.tokens.last()).map_or(self.outside, TokenTree::span))
    }

    /// The tokens taken since `start`.
    pub(crate) fn place_since(&self, start: usize) -> Place {
        match &self.tokens[start..self.position] {
            [] => self.here(),
            [only] => self.place_of(only.span()),
            [first, .., last] => self.place_of(first.span()).to(self.place_of(last.span())),
        }
    }

    pub(crate) fn tokens_since(&self, start: usize) -> &[TokenTree] {
        &self.tokens[start..self.position]
    }

    pub(crate) fn tokens_ahead(&self) -> &[TokenTree] {
        &self.tokens[self.position..]
    }

    pub(crate) fn code_since(&self, start: usize) -> TokenStream {
        self.tokens_since(start).iter().cloned().collect()
    }

    pub(crate) fn rest(&mut self) -> &[TokenTree] {
        let start = std::mem::replace(&mut self.position, self.tokens.len());
        self.tokens_since(start)
    }

    pub(crate) fn expected(&self, what: &str) -> Diagnostic {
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

    pub(crate) fn punct(&self, ahead: usize) -> Option<char> {
        match self.peek(ahead)? {
            TokenTree::Punct(punct) => Some(punct.as_char()),
            _ => None,
        }
    }

    /// Whether these marks come next, with no space between them.
    pub(crate) fn at(&self, marks: &str) -> bool {
        marks.bytes().enumerate().all(|(index, mark)| match self.peek(index) {
            Some(TokenTree::Punct(punct)) => {
                punct.as_char() == char::from(mark)
                    && (index + 1 == marks.len() || punct.spacing() == Spacing::Joint)
            }
            _ => false,
        })
    }

    pub(crate) fn eat(&mut self, marks: &str) -> bool {
        let is_there = self.at(marks);
        self.advance(if is_there { marks.len() } else { 0 });
        is_there
    }

    pub(crate) fn expect(&mut self, marks: &str) -> Read<()> {
        if self.eat(marks) { Ok(()) } else { Err(self.expected(&format!("`{marks}`"))) }
    }

    pub(crate) fn expect_end(&self) -> Read<()> {
        if self.is_done() { Ok(()) } else { Err(self.expected("nothing more")) }
    }

    /// The text of the identifier `ahead` tokens on, with its `r#`.
    pub(crate) fn word(&self, ahead: usize) -> Option<String> {
        match self.peek(ahead)? {
            TokenTree::Ident(ident) => Some(ident.to_string()),
            _ => None,
        }
    }

    pub(crate) fn at_word(&self, word: &str) -> bool {
        matches!(self.peek(0), Some(TokenTree::Ident(ident)) if ident == word)
    }

    pub(crate) fn eat_word(&mut self, word: &str) -> bool {
        let is_there = self.at_word(word);
        self.advance(is_there.into());
        is_there
    }

    pub(crate) fn ident(&mut self) -> Option<Ident> {
        let TokenTree::Ident(ident) = self.peek(0)?.clone() else { return None };
        self.advance(1);
        Some(ident)
    }

    pub(crate) fn expect_ident(&mut self, what: &str) -> Read<Ident> {
        self.ident().ok_or_else(|| self.expected(what))
    }

    pub(crate) fn at_group(&self, delimiter: Delimiter) -> bool {
        matches!(self.peek(0), Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
    }

    pub(crate) fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        match self.peek(0)?.clone() {
            TokenTree::Group(group) if group.delimiter() == delimiter => {
                self.advance(1);
                Some(group)
            }
            _ => None,
        }
    }

    pub(crate) fn expect_name(&mut self, what: &str) -> Read<Name> {
        self.expect_ident(what).map(|ident| self.name_of(&ident))
    }

    fn literal(&self) -> Option<syn::Lit> {
        let TokenTree::Literal(literal) = self.peek(0)? else { return None };
        Some(syn::Lit::new(literal.clone()))
    }

    pub(crate) fn text(&mut self) -> Option<Text> {
        let (text, is_raw) = match self.literal().filter(|it| it.suffix().is_empty())? {
            syn::Lit::Str(it) => (it.value(), it.token().to_string().starts_with('r')),
            syn::Lit::Char(it) => (it.value().into(), false),
            _ => return None,
        };
        let name = Name { text, place: self.here() };
        self.advance(1);
        Some(Text { name, is_raw })
    }

    pub(crate) fn expect_number(&mut self) -> Read<usize> {
        let number = match self.literal() {
            Some(syn::Lit::Int(number)) => number.base10_digits().parse().ok(),
            _ => None,
        };
        let number = number.ok_or_else(|| self.expected("a number"))?;
        self.advance(1);
        Ok(number)
    }
}

/// A `macro_rules!` macro wraps what it substitutes in invisible brackets. They matter around a
/// type or an expression, but would hide a name, a literal, a lifetime or a visibility.
fn flatten(stream: TokenStream, tokens: &mut Vec<TokenTree>) {
    for token in stream {
        match token {
            TokenTree::Group(group) if is_thin_wrapper(&group) => flatten(group.stream(), tokens),
            token => tokens.push(token),
        }
    }
}

fn is_thin_wrapper(group: &Group) -> bool {
    if group.delimiter() != Delimiter::None {
        return false;
    }
    let mut tokens = group.stream().into_iter();
    match (tokens.next(), tokens.next()) {
        (_, None) => true,
        (Some(TokenTree::Ident(word)), _) => word == "pub",
        (Some(TokenTree::Punct(tick)), _) => tick.as_char() == '\'' && tokens.next().is_none(),
        _ => false,
    }
}
