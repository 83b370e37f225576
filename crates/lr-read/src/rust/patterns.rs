//! The pattern of one of the user's own tokens, as a test that moves nothing out of the token.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::Pat;
use syn::parse::Parser;

use super::fragments::regroup_deeply;
use super::shallow::is_parsable;
use crate::code::TokenPattern;

pub struct Test {
    pub pattern: TokenStream,
    /// Whether the pattern is for a reference to the token, and not for the token itself.
    pub is_on_reference: bool,
    /// The names that it binds.
    pub bindings: Vec<Ident>,
}

impl TokenPattern {
    /// A guard sees plain bindings by reference, which matching a reference gives whatever the
    /// token's type is. But Rust allows no `mut` or `&` in such a match, so a pattern with one of
    /// those is matched on the token itself, with a `ref` before each plain binding.
    pub fn test(&self) -> Test {
        let tokens = Some(regroup_deeply(self.pattern.clone())).filter(is_parsable);
        let parsed = tokens.and_then(|it| Pat::parse_multi_with_leading_vert.parse2(it).ok());
        let Some(mut pattern) = parsed else {
            let pattern = self.pattern.clone();
            return Test { pattern, is_on_reference: true, bindings: Vec::new() };
        };
        let (mut bindings, mut has_modes) = (Vec::new(), false);
        visit(&mut pattern, &mut |part| {
            match part {
                Pat::Ident(it) if is_binding(it) => {
                    has_modes |= it.mutability.is_some() && it.by_ref.is_none();
                    bindings.push(it.ident.clone());
                }
                Pat::Reference(_) => has_modes = true,
                _ => {}
            }
            true
        });
        let is_on_reference = self.guard.is_some() && !has_modes;
        visit(&mut pattern, &mut |part| {
            if let Pat::Ident(it) = part
                && is_binding(it)
            {
                if is_on_reference {
                    it.by_ref = None;
                } else if it.mutability.is_none() && self.guard.is_some() {
                    it.by_ref = Some(Default::default());
                }
                it.mutability = None;
            }
            !matches!(part, Pat::Reference(_))
        });
        if is_on_reference {
            dereference_constants(&mut pattern);
        }
        Test { pattern: pattern.into_token_stream(), is_on_reference, bindings }
    }
}

/// Only the compiler can tell a bare name from a constant, so this goes by Rust's conventions.
fn is_binding(name: &syn::PatIdent) -> bool {
    name.by_ref.is_some()
        || name.mutability.is_some()
        || name.subpat.is_some()
        || !name.ident.to_string().starts_with(char::is_uppercase)
}

/// A constant that is itself a reference does not match through another, as other patterns do.
fn dereference_constants(pattern: &mut Pat) {
    visit(pattern, &mut |part| {
        let is_constant = match part {
            Pat::Or(_) | Pat::Paren(_) => return true,
            Pat::Ident(it) if is_binding(it) => return true,
            Pat::Ident(_) | Pat::Lit(_) | Pat::Path(_) => true,
            _ => false,
        };
        if is_constant {
            *part = Pat::Verbatim(quote!(&#part));
        }
        false
    });
}

/// Calls `enter` on `pattern`, and where that holds, goes on to its parts.
fn visit(pattern: &mut Pat, enter: &mut dyn FnMut(&mut Pat) -> bool) {
    if !enter(pattern) {
        return;
    }
    let parts = match pattern {
        Pat::Ident(syn::PatIdent { subpat: Some((_, inner)), .. })
        | Pat::Paren(syn::PatParen { pat: inner, .. })
        | Pat::Reference(syn::PatReference { pat: inner, .. }) => return visit(inner, enter),
        Pat::Struct(it) => return it.fields.iter_mut().for_each(|it| visit(&mut it.pat, enter)),
        Pat::Or(it) => it.cases.iter_mut(),
        Pat::Slice(it) => it.elems.iter_mut(),
        Pat::Tuple(it) => it.elems.iter_mut(),
        Pat::TupleStruct(it) => it.elems.iter_mut(),
        _ => return,
    };
    parts.for_each(|part| visit(part, enter));
}
