//! The types of values, as Rust.

use lr_core::util::{Id, IdVec};
use lr_core::values::{Type, TypeId, Values};
use lr_read::RustCode;
use lr_read::types::in_value;
use proc_macro2::TokenStream;
use quote::quote;

use crate::numbered;

pub(crate) fn spell_all(
    values: &Values,
    code: &RustCode,
    arguments: &TokenStream,
    error: &TokenStream,
) -> IdVec<TypeId, TokenStream> {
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
            Type::Report => quote!(&mut __lr::Report<#error>),
            Type::ErrorInfo => quote!(__lr::ErrorInfo),
            Type::Unknown => quote!(__LrUnknown),
            Type::Deferred(id) => {
                let name = numbered("__LrDeferred", id.index());
                quote!(#name<#arguments>)
            }
            Type::Option(inner) => generic(quote!(Option), inner),
            Type::List(inner) => generic(quote!(Vec), inner),
            Type::Spanned(inner) => generic(quote!(Spanned), inner),
            Type::Tuple(fields) => {
                let fields = fields.iter().map(|&field| &spelled[field]);
                quote!((#(#fields),*))
            }
            Type::Written(id, parameters) => in_value(&code[*id], &mut |name| {
                let (_, argument) = parameters.iter().find(|(parameter, _)| parameter == name)?;
                Some(spelled[*argument].clone())
            }),
        };
        spelled.push(tokens);
    }
    spelled
}

/// In the type of a value, an elided lifetime is the text's.
pub(crate) fn borrowing_input(ty: &TokenStream) -> TokenStream {
    in_value(ty, &mut |_| None)
}
