//! From terms to productions.
//!
//! Options, groups and inline rules multiply out into [`Form`]s. Lists, and the rest of a sequence
//! that has too many forms, become rules of their own.

mod deferred;
mod form;
mod in_place;
mod marks;

use std::collections::VecDeque;
use std::rc::Rc;

use crate::calls::Calls;
use crate::names::Names;
use crate::sharing::Sharing;
use crate::terms::{Site, Term, TermId, Terms};
use crate::wording::wording;
use crate::{Findings, Soundness};
use form::{Claims, Form};
use lr_base::diagnostic::{Diagnostic, Place};
use lr_base::grammar::{
    Grammar, Origin, Production, Rule, RuleId, RuleKind, Symbol, Token, TokenId,
};
use lr_base::limits;
use lr_base::syntax::Syntax;
use lr_base::util::{BitSet, CollectVec, Map};
use lr_base::values::{Carried, Deferred, DeferredId, ValueOp, Values, ViewId};

/// Symbols that follow one another: an alternative, a branch of a group, or a step of a list.
struct Sequence {
    id: usize,
    terms: Rc<[TermId]>,
    /// The alternative's own marks.
    claims: Claims,
    site: Site,
}

/// A rule whose productions, or a view whose recipes, are still to be made.
enum Job {
    Instance(TermId, RuleId),
    List(TermId, RuleId),
    Tail { tail: Tail, sequence: Rc<Sequence>, from: usize, before: Claims },
    InstanceView(TermId, ViewId),
    ItemView(TermId, ViewId),
}

#[derive(Clone, Copy)]
struct Tail {
    rule: RuleId,
    /// A tail is reduced before the symbols to its left are, so its actions must wait for theirs.
    view: Option<ViewId>,
}

struct Expander<'a> {
    syntax: &'a Syntax,
    names: &'a Names,
    terms: Terms<'a>,
    calls: Calls,
    findings: &'a mut Findings,
    grammar: Grammar,
    values: Values,
    sharing: &'a Sharing,
    name_choices: BitSet<TermId>,
    deferred_ids: Map<TermId, DeferredId>,
    view_ids: Map<TermId, ViewId>,
    /// The recipes of each instance that a deferred rule was made from. Its view may be asked for
    /// only after that.
    first_recipes: Map<TermId, Vec<Vec<ValueOp>>>,
    rule_ids: Map<TermId, RuleId>,
    tails: Map<(usize, usize, Claims), Tail>,
    jobs: VecDeque<Job>,
    known_forms: Map<TermId, Rc<[Form]>>,
    /// The terms whose forms are being made, outermost first.
    open: Vec<TermId>,
    sequence_count: usize,
    steps: usize,
    is_exhausted: bool,
    has_inner_tail: bool,
}

