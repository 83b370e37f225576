//! The function of each `pub rule`.

use lr_core::syntax::Interface;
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
        let entry = |(index, &(rule, ty)): (usize, &(usize, lr_core::values::Carried))| {
            let rule = &self.analysis.syntax.rules[rule];
            let Interface { visibility, ident, .. } = &rule.interface;
            let docs = docs(&rule.interface, &format!("A parser for `{}`.", rule.name.text));
            let start = self.tables.as_ref().map_or(0, |tables| tables.parser.starts[index]);
            let (value, take) = match ty {
                Some(ty) => {
                    let field = stack(ty);
                    (self.types[ty].clone(), quote!(|__actions| __lr::pop(&mut __actions.#field)))
                }
                None => (quote!(()), quote!(|_| ())),
            };
            quote! {
                #docs
                #[allow(non_snake_case, clippy::too_many_arguments, clippy::new_ret_no_self, clippy::wrong_self_convention)]
                #visibility fn #ident<#declared>(#(#names: #types),*) -> __lr::Parser<'input, #machine, #value, #error>
                where #where_clause
                {
                    __lr::Entry::new(<#machine>::new(#(#names),*), __lr::StateId(#start), #take).for_text()
                }
            }
        };
        self.values.entries.iter().enumerate().map(entry).collect()
    }
}
