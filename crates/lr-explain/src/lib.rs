//! Why a grammar has conflicts, and what would mend it.
//!
//! A conflict is data first and words last. `group` gathers conflicts by cause, `unify` looks
//! for one string with two derivations, `context` finds the examples that are always there,
//! `fixes` tries the `candidates` on a rebuilt grammar, and `wording` writes the errors.

mod advice;
mod candidates;
mod choices;
mod complete;
mod context;
mod draw;
mod edits;
mod fixes;
mod group;
mod operators;
mod reading;
mod trail;
mod unify;
mod wording;

use context::{Context, NoPrefix};
use lr_automaton::{Settled, StateId};
use lr_base::grammar::{Grammar, ProductionId, TokenId};
use lr_base::syntax::Syntax;
use lr_base::util::CollectVec;
use lr_lexer::Lexer;

pub use edits::Edit;
pub use fixes::{Fix, Outcome};
pub use reading::{Bracket, Reading};
pub use wording::errors;

/// How much to find out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Explain {
    /// Only what the causes are.
    Nothing,
    /// The first few causes, in the time of an ordinary build with no optimisation.
    Briefly,
    /// Every cause that is an error, in about that time for an optimised program.
    Fully,
    /// The same, for expected conflicts too.
    Everything,
}

impl Explain {
    fn most_causes(self) -> usize {
        if self == Self::Briefly { 10 } else { usize::MAX }
    }

    /// Without optimisation a step takes 0.1 to 0.5 microseconds.
    fn steps(self) -> usize {
        if self == Self::Briefly { 3_000_000 } else { 15_000_000 }
    }
}

/// The grammar whose conflicts are explained.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub syntax: &'a Syntax,
    pub grammar: &'a Grammar,
    pub settled: &'a Settled,
    pub lexer: Option<&'a Lexer>,
}

/// Two actions that compete in one state on one token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clash {
    pub state: StateId,
    pub token: TokenId,
    pub reduction: ProductionId,
    pub rival: Rival,
}

impl Clash {
    fn reductions(self) -> impl Iterator<Item = ProductionId> {
        let other = if let Rival::Reduce(other) = self.rival { Some(other) } else { None };
        [self.reduction].into_iter().chain(other)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rival {
    Shift,
    Reduce(ProductionId),
}

/// Conflicts that one change to the grammar is likely to mend.
pub struct Cause {
    /// The evidence is for the first.
    pub clashes: Vec<Clash>,
    /// Whether these are operators that lack a precedence.
    pub is_about_operators: bool,
    pub evidence: Option<Evidence>,
    pub fixes: Vec<Fix>,
}

impl Cause {
    /// The first clash's token comes first.
    pub fn tokens(&self) -> Vec<TokenId> {
        let mut seen = lr_base::util::Set::default();
        self.clashes
            .iter()
            .map(|clash| clash.token)
            .filter(|&token| seen.insert(token))
            .collect_vec()
    }
}

pub struct Evidence {
    pub diagnosis: Diagnosis,
    /// One in which the reduction is right, and one in which its rival is.
    pub readings: [Reading; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Diagnosis {
    /// Both readings are of one string.
    Ambiguous,
    /// The readings agree up to and including the token.
    NeedsLookahead,
    /// No text calls for both actions: only the algorithm confuses them.
    Algorithm,
    /// The budget ran out before either of the last two was shown.
    Undecided,
}

/// The steps that are left.
struct SearchBudget(usize);

impl SearchBudget {
    fn spend(&mut self, steps: usize) -> bool {
        let is_enough = self.0 >= steps;
        self.0 -= if is_enough { steps } else { 0 };
        is_enough
    }

    /// Runs `work` on at most `steps` of this budget.
    fn lend<T>(&mut self, steps: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let mut part = Self(steps.min(self.0));
        self.0 -= part.0;
        let result = work(&mut part);
        self.0 += part.0;
        result
    }
}

/// How many clashes of a cause are tried in the hope of a clearer example.
const CLASHES_TRIED: usize = 4;

pub fn causes(subject: Subject<'_>, explain: Explain) -> Vec<Cause> {
    causes_within(subject, explain, explain.steps())
}

/// With a budget of the caller's. However small that is, each cause gets an example.
pub fn causes_within(subject: Subject<'_>, explain: Explain, steps: usize) -> Vec<Cause> {
    let mut causes = group::group(subject);
    if explain == Explain::Nothing || causes.is_empty() {
        return causes;
    }
    // The settled automaton lacks the losing actions, which the examples need.
    let Ok(automaton) = lr_automaton::build(subject.grammar, subject.syntax.header.algorithm)
    else {
        return causes;
    };
    let context = Context::new(subject, &automaton);
    let count = causes.len().min(explain.most_causes());
    let shown = &mut causes[..count];
    let mut budget = SearchBudget(steps);

    // Most ambiguities are found at once, so every cause gets a short search before any gets a long one.
    let short_search = budget.0 / 8 / count;
    for cause in shown.iter_mut() {
        budget.lend(short_search, |budget| find_example(&context, cause, budget));
        budget.lend(short_search, |budget| find_ambiguity(&context, cause, CLASHES_TRIED, budget));
    }
    let mut fixer = fixes::Fixer::new(subject);
    let kept_for_fixes =
        (fixer.rebuild_cost(subject.syntax.header.algorithm) * count * 2).min(budget.0 / 2);
    let mut open: Vec<&mut Cause> =
        shown.iter_mut().filter(|cause| may_be_ambiguous(cause)).collect_vec();
    for index in 0..open.len() {
        let share = budget.0.saturating_sub(kept_for_fixes) / (open.len() - index);
        budget.lend(share, |budget| find_ambiguity(&context, open[index], 1, budget));
    }
    for wanted in 1..=2 {
        for cause in shown.iter_mut() {
            fixer.find(cause, wanted, &mut budget);
        }
    }
    causes
}

fn may_be_ambiguous(cause: &Cause) -> bool {
    cause
        .evidence
        .as_ref()
        .is_some_and(|it| matches!(it.diagnosis, Diagnosis::NeedsLookahead | Diagnosis::Undecided))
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
        let found = budget.lend(share, |budget| {
            let guided = budget.lend(budget.0 / 2, |budget| {
                let guide = context.shared_path(clash, budget).ok()?;
                unify::unify(context, clash, Some(&guide), budget)
            });
            guided.or_else(|| unify::unify(context, clash, None, budget))
        });
        if let Some(readings) = found {
            cause.clashes[..=index].rotate_right(1);
            cause.evidence = Some(Evidence { diagnosis: Diagnosis::Ambiguous, readings });
        }
    }
}
