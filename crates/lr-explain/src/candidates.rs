//! Guesses at what would mend a cause. None is offered before [`crate::fixes`] has tried it.

use crate::edits::Edit;
use crate::operators::{fresh_label, last_token, operator_rules, precedence_edits};
use crate::{Cause, Clash, Diagnosis, Outcome, Rival, Subject};
use lr_base::grammar::{Grammar, ProductionId, RuleId, RuleKind};
use lr_base::syntax::{Algorithm, Associativity, Dialect, Preference};
use lr_base::util::{CollectVec, distinct};

/// The later of two alternatives of one rule that are the same.
pub(crate) fn repeated(grammar: &Grammar, clash: Clash) -> Option<ProductionId> {
    let Rival::Reduce(other) = clash.rival else { return None };
    let [first, second] = [clash.reduction, other].map(|id| &grammar.productions[id]);
    let is_same = first.rule == second.rule
        && first.symbols == second.symbols
        && first.origin.pieces == second.origin.pieces;
    (is_same && first.origin.alternative != second.origin.alternative).then_some(other)
}

/// The likeliest first.
pub(crate) fn candidates(subject: Subject<'_>, cause: &Cause) -> Vec<(Vec<Edit>, Outcome)> {
    let Subject { grammar, syntax, .. } = subject;
    let first = cause.clashes[0];
    let alternative = |production: ProductionId| grammar.productions[production].origin.alternative;
    if repeated(grammar, first).is_some() {
        let copies = distinct(
            cause.clashes.iter().filter_map(|&clash| repeated(grammar, clash)).map(alternative),
        );
        return vec![(copies.into_iter().map(Edit::Remove).collect_vec(), Outcome::Picks(0))];
    }
    let inline = |rules: &[RuleId]| {
        let kinds: Vec<_> = rules.iter().map(|&rule| grammar.rules[rule].kind).collect_vec();
        let is_chosen = |&index: &usize| {
            !syntax.rules[index].is_entry && kinds.contains(&RuleKind::Written(index))
        };
        (0..syntax.rules.len()).filter(is_chosen).map(Edit::Inline).collect_vec()
    };
    let involved = distinct(cause.clashes.iter().flat_map(|&clash| clash.reductions()));
    let diagnosis = cause.evidence.as_ref().map(|evidence| evidence.diagnosis);
    let mut candidates = Vec::new();

    if matches!(diagnosis, Some(Diagnosis::Algorithm | Diagnosis::Undecided)) {
        let stronger = [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr]
            .into_iter()
            .filter(|&it| it > syntax.header.algorithm);
        candidates.extend(
            stronger.map(|algorithm| (vec![Edit::UseAlgorithm(algorithm)], Outcome::KeepsBoth)),
        );
    }
    if cause.is_about_operators {
        // Behind a rule, all operators would have to share one precedence.
        let hiding = operator_rules(grammar, &involved);
        if !hiding.is_empty() {
            let edits = [precedence_edits(subject, cause, &hiding), inline(&hiding)].concat();
            candidates.push((edits, Outcome::Depends));
        }
        if hiding.is_empty() || cause.fixes.is_empty() {
            candidates.push((precedence_edits(subject, cause, &[]), Outcome::Depends));
        }
    } else if diagnosis != Some(Diagnosis::Ambiguous) {
        let rules = distinct(involved.iter().map(|&id| grammar.productions[id].rule));
        candidates.push((inline(&rules), Outcome::KeepsBoth));
    }
    if cause.is_about_operators && (involved.len() > 1 || !cause.fixes.is_empty()) {
        return candidates;
    }
    if first.rival == Rival::Shift && syntax.dialect == Dialect::Yacc {
        candidates.push((shift_by_precedence(subject, cause, &involved), Outcome::Picks(1)));
    }
    // A mark goes on all the alternatives of one rule, or on just one if its rival is in that rule too.
    let rule_of = |production: ProductionId| grammar.productions[production].rule;
    let prefer = |leader: ProductionId, rival: Option<ProductionId>, preference| {
        let is_ally = |&&it: &&ProductionId| {
            it == leader
                || (rule_of(it) == rule_of(leader) && rival.map(rule_of) != Some(rule_of(leader)))
        };
        let allies = distinct(involved.iter().filter(is_ally).map(|&it| alternative(it)));
        allies.into_iter().map(|it| Edit::Prefer(it, preference)).collect_vec()
    };
    let own = first.reduction;
    candidates.extend(match first.rival {
        Rival::Shift => [
            (prefer(own, None, Preference::Shift), Outcome::Picks(1)),
            (prefer(own, None, Preference::Reduce), Outcome::Picks(0)),
        ],
        Rival::Reduce(rival) => [
            (prefer(own, Some(rival), Preference::Reduce), Outcome::Picks(0)),
            (prefer(rival, Some(own), Preference::Reduce), Outcome::Picks(1)),
        ],
    });
    candidates
}

/// What yacc users write for `#[prefer(shift)]`.
fn shift_by_precedence(
    subject: Subject<'_>,
    cause: &Cause,
    reductions: &[ProductionId],
) -> Vec<Edit> {
    let grammar = subject.grammar;
    let tokens = cause.tokens();
    let mut looser = Vec::new();
    let mut marks = Vec::new();
    for production in reductions
        .iter()
        .map(|&id| &grammar.productions[id])
        .filter(|it| it.marks.precedence.is_none())
    {
        let usable = last_token(production)
            .filter(|it| grammar.tokens[*it].precedence.is_none() && !tokens.contains(it));
        let key = usable.map_or_else(
            || fresh_label(subject, "LOOSEST"),
            |token| grammar.tokens[token].key.clone(),
        );
        marks.extend(
            usable.is_none().then(|| Edit::MarkPrec(production.origin.alternative, key.clone())),
        );
        looser.extend(Some(key).filter(|key| !looser.contains(key)));
    }
    let tighter = tokens
        .iter()
        .map(|&token| &grammar.tokens[token])
        .filter(|token| token.precedence.is_none());
    let lines = [looser, tighter.map(|token| token.key.clone()).collect_vec()]
        .into_iter()
        .filter(|members| !members.is_empty());
    lines
        .map(|members| Edit::AddLine {
            before: 0,
            associativity: Associativity::Unspecified,
            members,
        })
        .chain(marks)
        .collect_vec()
}
