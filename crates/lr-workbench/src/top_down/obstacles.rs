//! Why a grammar is not LL(1), as data.

use super::predict::{Overlap, Predictions};
use super::recursion::LeftCorners;
use lr_core::grammar::{Grammar, ProductionId, RuleId, TokenSet};
use lr_core::util::IdVec;

#[derive(Clone, Debug)]
pub enum Obstacle {
    /// `production` can start with `through`, which is its own rule or can start with that.
    LeftRecursion { production: ProductionId, through: RuleId },
    /// Two productions of one rule have the same first `length` symbols.
    CommonPrefix { productions: [ProductionId; 2], length: usize },
    /// Two productions of one rule can both start with `tokens`.
    SameStart { productions: [ProductionId; 2], tokens: TokenSet },
    /// Both productions can be empty.
    BothEmpty { productions: [ProductionId; 2] },
    /// `tokens` can start `other`, and can follow the rule when `empty` derives nothing.
    StartOrFollow { empty: ProductionId, other: ProductionId, tokens: TokenSet },
}

impl Obstacle {
    /// The production to blame: of two, the later.
    pub(super) fn production(&self) -> ProductionId {
        match *self {
            Self::LeftRecursion { production, .. } => production,
            Self::CommonPrefix { productions, .. }
            | Self::SameStart { productions, .. }
            | Self::BothEmpty { productions } => productions[1],
            Self::StartOrFollow { empty, other, .. } => empty.max(other),
        }
    }
}

/// Left recursion first. An LL(1) grammar has none.
pub fn obstacles(grammar: &Grammar, predictions: &Predictions) -> Vec<Obstacle> {
    let corners = LeftCorners::new(grammar);
    let recursions: IdVec<ProductionId, _> =
        grammar.productions.ids().map(|id| corners.way_back(grammar, id)).collect();
    let first_recursion = |productions: &[ProductionId]| {
        productions.iter().find_map(|&production| {
            Some(Obstacle::LeftRecursion { production, through: recursions[production]? })
        })
    };
    let mut found: Vec<Obstacle> =
        grammar.rules.iter().filter_map(|rule| first_recursion(&rule.productions)).collect();
    // Left recursion overlaps with everything, which needs no second telling.
    let overlaps = predictions.overlaps(grammar).into_iter();
    found.extend(overlaps.filter_map(|overlap| {
        let is_recursive = |id: ProductionId| recursions[id].is_some();
        let [earlier, later] = overlap.productions;
        let prefix = common_prefix(grammar, predictions, later).filter(|_| !is_recursive(later));
        prefix.or_else(|| {
            (!is_recursive(earlier) && !is_recursive(later))
                .then(|| overlap_kind(grammar, predictions, overlap))
        })
    }));
    found
}

/// With the first earlier production that starts alike.
fn common_prefix(
    grammar: &Grammar,
    predictions: &Predictions,
    later: ProductionId,
) -> Option<Obstacle> {
    let own = &grammar.productions[later];
    let before = grammar.rules[own.rule].productions.iter().take_while(|&&id| id != later);
    before.copied().find_map(|earlier| {
        let pairs = grammar.productions[earlier].symbols.iter().zip(&own.symbols);
        let length = pairs.take_while(|(a, b)| a == b).count();
        (length > 0 && predictions.predict[earlier].meets(&predictions.predict[later]))
            .then_some(Obstacle::CommonPrefix { productions: [earlier, later], length })
    })
}

fn overlap_kind(grammar: &Grammar, predictions: &Predictions, overlap: Overlap) -> Obstacle {
    let Overlap { productions, tokens } = overlap;
    let [(first, first_is_empty), (second, second_is_empty)] = productions.map(|id| {
        let mut starts = grammar.token_set();
        let is_empty = predictions.sets.add_first(&grammar.productions[id].symbols, &mut starts);
        (starts, is_empty)
    });
    let [earlier, later] = productions;
    match (first_is_empty, second_is_empty) {
        (true, true) => Obstacle::BothEmpty { productions },
        _ if first.meets(&second) => {
            Obstacle::SameStart { productions, tokens: first.intersection(&second) }
        }
        (true, false) => Obstacle::StartOrFollow { empty: earlier, other: later, tokens },
        (false, _) => Obstacle::StartOrFollow { empty: later, other: earlier, tokens },
    }
}
