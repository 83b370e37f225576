//! The grammar's generics and parameters, in the forms that the hidden struct needs.

use lr_core::syntax::Header;
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::quote;

use super::numbered;
use super::types::{lifetime, name_lifetimes};

pub(super) struct Signature {
    /// The generic parameters with their bounds.
    pub(super) declared: TokenStream,
    /// The hidden struct with its generic arguments.
    pub(super) machine: TokenStream,
    pub(super) where_clause: TokenStream,
    /// A type that uses every generic parameter, and owns none.
    pub(super) marker: TokenStream,
    pub(super) parameters: Vec<(Ident, TokenStream)>,
}

impl Signature {
    pub(super) fn new(header: &Header) -> Self {
        let mut lifetimes = Vec::new();
        let mut anonymous = Vec::new();
        let mut name_all = |ty: &TokenStream| {
            let ty = name_lifetimes(ty.clone(), &mut || {
                let fresh = lifetime(&format!("parameter{}", lifetimes.len()));
                lifetimes.push(fresh.clone());
                fresh
            });
            name_impl_traits(ty, &mut anonymous, 0)
        };
        let parameters = header
            .parameters
            .iter()
            .map(|parameter| (parameter.ident.clone(), name_all(&parameter.ty)))
            .collect();
        if !header.generics.iter().any(|generic| argument(generic).0.to_string() == "'input") {
            lifetimes.insert(0, lifetime("input"));
        }
        let declared: Vec<_> = lifetimes.iter().chain(&header.generics).chain(&anonymous).collect();
        let (arguments, uses): (Vec<_>, Vec<_>) =
            declared.iter().map(|generic| argument(generic)).unzip();
        Self {
            declared: quote!(#(#declared),*),
            machine: quote!(__LrActions<#(#arguments),*>),
            where_clause: header.where_clause.clone(),
            marker: quote!(fn() -> (#(#uses,)*)),
            parameters,
        }
    }
}

/// A generic parameter as an argument, and a type that uses it.
fn argument(generic: &TokenStream) -> (TokenStream, TokenStream) {
    let mut tokens = generic.clone().into_iter();
    match (tokens.next(), tokens.next()) {
        (Some(TokenTree::Punct(tick)), name) => (quote!(#tick #name), quote!(&#tick #name ())),
        (Some(TokenTree::Ident(word)), name) if word == "const" => (quote!(#name), quote!(())),
        (name, _) => (quote!(#name), quote!(__lr::PhantomData<#name>)),
    }
}

/// Turns each `impl Trait` into a generic parameter, since a field cannot have that type.
fn name_impl_traits(
    ty: TokenStream,
    generics: &mut Vec<TokenStream>,
    nesting: usize,
) -> TokenStream {
    let mut named = TokenStream::new();
    let mut tokens = ty.into_iter().peekable();
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Ident(word)
                if word == "impl" && nesting < lr_core::limits::BRACKET_NESTING =>
            {
                let (mut depth, mut previous) = (0usize, ' ');
                let bounds = std::iter::from_fn(|| {
                    tokens.next_if(|next| {
                        let mark =
                            if let TokenTree::Punct(mark) = next { mark.as_char() } else { ' ' };
                        let closes = mark == '>' && std::mem::replace(&mut previous, mark) != '-';
                        previous = mark;
                        let is_end = depth == 0 && (closes || mark == ',' || mark == ';');
                        depth =
                            (depth + usize::from(mark == '<')).saturating_sub(usize::from(closes));
                        !is_end
                    })
                });
                let bounds = name_impl_traits(bounds.collect(), generics, nesting + 1);
                let name = numbered("Impl", generics.len());
                generics.push(quote!(#name: #bounds));
                named.extend([TokenTree::from(name)]);
            }
            TokenTree::Group(group) => {
                let mut copy = Group::new(
                    group.delimiter(),
                    name_impl_traits(group.stream(), generics, nesting),
                );
                copy.set_span(group.span());
                named.extend([TokenTree::from(copy)]);
            }
            token => named.extend([token]),
        }
    }
    named
}
