//! In which ways a symbol can be empty. That decides where LALRPOP puts `@L` and `@R` beside it.
//!
//! An absent `X?` vanishes: it leaves no symbol in the production. A rule that matches nothing is
//! hollow: it is still reduced, and so has a position.

use lr_core::util::Map;

use super::ast::{Part, Repeat, Rule, Symbol, SymbolKind};
use super::budget::{Budget, Fallible};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Emptiness {
    /// It is expanded in place, and one of its forms has no symbol.
    pub(super) can_vanish: bool,
    /// It can be a reduction with no token, which LALRPOP places at the start of the next one.
    pub(super) can_be_hollow: bool,
    /// It can have tokens, and end with such a reduction.
    pub(super) can_end_hollow: bool,
}

impl Emptiness {
    const NOTHING: Self = Self { can_vanish: true, can_be_hollow: false, can_end_hollow: false };

    pub(super) fn can_be_empty(self) -> bool {
        self.can_vanish || self.can_be_hollow
    }

    fn or(self, other: Self) -> Self {
        Self {
            can_vanish: self.can_vanish || other.can_vanish,
            can_be_hollow: self.can_be_hollow || other.can_be_hollow,
            can_end_hollow: self.can_end_hollow || other.can_end_hollow,
        }
    }

    /// Of `self` followed by `next`. `is_first` says that `self` has no token in any form.
    fn then(self, next: Self, is_first: bool) -> Self {
        Self {
            can_vanish: self.can_vanish && next.can_vanish,
            can_be_hollow: self.can_be_empty() && next.can_be_hollow
                || self.can_be_hollow && next.can_vanish,
            can_end_hollow: next.can_end_hollow
                || next.can_be_hollow && !is_first
                || self.can_end_hollow && next.can_vanish,
        }
    }

    fn reduced(self) -> Self {
        Self { can_vanish: false, can_be_hollow: self.can_be_empty(), ..self }
    }
}

/// A rule, with what is known of its arguments.
type Instance<'a> = (&'a str, Vec<Emptiness>);

/// The least solution, for each instance that the grammar has.
#[derive(Default)]
pub(super) struct Emptinesses<'a> {
    known: Map<Instance<'a>, Emptiness>,
    /// The arguments that each rule is used with.
    uses: Map<&'a str, Vec<Vec<Emptiness>>>,
}

impl<'a> Emptinesses<'a> {
    pub(super) fn new(rules: &'a [Rule], budget: &Budget) -> Fallible<Self> {
        let mut all = Self::default();
        let plain = rules.iter().filter(|it| it.parameters.is_empty());
        all.uses.extend(plain.map(|it| (&*it.name.text, vec![Vec::new()])));
        let (mut order, mut has_changed) = (Vec::from_iter(rules), true);
        while std::mem::take(&mut has_changed) {
            order.reverse();
            for rule in &order {
                for arguments in all.uses.get(&*rule.name.text).cloned().unwrap_or_default() {
                    budget.spend(rule.steps() * (1 + arguments.len()), rule.name.place)?;
                    has_changed |= all.revise(rule, arguments);
                }
            }
        }
        Ok(all)
    }

    fn revise(&mut self, rule: &'a Rule, arguments: Vec<Emptiness>) -> bool {
        let (scope, mut new) = ((&rule.parameters[..], &arguments[..]), Vec::new());
        let each = rule.alternatives.iter().map(|it| self.sequence(&it.parts, scope, &mut new));
        let whole = each.fold(Emptiness::default(), Emptiness::or);
        let own = self.known.entry((&rule.name.text, arguments)).or_default();
        let revised = own.or(if rule.is_inline { whole } else { whole.reduced() });
        let mut has_changed = std::mem::replace(own, revised) != revised;
        for (name, arguments) in new {
            if self.known.insert((name, arguments.clone()), Emptiness::default()).is_none()
                && !arguments.is_empty()
            {
                self.uses.entry(name).or_default().push(arguments);
                has_changed = true;
            }
        }
        has_changed
    }

    /// Over all the uses of `rule`, in which `symbol` stands.
    pub(super) fn of(&self, symbol: &'a Symbol, rule: &Rule) -> Emptiness {
        let uses = self.uses.get(&*rule.name.text).into_iter().flatten();
        let each = uses.map(|it| self.symbol(symbol, (&rule.parameters, it), &mut Vec::new()));
        each.fold(Emptiness::default(), Emptiness::or)
    }

    pub(super) fn use_count(&self, rule: &Rule) -> usize {
        self.uses.get(&*rule.name.text).map_or(0, Vec::len)
    }

    fn sequence(
        &self,
        parts: &'a [Part],
        scope: Scope<'_>,
        new: &mut Vec<Instance<'a>>,
    ) -> Emptiness {
        let (mut whole, mut is_first) = (Emptiness::NOTHING, true);
        for Part { symbol, .. } in parts {
            whole = whole.then(self.symbol(symbol, scope, new), is_first);
            is_first &= matches!(symbol.kind, SymbolKind::Location(_));
        }
        whole
    }

    /// Adds the instances that nothing is known of to `new`.
    fn symbol(
        &self,
        symbol: &'a Symbol,
        scope: Scope<'_>,
        new: &mut Vec<Instance<'a>>,
    ) -> Emptiness {
        match &symbol.kind {
            SymbolKind::Rule(name, arguments) => {
                let instance =
                    (&**name, arguments.iter().map(|it| self.symbol(it, scope, new)).collect());
                let known = self.known.get(&instance).copied();
                new.extend(known.is_none().then_some(instance));
                known.unwrap_or_default()
            }
            SymbolKind::Parameter(name) => scope
                .0
                .iter()
                .zip(scope.1)
                .find(|it| it.0 == name)
                .map_or(Emptiness::default(), |it| *it.1),
            SymbolKind::Terminal(_) | SymbolKind::Error => Emptiness::default(),
            SymbolKind::Repeat(inner, Repeat::Plus) => self.symbol(inner, scope, new).reduced(),
            SymbolKind::Repeat(inner, _) => self.symbol(inner, scope, new).or(Emptiness::NOTHING),
            SymbolKind::Group(parts) => self.sequence(parts, scope, new),
            SymbolKind::Location(_) => Emptiness::NOTHING,
        }
    }
}

/// A rule's parameters, and what is known of their arguments.
type Scope<'s> = (&'s [String], &'s [Emptiness]);
