//! Fixes in words: what each does, its lines to paste, and where those go.

use crate::choices::choices;
use crate::draw::draw;
use crate::edits::{Edit, spell_symbols};
use crate::group::Role;
use crate::groupings::Grouping;
use crate::texts::Texts;
use crate::{Cause, Diagnosis, Fix, Outcome, Subject};
use lr_base::syntax::{Algorithm, Alternative, AlternativeId, Dialect, Syntax};
use lr_base::util::{CollectVec, listed};

pub struct Adviser<'a> {
    subject: Subject<'a>,
    pub(crate) texts: Texts<'a>,
}

impl<'a> Adviser<'a> {
    pub fn new(subject: Subject<'a>) -> Self {
        Self { subject, texts: Texts::new(subject) }
    }

    /// The paragraphs of help for one cause.
    pub(crate) fn paragraphs(&self, cause: &Cause, diagnosis: Diagnosis) -> Vec<String> {
        let mut all = Vec::new();
        if cause.fixes.iter().all(|fix| fix.loses.is_some()) {
            all.push(match diagnosis {
                _ if cause.waits_for_operators => "declare the precedence of the operators first, and check again",
                _ if cause.waits_for_ambiguity => match self.subject.syntax.dialect {
                    Dialect::Inline => "`#[fork]` would follow both readings, but it would also keep an ambiguity; settle that first, and check again",
                    Dialect::Yacc => "`%glr-parser` would follow both readings, but it would also keep an ambiguity; settle that first, and check again",
                },
                Diagnosis::Ambiguous if cause.role == Role::Operator && cause.fixes.is_empty() => {
                    match self.subject.syntax.dialect {
                        Dialect::Inline => "declare precedence with `left` and `right`; it counts only for an operator that stands in the alternative itself",
                        Dialect::Yacc => "declare precedence with `%left` and `%right`; it counts only for an operator that stands in the alternative itself",
                    }
                }
                Diagnosis::Ambiguous => "rewrite the rules so that only one of the readings is left",
                _ => "to keep both, let them use one rule for the part that they share, and tell them apart after it or in an action",
            }.to_owned());
        }
        for fix in cause.fixes.iter().chain(&cause.last_resort) {
            let or = if all.is_empty() { "" } else { "or " };
            all.push(format!("{or}{}", self.help(fix)));
        }
        all
    }

    /// What the fix does and what comes of it, and then its lines.
    pub fn help(&self, fix: &Fix) -> String {
        let mut help = self.summary(fix) + ":";
        for edit in &fix.edits {
            help += &line(self.subject, edit);
        }
        for grouping in &fix.groupings {
            help += &format!("\n    // {}", self.grouping(grouping));
        }
        help
    }

    /// The first sentence of the help.
    pub fn summary(&self, fix: &Fix) -> String {
        let effect = match fix.outcome {
            Outcome::KeepsBoth => "both readings then parse".to_owned(),
            Outcome::Depends => "the precedence of each operator then picks the reading".to_owned(),
            Outcome::Picks(index) => format!("this picks reading {}", index + 1),
        };
        let mut summary = format!("{}; {effect}", action(fix));
        match &fix.loses {
            Some(text) => summary += &format!(", but {} becomes an error", self.texts.quoted(text)),
            None if matches!(fix.edits[..], [.., Edit::Priority(..)]) => {
                summary += " where both fit"
            }
            None if fix.outcome != Outcome::KeepsBoth => summary += ", and no lost text was found",
            None => {}
        }
        if fix.changes_tree {
            summary += "; the lossless tree gets other nodes";
        }
        if !fix.guessed.is_empty() {
            let tokens = &self.subject.grammar.tokens;
            let names =
                fix.guessed.iter().map(|&it| format!("`{}`", tokens[it].name)).collect_vec();
            let names = listed(&names, "and", 6);
            summary +=
                &format!("; the order is a guess for {names}, where languages share no convention");
        }
        summary
    }

    /// What is read in the way that the fix picks, for a reader who has not seen the error.
    pub fn choice(&self, cause: &Cause, fix: &Fix) -> Option<String> {
        let Outcome::Picks(index) = fix.outcome else { return None };
        let second = cause.evidence.as_ref().map(|it| &it.readings[1]);
        let choice = &choices(self.subject, cause.clashes[0], second)[index];
        let mut text = format!("reading {}: {choice}", index + 1);
        if let Some(evidence) = &cause.evidence {
            let drawing = draw(self.subject.grammar, &evidence.parts()[index]);
            text += &format!("\n{drawing}").replace('\n', "\n    ");
        }
        Some(text)
    }

