//! The text of a literal value.

use proc_macro2::{TokenStream, TokenTree};

/// What a user would write for the value of `code`, if that is a literal or a call with only one,
/// as in `0`, `"x".into()` and `String::from("x")`.
pub fn literal_text(code: &TokenStream) -> Option<String> {
    let mut literals = Vec::new();
    for token in code.clone() {
        match token {
            TokenTree::Literal(literal) => literals.push(match syn::Lit::new(literal) {
                syn::Lit::Str(it) => it.value(),
                syn::Lit::Char(it) => it.value().into(),
                syn::Lit::Int(it) => it.base10_digits().to_owned(),
                syn::Lit::Float(it) => it.base10_digits().to_owned(),
                _ => return None,
            }),
            TokenTree::Group(group) => literals.extend(literal_text(&group.stream())),
            TokenTree::Punct(mark) if !".:".contains(mark.as_char()) => return None,
            _ => {}
        }
    }
    literals.pop().filter(|_| literals.is_empty())
}
