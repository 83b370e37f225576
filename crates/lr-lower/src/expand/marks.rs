//! What an alternative's marks say in one use of its rule.

use lr_base::diagnostic::Diagnostic;
use lr_base::grammar::{Precedence, PreferenceListId};
use lr_base::syntax::{Alternative, TokenKey};

use super::Expander;
use super::form::Claims;
use crate::Soundness;
use crate::terms::{Term, TermId};

impl Expander<'_> {
    pub(super) fn marks(&mut self, instance: TermId, alternative: &Alternative) -> Claims {
        let precedence = alternative.prec.as_ref().map(|(key, _)| self.precedence(instance, key));
        let prefer_on = self.preference_list(instance, alternative);
        let is_marked = alternative.prefer.is_some() || prefer_on.is_some();
        Claims {
            precedence,
            prefer: is_marked.then_some((alternative.prefer, prefer_on)),
            forks: alternative.fork.is_some(),
            priority: alternative.priority.map(|(priority, _)| priority),
        }
    }

    fn precedence(&mut self, instance: TermId, key: &TokenKey) -> Option<Precedence> {
        let Some(argument) = self.terms.argument(instance, key) else {
            return self.names.precedence(key);
        };
        let precedence = match self.terms.all[argument] {
            Term::Token(token) => self.grammar.tokens[token].precedence,
            Term::Label(ref label) => self.names.precedence(label),
            Term::Broken => return None,
            _ => None,
        };
        if precedence.is_none() {
            self.refuse_argument(
                instance,
                argument,
                &format!("has no precedence for `#[prec({key})]`"),
            );
        }
        precedence
    }

    fn preference_list(
        &mut self,
        instance: TermId,
        alternative: &Alternative,
    ) -> Option<PreferenceListId> {
        let mut list = Vec::new();
        for (key, _, preference) in &alternative.prefer_on {
            let token = match self.terms.argument(instance, key) {
                None => self.names.token(key),
                Some(argument) => match self.terms.all[argument] {
                    Term::Token(token) => Some(token),
                    _ => {
                        self.refuse_argument(
                            instance,
                            argument,
                            "is no token, as `#[prefer]` needs",
                        );
                        None
                    }
                },
            };
            list.extend(token.map(|token| (token, *preference)));
        }
        (!list.is_empty()).then(|| self.grammar.preference_lists.push(list))
    }

    fn refuse_argument(&mut self, instance: TermId, argument: TermId, reason: &str) {
        let (facts, label) = (&self.terms.facts[instance], &self.terms.facts[argument].label);
        let message = format!("in `{}`, the argument `{label}` {reason}", facts.label);
        self.findings.spoil(Soundness::Misleading, Diagnostic::error(facts.site.place, message));
    }
}
