//! Guessing changes that could mend a cause, and keeping those that do on a rebuilt grammar.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::edits::{self, Edit};
use super::operators::{fresh_label, last_token, precedence_edits};
use super::{Budget, Cause, Clash, Rival, Subject, Verdict, group};
use crate::automaton::{self, Choice, Settled};
use crate::grammar::{Grammar, ProductionId, RuleKind, Symbol};
use crate::lints::never_reduced;
use crate::lower::{Soundness, lower};
use crate::syntax::{Algorithm, AlternativeId, Associativity, Dialect, Preference};

/// Edits after which the cause's conflicts are gone, no others have come, precedence decides
/// as it did, and every alternative that could match still can.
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

struct Rebuilt {
    signatures: BTreeSet<Signature>,
    never_reduced: BTreeSet<AlternativeId>,
    /// Whether precedence reduces, by token and alternative.
    reduces: BTreeSet<(Rc<str>, AlternativeId, bool)>,
}

pub(super) struct Fixer<'a> {
    subject: Subject<'a>,
    before: Rebuilt,
    tried: Vec<(Vec<Edit>, Option<Rc<Rebuilt>>)>,
}

impl<'a> Fixer<'a> {
    pub(super) fn new(subject: Subject<'a>) -> Self {
        Self { subject, before: Rebuilt::of(subject.grammar, subject.settled), tried: Vec::new() }
    }

    pub(super) fn rebuild_cost(&self) -> usize {
        let states = self.subject.settled.automaton.states.iter();
        let transitions: usize =
            states.map(|state| 10 + state.shifts.len() + 3 * state.gotos.len()).sum();
        transitions
            + 50 * self.subject.grammar.productions.len()
            + 4 * self.subject.settled.decisions.len()
    }

    /// Tries candidates until the cause has `wanted` fixes.
    pub(super) fn find(&mut self, cause: &mut Cause, wanted: usize, budget: &mut Budget) {
        let grammar = self.subject.grammar;
        let own: BTreeSet<Signature> =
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
            let is_reversed = |(token, alternative, reduces): &(Rc<str>, AlternativeId, bool)| {
                self.before.reduces.contains(&(token.clone(), *alternative, !reduces))
            };
            let keeps_decisions = !after.reduces.difference(&self.before.reduces).any(is_reversed);
            if is_gone
                && keeps_decisions
                && after.never_reduced.is_subset(&self.before.never_reduced)
            {
                let outcome = if outcome == Outcome::Depends {
                    after.outcome(grammar, cause.clashes[0])
                } else {
                    outcome
                };
                cause.fixes.push(Fix { edits, outcome, mends_all: after.signatures.is_empty() });
            }
        }
    }

    fn rebuild(&mut self, edits: &[Edit], budget: &mut Budget) -> Option<Rc<Rebuilt>> {
        if let Some((_, known)) = self.tried.iter().find(|(tried, _)| tried == edits) {
            return known.clone();
        }
        let syntax = edits::apply(self.subject.syntax, edits);
        let weight = if syntax.header.algorithm
            > self.subject.syntax.header.algorithm.max(Algorithm::Lalr)
        {
            4
        } else {
            1
        };
        // However large the grammar, its first cause gets one try.
        if !budget.spend(weight * self.rebuild_cost()) && !self.tried.is_empty() {
            return None;
        }
        let (lowered, _) = lower(&syntax);
        let grammar = &lowered.grammar;
        let built = (lowered.soundness == Soundness::Sound)
            .then(|| automaton::build(grammar, syntax.header.algorithm).ok());
        let rebuilt = built
            .flatten()
            .map(|built| Rc::new(Rebuilt::of(grammar, &automaton::settle(grammar, built))));
        self.tried.push((edits.to_vec(), rebuilt.clone()));
        rebuilt
    }
}

impl Rebuilt {
    fn of(grammar: &Grammar, settled: &Settled) -> Self {
        let clashes = || settled.conflicts.iter().flat_map(group::clashes);
        let mut never_reduced = never_reduced(grammar, settled);
        // An alternative that is still in a conflict has not lost yet.
        for (alternative, _) in clashes().flat_map(|clash| signature(grammar, clash).1) {
            never_reduced.remove(&alternative);
        }
        let reduces = settled.decisions.iter().map(|decision| {
            let alternative = grammar.productions[decision.production].origin.alternative;
            (
                grammar.tokens[decision.token].name.clone(),
                alternative,
                matches!(decision.choice, Choice::Reduce(_)),
            )
        });
        Self {
            signatures: clashes().map(|clash| signature(grammar, clash)).collect(),
            never_reduced,
            reduces: reduces.collect(),
        }
    }

    fn outcome(&self, grammar: &Grammar, clash: Clash) -> Outcome {
        let (name, alternative) = (
            &grammar.tokens[clash.token].name,
            grammar.productions[clash.reduction].origin.alternative,
        );
        let mut choices =
            self.reduces.iter().filter(|it| it.0 == *name && it.1 == alternative).map(|it| it.2);
        match choices.next() {
            Some(reduces) if choices.all(|other| other == reduces) => {
                Outcome::Picks(usize::from(!reduces))
            }
            _ => Outcome::Depends,
        }
    }
}

