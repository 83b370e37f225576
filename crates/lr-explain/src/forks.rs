//! Offering `#[fork]` for a cause whose other fixes all lose a text.
//!
//! The mark takes no action away, so it loses nothing and leaves the automaton as it is. The danger
//! is that it keeps more than it was meant for: an ambiguity would then turn from an error of the
//! build into an error of some parse.

use crate::candidates::repeated;
use crate::context::Context;
use crate::edits::{self, Edit};
use crate::group::{Role, clashes};
use crate::search::FAIR_SEARCH;
use crate::unify::unify;
use crate::{Cause, Clash, Diagnosis, Fix, Outcome, SearchBudget, Subject};
use lr_automaton::Conflict;
use lr_base::grammar::{ProductionId, RuleKind};
use lr_base::syntax::Dialect;
use lr_base::util::{CollectVec, Set};
use lr_lower::{Soundness, lower};

/// For each of the first `count` causes.
pub(crate) fn offer(context: &Context<'_>, causes: &mut [Cause], count: usize, steps: usize) {
    if context.subject.syntax.header.generates_code.is_some() {
        return;
    }
    let mut budget = SearchBudget(steps / 2);
    for index in 0..count {
        let cause = &causes[index];
        if has_plain_remedy(context.subject, cause)
            || cause.fixes.iter().any(|fix| fix.loses.is_none())
        {
            continue;
        }
        let priorities = match cause.diagnosis() {
            Some(Diagnosis::NeedsLookahead) => Vec::new(),
            Some(Diagnosis::Ambiguous) => match priorities(context.subject, cause) {
                Some(edits) => edits,
                None => continue,
            },
            _ => continue,
        };
        for marks in marks(context.subject, cause) {
            let Some(kept) = kept_by(context.subject, &marks, &mut budget) else { continue };
            if !causes[index].clashes.iter().all(|clash| kept.contains(clash)) {
                continue;
            }
            let is_touched = |cause: &Cause| cause.clashes.iter().any(|it| kept.contains(it));
            let mut others = causes.iter().enumerate().filter(|it| it.0 != index).map(|it| it.1);
            let keeps_ambiguity = others
                .any(|it| is_ambiguous(context.subject, it) && is_touched(it))
                || (priorities.is_empty()
                    && budget.lend(steps / 30, |it| shows_ambiguity(context, causes, &kept, it)));
            let leaves_open =
                causes.iter().flat_map(|it| &it.clashes).any(|clash| !kept.contains(clash));
            let cause = &mut causes[index];
            cause.waits_for_ambiguity = keeps_ambiguity && priorities.is_empty();
            if keeps_ambiguity {
                continue;
            }
            let fix = Fix {
                outcome: if priorities.is_empty() { Outcome::KeepsBoth } else { Outcome::Picks(0) },
                edits: [&marks[..], &priorities].concat(),
                left: context.subject.settled.counts(),
                leaves_open,
                loses: None,
                is_whole: true,
                changes_tree: false,
                guessed: Vec::new(),
                groupings: Vec::new(),
            };
            match priorities.is_empty() {
                true => cause.fixes.insert(0, fix),
                false => cause.last_resort = Some(fix),
            }
            break;
        }
    }
}

/// Operators need a precedence, and an alternative that is written twice must go.
fn has_plain_remedy(subject: Subject<'_>, cause: &Cause) -> bool {
    cause.role == Role::Operator || repeated(subject.grammar, cause.clashes[0]).is_some()
}

fn is_ambiguous(subject: Subject<'_>, cause: &Cause) -> bool {
    has_plain_remedy(subject, cause) || cause.diagnosis() == Some(Diagnosis::Ambiguous)
}

