//! Completion of names.
//!
//! To complete, rust-analyzer expands the macro a second time, with a marker typed at the cursor.
//! It finds the marker in that expansion, and then asks what may stand *at the same offset* in the
//! real one. So both start with the same list of imports, one for each kind of place, and the
//! marked name fills the blank in the one for its place. The imports are switched off, as no blank
//! would resolve.
//!
//! ```text
//! real:    use self::symbols::____________________; use self::tokens::________;  …
//! marked:  use self::symbols::exraCompletionMarker; use self::tokens::________;  …
//! ```
//!
//! Each module holds just what may stand there. A template has modules of its own, which add its
//! parameters.

use lr_core::util::{CollectVec, Set};
use lr_read::outline::{Declaration, DeclarationKind, Outline, Role, item_name, text_of};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::detached;
use super::names::{Definition, Names};

/// What rust-analyzer types at the cursor.
const MARKER: &str = "raCompletionMarker";

/// The cursor's offset must fall on a name in the real expansion too, so a longer one gets no offers.
const BLANK_LENGTH: usize = 128;

/// What may stand at a place, apart from a template's parameters.
#[derive(Clone, Copy, PartialEq, Eq)]
enum List {
    Symbols,
    Tokens,
    Levels,
}

impl List {
    const ALL: [Self; 3] = [Self::Symbols, Self::Tokens, Self::Levels];

    fn module(self) -> Ident {
        Ident::new(["symbols", "tokens", "levels"][self as usize], Span::call_site())
    }

    fn module_in(self, template: usize) -> Ident {
        format_ident!("{}{template}", self.module())
    }

    fn has(self, definition: &Definition<'_>) -> bool {
        let kind = definition.declaration.kind;
        match self {
            // A label too, since it may be a template's argument.
            Self::Symbols => true,
            Self::Tokens => matches!(kind, DeclarationKind::Token | DeclarationKind::LayoutToken),
            Self::Levels => definition.has_level,
        }
    }
}

pub(super) fn module(outline: &Outline, names: &Names<'_>) -> TokenStream {
    let marked = marked_name(outline);
    let blank = Ident::new(&"_".repeat(BLANK_LENGTH), Span::call_site());
    let (mut imports, mut modules) = (quote!(), quote!());
    let mut add = |module: Ident, items: TokenStream| {
        let name = marked.as_ref().filter(|it| it.0 == module).map_or(&blank, |it| it.1);
        imports.extend(quote!(#[cfg(any())] use self::#module::#name;));
        modules.extend(quote!(pub mod #module { use super::kinds; #items }));
    };
    for list in List::ALL {
        let offered =
            names.definitions.iter().filter(|it| !it.declaration.is_left_out && list.has(it));
        let offer =
            |it: &Definition<'_>| offer(&it.name, kind(it.declaration), &it.declaration.docs);
        add(list.module(), offered.map(offer).collect());
    }
    for (index, template) in outline.declarations.iter().enumerate() {
        let mut seen = Set::default();
        let parameters = template.parameters.iter().filter(|it| seen.insert(text_of(it)));
        let offer = |name| offer(&name, "parameter", &quote!());
        let parameters = parameters.filter_map(item_name).map(offer).collect_vec();
        for list in List::ALL.into_iter().filter(|_| !template.parameters.is_empty()) {
            let outer = list.module();
            add(list.module_in(index), quote!(pub use super::#outer::*; #(#parameters)*));
        }
    }
    quote! {
        mod __lr_offers {
            #imports
            #modules
            pub mod kinds {
                pub struct rule;
                pub struct template;
                pub struct parameter;
                pub struct token;
                pub struct label;
            }
        }
    }
}

/// The name that is being completed, and the module for its place.
fn marked_name(outline: &Outline) -> Option<(Ident, &Ident)> {
    let is_marked = |name: &Ident| name.to_string().contains(MARKER);
    let is_member = |it: &&Declaration| it.kind == DeclarationKind::Level && is_marked(&it.ident);
    if let Some(member) = outline.declarations.iter().find(is_member) {
        return Some((List::Tokens.module(), &member.ident));
    }
    let mention = outline.mentions.iter().find(|it| is_marked(&it.ident))?;
    let list = match mention.role {
        Role::Symbol => List::Symbols,
        Role::Lookahead | Role::Token => List::Tokens,
        Role::Level => List::Levels,
    };
    let template = mention.rule.filter(|&it| !outline.declarations[it].parameters.is_empty());
    Some((template.map_or(list.module(), |it| list.module_in(it)), &mention.ident))
}

fn kind(declaration: &Declaration) -> &'static str {
    match declaration.kind {
        DeclarationKind::Rule if declaration.parameters.is_empty() => "rule",
        DeclarationKind::Rule => "template",
        DeclarationKind::Token | DeclarationKind::LayoutToken => "token",
        DeclarationKind::Level => "label",
    }
}

/// The editor shows a constant's type beside its name, so that tells what kind of name it is.
fn offer(name: &Ident, kind: &str, docs: &TokenStream) -> TokenStream {
    let (name, kind) = (detached(name), Ident::new(kind, Span::call_site()));
    quote!(#docs pub const #name: kinds::#kind = kinds::#kind;)
}
