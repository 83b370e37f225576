//! Finding the evidence for each cause, and parting the causes that it shows to be two.

use crate::context::Context;
use crate::group::Role;
use crate::prefixes::NoPrefix;
use crate::{Cause, Diagnosis, Evidence, SearchBudget, unify};
use lr_base::util::CollectVec;

/// How many clashes of a cause are tried in the hope of a clearer example.
const CLASHES_TRIED: usize = 4;
/// A search for an ambiguity with fewer steps than this says nothing by failing.
pub(crate) const FAIR_SEARCH: usize = 4_000;

/// Gives the first `count` causes their evidence, and leaves `kept` of the steps.
pub(crate) fn find_evidence(
    context: &Context<'_>,
    causes: &mut Vec<Cause>,
    count: usize,
    kept: usize,
    budget: &mut SearchBudget,
) {
    // Most ambiguities are found at once, so every cause gets a short search before any gets a long one.
    let short_search = budget.0 / 8 / count;
    let mut pairs = Vec::new();
    for mut cause in causes.drain(..count) {
        budget.lend(short_search, |budget| find_example(context, &mut cause, budget));
        budget.lend(short_search, |budget| {
            find_ambiguity(context, &mut cause, CLASHES_TRIED, budget)
        });
        let other =
            budget.lend(2 * short_search, |budget| part_by_token(context, &mut cause, budget));
        pairs.push((cause, other));
    }
    let mut open =
        pairs.iter().filter(|(cause, other)| other.is_some() || may_be_ambiguous(cause)).count();
    let mut done = Vec::new();
    for (mut cause, mut other) in pairs {
        let undecided = other.as_mut().unwrap_or(&mut cause);
        if may_be_ambiguous(undecided) {
            let share = budget.0.saturating_sub(kept) / open.max(1);
            budget.lend(share, |budget| find_ambiguity(context, undecided, 1, budget));
            open = open.saturating_sub(1);
        }
        if let Some(alike) = other.take_if(|other| is_ambiguous(other)) {
            cause.clashes.extend(alike.clashes);
        }
        done.push(cause);
        done.extend(other);
    }
    done.append(causes);
    *causes = done;
}

fn is_ambiguous(cause: &Cause) -> bool {
    cause.diagnosis() == Some(Diagnosis::Ambiguous)
}

fn may_be_ambiguous(cause: &Cause) -> bool {
    matches!(cause.diagnosis(), Some(Diagnosis::NeedsLookahead | Diagnosis::Undecided))
}

/// If only some of its tokens show an ambiguity, leaves those in `cause` and gives the rest.
fn part_by_token(
    context: &Context<'_>,
    cause: &mut Cause,
    budget: &mut SearchBudget,
) -> Option<Cause> {
    let tokens = cause.tokens();
    if tokens.len() < 2 || matches!(cause.role, Role::Operator | Role::Tier) {
        return None;
    }
    let (mut found, mut plain) = (None, Vec::new());
    let was_ambiguous = is_ambiguous(cause);
    for (index, &token) in tokens.iter().enumerate().skip(was_ambiguous.into()) {
        let share = (budget.0 / (tokens.len() - index)).max(FAIR_SEARCH);
        if budget.0 < share {
            // The tokens that are left stay with the cause's first.
            plain.extend(tokens[index..].iter().filter(|_| !was_ambiguous));
            break;
        }
        let clashes = cause.clashes.iter().copied().filter(|it| it.token == token);
        let mut part = Cause::new(cause.role, clashes.collect_vec());
        budget.lend(share, |budget| {
            find_example(context, &mut part, budget);
            find_ambiguity(context, &mut part, 2, budget);
        });
        match is_ambiguous(&part) {
            true => found = found.or(Some(part)),
            false => plain.push(token),
        }
    }
    if !was_ambiguous {
        let part = found?;
        let shown = cause.clashes.iter().position(|&it| it == part.clashes[0])?;
        cause.clashes[..=shown].rotate_right(1);
        cause.evidence = part.evidence;
    }
    let others = cause.clashes.iter().copied().filter(|it| plain.contains(&it.token)).collect_vec();
    cause.clashes.retain(|it| !plain.contains(&it.token));
    let mut other = (!others.is_empty()).then(|| Cause::new(cause.role, others))?;
    find_example(context, &mut other, &mut SearchBudget(budget.0.max(FAIR_SEARCH)));
    Some(other)
}

/// Prefers a clash that is the grammar's doing, since no other algorithm would mend that.
fn find_example(context: &Context<'_>, cause: &mut Cause, budget: &mut SearchBudget) {
    let mut diagnosis = Diagnosis::Algorithm;
    for index in 0..cause.clashes.len() {
        match context.shared_prefix(cause.clashes[index], budget) {
            Ok(readings) => {
                cause.clashes[..=index].rotate_right(1);
                cause.evidence = Some(Evidence { diagnosis: Diagnosis::NeedsLookahead, readings });
                return;
            }
            Err(NoPrefix::Impossible) => {}
            Err(NoPrefix::OutOfSteps) => {
                diagnosis = if index == 0 { Diagnosis::Undecided } else { diagnosis };
                break;
            }
        }
    }
    cause.evidence = context
        .separate_prefixes(cause.clashes[0])
        .map(|readings| Evidence { diagnosis, readings });
}

fn find_ambiguity(
    context: &Context<'_>,
    cause: &mut Cause,
    tries: usize,
    budget: &mut SearchBudget,
) {
    let tries = tries.min(cause.clashes.len());
    for attempt in 0..tries {
        if !may_be_ambiguous(cause) {
            return;
        }
        let index = attempt * cause.clashes.len() / tries;
        let share = budget.0 / (tries - attempt).min(2);
        let clash = cause.clashes[index];
        let found =
            budget.lend(share, |budget| unify::unify(context, clash, budget, &mut |_, _| true));
        if let Some(readings) = found {
            cause.clashes[..=index].rotate_right(1);
            cause.evidence = Some(Evidence { diagnosis: Diagnosis::Ambiguous, readings });
        }
    }
}
