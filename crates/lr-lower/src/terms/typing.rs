//! The type of a term's value.

use super::{Term, TermId, Terms};
use lr_base::util::{CollectVec, Id};
use lr_base::values::{Carried, Type};

impl<'s> Terms<'s> {
    /// `term` is the next to get an id.
    pub(super) fn type_of(&mut self, term: &Term) -> Carried {
        let ty = match term {
            Term::Token(token) => return self.token_types[*token],
            Term::Instance(index, arguments) => {
                let rule = &self.syntax.rules[*index];
                let names = rule.parameters.iter().map(|name| name.text.as_str());
                let parameters: Vec<_> =
                    names.zip(arguments.iter().map(|&term| self.ty(term))).collect_vec();
                match &rule.ty {
                    Some(written) => return self.types.written(written, &parameters),
                    None if self.syntax.damaged_names.contains(&rule.name.text) => Type::Unknown,
                    None => return None,
                }
            }
            Term::Optional(inner) => self.ty(*inner).map_or(Type::Bool, Type::Option),
            Term::List { item, .. } => Type::List(self.ty(*item)?),
            Term::Loose { list, .. } => return self.ty(*list),
            Term::Spanned(inner) => self.ty(*inner).map_or(Type::Span, Type::Spanned),
            Term::Group(_)
                if self.unused_choices.binary_search(&TermId::new(self.all.count())).is_ok() =>
            {
                Type::Unit
            }
            Term::Group(branches) => return self.group_type(branches),
            Term::Label(_) => return None,
            Term::Deferred(_, deferred) => Type::Deferred(*deferred),
            Term::Broken => Type::Unknown,
        };
        Some(self.types.intern(ty))
    }

    pub(crate) fn sequence_type(&mut self, terms: &[TermId]) -> Carried {
        self.types.together(terms.iter().filter_map(|&term| self.facts[term].ty).collect_vec())
    }

    /// The text of a sequence that is one quoted token.
    pub(crate) fn lone_spelling(&self, terms: &[TermId]) -> Option<&'s str> {
        if let [only] = terms { self.spelling(*only) } else { None }
    }

    fn group_type(&mut self, branches: &[Vec<TermId>]) -> Carried {
        let spelling = self.types.intern(Type::Spelling);
        let types: Vec<_> =
            branches.iter().filter_map(|branch| self.sequence_type(branch)).collect_vec();
        let gives_text =
            !types.is_empty() || branches.iter().all(|branch| self.lone_spelling(branch).is_some());
        // `(Name | "type")` gives the text either way, with the shorter lifetime.
        types.into_iter().find(|&ty| ty != spelling).or(gives_text.then_some(spelling))
    }
}
