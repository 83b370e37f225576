//! What each name and quoted token stands for, and the errors where that is unclear.

use super::{Findings, Soundness};
use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::{Precedence, TokenId};
use crate::limits;
use crate::syntax::{Dialect, Rule, Symbol, SymbolKind, Syntax, TokenKey};
use crate::util::{IdVec, Map, closest, count};

pub(super) const BUILT_IN_TEMPLATES: [&str; 3] = ["separated", "separated1", "separated_trailing"];

/// How many unknown names get a suggestion, each of which costs a look at every known name.
const MAX_SUGGESTIONS: usize = 50;

pub(super) struct NamedToken {
    pub(super) key: TokenKey,
    pub(super) place: Place,
    /// An index into [`Syntax::tokens`].
    pub(super) declaration: Option<usize>,
    /// Whether it only stands in for a name that did not resolve.
    pub(super) is_unknown: bool,
}

#[derive(Default)]
pub(super) struct Names {
    pub(super) tokens: IdVec<TokenId, NamedToken>,
    token_ids: Map<TokenKey, TokenId>,
    rules: Map<String, usize>,
    precedence: Map<TokenKey, Precedence>,
}

impl Names {
    pub(super) fn declare(syntax: &Syntax, findings: &mut Findings) -> Self {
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
        for rule in &syntax.rules {
            for alternative in &rule.alternatives {
                for symbol in &alternative.symbols {
                    names.check(syntax, rule, symbol, findings);
                }
                if let Some((key, place)) = &alternative.prec {
                    names.check_prec(syntax, key, *place, findings);
                }
            }
        }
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

    pub(super) fn token(&self, key: &TokenKey) -> Option<TokenId> {
        self.token_ids.get(key).copied()
    }

    /// An index into [`Syntax::rules`].
    pub(super) fn rule(&self, name: &str) -> Option<usize> {
        self.rules.get(name).copied()
    }

    pub(super) fn precedence(&self, key: &TokenKey) -> Option<Precedence> {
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

    fn check_prec(&self, syntax: &Syntax, key: &TokenKey, place: Place, findings: &mut Findings) {
        // In yacc, and so in a ported grammar, a token with no precedence gives none.
        let is_ported = syntax.header.expected_conflicts.is_some() && self.token(key).is_some();
        if self.precedence.contains_key(key)
            || is_ported
            || syntax.is_damaged
            || syntax.dialect == Dialect::Yacc
        {
            return;
        }
        let known: Vec<String> = self.precedence.keys().map(TokenKey::to_string).collect();
        let error = Diagnostic::error(place, format!("`{key}` has no precedence"))
            .suggest(closest(&key.to_string(), known.iter().map(String::as_str)))
            .help(format!("name it in a precedence line, such as `precedence {key};`"));
        findings.spoil(Soundness::Misleading, error);
    }

    fn check(&mut self, syntax: &Syntax, rule: &Rule, symbol: &Symbol, findings: &mut Findings) {
        let parts = match &symbol.kind {
            SymbolKind::Quoted(text) => {
                return self.check_quoted(syntax, text, symbol.place, findings);
            }
            SymbolKind::Name(name, arguments) => {
                self.check_name(syntax, rule, name, arguments.len(), symbol.place, findings);
                arguments.iter().collect()
            }
            SymbolKind::Optional(inner)
            | SymbolKind::Star(inner)
            | SymbolKind::Plus(inner)
            | SymbolKind::Spanned(inner) => vec![&**inner],
            SymbolKind::Group(branches) => branches.iter().flatten().collect::<Vec<_>>(),
        };
        for part in parts {
            self.check(syntax, rule, part, findings);
        }
    }

    fn check_quoted(&mut self, syntax: &Syntax, text: &str, place: Place, findings: &mut Findings) {
        let key = TokenKey::Quoted(text.to_owned());
        if self.token(&key).is_some() {
            return;
        }
        self.add_token(&key, place, None);
        if syntax.header.token_type.is_some() && !syntax.damaged_names.contains(&key.to_string()) {
            let error = Diagnostic::error(place, format!("the token `{key}` is not declared"));
            findings.report(error.help(format!(
                "with `type Token`, each needs a pattern: `token {key} = Tok::Variant;`"
            )));
        }
    }

    fn check_name(
        &mut self,
        syntax: &Syntax,
        rule: &Rule,
        name: &str,
        given: usize,
        place: Place,
        findings: &mut Findings,
    ) {
        let key = TokenKey::Named(name.to_owned());
        let token = self.token(&key);
        let wanted = if rule.parameters.iter().any(|parameter| parameter.text == name) {
            0
        } else if let Some(index) = self.rule(name) {
            syntax.rules[index].parameters.len()
        } else if token.is_some_and(|token| !self.tokens[token].is_unknown) {
            0
        } else if BUILT_IN_TEMPLATES.contains(&name) {
            2
        } else {
            if token.is_none() {
                if !syntax.damaged_names.iter().any(|damaged| damaged == name) {
                    let error = self.unknown(rule, &key, place, findings);
                    findings.report(error);
                }
                let stand_in = self.add_token(&key, place, None);
                self.tokens[stand_in].is_unknown = true;
            }
            // The stand-in ignores the arguments, and so makes different symbols look alike.
            if given > 0 {
                findings.soundness = findings.soundness.min(Soundness::Misleading);
            }
            return;
        };
        if given != wanted && !syntax.damaged_names.iter().any(|damaged| damaged == name) {
            let message = match wanted {
                0 => format!("`{name}` is not a template, and takes no arguments"),
                _ => format!("`{name}` takes {}, but is given {given}", count(wanted, "argument")),
            };
            findings.spoil(Soundness::Misleading, Diagnostic::error(place, message));
        }
    }

    fn unknown(
        &self,
        rule: &Rule,
        key: &TokenKey,
        place: Place,
        findings: &Findings,
    ) -> Diagnostic {
        let name = key.to_string();
        let error = Diagnostic::error(place, format!("there is no rule or token called `{name}`"));
        if self.token(&TokenKey::Quoted(name.clone())).is_some() {
            return error.suggest(Some(&format!("{name:?}")));
        }
        let tokens = self.tokens.iter().filter_map(|token| match &token.key {
            TokenKey::Named(name) if !token.is_unknown && name != "$end" => Some(name.as_str()),
            _ => None,
        });
        let parameters = rule.parameters.iter().map(|parameter| parameter.text.as_str());
        let known = tokens
            .chain(self.rules.keys().map(String::as_str))
            .chain(parameters)
            .chain(BUILT_IN_TEMPLATES);
        error.suggest(
            (findings.diagnostics.len() < MAX_SUGGESTIONS).then(|| closest(&name, known)).flatten(),
        )
    }
}

fn repeated(token: TokenId, name: &str, place: Place) -> Diagnostic {
    match token {
        TokenId::ERROR => Diagnostic::error(place, "the name `error` is reserved for recovery"),
        _ => Diagnostic::error(place, format!("`{name}` is already declared as a token")),
    }
}
