//! Trying changes on a rebuilt grammar, and keeping those that mend a cause.

use std::rc::Rc;

use crate::candidates::candidates;
use crate::edits::{self, Edit};
use crate::{Cause, Clash, SearchBudget, Subject, group};
use lr_automaton::{Choice, Settled};
use lr_base::grammar::{Grammar, ProductionId, RuleKind, Symbol};
use lr_base::syntax::{Algorithm, AlternativeId, Dialect};
use lr_base::util::{CollectVec, IdVec, Interner, Set, define_id};
use lr_lower::{Soundness, lower};

/// Edits after which the cause's conflicts are gone, no others have come, precedence decides
/// as it did, and every form of an alternative that could match still can.
pub struct Fix {
    pub edits: Vec<Edit>,
    pub outcome: Outcome,
    /// Whether the grammar has no conflict at all afterwards.
    pub mends_all: bool,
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

/// A clash in terms that survive a rebuild: its token, and its one or two reductions.
type Signature = (Rc<str>, Vec<(AlternativeId, Option<Rc<str>>)>);

define_id!(FormId);

/// Productions in terms that survive a rebuild: the alternative, and the names of rule and symbols.
type Forms = Interner<FormId, (AlternativeId, Vec<Rc<str>>)>;

struct Rebuilt {
    signatures: Set<Signature>,
    forms: IdVec<ProductionId, FormId>,
    /// The forms that can never match.
    dead: Set<FormId>,
    /// Whether precedence reduces, by token and form.
    reduces: Set<(Rc<str>, FormId, bool)>,
}

pub(crate) struct Fixer<'a> {
    subject: Subject<'a>,
    forms: Forms,
    before: Rebuilt,
    tried: Vec<(Vec<Edit>, Option<Rc<Rebuilt>>)>,
}

impl<'a> Fixer<'a> {
    pub(crate) fn new(subject: Subject<'a>) -> Self {
        let mut forms = Forms::default();
        let before = Rebuilt::of(subject.grammar, subject.settled, &mut forms);
        Self { subject, forms, before, tried: Vec::new() }
    }

    pub(crate) fn rebuild_cost(&self, algorithm: Algorithm) -> usize {
        let states = self.subject.settled.automaton.states.iter();
        let transitions: usize =
            states.map(|state| 10 + state.shifts.len() + 3 * state.gotos.len()).sum();
        let settling = 4 * (self.subject.settled.decisions.len() + self.before.signatures.len());
        let weight = if algorithm > Algorithm::Lalr { 4 } else { 1 };
        weight * (transitions + 50 * self.subject.grammar.productions.len() + settling)
    }

    /// Tries candidates until the cause has `wanted` fixes.
    pub(crate) fn find(&mut self, cause: &mut Cause, wanted: usize, budget: &mut SearchBudget) {
        let grammar = self.subject.grammar;
        let own: Set<Signature> =
            cause.clashes.iter().map(|&clash| signature(grammar, clash)).collect();
        for (edits, outcome) in candidates(self.subject, cause) {
            // A fix that loses texts is no use beside one that keeps them all.
            let is_outdone = outcome != Outcome::KeepsBoth
                && cause.fixes.iter().any(|fix| fix.outcome == Outcome::KeepsBoth);
            let is_writable = self.subject.syntax.dialect == Dialect::Inline
                || edits.iter().all(Edit::exists_in_yacc);
            let is_known = cause.fixes.iter().any(|fix| {
                fix.edits == edits
                    || matches!(
                        (&fix.edits[..], &edits[..]),
                        ([Edit::UseAlgorithm(_)], [Edit::UseAlgorithm(_)])
                    )
            });
            if cause.fixes.len() >= wanted
                || edits.is_empty()
                || is_outdone
                || is_known
                || !is_writable
            {
                continue;
            }
            let Some(after) = self.rebuild(&edits, budget) else { continue };
            let is_gone = after.signatures.is_disjoint(&own)
                && after.signatures.is_subset(&self.before.signatures);
            if is_gone && after.dead.is_subset(&self.before.dead) && self.keeps_decisions(&after) {
                let outcome = match outcome {
                    Outcome::Depends => self.outcome(&after, cause.clashes[0]),
                    known => known,
                };
                cause.fixes.push(Fix { edits, outcome, mends_all: after.signatures.is_empty() });
            }
        }
    }

