//! From an [`Analysis`] to Rust. This cannot fail: a grammar with errors gets the same API and
//! actions, without tables.
//!
//! The expansion is the grammar's type, and an anonymous constant that hides the rest: a struct
//! with the parameters and one stack for each type of value, a method for each action, and the
//! runtime's traits. Everything from outside is named through `__lr`, the runtime's support module.

mod calls;
mod code;
mod deferred;
mod editor;
mod entries;
mod functions;
mod recipe;
mod recovery;
mod reduce;
mod signature;
mod tables;
#[cfg(test)]
mod tests;
mod text;
mod tokens;
mod tree;
mod types;

use std::cell::RefCell;

use lr_core::analysis::{Analysis, Tables};
use lr_core::code::Program;
use lr_core::syntax::CodeId;
use lr_core::util::{CollectVec, Id, IdVec, distinct};
use lr_core::values::{Type, TypeId, ValueOp, Values};
use lr_read::RustCode;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use signature::Signature;

pub use editor::Audience;

struct Emitter<'a> {
    analysis: &'a Analysis,
    code: &'a RustCode,
    audience: Audience,
    values: &'a Values,
    tables: Option<Tables>,
    signature: Signature,
    types: IdVec<TypeId, TokenStream>,
    error_type: TokenStream,
    token_type: Option<TokenStream>,
    saved_spans: deferred::SavedSpans,
    /// How closures have been called, and with how many arguments.
    arities: RefCell<Vec<(calls::Calling, usize)>>,
    /// What each check of a function says that it is called with.
    function_checks: RefCell<Vec<Vec<String>>>,
}

