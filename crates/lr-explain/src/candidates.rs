//! Guesses at what would mend a cause. None is offered before [`crate::fixes`] has tried it.

use crate::edits::Edit;
use crate::group::Role;
use crate::operators::{Style, operator_rule, table};
use crate::preferences::preferences;
use crate::ranks::Ranks;
use crate::shapes::Shapes;
use crate::{Cause, Clash, Diagnosis, Outcome, Rival, Subject, rewrites};
use lr_base::grammar::{Grammar, ProductionId, RuleId, RuleKind, TokenId};
use lr_base::syntax::{Algorithm, Associativity, Dialect};
use lr_base::util::{CollectVec, distinct};

/// How many of a cause's rules are tried for a rewriting.
const RULES_TRIED: usize = 4;

pub(crate) struct Candidate {
    pub(crate) edits: Vec<Edit>,
    pub(crate) outcome: Outcome,
    pub(crate) guessed: Vec<TokenId>,
    pub(crate) need: Need,
}

/// When a candidate is worth a try.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Need {
    Always,
    IfAllElseLoses,
    IfAllElseFails,
}

impl Candidate {
    fn new(edits: Vec<Edit>, outcome: Outcome) -> Self {
        Self { edits, outcome, guessed: Vec::new(), need: Need::Always }
    }
}

/// The later of two alternatives of one rule that are the same.
pub(crate) fn repeated(grammar: &Grammar, clash: Clash) -> Option<ProductionId> {
    let Rival::Reduce(other) = clash.rival else { return None };
    let [first, second] = [clash.reduction, other].map(|id| &grammar.productions[id]);
    let is_same = first.rule == second.rule
        && first.symbols == second.symbols
        && first.origin.pieces == second.origin.pieces;
    (is_same && first.origin.alternative != second.origin.alternative).then_some(other)
}

/// The likeliest first, and so those that keep the language before those that choose.
pub(crate) fn candidates(
    subject: Subject<'_>,
    shapes: &Shapes<'_>,
    cause: &Cause,
) -> Vec<Candidate> {
    let grammar = subject.grammar;
    if repeated(grammar, cause.clashes[0]).is_some() {
        let copies = cause.clashes.iter().filter_map(|&clash| repeated(grammar, clash));
        let copies = distinct(copies.map(|it| grammar.productions[it].origin.alternative));
        let edits = copies.into_iter().map(Edit::Remove).collect_vec();
        return vec![Candidate::new(edits, Outcome::Picks(0))];
    }
    let involved = distinct(cause.clashes.iter().flat_map(|&clash| clash.reductions()));
    let mut all = keeping_both(subject, cause, &involved);
    match cause.role {
        Role::Operator => all.append(&mut for_operators(subject, shapes, cause, &involved)),
        _ => {
            all.extend(preferences(subject, cause, &involved).map(|it| Candidate::new(it.0, it.1)))
        }
    }
    let is_inline = subject.syntax.dialect == Dialect::Inline;
    all.retain(|it| !it.edits.is_empty() && it.edits.iter().all(|it| it.can_be_written(is_inline)));
    all
}

/// The indices in the syntax tree of those of `rules` that the user wrote.
fn written(grammar: &Grammar, rules: &[RuleId]) -> Vec<usize> {
    let mut indices = Vec::new();
    for &rule in rules {
        if let RuleKind::Written(index) = grammar.rules[rule].kind
            && !indices.contains(&index)
        {
            indices.insert(indices.partition_point(|&other| other < index), index);
        }
    }
    indices
}

fn inline(subject: Subject<'_>, rules: &[RuleId]) -> Vec<Edit> {
    // The reader refuses `#[priority]` in an inline rule, and a rebuild does not read again.
    let can_be_inline = |&index: &usize| {
        let rule = &subject.syntax.rules[index];
        !rule.is_entry && rule.alternatives.iter().all(|it| it.priority.is_none())
    };
    written(subject.grammar, rules)
        .into_iter()
        .filter(can_be_inline)
        .map(Edit::Inline)
        .collect_vec()
}

fn keeping_both(subject: Subject<'_>, cause: &Cause, involved: &[ProductionId]) -> Vec<Candidate> {
    let Subject { grammar, syntax, .. } = subject;
    let diagnosis = cause.diagnosis();
    let mut all = Vec::new();
    let mut offer =
        |edits, need| all.push(Candidate { need, ..Candidate::new(edits, Outcome::KeepsBoth) });
    if matches!(diagnosis, Some(Diagnosis::Algorithm | Diagnosis::Undecided)) {
        for algorithm in [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr] {
            if algorithm > syntax.header.algorithm {
                offer(vec![Edit::UseAlgorithm(algorithm)], Need::IfAllElseLoses);
            }
        }
    }
    if cause.role != Role::Operator && diagnosis != Some(Diagnosis::Ambiguous) {
        let rules = distinct(involved.iter().map(|&id| grammar.productions[id].rule));
        offer(inline(subject, &rules), Need::Always);
        let indices = written(grammar, &rules);
        for (place, &index) in indices.iter().enumerate().take(RULES_TRIED) {
            offer(
                rewrites::list_from_the_left(&syntax.rules[index]).unwrap_or_default(),
                Need::Always,
            );
            for &earlier in &indices[..place] {
                let edits = rewrites::shared_rule(syntax, [earlier, index]);
                offer(edits.unwrap_or_default(), Need::IfAllElseLoses);
            }
        }
    }
    all
}

fn for_operators(
    subject: Subject<'_>,
    shapes: &Shapes<'_>,
    cause: &Cause,
    involved: &[ProductionId],
) -> Vec<Candidate> {
    let operators = distinct(cause.clashes.iter().filter_map(|&clash| shapes.operator(clash)));
    let ranks = Ranks::new(subject, shapes, &operators);
    // Behind a rule, all operators would have to share one precedence.
    let hiding =
        distinct(involved.iter().filter_map(|&id| operator_rule(subject.grammar, shapes, id)));
    let mut all: Vec<Candidate> = Vec::new();
    for inlined in [&hiding[..], &[]] {
        for (marks_prefixes, joins_nonassoc) in
            [(true, true), (false, true), (true, false), (false, false)]
        {
            let style = Style { inlined, marks_prefixes, joins_nonassoc };
            let Some(table) = table(subject, shapes, &ranks, cause, style) else { continue };
            let edits = [table.edits, inline(subject, inlined)].concat();
            let need = if joins_nonassoc { Need::IfAllElseFails } else { Need::IfAllElseLoses };
            if !all.iter().any(|it| it.edits == edits) {
                all.push(Candidate {
                    edits,
                    outcome: Outcome::Depends,
                    guessed: table.guessed,
                    need,
                });
            }
        }
    }
    // One operator against itself needs no table, only a side to group to.
    if let ([only], true) = (involved, operators == involved)
        && let Some(standing) = ranks.behind(*only)
    {
        let reading = usize::from(standing.rank.associativity() != Associativity::Left);
        for (edits, outcome) in preferences(subject, cause, involved) {
            if outcome == Outcome::Picks(reading) {
                all.push(Candidate {
                    need: Need::IfAllElseFails,
                    ..Candidate::new(edits, outcome)
                });
            }
        }
    }
    all
}
