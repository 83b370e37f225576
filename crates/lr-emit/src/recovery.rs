//! What recovery needs: what may be inserted, and how to drop a value. None of it is linked into
//! a program that only calls `parse`.

use lr_core::grammar::{Token, TokenId};
use lr_core::lexer::Samples;
use lr_core::pack::Words;
use lr_core::syntax::TokenKey;
use lr_core::util::{Id, IdVec};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::calls::Calling;
use crate::{Emitter, number, stack};

impl Emitter<'_> {
    /// Methods of the `Actions` trait.
    pub(crate) fn recovery_methods(&self) -> TokenStream {
        let lowered = &self.analysis.lowered;
        let mut insertions: IdVec<TokenId, u8> =
            self.values.token_types.iter().map(|ty| if ty.is_some() { 2 } else { 0 }).collect();
        let (mut missing, mut literals) = (TokenStream::new(), Vec::new());
        for (declaration, declared) in self.analysis.syntax.tokens.iter().zip(&lowered.declared) {
            let (Some(token), Some(code)) = (declared.token, declaration.missing) else {
                continue;
            };
            let Some(ty) = self.values.token_types[token] else { continue };
            insertions[token] = 1;
            let code = &self.code[code];
            // An edit that spells the value gives a text that has it.
            literals.extend(lr_read::literal_text(code).map(|text| (token, text)));
            let value = self.with_parameters(
                code,
                self.call_closure(Calling::Often, &quote!(|| #code), &[], &self.types[ty]),
            );
            let (id, field) = (number(token.index()), stack(ty));
            missing.extend(quote!(#id => { let __value = #value; self.#field.push(__value); }));
        }
        let stacks = self.stacked_types();
        let discards = stacks.iter().enumerate().map(|(index, &ty)| {
            let (id, field) = (number(index + 1), stack(ty));
            quote!(#id => { self.#field.pop(); })
        });
        let tables = self.tables.as_ref().map(|tables| {
            let stack_of = |symbol| stacks.binary_search(&self.values.type_of(symbol)?).ok();
            let values = Words::of(
                tables
                    .unfolded
                    .as_ref()
                    .unwrap_or(&tables.parser)
                    .entered_by
                    .iter()
                    .map(|symbol| symbol.and_then(stack_of).map_or(0, |index| index + 1)),
            );
            let (values, insertions) =
                (Literal::byte_string(&values.0), Literal::byte_string(&insertions));
            let mut samples = self.analysis.lexer.as_ref().map(Samples::new);
            for (token, text) in literals {
                samples.iter_mut().for_each(|samples| samples.prefer(token, &text));
            }
            let spellings = lowered
                .grammar
                .tokens
                .entries()
                .map(|(id, token)| spelling(id, token, samples.as_ref()));
            let separator = samples.as_ref().map_or("", |samples| &samples.separator);
            let unfolded = tables.unfolded.as_ref().map(|_| {
                quote! {
                    #[inline(always)]
                    fn unfolded_tables(&self) -> &'static __lr::ParseTables { __LR_UNFOLDED }
                }
            });
            quote! {
                #unfolded

                fn recovery_tables(&self) -> &'static __lr::RecoveryTables {
                    const { &__lr::RecoveryTables {
                        spellings: &[#(#spellings),*],
                        separator: #separator,
                        insertions: #insertions,
                        values: __lr::Words::new(#values),
                    } }
                }
            }
        });
        quote! {
            #tables

            fn push_missing(&mut self, __token: __lr::TokenId) {
                match __token.0 { #missing _ => {} }
            }

            fn discard(&mut self, __values: __lr::u32) {
                match __values { #(#discards)* _ => {} }
            }
        }
    }
}

fn spelling<'a>(id: TokenId, token: &'a Token, samples: Option<&'a Samples>) -> &'a str {
    match (&token.key, samples) {
        (_, Some(samples)) => samples.of(id).unwrap_or_default(),
        (TokenKey::Quoted(text), None) => text,
        (TokenKey::Named(_), None) => "",
    }
}