    /// Where a rule was made inline, a form of the old grammar stands for all that it became.
    fn has_become(&self, old: FormId, new: FormId) -> bool {
        let is_new = || !self.before.forms.contains(&new);
        old == new || (self.forms[old].0 == self.forms[new].0 && is_new())
    }

    fn keeps_decisions(&self, after: &Rebuilt) -> bool {
        let before = &self.before.reduces;
        let old_forms: Set<FormId> = self.before.forms.iter().copied().collect();
        let by_alternative: Set<_> = before
            .iter()
            .map(|(token, form, reduces)| (token, self.forms[*form].0, *reduces))
            .collect();
        after.reduces.difference(before).all(|(token, form, reduces)| {
            match old_forms.contains(form) {
                true => !before.contains(&(token.clone(), *form, !reduces)),
                false => {
                    let was =
                        |reduces| by_alternative.contains(&(token, self.forms[*form].0, reduces));
                    was(*reduces) || !was(!reduces)
                }
            }
        })
    }

    fn outcome(&self, after: &Rebuilt, clash: Clash) -> Outcome {
        let (name, form) =
            (&self.subject.grammar.tokens[clash.token].name, self.before.forms[clash.reduction]);
        let mut choices = after
            .reduces
            .iter()
            .filter(|it| it.0 == *name && self.has_become(form, it.1))
            .map(|it| it.2);
        match choices.next() {
            Some(reduces) if choices.all(|other| other == reduces) => {
                Outcome::Picks(usize::from(!reduces))
            }
            _ => Outcome::Depends,
        }
    }

    fn rebuild(&mut self, edits: &[Edit], budget: &mut SearchBudget) -> Option<Rc<Rebuilt>> {
        if let Some((_, known)) = self.tried.iter().find(|(tried, _)| tried == edits) {
            return known.clone();
        }
        let syntax = edits::apply(self.subject.syntax, edits);
        // However large the grammar, its first cause gets one try.
        if !budget.spend(self.rebuild_cost(syntax.header.algorithm)) && !self.tried.is_empty() {
            return None;
        }
        let (lowered, _) = lower(&syntax);
        let grammar = &lowered.grammar;
        let built = (lowered.soundness == Soundness::Sound)
            .then(|| lr_automaton::build(grammar, syntax.header.algorithm).ok());
        let rebuilt = built.flatten().map(|built| {
            Rc::new(Rebuilt::of(grammar, &lr_automaton::settle(grammar, built), &mut self.forms))
        });
        self.tried.push((edits.to_vec(), rebuilt.clone()));
        rebuilt
    }
}

impl Rebuilt {
    fn of(grammar: &Grammar, settled: &Settled, known: &mut Forms) -> Self {
        let forms: IdVec<ProductionId, FormId> = (grammar.productions.iter())
            .map(|it| {
                let symbols = [Symbol::Rule(it.rule)].into_iter().chain(it.symbols.iter().copied());
                let names = symbols.map(|symbol| match symbol {
                    Symbol::Token(token) => grammar.tokens[token].name.clone(),
                    Symbol::Rule(rule) => grammar.rules[rule].name.clone(),
                });
                known.intern(&(it.origin.alternative, names.collect_vec()))
            })
            .collect();
        let clashes = || settled.conflicts.iter().flat_map(group::clashes);
        let mut dead: Set<FormId> = forms.iter().skip(grammar.entry_count()).copied().collect();
        let reductions = settled.automaton.states.iter().flat_map(|state| &state.reductions);
        let reduced = reductions.filter(|it| !it.lookahead.is_empty()).map(|it| it.production);
        // What is still in a conflict has not lost yet.
        for production in reduced.chain(clashes().flat_map(Clash::reductions)) {
            dead.remove(&forms[production]);
        }
        let reduces = settled.decisions.iter().map(|it| {
            let reduces = matches!(it.choice, Choice::Reduce(_));
            (grammar.tokens[it.token].name.clone(), forms[it.production], reduces)
        });
        let signatures = clashes().map(|clash| signature(grammar, clash)).collect();
        Self { signatures, dead, reduces: reduces.collect(), forms }
    }
}

fn signature(grammar: &Grammar, clash: Clash) -> Signature {
    let written = |production: ProductionId| {
        let production = &grammar.productions[production];
        let rule = &grammar.rules[production.rule];
        (production.origin.alternative, (rule.kind == RuleKind::List).then(|| rule.name.clone()))
    };
    (grammar.tokens[clash.token].name.clone(), clash.reductions().map(written).collect_vec())
}
