//! Refuses rules that derive no text or derive themselves, and drops what cannot take part in a
//! parse.

use crate::{Findings, Soundness};
use lr_base::diagnostic::{Diagnostic, Lint, Severity};
use lr_base::grammar::{Grammar, ProductionId, RuleId, RuleKind, Symbol};
use lr_base::sets::{Nullable, derivers};
use lr_base::syntax::{Dialect, Syntax};
use lr_base::util::{BitSet, CollectVec, Id, IdVec, sort_by_number, sort_ids};
use lr_base::values::Values;

/// Each report of a rule that derives no text costs a pass over the grammar.
const MAX_BARREN_REPORTS: usize = 20;

pub(crate) fn prune(
    syntax: &Syntax,
    grammar: &mut Grammar,
    values: &mut Values,
    findings: &mut Findings,
) {
    let productive = derivers(grammar, |symbol| matches!(symbol, Symbol::Token(_)));
    let is_productive =
        |id: ProductionId| rules_in(grammar, id).all(|rule| productive.contains(rule));
    let has_barren_entry =
        !grammar.rules[RuleId::START].productions.iter().all(|&id| is_productive(id));
    report_barren(
        grammar,
        productive.clone(),
        syntax.dialect == Dialect::Inline || has_barren_entry,
        findings,
    );
    if has_barren_entry {
        findings.soundness = Soundness::Broken;
        return;
    }

    let mut reachable = BitSet::of(grammar.rules.len(), [RuleId::START]);
    let mut waiting = vec![RuleId::START];
    let mut kept = Vec::new();
    while let Some(rule) = waiting.pop() {
        for &id in grammar.rules[rule].productions.iter().filter(|&&id| is_productive(id)) {
            kept.push(id);
            waiting.extend(rules_in(grammar, id).filter(|&rule| reachable.insert(rule)));
        }
    }
    sort_ids(&mut kept);
    sort_by_number(&mut kept, |&id| grammar.productions[id].origin.alternative.index());
    sort_by_number(&mut kept, |&id| (grammar.productions[id].rule != RuleId::START).into());
    renumber(grammar, values, &reachable, &kept);
    report_cycles(grammar, findings);
}

fn rules_in(grammar: &Grammar, production: ProductionId) -> impl Iterator<Item = RuleId> {
    grammar.productions[production].symbols.iter().filter_map(|symbol| match symbol {
        Symbol::Rule(rule) => Some(*rule),
        Symbol::Token(_) => None,
    })
}

/// Reports the causes only: not a rule that would derive text if the reported ones did.
fn report_barren(
    grammar: &Grammar,
    mut productive: BitSet<RuleId>,
    is_error: bool,
    findings: &mut Findings,
) {
    let mut reported = BitSet::new(grammar.rules.len());
    for _ in 0..MAX_BARREN_REPORTS {
        let Some(mut rule) = grammar.rules.ids().skip(1).find(|&rule| !productive.contains(rule))
        else {
            return;
        };
        let mut path = BitSet::new(grammar.rules.len());
        let mut cause = rule;
        while path.insert(rule) {
            if matches!(grammar.rules[rule].kind, RuleKind::Written(_)) {
                cause = rule;
            }
            let needed =
                grammar.rules[rule].productions.iter().flat_map(|&id| rules_in(grammar, id));
            let barren: Vec<_> = needed.filter(|&other| !productive.contains(other)).collect_vec();
            rule = barren.iter().copied().find(|&other| !path.contains(other)).unwrap_or(rule);
        }
        let rule = &grammar.rules[cause];
        let message = format!("the rule `{}` derives no text", rule.name);
        let diagnostic = match is_error {
            true => Diagnostic::error(rule.place, message),
            false => Diagnostic::warning(Lint::UnusedRules, rule.place, message),
        };
        findings.report(match rule.productions.is_empty() {
            true => diagnostic.note("it has no alternatives"),
            false => diagnostic
                .note("each alternative needs a rule that never ends")
                .help("add an alternative that ends the recursion"),
        });
        reported.insert(cause);
        productive = derivers(grammar, |symbol| match symbol {
            Symbol::Token(_) => true,
            Symbol::Rule(rule) => reported.contains(rule),
        });
        productive.union(&reported);
    }
}

