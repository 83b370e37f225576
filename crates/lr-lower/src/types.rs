//! Gives one id to each distinct type.

use lr_base::grammar::TokenId;
use lr_base::syntax::{CodeId, Syntax, TokenDeclaration, TokenKey, TypeForm, WrittenType};
use lr_base::util::{CollectVec, IdVec, Map};
use lr_base::values::{Carried, Type, TypeId};

use crate::names::{NamedToken, Names};

#[derive(Default)]
pub(crate) struct Types {
    pub(crate) all: IdVec<TypeId, Type>,
    /// How many parts each type has once it is written out.
    sizes: IdVec<TypeId, usize>,
    ids: Map<Type, TypeId>,
    /// The first written type of each spelling, which stands for all the others.
    first_spelled: Map<String, CodeId>,
}

impl Types {
    pub(crate) fn intern(&mut self, ty: Type) -> TypeId {
        if let Some(&id) = self.ids.get(&ty) {
            return id;
        }
        let parts = match &ty {
            Type::Option(inner) | Type::List(inner) | Type::Spanned(inner) => vec![*inner],
            Type::Tuple(fields) => fields.clone(),
            Type::Written(_, parameters) => parameters.iter().map(|&(_, ty)| ty).collect_vec(),
            _ => Vec::new(),
        };
        self.sizes.push(parts.iter().fold(1, |size, &part| size.saturating_add(self.sizes[part])));
        let id = self.all.push(ty.clone());
        self.ids.insert(ty, id);
        id
    }

    pub(crate) fn size(&self, ty: TypeId) -> usize {
        self.sizes[ty]
    }

    pub(crate) fn or_unit(&mut self, carried: Carried) -> TypeId {
        carried.unwrap_or_else(|| self.intern(Type::Unit))
    }

    /// The type of several values together.
    pub(crate) fn together(&mut self, types: Vec<TypeId>) -> Carried {
        if types.len() > 1 { Some(self.intern(Type::Tuple(types))) } else { types.first().copied() }
    }

    /// A type as the user wrote it, in a template with these parameters or in none.
    pub(crate) fn written(&mut self, ty: &WrittenType, parameters: &[(&str, Carried)]) -> Carried {
        Some(match ty.form {
            TypeForm::Text => self.intern(Type::Text),
            TypeForm::StaticText => self.intern(Type::Spelling),
            TypeForm::Parameter => return parameters[ty.parameters[0]].1,
            TypeForm::Other => {
                let mut mentions = Vec::new();
                for &(name, carried) in ty.parameters.iter().map(|&index| &parameters[index]) {
                    mentions.push((name.to_owned(), self.or_unit(carried)));
                }
                let code = *self.first_spelled.entry(ty.spelling.clone()).or_insert(ty.code);
                self.intern(Type::Written(code, mentions))
            }
        })
    }

    /// The type of each token's value.
    pub(crate) fn of_tokens(&mut self, syntax: &Syntax, names: &Names) -> IdVec<TokenId, Carried> {
        let type_of = |token: &NamedToken| match (
            &token.key,
            token.declaration.map(|index| &syntax.tokens[index]),
        ) {
            _ if token.is_unknown => Some(self.intern(Type::Unknown)),
            (TokenKey::Quoted(_), _) | (_, None) => None,
            (_, Some(TokenDeclaration { is_layout: true, .. })) => None,
            (_, Some(TokenDeclaration { ty: Some(written), action: None, .. }))
                if written.spelling == "()" =>
            {
                None
            }
            (_, Some(TokenDeclaration { ty: Some(written), .. })) => self.written(written, &[]),
            (_, Some(TokenDeclaration { action: Some(_), .. })) => Some(self.intern(Type::Unknown)),
            _ => syntax.has_lexer().then(|| self.intern(Type::Text)),
        };
        names.tokens.iter().map(type_of).collect()
    }
}
