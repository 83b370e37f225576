//! Gives one id to each distinct type.

use proc_macro2::TokenStream;

use crate::util::{IdVec, Map};
use crate::values::{Carried, Type, TypeId, substitute};

#[derive(Default)]
pub(super) struct Types {
    pub(super) all: IdVec<TypeId, Type>,
    /// How many parts each type has once it is written out.
    sizes: IdVec<TypeId, usize>,
    ids: Map<String, TypeId>,
}

impl Types {
    pub(super) fn intern(&mut self, ty: Type) -> TypeId {
        let key = match &ty {
            Type::Written(tokens, parameters) => format!("{tokens} with {parameters:?}"),
            _ => format!("{ty:?}"),
        };
        if let Some(&id) = self.ids.get(&key) {
            return id;
        }
        let parts = match &ty {
            Type::Option(inner) | Type::List(inner) | Type::Spanned(inner) => vec![*inner],
            Type::Tuple(fields) => fields.clone(),
            Type::Written(_, parameters) => parameters.iter().map(|&(_, ty)| ty).collect(),
            _ => Vec::new(),
        };
        self.sizes.push(parts.iter().fold(1, |size, &part| size.saturating_add(self.sizes[part])));
        let id = self.all.push(ty);
        self.ids.insert(key, id);
        id
    }

    pub(super) fn size(&self, ty: TypeId) -> usize {
        self.sizes[ty]
    }

    pub(super) fn or_unit(&mut self, carried: Carried) -> TypeId {
        carried.unwrap_or_else(|| self.intern(Type::Unit))
    }

    /// The type of several values together.
    pub(super) fn together(&mut self, types: Vec<TypeId>) -> Carried {
        if types.len() > 1 { Some(self.intern(Type::Tuple(types))) } else { types.first().copied() }
    }

    /// A type as the user wrote it, in a template with these parameters or in none.
    pub(super) fn written(
        &mut self,
        tokens: &TokenStream,
        parameters: &[(&str, Carried)],
    ) -> Carried {
        let spelling = tokens.to_string();
        if let Some(&(_, carried)) = parameters.iter().find(|(name, _)| *name == spelling) {
            return carried;
        }
        let ty = match spelling.replace(' ', "").as_str() {
            "&str" | "&'_str" | "&'inputstr" => Type::Text,
            "&'staticstr" => Type::Spelling,
            _ => {
                let mut mentions = Vec::new();
                if !parameters.is_empty() {
                    substitute(tokens.clone(), &mut |word, _| {
                        if let Some(&(_, carried)) =
                            parameters.iter().find(|(name, _)| *name == word)
                        {
                            mentions.push((word.to_owned(), self.or_unit(carried)));
                        }
                        None
                    });
                }
                Type::Written(tokens.clone(), mentions)
            }
        };
        Some(self.intern(ty))
    }
}
