//! Telling the next token by its first byte, only as far as one state needs to.
//!
//! Each method is inlined, and gives constants from most of its arms. The optimiser then joins its
//! branch to the state's own, so that a token costs one branch that is hard to predict.

use std::convert::identity;

use lr_core::code::scanners::{Bytes, Scanners, StartKind};
use lr_core::code::{Node, WantedTokens};
use lr_core::grammar::TokenSet;
use lr_core::util::{Id, Interner, define_id};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::scanners::{arm_head, scanner_arm};
use crate::{number, numbered};

define_id!(LookaheadId);

#[derive(Clone, PartialEq, Eq, Hash)]
struct Lookahead {
    /// The tokens that must be told apart.
    tokens: TokenSet,
    /// Any other token is an error, and so need not be quick.
    rejects_rest: bool,
    /// Any other token must be told from text that is none.
    rejects_faults: bool,
}

#[derive(Default)]
pub(super) struct Lookaheads(Interner<LookaheadId, Lookahead>);

impl Lookaheads {
    pub(super) fn method(&mut self, look: &Node, wanted: &WantedTokens) -> Ident {
        let (rejects_rest, rejects_faults) = match look {
            Node::Look { otherwise, rejects_faults, .. } => {
                (matches!(**otherwise, Node::Reject), *rejects_faults)
            }
            _ => (false, true),
        };
        let lookahead = Lookahead { tokens: wanted.at(look), rejects_rest, rejects_faults };
        numbered("peek", self.0.intern(&lookahead).index())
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
                let is_wanted = lookahead.tokens.meets(&start.tokens);
                let is_known = start.is_sure || !(lookahead.rejects_faults || start.may_skip);
                match start.kind {
                    StartKind::Blank | StartKind::Slow => {}
                    _ if !is_wanted && is_known && !lookahead.rejects_rest => {
                        others.push(&start.bytes)
                    }
                    _ if !is_wanted => {}
                    kind => match wanted.iter_mut().find(|it| it.0 == kind) {
                        Some((_, bytes)) => bytes.push(&start.bytes),
                        None => wanted.push((kind, vec![&start.bytes])),
                    },
                }
            }
            let mut wanted =
                Vec::from_iter(wanted.into_iter().map(|it| (it.0, Bytes::union(it.1.into_iter()))));
            // Single bytes come first, so that they make one jump.
            wanted.sort_by_key(|(_, bytes)| bytes.0.iter().any(|(first, last)| first < last));
            let arms = wanted.into_iter().map(|(kind, bytes)| {
                let bytes = arm_head(&bytes, identity);
                match kind {
                    StartKind::Lone(token) => {
                        let token = number(token.index());
                        quote!(#bytes => { *__end = __at + 1; return #token; })
                    }
                    StartKind::Scanner(id) => scanner_arm(
                        scanners,
                        id,
                        &bytes,
                        &quote!(if __found.0 < #no_token { *__end = __found.1; return __found.0; }),
                    ),
                    StartKind::Blank | StartKind::Slow => quote!(),
                }
            });
            let others = (!others.is_empty())
                .then(|| arm_head(&Bytes::union(others.into_iter()), identity))
                .into_iter();
            let name = numbered("peek", id.index());
            quote! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn #name(&mut self, __input: &mut __lr::Text<'input, #error>, __end: &mut __lr::usize) -> __lr::u32 {
                    let __at = __input.at;
                    match __input.byte(__at) { #(#arms)* #(#others => return #other,)* _ => {} }
                    let __token = __input.peek(self);
                    *__end = __input.peeked_end();
                    __token
                }
            }
        };
        self.0.values().entries().map(write).collect()
    }
}
