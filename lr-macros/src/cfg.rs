//! Asking the compiler about `#[cfg]`.
//!
//! A macro cannot evaluate a predicate. So it expands to two calls of itself, under the predicate
//! and under its opposite, and the call that survives has the answer in front of the grammar. That
//! is done for one predicate at a time, so the work grows with their number and not with that of
//! their combinations.

use proc_macro2::TokenStream;
use quote::quote;

pub struct Questions {
    /// For the first few of `predicates`.
    answers: Vec<bool>,
    /// Each distinct one and its spelling, in the order of the grammar.
    predicates: Vec<(String, TokenStream)>,
}

impl Questions {
    pub fn new(answers: Option<TokenStream>) -> Self {
        let answers = answers.into_iter().flatten().map(|it| it.to_string() == "true").collect();
        Self { answers, predicates: Vec::new() }
    }

    /// What has no answer yet is taken to hold, in a reading that is then thrown away.
    pub fn holds(&mut self, predicate: TokenStream) -> bool {
        let spelling = predicate.to_string();
        let known = self.predicates.iter().position(|it| it.0 == spelling);
        let index = known.unwrap_or(self.predicates.len());
        if known.is_none() {
            self.predicates.push((spelling, predicate));
        }
        self.answers.get(index).copied().unwrap_or(true)
    }

    /// The calls that get the next answer, if one is missing.
    pub fn next(&self, runtime: &TokenStream, grammar: &TokenStream) -> Option<TokenStream> {
        let (answers, (_, predicate)) = (&self.answers, self.predicates.get(self.answers.len())?);
        let call = |answer: bool| {
            quote! {
                #runtime::__private::lr_grammar! {
                    @runtime(#runtime) @cfg(#(#answers)* #answer) #grammar
                }
            }
        };
        let (holds, fails) = (call(true), call(false));
        Some(quote!(#[cfg(#predicate)] #holds #[cfg(not(#predicate))] #fails))
    }
}
