//! Why a grammar has conflicts, and what would mend it.
//!
//! A conflict is data first and words last. `group` gathers conflicts by cause, and `search` finds
//! the evidence: from `unify` one string with two derivations, or from `prefixes` the examples that
//! are always there. `fixes` tries the `candidates` on a rebuilt grammar, `losses` looks for texts
//! that they lose, `forks` offers `#[fork]` where all of them do, and `wording` writes the errors.
//!
//! A conflict that `#[fork]` keeps is no cause. `ties` looks among those for a text with two readings.

mod advice;
mod candidates;
mod choices;
mod complete;
mod context;
mod draw;
mod edits;
mod fixes;
mod forest;
mod forks;
mod group;
mod groupings;
mod losses;
mod operators;
mod preferences;
mod prefixes;
mod ranks;
mod reading;
mod rebuilt;
mod rewrites;
mod search;
mod shapes;
mod spellings;
mod stacks;
mod texts;
mod ties;
mod trail;
mod unify;
mod wording;

use context::Context;
use lr_automaton::{Settled, StateId};
use lr_base::grammar::{Grammar, ProductionId, TokenId};
use lr_base::syntax::Syntax;
use lr_base::util::CollectVec;
use lr_lexer::Lexer;

pub use advice::Adviser;
pub use edits::{Edit, rename};
pub use fixes::{Fix, Outcome};
pub use reading::{Bracket, Reading};
pub use ties::ambiguous_forks;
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
    /// Cause after cause, each with a budget of its own, up to one with a fix that
    /// [is safe](Fix::is_safe).
    UntilFix,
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Clash {
    pub state: StateId,
    pub token: TokenId,
    pub reduction: ProductionId,
    pub rival: Rival,
}

impl Clash {
    fn reductions(self) -> impl Iterator<Item = ProductionId> {
        [self.reduction].into_iter().chain(self.rival.reduction())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rival {
    Shift,
    Reduce(ProductionId),
}

impl Rival {
    fn reduction(self) -> Option<ProductionId> {
        if let Self::Reduce(production) = self { Some(production) } else { None }
    }
}

/// Conflicts that one change to the grammar is likely to mend.
pub struct Cause {
    /// The evidence is for the first.
    pub clashes: Vec<Clash>,
    role: group::Role,
    /// Whether its fix would also decide the conflicts of operators, which are another cause.
    waits_for_operators: bool,
    /// Whether its `#[fork]` would also keep an ambiguity.
    waits_for_ambiguity: bool,
    pub evidence: Option<Evidence>,
    /// The best first.
    pub fixes: Vec<Fix>,
    /// For an ambiguity whose fixes all lose a text: `#[fork]` with a priority. It is not among them,
    /// since it settles the example, and other texts may still have two readings.
    last_resort: Option<Fix>,
}

impl Cause {
    fn new(role: group::Role, clashes: Vec<Clash>) -> Self {
        Self {
            clashes,
            role,
            waits_for_operators: false,
            waits_for_ambiguity: false,
            evidence: None,
            fixes: Vec::new(),
            last_resort: None,
        }
    }

    pub fn diagnosis(&self) -> Option<Diagnosis> {
        self.evidence.as_ref().map(|evidence| evidence.diagnosis)
    }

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

impl Evidence {
    /// As much of each reading as is worth drawing.
    fn parts(&self) -> [Reading; 2] {
        match self.diagnosis {
            Diagnosis::Ambiguous => Reading::difference(&self.readings),
            Diagnosis::NeedsLookahead => Reading::divergence(&self.readings),
            Diagnosis::Algorithm | Diagnosis::Undecided => self.readings.clone(),
        }
    }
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

pub fn causes(subject: Subject<'_>, explain: Explain) -> Vec<Cause> {
    causes_within(subject, explain, explain.steps())
}

/// With a budget of the caller's. However small that is, each cause gets an example.
pub fn causes_within(subject: Subject<'_>, explain: Explain, steps: usize) -> Vec<Cause> {
    if subject.settled.open_conflicts().next().is_none() {
        return Vec::new();
    }
    let shapes = shapes::Shapes::new(subject);
    let mut causes = group::group(subject, &shapes, &mut subject.settled.open_conflicts());
    if explain == Explain::Nothing {
        return causes;
    }
    // The settled automaton lacks the losing actions, which the examples need.
    let algorithm = subject.syntax.header.algorithm;
    let Ok(automaton) = lr_automaton::build(subject.grammar, algorithm) else { return causes };
    let context = Context::new(subject, &automaton);
    let count = causes.len().min(explain.most_causes());
    let mut budget = SearchBudget(steps);
    let mut fixer = fixes::Fixer::new(&context, &shapes, &causes, steps);
    let kept_for_fixes = (fixer.rebuild_cost(algorithm) * count * 2).min(steps / 2);
    search::find_evidence(&context, &mut causes, count, kept_for_fixes, &mut budget);
    let count = causes.len().min(explain.most_causes());
    if explain == Explain::UntilFix {
        fixer.find_first(&mut causes, steps);
        // Any other fix goes first, as it may leave less for a mark to keep.
        if causes.iter().any(|cause| cause.fixes.iter().any(Fix::is_safe)) {
            return causes;
        }
    } else {
        fixer.find_all(&mut causes[..count], &mut budget);
    }
    forks::offer(&context, &mut causes, count, steps);
    causes
}
