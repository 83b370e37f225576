//! The function of each `pub rule`.

use lr_core::values::Carried;
use lr_read::Interface;
use proc_macro2::TokenStream;
use quote::quote;

use crate::signature::Signature;
use crate::{Emitter, numbered, stack, unlinted};

/// The user's documentation, or `fallback`, so that `missing_docs` stays quiet.
pub(crate) fn docs(interface: &Interface, fallback: &str) -> TokenStream {
    if interface.docs.is_empty() { quote!(#[doc = #fallback]) } else { interface.docs.clone() }
}

impl Emitter<'_> {
    pub(crate) fn entries(&self) -> TokenStream {
        let Signature { declared, actions_type, where_clause, parameters, .. } = &self.signature;
        let (names, types): (Vec<_>, Vec<_>) =
            parameters.iter().map(|(name, ty)| (unlinted(name), ty)).unzip();
        let error = &self.error_type;
        let (mut actions, mut actions_type) =
            (quote!(<#actions_type>::new(#(#names),*)), actions_type.clone());
        let mut own = quote!(__actions);
        if self.forks() {
            let source = self
                .token_type
                .as_ref()
                .map_or(quote!(WholeText<'input>), |it| quote!(OwnToken<#it>));
            actions_type = quote!(__lr::Holding<#actions_type, __lr::#source>);
            (actions, own) = (quote!(<#actions_type>::new(#actions)), quote!(__actions.actions));
        }
        let entry = |(index, &(rule, ty)): (usize, &(usize, Carried))| {
            let (name, interface) =
                (&self.analysis.syntax.rules[rule].name, &self.code.rules[rule]);
            let (visibility, ident) =
                (&interface.visibility, interface.ident.as_ref().map(|it| self.audience.name(it)));
            let docs = docs(interface, &format!("A parser for `{}`.", name.text));
            let start = crate::number(index);
            let (value, take) = match ty {
                Some(ty) => {
                    let field = stack(ty);
                    let mut take = quote!(__lr::pop(&mut #own.#field));
                    if self.program().is_some() {
                        let result = numbered("result", index);
                        take = quote!(__actions.#result.take().unwrap_or_else(|| #take));
                    }
                    (self.types[ty].clone(), quote!(|__actions| #take))
                }
                None => (quote!(()), quote!(|_| ())),
            };
            let (parser, finish) = match &self.token_type {
                Some(token) => (
                    quote!(__lr::TokenParser<#actions_type, #token, #value, #error>),
                    quote!(for_tokens),
                ),
                None => {
                    (quote!(__lr::Parser<'input, #actions_type, #value, #error>), quote!(for_text))
                }
            };
            quote! {
                #docs
                #[allow(clippy::too_many_arguments, clippy::new_ret_no_self, clippy::wrong_self_convention)]
                #visibility fn #ident<#declared>(#(#names: #types),*) -> #parser
                where #where_clause
                {
                    __lr::Entry::new(#actions, __lr::StateId(#start), #take).#finish()
                }
            }
        };
        self.values.entries.iter().enumerate().map(entry).collect()
    }
}
