//! With `#[tree]`: the enum of kinds, and the tables that `tree` runs on.

use lr_core::lower::TreeShape;
use lr_core::pack::Words;
use lr_core::util::{CollectVec, Id};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::signature::Signature;
use crate::{Emitter, unlinted};

impl Emitter<'_> {
    fn tree(&self) -> Option<(Ident, &TreeShape)> {
        Some((unlinted(self.code.tree.as_ref()?), self.analysis.lowered.tree.as_ref()?))
    }

    pub(crate) fn kind_enum(&self) -> Option<TokenStream> {
        let (name, shape) = self.tree()?;
        let visibility = &self.code.interface.visibility;
        let variants =
            variants(shape).into_iter().enumerate().map(|(index, (variant, spelling))| {
                let doc = match index {
                    0 => "Skipped text.".to_owned(),
                    1 => "What recovery dropped, or text that is no token.".to_owned(),
                    _ => format!("`` {spelling} ``"),
                };
                quote!(#[doc = #doc] #variant,)
            });
        Some(quote! {
            /// What a node of a tree stands for.
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq,
                ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord, ::core::hash::Hash,
            )]
            #[repr(u16)]
            #[allow(clippy::enum_variant_names, clippy::upper_case_acronyms)]
            #visibility enum #name { #(#variants)* }
        })
    }

    pub(crate) fn tree_items(&self) -> Option<TokenStream> {
        let Signature { declared, actions_type, where_clause, .. } = &self.signature;
        let (name, shape) = self.tree()?;
        let (variants, spellings): (Vec<_>, Vec<_>) = variants(shape).into_iter().unzip();
        let tables = self.tables.as_ref().map_or(quote!(__lr::out_of_step()), |_| {
            let nodes = Words::of(shape.nodes.iter().map(|kind| kind.map_or(0, Id::index)));
            let (nodes, tracks_spans) = (Literal::byte_string(&nodes.0), self.forks());
            quote!(const { &__lr::TreeTables {
                kinds: #name::ALL,
                nodes: __lr::Words::new(#nodes),
                parser: &__lr::ParseTables { tracks_spans: #tracks_spans, ..*__LR_TABLES },
            } })
        });
        let visibility = &self.code.interface.visibility;
        Some(quote! {
            impl #name {
                /// Every kind, at the index that `kind as usize` gives.
                #visibility const ALL: &'static [Self] = &[#(Self::#variants),*];

                /// As the grammar spells it. A quoted token keeps its quotes.
                #visibility const fn name(self) -> &'static __lr::str {
                    [#(#spellings),*][self as __lr::usize]
                }
            }

            impl<#declared> __lr::TreeActions<#name> for #actions_type where #where_clause {
                #[inline(always)]
                fn tree_tables(&self) -> &'static __lr::TreeTables<#name> {
                    #tables
                }
            }
        })
    }
}

/// Only a grammar with errors has kinds that are left out.
fn variants(shape: &TreeShape) -> Vec<(Ident, &str)> {
    let named = shape.kinds.iter().filter_map(|it| Some((it.variant.as_ref()?, &*it.spelling)));
    named
        .map(|(variant, spelling)| (Ident::new_raw(variant, Span::mixed_site()), spelling))
        .collect_vec()
}
