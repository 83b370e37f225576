//! PREDICT: the tokens on which a top-down parser picks each production. They are its FIRST set,
//! and its rule's FOLLOW set too if it can be empty.

use lr_core::grammar::{Grammar, ProductionId, RuleId, TokenId, TokenSet};
use lr_core::sets::FirstSets;
use lr_core::util::IdVec;

/// The sets that textbooks define for a grammar.
pub struct Predictions {
    pub sets: FirstSets,
    pub follow: IdVec<RuleId, TokenSet>,
    /// The tokens on which a top-down parser would choose each production.
    pub predict: IdVec<ProductionId, TokenSet>,
}

/// Two productions of one rule that the same tokens predict.
pub struct Overlap {
    pub productions: [ProductionId; 2],
    pub tokens: TokenSet,
}

impl Predictions {
    pub fn new(grammar: &Grammar) -> Self {
        let sets = FirstSets::new(grammar);
        let follow = sets.follow(grammar);
        let predict = (grammar.productions.iter())
            .map(|production| {
                let mut tokens = grammar.token_set();
                if sets.add_first(&production.symbols, &mut tokens) {
                    tokens.union(&follow[production.rule]);
                }
                tokens
            })
            .collect();
        Self { sets, follow, predict }
    }

    /// The first production of `rule` that `token` predicts.
    pub fn choose(&self, grammar: &Grammar, rule: RuleId, token: TokenId) -> Option<ProductionId> {
        grammar.rules[rule].productions.iter().copied().find(|&id| self.predict[id].contains(token))
    }

    /// Each production that overlaps with an earlier one, paired with the first such. A grammar is
    /// LL(1) if there is none. The caller chooses the entry point, so the added rule does not count.
    pub fn overlaps(&self, grammar: &Grammar) -> Vec<Overlap> {
        let mut overlaps = Vec::new();
        for rule in grammar.rules.iter().skip(1) {
            for (index, &later) in rule.productions.iter().enumerate() {
                let mut before = rule.productions[..index].iter();
                if let Some(&earlier) =
                    before.find(|&&id| self.predict[id].meets(&self.predict[later]))
                {
                    let tokens = self.predict[earlier].intersection(&self.predict[later]);
                    overlaps.push(Overlap { productions: [earlier, later], tokens });
                }
            }
        }
        overlaps
    }
}
