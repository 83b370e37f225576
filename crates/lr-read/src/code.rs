//! The user's Rust, as the user's own tokens. The syntax tree refers to it by ids.

use std::ops::Index;

use lr_base::diagnostic::Place;
use lr_base::syntax::{CodeId, PatternId};
use lr_base::util::IdVec;
use proc_macro2::{Ident, Span, TokenStream};

use crate::outline::Outline;

#[derive(Default)]
pub struct RustCode {
    pub interface: Interface,
    /// What `#[tree]` calls the kinds of node.
    pub tree: Option<Ident>,
    pub generics: Vec<Generic>,
    pub parameters: Vec<Parameter>,
    /// The predicates, without `where`.
    pub where_clause: TokenStream,
    pub error_type: Option<TokenStream>,
    pub token_type: Option<TokenStream>,
    /// One for each rule of the syntax tree.
    pub rules: Vec<Interface>,
    pub patterns: IdVec<PatternId, TokenPattern>,
    pub outline: Outline,
    pub(crate) pieces: IdVec<CodeId, TokenStream>,
    /// The span behind each number in a place, unless places are bytes.
    pub(crate) spans: Vec<Span>,
}

impl RustCode {
    /// The first and the last token of `place`.
    pub fn spans(&self, place: Place) -> (Span, Span) {
        let span = |number: usize| self.spans.get(number).copied().unwrap_or(Span::call_site());
        (span(place.start), span(place.end))
    }
}

impl Index<CodeId> for RustCode {
    type Output = TokenStream;

    fn index(&self, id: CodeId) -> &TokenStream {
        &self.pieces[id]
    }
}

/// How the grammar or an entry point appears to Rust code.
#[derive(Default)]
pub struct Interface {
    pub docs: TokenStream,
    pub visibility: TokenStream,
    pub ident: Option<Ident>,
}

pub struct Generic {
    pub kind: GenericKind,
    /// With its `'`, for a lifetime.
    pub name: TokenStream,
    /// With its bounds.
    pub declaration: TokenStream,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GenericKind {
    Lifetime,
    Type,
    Const,
}

pub struct Parameter {
    pub ident: Ident,
    pub ty: TokenStream,
}

/// What one of the user's own tokens must look like.
pub struct TokenPattern {
    pub pattern: TokenStream,
    pub guard: Option<TokenStream>,
}
