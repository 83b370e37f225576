//! A term as the user would write it.

use super::{Term, TermId, Terms};
use lr_base::util::CollectVec;

impl Terms<'_> {
    pub(crate) fn sequence_label(&self, terms: &[TermId], joint: &str) -> String {
        terms.iter().map(|&term| &*self.facts[term].label).collect_vec().join(joint)
    }

    pub(super) fn label(&self, term: &Term) -> String {
        let of = |term: TermId| &self.facts[term].label;
        let list_label = |list: &Term, suffix: &str, template: &str| match *list {
            Term::List { item, separator: None } => format!("{}{suffix}", of(item)),
            _ => format!("{template}<{}>", self.sequence_label(&list.parts(), ", ")),
        };
        match term {
            Term::Token(token) => self.names.tokens[*token].key.to_string(),
            Term::Instance(index, arguments) => match &self.syntax.rules[*index].name.text {
                name if arguments.is_empty() => name.clone(),
                name => format!("{name}<{}>", self.sequence_label(arguments, ", ")),
            },
            Term::Optional(inner) => format!("{}?", of(*inner)),
            Term::List { .. } => list_label(term, "+", "separated1"),
            Term::Loose { list, may_trail, may_be_empty } => list_label(
                &self.all[*list],
                "*",
                match (may_trail, may_be_empty) {
                    (true, true) => "separated_trailing",
                    (true, false) => "separated_trailing1",
                    (false, _) => "separated",
                },
            ),
            Term::Spanned(inner) => match self.all[*inner] {
                Term::Token(_) | Term::Instance(..) | Term::Group(_) => format!("@{}", of(*inner)),
                _ => format!("@({})", of(*inner)),
            },
            Term::Group(branches) => {
                let labels: Vec<_> =
                    branches.iter().map(|branch| self.sequence_label(branch, " ")).collect_vec();
                format!("({})", labels.join(" | "))
            }
            Term::Label(key) => key.to_string(),
            Term::Deferred(inner, _) => of(*inner).to_string(),
            Term::Broken => "?".to_owned(),
        }
    }
}
