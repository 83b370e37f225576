//! Rules whose recipes run later, in the production that uses them.

use lr_base::grammar::{RuleId, Symbol};
use lr_base::util::CollectVec;
use lr_base::values::{Carried, Deferred, DeferredId, Type, ValueOp, View, ViewId};

use super::form::Form;
use super::{Expander, Job};
use crate::terms::{Term, TermId};

impl Expander<'_> {
    /// The form of an instance or a list. A new rule is named as `written` is spelled.
    pub(super) fn rule_form(&mut self, term: TermId, written: TermId) -> Form {
        let Some(first) = self.sharing.first_variant(term) else {
            return Form::of_symbol(Symbol::Rule(self.rule_for(term, written)));
        };
        let known = self.deferred_ids.get(&first).copied();
        let deferred = known.unwrap_or_else(|| self.values.deferred.push(Deferred::default()));
        self.deferred_ids.insert(first, deferred);
        let (rule, op) = match (self.terms.all[first].clone(), &self.terms.all[term]) {
            (Term::List { item, separator }, &Term::List { item: own, .. }) => {
                let site = self.terms.facts[first].site;
                let item = self.terms.intern(Term::Deferred(item, deferred), site);
                let list = self.terms.intern(Term::List { item, separator }, site);
                let view = self.view_for(term, Job::ItemView, own, deferred);
                (self.rule_for(list, written), ValueOp::ResumeEach(view))
            }
            _ => {
                let rule = self.rule_for(first, written);
                self.values.rule_types[rule] = self.deferred_type(deferred);
                (rule, ValueOp::Resume(self.view_for(term, Job::InstanceView, term, deferred)))
            }
        };
        Form::of_symbol(Symbol::Rule(rule)).followed_by(&[op])
    }

    /// The view with which `user` makes a value of `term`'s type.
    fn view_for(
        &mut self,
        user: TermId,
        job: fn(TermId, ViewId) -> Job,
        term: TermId,
        deferred: DeferredId,
    ) -> ViewId {
        if let Some(&view) = self.view_ids.get(&user) {
            return view;
        }
        let view = self.new_view(deferred, self.terms.ty(term));
        self.view_ids.insert(user, view);
        self.jobs.push_back(job(term, view));
        view
    }

    pub(super) fn new_view(&mut self, deferred: DeferredId, result: Carried) -> ViewId {
        self.values.views.push(View { deferred, recipes: Vec::new(), result })
    }

    pub(super) fn deferred_type(&mut self, deferred: DeferredId) -> Carried {
        Some(self.terms.types.intern(Type::Deferred(deferred)))
    }

    pub(super) fn deferred_of(&self, rule: RuleId) -> Option<DeferredId> {
        match self.terms.types.all[self.values.rule_types[rule]?] {
            Type::Deferred(deferred) => Some(deferred),
            _ => None,
        }
    }

    /// Adds `forms` to a deferred value, and gives the recipes that they had.
    pub(super) fn defer(&mut self, forms: &mut [Form], deferred: DeferredId) -> Vec<Vec<ValueOp>> {
        let mut recipes = Vec::new();
        for form in forms {
            let types = form.symbols.iter().map(|&symbol| match symbol {
                Symbol::Token(token) => self.terms.token_types[token],
                Symbol::Rule(rule) => self.values.rule_types[rule],
            });
            let (types, count) = (types.collect_vec(), form.symbols.len());
            let known = &mut self.values.deferred[deferred].forms;
            let mut ops = vec![ValueOp::Symbol; count];
            ops.push(ValueOp::Defer { count, deferred, form: known.len() });
            known.push(types);
            recipes.push(std::mem::replace(&mut form.ops, ops));
        }
        recipes
    }

    /// Whether an action may run in one of these terms, as they stand in place.
    pub(super) fn has_actions(&mut self, terms: &[TermId]) -> bool {
        let runs = |op: &ValueOp| {
            matches!(op, ValueOp::Call { .. } | ValueOp::Resume(_) | ValueOp::ResumeEach(_))
        };
        terms.iter().any(|&term| self.forms(term).iter().any(|form| form.ops.iter().any(runs)))
    }
}
