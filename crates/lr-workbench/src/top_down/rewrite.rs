//! Rewriting a grammar toward LL(1), one step after another.

use super::draft::{Draft, TooLarge};
use super::factor::{factor, factor_through_rules};
use super::recursion::remove_left_recursion;
use lr_core::grammar::{Grammar, RuleId, RuleKind, Symbol};
use lr_core::sets::FirstSets;

/// A grammar that derives the same sentences from each entry point, with no left recursion, no
/// common prefixes and no precedence. No rule of `grammar` may derive itself.
pub fn rewrite(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let factored = factor(&remove_left_recursion(&tidy(grammar)?)?)?;
    Ok(factor_through_rules(&factored).unwrap_or(factored))
}

/// Gives every rule an identifier for a name, and drops those that are always empty, as mid-rule
/// actions are.
fn tidy(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let first = FirstSets::new(grammar).first;
    let mut draft = Draft::new(grammar);
    for (id, rule) in grammar.rules.entries().filter(|&(id, _)| id != RuleId::START) {
        for alternative in &mut draft.rules[id].alternatives {
            alternative.retain(|&it| !matches!(it, Symbol::Rule(rule) if first[rule].is_empty()));
        }
        let is_spelled_out = rule.name.contains(|c: char| c.is_ascii_punctuation() && c != '_');
        if is_spelled_out || !matches!(rule.kind, RuleKind::Written(_)) {
            draft.rules[id].name = draft.fresh_name(&identifier(&rule.name, rule.kind));
        }
    }
    draft.finish()
}

/// `parens<expr>` as `parens_expr`, and both `arg+` and `separated<arg, ",">` as `arg_list`.
pub(super) fn identifier(name: &str, kind: RuleKind) -> String {
    const MAX_WORDS: usize = 3;
    let words = name.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| {
        word.trim_start_matches('_').starts_with(|c: char| c.is_ascii_alphabetic())
            && !(kind == RuleKind::List && word.starts_with("separated"))
    });
    let suffix = match kind {
        RuleKind::List => Some("list"),
        RuleKind::Tail => Some("tail"),
        RuleKind::Start | RuleKind::Written(_) => None,
    };
    let words: Vec<&str> = words.take(MAX_WORDS).chain(suffix).collect();
    if words.is_empty() { "part".to_owned() } else { words.join("_") }
}
