//! Lists that differ only in spans that can be taken out again.
//!
//! Their rule collects every span that any use asks for, and each use strips the ones it did not.

use crate::terms::{Term, TermId, Terms};
use lr_base::util::{CollectVec, Map};
use lr_base::values::Strip;

impl Terms<'_> {
    /// For each list, the list whose rule it uses.
    pub(super) fn shared_lists(&mut self) -> Map<TermId, TermId> {
        let is_list = |&id: &TermId| matches!(self.all[id], Term::List { .. });
        let lists: Vec<TermId> = self.all.values().ids().filter(is_list).collect_vec();
        let mut richest: Map<TermId, TermId> = Map::default();
        for list in lists {
            let bare = self.without_spans(list);
            let joined = richest.get(&bare).map_or(list, |&other| self.join(other, list));
            richest.insert(bare, joined);
        }
        richest
    }

    /// `term` without the `@`s that a shared list can make up for.
    pub(crate) fn without_spans(&mut self, term: TermId) -> TermId {
        if let Term::Spanned(inner) = self.all[term] {
            return self.without_spans(inner);
        }
        let parts =
            self.open_parts(term).into_iter().map(|part| self.without_spans(part)).collect_vec();
        self.with_parts(term, parts)
    }

    /// The term with the spans of both, which are equal but for those.
    fn join(&mut self, first: TermId, second: TermId) -> TermId {
        if first == second {
            return first;
        }
        let unwrap = |term| if let Term::Spanned(inner) = self.all[term] { inner } else { term };
        let (inner_first, inner_second) = (unwrap(first), unwrap(second));
        if (inner_first, inner_second) != (first, second) {
            let joined = self.join(inner_first, inner_second);
            return self.intern(Term::Spanned(joined), self.facts[first].site);
        }
        let pairs = self.open_parts(first).into_iter().zip(self.open_parts(second));
        let parts = pairs.map(|(first, second)| self.join(first, second)).collect_vec();
        self.with_parts(first, parts)
    }

    /// How to make the value of `plain` from that of `rich`.
    pub(crate) fn strip(&self, rich: TermId, plain: TermId) -> Strip {
        let inside = |rich, plain| Box::new(self.strip(rich, plain));
        match (&self.all[rich], &self.all[plain]) {
            _ if rich == plain => Strip::Keep,
            _ if self.ty(plain).is_none() => Strip::Drop,
            (Term::Spanned(_), &Term::Spanned(plain)) if self.ty(plain).is_none() => Strip::Span,
            (&Term::Spanned(rich), &Term::Spanned(plain)) => Strip::InSpanned(inside(rich, plain)),
            (&Term::Spanned(rich), _) => Strip::Value(inside(rich, plain)),
            (Term::Optional(_), &Term::Optional(plain)) if self.ty(plain).is_none() => {
                Strip::IsSome
            }
            (&Term::Optional(rich), &Term::Optional(plain)) => Strip::InOption(inside(rich, plain)),
            (&Term::List { item: rich, .. }, &Term::List { item: plain, .. }) => {
                Strip::InList(inside(rich, plain))
            }
            (&Term::Loose { list: rich, .. }, &Term::Loose { list: plain, .. }) => {
                self.strip(rich, plain)
            }
            _ => {
                let pairs = self.open_parts(rich).into_iter().zip(self.open_parts(plain));
                let valued = pairs.filter(|&(rich, _)| self.ty(rich).is_some());
                Strip::InGroup(valued.map(|(rich, plain)| self.strip(rich, plain)).collect_vec())
            }
        }
    }

    /// The parts whose values can be had back from the term's. A choice or an action hides them.
    fn open_parts(&self, term: TermId) -> Vec<TermId> {
        match &self.all[term] {
            Term::Optional(part)
            | Term::List { item: part, .. }
            | Term::Loose { list: part, .. } => vec![*part],
            Term::Group(branches) if branches.len() == 1 => branches[0].clone(),
            _ => Vec::new(),
        }
    }

    fn with_parts(&mut self, term: TermId, parts: Vec<TermId>) -> TermId {
        let changed = match self.all[term] {
            _ if parts.is_empty() => return term,
            Term::Optional(_) => Term::Optional(parts[0]),
            Term::List { separator, .. } => Term::List { item: parts[0], separator },
            Term::Loose { may_trail, may_be_empty, .. } => {
                Term::Loose { list: parts[0], may_trail, may_be_empty }
            }
            _ => Term::Group(vec![parts]),
        };
        self.intern(changed, self.facts[term].site)
    }
}
