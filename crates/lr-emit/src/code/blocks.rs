//! Jumps as Rust has them: breaks out of labelled blocks.

use lr_core::code::{Group, LabelId};
use lr_core::util::{CollectVec, Id, Map};
use proc_macro2::{Span, TokenStream};
use quote::quote;

use crate::numbered;

/// The sizes of the enums that carry one of several values.
#[derive(Default)]
pub(super) struct Choices(Vec<usize>);

impl Choices {
    fn name(&mut self, count: usize) -> proc_macro2::Ident {
        self.0.extend(Some(count).filter(|it| !self.0.contains(it)));
        numbered("__LrOneOf", count)
    }

    /// An expression or a pattern for the value at `index` among `count`.
    pub(super) fn one(&mut self, index: usize, count: usize, value: &TokenStream) -> TokenStream {
        if count == 1 {
            return value.clone();
        }
        let (name, variant) = (self.name(count), numbered("V", index));
        quote!(#name::#variant(#value))
    }

    pub(super) fn ty(&mut self, types: &[TokenStream]) -> TokenStream {
        if let [only] = types {
            return only.clone();
        }
        let name = self.name(types.len());
        quote!(#name<#(#types),*>)
    }

    pub(super) fn write(&self) -> TokenStream {
        let write = |&count: &usize| {
            let (name, types) = (
                numbered("__LrOneOf", count),
                (0..count).map(|it| numbered("V", it)).collect_vec(),
            );
            quote!(enum #name<#(#types),*> { #(#types(#types)),* })
        };
        self.0.iter().map(write).collect()
    }
}

/// For each label of a function: the first of its group, its place there, and the group's size.
#[derive(Default)]
pub(super) struct Labels(Map<LabelId, (LabelId, usize, usize)>);

fn block_label(label: LabelId) -> TokenStream {
    let tick = proc_macro2::Punct::new('\'', proc_macro2::Spacing::Joint);
    let name = proc_macro2::Ident::new(&format!("l{}", label.index()), Span::call_site());
    quote!(#tick #name)
}

impl Labels {
    pub(super) fn declare<T>(&mut self, groups: &[Group<T>]) {
        for Group { handlers, .. } in groups {
            for (index, (label, _)) in handlers.iter().enumerate() {
                self.0.insert(*label, (handlers[0].0, index, handlers.len()));
            }
        }
    }

    pub(super) fn jump(
        &self,
        label: LabelId,
        value: &TokenStream,
        choices: &mut Choices,
    ) -> TokenStream {
        let (first, index, count) = self.0[&label];
        let (block, value) = (block_label(first), choices.one(index, count, value));
        quote!(break #block #value)
    }
}

/// `inner` jumps to `group`, whose code is `handlers`. They find the value in `variable`.
pub(super) fn around<T>(
    inner: &TokenStream,
    group: &Group<T>,
    handlers: &[TokenStream],
    variable: &TokenStream,
    choices: &mut Choices,
) -> TokenStream {
    let block = block_label(group.handlers[0].0);
    if !group.is_loop {
        return quote!(let #variable = #block: { #inner }; #(#handlers)*);
    }
    let patterns = (0..handlers.len()).map(|it| choices.one(it, handlers.len(), variable));
    quote! {
        let mut __next = #block: { #inner };
        loop { __next = #block: { match __next { #(#patterns => { #handlers })* } }; }
    }
}
