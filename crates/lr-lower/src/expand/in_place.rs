//! The forms of each kind of term, with the ops that make their values.

use std::rc::Rc;

use super::form::{Claims, Form};
use super::{Expander, Sequence};
use crate::Soundness;
use crate::calls::{Operand, Request};
use crate::terms::{Site, Term, TermId};
use lr_base::diagnostic::{Diagnostic, Place};
use lr_base::grammar::{Symbol, TokenId};
use lr_base::limits;
use lr_base::syntax::{Alternative, Rule};
use lr_base::util::CollectVec;
use lr_base::values::{Absent, Argument, Type, ValueOp};

impl Expander<'_> {
    /// Each leaves one operand.
    pub(super) fn forms(&mut self, term: TermId) -> Rc<[Form]> {
        if let Some(forms) = self.known_forms.get(&term) {
            return forms.clone();
        }
        let place = self.terms.facts[term].site.place;
        if self.open.len() > 2 * limits::EXPANSION_DEPTH {
            self.exhaust(place, "this is nested too deeply");
        }
        if self.is_exhausted {
            return Rc::from([]);
        }
        if let Some(start) = self.open.iter().position(|&open| open == term) {
            return self.refuse_recursion(start);
        }
        self.open.push(term);
        let forms: Rc<[Form]> = self.new_forms(term).into();
        self.open.pop();
        self.spend(forms.iter().map(Form::size).sum(), place);
        self.known_forms.insert(term, forms.clone());
        forms
    }

    fn refuse_recursion(&mut self, start: usize) -> Rc<[Form]> {
        let forms: Rc<[Form]> = Rc::from([]);
        self.known_forms.insert(self.open[start], forms.clone());
        let rule = self.open[start..].iter().find_map(|&open| match self.terms.all[open] {
            Term::Instance(index, _) => Some(&self.syntax.rules[index].name),
            _ => None,
        });
        if let Some(name) = rule {
            let error = Diagnostic::error(
                name.place,
                format!("the inline rule `{}` uses itself", name.text),
            );
            self.findings
                .spoil(Soundness::Broken, error.help("a recursive rule cannot be `#[inline]`"));
        }
        forms
    }

    fn new_forms(&mut self, term: TermId) -> Vec<Form> {
        match self.terms.all[term].clone() {
            Term::Token(token) => {
                let claims = Claims::of_token(self.grammar.tokens[token].precedence);
                vec![Form { claims, ..Form::of_symbol(Symbol::Token(token)) }]
            }
            Term::Broken => vec![Form::of_symbol(Symbol::Token(TokenId::ERROR))],
            Term::Label(ref key) => {
                let message =
                    format!("`{key}` names a precedence, and can stand only in `#[prec]`");
                let error = Diagnostic::error(self.terms.facts[term].site.place, message);
                self.findings.spoil(Soundness::Misleading, error);
                vec![Form::of_symbol(Symbol::Token(TokenId::ERROR))]
            }
            Term::Deferred(inner, deferred) => {
                let mut forms = self.forms(inner).to_vec();
                self.defer(&mut forms, deferred);
                forms
            }
            Term::Instance(index, _) if self.syntax.rules[index].is_inline => {
                let mut forms =
                    self.alternatives(term).into_iter().flat_map(|(_, forms)| forms).collect_vec();
                if let Some(title) = self.grammar.wording.rule_titles[index] {
                    forms.iter_mut().for_each(|it| it.titled.push((0..it.symbols.len(), title)));
                }
                forms
            }
            Term::Instance(..) => vec![self.rule_form(term, term)],
            Term::List { .. } => vec![self.list_form(term, term)],
            Term::Loose { list, may_trail, may_be_empty } => {
                let mut forms = self.whole_list(term, list, may_trail);
                let absent =
                    if self.terms.ty(list).is_some() { Absent::EmptyList } else { Absent::Nothing };
                forms.extend(may_be_empty.then(|| self.absent(term, absent)));
                forms
            }
            Term::Optional(inner) => {
                let absent =
                    if self.terms.ty(inner).is_some() { Absent::None } else { Absent::False };
                let mut forms = self.forms_with(inner, ValueOp::Present);
                forms.push(self.absent(term, absent));
                forms
            }
            Term::Spanned(inner) => self.forms_with(inner, ValueOp::Spanned),
            Term::Group(branches) => {
                branches.into_iter().flat_map(|branch| self.branch(term, branch)).collect_vec()
            }
        }
    }

    /// The value's type is stated, since the compiler cannot infer that of a `None` that is dropped.
    fn absent(&self, term: TermId, value: Absent) -> Form {
        let mut form = Form::of_op(ValueOp::Absent(value));
        let place = self.terms.facts[term].site.place;
        form.ops.extend(self.terms.ty(term).map(|ty| ValueOp::Check(ty, place)));
        form
    }

    fn forms_with(&mut self, term: TermId, op: ValueOp) -> Vec<Form> {
        let ops = [op];
        self.forms(term).iter().map(|form| form.clone().followed_by(&ops)).collect_vec()
    }

    fn list_form(&mut self, list: TermId, written: TermId) -> Form {
        let shared = self.sharing.richest(list);
        let mut form = self.rule_form(shared, written);
        if shared != list {
            form.ops.push(ValueOp::Strip(self.terms.strip(shared, list)));
        }
        form
    }

    fn whole_list(&mut self, term: TermId, list: TermId, may_trail: bool) -> Vec<Form> {
        let has_value = self.terms.ty(list).is_some();
        let mut forms = vec![self.list_form(list, term)];
        if let (true, &Term::List { separator: Some(separator), .. }) =
            (may_trail, &self.terms.all[list])
        {
            let keep_list =
                [ValueOp::Gather { count: 2, kept: Vec::from_iter(has_value.then_some(0)) }];
            for separator in self.forms(separator).iter() {
                let mut form = forms[0].clone();
                form.append(separator);
                forms.push(form.followed_by(&keep_list));
            }
        }
        forms
    }

    fn branch(&mut self, group: TermId, terms: Vec<TermId>) -> Vec<Form> {
        let site = self.terms.facts[group].site;
        let ops = self.pass_through(group, &terms, site.place).unwrap_or_else(|| {
            let message = match self.terms.sequence_label(&terms, " ").as_str() {
                "" => "one branch of this choice is empty, but another carries a value".to_owned(),
                label => {
                    format!("`{label}` carries no value, but another branch of this choice does")
                }
            };
            self.findings.report(
                Diagnostic::error(site.place, message)
                    .help("make the choice a rule, with an action for each alternative"),
            );
            Vec::new()
        });
        let sequence = self.new_sequence(terms.into(), Claims::default(), site);
        let forms = self.sequence(&sequence, 0, Claims::default());
        forms.into_iter().map(|form| form.followed_by(&ops)).collect_vec()
    }

    /// The forms of each alternative of an instance.
    pub(super) fn alternatives(&mut self, term: TermId) -> Vec<(Rc<Sequence>, Vec<Form>)> {
        let Term::Instance(index, _) = self.terms.all[term] else { return Vec::new() };
        let rule = &self.syntax.rules[index];
        let bodies = self.terms.bodies[&term].clone();
        let expand_one = |(alternative, terms): (&Alternative, Rc<[TermId]>)| {
            let mut ops = self.value_ops(term, rule, alternative, &terms);
            let terms = self.with_error_span(terms, &mut ops);
            let claims = self.marks(term, alternative);
            let site = Site { alternative: alternative.id, place: alternative.place };
            let sequence = self.new_sequence(terms, claims, site);
            let mut forms = self.sequence(&sequence, 0, Claims::default());
            for form in &mut forms {
                form.ops.extend_from_slice(&ops);
                form.claims = form.claims.then(claims);
            }
            (sequence, forms)
        };
        rule.alternatives.iter().zip(bodies).map(expand_one).collect_vec()
    }

    fn value_ops(
        &mut self,
        instance: TermId,
        rule: &Rule,
        alternative: &Alternative,
        terms: &[TermId],
    ) -> Vec<ValueOp> {
        let result = self.terms.ty(instance);
        let Some(action) = &alternative.action else {
            let count = terms.len();
            return self.pass_through(instance, terms, alternative.place).unwrap_or_else(|| {
                // `()` may be just what the rule's type is.
                let check = result.map(|ty| ValueOp::Check(ty, alternative.place));
                [ValueOp::Gather { count, kept: Vec::new() }].into_iter().chain(check).collect_vec()
            });
        };
        let labels: Vec<_> =
            terms.iter().map(|&term| self.terms.facts[term].label.clone()).collect_vec();
        let operands: Vec<_> = (terms.iter().zip(&labels))
            .map(|(&term, label)| Operand {
                label,
                ty: self.terms.ty(term),
                spelling: self.terms.spelling(term),
                is_error: self.is_error(term),
            })
            .collect_vec();
        let mut rust_lints = rule.allowed.rust_lints.clone();
        rust_lints.extend(&alternative.allowed.rust_lints);
        let request = Request {
            action,
            alternative: Some(alternative.id),
            operands: &operands,
            result,
            rust_lints,
        };
        let (call, arguments) = self.calls.add(request, &mut self.terms.types, self.findings);
        vec![ValueOp::Call { count: terms.len(), call, arguments }]
    }

    /// An action finds its error by the span of the `error` symbol. That must be a value, since the
    /// symbol may end up in a tail rule.
    fn with_error_span(&mut self, terms: Rc<[TermId]>, ops: &mut [ValueOp]) -> Rc<[TermId]> {
        let [ValueOp::Call { arguments, .. }] = ops else { return terms };
        let operand = arguments.iter().find_map(|it| match *it {
            Argument::Error { operand, .. } => Some(operand),
            _ => None,
        });
        let lacks_span =
            |&index: &usize| terms.get(index).is_some_and(|&it| self.terms.ty(it).is_none());
        let Some(index) = operand.filter(lacks_span) else { return terms };
        for argument in arguments {
            if matches!(*argument, Argument::Operand(it) if it == index) {
                *argument = Argument::Unit;
            }
        }
        let mut terms = terms.to_vec();
        let site = self.terms.facts[terms[index]].site;
        terms[index] = self.terms.intern(Term::Spanned(terms[index]), site);
        terms.into()
    }

    fn is_error(&self, term: TermId) -> bool {
        match self.terms.all[term] {
            Term::Spanned(inner) => self.is_error(inner),
            Term::Token(token) => token == TokenId::ERROR,
            _ => false,
        }
    }

    /// The ops that give `terms` the type of `whole` with no action, unless they have no value.
    fn pass_through(
        &mut self,
        whole: TermId,
        terms: &[TermId],
        place: Place,
    ) -> Option<Vec<ValueOp>> {
        let drop_all = ValueOp::Gather { count: terms.len(), kept: Vec::new() };
        let Some(wanted) = self.terms.ty(whole) else { return Some(vec![drop_all]) };
        if self.terms.unused_choices.binary_search(&whole).is_ok() {
            return Some(vec![drop_all, ValueOp::Check(wanted, place)]);
        }
        let wants_text = matches!(self.terms.types.all[wanted], Type::Text | Type::Spelling);
        if let Some(text) = self.terms.lone_spelling(terms).filter(|_| wants_text) {
            let is_name = self.terms.is_folded(terms) && self.name_choices.contains(whole);
            let op = if is_name { ValueOp::WrittenText } else { ValueOp::Spelling };
            return Some(vec![op(text.to_owned())]);
        }
        let check =
            (self.terms.sequence_type(terms)? != wanted).then_some(ValueOp::Check(wanted, place));
        Some([self.gather(terms)].into_iter().chain(check).collect_vec())
    }

    pub(super) fn gather(&self, terms: &[TermId]) -> ValueOp {
        let kept = (0..terms.len()).filter(|&index| self.terms.ty(terms[index]).is_some());
        ValueOp::Gather { count: terms.len(), kept: kept.collect_vec() }
    }

    /// The forms of `sequence` from its term number `from` on. Each leaves an operand for each term.
    ///
    /// Where the forms would multiply past the limit, the rest becomes a rule. That rule is reduced
    /// where the whole would have been, on the same lookahead and with the same precedence, so an
    /// alternative has the conflicts that it would have had in full. That does not hold inside a
    /// group or an inline rule, where the whole would not have been reduced at all.
    pub(super) fn sequence(
        &mut self,
        sequence: &Rc<Sequence>,
        from: usize,
        before: Claims,
    ) -> Vec<Form> {
        let is_inner = !self.open.is_empty();
        let most = match is_inner && self.syntax.header.expands_further {
            true => limits::FORMS_AT_MOST,
            false => limits::FORMS_IN_PLACE,
        };
        let mut forms = vec![Form::default()];
        for index in from..sequence.terms.len() {
            let next = self.forms(sequence.terms[index]);
            if forms.len() > 1 && next.len() > 1 && forms.len() * next.len() > most {
                self.has_inner_tail |= is_inner;
                let has_value =
                    sequence.terms[index..].iter().map(|&term| self.terms.ty(term).is_some());
                let scatter = [ValueOp::Scatter(has_value.collect_vec())];
                for form in &mut forms {
                    let tail = self.tail_for(sequence, index, before.then(form.claims));
                    let mut rest = Form::of_symbol(Symbol::Rule(tail.rule));
                    rest.ops.extend(tail.view.map(ValueOp::Resume));
                    form.append(&rest.followed_by(&scatter));
                }
                break;
            }
            let copied = forms.iter().map(Form::size).sum::<usize>() * next.len().saturating_sub(1);
            self.spend(
                copied + forms.len() * next.iter().map(Form::size).sum::<usize>(),
                sequence.site.place,
            );
            let Some((last, others)) = next.split_last().filter(|_| !self.is_exhausted) else {
                return Vec::new();
            };
            let mut longer = Vec::with_capacity(forms.len() * next.len());
            for mut form in forms {
                for other in others {
                    let mut copy = form.clone();
                    copy.append(other);
                    longer.push(copy);
                }
                form.append(last);
                longer.push(form);
            }
            forms = longer;
        }
        forms
    }
}