/// The ways to keep a cause's conflicts, the narrowest first. One mark is enough for a cell.
fn marks(Subject { grammar, syntax, settled, .. }: Subject<'_>, cause: &Cause) -> Vec<Vec<Edit>> {
    let kind = |id: ProductionId| grammar.rules[grammar.productions[id].rule].kind;
    let on_side = |side: usize| {
        let mut marked = Vec::new();
        let mut seen = Set::default();
        for clash in cause.clashes.iter().filter(|it| seen.insert((it.state, it.token))) {
            let cell =
                settled.conflicts_in(clash.state).iter().find(|it| it.token == clash.token)?;
            let own = cell.reductions.iter().copied().filter(|&id| kind(id) != RuleKind::List);
            let own = own.map(|id| grammar.productions[id].origin.alternative).collect_vec();
            if !own.iter().any(|id| marked.contains(id)) {
                marked.push(*own.get(side).or(own.first())?);
            }
        }
        Some(marked.into_iter().map(|id| Edit::Fork(Some(id))).collect_vec())
    };
    let is_inline = syntax.dialect == Dialect::Inline;
    let mut all = (0..2).filter(|_| is_inline).filter_map(on_side).collect_vec();
    all.dedup();
    // A list has no alternative to mark, and nor may the rest of a large group.
    let mut reductions = cause.clashes.iter().flat_map(|clash| clash.reductions());
    if !is_inline || reductions.any(|id| !matches!(kind(id), RuleKind::Written(_))) {
        all.push(vec![Edit::Fork(None)]);
    }
    all
}

/// The open clashes that `marks` keep.
fn kept_by(subject: Subject<'_>, marks: &[Edit], budget: &mut SearchBudget) -> Option<Set<Clash>> {
    let Subject { syntax, grammar, settled, .. } = subject;
    budget.spend(25 * grammar.productions.len() + 8 * settled.conflicts.len()).then_some(())?;
    let (lowered, _) = lower(&edits::apply(syntax, marks));
    let after = &lowered.grammar.productions;
    let is_alike = lowered.soundness == Soundness::Sound
        && after.iter().map(|it| &it.symbols).eq(grammar.productions.iter().map(|it| &it.symbols));
    let is_kept = |it: &&Conflict| it.reductions.iter().any(|&id| after[id].marks.forks);
    is_alike.then(|| settled.open_conflicts().filter(is_kept).flat_map(clashes).collect())
}

/// The evidence of a cause is for a few of its clashes, so all that would be kept get a search.
fn shows_ambiguity(
    context: &Context<'_>,
    causes: &[Cause],
    kept: &Set<Clash>,
    budget: &mut SearchBudget,
) -> bool {
    let share = (budget.0 / kept.len()).max(FAIR_SEARCH);
    let mut all = causes.iter().flat_map(|it| &it.clashes).filter(|it| kept.contains(it));
    all.any(|&clash| {
        budget.0 >= FAIR_SEARCH
            && budget.lend(share, |it| unify(context, clash, it, &mut |_, _| true)).is_some()
    })
}

/// What makes the first reading win, where the two part at two alternatives of one rule.
fn priorities(Subject { grammar, syntax, .. }: Subject<'_>, cause: &Cause) -> Option<Vec<Edit>> {
    let roots = cause.evidence.as_ref()?.parts().map(|it| it.brackets.last()?.production);
    let [winner, loser] = [roots[0]?, roots[1]?].map(|id| &grammar.productions[id]);
    let RuleKind::Written(index) = grammar.rules[winner.rule].kind else { return None };
    let [own, other] = [winner, loser].map(|it| it.origin.alternative);
    if winner.rule != loser.rule || own == other || syntax.rules[index].is_inline {
        return None;
    }
    // Bison compares only alternatives that both have a number.
    let (old, is_yacc) = (loser.marks.priority, syntax.dialect == Dialect::Yacc);
    let low = if is_yacc { old.max(1) } else { old };
    let mut edits = vec![Edit::Priority(own, low.checked_add(1)?)];
    edits.extend((low != old).then_some(Edit::Priority(other, low)));
    (winner.marks.priority == old).then_some(edits)
}
