//! Which declaration each mention means. This works on the outline alone, so errors do not stop it.

use lr_core::util::{CollectVec, Map, Set};
use lr_read::outline::{Declaration, DeclarationKind, Outline, item_name, text_of};
use proc_macro2::{Ident, Span};
use quote::quote;

/// One name of the grammar.
pub(super) struct Definition<'a> {
    pub(super) declaration: &'a Declaration,
    /// Its index in the outline. A built-in name has none.
    pub(super) index: Option<usize>,
    pub(super) name: Ident,
    /// Its mentions, and any other declarations of it.
    pub(super) uses: Vec<Ident>,
    /// Whether a precedence line has it.
    pub(super) has_level: bool,
}

pub(super) struct Names<'a> {
    pub(super) definitions: Vec<Definition<'a>>,
    /// The mentions of each template's parameters, by its index in the outline.
    pub(super) parameter_uses: Vec<Vec<Ident>>,
    by_text: Map<String, usize>,
}

impl<'a> Names<'a> {
    pub(super) fn resolve(outline: &'a Outline, built_in: &'a [Declaration]) -> Self {
        let parameter_uses = vec![Vec::new(); outline.declarations.len()];
        let mut names = Self { definitions: Vec::new(), parameter_uses, by_text: Map::default() };
        // The first to declare a name defines it. So a token goes ahead of a precedence line that
        // names it, and a declaration that `#[cfg]` keeps ahead of one that it leaves out.
        for turn in [(false, false), (false, true), (true, false), (true, true)] {
            for (index, declaration) in outline.declarations.iter().enumerate() {
                if (declaration.kind == DeclarationKind::Level, declaration.is_left_out) == turn {
                    names.declare(declaration, Some(index));
                }
            }
        }
        for declaration in built_in {
            if !names.by_text.contains_key(&text_of(&declaration.ident)) {
                names.declare(declaration, None);
            }
        }
        let mut parameters = Set::default();
        for (index, declaration) in outline.declarations.iter().enumerate() {
            parameters.extend(declaration.parameters.iter().map(|it| (index, text_of(it))));
        }
        for mention in &outline.mentions {
            let Some(name) = item_name(&mention.ident) else { continue };
            let text = text_of(&name);
            let template = mention.rule.filter(|&it| parameters.contains(&(it, text.clone())));
            if let Some(template) = template {
                names.parameter_uses[template].push(name);
            } else if let Some(&index) = names.by_text.get(&text) {
                names.definitions[index].uses.push(name);
            }
        }
        names
    }

    pub(super) fn get(&self, text: &str) -> Option<&Definition<'a>> {
        self.by_text.get(text).map(|&index| &self.definitions[index])
    }

    fn declare(&mut self, declaration: &'a Declaration, index: Option<usize>) {
        let Some(name) = item_name(&declaration.ident) else { return };
        let has_level = declaration.kind == DeclarationKind::Level;
        let next = self.definitions.len();
        let number = *self.by_text.entry(text_of(&name)).or_insert(next);
        match self.definitions.get_mut(number) {
            Some(earlier) => {
                earlier.uses.push(name);
                earlier.has_level |= has_level;
            }
            None => self.definitions.push(Definition {
                declaration,
                index,
                name,
                uses: Vec::new(),
                has_level,
            }),
        }
    }
}

/// The names that no grammar needs to declare.
pub(super) fn built_in() -> Vec<Declaration> {
    let ident = |text| Ident::new(text, Span::call_site());
    let rule = |name, docs: &str| {
        Declaration::new(DeclarationKind::Rule, ident(name), quote!(#[doc = #docs]))
    };
    let lists = [
        ("separated", "Zero or more items, with separators between."),
        ("separated1", "One or more items, with separators between."),
        ("separated_trailing", "Zero or more items, with separators between and maybe after."),
        ("separated_trailing1", "One or more items, with separators between and maybe after."),
    ];
    let list = |(name, docs)| Declaration {
        parameters: vec![ident("Item"), ident("Separator")],
        ty: Some(quote!(__lr::Vec<Item>)),
        ..rule(name, docs)
    };
    let error = rule("error", "Text that recovery passes over.");
    lists.into_iter().map(list).chain([error]).collect_vec()
}
