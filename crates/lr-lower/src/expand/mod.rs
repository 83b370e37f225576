//! From terms to productions.
//!
//! Options, groups and inline rules multiply out into [`Form`]s. Lists, and the rest of a sequence
//! that has too many forms, become rules of their own.

mod form;
mod in_place;

use std::collections::VecDeque;
use std::rc::Rc;

use crate::calls::Calls;
use crate::names::Names;
use crate::terms::{Site, Term, TermId, Terms};
use crate::{Findings, Soundness};
use form::{Claims, Form};
use lr_base::diagnostic::{Diagnostic, Place};
use lr_base::grammar::{
    Grammar, Origin, Production, Rule, RuleId, RuleKind, Symbol, Token, TokenId,
};
use lr_base::limits;
use lr_base::syntax::Syntax;
use lr_base::util::{CollectVec, Map};
use lr_base::values::{Carried, ValueOp, Values};

/// Symbols that follow one another: an alternative, a branch of a group, or a step of a list.
struct Sequence {
    id: usize,
    terms: Rc<[TermId]>,
    /// The alternative's own marks.
    claims: Claims,
    site: Site,
}

/// A rule whose productions are still to be made.
enum Job {
    Instance(TermId),
    List(TermId),
    Tail { sequence: Rc<Sequence>, from: usize, before: Claims },
}

struct Expander<'a> {
    syntax: &'a Syntax,
    names: &'a Names,
    terms: Terms<'a>,
    calls: Calls,
    findings: &'a mut Findings,
    grammar: Grammar,
    values: Values,
    /// From a list without spans to the list that all its variants share.
    shared_lists: Map<TermId, TermId>,
    rule_ids: Map<TermId, RuleId>,
    tails: Map<(usize, usize, Claims), RuleId>,
    jobs: VecDeque<(RuleId, Job)>,
    known_forms: Map<TermId, Rc<[Form]>>,
    /// The terms whose forms are being made, outermost first.
    open: Vec<TermId>,
    sequence_count: usize,
    steps: usize,
    is_exhausted: bool,
}

pub(crate) fn expand<'a>(
    syntax: &'a Syntax,
    names: &'a Names,
    mut terms: Terms<'a>,
    calls: Calls,
    findings: &'a mut Findings,
) -> (Grammar, Values) {
    let tokens = names.tokens.iter().map(|token| Token {
        key: token.key.clone(),
        name: token.key.to_string().into(),
        precedence: names.precedence(&token.key),
    });
    let mut expander = Expander {
        syntax,
        names,
        shared_lists: terms.shared_lists(),
        terms,
        calls,
        findings,
        grammar: Grammar { tokens: tokens.collect(), ..Grammar::default() },
        values: Values::default(),
        rule_ids: Map::default(),
        tails: Map::default(),
        jobs: VecDeque::new(),
        known_forms: Map::default(),
        open: Vec::new(),
        sequence_count: 0,
        steps: 0,
        is_exhausted: false,
    };
    expander.start();
    while let Some((rule, job)) = expander.jobs.pop_front() {
        expander.run(rule, job);
    }
    let Expander { grammar, mut values, terms, calls, .. } = expander;
    (values.types, values.token_types, values.calls) =
        (terms.types.all, terms.token_types, calls.all);
    (grammar, values)
}

