//! Where names are declared and mentioned, for an editor.
//!
//! Names are noted as the reader passes them. So the outline also has those that the syntax tree
//! loses, such as the symbols of an alternative whose action is not yet written.

use proc_macro2::{Ident, Span, TokenStream};

#[derive(Default)]
pub struct Outline {
    pub declarations: Vec<Declaration>,
    pub mentions: Vec<Mention>,
}

pub struct Declaration {
    pub kind: DeclarationKind,
    pub ident: Ident,
    pub docs: TokenStream,
    /// A template's.
    pub parameters: Vec<Ident>,
    pub ty: Option<TokenStream>,
    /// Whether `#[cfg]` leaves it out. A rename must still reach it.
    pub is_left_out: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DeclarationKind {
    Rule,
    Token,
    LayoutToken,
    /// A name on a precedence line. It is a new label unless a token has it.
    Level,
}

pub struct Mention {
    pub ident: Ident,
    pub role: Role,
    /// The rule in which it stands, as an index into [`Outline::declarations`].
    pub rule: Option<usize>,
}

/// The place of a mention, which says what it may name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Symbol,
    /// In `#[prec]`.
    Level,
    /// In `#[prefer]`.
    Lookahead,
    /// Outside the rules: in `#[after]`, or as a bracket of `layout`.
    Token,
}

impl Declaration {
    pub fn new(kind: DeclarationKind, ident: Ident, docs: TokenStream) -> Self {
        Self { kind, ident, docs, parameters: Vec::new(), ty: None, is_left_out: false }
    }
}

/// The text of a name, without `r#`.
pub fn text_of(ident: &Ident) -> String {
    ident.to_string().trim_start_matches("r#").to_owned()
}

/// The name as one that an item can have. A rule may be called by a keyword, and a few of those
/// have no raw form. The others lose their span: an editor would find only some of their places.
pub fn item_name(ident: &Ident) -> Option<Ident> {
    match text_of(ident).as_str() {
        "_" | "crate" | "$crate" | "self" | "Self" | "super" => None,
        text if ident == "gen" || syn::parse2::<syn::Ident>(quote::quote!(#ident)).is_err() => {
            Some(Ident::new_raw(text, Span::call_site()))
        }
        _ => Some(ident.clone()),
    }
}
