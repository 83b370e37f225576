//! The classes in words.

use lr_core::grammar::{Grammar, ProductionId, RuleKind, TokenSet};
use lr_core::syntax::Algorithm;
use lr_core::util::{count, listed};
use lr_workbench::classes::{Class, Membership, Reason, Rival, classify};
use lr_workbench::top_down::{Obstacle, Predictions};

use super::names::Names;

pub struct Finding {
    pub class: Class,
    /// "yes", "no" or "too costly to decide".
    pub answer: &'static str,
    /// Grammar text in them stands in backticks.
    pub reasons: Vec<String>,
}

pub fn findings(grammar: &Grammar, predictions: &Predictions, names: &Names<'_>) -> Vec<Finding> {
    let finding = |(class, membership)| {
        let (answer, reasons) = match membership {
            Membership::Yes => ("yes", Vec::new()),
            Membership::No(reasons) => {
                ("no", reasons.iter().map(|it| sentence(grammar, names, class, it)).collect())
            }
            Membership::TooCostly => (
                "too costly to decide",
                vec!["the automaton that would tell outgrew the limits".to_owned()],
            ),
        };
        Finding { class, answer, reasons }
    };
    classify(grammar, predictions).into_iter().map(finding).collect()
}

fn sentence(grammar: &Grammar, names: &Names<'_>, class: Class, reason: &Reason) -> String {
    let quote = |id: ProductionId| format!("`{}`", names.production(id));
    let ended =
        |id: ProductionId| format!("`{}`", names.dotted(id, grammar.productions[id].symbols.len()));
    let any_of = |tokens: &TokenSet| {
        listed(&Vec::from_iter(names.tokens(tokens).iter().map(|it| format!("`{it}`"))), "or", 4)
    };
    match *reason {
        Reason::TopDown(Obstacle::LeftRecursion { production, through }) => {
            let rule = grammar.productions[production].rule;
            let how = match grammar.rules[rule].kind {
                _ if through != rule => format!(
                    ", where `{}` can start with `{}`",
                    names.rule(through),
                    names.rule(rule)
                ),
                RuleKind::List => ", which is how a list is built".to_owned(),
                _ => String::new(),
            };
            format!("left recursion: {}{how}", quote(production))
        }
        Reason::TopDown(Obstacle::CommonPrefix { productions: [first, second], length }) => {
            format!(
                "common prefix: {} and {} both start with `{}`",
                quote(first),
                quote(second),
                names.sequence(&grammar.productions[first].symbols[..length]).join(" ")
            )
        }
        Reason::TopDown(Obstacle::SameStart { productions: [first, second], ref tokens }) => {
            format!(
                "FIRST/FIRST conflict: {} and {} can both start with {}",
                quote(first),
                quote(second),
                any_of(tokens)
            )
        }
        Reason::TopDown(Obstacle::BothEmpty { productions: [first, second] }) => {
            format!("two ways to be empty: {} and {}", quote(first), quote(second))
        }
        Reason::TopDown(Obstacle::StartOrFollow { empty, other, ref tokens }) => format!(
            "FIRST/FOLLOW conflict: {} can start {}, and can come next where {} matches nothing",
            any_of(tokens),
            quote(other),
            quote(empty)
        ),
        Reason::Conflict { token, reduction, rival, states } => {
            let (kind, rival) = match rival {
                Rival::Shift { production, dot } => {
                    ("shift/reduce", format!("`{}`", names.dotted(production, dot)))
                }
                Rival::Reduce(other) => ("reduce/reduce", ended(other)),
            };
            let token = names.token(token);
            let why = match class {
                Class::Lr(Algorithm::Lr0) => "and no lookahead to choose by".to_owned(),
                Class::Lr(Algorithm::Slr) => {
                    let rule = names.rule(grammar.productions[reduction].rule);
                    format!("and `{token}`, which is in FOLLOW of `{rule}`, fits both")
                }
                _ => format!("and the lookahead `{token}` fits both"),
            };
            // How many states the canonical automaton has is not known, since it is never built.
            let others = match states - 1 {
                others if others == 0 || class == Class::Lr(Algorithm::Lr1) => String::new(),
                others => format!(" (conflicts in {} too)", count(others, "other state")),
            };
            format!(
                "{kind} conflict: one state has {} and {rival}, {why}{others}",
                ended(reduction)
            )
        }
    }
}