fn renumber(
    grammar: &mut Grammar,
    values: &mut Values,
    rules: &BitSet<RuleId>,
    productions: &[ProductionId],
) {
    let (old_rules, old_productions) =
        (std::mem::take(&mut grammar.rules), std::mem::take(&mut grammar.productions));
    let mut new_ids: IdVec<RuleId, RuleId> = IdVec::filled(RuleId::START, old_rules.len());
    for rule in rules.iter() {
        new_ids[rule] = grammar.rules.push(old_rules[rule].clone());
        grammar.rules[new_ids[rule]].productions.clear();
    }
    let mut old_productions: IdVec<ProductionId, _> =
        old_productions.into_iter().map(Some).collect();
    for mut production in productions.iter().filter_map(|&id| old_productions[id].take()) {
        let rule = new_ids[production.rule];
        production.rule = rule;
        for symbol in &mut production.symbols {
            if let Symbol::Rule(rule) = symbol {
                *rule = new_ids[*rule];
            }
        }
        let id = grammar.productions.push(production);
        grammar.rules[rule].productions.push(id);
    }
    values.rule_types = rules.iter().map(|rule| values.rule_types[rule]).collect();
    values.recipes =
        productions.iter().map(|&id| std::mem::take(&mut values.recipes[id])).collect();
}

/// A rule that derives itself has endlessly many trees for one text, and could hang a parser.
fn report_cycles(grammar: &Grammar, findings: &mut Findings) {
    let nullable = Nullable::new(grammar);
    let mut becomes: IdVec<RuleId, Vec<(RuleId, ProductionId)>> =
        IdVec::filled(Vec::new(), grammar.rules.len());
    for (id, production) in grammar.productions.entries() {
        let required = production.symbols.iter().filter(|&&symbol| !nullable.has(symbol)).count();
        let can_stand_alone = |&rule: &RuleId| required == usize::from(!nullable.0.contains(rule));
        becomes[production.rule]
            .extend(rules_in(grammar, id).filter(can_stand_alone).map(|rule| (rule, id)));
    }
    let mut seen = BitSet::new(grammar.rules.len());
    let mut on_path = seen.clone();
    for root in grammar.rules.ids() {
        let mut path = Vec::from_iter(seen.insert(root).then_some(root));
        while let Some(&rule) = path.last() {
            on_path.insert(rule);
            match becomes[rule].pop() {
                None => on_path.remove(path.pop().unwrap_or(rule)),
                Some((next, _)) if seen.insert(next) => path.push(next),
                Some((next, production)) if on_path.contains(next) => {
                    let start = path.iter().rposition(|&rule| rule == next).unwrap_or(0);
                    let error = cycle(grammar, &path[start..], production);
                    findings.spoil(
                        Soundness::Misleading,
                        Diagnostic { severity: Severity::Cycle, ..error },
                    );
                    becomes[rule].retain(|&(other, _)| other != next);
                }
                Some(_) => {}
            }
        }
    }
}

fn cycle(grammar: &Grammar, rules: &[RuleId], closing: ProductionId) -> Diagnostic {
    let production = &grammar.productions[closing];
    let rule = &grammar.rules[production.rule];
    let place = production.origin.place;
    if rule.kind == RuleKind::List && rules.len() == 1 {
        return Diagnostic::error(
            place,
            format!("`{}` repeats something that can be empty", rule.name),
        )
        .help("any number of empty items would match, so make the item take at least one token");
    }
    let names: Vec<_> =
        [production.rule].iter().chain(rules).map(|&rule| &*grammar.rules[rule].name).collect_vec();
    Diagnostic::error(place, format!("the rule `{}` derives itself", rule.name)).note(format!(
        "{}, with no token taken on the way, so one text has endlessly many trees",
        names.join(" → ")
    ))
}
