//! The user's code, each piece once, with the user's own spans.

use lr_core::syntax::ActionForm;
use lr_core::util::{CollectVec, Id};
use lr_core::values::{Call, CallId};
use lr_read::outline::text_of;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::{Audience, Emitter, numbered, parameter};

/// A closure that is called often cannot move one of the grammar's parameters, and the compiler
/// then says just that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Calling {
    Often,
    Once,
}

impl Calling {
    fn caller(self, arity: usize) -> Ident {
        numbered(if self == Self::Once { "__lr_call_once" } else { "__lr_call" }, arity)
    }
}

pub(crate) fn method(call: CallId) -> Ident {
    numbered("action", call.index())
}

impl Emitter<'_> {
    pub(crate) fn action_methods(&self) -> TokenStream {
        self.values
            .calls
            .entries()
            .filter(|(_, call)| !call.owns_bindings)
            .map(|(id, call)| self.action_method(id, call))
            .collect()
    }

    fn action_method(&self, id: CallId, call: &Call) -> TokenStream {
        let span = self.code.spans(call.action.place).0;
        let names: Vec<_> = (0..call.arguments.len())
            .map(|index| Ident::new(&format!("lr_value_{index}"), span))
            .collect_vec();
        let types = call.arguments.iter().map(|&ty| &self.types[ty]);
        let body = self.action_body(call, &names);
        let result = self.result_type(call);
        let (name, lints) = (method(id), self.lints(&call.rust_lints));
        quote! {
            #[inline]
            #[allow(clippy::too_many_arguments)]
            #lints
            fn #name(&mut self, #(#names: #types),*) -> #result {
                #body
            }
        }
    }

    /// An expression for the action's value. It returns what the action reports or fails with.
    pub(crate) fn run_action(
        &self,
        id: CallId,
        arguments: &[TokenStream],
        span: &mut dyn FnMut() -> TokenStream,
    ) -> TokenStream {
        let (name, call) = (method(id), &self.values.calls[id]);
        let mut run = quote!(self.#name(#(#arguments),*));
        if call.reports {
            run = quote!({
                let mut __report = __lr::Reports::start();
                let __result = #run;
                self.reports.keep(__report)?;
                __result
            });
        }
        if !call.action.is_fallible {
            return run;
        }
        let span = span();
        quote!(match #run {
            __lr::Ok(__value) => __value,
            __lr::Err(__error) => return __lr::Err(__lr::fail(__error, #span)),
        })
    }

    pub(crate) fn result_type(&self, call: &Call) -> TokenStream {
        self.returned(call, call.result.map_or(quote!(()), |ty| self.types[ty].clone()))
    }

    fn returned(&self, call: &Call, value: TokenStream) -> TokenStream {
        let error = &self.error_type;
        if call.action.is_fallible { quote!(__lr::Result<#value, #error>) } else { value }
    }

    /// An expression that runs the action on `arguments`. It may `return` the action's error.
    pub(crate) fn action_body(&self, call: &Call, arguments: &[Ident]) -> TokenStream {
        let action = &call.action;
        let (first, last) = self.code.spans(action.place);
        let code = &self.code[action.code];
        let value = call.result.map_or(quote!(_), |ty| self.types[ty].clone());
        let calling = if call.owns_bindings { Calling::Once } else { Calling::Often };
        let run = if call.is_value {
            self.call_closure(calling, &quote!(|| #code), arguments, &self.returned(call, value))
        } else if let ActionForm::Closure(_) = action.form {
            self.call_closure(calling, code, arguments, &self.returned(call, value))
        } else if matches!(action.form, ActionForm::Path) && self.names_function(code) {
            self.checked_call(call, arguments, &value)
        } else {
            let mut list = Group::new(Delimiter::Parenthesis, quote!(#(#arguments),*));
            list.set_span(last);
            let applied = match action.form {
                ActionForm::Path => quote!(#code #list),
                ActionForm::EnclosedClosure => {
                    self.call_closure(Calling::Once, &unwrapped(code), arguments, &quote!(_))
                }
                _ => quote_spanned!(first=> (#code) #list),
            };
            match action.is_fallible {
                true => quote_spanned!(first=> __lr::convert::<#value, _, _>(#applied)),
                false => quote!({ let __value: #value = #applied; __value }),
            }
        };
        // A token's pattern may hide a parameter, so there they are lent further out.
        let run = if call.owns_bindings { run } else { self.with_parameters(code, run) };
        match (call.result, action.is_fallible) {
            (Some(_), _) => run,
            (None, false) => quote!(let _ = #run;),
            // The `return` lets the compiler settle the value's type where the action only fails.
            (None, true) => quote! {
                let _ = match #run { __lr::Ok(__value) => __value, __lr::Err(__error) => return __lr::Err(__error) };
                __lr::Ok(())
            },
        }
    }

    /// Passing a closure to a function is what gives its parameters their types.
    pub(crate) fn call_closure(
        &self,
        calling: Calling,
        closure: &TokenStream,
        arguments: &[Ident],
        result: &TokenStream,
    ) -> TokenStream {
        let mut arities = self.arities.borrow_mut();
        if !arities.contains(&(calling, arguments.len())) {
            arities.push((calling, arguments.len()));
        }
        let caller = calling.caller(arguments.len());
        let inferred = arguments.iter().map(|_| quote!(_));
        quote!(#caller::<#(#inferred,)* #result>(#(#arguments,)* #closure))
    }

    pub(crate) fn callers(&self) -> TokenStream {
        let caller = |&(calling, arity): &(Calling, usize)| {
            let name = calling.caller(arity);
            let bound = if calling == Calling::Once { quote!(FnOnce) } else { quote!(FnMut) };
            let types: Vec<_> = (0..arity).map(|index| numbered("A", index)).collect_vec();
            let values: Vec<_> = (0..arity).map(|index| numbered("__value", index)).collect_vec();
            quote! {
                #[inline(always)]
                #[allow(clippy::too_many_arguments)]
                fn #name<#(#types,)* R>(#(#values: #types,)* mut __action: impl __lr::#bound(#(#types),*) -> R) -> R {
                    __action(#(#values),*)
                }
            }
        };
        self.arities.borrow().iter().map(caller).chain([self.function_checks()]).collect()
    }

    /// The name and the field of each of the grammar's parameters that `code` mentions. An
    /// editor gets them all, so that it can offer one that is only partly typed.
    pub(crate) fn parameters_in(
        &self,
        code: &TokenStream,
    ) -> impl Iterator<Item = (&Ident, Ident)> {
        let names = self.signature.parameters.iter().map(|(name, _)| name).enumerate();
        names
            .filter(|(_, name)| {
                self.audience == Audience::Editor || mentions(code.clone(), &text_of(name))
            })
            .map(|(index, name)| (name, parameter(index)))
    }

    /// Makes the parameters that `code` mentions local variables while `expression` runs, so that
    /// they are captured just as a closure would capture them.
    pub(crate) fn with_parameters(
        &self,
        code: &TokenStream,
        expression: TokenStream,
    ) -> TokenStream {
        let (names, fields): (Vec<_>, Vec<_>) = self.parameters_in(code).unzip();
        if names.is_empty() {
            return expression;
        }
        quote!({
            #(let mut #names = __lr::lend(&mut self.#fields); let _ = &mut #names;)*
            let __result = #expression;
            #(self.#fields = __lr::Some(#names);)*
            __result
        })
    }
}

/// A format string can mention a variable too.
fn mentions(code: TokenStream, name: &str) -> bool {
    code.into_iter().any(|token| match token {
        TokenTree::Group(group) => mentions(group.stream(), name),
        TokenTree::Ident(word) => text_of(&word) == name,
        TokenTree::Literal(literal) => literal.to_string().contains(name),
        TokenTree::Punct(_) => false,
    })
}

/// Without the brackets around it, which would be needless around an argument.
fn unwrapped(code: &TokenStream) -> TokenStream {
    match code.clone().into_iter().next() {
        Some(TokenTree::Group(group)) => group.stream(),
        _ => code.clone(),
    }
}
