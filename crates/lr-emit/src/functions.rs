//! Actions that are a function's name. Only the compiler knows what such a function takes and
//! gives, so checks in the types make it say what is wrong in the grammar's terms.

use lr_core::util::{CollectVec, count, listed};
use lr_core::values::Call;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::{Emitter, numbered};

impl Emitter<'_> {
    /// A variable or a static may be a function that cannot be moved, so it is called in place.
    pub(crate) fn names_function(&self, code: &TokenStream) -> bool {
        let Some(TokenTree::Ident(last)) = code.clone().into_iter().last() else { return false };
        let is_parameter = self.signature.parameters.iter().any(|(name, _)| *name == last);
        !is_parameter && last.to_string().contains(char::is_lowercase)
    }

    /// The call stays a direct one, so that its arguments and its result can be coerced.
    pub(crate) fn checked_call(
        &self,
        call: &Call,
        arguments: &[Ident],
        value: &TokenStream,
    ) -> TokenStream {
        let (first, last) = self.code.spans(call.action.place);
        // The compiler offers no edits of code that a macro made, and they would be no grammar.
        let [first, last] = [first, last].map(|span| Span::call_site().located_at(span));
        let mut checks = self.function_checks.borrow_mut();
        let index = checks.iter().position(|it| *it == call.sources).unwrap_or_else(|| {
            checks.push(call.sources.clone());
            checks.len() - 1
        });
        let (check, code) = (numbered("__LrTakes", index), &self.code[call.action.code]);
        let mut list = Group::new(Delimiter::Parenthesis, quote!(#(#arguments),*));
        list.set_span(last);
        let applied = quote_spanned!(first=> __function #list);
        let wanted = value.clone().into_iter().map(|mut token| {
            token.set_span(token.span().located_at(last));
            token
        });
        let run = match call.result {
            _ if call.action.is_fallible => {
                quote_spanned!(first=> __lr::convert::<#value, _, _>(#applied))
            }
            None => applied,
            // This one is known to fail, so its error can come alone, with no advice to call `expect`.
            Some(_) if code.to_string().replace(' ', "") == "str::parse" => {
                quote_spanned!(last=> <#(#wanted)* as __lr::IsResult>::of(#applied))
            }
            Some(_) => {
                quote_spanned!(first=> let __value: #value = #applied; __output.fits::<#(#wanted)*>(); __value)
            }
        };
        let check = Ident::new(&check.to_string(), first);
        quote_spanned!(first=> { let (__function, __output) = #check::check(#code); #run })
    }

    pub(crate) fn function_checks(&self) -> TokenStream {
        let check = |(index, sources): (usize, &Vec<String>)| {
            let bound = numbered("__LrTakes", index);
            let types = (0..sources.len()).map(|index| numbered("A", index)).collect_vec();
            let message = format!("this must be a function of {}", count(sources.len(), "value"));
            let label = format!("it is called with {}", listed(sources, "and", 12));
            let label = label.replace('{', "{{").replace('}', "}}");
            quote! {
                #[diagnostic::on_unimplemented(
                    message = #message,
                    label = #label,
                    note = "a closure can drop values or add some, as in `|_, items| List(items, 0)`"
                )]
                trait #bound<A> { type Checked; fn check(self) -> Self::Checked; }
                impl<F: __lr::FnOnce(#(#types),*) -> R, #(#types,)* R> #bound<(#(#types,)*)> for F {
                    // After a failed check this is unknown, so the call raises no second error.
                    type Checked = (F, __lr::Output<R>);
                    #[inline(always)]
                    fn check(self) -> Self::Checked { (self, __lr::Output(__lr::PhantomData)) }
                }
                // With a second impl that never applies, the compiler blames the trait, not `FnOnce`.
                impl<F: __lr::IsResult> #bound<()> for F { type Checked = (); fn check(self) {} }
            }
        };
        self.function_checks.borrow().iter().enumerate().map(check).collect()
    }
}
