//! What makes the grammar's names live in rust-analyzer. The compiler is given none of it.
//!
//! An editor follows a token into the expansion by its span. So each declaration becomes a Rust
//! item, and each mention a use of that item, with the user's own token as the name. They stand in
//! an anonymous constant of their own, where they can hide nothing from an action.

mod definitions;
mod names;
mod offers;

use lr_core::analysis::Analysis;
use lr_read::RustCode;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use names::Names;

/// Whom an expansion is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    Compiler,
    Editor,
}

impl Audience {
    /// The user's name for one of our items. An editor renames only what has the user's own span.
    pub(crate) fn name(self, name: &Ident) -> Ident {
        match self {
            Self::Compiler => crate::unlinted(name),
            Self::Editor => name.clone(),
        }
    }

    /// A statement, and then an expression for `value` whose errors show at a symbol.
    pub(crate) fn blamed(self, value: TokenStream, symbol: Span) -> (TokenStream, TokenStream) {
        if self == Self::Compiler {
            let name = Ident::new("lr_value", symbol);
            return (quote!(let #name = #value;), quote!(#name));
        }
        // A variable with that span would be one more definition of the symbol. A dot is none.
        let dot = quote_spanned!(symbol=> .);
        (quote!(), quote!((#value,) #dot 0))
    }

    /// What keeps the user's names from raising a lint.
    pub(crate) fn allowed(self) -> Option<TokenStream> {
        (self == Self::Editor).then(|| quote!(#[allow(nonstandard_style)]))
    }
}

/// These must be the first tokens of the expansion: see [`offers`].
pub(crate) fn items(analysis: &Analysis, code: &RustCode, runtime: &TokenStream) -> TokenStream {
    let built_in = names::built_in();
    let names = Names::resolve(&code.outline, &built_in);
    let offers = offers::module(&code.outline, &names);
    let definitions = definitions::items(analysis, code, &names);
    quote! {
        #[allow(nonstandard_style, unused)]
        const _: () = {
            #offers
            use #runtime::__private as __lr;
            #definitions
        };
    }
}

/// The same name, but no longer the user's token, so that an editor does not follow it.
fn detached(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(Span::call_site());
    name
}
