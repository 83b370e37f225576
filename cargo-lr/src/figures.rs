//! What both `check` and `report` say of a grammar: its counts, and its object in JSON.

use lr_core::analysis::Analysis;
use lr_core::automaton::{Conflict, Settled};
use lr_core::diagnostic::Diagnostic;
use lr_core::explain::{Adviser, Cause, Diagnosis, Fix, Rival, Subject};
use lr_core::syntax::Dialect;
use lr_workbench::top_down::spell;
use serde_json::{Value, json};

use crate::edit::Editor;
use crate::show;
use crate::source::SourceFile;

pub fn rule_count(analysis: &Analysis) -> usize {
    let grammar = &analysis.lowered.grammar;
    grammar.productions.len() - grammar.entry_count()
}

pub fn conflicts_in_words(settled: &Settled) -> String {
    let (all, kept) = (settled.counts(), settled.kept_counts());
    let counted = format!(
        "{} shift/reduce and {} reduce/reduce conflicts",
        all.shift_reduce, all.reduce_reduce
    );
    match kept.shift_reduce + kept.reduce_reduce {
        _ if settled.conflicts.is_empty() => "no conflicts".to_owned(),
        0 => counted,
        _ if kept == all => format!("{counted}, all kept as forks"),
        some => format!("{counted}, {some} of them kept as forks"),
    }
}

/// The figures are null where errors kept the automaton from being built.
pub fn figures(file: &SourceFile, analysis: &Analysis) -> Value {
    let settled = analysis.settled.as_ref();
    let subject = analysis.subject().filter(|_| !analysis.causes.is_empty());
    let conflicts = subject.into_iter().flat_map(|subject| {
        let (adviser, editor) = (Adviser::new(subject), Editor::new(file, subject));
        analysis.causes.iter().map(move |cause| {
            let mut conflict = conflict(subject, cause);
            let all =
                cause.fixes.iter().filter_map(|fix| suggestion(subject, &adviser, &editor, fix));
            conflict["suggestions"] = all.collect();
            conflict
        })
    });
    let diagnostic = |it: &Diagnostic| {
        let before = &file.text[..show::byte_range(it.place, &file.text).start];
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        let severity = if it.is_error() { "error" } else { "warning" };
        json!({ "severity": severity, "message": it.message, "line": before.matches('\n').count() + 1, "column": column })
    };
    let mut object = json!({
        "grammar": analysis.syntax.header.name.text,
        "algorithm": analysis.syntax.header.algorithm.name(),
        "rules": settled.map(|_| rule_count(analysis)),
        "states": settled.map(|it| it.automaton.states.len()),
        "shift_reduce": settled.map(|it| it.counts().shift_reduce),
        "reduce_reduce": settled.map(|it| it.counts().reduce_reduce),
        "conflicts": conflicts.collect::<Vec<_>>(),
        "file": file.name,
        "diagnostics": analysis.diagnostics.iter().map(diagnostic).collect::<Vec<_>>(),
    });
    let forks = forks(analysis);
    if !forks.is_empty() {
        object["forks"] = forks.into();
    }
    object
}

fn forks(analysis: &Analysis) -> Vec<Value> {
    let grammar = &analysis.lowered.grammar;
    let kept = analysis.settled.iter().flat_map(Settled::kept_conflicts);
    let fork = |conflict: &Conflict| {
        json!({
            "state": conflict.state.0,
            "token": &*grammar.tokens[conflict.token].name,
            "shift": conflict.has_shift,
            "reductions": Value::from_iter(conflict.reductions.iter().map(|&id| spell(grammar, id))),
        })
    };
    kept.map(fork).collect()
}

fn suggestion(
    subject: Subject<'_>,
    adviser: &Adviser<'_>,
    editor: &Editor<'_>,
    fix: &Fix,
) -> Option<Value> {
    let edits = editor.changes(fix)?.into_iter();
    let edits =
        edits.map(|it| json!({ "start": it.range.start, "end": it.range.end, "text": it.text }));
    let loses: Option<Vec<&str>> = fix
        .loses
        .as_ref()
        .map(|text| text.iter().map(|&it| &*subject.grammar.tokens[it].name).collect());
    Some(
        json!({ "message": adviser.summary(fix), "loses": loses, "edits": edits.collect::<Vec<_>>() }),
    )
}

fn conflict(subject: Subject<'_>, cause: &Cause) -> Value {
    let grammar = subject.grammar;
    let is_ambiguous = cause.diagnosis() == Some(Diagnosis::Ambiguous);
    let readings =
        cause.evidence.iter().flat_map(|it| &it.readings).take(if is_ambiguous { 1 } else { 2 });
    let examples: Vec<Vec<&str>> = readings
        .map(|it| it.symbols.iter().map(|&symbol| grammar.name(symbol)).collect())
        .collect();
    let fixes = |dialect| -> Vec<String> {
        let lines = |fix: &Fix| {
            fix.edits.iter().map(|edit| edit.spell(subject, dialect)).collect::<Vec<_>>().join("\n")
        };
        cause.fixes.iter().map(lines).collect()
    };
    let mut conflict = json!({
        "kind": if cause.clashes[0].rival == Rival::Shift { "shift_reduce" } else { "reduce_reduce" },
        "tokens": cause.tokens().iter().map(|&token| &*grammar.tokens[token].name).collect::<Vec<_>>(),
        "ambiguous": is_ambiguous,
        "examples": examples,
        "fixes": fixes(Dialect::Inline),
    });
    if subject.syntax.dialect == Dialect::Yacc {
        conflict["yacc_fixes"] = fixes(Dialect::Yacc).into();
    }
    conflict
}
