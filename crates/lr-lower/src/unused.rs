//! What the entry points can reach, and warnings about the rest.

use crate::Findings;
use crate::names::Names;
use crate::terms::{Term, Terms};
use lr_base::diagnostic::{Diagnostic, Lint};
use lr_base::grammar::{TokenId, TokenSet};
use lr_base::syntax::{Dialect, Syntax};
use lr_base::util::{BitSet, CollectVec};

pub(crate) struct Used {
    pub(crate) tokens: TokenSet,
    /// By index in the syntax tree.
    rules: Vec<bool>,
}

impl Used {
    pub(crate) fn find(syntax: &Syntax, names: &Names, terms: &Terms<'_>) -> Self {
        let mut used = Self {
            tokens: TokenSet::new(names.tokens.len()),
            rules: vec![false; syntax.rules.len()],
        };
        let entries = terms.plain_rules.iter().filter(|(index, _)| syntax.rules[*index].is_entry);
        let mut waiting: Vec<_> = entries.map(|&(_, term)| term).collect_vec();
        let mut seen = BitSet::new(terms.all.count());
        while let Some(term) = waiting.pop() {
            match &terms.all[term] {
                _ if !seen.insert(term) => {}
                Term::Token(token) => drop(used.tokens.insert(*token)),
                Term::Instance(index, _) => {
                    used.rules[*index] = true;
                    waiting.extend(terms.bodies[&term].iter().flat_map(|symbols| symbols.iter()));
                }
                other => waiting.extend(other.parts()),
            }
        }
        used
    }

    pub(crate) fn warn(&self, syntax: &Syntax, names: &Names, findings: &mut Findings) {
        let is_yacc = syntax.dialect == Dialect::Yacc;
        let mut has_unused_rule = false;
        for (rule, &is_used) in syntax.rules.iter().zip(&self.rules) {
            if !is_used && !rule.allowed.lints.contains(&Lint::UnusedRules) {
                has_unused_rule = true;
                let message = format!("the rule `{}` is never used", rule.name.text);
                let note = if is_yacc {
                    "the start rule does not reach it"
                } else {
                    "no `pub rule` reaches it"
                };
                findings.report(
                    Diagnostic::warning(Lint::UnusedRules, rule.name.place, message).note(note),
                );
            }
        }
        // A yacc file declares its precedence labels and its lexer's private tokens as tokens too.
        if is_yacc {
            return;
        }
        for (id, token) in names.tokens.entries().filter(|&(id, _)| id > TokenId::ERROR) {
            let declaration = token.declaration.map(|index| &syntax.tokens[index]);
            let is_allowed = match declaration {
                Some(declaration) => {
                    declaration.is_layout || declaration.allowed.lints.contains(&Lint::UnusedTokens)
                }
                // Whoever allows an unused rule has allowed the quoted tokens in it.
                None => {
                    !has_unused_rule || syntax.header.allowed.lints.contains(&Lint::UnusedRules)
                }
            };
            if self.tokens.contains(id) || is_allowed {
                continue;
            }
            let note = match declaration {
                Some(_) => "it is still recognised, and is an error wherever it stands",
                None => "only unused rules mention it, so the lexer does not look for it",
            };
            let message = format!("the token `{}` is never used", token.key);
            findings
                .report(Diagnostic::warning(Lint::UnusedTokens, token.place, message).note(note));
        }
    }
}
