//! Telling the next token by its first byte, only as far as one state needs to.
//!
//! Each method is inlined, and gives constants from most of its arms. The optimiser then joins its
//! branch to the state's own, so that a token costs one branch that is hard to predict.

use lr_core::code::Arm;
use lr_core::code::scanners::{Bytes, Scanners, StartKind};
use lr_core::grammar::TokenId;
use lr_core::util::{Id, Interner, define_id, distinct};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::scanners::{pattern, scanner_arm};
use crate::{number, numbered};

define_id!(LookaheadId);

#[derive(Clone, PartialEq, Eq, Hash)]
struct Lookahead {
    /// The tokens that must be told apart.
    tokens: Vec<TokenId>,
    /// Any other token is an error, and so need not be quick.
    rejects_rest: bool,
    /// Any other token must be told from text that is none.
    rejects_faults: bool,
}

#[derive(Default)]
pub(super) struct Lookaheads(Interner<LookaheadId, Lookahead>);

impl Lookaheads {
    pub(super) fn method(
        &mut self,
        arms: &[Arm],
        rejects_rest: bool,
        rejects_faults: bool,
    ) -> Ident {
        let tokens = distinct(arms.iter().flat_map(|arm| &arm.tokens).copied());
        numbered("peek", self.0.intern(&Lookahead { tokens, rejects_rest, rejects_faults }).index())
    }

    pub(super) fn write(
        &self,
        scanners: &Scanners,
        token_count: usize,
        error: &TokenStream,
    ) -> TokenStream {
        let (no_token, other) = (number(token_count), number(token_count + 1));
        let write = |(id, lookahead): (LookaheadId, &Lookahead)| {
            let (mut wanted, mut others): (Vec<(StartKind, Vec<&Bytes>)>, _) =
                (Vec::new(), Vec::new());
            for start in &scanners.starts {
                let is_wanted = lookahead.tokens.iter().any(|&it| start.tokens.contains(it));
                let is_known = start.is_sure || !(lookahead.rejects_faults || start.may_skip);
                match start.kind {
                    StartKind::Blank | StartKind::Slow => {}
                    _ if !is_wanted && lookahead.rejects_rest => {}
                    _ if !is_wanted && is_known => others.push(&start.bytes),
                    kind => match wanted.iter_mut().find(|it| it.0 == kind) {
                        Some((_, bytes)) => bytes.push(&start.bytes),
                        None => wanted.push((kind, vec![&start.bytes])),
                    },
                }
            }
            let arms = wanted.into_iter().map(|(kind, bytes)| {
                let bytes = pattern(&Bytes::union(bytes.into_iter()));
                match kind {
                    StartKind::Lone(token) => {
                        let token = number(token.index());
                        quote!(#bytes => return (#token, __at + 1),)
                    }
                    StartKind::Scanner(id) => scanner_arm(
                        scanners,
                        id,
                        &bytes,
                        &quote!(if __found.0 < #no_token { return __found; }),
                    ),
                    StartKind::Blank | StartKind::Slow => quote!(),
                }
            });
            let others = (!others.is_empty())
                .then(|| pattern(&Bytes::union(others.into_iter())))
                .into_iter();
            let name = numbered("peek", id.index());
            quote! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn #name(&mut self, __input: &mut __lr::Text<'input, #error>) -> (__lr::u32, __lr::usize) {
                    let __at = __input.at;
                    match __input.byte(__at) { #(#arms)* #(#others => return (#other, __at),)* _ => {} }
                    __input.peek(self)
                }
            }
        };
        self.0.values().entries().map(write).collect()
    }
}
