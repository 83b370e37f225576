//! What precedence and `#[prefer]` decided, gathered by production and reason.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use lr_core::automaton::{Automaton, Choice, Decision, Settled, StateId};
use lr_core::grammar::{Grammar, ProductionId, Symbol, TokenId};
use lr_core::syntax::Preference;

/// The decisions about one production that went the same way for the same reason.
pub struct Ruling {
    pub production: ProductionId,
    pub ground: Ground,
    pub places: BTreeSet<(StateId, TokenId)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ground {
    TighterProduction,
    Left,
    Nonassoc,
    Right,
    TighterToken,
    PreferShift,
    /// The same mark, where the rival is another reduction.
    PreferOther,
    PreferReduce,
}

impl Ground {
    pub fn outcome(self) -> &'static str {
        match self {
            Self::TighterProduction | Self::Left | Self::PreferReduce => "reduce",
            Self::Right | Self::TighterToken | Self::PreferShift => "shift",
            Self::Nonassoc => "error",
            Self::PreferOther => "reduce by another",
        }
    }

    pub fn reason(self) -> &'static str {
        match self {
            Self::TighterProduction => "the production binds tighter",
            Self::Left => "same level, left-associative",
            Self::Nonassoc => "same level, non-associative",
            Self::Right => "same level, right-associative",
            Self::TighterToken => "the token binds tighter",
            Self::PreferShift | Self::PreferOther => "marked #[prefer(shift)]",
            Self::PreferReduce => "marked #[prefer(reduce)]",
        }
    }
}

impl Ruling {
    pub fn states(&self) -> BTreeSet<StateId> {
        self.places.iter().map(|&(state, _)| state).collect()
    }

    pub fn tokens(&self) -> BTreeSet<TokenId> {
        self.places.iter().map(|&(_, token)| token).collect()
    }
}

/// In the order of the productions.
pub fn rulings(grammar: &Grammar, settled: &Settled, unsettled: &Automaton) -> Vec<Ruling> {
    let mut places: BTreeMap<(ProductionId, Ground), BTreeSet<_>> = BTreeMap::new();
    let mut decided = BTreeSet::new();
    for decision @ &Decision { state, token, production, .. } in &settled.decisions {
        places.entry((production, ground(grammar, decision))).or_default().insert((state, token));
        decided.insert((state, token, production));
    }
    // Settling keeps no record of marks, so look for the contests that are otherwise unexplained.
    for (id, &original) in settled.original_ids.entries() {
        let state = &unsettled.states[original];
        for reduction in &state.reductions {
            let production = reduction.production;
            for token in reduction.lookahead.iter() {
                let Some(preference) = grammar.preference(production, token) else { continue };
                let rivals = state.reductions.iter().filter(|it| it.lookahead.contains(token));
                let is_contested =
                    state.target(Symbol::Token(token)).is_some() || rivals.count() > 1;
                let is_open = (settled.conflicts_in(id).iter())
                    .any(|it| it.token == token && it.reductions.contains(&production));
                if is_contested && !is_open && !decided.contains(&(id, token, production)) {
                    let shift = settled.automaton.states[id].target(Symbol::Token(token));
                    let ground = match preference {
                        Preference::Reduce => Ground::PreferReduce,
                        Preference::Shift if shift.is_some() => Ground::PreferShift,
                        Preference::Shift => Ground::PreferOther,
                    };
                    places.entry((production, ground)).or_default().insert((id, token));
                }
            }
        }
    }
    let ruling = |((production, ground), places)| Ruling { production, ground, places };
    places.into_iter().map(ruling).collect()
}

fn ground(grammar: &Grammar, decision: &Decision) -> Ground {
    let ahead = grammar.tokens[decision.token].precedence.map(|it| it.level);
    let behind = grammar.productions[decision.production].marks.precedence.map(|it| it.level);
    match (ahead.cmp(&behind), decision.choice) {
        (Ordering::Less, _) => Ground::TighterProduction,
        (Ordering::Greater, _) => Ground::TighterToken,
        (Ordering::Equal, Choice::Reduce(_)) => Ground::Left,
        (Ordering::Equal, Choice::Shift) => Ground::Right,
        (Ordering::Equal, Choice::Forbid) => Ground::Nonassoc,
    }
}
