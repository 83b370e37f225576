//! What the names of a yacc file mean, which is known only at its end.

use super::reader::{Read, Reader};
use super::scan::{quote, unescape};
use lr_core::diagnostic::{Diagnostic, Place};
use lr_core::syntax::{Name, Symbol, SymbolKind, TokenDeclaration, TokenKey};
use lr_core::util::{Map, Set, closest};

impl Reader<'_> {
    pub(super) fn mark_entries(&mut self) -> Read<()> {
        self.syntax.rules[0].is_entry = self.starts.is_empty();
        for start in &self.starts {
            let Some(&index) = self.rule_indices.get(&start.text) else {
                let error = Diagnostic::error(
                    start.place,
                    format!("there is no rule called `{}`", start.text),
                );
                return Err(error
                    .suggest(closest(&start.text, self.rule_indices.keys().map(String::as_str))));
            };
            self.syntax.rules[index].is_entry = true;
        }
        Ok(())
    }

    pub(super) fn check_precs(&mut self) {
        for (key, place) in self.syntax.alternatives().filter_map(|(_, it)| it.prec.as_ref()) {
            if matches!(key, TokenKey::Named(name) if self.rule_indices.contains_key(name)) {
                let message = format!("`{key}` is a rule, and `%prec` names a token");
                self.errors.push(Diagnostic::error(*place, message));
            }
        }
    }

    /// An alias may be used before it is declared.
    pub(super) fn resolve_tokens(&mut self) {
        let (aliases, is_rust) = (&self.aliases, self.scanner.is_rust);
        let bare: Set<String> = self.declared.iter().map(|name| name.text.clone()).collect();
        let resolve = |name: &mut String| {
            if is_rust && name.starts_with(['\'', '"']) {
                let inside = &name[1..name.len() - 1];
                *name = if bare.contains(inside) {
                    inside.to_owned()
                } else {
                    quote(&unescape(inside), '"')
                };
            }
            // A string stands for a name, and that may stand for the end.
            for _ in 0..2 {
                if let Some(meaning) = aliases.get(name) {
                    name.clone_from(meaning);
                }
            }
        };
        let resolve_key = |(key, _): &mut (TokenKey, Place)| {
            if let TokenKey::Named(name) = key {
                resolve(name);
            }
        };
        self.declared.iter_mut().for_each(|name| resolve(&mut name.text));
        self.syntax.precedence.iter_mut().flat_map(|line| &mut line.members).for_each(resolve_key);
        for alternative in self.syntax.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            alternative.prec.iter_mut().for_each(resolve_key);
            for Symbol { kind, place } in &mut alternative.symbols {
                let SymbolKind::Name(name, _) = kind else { continue };
                resolve(name);
                if name.starts_with(['\'', '"']) || name == "YYUNDEF" {
                    self.declared.push(Name { text: name.clone(), place: *place });
                }
            }
        }
        let mut strings: Vec<(&String, &String)> =
            aliases.iter().filter(|(alias, _)| alias.starts_with('"')).collect();
        strings.sort_unstable();
        let shown: Map<&str, &str> = strings
            .into_iter()
            .map(|(alias, name)| (name.as_str(), &alias[1..alias.len() - 1]))
            .collect();
        let mut seen = Set::from_iter(["$end", "error"]);
        for name in self.declared.iter().filter(|name| seen.insert(&name.text)) {
            let mut token =
                TokenDeclaration::new(Some(TokenKey::Named(name.text.clone())), name.place);
            token.display_name = shown.get(name.text.as_str()).map(|alias| unescape(alias));
            self.syntax.tokens.push(token);
        }
    }
}
