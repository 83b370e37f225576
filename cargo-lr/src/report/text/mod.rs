//! The report as plain text.

mod layout;
mod states;

use std::io::{self, Write};

use lr_core::automaton::Conflict;
use lr_core::diagnostic::NoteKind;
use lr_core::grammar::{RuleId, TokenSet};
use lr_core::util::IdVec;
use lr_workbench::printable::{printable, printable_lines};

use super::lexer;
use super::study::{Study, states_of};
use layout::{heading, list, padded, widest};

pub fn write(study: &Study<'_>, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{}: {}", printable(&study.subject.syntax.header.name.text), study.summary())?;
    productions(study, out)?;
    classes(study, out)?;
    sets(study, out)?;
    conflicts(study, out)?;
    forks(study, out)?;
    rulings(study, out)?;
    states::states(study, out)?;
    states::table(study, out)?;
    lexer(study, out)
}

fn productions(study: &Study<'_>, out: &mut impl Write) -> io::Result<()> {
    heading(out, "Productions")?;
    let mut ids = study.grammar.productions.ids();
    ids.try_for_each(|id| writeln!(out, "{:>4}  {}", id.0, study.names.production(id)))
}

fn classes(study: &Study<'_>, out: &mut impl Write) -> io::Result<()> {
    heading(out, "Classes")?;
    for finding in &study.classes {
        writeln!(out, "  {:9}{}", finding.class.title(), finding.answer)?;
        finding.reasons.iter().try_for_each(|reason| writeln!(out, "    {reason}"))?;
    }
    study.class_note().map_or(Ok(()), |note| writeln!(out, "\n  {note}"))
}

fn sets(study: &Study<'_>, out: &mut impl Write) -> io::Result<()> {
    let Study { grammar, names, predictions, .. } = study;
    heading(out, "Nullable")?;
    list(out, "", predictions.sets.nullable.0.iter().map(|rule| names.rule(rule)))?;

    let width = widest(grammar.rules.ids().skip(1).map(|rule| names.rule(rule)));
    let mut by_rule = |title, sets: &IdVec<RuleId, TokenSet>| {
        heading(out, title)?;
        sets.entries().skip(1).try_for_each(|(rule, set)| {
            list(out, &format!("  {}", padded(names.rule(rule), width)), names.tokens(set))
        })
    };
    by_rule("FIRST", &predictions.sets.first)?;
    by_rule("FOLLOW", &predictions.follow)?;

    heading(out, "PREDICT")?;
    let ids = || grammar.productions.ids().skip(grammar.entry_count());
    let width = widest(ids().map(|id| names.production(id)));
    ids().try_for_each(|id| {
        let label = format!("{:>4}  {}", id.0, padded(&names.production(id), width));
        list(out, &label, names.tokens(&predictions.predict[id]))
    })
}

fn conflicts(study: &Study<'_>, out: &mut impl Write) -> io::Result<()> {
    for (number, (cause, error)) in (1..).zip(&study.causes) {
        heading(out, &format!("Conflict {number}"))?;
        writeln!(out, "  {}", printable(&error.message))?;
        list(out, "  in states:", states_of(cause).iter().map(|state| state.0.to_string()))?;
        for (kind, note) in &error.notes {
            let kind = if *kind == NoteKind::Help { "help: " } else { "" };
            writeln!(out, "  {kind}{}", printable_lines(note).replace('\n', "\n  "))?;
        }
    }
    Ok(())
}

/// The tokens of one state that call for the same actions share a line.
fn forks(study: &Study<'_>, out: &mut impl Write) -> io::Result<()> {
    let kept: Vec<_> = study.settled.kept_conflicts().collect();
    if !kept.is_empty() {
        heading(out, "Forks")?;
    }
    let is_alike = |a: &&Conflict, b: &&Conflict| {
        (a.state, a.has_shift, &a.reductions) == (b.state, b.has_shift, &b.reductions)
    };
    for run in kept.chunk_by(is_alike) {
        let tokens = run.iter().map(|it| study.names.token(it.token));
        list(out, &format!("  in state {} on", run[0].state.0), tokens)?;
        if run[0].has_shift {
            writeln!(out, "    shift")?;
        }
        for &id in &run[0].reductions {
            writeln!(out, "    reduce by {} ({})", id.0, study.names.production(id))?;
        }
    }
    Ok(())
}

fn rulings(study: &Study<'_>, out: &mut impl Write) -> io::Result<()> {
    heading(out, "Decided by precedence")?;
    if study.rulings.is_empty() {
        writeln!(out, "  (nothing)")?;
    }
    for group in study.rulings.chunk_by(|a, b| a.production == b.production) {
        writeln!(out, "  {}", study.names.production(group[0].production))?;
        for ruling in group {
            let states: Vec<String> = ruling.states().iter().map(|it| it.0.to_string()).collect();
            let label = format!(
                "    {} ({}) in {} {} on",
                ruling.ground.outcome(),
                ruling.ground.reason(),
                if states.len() == 1 { "state" } else { "states" },
                states.join(", ")
            );
            list(out, &label, ruling.tokens().into_iter().map(|it| study.names.token(it)))?;
        }
    }
    Ok(())
}

fn lexer(study: &Study<'_>, out: &mut impl Write) -> io::Result<()> {
    heading(out, "Lexer")?;
    let Some(lexer) = study.subject.lexer else {
        return writeln!(out, "  {}", lexer::why_absent(study.subject.syntax));
    };
    let patterns = lexer::patterns(study.subject.syntax, lexer);
    let width = widest(patterns.iter().map(|(name, _)| name));
    for (name, pattern) in &patterns {
        writeln!(out, "  {}  {pattern}", padded(name, width))?;
    }
    heading(out, "Lexer DFA")?;
    writeln!(out, "  It starts in state 1 and reads bytes of UTF-8.")?;
    for state in lexer::states(lexer) {
        match state.matches.is_empty() {
            true => writeln!(out, "  state {}", state.id.0)?,
            false => {
                writeln!(out, "  state {} matches {}", state.id.0, state.matches.join(", else "))?
            }
        }
        for (bytes, target) in &state.moves {
            writeln!(out, "    {bytes} → {}", target.0)?;
        }
    }
    Ok(())
}
