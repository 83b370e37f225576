//! What recovery needs: what may be inserted, and how to drop a value. None of it is linked into
//! a program that only calls `parse`.
//!
//! The runtime's `RecoveryTables` says what the numbers in these tables mean.

use lr_core::grammar::{Token, TokenId};
use lr_core::lexer::Samples;
use lr_core::pack::Words;
use lr_core::syntax::{TokenDeclaration, TokenKey};
use lr_core::util::{CollectVec, Id, IdVec};
use lr_core::values::Type;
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
            let fallible = self.values.fallible().into_iter().map(u8::from).collect_vec();
            let fallible = Literal::byte_string(&fallible);
            let fallible_tokens = Literal::byte_string(&self.fallible_tokens());
            let has_skip_actions =
                lowered.lexemes.iter().any(|it| it.token.is_none() && it.has_action);
            let (repairs_first, may_run_ahead) =
                (self.analysis.syntax.header.repairs_first, self.may_run_ahead());
            quote! {
                #[inline(always)]
                fn unfolded_tables(&self) -> &'static __lr::ParseTables { __LR_UNFOLDED }

                fn recovery_tables(&self) -> &'static __lr::RecoveryTables {
                    const { &__lr::RecoveryTables {
                        spellings: &[#(#spellings),*],
                        separator: #separator,
                        insertions: #insertions,
                        fallible_tokens: #fallible_tokens,
                        fallible_productions: #fallible,
                        has_skip_actions: #has_skip_actions,
                        repairs_first: #repairs_first,
                        may_run_ahead: #may_run_ahead,
                        values: __lr::Words::new(#values),
                    } }
                }
            }
        });
        let error = &self.error_type;
        let reports = self.takes(&Type::Report).then(|| {
            quote!(fn reports(&mut self) -> __lr::Option<&mut __lr::Reports<#error>> {
                __lr::Some(&mut self.reports)
            })
        });
        let error_log = self.takes(&Type::ErrorInfo).then(|| {
            quote!(
                fn error_log(&mut self) -> __lr::Option<&mut __lr::ErrorLog> {
                    __lr::Some(&mut self.error_log)
                }
            )
        });
        quote! {
            #tables
            #reports
            #error_log

            fn push_missing(&mut self, __token: __lr::TokenId) {
                match __token.0 { #missing _ => {} }
            }

            fn discard(&mut self, __values: __lr::u32) {
                match __values { #(#discards)* _ => {} }
            }
        }
    }

    fn fallible_tokens(&self) -> Vec<u8> {
        let mut kinds: IdVec<TokenId, u8> = IdVec::filled(0, self.values.token_types.len());
        for declared in &self.analysis.lowered.declared {
            if let (Some(token), Some(call)) = (declared.token, declared.call) {
                let call = &self.values.calls[call];
                kinds[token] = if call.reports { 2 } else { call.action.is_fallible.into() };
            }
        }
        kinds.to_vec()
    }

    /// Whether no action can change how the text is split.
    pub(crate) fn may_run_ahead(&self) -> bool {
        let is_steered = |token: &TokenDeclaration| {
            let uses_parameter = |scan| self.parameters_in(&self.code[scan]).next().is_some();
            token.guard.is_some() || token.scan.is_some_and(uses_parameter)
        };
        self.token_type.is_none() && !self.analysis.syntax.tokens.iter().any(is_steered)
    }
}

fn spelling<'a>(id: TokenId, token: &'a Token, samples: Option<&'a Samples>) -> &'a str {
    match (&token.key, samples) {
        (_, Some(samples)) => samples.of(id).unwrap_or_default(),
        (TokenKey::Quoted(text), None) => text,
        (TokenKey::Named(_), None) => "",
    }
}
