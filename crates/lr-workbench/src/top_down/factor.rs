//! Factoring common prefixes out of alternatives.

use super::Predictions;
use super::draft::{Alternative, Draft, TooLarge};
use super::recursion::LeftCorners;
use lr_core::grammar::{Grammar, ProductionId, RuleId, Symbol};
use lr_core::util::{Map, Set};

/// How many rules deep a shared prefix is looked for. For some grammars the search has no end.
const MAX_UNFOLDINGS: usize = 8;
/// Past this many new productions the result would be of no use to a reader.
const MAX_GROWTH: usize = 500;

/// `a → x y | x z` becomes `a → x a_tail` and `a_tail → y | z`.
pub(super) fn factor(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let mut draft = Draft::new(grammar);
    let mut waiting: Vec<RuleId> = grammar.rules.ids().filter(|&it| it != RuleId::START).collect();
    while let Some(rule) = waiting.pop() {
        for mut group in by_first_symbol(std::mem::take(&mut draft.rules[rule].alternatives)) {
            if group.len() > 1 {
                let is_shared = |&at: &usize| group.iter().all(|it| it.get(at) == group[0].get(at));
                let length = (0..group[0].len()).take_while(is_shared).count();
                let tail = draft.split(rule, "tail")?;
                draft.rules[tail].alternatives =
                    group.iter().map(|alternative| alternative[length..].to_vec()).collect();
                waiting.push(tail);
                group = vec![draft.join(&group[0][..length], &[Symbol::Rule(tail)])?];
            }
            draft.rules[rule].alternatives.append(&mut group);
        }
    }
    draft.finish()
}

/// Keeps their order, and drops repeats.
fn by_first_symbol(alternatives: Vec<Alternative>) -> Vec<Vec<Alternative>> {
    let mut seen = Set::default();
    let mut places: Map<Option<Symbol>, usize> = Map::default();
    let mut groups: Vec<Vec<Alternative>> = Vec::new();
    for alternative in alternatives.into_iter().filter(|it| seen.insert(it.clone())) {
        let place = *places.entry(alternative.first().copied()).or_insert(groups.len());
        groups.resize(groups.len().max(place + 1), Vec::new());
        groups[place].push(alternative);
    }
    groups
}

/// Factors the prefixes that are hidden inside other rules, if that makes `grammar` LL(1).
pub(super) fn factor_through_rules(grammar: &Grammar) -> Option<Grammar> {
    let limit = grammar.productions.len() + MAX_GROWTH;
    let mut grammar = grammar.clone();
    for _ in 0..=MAX_UNFOLDINGS {
        let overlaps = Predictions::new(&grammar).overlaps(&grammar);
        if overlaps.is_empty() {
            return Some(grammar);
        }
        let corners = LeftCorners::new(&grammar);
        let leader = |id: ProductionId| match grammar.productions[id].symbols.first() {
            Some(&Symbol::Rule(rule)) => Some(rule),
            _ => None,
        };
        // Where one leader starts with the other, unfolding it alone brings the two together.
        let should_unfold = |&[own, rival]: &[ProductionId; 2]| {
            leader(own).is_some_and(|own| {
                leader(rival).is_none_or(|rival| !corners.can_start_with(rival, own))
            })
        };
        let pairs = overlaps.iter().map(|it| it.productions).flat_map(|[a, b]| [[a, b], [b, a]]);
        let unfolded: Set<ProductionId> = pairs.filter(should_unfold).map(|[own, _]| own).collect();
        if unfolded.is_empty() {
            return None;
        }
        let mut draft = Draft::new(&grammar);
        for (id, rule) in grammar.rules.entries() {
            draft.substitute(id, |index, _| unfolded.contains(&rule.productions[index])).ok()?;
        }
        grammar = factor(&draft.finish().ok()?).ok().filter(|it| it.productions.len() <= limit)?;
    }
    None
}
