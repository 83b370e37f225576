//! The warning `ambiguous_fork`: a text that the kept conflicts give two readings.
//!
//! [`crate::unify`] proposes a string of symbols, but it knows nothing of priorities, nor of what
//! precedence does inside a rule that it shifts whole. So the string is written out as tokens and
//! parsed by [`crate::forest`], and only a tie in that parse is reported.

use crate::context::Context;
use crate::forest::{self, Tie};
use crate::reading::Reading;
use crate::search::FAIR_SEARCH;
use crate::shapes::Shapes;
use crate::texts::Texts;
use crate::unify::unify;
use crate::{Cause, Clash, Explain, SearchBudget, Subject, group};
use lr_automaton::StateId;
use lr_base::diagnostic::{Diagnostic, Lint};
use lr_base::grammar::{ProductionId, RuleKind, Symbol, TokenId};
use lr_base::limits;
use lr_base::syntax::{AlternativeId, Dialect};
use lr_base::util::{CollectVec, Id};

const LINT: Lint = Lint::AmbiguousFork;
/// A grammar that compiles pays for this search at each build, so it gets less than errors do.
const PART_OF_STEPS: usize = 10;
/// The longest text that is tried, in steps of expansion.
const LONGEST_TEXT: usize = 1_000;
/// What finishing the two readings takes for each of their symbols.
const STEPS_PER_SYMBOL: usize = 40;

struct Finder<'a> {
    context: &'a Context<'a>,
    texts: Texts<'a>,
    /// The alternatives that tie in each warning so far.
    reported: Vec<[AlternativeId; 2]>,
    warnings: Vec<Diagnostic>,
}

pub fn ambiguous_forks(subject: Subject<'_>, explain: Explain) -> Vec<Diagnostic> {
    let Subject { syntax, grammar, settled, .. } = subject;
    if matches!(explain, Explain::Nothing | Explain::UntilFix)
        || !(1..=limits::EXPLAINED_CONFLICTS).contains(&settled.kept_conflicts().count())
        || syntax.header.allowed.lints.contains(&LINT)
    {
        return Vec::new();
    }
    let mut causes = group::group(subject, &Shapes::new(subject), &mut settled.kept_conflicts());
    let allowing = allowing(subject);
    let is_allowed = |id: ProductionId| allowing.contains(&alternative(subject, id));
    for cause in &mut causes {
        cause.clashes.retain(|clash| !clash.reductions().any(is_allowed));
    }
    causes.retain(|cause| !cause.clashes.is_empty());
    let built = (!causes.is_empty()).then(|| lr_automaton::build(grammar, syntax.header.algorithm));
    let Some(Ok(automaton)) = built else { return Vec::new() };
    let context = &Context::new(subject, &automaton);
    let mut finder =
        Finder { context, texts: Texts::new(subject), reported: Vec::new(), warnings: Vec::new() };
    finder.search(causes, &is_allowed, &mut SearchBudget(explain.steps() / PART_OF_STEPS));
    finder.warnings.truncate(explain.most_causes());
    finder.warnings
}

/// The alternatives that allow the warning, or whose rule does.
fn allowing(subject: Subject<'_>) -> Vec<AlternativeId> {
    let all = subject.syntax.alternatives();
    all.filter(|(rule, it)| rule.allowed.lints.contains(&LINT) || it.allowed.lints.contains(&LINT))
        .map(|(_, it)| it.id)
        .collect_vec()
}

fn alternative(subject: Subject<'_>, production: ProductionId) -> AlternativeId {
    subject.grammar.productions[production].origin.alternative
}

