//! Checks each use of a name. A quoted token is declared by its first use.

use super::{BUILT_IN_TEMPLATES, Names};
use crate::{Findings, Soundness};
use lr_base::diagnostic::{Diagnostic, Place};
use lr_base::syntax::{Dialect, Rule, Symbol, SymbolKind, Syntax, TokenKey};
use lr_base::util::{CollectVec, closest, count};

/// How many unknown names get a suggestion, each of which costs a look at every known name.
const MAX_SUGGESTIONS: usize = 50;

impl Names {
    pub(super) fn check_uses(&mut self, syntax: &Syntax, findings: &mut Findings) {
        for rule in &syntax.rules {
            for alternative in &rule.alternatives {
                for symbol in &alternative.symbols {
                    self.check(syntax, rule, symbol, findings);
                }
            }
        }
        for (rule, alternative) in syntax.alternatives() {
            let is_parameter = |key: &TokenKey| matches!(key, TokenKey::Named(name) if rule.parameters.iter().any(|it| it.text == *name));
            if let Some((key, place)) = alternative.prec.as_ref().filter(|it| !is_parameter(&it.0))
            {
                self.check_prec(syntax, key, *place, findings);
            }
            for (key, place, _) in &alternative.prefer_on {
                if self.token(key).is_none() && !is_parameter(key) && !syntax.is_damaged {
                    let error =
                        Diagnostic::error(*place, format!("the grammar has no token `{key}`"));
                    findings.spoil(Soundness::Misleading, error);
                }
            }
        }
    }

    /// Whether `symbol` names a precedence level, which a template can use in `#[prec]`.
    pub(crate) fn label(&self, symbol: &Symbol) -> Option<TokenKey> {
        let SymbolKind::Name(name, arguments) = &symbol.kind else { return None };
        let key = TokenKey::Named(name.clone());
        let is_token = self.token(&key).is_some_and(|token| !self.tokens[token].is_unknown);
        (arguments.is_empty() && !is_token && self.precedence.contains_key(&key)).then_some(key)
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
        let known: Vec<String> = self.precedence.keys().map(TokenKey::to_string).collect_vec();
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
                arguments.iter().filter(|argument| self.label(argument).is_none()).collect_vec()
            }
            SymbolKind::Optional(inner)
            | SymbolKind::Star(inner)
            | SymbolKind::Plus(inner)
            | SymbolKind::Spanned(inner) => vec![&**inner],
            SymbolKind::Group(branches) => branches.iter().flatten().collect_vec(),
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
        if syntax.header.has_own_tokens && !syntax.damaged_names.contains(&key.to_string()) {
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
