//! The code of each reduction: pop the values, run the recipe, push the result.

use lr_core::grammar::{Production, ProductionId};
use lr_core::util::{CollectVec, Id};
use lr_core::values::ValueOp;
use proc_macro2::TokenStream;
use quote::quote;

use crate::recipe::RecipeWriter;
use crate::{Emitter, number, numbered, stack};

/// Up to this many productions are compiled into the driver's loop. The optimiser's time grows
/// faster than a function does, so more are spread over functions of [`ARMS_PER_FUNCTION`].
const MAX_INLINE_ARMS: usize = 400;
const ARMS_PER_FUNCTION: usize = 64;

impl Emitter<'_> {
    /// The body of `reduce`, and the methods that it calls.
    pub(crate) fn reduce(&self) -> (TokenStream, TokenStream) {
        if self.tables.is_none() {
            return (quote!(__lr::out_of_step()), TokenStream::new());
        }
        let grammar = &self.analysis.lowered.grammar;
        let productions = grammar.productions.entries().skip(grammar.entry_count());
        if grammar.productions.len() <= MAX_INLINE_ARMS {
            let arms = productions.map(|(id, production)| {
                let (code, id) = (self.reduction(id, production), number(id.index()));
                let (length, rule) =
                    (number(production.symbols.len()), number(production.rule.index()));
                quote!(#id => { #code __lr::Ok(__lr::Shape { length: #length, rule: #rule }) })
            });
            return (
                quote!(match __production.0 { #(#arms)* _ => __lr::out_of_step() }),
                TokenStream::new(),
            );
        }
        let active: Vec<_> = productions
            .filter(|&(id, production)| !self.values.is_passive(id, production))
            .collect_vec();
        let error = &self.error_type;
        let (mut dispatch, mut helpers) = (TokenStream::new(), TokenStream::new());
        for chunk in active
            .chunk_by(|a, b| a.0.index() / ARMS_PER_FUNCTION == b.0.index() / ARMS_PER_FUNCTION)
        {
            let index = chunk[0].0.index() / ARMS_PER_FUNCTION;
            let (name, index) = (numbered("reduce", index), number(index));
            let ids = chunk.iter().map(|(id, _)| number(id.index()));
            let code = chunk.iter().map(|&(id, production)| self.reduction(id, production));
            dispatch.extend(quote!(#index => self.#name(__production, __spans)?,));
            helpers.extend(quote! {
                #[inline(never)]
                fn #name(&mut self, __production: __lr::ProductionId, __spans: __lr::Spans<'_>) -> __lr::Acted<(), #error> {
                    match __production.0 { #(#ids => { #code })* _ => {} }
                    __lr::Ok(())
                }
            });
        }
        let size = number(ARMS_PER_FUNCTION);
        let body = quote! {
            match __production.0 / #size { #dispatch _ => {} }
            __lr::Ok(__LR_TABLES.shape(__production))
        };
        (body, helpers)
    }

    fn reduction(&self, id: ProductionId, production: &Production) -> TokenStream {
        if self.values.is_passive(id, production) {
            return TokenStream::new();
        }
        let recipe = &self.values.recipes[id];
        // A list that grows stays where it is on its stack.
        let grows_list = matches!(recipe.last(), Some(ValueOp::Append { .. }));
        let mut pops = TokenStream::new();
        let mut symbols = Vec::new();
        for (index, &symbol) in production.symbols.iter().enumerate().rev() {
            let field =
                self.values.type_of(symbol).filter(|_| !(grows_list && index == 0)).map(stack);
            symbols.push(field.map(|field| {
                let name = numbered("__symbol", index);
                pops.extend(quote!(let #name = __lr::pop(&mut self.#field);));
                name
            }));
        }
        symbols.reverse();
        let (code, value) = RecipeWriter::new(self, symbols, None).write(recipe);
        let code = quote!(#pops #code);
        match self.values.rule_types[production.rule].map(stack) {
            Some(field) if grows_list => quote!(#code __lr::top(&mut self.#field).push(#value);),
            Some(field) => quote!(#code __lr::push(&mut self.#field, #value);),
            None => code,
        }
    }
}
