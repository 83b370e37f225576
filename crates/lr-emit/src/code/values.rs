//! A method for the value of each token and each production, from values and to a value.

use lr_core::grammar::{ProductionId, Symbol, TokenId};
use lr_core::util::{BitSet, CollectVec, Id};
use lr_core::values::{Carried, ValueOp};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::recipe::RecipeWriter;
use crate::{Emitter, numbered};

pub(super) struct ValueMethods<'a> {
    emitter: &'a Emitter<'a>,
    tokens: BitSet<TokenId>,
    productions: BitSet<ProductionId>,
    pub(super) items: TokenStream,
}

impl<'a> ValueMethods<'a> {
    pub(super) fn new(emitter: &'a Emitter<'a>) -> Self {
        let grammar = &emitter.analysis.lowered.grammar;
        let productions = BitSet::new(grammar.productions.len());
        Self { emitter, tokens: grammar.token_set(), productions, items: TokenStream::new() }
    }

    /// The method's name, and whether it can fail. A token with no value has none.
    pub(super) fn of_token(&mut self, token: TokenId) -> Option<(Ident, bool)> {
        let emitter = self.emitter;
        let ty = emitter.values.token_types[token]?;
        let call =
            emitter.analysis.lowered.declared.iter().find(|it| it.token == Some(token))?.call;
        let may_fail = call.is_some_and(|it| emitter.values.calls[it].may_fail());
        let name = numbered("token", token.index());
        if self.tokens.insert(token) {
            let (parameter, value) = match emitter.token_type.as_ref().zip(call) {
                Some((token, call)) => (quote!(__token: #token), emitter.own_token_value(call)),
                None => (quote!(__text: &'input __lr::str), emitter.text_token_value(call)),
            };
            self.add(&name, &quote!(#parameter, __span: __lr::Span), Some(ty), may_fail, &value);
        }
        Some((name, may_fail))
    }

    /// The method's name, and whether it can fail.
    pub(super) fn of_production(&mut self, id: ProductionId) -> (Ident, bool) {
        let (emitter, values) = (self.emitter, self.emitter.values);
        let (production, recipe) =
            (&emitter.analysis.lowered.grammar.productions[id], &values.recipes[id]);
        let may_fail = recipe.iter().any(|op| match op {
            ValueOp::Call { call, .. } => values.calls[*call].may_fail(),
            op => matches!(op, ValueOp::Resume(_) | ValueOp::ResumeEach(_)),
        });
        let name = numbered("production", id.index());
        if self.productions.insert(id) {
            let variable = |(index, &symbol): (usize, &Symbol)| {
                Some((numbered("__symbol", index), values.type_of(symbol)?))
            };
            let variables = production.symbols.iter().enumerate().map(variable).collect_vec();
            let parameters = variables.iter().flatten().map(|(name, ty)| {
                let ty = &emitter.types[*ty];
                quote!(#name: #ty,)
            });
            let mut symbols =
                variables.iter().map(|it| it.as_ref().map(|it| it.0.clone())).collect_vec();
            let list = symbols
                .first_mut()
                .filter(|_| matches!(recipe.last(), Some(ValueOp::Append { .. })));
            let list = list.and_then(Option::take);
            let (code, value) = RecipeWriter::new(emitter, symbols, None).write(recipe);
            let result = values.rule_types[production.rule];
            let body = match (list, result) {
                (Some(list), _) => {
                    quote!({ #code let mut __list = #list; __list.push(#value); __list })
                }
                (None, Some(_)) => quote!({ #code #value }),
                (None, None) => quote!({ #code }),
            };
            self.add(
                &name,
                &quote!(#(#parameters)* __spans: __lr::Spans<'_>),
                result,
                may_fail,
                &body,
            );
        }
        (name, may_fail)
    }

    fn add(
        &mut self,
        name: &Ident,
        parameters: &TokenStream,
        result: Carried,
        may_fail: bool,
        body: &TokenStream,
    ) {
        let (ty, error) = (
            result.map_or(quote!(()), |it| self.emitter.types[it].clone()),
            &self.emitter.error_type,
        );
        let (ty, body) = match may_fail {
            true => (quote!(__lr::Acted<#ty, #error>), quote!(__lr::Ok(#body))),
            false => (ty, body.clone()),
        };
        self.items.extend(quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #name(&mut self, #parameters) -> #ty { #body }
        });
    }
}
