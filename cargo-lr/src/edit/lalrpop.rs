//! Edits to a LALRPOP file. Of the marks that settle conflicts, it has only `#[inline]`.

use lr_core::explain::{Edit, Subject};
use lr_core::syntax::ConflictCounts;

use super::{Change, Notation, lines};

pub struct Lalrpop<'a> {
    pub text: &'a str,
    pub subject: Subject<'a>,
}

impl Notation for Lalrpop<'_> {
    fn changes(&self, edit: &Edit) -> Option<Vec<Change>> {
        let Edit::Inline(index) = edit else { return None };
        let rules = &self.subject.syntax.rules;
        let name = &rules[*index].name;
        // A mark on a rule with levels or conditions would be on every rule that it becomes.
        let is_alone = rules.iter().filter(|it| it.name.place == name.place).count() == 1;
        (is_alone && self.text.get(name.place.start..name.place.end)? == name.text)
            .then(|| vec![lines::before(self.text, name.place.start, "#[inline]")])
    }

    fn expect(&self, _: ConflictCounts) -> Vec<Change> {
        Vec::new()
    }
}
