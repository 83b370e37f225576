use std::ops::Range;

use lr_base::grammar::{Marks, Precedence, PreferenceListId, Symbol, TitleId};
use lr_base::syntax::Preference;
use lr_base::values::ValueOp;

/// One way for a term or a sequence to stand in a production.
#[derive(Clone, Default)]
pub(super) struct Form {
    pub(super) symbols: Vec<Symbol>,
    pub(super) ops: Vec<ValueOp>,
    pub(super) claims: Claims,
    /// In the form of a sequence, how many symbols each of its terms became.
    pub(super) lengths: Vec<usize>,
    /// As in [`lr_base::grammar::Origin`].
    pub(super) titled: Vec<(Range<usize>, TitleId)>,
}

impl Form {
    pub(super) fn of_op(op: ValueOp) -> Self {
        Self { ops: vec![op], ..Self::default() }
    }

    pub(super) fn of_symbol(symbol: Symbol) -> Self {
        Self { symbols: vec![symbol], ..Self::of_op(ValueOp::Symbol) }
    }

    pub(super) fn append(&mut self, next: &Self) {
        let offset = self.symbols.len();
        for (run, title) in &next.titled {
            self.titled.push((offset + run.start..offset + run.end, *title));
        }
        self.symbols.extend_from_slice(&next.symbols);
        self.ops.extend_from_slice(&next.ops);
        self.claims = self.claims.then(next.claims);
        self.lengths.push(next.symbols.len());
    }

    pub(super) fn followed_by(mut self, ops: &[ValueOp]) -> Self {
        self.ops.extend_from_slice(ops);
        self
    }

    pub(super) fn size(&self) -> usize {
        self.symbols.len() + self.ops.len()
    }
}

/// What settles a production's conflicts. Each token, and each mark at the end of the alternative
/// that has it, overrules what stands to its left.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Claims {
    /// A token or a `%prec` that has no precedence decides too: the production then has none.
    pub(super) precedence: Option<Option<Precedence>>,
    pub(super) prefer: Option<(Option<Preference>, Option<PreferenceListId>)>,
    /// Nothing overrules this.
    pub(super) forks: bool,
    pub(super) priority: Option<i32>,
}

impl Claims {
    pub(super) fn of_token(precedence: Option<Precedence>) -> Self {
        Self { precedence: Some(precedence), prefer: Some((None, None)), ..Self::default() }
    }

    /// These claims, overruled by `later` where that has one.
    pub(super) fn then(self, later: Self) -> Self {
        Self {
            precedence: later.precedence.or(self.precedence),
            prefer: later.prefer.or(self.prefer),
            forks: self.forks || later.forks,
            priority: later.priority.or(self.priority),
        }
    }

    pub(super) fn marks(self) -> Marks {
        let (prefer, prefer_on) = self.prefer.unwrap_or_default();
        let (forks, priority) = (self.forks, self.priority.unwrap_or(0));
        Marks { precedence: self.precedence.flatten(), prefer, prefer_on, forks, priority }
    }
}
