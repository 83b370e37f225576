//! `#[backend(code)]`: a program and its scanners, as methods of the hidden struct.

mod blocks;
mod lookahead;
mod parser;
mod scanners;
mod values;

use lr_core::code::{Program, scanners::Scanners};
use lr_core::util::Id;
use proc_macro2::TokenStream;
use quote::quote;

use crate::signature::Signature;
use crate::{Emitter, number, numbered};
use blocks::Choices;
use lookahead::Lookaheads;
use values::ValueMethods;

/// How many states or spans a `Run` has room for. It must be the runtime's `DEPTH`.
const NOTED_DEPTH: usize = 128;
/// A program of up to this size has more of its scanners inlined.
const MAX_SMALL_SIZE: usize = 400;

#[derive(Default)]
pub(crate) struct Generated {
    pub(crate) items: TokenStream,
    /// The method of the runtime's trait.
    pub(crate) run_code: TokenStream,
}

/// What the parts of the code have asked for so far, each of which is written once.
struct Writer<'a> {
    emitter: &'a Emitter<'a>,
    program: &'a Program,
    /// There are none for the user's own tokens.
    scanners: Option<&'a Scanners>,
    choices: Choices,
    lookaheads: Lookaheads,
    values: ValueMethods<'a>,
    notes_shifts: bool,
    /// The generics of each function of the parser, and the type of its `__run`.
    generics: TokenStream,
    run_type: TokenStream,
}

impl Emitter<'_> {
    pub(crate) fn generated_code(&self) -> Generated {
        let (Some(program), Some(tables)) = (self.program(), &self.tables) else {
            return Generated::default();
        };
        let token_count = self.analysis.lowered.grammar.tokens.len();
        let scanners =
            tables.lexer.as_ref().map(|it| lr_core::code::scanners::build(it, token_count));
        let notes_states = !self.may_run_ahead();
        // A deferred action fails after its symbols have left the stack.
        let is_for_failures = !self.values.uses_spans() && self.values.views.is_empty();
        let notes_spans = self.tracks_spans() && (notes_states || !is_for_failures);
        let [states, spans] =
            [notes_states, notes_spans].map(|it| number(if it { NOTED_DEPTH } else { 0 }));
        let error = &self.error_type;
        let (generics, input) = match &self.token_type {
            None => (quote!(), quote!(__lr::Text<'input, #error>)),
            Some(token) => (
                quote!(<__I: __lr::Iterator<Item = (__lr::Result<#token, __L>, __lr::Span)>, __L>),
                quote!(__lr::Items<__I, #token, __L>),
            ),
        };
        let mut writer = Writer {
            emitter: self,
            program,
            scanners: scanners.as_ref(),
            choices: Choices::default(),
            lookaheads: Lookaheads::default(),
            values: ValueMethods::new(self),
            generics,
            notes_shifts: notes_states || notes_spans,
            run_type: quote!(__lr::Run<#input, #error, #states, #spans>),
        };
        let functions: TokenStream =
            program.functions.ids().map(|id| writer.function(id)).collect();
        let is_small = program.size <= MAX_SMALL_SIZE;
        let lexer = scanners
            .as_ref()
            .map(|it| scanners::write(it, token_count, is_small, &mut writer.choices));
        let lookaheads =
            scanners.as_ref().map(|it| writer.lookaheads.write(it, token_count, error));
        let run_code = writer.run_code();
        let (choices, values) = (writer.choices.write(), writer.values.items);
        let Signature { declared, actions_type, where_clause, .. } = &self.signature;
        let items = quote! {
            #choices
            #lexer
            #[allow(clippy::all, clippy::pedantic)]
            impl<#declared> #actions_type where #where_clause {
                #functions
                #lookaheads
                #values
            }
        };
        Generated { items, run_code }
    }
}

impl Writer<'_> {
    fn run_code(&self) -> TokenStream {
        let (error, generics, run_type) =
            (&self.emitter.error_type, &self.generics, &self.run_type);
        let entries = self.program.functions.ids().zip(&self.emitter.values.entries);
        let arms = entries.map(|(id, (_, ty))| {
            let (start, function) = (number(id.index()), numbered("parse", id.index()));
            let result = ty.map(|_| numbered("result", id.index())).into_iter();
            quote!(#start => if let __lr::Ok(__value) = self.#function(&mut __run, 0) {
                #(self.#result = __lr::Some(__value.0);)*
                if __run.owns_nothing(self) { __lr::forget(__run); }
                return __lr::Ok(());
            })
        });
        let (parameter, lexer_error, input, start) = match self.scanners {
            None => {
                (quote!(__items: __I), quote!(__L), quote!(__lr::Items::new(__items)), quote!())
            }
            Some(_) => {
                let keep_text = self.emitter.keeps_text().then(|| quote!(self.text = __text;));
                let start =
                    quote!(#keep_text __run.input.at = __lr_skip(&__run.input, __run.input.at););
                (
                    quote!(__text: &'input __lr::str),
                    quote!(),
                    quote!(__lr::Text::new(__text)),
                    start,
                )
            }
        };
        quote! {
            #[inline]
            fn run_code #generics(&mut self, __start: __lr::StateId, __max_depth: __lr::usize, #parameter)
                -> __lr::Result<(), __lr::ParseError<#error, #lexer_error>>
            {
                let mut __run: #run_type = __lr::Run::new(#input, __start, __max_depth);
                #start
                match __start.0 { #(#arms,)* _ => {} }
                __lr::Err(__run.error(self))
            }
        }
    }
}