impl Finder<'_> {
    /// Half the steps go to short searches, one clash of each cause in turn, and the rest to a long
    /// one for each cause that is left.
    fn search(
        &mut self,
        mut causes: Vec<Cause>,
        is_allowed: &dyn Fn(ProductionId) -> bool,
        budget: &mut SearchBudget,
    ) {
        let (half, count) = (budget.0 / 2, causes.iter().map(|it| it.clashes.len()).sum::<usize>());
        let short = (half / count).clamp(FAIR_SEARCH, 5 * FAIR_SEARCH);
        let mut round = 0;
        while budget.0 > half && causes.iter().any(|cause| round < cause.clashes.len()) {
            causes.retain(|cause| match cause.clashes.get(round).filter(|_| budget.0 > half) {
                Some(&clash) => !budget.lend(short, |it| self.try_clash(clash, is_allowed, it)),
                None => true,
            });
            round += 1;
        }
        for (index, cause) in causes.iter().enumerate() {
            let share = budget.0 / (causes.len() - index);
            budget.lend(share, |budget| self.try_clash(cause.clashes[0], is_allowed, budget));
        }
    }

    /// Says whether it found a tie that is not allowed.
    fn try_clash(
        &mut self,
        clash: Clash,
        is_allowed: &dyn Fn(ProductionId) -> bool,
        budget: &mut SearchBudget,
    ) -> bool {
        let mut found = None;
        unify(self.context, clash, budget, &mut |readings, budget| {
            found = self.confirm(&readings[0], budget);
            found.take_if(|(_, tie)| tie.productions.into_iter().any(is_allowed));
            found.is_some()
        });
        let Some((text, tie)) = found else { return false };
        let pair = tie.productions.map(|id| alternative(self.context.subject, id));
        if !self.reported.contains(&pair) {
            self.reported.push(pair);
            self.warnings.push(self.warning(&text, &tie));
        }
        true
    }

    fn confirm(&self, reading: &Reading, budget: &mut SearchBudget) -> Option<(Vec<TokenId>, Tie)> {
        let Context { subject, grammar, ref shortest, .. } = *self.context;
        budget.0 = budget.0.saturating_sub(STEPS_PER_SYMBOL * (1 + reading.symbols.len()));
        let symbols = shortest.expand(grammar, &reading.symbols, LONGEST_TEXT, |_| true)?;
        let token = |symbol: &Symbol| match *symbol {
            Symbol::Token(token) if token > TokenId::ERROR => Some(token),
            _ => None,
        };
        let text: Vec<TokenId> = symbols.iter().map(token).collect::<Option<_>>()?;
        let entry = Symbol::Rule(reading.brackets.last()?.rule);
        let start = (0..grammar.entry_count())
            .find(|&index| grammar.productions[ProductionId::new(index)].symbols[0] == entry)?;
        let tie = forest::tie(subject, StateId::new(start), &text, budget)?;
        self.texts.can_be_lexed(&text).then_some((text, tie))
    }

    fn warning(&self, text: &[TokenId], tie: &Tie) -> Diagnostic {
        let Subject { grammar, syntax, .. } = self.context.subject;
        let [one, other] = tie.productions.map(|id| &grammar.productions[id]);
        let rule = &grammar.rules[one.rule];
        let whole = self.texts.quoted(text);
        let piece = match &text[tie.tokens.clone()] {
            piece if piece.len() == text.len() => "it".to_owned(),
            piece => self.texts.quoted(piece),
        };
        let ways = match tie.productions.map(|id| grammar.written(id, None)) {
            [first, second] if first == second => format!("`{first}` in two ways"),
            [first, second] => format!("`{first}` and as `{second}`"),
        };
        let can_rank = one.origin.alternative != other.origin.alternative
            && matches!(rule.kind, RuleKind::Written(_));
        let help = match syntax.dialect {
            _ if !can_rank => {
                "no priority can choose within one alternative, so settle the conflict or rewrite the rule"
            }
            Dialect::Inline => "give the alternative that should win a higher `#[priority(…)]`",
            Dialect::Yacc => "give both alternatives a `%dprec`, and the higher one wins",
        };
        let message = format!("{whole} has two readings, so parsing it is an error");
        Diagnostic::warning(LINT, one.origin.place, message)
            .note(format!("`{}` matches {piece} as {ways}", rule.name))
            .help(help)
    }
}
