//! The function of each `pub rule`.

use lr_core::syntax::Interface;
use lr_core::values::Carried;
use proc_macro2::TokenStream;
use quote::quote;

use super::signature::Signature;
use super::{Emitter, stack};

/// The user's documentation, or `fallback`, so that `missing_docs` stays quiet.
pub(super) fn docs(interface: &Interface, fallback: &str) -> TokenStream {
    if interface.docs.is_empty() { quote!(#[doc = #fallback]) } else { interface.docs.clone() }
}

impl Emitter<'_> {
    pub(super) fn entries(&self) -> TokenStream {
        let Signature { declared, machine, where_clause, parameters, .. } = &self.signature;
        let (names, types): (Vec<_>, Vec<_>) =
            parameters.iter().map(|(name, ty)| (name, ty)).unzip();
        let error = &self.error_type;
        let entry = |(index, &(rule, ty)): (usize, &(usize, Carried))| {
            let rule = &self.analysis.syntax.rules[rule];
            let Interface { visibility, ident, .. } = &rule.interface;
            let docs = docs(&rule.interface, &format!("A parser for `{}`.", rule.name.text));
            let start = super::number(index);
            let (value, take) = match ty {
                Some(ty) => {
                    let field = stack(ty);
                    (self.types[ty].clone(), quote!(|__actions| __lr::pop(&mut __actions.#field)))
                }
                None => (quote!(()), quote!(|_| ())),
            };
            let (parser, finish) = match &self.token_type {
                Some(token) => (
                    quote!(__lr::TokenParser<#machine, #token, #value, #error>),
                    quote!(for_tokens),
                ),
                None => (quote!(__lr::Parser<'input, #machine, #value, #error>), quote!(for_text)),
            };
            quote! {
                #docs
                #[allow(non_snake_case, clippy::too_many_arguments, clippy::new_ret_no_self, clippy::wrong_self_convention)]
                #visibility fn #ident<#declared>(#(#names: #types),*) -> #parser
                where #where_clause
                {
                    __lr::Entry::new(<#machine>::new(#(#names),*), __lr::StateId(#start), #take).#finish()
                }
            }
        };
        self.values.entries.iter().enumerate().map(entry).collect()
    }
}
