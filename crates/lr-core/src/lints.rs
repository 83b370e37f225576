//! Warnings that need the automaton.

use lr_automaton::Settled;
use lr_base::diagnostic::{Diagnostic, Lint};
use lr_base::grammar::{Grammar, ProductionId, RuleKind};
use lr_base::syntax::{AlternativeId, Syntax};
use lr_base::util::{CollectVec, Set, listed};

pub(crate) fn warnings(syntax: &Syntax, grammar: &Grammar, settled: &Settled) -> Vec<Diagnostic> {
    let mut warnings = idle_precedence(syntax, grammar, settled);
    let unreachable = never_reduced(grammar, settled);
    let lint = Lint::UnreachableAlternatives;
    for (rule, alternative) in syntax.alternatives().filter(|(_, it)| unreachable.contains(&it.id))
    {
        if !rule.allowed.lints.contains(&lint) && !alternative.allowed.lints.contains(&lint) {
            let warning =
                Diagnostic::warning(lint, alternative.place, "this alternative can never match");
            warnings.push(warning.note("wherever it could, a conflict is settled against it"));
        }
    }
    warnings
}

fn idle_precedence(syntax: &Syntax, grammar: &Grammar, settled: &Settled) -> Vec<Diagnostic> {
    let used: Set<(usize, usize)> = (settled.decisions.iter())
        .flat_map(|it| {
            [
                grammar.tokens[it.token].precedence,
                grammar.productions[it.production].marks.precedence,
            ]
        })
        .filter_map(|precedence| precedence.map(|it| (it.level, it.member)))
        .collect();
    let lines = syntax.precedence.iter().enumerate();
    lines
        // A line with a name has a use in messages.
        .filter(|(_, line)| line.display_name.is_none())
        .filter(|(_, line)| !line.allowed.lints.contains(&Lint::UnusedPrecedence))
        .filter_map(|(level, line)| {
            let idle: Vec<_> = (line.members.iter().enumerate())
                .filter(|&(member, _)| !used.contains(&(level, member)))
                .collect_vec();
            let names: Vec<String> =
                idle.iter().map(|(_, (key, _))| format!("`{key}`")).collect_vec();
            let message =
                format!("the precedence of {} settles no conflict", listed(&names, "and", 6));
            Some(Diagnostic::warning(Lint::UnusedPrecedence, idle.first()?.1.1, message))
        })
        .collect_vec()
}

/// The alternatives that are part of the grammar, but that no state reduces.
fn never_reduced(grammar: &Grammar, settled: &Settled) -> Set<AlternativeId> {
    let written = |id: ProductionId| {
        let production = &grammar.productions[id];
        matches!(grammar.rules[production.rule].kind, RuleKind::Written(_))
            .then_some(production.origin.alternative)
    };
    let reductions = settled.automaton.states.iter().flat_map(|state| &state.reductions);
    let reduced: Set<_> = reductions
        .filter(|it| !it.lookahead.is_empty())
        .map(|it| it.production)
        .chain(settled.automaton.states.iter().flat_map(|state| &state.forks).map(|it| it.1))
        .filter_map(written)
        .collect();
    grammar
        .productions
        .ids()
        .filter_map(written)
        .filter(|alternative| !reduced.contains(alternative))
        .collect()
}
