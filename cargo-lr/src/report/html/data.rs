//! The facts that the page's script reads.
//!
//! A symbol is its [`Grammar::symbol_index`](lr_core::grammar::Grammar::symbol_index). Sets of tokens
//! and of states repeat a great deal, so each is written once, in `lists`, and named by its index.

use std::collections::HashMap;

use lr_core::automaton::StateId;
use lr_core::diagnostic::{Diagnostic, NoteKind};
use lr_core::explain::{Cause, Rival};
use lr_core::grammar::{RuleKind, Symbol, TokenSet};
use lr_core::syntax::{PrecedenceLine, Syntax};
use lr_workbench::printable::{printable, printable_lines};
use serde_json::{Value, json};

use super::trees;
use crate::report::lexer;
use crate::report::study::{Study, states_of};

/// Each rule of the plain grammar has the page of its own number. Templates, inline rules and unused
/// rules are not among those, and come after.
pub struct RulePages<'a> {
    /// The page of each rule as written.
    pub by_name: HashMap<&'a str, usize>,
    /// The later pages' rules, by their index in the syntax tree.
    extra: Vec<usize>,
}

impl<'a> RulePages<'a> {
    pub fn new(study: &Study<'a>) -> Self {
        let rules = &study.grammar.rules;
        let plain =
            rules.iter().enumerate().filter(|(_, it)| matches!(it.kind, RuleKind::Written(_)));
        let plain: HashMap<&str, usize> = plain.map(|(page, rule)| (&*rule.name, page)).collect();
        let mut pages = Self { by_name: HashMap::new(), extra: Vec::new() };
        for (index, rule) in study.subject.syntax.rules.iter().enumerate() {
            let name = rule.name.text.as_str();
            let page = plain.get(name).copied().unwrap_or_else(|| {
                pages.extra.push(index);
                rules.len() + pages.extra.len() - 1
            });
            pages.by_name.insert(name, page);
        }
        pages
    }
}

#[derive(Default)]
struct Lists(HashMap<Vec<u32>, usize>);

impl Lists {
    fn add(&mut self, numbers: impl Iterator<Item = u32>) -> usize {
        let next = self.0.len();
        *self.0.entry(numbers.collect()).or_insert(next)
    }

    fn tokens(&mut self, set: &TokenSet) -> usize {
        self.add(set.iter().map(|token| token.0))
    }

    fn finish(self) -> Vec<Vec<u32>> {
        let mut lists: Vec<_> = self.0.into_iter().collect();
        lists.sort_by_key(|&(_, index)| index);
        lists.into_iter().map(|(list, _)| list).collect()
    }
}

pub fn facts(study: &Study<'_>, pages: &RulePages<'_>) -> Value {
    let Study { grammar, predictions, settled, .. } = study;
    let syntax = study.subject.syntax;
    let mut lists = Lists::default();
    let productions = grammar.productions.entries().map(|(id, production)| {
        let symbols = production.symbols.iter().map(|&it| grammar.symbol_index(it));
        json!({
            "rule": production.rule.0,
            "symbols": Value::from_iter(symbols),
            "predict": lists.tokens(&predictions.predict[id]),
        })
    });
    let productions = Value::from_iter(productions);
    let classes = (study.classes.iter())
        .map(|it| json!({ "title": it.class.title(), "answer": it.answer, "reasons": it.reasons }));
    let rulings = study.rulings.iter().map(|ruling| {
        let places = ruling.places.iter().map(|(state, token)| json!([state.0, token.0]));
        json!({
            "production": ruling.production.0,
            "outcome": ruling.ground.outcome(),
            "reason": ruling.ground.reason(),
            "places": Value::from_iter(places),
        })
    });
    let states = settled.automaton.states.ids().map(|id| state(study, id, &mut lists));
    let states = Value::from_iter(states);
    json!({
        "name": printable(&syntax.header.name.text),
        "summary": study.summary(),
        "algorithm": syntax.header.algorithm.name(),
        "symbols": study.names.symbols,
        "tokenCount": grammar.tokens.len(),
        "usedTokens": Value::from_iter(study.used_tokens().iter().map(|token| token.0)),
        "rules": rules(study, pages, &mut lists),
        "written": Value::from_iter(syntax.rules.iter().map(|it| pages.by_name[&*it.name.text])),
        "productions": productions,
        "classes": Value::from_iter(classes),
        "classNote": study.class_note(),
        "levels": levels(syntax),
        "rulings": Value::from_iter(rulings),
        "causes": Value::from_iter(study.causes.iter().map(|(it, error)| cause(study, it, error))),
        "states": states,
        "lexer": lexer(study),
        "lists": lists.finish(),
    })
}

