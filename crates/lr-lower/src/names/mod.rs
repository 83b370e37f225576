//! What each name and quoted token stands for, and the errors in their declarations.

mod uses;

use crate::{Findings, Soundness};
use lr_base::diagnostic::{Diagnostic, Place};
use lr_base::grammar::{Precedence, TokenId};
use lr_base::limits;
use lr_base::syntax::{Rule, Syntax, TokenKey};
use lr_base::util::{IdVec, Map};

pub(crate) const BUILT_IN_TEMPLATES: [&str; 4] =
    ["separated", "separated1", "separated_trailing", "separated_trailing1"];

pub(crate) struct NamedToken {
    pub(crate) key: TokenKey,
    pub(crate) place: Place,
    /// An index into [`Syntax::tokens`].
    pub(crate) declaration: Option<usize>,
    /// Whether it only stands in for a name that did not resolve.
    pub(crate) is_unknown: bool,
}

#[derive(Default)]
pub(crate) struct Names {
    pub(crate) tokens: IdVec<TokenId, NamedToken>,
    token_ids: Map<TokenKey, TokenId>,
    rules: Map<String, usize>,
    precedence: Map<TokenKey, Precedence>,
}

impl Names {
    pub(crate) fn declare(syntax: &Syntax, findings: &mut Findings) -> Self {
        let mut names = Self::default();
        for name in ["$end", "error"] {
            names.add_token(&TokenKey::Named(name.to_owned()), syntax.header.name.place, None);
        }
        for (index, token) in syntax.tokens.iter().enumerate() {
            let Some(key) = &token.key else { continue };
            match names.token(key) {
                Some(id) => findings.report(repeated(id, &key.to_string(), token.place)),
                None => drop(names.add_token(key, token.place, Some(index))),
            }
        }
        for (index, rule) in syntax.rules.iter().enumerate() {
            names.declare_rule(index, rule, findings);
        }
        names.declare_precedence(syntax, findings);
        names.check_uses(syntax, findings);
        if let Some(token) = names.tokens.get(limits::TOKENS) {
            let message = format!("the grammar has more than {} tokens", limits::TOKENS);
            findings.spoil(Soundness::Broken, Diagnostic::error(token.place, message));
        }
        if !syntax.is_damaged && !syntax.rules.iter().any(|rule| rule.is_entry) {
            let error =
                Diagnostic::error(syntax.header.name.place, "the grammar has no entry point");
            findings.spoil(
                Soundness::Broken,
                error.help("write `pub rule` for the rule to start from"),
            );
        }
        names
    }

    pub(crate) fn token(&self, key: &TokenKey) -> Option<TokenId> {
        self.token_ids.get(key).copied()
    }

    /// An index into [`Syntax::rules`].
    pub(crate) fn rule(&self, name: &str) -> Option<usize> {
        self.rules.get(name).copied()
    }

    pub(crate) fn precedence(&self, key: &TokenKey) -> Option<Precedence> {
        self.precedence.get(key).copied()
    }

    fn add_token(&mut self, key: &TokenKey, place: Place, declaration: Option<usize>) -> TokenId {
        let id = self.tokens.push(NamedToken {
            key: key.clone(),
            place,
            declaration,
            is_unknown: false,
        });
        self.token_ids.insert(key.clone(), id);
        id
    }

    fn declare_rule(&mut self, index: usize, rule: &Rule, findings: &mut Findings) {
        let name = &rule.name;
        if let Some(token) = self.token(&TokenKey::Named(name.text.clone())) {
            findings.spoil(Soundness::Misleading, repeated(token, &name.text, name.place));
        } else if self.rules.contains_key(&name.text) {
            let error = Diagnostic::error(
                name.place,
                format!("the rule `{}` is declared twice", name.text),
            );
            findings.report(error.help("put all its alternatives in one rule"));
        } else {
            self.rules.insert(name.text.clone(), index);
        }
        for (index, parameter) in rule.parameters.iter().enumerate() {
            if rule.parameters[..index].iter().any(|other| other.text == parameter.text) {
                let message = format!("the parameter `{}` is declared twice", parameter.text);
                findings.spoil(Soundness::Misleading, Diagnostic::error(parameter.place, message));
            }
        }
        if rule.is_entry && !rule.parameters.is_empty() {
            let error = Diagnostic::error(name.place, "a template cannot be an entry point");
            findings.spoil(
                Soundness::Broken,
                error.help("use it from a `pub rule` with no parameters"),
            );
        }
    }

    fn declare_precedence(&mut self, syntax: &Syntax, findings: &mut Findings) {
        for (level, line) in syntax.precedence.iter().enumerate() {
            for (member, (key, place)) in line.members.iter().enumerate() {
                let message = if matches!(key, TokenKey::Named(name) if self.rules.contains_key(name))
                {
                    format!("`{key}` is a rule, and a precedence line names tokens or new labels")
                } else if self.precedence.contains_key(key) {
                    format!("`{key}` is given a precedence twice")
                } else {
                    self.precedence.insert(
                        key.clone(),
                        Precedence { level, member, associativity: line.associativity },
                    );
                    continue;
                };
                findings.spoil(Soundness::Misleading, Diagnostic::error(*place, message));
            }
        }
    }
}

fn repeated(token: TokenId, name: &str, place: Place) -> Diagnostic {
    match token {
        TokenId::ERROR => Diagnostic::error(place, "the name `error` is reserved for recovery"),
        _ => Diagnostic::error(place, format!("`{name}` is already declared as a token")),
    }
}
