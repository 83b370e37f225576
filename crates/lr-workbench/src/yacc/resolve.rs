//! What the names of a yacc file mean, which is known only at its end.

use super::code::Language;
use super::literal::unescape;
use super::reader::{Read, Reader, is_quoted};
use lr_core::diagnostic::{Diagnostic, Place};
use lr_core::syntax::{Name, Rule, Symbol, SymbolKind, TokenDeclaration, TokenKey};
use lr_core::util::{Map, Set, closest};

/// The `%prec` of an alternative that must have no precedence. No file can spell this name.
const NO_PRECEDENCE: &str = "no precedence";

impl Reader<'_> {
    /// Adds the rules that are only declared, and marks the entry points.
    pub(super) fn finish_rules(&mut self) -> Read<()> {
        let (rules, findings) = (&mut self.syntax.rules, &mut self.scanner.findings);
        for name in &self.declared.nonterminals {
            self.rule_indices.entry(name.text.clone()).or_insert_with(|| {
                rules.push(Rule::new(name.clone()));
                rules.len() - 1
            });
        }
        for Rule { name, .. } in &*rules {
            if self.declared.aliases.contains_key(&name.text) || name.text == "YYUNDEF" {
                let message = format!("`{}` is already declared as a token", name.text);
                return Err(Diagnostic::error(name.place, message));
            }
        }
        for &place in self.unmarked_empties.iter().filter(|_| self.marks_empties) {
            findings.warn(place, "this empty alternative lacks `%empty`, which others have");
        }
        for name in self.declared.mentioned.iter().chain(&self.declared.nonterminals) {
            let declared = self.rule_indices.get(&name.text).map(|&it| &mut rules[it].alternatives);
            declared.into_iter().flatten().for_each(|it| it.has_foreign_value = true);
        }
        rules[0].is_entry = self.declared.starts.is_empty();
        for Name { text, place } in &self.declared.starts {
            let Some(&index) = self.rule_indices.get(text) else {
                let error = Diagnostic::error(*place, format!("there is no rule called `{text}`"));
                let names = self.rule_indices.keys().map(String::as_str);
                return Err(error.suggest(closest(text, names)));
            };
            if std::mem::replace(&mut rules[index].is_entry, true) {
                findings.warn(*place, format!("`{text}` is already a start rule"));
            }
        }
        Ok(())
    }

    pub(super) fn resolve_tokens(&mut self) {
        self.check_numbers();
        self.resolve_aliases();
        if !self.syntax.is_damaged {
            self.check_undeclared();
        }
        if self.declared.has_no_default_prec {
            self.syntax.header.has_default_precedence = false;
            self.remove_default_precedence();
        }
        let strings = self.declared.aliases.iter().filter(|(alias, _)| alias.starts_with('"'));
        let shown: Map<&str, &str> =
            strings.map(|(alias, name)| (name.as_str(), &alias[1..alias.len() - 1])).collect();
        let mut seen = Set::from_iter(["$end", "error"]);
        for name in self.declared.tokens.iter().filter(|name| seen.insert(&name.text)) {
            let mut token =
                TokenDeclaration::new(Some(TokenKey::Named(name.text.clone())), name.place);
            token.display_name = shown.get(name.text.as_str()).map(|alias| unescape(alias));
            self.syntax.tokens.push(token);
        }
    }

    /// Two tokens with one number would be one token to the parser.
    fn check_numbers(&mut self) {
        let (declared, findings) = (&self.declared, &mut self.scanner.findings);
        let symbols = self.syntax.alternatives().flat_map(|(_, it)| &it.symbols);
        let used = symbols.filter_map(|symbol| match &symbol.kind {
            SymbolKind::Name(name, _) => Some((name, symbol.place)),
            _ => None,
        });
        let mut owners = Map::default();
        let mut seen = Set::default();
        let all = declared.tokens.iter().map(|name| (&name.text, name.place)).chain(used);
        for (name, place) in all.filter(|&(name, _)| seen.insert(name)) {
            let character = name.strip_prefix('\'').and_then(|it| unescape(it).chars().next());
            let own = character.map(u32::from).filter(|code| (1..=255).contains(code));
            let given = declared.numbers.get(name).copied();
            if own.is_some() && given.is_some() && own != given {
                findings.foreign(place, "another number for a character than its own");
            }
            if name == "YYEOF" && given.is_none() && declared.numbers.values().any(|&it| it == 0) {
                findings.foreign(place, "`YYEOF` where the end has another name");
            }
            if let Some(number) = given.or(own)
                && let Some(other) = owners.insert(number, name)
            {
                findings.error(place, format!("`{other}` and `{name}` both have number {number}"));
            }
        }
    }

    /// An alias may be used before it is declared. A quoted token is declared by its use.
    fn resolve_aliases(&mut self) {
        let (aliases, tokens) = (&self.declared.aliases, &mut self.declared.tokens);
        let is_rust = self.scanner.language == Language::Rust;
        let bare: Set<String> = tokens.iter().map(|name| name.text.clone()).collect();
        let resolve = |name: &mut String| {
            if is_rust && is_quoted(name) && bare.contains(&name[1..name.len() - 1]) {
                *name = name[1..name.len() - 1].to_owned();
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
        let names = tokens.iter_mut().chain(&mut self.declared.mentioned);
        names.for_each(|name| resolve(&mut name.text));
        self.syntax.precedence.iter_mut().flat_map(|line| &mut line.members).for_each(resolve_key);
        for alternative in self.syntax.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            alternative.prec.iter_mut().for_each(resolve_key);
            for Symbol { kind, place } in &mut alternative.symbols {
                let SymbolKind::Name(name, _) = kind else { continue };
                resolve(name);
                if is_quoted(name) || name == "YYUNDEF" {
                    tokens.push(Name { text: name.clone(), place: *place });
                }
            }
        }
    }

    /// `%prec` declares a token, and `%type` declares nothing.
    fn check_undeclared(&mut self) {
        let (declared, findings) = (&mut self.declared, &mut self.scanner.findings);
        let mut tokens: Set<String> = declared.tokens.iter().map(|it| it.text.clone()).collect();
        tokens.extend(["$end", "error", "YYUNDEF"].map(String::from));
        for (key, place) in self.syntax.alternatives().filter_map(|(_, it)| it.prec.as_ref()) {
            let name = key.to_string();
            if self.rule_indices.contains_key(&name) {
                findings.error(*place, format!("`{name}` is a rule, and `%prec` names a token"));
            } else if !is_quoted(&name) && tokens.insert(name.clone()) {
                findings.warn(*place, format!("`{name}` is not declared, so it has no precedence"));
                declared.tokens.push(Name { text: name, place: *place });
            }
        }
        for Name { text, place } in &declared.mentioned {
            if !is_quoted(text) && !tokens.contains(text) && !self.rule_indices.contains_key(text) {
                findings.warn(*place, format!("`{text}` is neither a token nor a rule"));
            }
        }
    }

    /// Under `%no-default-prec`, only `%prec` gives an alternative a precedence.
    fn remove_default_precedence(&mut self) {
        let members = self.syntax.precedence.iter().flat_map(|line| &line.members);
        let ranked: Set<String> = members.map(|(key, _)| key.to_string()).collect();
        let is_ranked = |symbol: &Symbol| matches!(&symbol.kind, SymbolKind::Name(name, _) if ranked.contains(name));
        for alternative in self.syntax.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            if alternative.symbols.iter().any(is_ranked) {
                let none = (TokenKey::Named(NO_PRECEDENCE.to_owned()), alternative.place);
                alternative.prec.get_or_insert(none);
            }
        }
    }
}
