//! The code of a recipe. Each value is a local variable.

use std::ops::Range;

use lr_core::util::{CollectVec, Id};
use lr_core::values::{Absent, Argument, Strip, ValueOp};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::{Emitter, number, numbered};

/// Runs a recipe at compile time.
pub(crate) struct RecipeWriter<'a> {
    emitter: &'a Emitter<'a>,
    code: TokenStream,
    symbols: Vec<Option<Ident>>,
    operands: Vec<Operand>,
    /// How many symbols the recipe has taken.
    taken: usize,
    locals: usize,
    /// In a view the symbols have left the stack, so the spans that it needs are listed here.
    saved_spans: Option<&'a mut Vec<Range<usize>>>,
}

struct Operand {
    value: Option<Ident>,
    symbols: Range<usize>,
}

fn or_unit(value: Option<Ident>) -> TokenStream {
    value.map_or_else(|| quote!(()), |value| quote!(#value))
}

impl<'a> RecipeWriter<'a> {
    /// `symbols` are the variables that hold the symbols' values.
    pub(crate) fn new(
        emitter: &'a Emitter<'a>,
        symbols: Vec<Option<Ident>>,
        saved_spans: Option<&'a mut Vec<Range<usize>>>,
    ) -> Self {
        let (code, operands) = (TokenStream::new(), Vec::new());
        Self { emitter, code, symbols, operands, taken: 0, locals: 0, saved_spans }
    }

    /// Gives the statements, and an expression for the result.
    pub(crate) fn write(mut self, recipe: &[ValueOp]) -> (TokenStream, TokenStream) {
        recipe.iter().for_each(|op| self.op(op));
        let value = or_unit(self.operands.pop().and_then(|operand| operand.value));
        (self.code, value)
    }

    fn local(&mut self) -> Ident {
        self.locals += 1;
        numbered("__value", self.locals)
    }

    fn bind(&mut self, expression: TokenStream) -> Ident {
        let local = self.local();
        self.code.extend(quote!(let #local = #expression;));
        local
    }

    /// The values of the top `count` operands, and the symbols that they cover together.
    fn pop_many(&mut self, count: usize) -> (Vec<Option<Ident>>, Range<usize>) {
        let operands = self.operands.split_off(self.operands.len() - count);
        let start = operands.first().map_or(self.taken, |first| first.symbols.start);
        (operands.into_iter().map(|operand| operand.value).collect_vec(), start..self.taken)
    }

    fn span(&mut self, symbols: &Range<usize>) -> TokenStream {
        if let Some(saved) = &mut self.saved_spans {
            let index = saved.iter().position(|it| it == symbols).unwrap_or_else(|| {
                saved.push(symbols.clone());
                saved.len() - 1
            });
            let index = number(index);
            return quote!(__saved[#index]);
        }
        let (length, above) = (number(symbols.len()), number(self.symbols.len() - symbols.end));
        quote!(__spans.of(#length, #above))
    }

    fn op(&mut self, op: &ValueOp) {
        let count = match op {
            ValueOp::Symbol | ValueOp::Absent(_) => 0,
            ValueOp::Gather { count, .. }
            | ValueOp::Defer { count, .. }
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
            ValueOp::Defer { deferred, form, .. } => {
                let saved = &self.emitter.saved_spans[*deferred][*form];
                let moved =
                    |range: &Range<usize>| symbols.start + range.start..symbols.start + range.end;
                let spans = saved.iter().map(|range| self.span(&moved(range))).collect_vec();
                let (ty, form) =
                    (numbered("__LrDeferred", deferred.index()), numbered("Form", *form));
                let values = values.iter().flatten();
                Some(self.bind(quote!(#ty::#form([#(#spans),*], #(#values),*))))
            }
            ValueOp::Resume(view) | ValueOp::ResumeEach(view) => {
                let name = numbered("view", view.index());
                let value = self.bind(match op {
                    ValueOp::Resume(_) => quote!(self.#name(#last)?),
                    _ => quote!(__lr::try_map_list(#last, |__item| self.#name(__item))?),
                });
                self.emitter.values.views[*view].result.map(|_| value)
            }
            ValueOp::Gather { kept, .. } if kept.len() <= 1 => {
                kept.first().and_then(|&index| values[index].take())
            }
            ValueOp::Check(ty, place) => {
                let (ty, value, local) = (&self.emitter.types[*ty], or_unit(last), self.local());
                let span = self.emitter.code.spans(*place).0;
                let (binding, shown) = self.emitter.audience.blamed(quote!(#value), span);
                self.code.extend(quote!(#binding let #local: #ty = #shown;));
                Some(local)
            }
            ValueOp::Call { call, arguments, .. } => {
                let arguments = arguments
                    .iter()
                    .map(|argument| match argument {
                        Argument::Operand(index) => or_unit(values[*index].clone()),
                        Argument::Spelling(text) => quote!(#text),
                        Argument::Span => self.span(&symbols),
                        Argument::Report => quote!(&mut __report),
                        Argument::Unit => quote!(()),
                        Argument::Error { operand, is_paired } => {
                            let (value, field) =
                                (&values[*operand], is_paired.then(|| quote!(.span)));
                            quote!(self.error_log.at(#value #field))
                        }
                    })
                    .collect_vec();
                let emitter = self.emitter;
                let run = emitter.run_action(*call, &arguments, &mut || self.span(&symbols));
                Some(self.bind(run)).filter(|_| emitter.values.calls[*call].result.is_some())
            }
            _ => self.expression(op, &values, &symbols).map(|expression| self.bind(expression)),
        };
        self.operands.push(Operand { value, symbols });
    }

    fn expression(
        &mut self,
        op: &ValueOp,
        values: &[Option<Ident>],
        symbols: &Range<usize>,
    ) -> Option<TokenStream> {
        let mut span = || self.span(symbols);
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
            (ValueOp::WrittenText(spelling), _) => {
                let span = span();
                quote!(__lr::written(self.text, #span, #spelling))
            }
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