fn rules(study: &Study<'_>, pages: &RulePages<'_>, lists: &mut Lists) -> Value {
    let predictions = &study.predictions;
    let plain = study.grammar.rules.entries().map(|(id, rule)| {
        json!({
            "name": study.names.rule(id),
            "diagram": if let RuleKind::Written(index) = rule.kind { Some(index) } else { None },
            "nullable": predictions.sets.nullable.0.contains(id),
            "first": lists.tokens(&predictions.sets.first[id]),
            "follow": lists.tokens(&predictions.follow[id]),
        })
    });
    let extra = pages.extra.iter().map(|&index| {
        let rule = &study.subject.syntax.rules[index];
        let parameters: Vec<&str> = rule.parameters.iter().map(|it| it.text.as_str()).collect();
        let (kind, suffix) = match parameters[..] {
            [] => (if rule.is_inline { "inline" } else { "unused" }, String::new()),
            _ => ("template", format!("<{}>", parameters.join(", "))),
        };
        json!({ "name": printable(&rule.name.text) + &suffix, "diagram": index, "kind": kind })
    });
    plain.chain(extra).collect()
}

/// All transitions into a state are on one symbol, so a transition is just its target.
fn state(study: &Study<'_>, id: StateId, lists: &mut Lists) -> Value {
    let automaton = &study.settled.automaton;
    let (state, items) = (&automaton.states[id], &automaton.items);
    let mut lookahead = |set: &Option<TokenSet>| set.as_ref().map(|set| lists.tokens(set));
    let kernel: Value = (state.kernel.iter().zip(study.lookaheads.kernel(id)))
        .map(|(&item, set)| json!([items.production[item].0, items.dot(item), lookahead(set)]))
        .collect();
    let predicted: Value = study.lookaheads.predicted(id).iter().map(lookahead).collect();
    let reductions = state.reductions.iter().filter(|it| !it.lookahead.is_empty());
    let reductions: Value =
        reductions.map(|it| json!([it.production.0, lists.tokens(&it.lookahead)])).collect();
    let conflicts = study.settled.conflicts_in(id).iter().map(|conflict| {
        let losers = conflict.reductions.iter().skip(usize::from(!conflict.has_shift));
        json!([conflict.token.0, Value::from_iter(losers.map(|it| it.0)), conflict.is_kept])
    });
    json!([
        kernel,
        predicted,
        lists.add(state.shifts.iter().map(|(_, target)| target.0)),
        lists.add(state.gotos.iter().map(|(_, target)| target.0)),
        reductions,
        Value::from_iter(state.forbidden.iter().map(|token| token.0)),
        Value::from_iter(conflicts),
    ])
}

fn levels(syntax: &Syntax) -> Value {
    let level = |line: &PrecedenceLine| {
        let members = line.members.iter().map(|(key, _)| printable(&key.to_string()));
        json!([line.associativity.keyword(), Value::from_iter(members)])
    };
    syntax.precedence.iter().map(level).collect()
}

fn cause(study: &Study<'_>, cause: &Cause, error: &Diagnostic) -> Value {
    let notes = |wanted: NoteKind| {
        let notes = error.notes.iter().filter(move |(kind, _)| *kind == wanted);
        notes.map(|(_, text)| printable_lines(text))
    };
    let clash = cause.clashes[0];
    json!({
        "title": printable(&error.message),
        // The later notes draw the readings in characters.
        "lead": notes(NoteKind::Note).next(),
        "fixes": Value::from_iter(notes(NoteKind::Help)),
        "states": Value::from_iter(states_of(cause).iter().map(|state| state.0)),
        "token": study.grammar.symbol_index(Symbol::Token(clash.token)),
        "reductions": [
            Some(clash.reduction.0),
            if let Rival::Reduce(other) = clash.rival { Some(other.0) } else { None },
        ],
        "trees": cause.evidence.as_ref().map(|evidence| trees::pair(study.grammar, evidence)),
    })
}

fn lexer(study: &Study<'_>) -> Value {
    let Some(lexer) = study.subject.lexer else {
        return json!({ "absent": lexer::why_absent(study.subject.syntax) });
    };
    let states = lexer::states(lexer).into_iter().map(|state| {
        let moves = state.moves.iter().map(|(bytes, target)| json!([bytes, target.0]));
        json!({ "id": state.id.0, "matches": state.matches, "moves": Value::from_iter(moves) })
    });
    json!({ "patterns": lexer::patterns(study.subject.syntax, lexer), "states": Value::from_iter(states) })
}