/// Also gives whether the rest of a group or an inline rule has become a rule.
pub(crate) fn expand<'a>(
    syntax: &'a Syntax,
    names: &'a Names,
    terms: Terms<'a>,
    sharing: &'a Sharing,
    calls: Calls,
    findings: &'a mut Findings,
) -> (Grammar, Values, bool) {
    let tokens = names.tokens.iter().map(|token| Token {
        key: token.key.clone(),
        name: token.key.to_string().into(),
        precedence: names.precedence(&token.key),
    });
    let mut expander = Expander {
        syntax,
        names,
        sharing,
        name_choices: terms.name_choices(),
        deferred_ids: Map::default(),
        view_ids: Map::default(),
        first_recipes: Map::default(),
        terms,
        calls,
        findings,
        grammar: Grammar {
            tokens: tokens.collect(),
            wording: wording(syntax, names),
            ..Grammar::default()
        },
        values: Values::default(),
        rule_ids: Map::default(),
        tails: Map::default(),
        jobs: VecDeque::new(),
        known_forms: Map::default(),
        open: Vec::new(),
        sequence_count: 0,
        steps: 0,
        is_exhausted: false,
        has_inner_tail: false,
    };
    expander.start();
    while let Some(job) = expander.jobs.pop_front() {
        expander.run(job);
    }
    let Expander { grammar, mut values, terms, calls, has_inner_tail, .. } = expander;
    (values.types, values.token_types, values.calls) =
        (terms.types.all, terms.token_types, calls.all);
    (grammar, values, has_inner_tail)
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
                let origin = Origin {
                    alternative: site.alternative,
                    place: site.place,
                    pieces,
                    titled: Vec::new(),
                };
                let form =
                    Form { symbols: vec![symbol, Symbol::Token(TokenId::END)], ..Form::default() };
                self.add_production(RuleId::START, form, origin);
            }
        }
    }

    fn run(&mut self, job: Job) {
        match job {
            Job::Instance(term, rule) => {
                let (deferred, mut recipes) = (self.deferred_of(rule), Vec::new());
                for (sequence, mut forms) in self.alternatives(term) {
                    if let Some(deferred) = deferred {
                        recipes.extend(self.defer(&mut forms, deferred));
                    }
                    self.add_forms(rule, &sequence, 0, forms);
                }
                if deferred.is_some() {
                    self.first_recipes.insert(term, recipes);
                }
            }
            Job::List(list, rule) => self.list(rule, list),
            Job::Tail { tail, sequence, from, before } => {
                let gather = self.gather(&sequence.terms[from..]);
                let mut forms = self.sequence(&sequence, from, before);
                for form in &mut forms {
                    form.ops.push(gather.clone());
                    form.claims = before.then(form.claims).then(sequence.claims);
                }
                if let Some(view) = tail.view {
                    self.values.views[view].recipes =
                        self.defer(&mut forms, self.values.views[view].deferred);
                }
                self.add_forms(tail.rule, &sequence, from, forms);
            }
            Job::InstanceView(term, view) => {
                if let Some(recipes) = self.first_recipes.remove(&term) {
                    self.values.views[view].recipes = recipes;
                    return;
                }
                for (_, forms) in self.alternatives(term) {
                    self.values.views[view].recipes.extend(forms.into_iter().map(|form| form.ops));
                }
            }
            Job::ItemView(item, view) => {
                self.values.views[view].recipes =
                    self.forms(item).iter().map(|form| form.ops.clone()).collect_vec();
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
        let (kind, place, job): (_, _, fn(_, _) -> _) = match self.terms.all[term] {
            Term::Instance(index, _) => {
                (RuleKind::Written(index), self.syntax.rules[index].name.place, Job::Instance)
            }
            _ => (RuleKind::List, facts.site.place, Job::List),
        };
        let rule = self.add_rule(facts.label.clone(), place, kind, self.terms.ty(term));
        self.rule_ids.insert(term, rule);
        self.jobs.push_back(job(term, rule));
        rule
    }

    fn tail_for(&mut self, sequence: &Rc<Sequence>, from: usize, before: Claims) -> Tail {
        if let Some(&tail) = self.tails.get(&(sequence.id, from, before)) {
            return tail;
        }
        let rest = &sequence.terms[from..];
        let mut ty = self.terms.sequence_type(rest);
        let view = self.has_actions(rest).then(|| {
            let deferred = self.values.deferred.push(Deferred::default());
            let result = std::mem::replace(&mut ty, self.deferred_type(deferred));
            self.new_view(deferred, result)
        });
        let name = self.terms.sequence_label(rest, " ").into();
        self.spend(rest.len(), sequence.site.place);
        let tail =
            Tail { rule: self.add_rule(name, sequence.site.place, RuleKind::Tail, ty), view };
        self.tails.insert((sequence.id, from, before), tail);
        self.jobs.push_back(Job::Tail { tail, sequence: sequence.clone(), from, before });
        tail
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
            let origin = Origin {
                alternative,
                place,
                pieces: pieces.collect_vec(),
                titled: form.titled.clone(),
            };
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
        let mut marks = form.claims.marks();
        marks.forks |= self.syntax.header.forks.is_some();
        let production = Production { rule, symbols: form.symbols, marks, origin };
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
