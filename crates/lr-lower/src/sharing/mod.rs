//! Keeps `@` from changing the automaton.
//!
//! `@x+` and `x+` must be one rule, or two alternatives that start with them would conflict, and so
//! must `parens<@x>` and `parens<x>`. Terms that are equal but for their `@`s are variants. Most
//! lists can strip their spans, which [`lists`] does. Other variants share a rule whose value is
//! deferred, and each use runs its own recipe on that.

mod lists;

use lr_base::limits;
use lr_base::util::{CollectVec, Id, IdVec, Interner, Map};

use crate::terms::{Term, TermId, Terms};

pub(crate) struct Sharing {
    /// For each list, the one that has all the spans that it can strip.
    richest: Map<TermId, TermId>,
    /// For each term that shares a deferred rule, the first of its variants.
    first_variants: Map<TermId, TermId>,
    /// Whether more could be shared if actions were deferred too.
    pub(crate) is_held_by_actions: bool,
}

impl Sharing {
    pub(crate) fn new(terms: &mut Terms<'_>) -> Self {
        let by_bare = terms.shared_lists();
        let mut richest = Map::default();
        let mut next = 0;
        // Taking spans out adds terms.
        while next < terms.all.count() {
            let term = TermId::new(next);
            if matches!(terms.all[term], Term::List { .. }) {
                let bare = terms.without_spans(term);
                richest.insert(term, by_bare.get(&bare).copied().unwrap_or(term));
            }
            next += 1;
        }
        let sharing = Self { richest, first_variants: Map::default(), is_held_by_actions: false };
        let mut finder = Finder::new(terms, sharing);
        for term in terms.all.values().ids() {
            if finder.variants[finder.classes[term]].contains(&term) && finder.is_shared(term, 0) {
                let first = finder.variants[finder.classes[term]][0];
                finder.sharing.first_variants.insert(term, first);
            }
        }
        finder.sharing
    }

    pub(crate) fn richest(&self, term: TermId) -> TermId {
        self.richest.get(&term).copied().unwrap_or(term)
    }

    pub(crate) fn first_variant(&self, term: TermId) -> Option<TermId> {
        self.first_variants.get(&term).copied()
    }
}

/// Decides which variants can share a deferred rule.
struct Finder<'a> {
    terms: &'a Terms<'a>,
    sharing: Sharing,
    /// Variants have one number here.
    classes: IdVec<TermId, TermId>,
    /// For each such number, the terms that would have a rule each.
    variants: IdVec<TermId, Vec<TermId>>,
    known: Map<TermId, bool>,
    steps: usize,
}

impl<'a> Finder<'a> {
    fn new(terms: &'a Terms<'a>, sharing: Sharing) -> Self {
        let mut shapes: Interner<TermId, Term> = Interner::default();
        let mut classes: IdVec<TermId, TermId> = IdVec::default();
        let mut variants: IdVec<TermId, Vec<TermId>> = IdVec::filled(Vec::new(), terms.all.count());
        for (id, term) in terms.all.values().entries() {
            let class = match term {
                Term::Spanned(inner) => classes[*inner],
                _ => shapes.intern(&term.map_parts(&|part| classes[part])),
            };
            classes.push(class);
            let has_rule = match term {
                Term::List { .. } => sharing.richest(id) == id,
                Term::Instance(index, _) => !terms.syntax.rules[*index].is_inline,
                _ => false,
            };
            variants[class].extend(has_rule.then_some(id));
        }
        Self { terms, sharing, classes, variants, known: Map::default(), steps: 0 }
    }

    fn is_shared(&mut self, term: TermId, depth: usize) -> bool {
        let class = self.classes[term];
        if self.variants[class].len() < 2 {
            return false;
        }
        if let Some(&known) = self.known.get(&class) {
            return known;
        }
        // The deferred value of a template that uses itself would be as deep as the text is long.
        self.known.insert(class, false);
        let variants = self.variants[class].clone();
        let is_shared =
            variants[1..].iter().all(|&it| self.inner_forms(variants[0], it, depth).is_some());
        self.known.insert(class, is_shared);
        is_shared
    }

    /// How many forms two variants have, if those have the same symbols and can be deferred.
    fn forms(&mut self, one: TermId, other: TermId, depth: usize) -> Option<usize> {
        let (one, other) = (self.terms.unspanned(one), self.terms.unspanned(other));
        match &self.terms.all[one] {
            Term::Instance(index, _) if self.terms.syntax.rules[*index].is_inline => {
                self.inner_forms(one, other, depth)
            }
            Term::Instance(..) | Term::List { .. } => {
                let (one, other) = (self.sharing.richest(one), self.sharing.richest(other));
                (one == other || self.is_shared(one, depth + 1)).then_some(1)
            }
            Term::Optional(_) => Some(self.inner_forms(one, other, depth)? + 1),
            Term::Loose { .. } => Some(self.inner_forms(one, other, depth)? + 2),
            Term::Group(_) => self.inner_forms(one, other, depth),
            _ => Some(1),
        }
    }

    /// The same for what stands inside them.
    fn inner_forms(&mut self, one: TermId, other: TermId, depth: usize) -> Option<usize> {
        self.steps += 1;
        if depth > limits::EXPANSION_DEPTH || self.steps > limits::EXPANSION_STEPS {
            return None;
        }
        let terms = self.terms;
        let [ones, others] = [one, other].map(|term| match &terms.all[term] {
            Term::Instance(..) => terms.bodies[&term].iter().map(|it| it.to_vec()).collect_vec(),
            Term::Group(branches) => branches.clone(),
            term => vec![term.parts()],
        });
        if let Term::Instance(index, _) = terms.all[one]
            && terms.syntax.rules[index].alternatives.iter().any(|it| it.action.is_some())
            && !terms.syntax.header.defers_actions
        {
            self.sharing.is_held_by_actions = true;
            return None;
        }
        let mut total = 0;
        for (ones, others) in ones.iter().zip(&others) {
            let mut product = 1;
            for (&one, &other) in ones.iter().zip(others) {
                let forms = self.forms(one, other, depth + 1)?;
                // Past this, each variant would get a tail of its own.
                if product > 1 && forms > 1 && product * forms > limits::FORMS_IN_PLACE {
                    return None;
                }
                product *= forms;
            }
            total += product;
        }
        Some(total).filter(|&total| total <= limits::PRODUCTIONS)
    }
}
