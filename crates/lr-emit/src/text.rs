//! What the built-in lexer needs: token values, guards and scan functions.

use lr_core::lexer::{Lexeme, LexemeId};
use lr_core::syntax::{ClosureParameter, CodeId, TokenDeclaration};
use lr_core::util::{CollectVec, Id};
use lr_core::values::{CallId, Type};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::calls::Calling;
use crate::signature::Signature;
use crate::{Emitter, number, stack};

impl Emitter<'_> {
    pub(crate) fn text_actions(&self, run_code: &TokenStream) -> TokenStream {
        let Signature { declared, actions_type, where_clause, .. } = &self.signature;
        let error = &self.error_type;
        let packed = self.tables.as_ref().and_then(|tables| tables.lexer.as_ref());
        let tables =
            if packed.is_some() { quote!(__LR_LEXER) } else { quote!(__lr::out_of_step()) };
        let (mut shifts, mut guards, mut scans) =
            (TokenStream::new(), TokenStream::new(), TokenStream::new());
        for (index, lexeme) in self.analysis.lowered.lexemes.iter().enumerate() {
            let Some(declaration) = lexeme.declaration else { continue };
            let id = number(packed.map_or(index, |packed| packed.ids[LexemeId::new(index)].into()));
            if packed.is_some() {
                shifts.extend(self.shift(lexeme, declaration).map(|code| quote!(#id => { #code })));
            }
            let TokenDeclaration { guard, spanned_guard, scan, .. } =
                &self.analysis.syntax.tokens[declaration];
            let on_text = |code: CodeId, parameters: &[ClosureParameter], result: TokenStream| {
                let code = &self.code[code];
                let name = |&it| if it == ClosureParameter::Span { "__span" } else { "__text" };
                let arguments = parameters
                    .iter()
                    .map(|it| Ident::new(name(it), Span::call_site()))
                    .collect_vec();
                let run = self.with_parameters(
                    code,
                    self.call_closure(Calling::Often, code, &arguments, &result),
                );
                quote!(#id => #run,)
            };
            let text = [ClosureParameter::Value];
            guards.extend(match spanned_guard {
                Some((guard, parameters)) => Some(on_text(*guard, parameters, quote!(__lr::bool))),
                None => guard.map(|guard| on_text(guard, &text, quote!(__lr::bool))),
            });
            scans.extend(scan.map(|scan| on_text(scan, &text, quote!(__lr::Option<__lr::usize>))));
        }
        let keep_text = self.keeps_text().then(|| quote!(self.text = __text;));
        quote! {
            impl<#declared> __lr::TextActions<'input, #error> for #actions_type where #where_clause {
                #[inline(always)]
                fn lex_tables(&self) -> &'static __lr::LexTables {
                    #tables
                }

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn shift(&mut self, __token: __lr::TokenId, __text: &'input __lr::str, __span: __lr::Span) -> __lr::Acted<(), #error> {
                    #keep_text
                    match __token.0 { #shifts _ => {} }
                    __lr::Ok(())
                }

                fn guard(&mut self, __token: __lr::TokenId, __text: &'input __lr::str, __span: __lr::Span) -> __lr::bool {
                    match __token.0 { #guards _ => __lr::out_of_step() }
                }

                fn scan(&mut self, __token: __lr::TokenId, __text: &'input __lr::str) -> __lr::Option<__lr::usize> {
                    match __token.0 { #scans _ => __lr::out_of_step() }
                }

                #run_code
            }
        }
    }

    fn shift(&self, lexeme: &Lexeme, declaration: usize) -> Option<TokenStream> {
        let field =
            lexeme.token.as_ref().and_then(|(token, _)| self.values.token_types[*token]).map(stack);
        let call = self.analysis.lowered.declared[declaration].call;
        let value = self.text_token_value(call);
        let push = field.map(|field| quote!(__lr::push(&mut self.#field, __value);));
        (call.is_some() || push.is_some()).then(|| quote!(let __value = #value; #push))
    }

    /// An expression of `__text` and `__span`.
    pub(crate) fn text_token_value(&self, call: Option<CallId>) -> TokenStream {
        let text = quote!(__lr::slice(__text, __span));
        let Some(call) = call else { return text };
        let arguments =
            self.values.calls[call].arguments.iter().map(|&ty| match self.values.types[ty] {
                Type::Span => quote!(__span),
                Type::Report => quote!(&mut __report),
                _ => text.clone(),
            });
        self.run_action(call, &arguments.collect_vec(), &mut || quote!(__span))
    }
}
