//! What the user's own tokens need: telling which each is, and taking its value.
//!
//! A token is matched twice: behind a reference to identify it, and by value when it is shifted. A
//! guard runs only the first time. It may be tried on several cases of an or-pattern, so the number
//! of tries is kept, and the second match takes the same case.
//!
//! In a fork later tokens are identified before this one is shifted, and the number is theirs. So a
//! grammar that forks counts the tries again.

use lr_core::syntax::Matcher;
use lr_core::util::{CollectVec, Id};
use lr_core::values::{CallId, Type};
use lr_read::TokenPattern;
use lr_read::patterns::Test;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

use crate::calls::method;
use crate::signature::Signature;
use crate::{Emitter, number, stack};

impl Emitter<'_> {
    pub(crate) fn token_actions(
        &self,
        token_type: &TokenStream,
        run_code: &TokenStream,
    ) -> TokenStream {
        let Signature { declared, actions_type, where_clause, .. } = &self.signature;
        let error = &self.error_type;
        let (mut contextual, mut ordinary, mut guards) = (quote!(), quote!(), quote!());
        let (mut shifts, mut methods) = (quote!(), quote!());
        for (declaration, lowered) in
            self.analysis.syntax.tokens.iter().zip(&self.analysis.lowered.declared)
        {
            let (Some(token), Some(Matcher::Pattern(pattern) | Matcher::Exact(_, pattern))) =
                (lowered.token, &declaration.matcher)
            else {
                continue;
            };
            let (id, pattern) = (number(token.index()), &self.code.patterns[*pattern]);
            let arm =
                identifying_arm(pattern, &quote!(__lr::TokenId(#id)), declaration.is_contextual);
            if declaration.is_contextual { &mut contextual } else { &mut ordinary }.extend(arm);
            guards.extend(pattern.guard.clone());

            let (Some(call), Some(ty)) = (lowered.call, self.values.token_types[token]) else {
                continue;
            };
            methods.extend(self.value_method(call, pattern, token_type));
            let (run, field) = (self.own_token_value(call), stack(ty));
            shifts.extend(
                quote!(#id => { let __value = #run; __lr::push(&mut self.#field, __value); }),
            );
        }
        let identify = self.with_parameters(&guards, first_match(&quote!(#contextual #ordinary)));
        quote! {
            impl<#declared> #actions_type where #where_clause {
                #methods
            }

            impl<#declared> __lr::TokenActions<#token_type, #error> for #actions_type where #where_clause {
                #[inline]
                #[allow(clippy::all, clippy::pedantic)]
                fn identify(&mut self, __token: &#token_type, mut __can_take: impl __lr::FnMut(__lr::TokenId) -> __lr::bool) -> __lr::Option<__lr::TokenId> {
                    #identify
                }

                #[inline]
                fn shift(&mut self, __id: __lr::TokenId, __token: #token_type, __span: __lr::Span) -> __lr::Acted<(), #error> {
                    match __id.0 { #shifts _ => {} }
                    __lr::Ok(())
                }

                #run_code
            }
        }
    }

    /// An expression of `__token` and `__span`.
    pub(crate) fn own_token_value(&self, call: CallId) -> TokenStream {
        let mut arguments = vec![quote!(__token), quote!(__span)];
        arguments.extend(self.values.calls[call].reports.then(|| quote!(&mut __report)));
        self.run_action(call, &arguments, &mut || quote!(__span))
    }

    fn value_method(
        &self,
        id: CallId,
        pattern: &TokenPattern,
        token_type: &TokenStream,
    ) -> TokenStream {
        let call = &self.values.calls[id];
        let argument = |&ty| match self.values.types[ty] {
            Type::Report => Ident::new("__report", Span::call_site()),
            _ => Ident::new("__span", Span::call_site()),
        };
        let error = &self.error_type;
        let report = call.reports.then(|| quote!(__report: &mut __lr::Report<#error>));
        let (name, lints, result) =
            (method(id), self.lints(&call.rust_lints), self.result_type(call));
        let body = self.action_body(call, &call.arguments.iter().map(argument).collect_vec());
        let uses = uses(&pattern.test().bindings);
        let guard = pattern.guard.as_ref().filter(|_| may_have_cases(pattern.pattern.clone()));
        let is_same_case = match guard {
            Some(_) => quote!({
                self.guard_tries -= 1;
                self.guard_tries == 0
            }),
            None => quote!(true),
        };
        let count_tries = guard.filter(|_| self.forks()).map(|guard| {
            let arm = identifying_arm(pattern, &quote!(()), false);
            let run = self.with_parameters(guard, first_match(&arm));
            quote!(#[allow(clippy::all, clippy::pedantic)] let _ = { let __token = &__token; #run };)
        });
        let pattern = &pattern.pattern;
        let value = self.with_parameters(
            &self.code[call.action.code],
            quote!(match __token {
                #pattern if { #uses #is_same_case } => { #body }
                _ => __lr::out_of_step(),
            }),
        );
        quote! {
            #[inline]
            #lints
            fn #name(&mut self, __token: #token_type, __span: __lr::Span, #report) -> #result {
                #count_tries
                #value
            }
        }
    }
}

/// Whether `pattern` has a `|`, or a macro that could expand to one.
fn may_have_cases(pattern: TokenStream) -> bool {
    pattern.into_iter().any(|token| match token {
        TokenTree::Group(group) => may_have_cases(group.stream()),
        TokenTree::Punct(mark) => matches!(mark.as_char(), '|' | '!'),
        _ => false,
    })
}

/// An expression that tries identifying `arms` on the reference `__token`.
fn first_match(arms: &TokenStream) -> TokenStream {
    quote!('__found: { match *__token { #arms _ => __lr::None } })
}

/// The arm leaves from inside its guard. A binding moves only once the guard is passed, so any
/// pattern can be tried on a borrowed token.
fn identifying_arm(pattern: &TokenPattern, id: &TokenStream, is_contextual: bool) -> TokenStream {
    let Test { pattern: test, is_on_reference, bindings } = pattern.test();
    let uses = uses(&bindings);
    let can_take = is_contextual.then(|| quote!(&& __can_take(#id)));
    let found = quote!(#can_take && { break '__found __lr::Some(#id) });
    let Some(guard) = &pattern.guard else {
        return quote!(#test if { #uses true } #found => __lr::None,);
    };
    // In a closure of its own, a `?` leaves only the guard.
    let holds = quote!({
        #uses
        self.guard_tries += 1;
        (|| __lr::Some(match () { () if #guard => true, () => false }))() == __lr::Some(true)
    });
    let tested = if is_on_reference { quote!(__token) } else { quote!(*__token) };
    quote!(_ if {
        self.guard_tries = 0;
        match #tested { #test if #holds #found => false, _ => false }
    } => __lr::None,)
}

/// A binding may serve only the guard, or only the value.
fn uses(bindings: &[Ident]) -> TokenStream {
    quote!(#(let _ = &#bindings;)*)
}
