//! The items behind go to definition, references, rename and hover.
//!
//! A rule, a token or a label is a field, and a template is a generic function of the same struct.
//! Neither enters a scope, so `rule Expr: Expr` still has the user's type.

use lr_core::analysis::Analysis;
use lr_core::util::CollectVec;
use lr_read::RustCode;
use lr_read::outline::{Declaration, DeclarationKind, item_name, text_of};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::detached;
use super::names::{Definition, Names};
use crate::signature::Signature;
use crate::{numbered, types};

pub(super) fn items(analysis: &Analysis, code: &RustCode, names: &Names<'_>) -> TokenStream {
    let signature = Signature::new(code);
    let Signature { declared, arguments, where_clause, marker, .. } = &signature;
    let (mut fields, mut field_uses, mut templates) = (quote!(), quote!(), quote!());
    let mut parameter_uses = names.parameter_uses.iter().map(Some).collect_vec();
    for Definition { declaration, index, name, uses, .. } in &names.definitions {
        if declaration.parameters.is_empty() {
            let (docs, ty) = (&declaration.docs, value_type(declaration, code));
            fields.extend(quote!(#docs #name: #ty,));
            field_uses.extend(quote!(#(let _ = &self.#uses;)*));
        } else {
            let own = index.and_then(|index| parameter_uses[index].take()).map_or(&[][..], |it| it);
            templates.extend(template(declaration, name, uses, own, arguments, code));
        }
    }
    // A second declaration of a template defines no name, but its parameters are its own.
    for (index, declaration) in code.outline.declarations.iter().enumerate() {
        if let Some(own) = parameter_uses[index].filter(|_| !declaration.parameters.is_empty()) {
            templates.extend(template(
                declaration,
                &numbered("__template", index),
                &[],
                own,
                arguments,
                code,
            ));
        }
    }
    let entry_uses = entry_uses(analysis, code, names, &signature);
    quote! {
        struct __LrNames<#declared> where #where_clause {
            #fields
            __marker: __lr::PhantomData<#marker>,
        }

        impl<#declared> __LrNames<#arguments> where #where_clause {
            #templates
            fn __uses(&self) {
                #field_uses
                #entry_uses
            }
        }
    }
}

fn value_type(declaration: &Declaration, code: &RustCode) -> TokenStream {
    let is_text = declaration.kind == DeclarationKind::Token && code.token_type.is_none();
    match &declaration.ty {
        Some(ty) => types::borrowing_input(ty),
        None if is_text => quote!(&'input __lr::str),
        None => quote!(()),
    }
}

/// Its uses stand in its own body, where there are types to give it.
fn template(
    declaration: &Declaration,
    name: &Ident,
    uses: &[Ident],
    parameter_uses: &[Ident],
    outer: &TokenStream,
    code: &RustCode,
) -> TokenStream {
    let parameters = declaration.parameters.iter().filter_map(item_name).collect_vec();
    let copies = parameters.iter().map(detached);
    let uses = function_uses(&quote!(__LrNames), outer, name, &quote!(#(#copies),*), uses);
    let (docs, ty) = (&declaration.docs, value_type(declaration, code));
    quote! {
        #docs
        pub fn #name<#(#parameters),*>() -> #ty {
            #uses
            #(let _: #parameter_uses;)*
            __lr::out_of_step()
        }
    }
}

/// Each mention of a `pub rule` is a use of its function too. So a rename that starts at a caller
/// reaches the grammar, and one that starts in the grammar reaches the callers.
fn entry_uses(
    analysis: &Analysis,
    code: &RustCode,
    names: &Names<'_>,
    signature: &Signature,
) -> TokenStream {
    let Some(grammar) = code.interface.ident.as_ref().map(detached) else { return quote!() };
    let uses_of = |&(rule, _): &(usize, _)| {
        let Definition { name, uses, .. } =
            names.get(&text_of(code.rules[rule].ident.as_ref()?))?;
        Some(function_uses(&quote!(#grammar), &quote!(), name, &signature.turbofish, uses))
    };
    analysis.lowered.values.entries.iter().filter_map(uses_of).collect()
}

/// The generic arguments are written once, and inferred for the uses. Each use names the `owner`,
/// since a search for references misses a `Self` that is not in the source.
fn function_uses(
    owner: &TokenStream,
    owner_arguments: &TokenStream,
    name: &Ident,
    arguments: &TokenStream,
    uses: &[Ident],
) -> TokenStream {
    let name = detached(name);
    quote! {
        let mut __function = #owner::<#owner_arguments>::#name::<#arguments>;
        #(__function = #owner::#uses;)*
    }
}
