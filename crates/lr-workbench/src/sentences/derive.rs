//! One random derivation that uses a given production.
//!
//! Sizes are those of [`Shortest`]. A derivation starts as the smallest one along a path from the
//! entry point to the target, and has some slack. Any choice but a rule's smallest production costs
//! slack, so the size is bounded and the derivation ends.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Random;
use lr_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};
use lr_core::shortest::{Shortest, TOKEN_SIZE};
use lr_core::util::{BitSet, IdVec};

/// A shortest sentence can be exponentially long. None of more tokens than this is made.
const MAX_TOKENS: usize = 100_000;

/// A production, and the place of a rule among its symbols.
type Use = (ProductionId, usize);

pub(super) struct Deriver {
    /// With `error` for each token that cannot be written.
    grammar: Grammar,
    shortest: Shortest,
    /// How much larger each production's smallest tree is than its rule's.
    costs: IdVec<ProductionId, usize>,
    uses: IdVec<RuleId, Vec<Use>>,
    /// The size of the smallest sentence with each rule in it, and the rule's place there.
    homes: IdVec<RuleId, Option<(usize, Use)>>,
}

pub(super) struct Wish<'a> {
    pub(super) target: ProductionId,
    pub(super) max_tokens: usize,
    /// How much of the room that the path leaves may be filled.
    pub(super) eighths: usize,
    /// How many steps up from the target are random, before the shortest way is taken.
    pub(super) detours: usize,
    /// Each of these is chosen at the first chance.
    pub(super) favourites: &'a BitSet<ProductionId>,
}

impl Deriver {
    pub(super) fn new(grammar: &Grammar, writable: &TokenSet) -> Self {
        let mut grammar = grammar.clone();
        let mut uses: IdVec<RuleId, Vec<Use>> = IdVec::filled(Vec::new(), grammar.rules.len());
        for id in grammar.productions.ids() {
            for (place, symbol) in grammar.productions[id].symbols.iter_mut().enumerate() {
                match symbol {
                    Symbol::Rule(rule) => uses[*rule].push((id, place)),
                    Symbol::Token(TokenId::END) => {}
                    Symbol::Token(token) if !writable.contains(*token) => *token = TokenId::ERROR,
                    Symbol::Token(_) => {}
                }
            }
        }
        let shortest = Shortest::new(&grammar);
        let cost = |id| match shortest.production_size(&grammar, id) {
            usize::MAX => usize::MAX,
            size => size - shortest.size(Symbol::Rule(grammar.productions[id].rule)),
        };
        let costs = grammar.productions.ids().map(cost).collect();
        let homes = IdVec::filled(None, grammar.rules.len());
        let mut deriver = Self { grammar, shortest, costs, uses, homes };
        deriver.find_homes();
        deriver
    }

    fn start(&self) -> ProductionId {
        self.grammar.rules[RuleId::START].productions[0]
    }

    /// Dijkstra's algorithm, down from the entry point.
    fn find_homes(&mut self) {
        let mut waiting = BinaryHeap::from([Reverse((self.size_with(self.start()), self.start()))]);
        while let Some(Reverse((size, id))) = waiting.pop() {
            for (place, &symbol) in self.grammar.productions[id].symbols.iter().enumerate() {
                if let Symbol::Rule(rule) = symbol
                    && self.homes[rule].is_none()
                {
                    self.homes[rule] = Some((size, (id, place)));
                    let productions = self.grammar.rules[rule].productions.iter();
                    waiting.extend(productions.map(|&id| Reverse((self.size_with(id), id))));
                }
            }
        }
    }

    /// The size of the smallest sentence that uses `production`.
    fn size_with(&self, production: ProductionId) -> usize {
        if production == self.start() {
            // The end is no part of the sentence.
            return self.shortest.size(self.grammar.productions[production].symbols[0]);
        }
        let home = self.homes[self.grammar.productions[production].rule];
        home.map_or(usize::MAX, |(size, _)| size.saturating_add(self.costs[production]))
    }

