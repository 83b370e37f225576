//! Deferred values: an enum for each, and a method for each view of one.

use std::ops::Range;

use lr_core::util::{CollectVec, Id, IdVec};
use lr_core::values::DeferredId;
use proc_macro2::TokenStream;
use quote::quote;

use crate::recipe::RecipeWriter;
use crate::signature::Signature;
use crate::{Emitter, number, numbered};

/// For each form of each deferred value, the runs of its symbols whose spans some view needs.
pub(crate) type SavedSpans = IdVec<DeferredId, Vec<Vec<Range<usize>>>>;

impl Emitter<'_> {
    pub(crate) fn view_methods(&self) -> (TokenStream, SavedSpans) {
        let mut saved: SavedSpans =
            self.values.deferred.iter().map(|it| vec![Vec::new(); it.forms.len()]).collect();
        let (mut methods, error) = (TokenStream::new(), &self.error_type);
        for (id, view) in self.values.views.entries().filter(|_| self.tables.is_some()) {
            let ty = numbered("__LrDeferred", view.deferred.index());
            let forms = &self.values.deferred[view.deferred].forms;
            let mut arms = TokenStream::new();
            for (index, (types, recipe)) in forms.iter().zip(&view.recipes).enumerate() {
                let names =
                    types.iter().enumerate().map(|(at, ty)| ty.map(|_| numbered("__symbol", at)));
                let names = names.collect_vec();
                let (form, fields) = (numbered("Form", index), names.iter().flatten());
                let pattern = quote!(#ty::#form(__saved, #(#fields),*));
                let spans = &mut saved[view.deferred][index];
                let (code, value) = RecipeWriter::new(self, names, Some(spans)).write(recipe);
                arms.extend(quote!(#pattern => { #code __lr::Ok(#value) }));
            }
            let (name, arguments) = (numbered("view", id.index()), &self.signature.arguments);
            let result = view.result.map_or(quote!(()), |ty| self.types[ty].clone());
            methods.extend(quote! {
                fn #name(&mut self, __deferred: #ty<#arguments>) -> __lr::Acted<#result, #error> {
                    match __deferred { #arms #ty::Marker(_) => __lr::out_of_step() }
                }
            });
        }
        (methods, saved)
    }

    pub(crate) fn deferred_types(&self) -> TokenStream {
        let Signature { declared, where_clause, marker, .. } = &self.signature;
        let mut items = TokenStream::new();
        for (id, deferred) in self.values.deferred.entries() {
            let mut variants = TokenStream::new();
            for (index, types) in deferred.forms.iter().enumerate() {
                let (form, spans) =
                    (numbered("Form", index), number(self.saved_spans[id][index].len()));
                let types = types.iter().flatten().map(|&ty| &self.types[ty]);
                variants.extend(quote!(#form([__lr::Span; #spans], #(#types),*),));
            }
            let name = numbered("__LrDeferred", id.index());
            items.extend(quote! {
                #[allow(clippy::large_enum_variant)]
                enum #name<#declared> where #where_clause { #variants Marker(__lr::PhantomData<#marker>) }
            });
        }
        items
    }
}
