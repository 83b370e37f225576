//! The grammar's generics and parameters, in the forms that the hidden struct needs.

use lr_read::types::{Anonymous, in_parameter};
use lr_read::{Generic, GenericKind, RustCode};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub(crate) struct Signature {
    /// The generic parameters with their bounds.
    pub(crate) declared: TokenStream,
    /// The same as arguments.
    pub(crate) arguments: TokenStream,
    /// Those that a use of an entry function may give: all but the lifetimes.
    pub(crate) turbofish: TokenStream,
    /// The hidden struct with its generic arguments.
    pub(crate) actions_type: TokenStream,
    pub(crate) where_clause: TokenStream,
    /// A type that uses every generic parameter, and owns none.
    pub(crate) marker: TokenStream,
    pub(crate) parameters: Vec<(Ident, TokenStream)>,
}

impl Signature {
    pub(crate) fn new(code: &RustCode) -> Self {
        let mut anonymous = Anonymous::default();
        let mut parameters = Vec::new();
        for parameter in &code.parameters {
            parameters.push((parameter.ident.clone(), in_parameter(&parameter.ty, &mut anonymous)));
        }
        if !code.generics.iter().any(|generic| generic.name.to_string() == "'input") {
            anonymous.lifetimes.insert(0, quote!('input));
        }
        let (mut declared, mut arguments, mut uses) = (quote!(), quote!(), quote!());
        let mut turbofish = quote!();
        let mut add = |kind, name: &TokenStream, declaration: &TokenStream| {
            declared.extend(quote!(#declaration,));
            arguments.extend(quote!(#name,));
            turbofish.extend((kind != GenericKind::Lifetime).then(|| quote!(#name,)));
            uses.extend(match kind {
                GenericKind::Lifetime => quote!(&#name (),),
                GenericKind::Type => quote!(__lr::PhantomData<#name>,),
                GenericKind::Const => quote!(),
            });
        };
        for lifetime in &anonymous.lifetimes {
            add(GenericKind::Lifetime, lifetime, lifetime);
        }
        for Generic { kind, name, declaration } in &code.generics {
            add(*kind, name, declaration);
        }
        for (name, bounds) in &anonymous.types {
            add(GenericKind::Type, &quote!(#name), &quote!(#name: #bounds));
        }
        Self {
            declared,
            actions_type: quote!(__LrActions<#arguments>),
            arguments,
            turbofish,
            where_clause: code.where_clause.clone(),
            marker: quote!(fn() -> (#uses)),
            parameters,
        }
    }
}
