//! The marks that a rewritten grammar has no place for.

use lr_core::grammar::{Grammar, RuleKind};
use lr_core::syntax::{Dialect, Syntax};
use lr_core::util::{Set, listed};

/// `new` and `grammar` are what is printed for `old`.
pub(super) fn losses(old: &Syntax, new: &Syntax, grammar: &Grammar) -> Vec<String> {
    let [fork, priority] = match old.dialect {
        Dialect::Inline => ["`#[fork]`", "`#[priority]`"],
        Dialect::Yacc => ["`%glr-parser`", "`%dprec`"],
    };
    let forks = match (old.first_fork(), new.header.forks) {
        (Some(_), None) => Some(format!("{fork} is left out, since no conflict is left to keep")),
        (Some(_), Some(_)) if old.header.forks.is_none() => {
            Some(format!("{fork} now stands on the whole grammar, since the alternatives are new"))
        }
        _ => None,
    };
    let priorities = old.alternatives().any(|(_, it)| it.priority.is_some()).then(|| {
        format!("{priority} is left out, since the alternatives are new: nothing chooses between two readings of one text")
    });

    let kept: Set<usize> = (grammar.rules.iter())
        .filter_map(|it| if let RuleKind::Written(index) = it.kind { Some(index) } else { None })
        .collect();
    let gone = old.rules.iter().enumerate().filter(|(index, _)| !kept.contains(index));
    let mut marks = Vec::new();
    for (_, rule) in gone {
        marks.extend(rule.display_name.as_ref().map(|it| format!("`#[name({it:?})]`")));
        marks.extend(rule.kind.as_ref().map(|it| format!("`#[kind({})]`", it.text)));
    }
    let lines = old.precedence.iter().filter(|_| new.precedence.is_empty());
    marks
        .extend(lines.filter_map(|it| Some(format!("`#[name({:?})]`", it.display_name.as_ref()?))));
    let names = (!marks.is_empty()).then(|| {
        format!("no rule or precedence line is left to carry {}", listed(&marks, "and", 6))
    });
    [forks, priorities, names].into_iter().flatten().collect()
}
