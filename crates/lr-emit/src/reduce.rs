//! The code of each reduction: pop the values, run the recipe, push the result.

use std::ops::Range;

use lr_core::grammar::{Production, ProductionId};
use lr_core::util::{CollectVec, Id};
use lr_core::values::{Absent, Argument, Strip, ValueOp};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::calls::method;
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
        let mut writer = ReductionWriter {
            emitter: self,
            code: TokenStream::new(),
            symbols: Vec::new(),
            operands: Vec::new(),
            taken: 0,
            locals: 0,
        };
        for (index, &symbol) in production.symbols.iter().enumerate().rev() {
            let field =
                self.values.type_of(symbol).filter(|_| !(grows_list && index == 0)).map(stack);
            let value = field.map(|field| writer.bind(quote!(__lr::pop(&mut self.#field))));
            writer.symbols.push(value);
        }
        writer.symbols.reverse();
        recipe.iter().for_each(|op| writer.op(op));
        let (value, code) = (or_unit(writer.pop().value), writer.code);
        match self.values.rule_types[production.rule].map(stack) {
            Some(field) if grows_list => quote!(#code __lr::top(&mut self.#field).push(#value);),
            Some(field) => quote!(#code self.#field.push(#value);),
            None => code,
        }
    }
}

/// Runs a recipe at compile time. Each value is a local variable of the reduction.
struct ReductionWriter<'a> {
    emitter: &'a Emitter<'a>,
    code: TokenStream,
    symbols: Vec<Option<Ident>>,
    operands: Vec<Operand>,
    /// How many symbols the recipe has taken.
    taken: usize,
    locals: usize,
}

struct Operand {
    value: Option<Ident>,
    symbols: Range<usize>,
}

fn or_unit(value: Option<Ident>) -> TokenStream {
    value.map_or_else(|| quote!(()), |value| quote!(#value))
}

impl ReductionWriter<'_> {
    fn local(&mut self) -> Ident {
        self.locals += 1;
        numbered("__value", self.locals)
    }

    fn bind(&mut self, expression: TokenStream) -> Ident {
        let local = self.local();
        self.code.extend(quote!(let #local = #expression;));
        local
    }

    fn pop(&mut self) -> Operand {
        self.operands.pop().unwrap_or(Operand { value: None, symbols: self.taken..self.taken })
    }

    /// The values of the top `count` operands, and the symbols that they cover together.
    fn pop_many(&mut self, count: usize) -> (Vec<Option<Ident>>, Range<usize>) {
        let operands = self.operands.split_off(self.operands.len() - count);
        let start = operands.first().map_or(self.taken, |first| first.symbols.start);
        (operands.into_iter().map(|operand| operand.value).collect_vec(), start..self.taken)
    }

    fn span(&self, symbols: &Range<usize>) -> TokenStream {
        let (length, above) = (number(symbols.len()), number(self.symbols.len() - symbols.end));
        quote!(__spans.of(#length, #above))
    }

    fn op(&mut self, op: &ValueOp) {
        let count = match op {
            ValueOp::Symbol | ValueOp::Absent(_) => 0,
            ValueOp::Gather { count, .. }
            | ValueOp::Call { count, .. }
            | ValueOp::Append { count } => *count,
            _ => 1,
        };
        let (mut values, mut symbols) = self.pop_many(count);
        let last = values.last().cloned().flatten();
        let value = match op {
            ValueOp::Symbol => {
                self.taken += 1;
                symbols.end += 1;
                self.symbols[symbols.start].take()
            }
            ValueOp::Scatter(has_value) => return self.scatter(last, has_value, &symbols),
            ValueOp::Append { .. } => last,
            ValueOp::Gather { kept, .. } if kept.len() <= 1 => {
                kept.first().and_then(|&index| values[index].take())
            }
            ValueOp::Check(ty, place) => {
                let (ty, value, local) = (&self.emitter.types[*ty], or_unit(last), self.local());
                let shown = Ident::new("lr_value", self.emitter.code.spans(*place).0);
                self.code.extend(quote!(let #shown = #value; let #local: #ty = #shown;));
                Some(local)
            }
            ValueOp::Call { call, arguments, .. } => {
                let arguments = arguments.iter().map(|argument| match argument {
                    Argument::Operand(index) => or_unit(values[*index].take()),
                    Argument::Spelling(text) => quote!(#text),
                    Argument::Span => self.span(&symbols),
                });
                let name = method(*call);
                let call = &self.emitter.values.calls[*call];
                let mut run = quote!(self.#name(#(#arguments),*));
                if call.action.is_fallible {
                    run = or_fail(&run, &self.span(&symbols));
                }
                Some(self.bind(run)).filter(|_| call.result.is_some())
            }
            _ => self.expression(op, &values, &symbols).map(|expression| self.bind(expression)),
        };
        self.operands.push(Operand { value, symbols });
    }

    fn expression(
        &self,
        op: &ValueOp,
        values: &[Option<Ident>],
        symbols: &Range<usize>,
    ) -> Option<TokenStream> {
        let span = || self.span(symbols);
        Some(match (op, values.last().and_then(Option::as_ref)) {
            (ValueOp::Absent(Absent::False), _) => quote!(false),
            (ValueOp::Absent(Absent::None), _) => quote!(__lr::None),
            (ValueOp::Absent(Absent::EmptyList), _) => quote!(__lr::Vec::new()),
            (ValueOp::Present, None) => quote!(true),
            (ValueOp::Present, Some(value)) => quote!(__lr::Some(#value)),
            (ValueOp::Spanned, None) => span(),
            (ValueOp::Spanned, Some(value)) => {
                let span = span();
                quote!(__lr::Spanned { value: #value, span: #span })
            }
            (ValueOp::Spelling(text), _) => quote!(#text),
            (ValueOp::Gather { kept, .. }, _) => {
                let kept = kept.iter().map(|&index| &values[index]);
                quote!((#(#kept),*))
            }
            (ValueOp::StartList, Some(item)) => quote!(__lr::list_of(#item)),
            (ValueOp::Strip(how), Some(value)) => return strip(how, quote!(#value)),
            _ => return None,
        })
    }

    fn scatter(&mut self, whole: Option<Ident>, has_value: &[bool], symbols: &Range<usize>) {
        let values: Vec<_> =
            has_value.iter().map(|has_value| has_value.then(|| self.local())).collect_vec();
        let names: Vec<_> = values.iter().flatten().collect_vec();
        match names[..] {
            [] => {}
            [only] => self.code.extend(quote!(let #only = #whole;)),
            _ => self.code.extend(quote!(let (#(#names),*) = #whole;)),
        }
        self.operands
            .extend(values.into_iter().map(|value| Operand { value, symbols: symbols.clone() }));
    }
}

/// The value of a fallible action's `result`, or a return of its error.
pub(crate) fn or_fail(result: &TokenStream, span: &TokenStream) -> TokenStream {
    quote!(match #result {
        __lr::Ok(__value) => __value,
        __lr::Err(__error) => return __lr::Err(__lr::fail(__error, #span)),
    })
}

fn strip(how: &Strip, value: TokenStream) -> Option<TokenStream> {
    Some(match how {
        Strip::Keep => value,
        Strip::Drop => return None,
        Strip::Value(inner) => return strip(inner, quote!(#value.value)),
        Strip::Span => quote!(#value.span),
        Strip::IsSome => quote!(#value.is_some()),
        Strip::InSpanned(inner) => {
            let inner = strip(inner, quote!(#value.value));
            quote!(__lr::Spanned { span: #value.span, value: #inner })
        }
        Strip::InOption(inner) => {
            let inner = strip(inner, quote!(__item));
            quote!(#value.map(|__item| #inner))
        }
        Strip::InList(inner) => {
            let inner = strip(inner, quote!(__item));
            quote!(__lr::map_list(#value, |__item| #inner))
        }
        Strip::InGroup(parts) if parts.len() == 1 => return strip(&parts[0], value),
        Strip::InGroup(parts) => {
            let fields = parts.iter().enumerate().filter_map(|(index, part)| {
                let index = number(index);
                strip(part, quote!(#value.#index))
            });
            quote!((#(#fields),*))
        }
    })
}
