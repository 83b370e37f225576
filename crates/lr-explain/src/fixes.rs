//! Trying changes on a rebuilt grammar, and keeping those that mend a cause.

use std::rc::Rc;

use crate::candidates::{Candidate, Need, candidates};
use crate::context::Context;
use crate::edits::{self, Edit};
use crate::group::Role;
use crate::groupings::{Grouping, Ruling, groupings};
use crate::losses::{Loss, lost_text};
use crate::rebuilt::{Facts, Forms, Rebuilt, signature};
use crate::shapes::Shapes;
use crate::{Cause, Clash, SearchBudget, Subject};
use lr_base::grammar::TokenId;
use lr_base::syntax::{Algorithm, ConflictCounts};
use lr_base::util::CollectVec;

/// How many fixes are offered for one cause.
const MOST_FIXES: usize = 2;

/// Edits after which the cause's conflicts are gone, no others have come, precedence decides
/// as it did, and every form of an alternative that could match still can.
pub struct Fix {
    pub edits: Vec<Edit>,
    pub outcome: Outcome,
    /// The conflicts that the grammar has afterwards, the kept ones too.
    pub left: ConflictCounts,
    /// Whether one of those is not kept.
    pub(crate) leaves_open: bool,
    /// A text that the parser took before, with its conflicts left open, and now rejects.
    pub loses: Option<Vec<TokenId>>,
    /// Whether the edits are all that the user must do. If not, actions must change with them.
    pub is_whole: bool,
    /// Whether the grammar's lossless tree would get other nodes.
    pub(crate) changes_tree: bool,
    /// The operators whose place follows no convention.
    pub(crate) guessed: Vec<TokenId>,
    pub(crate) groupings: Vec<Grouping>,
}

impl Fix {
    pub fn mends_all(&self) -> bool {
        !self.leaves_open
    }

    /// Whether a program may apply it unasked.
    pub fn is_safe(&self) -> bool {
        self.is_whole && !self.changes_tree && self.loses.is_none()
    }
}

/// What becomes of the two readings of the example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The reading of this index wins.
    Picks(usize),
    /// Both texts parse.
    KeepsBoth,
    /// Precedence chooses.
    Depends,
}

pub(crate) struct Fixer<'a> {
    subject: Subject<'a>,
    context: &'a Context<'a>,
    shapes: &'a Shapes<'a>,
    forms: Forms,
    before: Facts,
    /// The clashes of all causes. The second list has those between operators, which seldom lose a text.
    clashes: [Vec<Clash>; 2],
    /// One algorithm may mend several causes.
    algorithms: Vec<(Algorithm, Option<Rc<Rebuilt>>)>,
    has_tried: bool,
    /// The searches for lost texts have steps of their own, so that no fix goes without.
    for_losses: SearchBudget,
}

impl<'a> Fixer<'a> {
    pub(crate) fn new(
        context: &'a Context<'a>,
        shapes: &'a Shapes<'a>,
        causes: &[Cause],
        steps: usize,
    ) -> Self {
        let (subject, mut forms) = (context.subject, Forms::default());
        let before = Facts::of(subject.grammar, subject.settled, &mut forms);
        let mut clashes = [Vec::new(), Vec::new()];
        for cause in causes {
            clashes[usize::from(cause.role == Role::Operator)].extend_from_slice(&cause.clashes);
        }
        let (algorithms, for_losses) = (Vec::new(), SearchBudget(steps));
        Self {
            subject,
            context,
            shapes,
            forms,
            before,
            clashes,
            algorithms,
            has_tried: false,
            for_losses,
        }
    }

    pub(crate) fn rebuild_cost(&self, algorithm: Algorithm) -> usize {
        let Subject { grammar, settled, .. } = self.subject;
        let states = settled.automaton.states.iter();
        let transitions: usize =
            states.map(|state| 10 + state.shifts.len() + 3 * state.gotos.len()).sum();
        let settling = 4 * (settled.decisions.len() + settled.conflicts.len());
        let weight = if algorithm > Algorithm::Lalr { 4 } else { 1 };
        weight * (transitions + 50 * grammar.productions.len() + settling)
    }

    /// Every cause gets a fix that loses nothing, if it has one, before any gets a second.
    pub(crate) fn find_all(&mut self, causes: &mut [Cause], budget: &mut SearchBudget) {
        let mut untried = Vec::new();
        for cause in causes.iter_mut() {
            let mut own = self.candidates(cause, budget);
            self.try_until(cause, &mut own, Fix::is_safe, budget);
            untried.push(own);
        }
        for (cause, own) in causes.iter_mut().zip(&mut untried) {
            if cause.fixes.len() < MOST_FIXES {
                self.try_until(cause, own, |_| true, budget);
            }
            cause.fixes.truncate(MOST_FIXES);
        }
    }

    pub(crate) fn find_first(&mut self, causes: &mut [Cause], steps: usize) {
        // The budgets of all causes together are bounded too.
        const MOST_BUDGETS: usize = 16;
        let mut all = SearchBudget(MOST_BUDGETS * steps);
        // A token has one precedence, and operators have the first claim on it.
        let (mut order, mut others) = (Vec::new(), Vec::new());
        for cause in causes {
            if cause.role == Role::Operator { &mut order } else { &mut others }.push(cause);
        }
        order.append(&mut others);
        for cause in order {
            self.for_losses = SearchBudget(steps.min(all.0));
            all.lend(steps, |budget| {
                let mut own = self.candidates(cause, budget);
                self.try_until(cause, &mut own, Fix::is_safe, budget);
            });
            all.0 = all.0.saturating_sub(steps - self.for_losses.0);
            if cause.fixes.iter().any(Fix::is_safe) {
                return;
            }
        }
    }

