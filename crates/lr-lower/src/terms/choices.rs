//! What a choice's value is for: nothing at all, or the text of a name.

use lr_base::syntax::{ActionForm, Alternative, ClosureParameter, Matcher, TokenKey};
use lr_base::util::{BitSet, CollectVec, IdVec};
use lr_base::values::Type;

use super::{Term, TermId, Terms};

impl Terms<'_> {
    /// The choices whose branches differ in type, and whose value reaches no action and no result.
    ///
    /// Such a choice becomes a `()`, so the branches of a choice around it may differ too.
    pub(super) fn find_unused_choices(&mut self) -> Vec<TermId> {
        let mut mixed = Vec::new();
        let mut has_mixed = BitSet::new(self.all.count());
        // The parts of a term always have lower numbers.
        for term in self.all.values().ids() {
            if self.ty(term).is_none() {
                continue;
            }
            if self.all[term].parts().iter().any(|&part| has_mixed.contains(part)) {
                has_mixed.insert(term);
            }
            if let Term::Group(branches) = self.all[term].clone() {
                let first = self.sequence_type(&branches[0]);
                if (branches.len() > 1 && has_mixed.contains(term))
                    || branches.iter().any(|branch| self.sequence_type(branch) != first)
                {
                    has_mixed.insert(term);
                    mixed.push(term);
                }
            }
        }
        if !mixed.is_empty() {
            let used = self.used_values();
            mixed.retain(|&term| !used.contains(term));
        }
        mixed
    }

    fn used_values(&self) -> BitSet<TermId> {
        let mut waiting = Vec::new();
        for term in self.all.values().ids() {
            let Term::Instance(index, _) = self.all[term] else { continue };
            let rule = &self.syntax.rules[index];
            let has_fixed_type = rule.ty.as_ref().is_some_and(|ty| ty.parameters.is_empty());
            for (alternative, symbols) in rule.alternatives.iter().zip(&self.bodies[&term]) {
                if alternative.action.is_some() || has_fixed_type {
                    waiting.extend(self.taken_by(alternative, symbols));
                }
            }
        }
        let mut used = BitSet::new(self.all.count());
        while let Some(term) = waiting.pop() {
            match &self.all[term] {
                _ if !used.insert(term) => {}
                Term::List { item, .. } => waiting.push(*item),
                Term::Instance(index, arguments) => {
                    let rule = &self.syntax.rules[*index];
                    let Some(ty) = &rule.ty else { continue };
                    waiting.extend(ty.parameters.iter().map(|&parameter| arguments[parameter]));
                    for (alternative, symbols) in rule.alternatives.iter().zip(&self.bodies[&term])
                    {
                        waiting.extend(self.taken_by(alternative, symbols));
                    }
                }
                other => waiting.extend(other.parts()),
            }
        }
        used
    }

    /// The symbols of an alternative, but for those that its closure binds to `_`.
    fn taken_by(&self, alternative: &Alternative, symbols: &[TermId]) -> Vec<TermId> {
        let mut taken = symbols.to_vec();
        if let Some(ActionForm::Closure(parameters)) =
            alternative.action.as_ref().map(|it| &it.form)
        {
            let values = parameters.iter().filter(|it| it.is_value()).collect_vec();
            if values.len() != symbols.len() {
                taken.retain(|&symbol| self.ty(symbol).is_some());
            }
            let mut values = values.into_iter();
            taken.retain(|_| values.next() != Some(&ClosureParameter::Ignored));
        }
        taken
    }

    /// In `(Name | ("a" | "b"))` the keywords stand beside the name, as they would without the
    /// inner brackets.
    pub(super) fn flattened(&self, branches: Vec<Vec<TermId>>) -> Vec<Vec<TermId>> {
        if !branches.iter().any(|branch| self.has_text(branch)) {
            return branches;
        }
        let mut flat = Vec::new();
        for branch in branches {
            match (&branch[..], branch.first().map(|&first| &self.all[first])) {
                ([_], Some(Term::Group(inner))) if inner.iter().all(|it| self.is_folded(it)) => {
                    flat.extend_from_slice(inner)
                }
                _ => flat.push(branch),
            }
        }
        flat
    }

    /// The rules and choices in which a keyword of any case stands for a name: beside a token
    /// that can be a word, or in a rule that itself stands there.
    pub(crate) fn name_choices(&self) -> BitSet<TermId> {
        let branches = |term: TermId| match &self.all[term] {
            _ if !self.is_text(term) => Vec::new(),
            Term::Group(branches) => branches.iter().map(Vec::as_slice).collect_vec(),
            Term::Instance(..) => self.bodies[&term].iter().map(|it| &**it).collect_vec(),
            _ => Vec::new(),
        };
        let mut found = BitSet::new(self.all.count());
        if !self.all.values().ids().any(|term| self.is_folded(&[term])) {
            return found;
        }
        // Text comes from a token, and up through the rules that pass it on.
        let mut has_name = BitSet::new(self.all.count());
        let mut users: IdVec<TermId, Vec<TermId>> = IdVec::filled(Vec::new(), self.all.count());
        let mut waiting = Vec::new();
        for term in self.all.values().ids().filter(|&term| self.is_text(term)) {
            if let Term::Token(token) = self.all[term]
                && let Some(index) = self.names.tokens[token].declaration
                && self.syntax.tokens[index].can_be_name
            {
                waiting.push(term);
            }
            for part in branches(term).concat() {
                users[part].push(term);
            }
        }
        while let Some(term) = waiting.pop() {
            if has_name.insert(term) {
                waiting.extend_from_slice(&users[term]);
            }
        }
        waiting.extend(has_name.iter());
        while let Some(term) = waiting.pop() {
            if found.insert(term) {
                waiting.extend(branches(term).iter().filter(|it| it.len() == 1).map(|it| it[0]));
            }
        }
        found
    }

    fn is_text(&self, term: TermId) -> bool {
        self.ty(term).is_some_and(|ty| self.types.all[ty] == Type::Text)
    }

    fn has_text(&self, symbols: &[TermId]) -> bool {
        symbols.iter().any(|&symbol| self.is_text(symbol))
    }

    /// Whether `symbols` are one quoted token that matches in any case.
    pub(crate) fn is_folded(&self, symbols: &[TermId]) -> bool {
        let &[only] = symbols else { return false };
        let Term::Token(token) = self.all[only] else { return false };
        let token = &self.names.tokens[token];
        let matcher = token.declaration.and_then(|it| self.syntax.tokens[it].matcher.as_ref());
        let folds = match matcher {
            Some(Matcher::Regex(regex)) => regex.text.starts_with("(?i)"),
            _ => self.syntax.header.is_case_insensitive,
        };
        folds
            && self.syntax.has_lexer()
            && matches!(&token.key, TokenKey::Quoted(text) if text.contains(char::is_alphabetic))
    }
}
