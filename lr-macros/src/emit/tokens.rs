//! What the user's own tokens need: telling which each is, and taking its value.

use lr_core::syntax::{Matcher, TokenDeclaration};
use lr_core::util::Id;
use lr_core::values::{Call, CallId};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::calls::method;
use super::reduce::or_fail;
use super::signature::Signature;
use super::{Emitter, allow, number, stack};

impl Emitter<'_> {
    pub(super) fn token_actions(&self, token_type: &TokenStream) -> TokenStream {
        let Signature { declared, machine, where_clause, .. } = &self.signature;
        let error = &self.error_type;
        let (mut contextual, mut ordinary) = (TokenStream::new(), TokenStream::new());
        let (mut shifts, mut methods) = (TokenStream::new(), TokenStream::new());
        for (declaration, lowered) in
            self.analysis.syntax.tokens.iter().zip(&self.analysis.lowered.declared)
        {
            let (Some(token), Some((pattern, guard))) = (lowered.token, pattern_of(declaration))
            else {
                continue;
            };
            let id = number(token.index());
            let guard = guard.map(|guard| self.with_parameters(guard, quote!({ #guard })));
            let can_take =
                declaration.is_contextual.then(|| quote!(__can_take(__lr::TokenId(#id))));
            let conditions: Vec<_> = guard.into_iter().chain(can_take).collect();
            let keyword = (!conditions.is_empty()).then(|| quote!(if));
            // A string literal does not match through a reference as other patterns do.
            let borrowed =
                if has_name(pattern.clone()) { pattern.clone() } else { quote!(&(#pattern)) };
            let arm =
                quote!(#borrowed #keyword #(#conditions)&&* => __lr::Some(__lr::TokenId(#id)),);
            if declaration.is_contextual { &mut contextual } else { &mut ordinary }.extend(arm);

            let (Some(call), Some(ty)) = (lowered.call, self.values.token_types[token]) else {
                continue;
            };
            methods.extend(self.value_method(call, pattern, token_type));
            let (name, field) = (method(call), stack(ty));
            let run = quote!(self.#name(__token, __span));
            let run = if self.values.calls[call].action.is_fallible {
                or_fail(&run, &quote!(__span))
            } else {
                run
            };
            shifts.extend(quote!(#id => { let __value = #run; self.#field.push(__value); }));
        }
        quote! {
            impl<#declared> #machine where #where_clause {
                #methods
            }

            impl<#declared> __lr::TokenActions<#token_type, #error> for #machine where #where_clause {
                #[inline]
                #[allow(unused_variables, unreachable_patterns, clippy::match_same_arms, clippy::match_wildcard_for_single_variants)]
                fn identify(&mut self, __token: &#token_type, mut __can_take: impl __lr::FnMut(__lr::TokenId) -> __lr::bool) -> __lr::Option<__lr::TokenId> {
                    match __token { #contextual #ordinary _ => __lr::None }
                }

                #[inline]
                fn shift(&mut self, __id: __lr::TokenId, __token: #token_type, __span: __lr::Span) -> __lr::Acted<(), #error> {
                    match __id.0 { #shifts _ => {} }
                    __lr::Ok(())
                }
            }
        }
    }

    fn value_method(
        &self,
        id: CallId,
        pattern: &TokenStream,
        token_type: &TokenStream,
    ) -> TokenStream {
        let call: &Call = &self.values.calls[id];
        let spans = vec![Ident::new("__span", Span::call_site()); call.arguments.len()];
        let (name, lints, body, result) = (
            method(id),
            allow(&call.rust_lints),
            self.action_body(call, &spans),
            self.result_type(call),
        );
        quote! {
            #[inline]
            #lints
            fn #name(&mut self, __token: #token_type, __span: __lr::Span) -> #result {
                // A binding may serve only the guard.
                #[allow(unused_variables, irrefutable_let_patterns)]
                let (#pattern) = __token else { __lr::out_of_step() };
                #body
            }
        }
    }
}

fn pattern_of(declaration: &TokenDeclaration) -> Option<(&TokenStream, Option<&TokenStream>)> {
    match declaration.matcher.as_ref()? {
        Matcher::Pattern { pattern, guard } => Some((pattern, guard.as_ref())),
        Matcher::Exact(_, literal) => Some((literal, None)),
        Matcher::Regex(_) => None,
    }
}

fn has_name(pattern: TokenStream) -> bool {
    pattern.into_iter().any(|token| match token {
        TokenTree::Group(group) => has_name(group.stream()),
        token => matches!(token, TokenTree::Ident(_)),
    })
}