    /// The likeliest last.
    fn candidates(&self, cause: &mut Cause, budget: &SearchBudget) -> Vec<Candidate> {
        if self.has_tried && budget.0 < self.rebuild_cost(Algorithm::Lalr) {
            return Vec::new();
        }
        let mut all = candidates(self.subject, self.shapes, cause);
        if cause.role != Role::Operator {
            let count = all.len();
            all.retain(|it| !it.edits.iter().any(|edit| self.decides_for_operators(edit)));
            cause.waits_for_operators = all.len() < count;
        }
        all.reverse();
        all
    }

    /// Such an edit would decide how operators group, and with no regard to convention.
    fn decides_for_operators(&self, edit: &Edit) -> bool {
        let grammar = self.subject.grammar;
        self.clashes[1].iter().any(|clash| {
            let key = &grammar.tokens[clash.token].key;
            match edit {
                Edit::AddLine { members, .. } => members.contains(key),
                Edit::Prefer(id, _, listed) => {
                    grammar.productions[clash.reduction].origin.alternative == *id
                        && (listed.is_empty() || listed.contains(key))
                }
                _ => false,
            }
        })
    }

    fn try_until(
        &mut self,
        cause: &mut Cause,
        untried: &mut Vec<Candidate>,
        is_enough: fn(&Fix) -> bool,
        budget: &mut SearchBudget,
    ) {
        while let Some(candidate) = untried.pop() {
            let keeps_all = |fix: &Fix| fix.loses.is_none();
            // There is no call to choose a reading where a fix keeps both.
            let is_outdone = candidate.outcome != Outcome::KeepsBoth
                && cause
                    .fixes
                    .iter()
                    .any(|fix| fix.outcome == Outcome::KeepsBoth && keeps_all(fix));
            let is_needed = match candidate.need {
                Need::Always => true,
                Need::IfAllElseLoses => !cause.fixes.iter().any(keeps_all),
                Need::IfAllElseFails => cause.fixes.is_empty(),
            };
            if is_needed
                && !is_outdone
                && let Some(fix) = self.try_one(cause, candidate, budget)
            {
                let is_done = is_enough(&fix);
                let better = cause.fixes.iter().filter(|it| keeps_all(it) || !keeps_all(&fix));
                cause.fixes.insert(better.count(), fix);
                if is_done {
                    return;
                }
            }
        }
    }

    fn try_one(
        &mut self,
        cause: &Cause,
        candidate: Candidate,
        budget: &mut SearchBudget,
    ) -> Option<Fix> {
        let Candidate { edits, outcome, guessed, .. } = candidate;
        let Subject { grammar, syntax, .. } = self.subject;
        let after = self.rebuild(&edits, budget)?;
        let is_open = |&clash: &Clash| after.facts.open.contains(&signature(grammar, clash));
        if cause.clashes.iter().any(is_open)
            || !after.facts.improves_on(&self.before, &self.forms)
            || (outcome != Outcome::KeepsBoth && !after.facts.keeps_forks(&self.before))
        {
            return None;
        }
        let decided = self
            .clashes
            .each_ref()
            .map(|all| all.iter().copied().filter(|it| !is_open(it)).collect_vec());
        let parser = (&after.grammar, &after.settled);
        let loses = match lost_text(self.context, parser, &decided, &mut self.for_losses) {
            Loss::Text(text) => Some(text),
            Loss::NoneFound => None,
            // Many tokens make many texts, of which these fixes seldom lose one.
            Loss::Unknown { has_few_tokens: false }
                if cause.role == Role::Operator || outcome == Outcome::KeepsBoth =>
            {
                None
            }
            // Among so many readings some are likely to be lost, so it must not pass for safe.
            Loss::Unknown { .. } => return None,
        };
        let rulings = |clash| after.rulings(grammar, &self.before, clash);
        let (outcome, groupings) = match outcome {
            Outcome::Depends => {
                let first = |clash| rulings(clash).into_iter().next();
                (
                    picked(&rulings(cause.clashes[0])),
                    groupings(self.subject, self.shapes, cause, &guessed, &first),
                )
            }
            known => (known, Vec::new()),
        };
        let is_whole = !edits.iter().any(|edit| edit.disturbs_actions(syntax));
        Some(Fix {
            changes_tree: syntax.header.tree.is_some() && edits.iter().any(Edit::changes_nodes),
            edits,
            outcome,
            left: after.settled.counts(),
            leaves_open: after.settled.open_conflicts().next().is_some(),
            loses,
            is_whole,
            guessed,
            groupings,
        })
    }

    fn rebuild(&mut self, edits: &[Edit], budget: &mut SearchBudget) -> Option<Rc<Rebuilt>> {
        let stronger =
            if let [Edit::UseAlgorithm(algorithm)] = edits { Some(*algorithm) } else { None };
        if let Some((_, known)) = self.algorithms.iter().find(|it| Some(it.0) == stronger) {
            return known.clone();
        }
        let cost = self.rebuild_cost(stronger.unwrap_or(self.subject.syntax.header.algorithm));
        // However large the grammar, its first cause gets one try.
        let is_first_try = !std::mem::replace(&mut self.has_tried, true);
        if !budget.spend(cost) && !is_first_try {
            return None;
        }
        let rebuilt =
            Rebuilt::new(&edits::apply(self.subject.syntax, edits), &mut self.forms).map(Rc::new);
        self.algorithms.extend(stronger.map(|algorithm| (algorithm, rebuilt.clone())));
        rebuilt
    }
}

fn picked(rulings: &[Ruling]) -> Outcome {
    match rulings {
        [first, rest @ ..] if rest.iter().all(|it| it.reduces == first.reduces) => {
            Outcome::Picks(usize::from(!first.reduces))
        }
        _ => Outcome::Depends,
    }
}