/// `runtime` is the path of `lr-runtime`, and `diagnostics` are the items that raise errors.
pub fn emit(
    analysis: &Analysis,
    code: &RustCode,
    runtime: &TokenStream,
    diagnostics: &TokenStream,
    audience: Audience,
) -> TokenStream {
    let for_editor = (audience == Audience::Editor).then(|| editor::items(analysis, code, runtime));
    let Some(name) = code.interface.ident.as_ref().map(|name| audience.name(name)) else {
        return quote!(#for_editor const _: () = { use #runtime::__private as __lr; #diagnostics };);
    };
    let values = &analysis.lowered.values;
    let signature = Signature::new(code);
    let error_type =
        code.error_type.as_ref().map_or_else(|| quote!(__lr::BoxError), types::borrowing_input);
    let mut emitter = Emitter {
        analysis,
        code,
        audience,
        values,
        tables: if analysis.has_errors() { None } else { analysis.pack(&analysis.fastest()) },
        types: types::spell_all(values, code, &signature.arguments, &error_type),
        signature,
        saved_spans: IdVec::default(),
        error_type,
        token_type: code.token_type.as_ref().map(types::borrowing_input),
        arities: RefCell::default(),
        function_checks: RefCell::default(),
    };
    let views;
    (views, emitter.saved_spans) = emitter.view_methods();
    let hidden = emitter.hidden_items(&name, &views);
    let docs = entries::docs(&code.interface, "A parser, with a function for each entry point.");
    let (visibility, kind_enum) = (&code.interface.visibility, emitter.kind_enum());
    let rust_lints = emitter.lints(&analysis.syntax.header.allowed.rust_lints);
    let allowed = audience.allowed();
    quote! {
        #for_editor

        #docs
        #allowed
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        #[allow(clippy::upper_case_acronyms)]
        #visibility enum #name {}
        #kind_enum

        #[allow(clippy::type_complexity)]
        #rust_lints
        #allowed
        const _: () = {
            use #runtime::__private as __lr;
            #diagnostics
            #hidden
        };
    }
}

impl Emitter<'_> {
    fn hidden_items(&self, name: &Ident, views: &TokenStream) -> TokenStream {
        let Signature { declared, actions_type, where_clause, marker, .. } = &self.signature;
        let error = &self.error_type;
        let stacks = self.stacked_types();
        let stack_names: Vec<_> = stacks.iter().map(|&ty| stack(ty)).collect_vec();
        let stack_types = stacks.iter().map(|&ty| &self.types[ty]);
        let (parameter_names, parameter_types): (Vec<_>, Vec<_>) =
            (self.signature.parameters.iter().enumerate())
                .map(|(index, (_, ty))| (parameter(index), ty))
                .unzip();
        let actions = self.action_methods();
        let (reduce_body, reduce_helpers) = self.reduce();
        let (statics, tables) = self.parse_tables();
        let code::Generated { items: generated, run_code } = self.generated_code();
        let has_code = self.program().map(|_| {
            quote!(
                const HAS_CODE: __lr::bool = true;
            )
        });
        let tokens = match &self.token_type {
            Some(ty) => self.token_actions(ty, &run_code),
            None => self.text_actions(&run_code),
        };
        let (entries, tree) = (self.entries(), self.tree_items());
        let recovery = self.recovery_methods();
        let (callers, deferred_types) = (self.callers(), self.deferred_types());
        let (optional_fields, optional_values) = self.optional_fields();
        quote! {
            #statics
            #callers
            #deferred_types

            pub struct __LrActions<#declared> where #where_clause {
                #(#parameter_names: __lr::Option<#parameter_types>,)*
                #(#stack_names: __lr::Vec<#stack_types>,)*
                #optional_fields
                guard_tries: __lr::u32,
                marker: __lr::PhantomData<#marker>,
            }

            impl<#declared> #actions_type where #where_clause {
                #[inline]
                fn new(#(#parameter_names: #parameter_types),*) -> Self {
                    Self {
                        #(#parameter_names: __lr::Some(#parameter_names),)*
                        #(#stack_names: __lr::Vec::new(),)*
                        #optional_values
                        guard_tries: 0,
                        marker: __lr::PhantomData,
                    }
                }
                #actions
                #reduce_helpers
                #views
            }

            impl<#declared> __lr::Actions<#error> for #actions_type where #where_clause {
                #has_code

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
            #generated
            #tree

            impl #name {
                #entries
            }
        }
    }

    /// The declarations and first values of the fields that only some grammars need.
    fn optional_fields(&self) -> (TokenStream, TokenStream) {
        let (mut fields, mut values, error) = (quote!(), quote!(), &self.error_type);
        if self.keeps_text() {
            fields.extend(quote!(text: &'input __lr::str,));
            values.extend(quote!(text: "",));
        }
        if self.takes(&Type::Report) {
            fields.extend(quote!(reports: __lr::Reports<#error>,));
            values.extend(quote!(reports: __lr::Reports::NONE,));
        }
        if self.takes(&Type::ErrorInfo) {
            fields.extend(quote!(error_log: __lr::ErrorLog,));
            values.extend(quote!(error_log: __lr::ErrorLog::EMPTY,));
        }
        for (index, &(_, ty)) in self.values.entries.iter().enumerate() {
            if let Some(ty) = ty.filter(|_| self.program().is_some()) {
                let (name, ty) = (numbered("result", index), &self.types[ty]);
                fields.extend(quote!(#name: __lr::Option<#ty>,));
                values.extend(quote!(#name: __lr::None,));
            }
        }
        (fields, values)
    }

    /// Whether any action has a parameter of this type, which no symbol can have.
    fn takes(&self, ty: &Type) -> bool {
        self.values.types.contains(ty)
    }

    fn program(&self) -> Option<&Program> {
        self.analysis.program.as_ref().filter(|_| self.tables.is_some())
    }

    fn lints(&self, attributes: &[CodeId]) -> TokenStream {
        attributes.iter().map(|&id| self.code[id].clone()).collect()
    }

    /// Whether a reduction needs the text of a token that carries no value.
    fn keeps_text(&self) -> bool {
        self.values.has_op(&|op| matches!(op, ValueOp::WrittenText(_)))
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

/// The user's name for one of our items. As part of the expansion it raises no lint, which an
/// `#[allow]` could not ensure under `#![forbid]`.
fn unlinted(name: &Ident) -> Ident {
    let span = name.span().resolved_at(Span::mixed_site());
    // The name now has this crate's edition, which has one more keyword than the user's may have.
    let mut name = if name == "gen" { Ident::new_raw("gen", span) } else { name.clone() };
    name.set_span(span);
    name
}
