use lr_base::grammar::{Marks, Precedence, Symbol};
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
}

impl Form {
    pub(super) fn of_op(op: ValueOp) -> Self {
        Self { ops: vec![op], ..Self::default() }
    }

    pub(super) fn of_symbol(symbol: Symbol) -> Self {
        Self { symbols: vec![symbol], ..Self::of_op(ValueOp::Symbol) }
    }

    pub(super) fn append(&mut self, next: &Self) {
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

/// What decides a production's precedence. A last token or a `%prec` that has none decides too:
/// the production then has none.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Claims {
    pub(super) marked: Option<Option<Precedence>>,
    pub(super) last_token: Option<Precedence>,
    pub(super) has_token: bool,
    pub(super) prefer: Option<Preference>,
}

impl Claims {
    /// These claims, overruled by `later` where that has one.
    pub(super) fn then(self, later: Self) -> Self {
        Self {
            marked: later.marked.or(self.marked),
            last_token: if later.has_token { later.last_token } else { self.last_token },
            has_token: self.has_token || later.has_token,
            prefer: later.prefer.or(self.prefer),
        }
    }

    pub(super) fn marks(self) -> Marks {
        Marks { precedence: self.marked.unwrap_or(self.last_token), prefer: self.prefer }
    }
}