impl Expander<'_> {
    fn start(&mut self) {
        self.add_rule("$accept".into(), self.syntax.header.name.place, RuleKind::Start, None);
        for (index, term) in self.terms.plain_rules.clone() {
            let rule = &self.syntax.rules[index];
            if rule.is_inline && !rule.is_entry {
                // Even an unused rule has its actions checked.
                self.forms(term);
                continue;
            }
            let symbol = Symbol::Rule(self.rule_for(term, term));
            if rule.is_entry {
                self.values.entries.push((index, self.terms.ty(term)));
                let site = self.terms.facts[term].site;
                let pieces = vec![(self.terms.facts[term].label.clone(), 1), ("$end".into(), 1)];
                let origin = Origin { alternative: site.alternative, place: site.place, pieces };
                let form =
                    Form { symbols: vec![symbol, Symbol::Token(TokenId::END)], ..Form::default() };
                self.add_production(RuleId::START, form, origin);
            }
        }
    }

    fn run(&mut self, rule: RuleId, job: Job) {
        match job {
            Job::Instance(term) => {
                for (sequence, forms) in self.alternatives(term) {
                    self.add_forms(rule, &sequence, 0, forms);
                }
            }
            Job::List(list) => self.list(rule, list),
            Job::Tail { sequence, from, before } => {
                let gather = self.gather(&sequence.terms[from..]);
                let mut forms = self.sequence(&sequence, from, before);
                for form in &mut forms {
                    form.ops.push(gather.clone());
                    form.claims = before.then(form.claims).then(sequence.claims);
                }
                self.add_forms(rule, &sequence, from, forms);
            }
        }
    }

    fn list(&mut self, rule: RuleId, list: TermId) {
        let Term::List { item, separator } = self.terms.all[list] else { return };
        let site = self.terms.facts[list].site;
        let longer: Rc<[TermId]> = [list].into_iter().chain(separator).chain([item]).collect();
        let append = ValueOp::Append { count: longer.len() };
        for (terms, op) in [(Rc::from([item]), ValueOp::StartList), (longer, append)] {
            let op = match self.terms.ty(list) {
                Some(_) => op,
                None => ValueOp::Gather { count: terms.len(), kept: Vec::new() },
            };
            let sequence = self.new_sequence(terms, Claims::default(), site);
            let mut forms = self.sequence(&sequence, 0, Claims::default());
            forms.iter_mut().for_each(|form| form.ops.push(op.clone()));
            self.add_forms(rule, &sequence, 0, forms);
        }
    }

    /// The rule of an instance or a list. A new one is named as `written` is spelled.
    fn rule_for(&mut self, term: TermId, written: TermId) -> RuleId {
        if let Some(&rule) = self.rule_ids.get(&term) {
            return rule;
        }
        let facts = &self.terms.facts[written];
        let (kind, place, job) = match self.terms.all[term] {
            Term::Instance(index, _) => {
                (RuleKind::Written(index), self.syntax.rules[index].name.place, Job::Instance(term))
            }
            _ => (RuleKind::List, facts.site.place, Job::List(term)),
        };
        let rule = self.add_rule(facts.label.clone(), place, kind, self.terms.ty(term));
        self.rule_ids.insert(term, rule);
        self.jobs.push_back((rule, job));
        rule
    }

    fn tail_for(&mut self, sequence: &Rc<Sequence>, from: usize, before: Claims) -> RuleId {
        if let Some(&rule) = self.tails.get(&(sequence.id, from, before)) {
            return rule;
        }
        let rest = &sequence.terms[from..];
        let ty = self.terms.sequence_type(rest);
        let name = self.terms.sequence_label(rest, " ").into();
        self.spend(rest.len(), sequence.site.place);
        let rule = self.add_rule(name, sequence.site.place, RuleKind::Tail, ty);
        self.tails.insert((sequence.id, from, before), rule);
        self.jobs.push_back((rule, Job::Tail { sequence: sequence.clone(), from, before }));
        rule
    }

    fn new_sequence(&mut self, terms: Rc<[TermId]>, claims: Claims, site: Site) -> Rc<Sequence> {
        self.sequence_count += 1;
        Rc::new(Sequence { id: self.sequence_count, terms, claims, site })
    }

    fn add_rule(&mut self, name: Rc<str>, place: Place, kind: RuleKind, ty: Carried) -> RuleId {
        self.values.rule_types.push(ty);
        self.grammar.rules.push(Rule { name, place, kind, productions: Vec::new() })
    }

    /// Adds the forms of `sequence` from its symbol number `from` on.
    fn add_forms(&mut self, rule: RuleId, sequence: &Sequence, from: usize, forms: Vec<Form>) {
        let Site { alternative, place } = sequence.site;
        for form in forms {
            self.spend(sequence.terms.len(), place);
            let is_list_head = |index| {
                index == 0
                    && self.grammar.rules[rule].kind == RuleKind::List
                    && sequence.terms.len() > 1
            };
            let pieces = sequence.terms.iter().enumerate().map(|(index, &term)| {
                let label = if is_list_head(index) {
                    &self.grammar.rules[rule].name
                } else {
                    &self.terms.facts[term].label
                };
                let length = index.checked_sub(from).and_then(|index| form.lengths.get(index));
                (label.clone(), length.copied().unwrap_or(0))
            });
            let origin = Origin { alternative, place, pieces: pieces.collect_vec() };
            self.add_production(rule, form, origin);
        }
    }

    fn add_production(&mut self, rule: RuleId, form: Form, origin: Origin) {
        if self.grammar.productions.len() >= limits::PRODUCTIONS {
            return self.exhaust(
                origin.place,
                &format!("the grammar has more than {} productions", limits::PRODUCTIONS),
            );
        }
        if form.symbols.len() > limits::PRODUCTION_LENGTH {
            return self.exhaust(
                origin.place,
                &format!("this alternative has more than {} symbols", limits::PRODUCTION_LENGTH),
            );
        }
        let production =
            Production { rule, symbols: form.symbols, marks: form.claims.marks(), origin };
        let id = self.grammar.productions.push(production);
        self.grammar.rules[rule].productions.push(id);
        self.values.recipes.push(form.ops);
    }

    fn spend(&mut self, steps: usize, place: Place) {
        self.steps += steps;
        if self.steps > limits::EXPANSION_STEPS {
            self.exhaust(place, "the grammar is too large");
        }
    }

    fn exhaust(&mut self, place: Place, cause: &str) {
        // An endless template has been reported already, and is the cause of this too.
        if !std::mem::replace(&mut self.is_exhausted, true) && self.terms.overflow.is_none() {
            let error = Diagnostic::error(
                place,
                format!("{cause} once options, groups and inline rules are expanded"),
            );
            self.findings.spoil(
                Soundness::Broken,
                error.help("move a choice into a rule of its own, or drop an `#[inline]`"),
            );
        }
    }
}
