//! A grammar after some edits, in terms that can be compared with the one before.

use std::rc::Rc;

use crate::groupings::Ruling;
use crate::{Clash, group};
use lr_automaton::{Choice, Settled};
use lr_base::grammar::{Grammar, ProductionId, RuleKind, Symbol};
use lr_base::syntax::{AlternativeId, Associativity, Preference, Syntax};
use lr_base::util::{CollectVec, IdVec, Interner, Set, define_id};
use lr_lower::{Soundness, lower};

/// A clash in terms that survive a rebuild: its token, and its one or two reductions.
type Signature = (Rc<str>, Vec<(AlternativeId, Option<Rc<str>>)>);

define_id!(pub(crate) FormId);

/// Productions in terms that survive a rebuild: the alternative, and the names of rule and symbols.
pub(crate) type Forms = Interner<FormId, (AlternativeId, Vec<Rc<str>>)>;

/// Whether precedence reduces, for a token and a form.
type Decided = (Rc<str>, FormId, bool);

pub(crate) struct Facts {
    /// The clashes of the open conflicts.
    pub(crate) open: Set<Signature>,
    /// The clashes that `#[fork]` keeps.
    kept: Set<Signature>,
    forms: IdVec<ProductionId, FormId>,
    /// The forms that can never match.
    dead: Set<FormId>,
    decided: Set<Decided>,
    /// The decisions that go against a `#[prefer]`.
    overruling: Set<Decided>,
}

pub(crate) struct Rebuilt {
    pub(crate) grammar: Grammar,
    pub(crate) settled: Settled,
    pub(crate) facts: Facts,
}

impl Rebuilt {
    pub(crate) fn new(syntax: &Syntax, forms: &mut Forms) -> Option<Self> {
        let (lowered, _) = lower(syntax);
        let grammar = (lowered.soundness == Soundness::Sound).then_some(lowered.grammar)?;
        let automaton = lr_automaton::build(&grammar, syntax.header.algorithm).ok()?;
        let settled = lr_automaton::settle(&grammar, automaton);
        Some(Self { facts: Facts::of(&grammar, &settled, forms), grammar, settled })
    }

    /// What precedence now makes of a clash of the `old` grammar. Where a rule was made inline, its
    /// reduction has become several.
    pub(crate) fn rulings(&self, old: &Grammar, before: &Facts, clash: Clash) -> Vec<Ruling> {
        let (grammar, own) = (&self.grammar, &old.productions[clash.reduction]);
        let name = &old.tokens[clash.token].name;
        let ahead = grammar.tokens.iter().find(|it| it.name == *name).and_then(|it| it.precedence);
        let mut rulings = Vec::new();
        for (id, production) in grammar.productions.entries() {
            if production.origin.alternative != own.origin.alternative {
                continue;
            }
            let form = self.facts.forms[id];
            let symbols = if form == before.forms[clash.reduction] {
                Some(own.symbols.clone())
            } else if !before.forms.contains(&form) {
                production.symbols.iter().map(|&it| named(old, grammar.name(it))).collect()
            } else {
                continue;
            };
            let was = |&reduces: &bool| self.facts.decided.contains(&(name.clone(), form, reduces));
            if let (Some(symbols), Some(reduces), Some(ahead), Some(behind)) =
                (symbols, [true, false].into_iter().find(was), ahead, production.marks.precedence)
            {
                let is_same_level = ahead.level == behind.level;
                // Neither side wins under `nonassoc`.
                if !is_same_level || ahead.associativity != Associativity::Nonassoc {
                    rulings.push(Ruling { reduces, is_same_level, symbols });
                }
            }
        }
        rulings
    }
}

fn named(grammar: &Grammar, name: &str) -> Option<Symbol> {
    let tokens = grammar.tokens.ids().map(Symbol::Token);
    grammar.rules.ids().map(Symbol::Rule).chain(tokens).find(|&it| grammar.name(it) == name)
}

impl Facts {
    pub(crate) fn of(grammar: &Grammar, settled: &Settled, known: &mut Forms) -> Self {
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
        let (mut decided, mut overruling) = (Set::default(), Set::default());
        for decision in &settled.decisions {
            let reduces = matches!(decision.choice, Choice::Reduce(_));
            let entry =
                (grammar.tokens[decision.token].name.clone(), forms[decision.production], reduces);
            let preference = grammar.preference(decision.production, decision.token);
            if preference.is_some_and(|it| (it == Preference::Reduce) != reduces) {
                overruling.insert(entry.clone());
            }
            decided.insert(entry);
        }
        let [open, kept] = [false, true].map(|is_kept| {
            let conflicts = settled.conflicts.iter().filter(|it| it.is_kept == is_kept);
            conflicts.flat_map(group::clashes).map(|clash| signature(grammar, clash)).collect()
        });
        Self { open, kept, dead, decided, overruling, forms }
    }

    /// Whether there is no new conflict, nothing newly dead, and no choice of the user's undone.
    pub(crate) fn improves_on(&self, before: &Self, forms: &Forms) -> bool {
        self.open.is_subset(&before.open)
            && self.kept.difference(&before.kept).all(|it| before.open.contains(it))
            && self.dead.is_subset(&before.dead)
            && self.overruling.is_subset(&before.decided)
            && self.keeps_decisions(before, forms)
    }

    /// Whether the parser still follows both actions wherever the user asked for that.
    pub(crate) fn keeps_forks(&self, before: &Self) -> bool {
        before.kept.is_subset(&self.kept)
    }

    fn keeps_decisions(&self, before: &Self, forms: &Forms) -> bool {
        let old_forms: Set<FormId> = before.forms.iter().copied().collect();
        let by_alternative: Set<_> = before
            .decided
            .iter()
            .map(|(token, form, reduces)| (token, forms[*form].0, *reduces))
            .collect();
        self.decided.difference(&before.decided).all(|(token, form, reduces)| {
            match old_forms.contains(form) {
                true => !before.decided.contains(&(token.clone(), *form, !reduces)),
                false => {
                    let was = |reduces| by_alternative.contains(&(token, forms[*form].0, reduces));
                    was(*reduces) || !was(!reduces)
                }
            }
        })
    }
}

pub(crate) fn signature(grammar: &Grammar, clash: Clash) -> Signature {
    let written = |production: ProductionId| {
        let production = &grammar.productions[production];
        let rule = &grammar.rules[production.rule];
        (production.origin.alternative, (rule.kind == RuleKind::List).then(|| rule.name.clone()))
    };
    (grammar.tokens[clash.token].name.clone(), clash.reductions().map(written).collect_vec())
}
