//! The functions of the parser. Slot `n` is the variable `__slot{n}`, if its symbol has a value.

use lr_core::code::{
    Arm, Call, Exit, Function, FunctionId, Kind, LabelId, Node, StateRef, WantedTokens,
};
use lr_core::grammar::{ProductionId, Symbol, TokenId};
use lr_core::util::{CollectVec, Id};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::Writer;
use super::blocks::{Labels, around};
use crate::{number, numbered, stack};

fn variable(slot: usize) -> Ident {
    numbered("__slot", slot)
}

fn state(state: StateRef) -> TokenStream {
    match state {
        StateRef::Known(id) => {
            let id = number(id.index());
            quote!(#id)
        }
        StateRef::From => quote!(__from),
        StateRef::To => quote!(__to),
    }
}

/// What one function's nodes need to know.
struct Scope<'a> {
    function: &'a Function,
    labels: Labels,
    wanted: WantedTokens,
    /// Whether the code in hand may be reached with the next token in `__token`.
    may_know_token: bool,
}

impl<'a> Writer<'a> {
    pub(super) fn function(&mut self, id: FunctionId) -> TokenStream {
        let function = &self.program.functions[id];
        let types = function.exits.iter().map(|exit| {
            let types = exit.symbols.iter().filter_map(|&it| self.emitter.values.type_of(it));
            let types = types.map(|it| &self.emitter.types[it]);
            quote!((#(#types,)*))
        });
        let result = self.choices.ty(&types.collect_vec());
        let (mut parameters, mut arguments) = (quote!(), quote!());
        for (name, ty) in self.parameters(function) {
            parameters.extend(quote!(#name: #ty,));
            arguments.extend(quote!(#name,));
        }
        let (name, nested) = (numbered("parse", id.index()), numbered("nested", id.index()));
        let (generics, run_type) = (self.generics.clone(), self.run_type.clone());
        let signature = quote!(#generics(&mut self, __run: &mut #run_type, __depth: __lr::usize, #parameters) -> __lr::Ran<#result>);
        let (check, by_tables) = function.room.map_or_else(Default::default, |room| {
            let (room, body) = (number(room), self.by_tables(function));
            (
                quote!(if __run.lacks_room(__depth + #room) { return self.#nested(__run, __depth, #arguments); }),
                quote!(#[cold] #[inline(never)] fn #nested #signature { #body }),
            )
        });
        let wanted = WantedTokens::new(&function.body, &self.emitter.analysis.lowered.grammar);
        let scope =
            &mut Scope { function, labels: Labels::default(), wanted, may_know_token: false };
        let body = self.node(&function.body, scope);
        let token =
            self.scanners.map(|_| quote!(let (mut __token, mut __end) = (__lr::UNREAD, 0);));
        quote!(fn #name #signature { #check #token #body } #by_tables)
    }

    fn parameters(&self, function: &Function) -> Vec<(TokenStream, TokenStream)> {
        let [from, to] = [quote!(__from), quote!(__to)].map(|it| (it, quote!(__lr::u16)));
        let mask = (quote!(__mask), quote!(__lr::u64));
        match &function.kind {
            Kind::Entry(_) | Kind::State(_) => Vec::new(),
            Kind::Phrase(None) => vec![from, to],
            Kind::Phrase(Some(_)) => vec![from, to, mask],
            Kind::Operators(_) => {
                let ty = self.emitter.values.type_of(function.exits[0].symbols[0]);
                vec![
                    to,
                    mask,
                    (quote!(__slot0), ty.map_or(quote!(()), |it| self.emitter.types[it].clone())),
                ]
            }
        }
    }

    /// The body of the function that stands in for `function` where there is no room.
    fn by_tables(&mut self, function: &Function) -> TokenStream {
        let until_phrase = |operators: Option<&Function>| {
            let states = match operators.map(|it| &it.kind) {
                Some(Kind::Operators(states)) => &states[..],
                _ => &[],
            };
            let states = states.iter().map(|it| number(it.index()));
            quote!(__lr::Until::Phrase(__depth + 1, __to, &[#(#states),*]))
        };
        let mut push = quote!();
        let arguments = match &function.kind {
            Kind::Entry(start) | Kind::State(start) => {
                let until =
                    if let Kind::Entry(_) = function.kind { quote!(End) } else { quote!(Item) };
                let start = number(start.index());
                quote!(__depth, #start, __lr::Until::#until)
            }
            Kind::Phrase(operators) => {
                let until = until_phrase(operators.map(|it| &self.program.functions[it]));
                quote!(__depth, __from, #until)
            }
            Kind::Operators(_) => {
                let field = self.emitter.values.type_of(function.exits[0].symbols[0]).map(stack);
                push.extend(field.map(|field| quote!(self.#field.push(__slot0);)));
                let until = until_phrase(Some(function));
                quote!(__depth + 1, __to, #until)
            }
        };
        let mut arms = quote!();
        for (index, Exit { production, symbols }) in function.exits.iter().enumerate() {
            let pops = symbols.iter().enumerate().rev().filter_map(|(slot, &symbol)| {
                let (variable, field) =
                    (variable(slot), stack(self.emitter.values.type_of(symbol)?));
                Some(quote!(let #variable = __lr::pop(&mut self.#field);))
            });
            let pops: TokenStream = pops.collect();
            let value = self.exit(function, index, 0);
            let (id, length) = (production.map(|it| number(it.index())), number(symbols.len()));
            let pattern = id.map_or(quote!((_, 0..)), |id| quote!((#id, #length)));
            arms.extend(quote!(#pattern => { #pops __lr::Ok(#value) }));
        }
        let rest =
            matches!(function.kind, Kind::State(_)).then(|| quote!(_ => __lr::out_of_step()));
        quote!(#push match __run.nest(self, #arguments)? { #arms #rest })
    }

    fn variables(&self, symbols: &[Symbol], first: usize) -> Vec<Ident> {
        let slots =
            (first..).zip(symbols).filter(|it| self.emitter.values.type_of(*it.1).is_some());
        slots.map(|it| variable(it.0)).collect_vec()
    }

    /// An expression or a pattern for an exit whose values are in the slots from `first` on.
    fn exit(&mut self, function: &Function, index: usize, first: usize) -> TokenStream {
        let variables = self.variables(&function.exits[index].symbols, first);
        self.choices.one(index, function.exits.len(), &quote!((#(#variables,)*)))
    }

    fn node(&mut self, node: &'a Node, scope: &mut Scope<'a>) -> TokenStream {
        match node {
            Node::Look { arms, otherwise, rejects_faults } => {
                let peek = self.peek(node, scope);
                let look = self.look(arms, otherwise, *rejects_faults, scope);
                quote!(#peek #look)
            }
            Node::Shift { token, slot, from, to, then } => {
                let shift = self.shift(*token, *slot, [*from, StateRef::Known(*to)]);
                scope.may_know_token = false;
                let then = self.node(then, scope);
                quote!(#shift #then)
            }
            Node::Reduce { production, slot, top, label } => {
                let (code, value) = self.reduce(*production, *slot, number(top.index()));
                let jump = self.jump(*label, &value, scope);
                quote!(#code #jump)
            }
            Node::Jump { slot, label } => {
                let variable = variable(*slot);
                self.jump(*label, &quote!(#variable), scope)
            }
            Node::Labels { slot, body, groups } => {
                scope.labels.declare(groups);
                let (mut code, variable) = (self.node(body, scope), variable(*slot));
                for group in groups {
                    let handlers = group
                        .handlers
                        .iter()
                        .map(|it| {
                            scope.may_know_token = true;
                            self.node(&it.1, scope)
                        })
                        .collect_vec();
                    code = around(&code, group, &handlers, &quote!(#variable), &mut self.choices);
                }
                code
            }
            Node::Call(call) => self.call(call, scope),
            Node::Return { exit } => {
                let value = self.exit(scope.function, *exit, 0);
                quote!(return __lr::Ok(#value))
            }
            Node::Reject => quote!(return __lr::Err(__lr::Stopped)),
        }
    }

    fn jump(&mut self, label: LabelId, value: &TokenStream, scope: &Scope<'a>) -> TokenStream {
        let is_stale =
            self.scanners.is_some() && !scope.may_know_token && scope.wanted.looks_after(label);
        let forget = is_stale.then(|| quote!(__token = __lr::UNREAD;));
        let jump = scope.labels.jump(label, value, &mut self.choices);
        quote!(#forget #jump)
    }

    fn peek(&mut self, look: &Node, scope: &Scope<'a>) -> TokenStream {
        if self.scanners.is_none() {
            return quote!(let __token = __run.input.peek(self););
        }
        let name = self.lookaheads.method(look, &scope.wanted);
        let peek = quote!(__token = self.#name(&mut __run.input, &mut __end););
        if scope.may_know_token { quote!(if __token == __lr::UNREAD { #peek }) } else { peek }
    }

    fn look(
        &mut self,
        arms: &'a [Arm],
        otherwise: &'a Node,
        rejects_faults: bool,
        scope: &mut Scope<'a>,
    ) -> TokenStream {
        let rejects_rest = matches!(otherwise, Node::Reject);
        let mut code = quote!();
        for Arm { tokens, bit, then } in arms {
            scope.may_know_token = true;
            let (tokens, then) =
                (tokens.iter().map(|it| number(it.index())), self.node(then, scope));
            let bit = bit.map(|it| Literal::u64_unsuffixed(1 << it)).into_iter();
            code.extend(quote!(#(#tokens)|* #(if __mask & #bit != 0)* => { #then }));
        }
        if rejects_faults && !rejects_rest {
            let no_token = number(self.emitter.analysis.lowered.grammar.tokens.len());
            code.extend(quote!(#no_token => return __lr::Err(__lr::Stopped),));
        }
        scope.may_know_token = true;
        let otherwise = self.node(otherwise, scope);
        quote!(match __token { #code _ => { #otherwise } })
    }

    fn shift(&mut self, token: TokenId, slot: usize, states: [StateRef; 2]) -> TokenStream {
        let (variable, depth, [from, to]) = (variable(slot), number(slot), states.map(state));
        let lowered = &self.emitter.analysis.lowered;
        let follows_empty = lowered.grammar.productions.iter().any(|it| it.symbols.is_empty());
        let (read, argument, pass) = match self.scanners {
            Some(_) => {
                let id = number(token.index());
                let has_after = lowered.lexemes.iter().any(|it| !it.after.is_empty());
                let previous = has_after.then(|| quote!(__run.input.previous = #id;));
                let pass = quote!(#previous __run.input.at = __lr_skip(&__run.input, __end););
                (
                    quote!(__lr::Span { start: __run.input.at, end: __end }),
                    quote!(__run.input.text),
                    pass,
                )
            }
            None => (quote!(__run.input.span), quote!(__run.input.take()), quote!()),
        };
        let value = match self.values.of_token(token) {
            Some((name, false)) => quote!(let #variable = self.#name(#argument, __span);),
            Some((name, true)) => quote!(let #variable = match self.#name(#argument, __span) {
                __lr::Ok(__value) => __value,
                __lr::Err(__failure) => return __lr::Err(__run.token_failed(__failure)),
            };),
            None if self.scanners.is_none() => quote!(let _ = #argument;),
            None => quote!(),
        };
        let note = self
            .notes_shifts
            .then(|| quote!(__run.shift(__depth + #depth, [#from, #to], __span, #follows_empty);));
        let span = (self.notes_shifts || !value.is_empty()).then(|| quote!(let __span = #read;));
        quote!(#span #note #value #pass)
    }

    /// Statements, and an expression for the value.
    fn reduce(
        &mut self,
        id: ProductionId,
        slot: usize,
        top: Literal,
    ) -> (TokenStream, TokenStream) {
        let production = &self.emitter.analysis.lowered.grammar.productions[id];
        let (variables, height) =
            (self.variables(&production.symbols, slot), number(slot + production.symbols.len()));
        let push = (production.symbols.is_empty() && self.notes_shifts)
            .then(|| quote!(__run.push_empty(__depth + #height, #top);));
        if self.emitter.values.is_passive(id, production) {
            return (quote!(#push), variables.first().map_or(quote!(()), |it| quote!(#it)));
        }
        let (name, may_fail) = self.values.of_production(id);
        let mut value = quote!(self.#name(#(#variables,)* __run.spans(__depth + #height)));
        if may_fail {
            value = quote!(match #value {
                __lr::Ok(__value) => __value,
                __lr::Err(__failure) => return __lr::Err(__run.reduction_failed(__failure, __depth + #height, #top)),
            });
        }
        (quote!(let __value = #value; #push), quote!(__value))
    }

    fn call(&mut self, call: &'a Call, scope: &mut Scope<'a>) -> TokenStream {
        let callee = &self.program.functions[call.function];
        let (name, depth, variable) =
            (numbered("parse", call.function.index()), number(call.slot), variable(call.slot));
        let (from, to) = (state(call.from), state(call.to));
        let mask = call.mask.map(Literal::u64_unsuffixed).map_or(quote!(__mask), |it| quote!(#it));
        let arguments = match callee.kind {
            Kind::Entry(_) | Kind::State(_) => quote!(),
            Kind::Phrase(None) => quote!(#from, #to),
            Kind::Phrase(Some(_)) => quote!(#from, #to, #mask),
            Kind::Operators(_) => quote!(#to, #mask, #variable),
        };
        let mut arms = quote!();
        for (index, then) in call.exits.iter().enumerate() {
            scope.may_know_token = false;
            let (pattern, then) = (self.exit(callee, index, call.slot), self.node(then, scope));
            // A jump passes on a phrase's slot even if it has no value.
            let exit = &callee.exits[index];
            let is_bare = exit.production.is_none() && self.variables(&exit.symbols, 0).is_empty();
            let unit = is_bare.then(|| quote!(let #variable = ();));
            arms.extend(quote!(#pattern => { #unit #then }));
        }
        quote!(match self.#name(__run, __depth + #depth, #arguments)? { #arms })
    }
}
