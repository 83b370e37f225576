//! Fixes in words: what each does, its lines to paste, and where those go.

use crate::edits::Edit;
use crate::{Diagnosis, Fix, Outcome, Subject};
use lr_base::syntax::{Algorithm, Alternative, AlternativeId, Dialect, Syntax};
use lr_base::util::CollectVec;

/// The paragraphs of help for one cause.
pub(crate) fn advice(subject: Subject<'_>, fixes: &[Fix], diagnosis: Diagnosis) -> Vec<String> {
    let rewriting = match diagnosis {
        Diagnosis::Ambiguous => fixes.is_empty().then_some("rewrite the rules so that only one of the readings is left"),
        _ => fixes.iter().all(|fix| fix.outcome != Outcome::KeepsBoth).then_some(
            "to keep both, let them use one rule for the part that they share, and tell them apart after it or in an action",
        ),
    };
    let all = rewriting.map(str::to_owned).into_iter().chain(fixes.iter().map(|fix| {
        let lines: String = fix.edits.iter().map(|edit| line(subject, edit)).collect();
        format!("{}; {}:{lines}", action(fix), effect(fix.outcome, diagnosis))
    }));
    all.enumerate()
        .map(|(index, text)| if index == 0 { text } else { format!("or {text}") })
        .collect_vec()
}

fn action(fix: &Fix) -> &'static str {
    let has = |wanted: fn(&Edit) -> bool| fix.edits.iter().any(wanted);
    let declares = has(|edit| matches!(edit, Edit::AddLine { .. }));
    let inlines = has(|edit| matches!(edit, Edit::Inline(_)));
    match (declares, inlines) {
        (true, true) => {
            "declare precedence, loosest first, and expand the operators' rule in place"
        }
        (true, false) => "declare precedence, loosest first",
        (false, true) if fix.outcome == Outcome::KeepsBoth => {
            "put off the choice by expanding rules in place"
        }
        (false, true) => "expand the operators' rule in place, so that their precedence counts",
        _ if has(|edit| matches!(edit, Edit::UseAlgorithm(_))) => "use a stronger algorithm",
        _ => "say which you prefer",
    }
}

fn effect(outcome: Outcome, diagnosis: Diagnosis) -> String {
    match outcome {
        Outcome::KeepsBoth => "both readings then parse".to_owned(),
        Outcome::Depends => "the precedence of each operator then picks the reading".to_owned(),
        Outcome::Picks(index) if diagnosis == Diagnosis::Ambiguous => {
            format!("this picks reading {}", index + 1)
        }
        Outcome::Picks(index) => format!(
            "this picks reading {}, so texts that need reading {} become errors",
            index + 1,
            2 - index
        ),
    }
}

fn line(subject: Subject<'_>, edit: &Edit) -> String {
    let place = place(subject.syntax, edit).map(|place| format!("    // {place}"));
    format!("\n    {}{}", edit.spell(subject, subject.syntax.dialect), place.unwrap_or_default())
}

/// Where the line goes, unless that is plain.
fn place(syntax: &Syntax, edit: &Edit) -> Option<String> {
    let rule = |id: AlternativeId, is_marked: fn(&Alternative) -> bool| {
        let (rule, alternative) = syntax.alternatives().find(|(_, it)| it.id == id)?;
        let replacing = if is_marked(alternative) { ", in place of its old mark" } else { "" };
        Some(format!("in the rule `{}`{replacing}", rule.name.text))
    };
    match edit {
        Edit::AddLine { .. } if syntax.precedence.is_empty() => None,
        Edit::AddLine { before, .. } => Some(match syntax.precedence.get(*before) {
            Some(next) => format!("above the precedence line for `{}`", next.members.first()?.0),
            None => "below the other precedence lines".to_owned(),
        }),
        Edit::MarkPrec(id, _) => rule(*id, |it| it.prec.is_some()),
        Edit::Prefer(id, _) => rule(*id, |it| it.prefer.is_some()),
        Edit::UseAlgorithm(_) if syntax.dialect == Dialect::Yacc => None,
        Edit::UseAlgorithm(_) => Some(match syntax.header.algorithm {
            Algorithm::Lalr => "above the `grammar` line".to_owned(),
            old => format!("in place of `#[algorithm({})]`", old.name()),
        }),
        Edit::Inline(_) | Edit::Remove(_) => None,
    }
}
