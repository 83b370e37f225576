//! The types of values, as Rust.

use lr_core::util::IdVec;
use lr_core::values::{Type, TypeId, Values, substitute};
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

pub(super) fn spell_all(values: &Values) -> IdVec<TypeId, TokenStream> {
    let mut spelled: IdVec<TypeId, TokenStream> = IdVec::default();
    // The parts of a type always have lower numbers.
    for ty in values.types.iter() {
        let generic = |name: TokenStream, inner: &TypeId| {
            let inner = &spelled[*inner];
            quote!(__lr::#name<#inner>)
        };
        let tokens = match ty {
            Type::Unit => quote!(()),
            Type::Text => quote!(&'input __lr::str),
            Type::Spelling => quote!(&'static __lr::str),
            Type::Bool => quote!(__lr::bool),
            Type::Span => quote!(__lr::Span),
            Type::Unknown => quote!(__LrUnknown),
            Type::Option(inner) => generic(quote!(Option), inner),
            Type::List(inner) => generic(quote!(Vec), inner),
            Type::Spanned(inner) => generic(quote!(Spanned), inner),
            Type::Tuple(fields) => {
                let fields = fields.iter().map(|&field| &spelled[field]);
                quote!((#(#fields),*))
            }
            Type::Written(tokens, parameters) => {
                substitute(borrowing_input(tokens.clone()), &mut |name, has_member| {
                    let argument =
                        &spelled[parameters.iter().find(|(parameter, _)| parameter == name)?.1];
                    Some(if has_member { quote!(<#argument>) } else { argument.clone() })
                })
            }
        };
        spelled.push(tokens);
    }
    spelled
}

/// In the type of a value, an elided lifetime is the text's.
pub(super) fn borrowing_input(ty: TokenStream) -> TokenStream {
    name_lifetimes(ty, &mut || lifetime("input"))
}

pub(super) fn lifetime(name: &str) -> TokenStream {
    [TokenTree::from(Punct::new('\'', Spacing::Joint)), Ident::new(name, Span::call_site()).into()]
        .into_iter()
        .collect()
}

/// Fills each elided lifetime, since a field cannot have one. A function's signature keeps its own.
pub(super) fn name_lifetimes(
    ty: TokenStream,
    fresh: &mut dyn FnMut() -> TokenStream,
) -> TokenStream {
    let mut named = TokenStream::new();
    let mut tokens = ty.into_iter().peekable();
    let mut angle_depth = 0usize;
    // The depth of `<` at which a function's parameters and result are being passed over.
    let mut signature_depth = None;
    let mut previous = String::new();
    while let Some(token) = tokens.next() {
        let text = if let TokenTree::Group(_) = token { String::new() } else { token.to_string() };
        let next = tokens
            .peek()
            .filter(|next| !matches!(next, TokenTree::Group(_)))
            .map(TokenTree::to_string);
        match (text.as_str(), previous.as_str()) {
            ("fn" | "Fn" | "FnMut" | "FnOnce", _) => {
                signature_depth = signature_depth.or(Some(angle_depth))
            }
            ("<", _) => angle_depth += 1,
            (">", "-") => {}
            (">" | "," | "+", _) => {
                signature_depth = signature_depth.filter(|&depth| depth != angle_depth);
                angle_depth = angle_depth.saturating_sub(usize::from(text == ">"));
            }
            _ => {}
        }
        match (&token, text.as_str(), next.as_deref()) {
            _ if signature_depth.is_some() => named.extend([token]),
            (TokenTree::Group(group), ..) => {
                let inside = name_lifetimes(group.stream(), fresh);
                let mut copy = Group::new(group.delimiter(), inside);
                copy.set_span(group.span());
                named.extend([TokenTree::from(if group.delimiter() == Delimiter::Brace {
                    group.clone()
                } else {
                    copy
                })]);
            }
            (_, "'", Some("_")) => {
                tokens.next();
                named.extend(fresh());
            }
            (_, "&", next) if next != Some("'") => {
                named.extend(TokenStream::from(token).into_iter().chain(fresh()))
            }
            _ => named.extend([token]),
        }
        previous = text;
    }
    named
}