    fn grouping(&self, Grouping { symbols, inner }: &Grouping) -> String {
        let words = self.texts.words(symbols);
        let join = |words: &[String]| {
            words.iter().map(String::as_str).filter(|it| !it.is_empty()).collect_vec().join(" ")
        };
        let bracketed = format!("({})", join(&words[inner.clone()]));
        let grouped = [&words[..inner.start], &[bracketed], &words[inner.end..]].concat();
        format!("`{}` groups as `{}`", join(&words), join(&grouped))
    }
}

fn action(fix: &Fix) -> &'static str {
    let has = |wanted: fn(&Edit) -> bool| fix.edits.iter().any(wanted);
    let declares = has(|edit| {
        matches!(edit, Edit::AddLine { .. } | Edit::JoinLine { .. } | Edit::MarkPrec(..))
    });
    let inlines = has(|edit| matches!(edit, Edit::Inline(_)));
    match (declares, inlines, &fix.edits[0]) {
        (true, true, _) => {
            "declare precedence, loosest first, and expand the operators' rule in place"
        }
        (true, ..) => "declare precedence, loosest first",
        (_, true, _) if fix.outcome == Outcome::KeepsBoth => {
            "put off the choice by expanding rules in place"
        }
        (_, true, _) => "expand the operators' rule in place, so that their precedence counts",
        (.., Edit::UseAlgorithm(_)) => "use a stronger algorithm",
        (.., Edit::Reorder(..)) if fix.is_whole => "write the list from the left",
        (.., Edit::Reorder(..)) => "write the list from the left, and change its actions to match",
        (.., Edit::Share { .. }) if fix.is_whole => "use one rule for the shared prefix",
        (.., Edit::Share { .. }) => {
            "use one rule for the shared prefix, and change the actions to match"
        }
        (.., Edit::Fork(_)) if fix.outcome == Outcome::KeepsBoth => {
            "follow each reading until the text decides"
        }
        (.., Edit::Fork(_)) => "follow each reading, and give one a priority",
        (.., Edit::Remove(_)) => "remove the repeated alternative",
        _ => "say which you prefer",
    }
}

fn line(subject: Subject<'_>, edit: &Edit) -> String {
    let place = place(subject.syntax, edit).map(|place| format!("    // {place}"));
    format!("\n    {}{}", edit.spell(subject, subject.syntax.dialect), place.unwrap_or_default())
}

/// Where the line goes, unless that is plain.
fn place(syntax: &Syntax, edit: &Edit) -> Option<String> {
    let rule = |id: AlternativeId, is_marked: &dyn Fn(&Alternative) -> bool| {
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
        Edit::JoinLine { line, .. } => Some(format!(
            "in place of the line for `{}`",
            syntax.precedence[*line].members.first()?.0
        )),
        Edit::MarkPrec(id, _) => {
            rule(*id, &|it| it.prec.as_ref().is_some_and(|prec| prec.1 != it.place))
        }
        Edit::Prefer(id, preference, tokens) => {
            rule(*id, &|it| !tokens.is_empty() && it.prefer_on.iter().any(|it| it.2 == *preference))
        }
        Edit::Reorder(id, _) => {
            let (rule, old) = syntax.alternatives().find(|(_, it)| it.id == *id)?;
            Some(format!(
                "in the rule `{}`, in place of `{}`",
                rule.name.text,
                spell_symbols(&old.symbols, " ")
            ))
        }
        Edit::Fork(Some(id)) => rule(*id, &|_| false),
        Edit::Priority(id, _) => rule(*id, &|it| it.priority.is_some()),
        Edit::UseAlgorithm(_) | Edit::Fork(None) if syntax.dialect == Dialect::Yacc => None,
        Edit::Fork(None) => Some("above the `grammar` line".to_owned()),
        Edit::UseAlgorithm(_) => Some(match syntax.header.algorithm {
            Algorithm::Lalr => "above the `grammar` line".to_owned(),
            old => format!("in place of `#[algorithm({})]`", old.name()),
        }),
        Edit::Inline(_) | Edit::Remove(_) | Edit::Share { .. } => None,
    }
}
