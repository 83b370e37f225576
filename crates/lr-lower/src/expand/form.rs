use lr_base::grammar::{Marks, Precedence, Symbol};
use lr_base::syntax::Preference;
use lr_base::values::Step;

/// One way for a term or a sequence to stand in a production.
#[derive(Clone, Default)]
pub(super) struct Form {
    pub(super) symbols: Vec<Symbol>,
    pub(super) steps: Vec<Step>,
    pub(super) claims: Claims,
    /// In the form of a sequence, how many symbols each of its terms became.
    pub(super) lengths: Vec<usize>,
}

impl Form {
    pub(super) fn of_step(step: Step) -> Self {
        Self { steps: vec![step], ..Self::default() }
    }

    pub(super) fn of_symbol(symbol: Symbol) -> Self {
        Self { symbols: vec![symbol], ..Self::of_step(Step::Symbol) }
    }

    pub(super) fn append(&mut self, next: &Self) {
        self.symbols.extend_from_slice(&next.symbols);
        self.steps.extend_from_slice(&next.steps);
        self.claims = self.claims.then(next.claims);
        self.lengths.push(next.symbols.len());
    }

    pub(super) fn followed_by(mut self, steps: &[Step]) -> Self {
        self.steps.extend_from_slice(steps);
        self
    }

    pub(super) fn size(&self) -> usize {
        self.symbols.len() + self.steps.len()
    }
}

/// What has a say in a production's precedence. A token or a `%prec` with no precedence has its
/// say too, and gives none.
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