    pub(super) fn can_use(&self, production: ProductionId) -> bool {
        self.grammar.productions[production].rule != RuleId::START
            && self.size_with(production) <= MAX_TOKENS * TOKEN_SIZE
    }

    /// There is none for a target that cannot be used.
    pub(super) fn derive(&self, wish: &Wish<'_>, random: &mut Random) -> Option<Vec<TokenId>> {
        if !self.can_use(wish.target) {
            return None;
        }
        // The nodes of the tree get what is short of one more token.
        let limit = (wish.max_tokens.min(MAX_TOKENS) + 1) * TOKEN_SIZE - 1;
        let (mut path, size) = self.path(wish, limit, random)?;
        let mut favourites = wish.favourites.clone();
        let mut tokens = Vec::new();
        // Slack that one symbol leaves unused goes to the next.
        let mut slack = 0;
        let share = limit.saturating_sub(size) * wish.eighths / 8;
        let mut waiting = vec![(Symbol::Rule(RuleId::START), share, true)];
        while let Some((symbol, share, is_on_path)) = waiting.pop() {
            slack += share;
            let (production, onward) = match symbol {
                Symbol::Token(TokenId::END) => continue,
                Symbol::Token(token) => {
                    tokens.push(token);
                    continue;
                }
                Symbol::Rule(_) if is_on_path => {
                    path.pop().map_or((wish.target, None), |(id, place)| (id, Some(place)))
                }
                Symbol::Rule(rule) => {
                    let production = self.choose(rule, slack, &favourites, random)?;
                    slack -= self.costs[production];
                    (production, None)
                }
            };
            favourites.remove(production);
            let symbols = &self.grammar.productions[production].symbols;
            let weight = |it: &Symbol| usize::from(matches!(it, Symbol::Rule(_)));
            let weights: Vec<usize> =
                symbols.iter().map(|it| weight(it) * (1 + random.below(4))).collect();
            let unit = slack.checked_div(weights.iter().sum()).unwrap_or(0);
            for (place, &symbol) in symbols.iter().enumerate().rev() {
                slack -= unit * weights[place];
                waiting.push((symbol, unit * weights[place], onward == Some(place)));
            }
        }
        Some(tokens)
    }

    /// The uses from the target up to the start, and the size of the smallest sentence with them.
    fn path(
        &self,
        wish: &Wish<'_>,
        limit: usize,
        random: &mut Random,
    ) -> Option<(Vec<Use>, usize)> {
        let mut path = Vec::new();
        let mut spent = self.costs[wish.target];
        let mut rule = self.grammar.productions[wish.target].rule;
        loop {
            let fits = |&(id, _): &Use| self.size_with(id).saturating_add(spent) <= limit;
            let detour = random.pick(&self.uses[rule]).copied().filter(fits);
            let (production, place) =
                detour.filter(|_| path.len() < wish.detours).or(Some(self.homes[rule]?.1))?;
            path.push((production, place));
            if production == self.start() {
                return Some((path, spent + self.size_with(production)));
            }
            spent += self.costs[production];
            rule = self.grammar.productions[production].rule;
        }
    }

    fn choose(
        &self,
        rule: RuleId,
        slack: usize,
        favourites: &BitSet<ProductionId>,
        random: &mut Random,
    ) -> Option<ProductionId> {
        let productions = self.grammar.rules[rule].productions.iter().copied();
        let affordable: Vec<_> = productions.filter(|&id| self.costs[id] <= slack).collect();
        let favoured: Vec<_> =
            affordable.iter().copied().filter(|&id| favourites.contains(id)).collect();
        let choices = if favoured.is_empty() { affordable } else { favoured };
        let (one, other) = (*random.pick(&choices)?, *random.pick(&choices)?);
        // Most alternatives are leaves, so with an even choice most sentences would be tiny.
        let has_room = slack >= 4 * TOKEN_SIZE;
        Some(if has_room && self.costs[other] > self.costs[one] { other } else { one })
    }
}
