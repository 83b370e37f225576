//! The states, and the ACTION and GOTO tables.

use std::io::{self, Write};

use lr_core::automaton::{Conflict, StateId};
use lr_core::grammar::{ProductionId, Symbol, TokenId};
use lr_core::syntax::Algorithm;
use unicode_width::UnicodeWidthStr;

use super::layout::{heading, list, padded, widest};
use crate::report::study::{Study, Trouble, accepts};

/// Beyond this, closures and the lookaheads of incomplete items would drown all else.
const MOST_STATES_IN_FULL: usize = 100;
const MOST_COLUMNS: usize = 40;

pub fn states(study: &Study<'_>, out: &mut impl Write) -> io::Result<()> {
    let states = &study.settled.automaton.states;
    let is_full = states.len() <= MOST_STATES_IN_FULL;
    heading(out, "States")?;
    writeln!(
        out,
        "  An item is followed by its lookaheads, before precedence. `+` marks the closure."
    )?;
    if !is_full {
        writeln!(
            out,
            "  With so many states, only complete items get either: the HTML report has all."
        )?;
    }
    for id in states.ids() {
        let trouble = Trouble::in_state(study.settled, id).map(|it| format!(" ({})", it.name()));
        heading(out, &format!("State {}{}", id.0, trouble.unwrap_or_default()))?;
        items(study, id, is_full, out)?;
        writeln!(out)?;
        actions(study, id, out)?;
    }
    Ok(())
}

fn items(study: &Study<'_>, id: StateId, is_full: bool, out: &mut impl Write) -> io::Result<()> {
    let items = &study.settled.automaton.items;
    let is_slr = study.subject.syntax.header.algorithm == Algorithm::Slr;
    let mut lines = study.lookaheads.lines(study.subject, id);
    lines.retain(|line| is_full || line.is_kernel || items.next[line.item].is_none());
    let texts: Vec<String> = lines.iter().map(|it| study.names.item(items, it.item)).collect();
    let width = widest(texts.iter());
    for (line, text) in lines.iter().zip(&texts) {
        let mark = if line.is_kernel { ' ' } else { '+' };
        match line.lookahead.filter(|_| is_full && !is_slr || items.next[line.item].is_none()) {
            Some(set) => {
                list(out, &format!("  {mark} {} ", padded(text, width)), study.names.tokens(set))?
            }
            None => writeln!(out, "  {mark} {text}")?,
        }
    }
    Ok(())
}

fn actions(study: &Study<'_>, id: StateId, out: &mut impl Write) -> io::Result<()> {
    let names = &study.names;
    let state = &study.settled.automaton.states[id];
    if accepts(study.subject, id) {
        return writeln!(out, "    accept");
    }
    let mut moves = |label, moves: Vec<(Symbol, StateId)>| {
        let words = moves.iter().map(|&(on, to)| format!("{}→{}", names.symbol(on), to.0));
        if moves.is_empty() { Ok(()) } else { list(out, label, words) }
    };
    let (shifts, gotos) = state.transitions().partition(|(on, _)| matches!(on, Symbol::Token(_)));
    moves("    shift", shifts)?;
    moves("    goto ", gotos)?;
    for reduction in state.reductions.iter().filter(|it| !it.lookahead.is_empty()) {
        let production = reduction.production;
        let label = format!("    reduce by {} ({}) on", production.0, names.production(production));
        list(out, &label, names.tokens(&reduction.lookahead))?;
    }
    if !state.forbidden.is_empty() {
        list(out, "    error (nonassoc) on", state.forbidden.iter().map(|&it| names.token(it)))?;
    }
    for conflict in study.settled.conflicts_in(id) {
        for &loser in losers(conflict) {
            let (token, production) = (names.token(conflict.token), names.production(loser));
            let lead = match conflict.is_kept {
                true => format!("fork on {token}: also"),
                false => format!("conflict on {token}: could also"),
            };
            writeln!(out, "    {lead} reduce by {} ({production})", loser.0)?;
        }
    }
    Ok(())
}

fn losers(conflict: &Conflict) -> &[ProductionId] {
    &conflict.reductions[usize::from(!conflict.has_shift)..]
}

pub fn table(study: &Study<'_>, out: &mut impl Write) -> io::Result<()> {
    let Study { grammar, names, settled, .. } = study;
    heading(out, "ACTION and GOTO")?;
    let tokens = study.used_tokens();
    let rules = || grammar.rules.ids().skip(1);
    if tokens.len() + rules().count() > MOST_COLUMNS {
        return writeln!(
            out,
            "  They are too wide for a grid. Each state above ends with its row."
        );
    }
    writeln!(
        out,
        "  s3: shift to state 3. r2: reduce by production 2. s3/r2: a conflict, the winner first."
    )?;
    if settled.kept_conflicts().next().is_some() {
        writeln!(out, "  s3+r2: a fork, where the parser does both.")?;
    }
    writeln!(out)?;
    let row = |head: String, actions: Vec<String>, gotos: Vec<String>| {
        [vec![head, "│".to_owned()], actions, vec!["│".to_owned()], gotos].concat()
    };
    let mut rows = vec![row(
        String::new(),
        tokens.iter().map(|&token| names.token(token).to_owned()).collect(),
        rules().map(|rule| names.rule(rule).to_owned()).collect(),
    )];
    for (id, state) in settled.automaton.states.entries() {
        let goto = |rule| state.target(Symbol::Rule(rule)).map(|it| it.0.to_string());
        rows.push(row(
            id.0.to_string(),
            tokens.iter().map(|&token| cell(study, id, token)).collect(),
            rules().map(|rule| goto(rule).unwrap_or_default()).collect(),
        ));
    }
    let width = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    rows.iter().try_for_each(|row| {
        let cells: Vec<String> = row.iter().zip(&widths).map(|(it, &to)| padded(it, to)).collect();
        writeln!(out, "  {}", cells.join("  ").trim_end())
    })
}

fn cell(study: &Study<'_>, id: StateId, token: TokenId) -> String {
    if accepts(study.subject, id) {
        return if token == TokenId::END { "acc".to_owned() } else { String::new() };
    }
    let state = &study.settled.automaton.states[id];
    let error = state.forbidden.contains(&token).then(|| "err".to_owned());
    let shift = state.target(Symbol::Token(token)).map(|target| format!("s{}", target.0));
    let winner = state.reductions.iter().filter(|it| it.lookahead.contains(token));
    let conflict = study.settled.conflicts_in(id).iter().filter(|it| it.token == token);
    let is_fork = conflict.clone().any(|it| it.is_kept) && error.is_none();
    let reductions = winner.map(|it| &it.production).chain(conflict.flat_map(losers));
    let all = error.into_iter().chain(shift).chain(reductions.map(|it| format!("r{}", it.0)));
    all.collect::<Vec<_>>().join(if is_fork { "+" } else { "/" })
}