fn reductions(clash: Clash) -> impl Iterator<Item = ProductionId> {
    [clash.reduction].into_iter().chain(if let Rival::Reduce(other) = clash.rival {
        Some(other)
    } else {
        None
    })
}

fn signature(grammar: &Grammar, clash: Clash) -> Signature {
    let written = |production: ProductionId| {
        let production = &grammar.productions[production];
        let rule = &grammar.rules[production.rule];
        (production.origin.alternative, (rule.kind == RuleKind::List).then(|| rule.name.clone()))
    };
    (grammar.tokens[clash.token].name.clone(), reductions(clash).map(written).collect())
}

/// The later of two alternatives of one rule that are the same.
pub(super) fn repeated(grammar: &Grammar, clash: Clash) -> Option<ProductionId> {
    let Rival::Reduce(other) = clash.rival else { return None };
    let [first, second] = [clash.reduction, other].map(|id| &grammar.productions[id]);
    let is_same = first.rule == second.rule
        && first.symbols == second.symbols
        && first.origin.pieces == second.origin.pieces;
    (is_same && first.origin.alternative != second.origin.alternative).then_some(other)
}

/// The likeliest first.
fn candidates(subject: Subject<'_>, cause: &Cause) -> Vec<(Vec<Edit>, Outcome)> {
    let Subject { grammar, syntax, .. } = subject;
    let first = cause.clashes[0];
    let alternative = |production: ProductionId| grammar.productions[production].origin.alternative;
    if repeated(grammar, first).is_some() {
        let copies: BTreeSet<_> = cause
            .clashes
            .iter()
            .filter_map(|&clash| repeated(grammar, clash))
            .map(alternative)
            .collect();
        return vec![(copies.into_iter().map(Edit::Remove).collect(), Outcome::Picks(0))];
    }
    let written_rule = |symbol: Symbol| match symbol {
        Symbol::Rule(rule) => {
            if let RuleKind::Written(index) = grammar.rules[rule].kind {
                Some(index)
            } else {
                None
            }
        }
        Symbol::Token(_) => None,
    };
    let inline = |rules: BTreeSet<usize>| {
        rules
            .into_iter()
            .filter(|&rule| !syntax.rules[rule].is_entry)
            .map(Edit::Inline)
            .collect::<Vec<_>>()
    };
    let involved: BTreeSet<ProductionId> =
        cause.clashes.iter().flat_map(|&clash| reductions(clash)).collect();
    let verdict = cause.evidence.as_ref().map(|evidence| evidence.verdict);
    let mut candidates = Vec::new();

    if matches!(verdict, Some(Verdict::Algorithm | Verdict::Undecided)) {
        let stronger = [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr]
            .into_iter()
            .filter(|&it| it > syntax.header.algorithm);
        candidates.extend(
            stronger.map(|algorithm| (vec![Edit::UseAlgorithm(algorithm)], Outcome::KeepsBoth)),
        );
    }
    if cause.is_about_operators {
        let is_operator_set = |symbol: &Symbol| {
            matches!(symbol, Symbol::Rule(rule) if grammar.rules[*rule].productions.iter().all(|&it| {
                matches!(grammar.productions[it].symbols[..], [Symbol::Token(token)] if grammar.tokens[token].precedence.is_some())
            }))
        };
        let symbols =
            involved.iter().flat_map(|&id| grammar.productions[id].symbols.iter().copied());
        candidates.push((
            inline(symbols.filter(is_operator_set).filter_map(written_rule).collect()),
            Outcome::Depends,
        ));
        candidates.push((precedence_edits(subject, cause), Outcome::Depends));
    } else if verdict != Some(Verdict::Ambiguous) {
        let rules = involved
            .iter()
            .filter_map(|&id| written_rule(Symbol::Rule(grammar.productions[id].rule)));
        candidates.push((inline(rules.collect()), Outcome::KeepsBoth));
    }
    if cause.is_about_operators && involved.len() > 1 {
        return candidates;
    }
    if first.rival == Rival::Shift && syntax.dialect == Dialect::Yacc {
        candidates.push((shift_by_precedence(subject, cause, &involved), Outcome::Picks(1)));
    }
    // Each side is the alternatives of one rule, or in a quarrel within a rule just one.
    let rule_of = |production: ProductionId| grammar.productions[production].rule;
    let prefer = |leader: ProductionId, rival: Option<ProductionId>, preference| {
        let is_ally = |&&it: &&ProductionId| {
            it == leader
                || (rule_of(it) == rule_of(leader) && rival.map(rule_of) != Some(rule_of(leader)))
        };
        let allies: BTreeSet<AlternativeId> =
            involved.iter().filter(is_ally).map(|&it| alternative(it)).collect();
        allies.into_iter().map(|it| Edit::Prefer(it, preference)).collect::<Vec<_>>()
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
    reductions: &BTreeSet<ProductionId>,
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
    let lines = [looser, tighter.map(|token| token.key.clone()).collect()]
        .into_iter()
        .filter(|members| !members.is_empty());
    lines
        .map(|members| Edit::AddLine {
            before: 0,
            associativity: Associativity::Unspecified,
            members,
        })
        .chain(marks)
        .collect()
}
