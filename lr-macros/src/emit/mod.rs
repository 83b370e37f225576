//! From an [`Analysis`] to Rust. This cannot fail: a grammar with errors gets the same API and
//! actions, without tables.
//!
//! The expansion is the grammar's type, and an anonymous constant that hides the rest: a struct
//! with the parameters and one stack for each type of value, a method for each action, and the
//! runtime's traits. Everything from outside is named through `__lr`, the runtime's support module.

mod calls;
mod entries;
mod recovery;
mod reduce;
mod signature;
mod tables;
#[cfg(test)]
mod tests;
mod text;
mod tokens;
mod types;

use std::cell::RefCell;

use lr_core::analysis::{Analysis, Tables};
use lr_core::util::{Id, IdVec, distinct};
use lr_core::values::{TypeId, Values};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use signature::Signature;

struct Emitter<'a> {
    analysis: &'a Analysis,
    values: &'a Values,
    tables: Option<Tables>,
    signature: Signature,
    types: IdVec<TypeId, TokenStream>,
    error_type: TokenStream,
    token_type: Option<TokenStream>,
    /// How closures have been called, and with how many arguments.
    arities: RefCell<Vec<(calls::Calling, usize)>>,
}

pub fn emit(analysis: &Analysis, runtime: &TokenStream, diagnostics: &TokenStream) -> TokenStream {
    let header = &analysis.syntax.header;
    let Some(name) = &header.interface.ident else {
        return quote!(const _: () = { use #runtime::__private as __lr; #diagnostics };);
    };
    let values = &analysis.lowered.values;
    let emitter = Emitter {
        analysis,
        values,
        tables: if analysis.has_errors() { None } else { analysis.pack(&analysis.fastest()) },
        signature: Signature::new(header),
        types: types::spell_all(values),
        error_type: header
            .error_type
            .clone()
            .map_or_else(|| quote!(__lr::BoxError), types::borrowing_input),
        token_type: header.token_type.clone().map(types::borrowing_input),
        arities: RefCell::default(),
    };
    let hidden = emitter.hidden_items(name);
    let docs = entries::docs(&header.interface, "A parser, with a function for each entry point.");
    let visibility = &header.interface.visibility;
    let rust_lints = allow(&header.allowed.rust_lints);
    quote! {
        #docs
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        #[allow(dead_code, non_camel_case_types, clippy::upper_case_acronyms)]
        #visibility enum #name {}

        #[allow(dead_code, private_interfaces, private_bounds, clippy::type_complexity)]
        #rust_lints
        const _: () = {
            use #runtime::__private as __lr;
            #diagnostics
            #hidden
        };
    }
}

impl Emitter<'_> {
    fn hidden_items(&self, name: &Ident) -> TokenStream {
        let Signature { declared, machine, where_clause, marker, .. } = &self.signature;
        let error = &self.error_type;
        let stacks = self.stacked_types();
        let stack_names: Vec<_> = stacks.iter().map(|&ty| stack(ty)).collect();
        let stack_types = stacks.iter().map(|&ty| &self.types[ty]);
        let (parameter_names, parameter_types): (Vec<_>, Vec<_>) =
            (self.signature.parameters.iter().enumerate())
                .map(|(index, (_, ty))| (parameter(index), ty))
                .unzip();
        let actions = self.action_methods();
        let (reduce_body, reduce_helpers) = self.reduce();
        let (statics, tables) = self.parse_tables();
        let tokens = self
            .token_type
            .as_ref()
            .map_or_else(|| self.text_actions(), |ty| self.token_actions(ty));
        let entries = self.entries();
        let recovery = self.recovery_methods();
        let callers = self.callers();
        quote! {
            #statics
            #callers

            pub struct __LrActions<#declared> where #where_clause {
                #(#parameter_names: __lr::Option<#parameter_types>,)*
                #(#stack_names: __lr::Vec<#stack_types>,)*
                marker: __lr::PhantomData<#marker>,
            }

            impl<#declared> #machine where #where_clause {
                #[inline]
                fn new(#(#parameter_names: #parameter_types),*) -> Self {
                    Self {
                        #(#parameter_names: __lr::Some(#parameter_names),)*
                        #(#stack_names: __lr::Vec::new(),)*
                        marker: __lr::PhantomData,
                    }
                }
                #actions
                #reduce_helpers
            }

            impl<#declared> __lr::Actions<#error> for #machine where #where_clause {
                #[inline(always)]
                fn tables(&self) -> &'static __lr::ParseTables {
                    #tables
                }

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn reduce(&mut self, __production: __lr::ProductionId, __spans: __lr::Spans<'_>) -> __lr::Acted<__lr::Shape, #error> {
                    #reduce_body
                }

                #recovery
            }

            #tokens

            impl #name {
                #entries
            }
        }
    }

    fn stacked_types(&self) -> Vec<TypeId> {
        distinct(
            self.values.token_types.iter().chain(self.values.rule_types.iter()).flatten().copied(),
        )
    }
}

fn numbered(prefix: &str, number: usize) -> Ident {
    Ident::new(&format!("{prefix}{number}"), Span::call_site())
}

/// The field with the values of a type.
fn stack(ty: TypeId) -> Ident {
    numbered("stack", ty.index())
}

/// The field with one of the grammar's parameters.
fn parameter(index: usize) -> Ident {
    numbered("__parameter", index)
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn allow(lints: &TokenStream) -> Option<TokenStream> {
    let first = lints.clone().into_iter().next()?;
    Some(quote_spanned!(first.span()=> #[allow(#lints)]))
}
