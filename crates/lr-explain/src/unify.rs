//! The search for one string with two derivations, after Isradisaikul and Myers, "Finding
//! counterexamples from parsing conflicts" (2015).
//!
//! Two copies of the parser start in the conflict's state and take one action each. From then on
//! they shift the same symbols, rules as well as tokens, and each reduces as it likes. Their stacks
//! share a bottom that is not known at first, and grows downwards when a reduction needs it. If the
//! stacks ever become equal, the two have derived one string in two ways.
//!
//! The paper's copies move between items. These move between states, so that lookaheads prune
//! their choices, and the example is one that precedence allows.
//!
//! Most of the work goes into guessing the bottom. With a guide, a path after which the token can
//! follow the reduction, there is no guessing and the example is short, but it may be missed.

use crate::context::Context;
use crate::reading::Reading;
use crate::trail::{Move, Trail};
use crate::{Clash, Rival, SearchBudget};
use lr_automaton::StateId;
use lr_base::grammar::{ProductionId, Symbol, TokenSet};
use lr_base::util::{CollectVec, IdVec, Set};

/// The cost of one more symbol in the example. A reduction costs one.
const SYMBOL: usize = 6;
/// The extra cost of a shift that starts something new, on one side and on both.
const OPENING: [usize; 3] = [0, 2, 3 * SYMBOL];
const STEPS_PER_VISIT: usize = 16;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    stacks: [Vec<StateId>; 2],
    /// The tokens that the reductions since the last shift leave possible.
    lookahead: TokenSet,
    /// Between two shifts the first side reduces before the second, so no order is tried twice.
    side: usize,
    /// A reduction of `side` that waits for more of the bottom.
    waiting: Option<ProductionId>,
    stage: Stage,
    /// How many states the bottom has grown by.
    depth: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Stage {
    /// The second side has yet to make its reduction.
    Owing(ProductionId),
    BeforeToken,
    AfterToken,
}

#[derive(Clone, Copy)]
struct Offer {
    from: usize,
    step: Move,
    cost: usize,
}

#[derive(Clone)]
struct Facts {
    /// The tokens on which the state does anything.
    acts_on: TokenSet,
    /// The fewest symbols that finish one of its kernel items.
    unfinished: usize,
    /// Whether entering it only starts productions.
    is_opening: bool,
}

struct Search<'a> {
    context: &'a Context<'a>,
    clash: Clash,
    guide: Option<&'a [StateId]>,
    facts: IdVec<StateId, Option<Facts>>,
    visited: Vec<(Pair, Option<Offer>)>,
    /// Offers by their cost and a guess of the cost to come.
    queue: Vec<Vec<Offer>>,
    cheapest: usize,
    steps: usize,
}

/// Whether a pair of readings will do. If not, the search goes on.
pub(crate) type IsWanted<'a> = &'a mut dyn FnMut(&[Reading; 2], &mut SearchBudget) -> bool;

/// With a guide first, and then without.
pub(crate) fn unify(
    context: &Context<'_>,
    clash: Clash,
    budget: &mut SearchBudget,
    is_wanted: IsWanted<'_>,
) -> Option<[Reading; 2]> {
    let guided = budget.lend(budget.0 / 2, |budget| {
        let guide = context.shared_path(clash, budget).ok()?;
        search(context, clash, Some(&guide), budget, is_wanted)
    });
    guided.or_else(|| search(context, clash, None, budget, is_wanted))
}

fn search(
    context: &Context<'_>,
    clash: Clash,
    guide: Option<&[StateId]>,
    budget: &mut SearchBudget,
    is_wanted: IsWanted<'_>,
) -> Option<[Reading; 2]> {
    let start = Pair {
        stacks: [0, 1].map(|_| vec![context.state_of(clash)]),
        lookahead: TokenSet::of(context.grammar.tokens.len(), [clash.token]),
        side: 0,
        waiting: None,
        depth: 0,
        stage: if let Rival::Reduce(other) = clash.rival {
            Stage::Owing(other)
        } else {
            Stage::BeforeToken
        },
    };
    let facts = IdVec::filled(None, context.allowed.states.len());
    let mut search = Search {
        context,
        clash,
        guide,
        facts,
        visited: vec![(start, None)],
        queue: Vec::new(),
        cheapest: 0,
        steps: 0,
    };
    search.offer(0, Move::Reduce(0, clash.reduction), 0, 0);
    budget.spend(context.allowed.states.len() / 16).then_some(())?;
    let mut seen = Set::default();
    while let Some(offer) = search.pop() {
        if !budget.spend(STEPS_PER_VISIT + std::mem::take(&mut search.steps)) {
            return None;
        }
        let Some(pair) = search.apply(offer) else { continue };
        // Different strings lead to the same stacks only through reductions, and a shift follows.
        if matches!(offer.step, Move::Shift(..)) && !seen.insert(pair.stacks.clone()) {
            continue;
        }
        let is_done = pair.stage == Stage::AfterToken
            && pair.waiting.is_none()
            && pair.stacks[0] == pair.stacks[1];
        search.visited.push((pair, Some(offer)));
        if !is_done {
            search.expand(offer.cost);
            continue;
        }
        let readings = search.trail()?.readings(context, clash)?;
        if is_wanted(&readings, budget) {
            return Some(readings);
        }
    }
    None
}

impl Search<'_> {
    fn offer(&mut self, from: usize, step: Move, cost: usize, symbols_to_come: usize) {
        let estimate = cost + symbols_to_come * SYMBOL;
        if self.queue.len() <= estimate {
            self.queue.resize(estimate + 1, Vec::new());
        }
        self.queue[estimate].push(Offer { from, step, cost });
        self.cheapest = self.cheapest.min(estimate);
        self.steps += 1;
    }

    fn pop(&mut self) -> Option<Offer> {
        while self.queue.get(self.cheapest)?.is_empty() {
            self.cheapest += 1;
        }
        self.queue[self.cheapest].pop()
    }

    fn facts(&mut self, id: StateId) -> &Facts {
        let Context { grammar, allowed, sets, .. } = self.context;
        self.facts[id].get_or_insert_with(|| {
            let state = &allowed.states[id];
            self.steps += 4 + state.kernel.len() + state.shifts.len() / 8;
            let mut acts_on =
                TokenSet::of(grammar.tokens.len(), state.shifts.iter().map(|&(token, _)| token));
            for reduction in &state.reductions {
                acts_on.union(&reduction.lookahead);
            }
            let required = |&item: &_| {
                allowed
                    .items
                    .rest(grammar, item)
                    .iter()
                    .filter(|&&it| !sets.nullable.has(it))
                    .count()
            };
            let is_opening = state.kernel.iter().all(|&item| allowed.items.dot(item) <= 1);
            Facts {
                acts_on,
                unfinished: state.kernel.iter().map(required).min().unwrap_or(0),
                is_opening,
            }
        })
    }

    /// Gives nothing where no token could come next.
    fn apply(&mut self, offer: Offer) -> Option<Pair> {
        let Context { grammar, allowed, .. } = self.context;
        let mut pair = self.visited[offer.from].0.clone();
        self.steps += (pair.stacks[0].len() + pair.stacks[1].len()) / 16;
        match offer.step {
            Move::Prepend(state) => {
                pair.stacks.iter_mut().for_each(|stack| stack.insert(0, state));
                pair.depth += 1;
            }
            Move::Reduce(side, production) => {
                let reductions = &allowed.states[*pair.stacks[side].last()?].reductions;
                pair.lookahead.intersect(
                    &reductions.iter().find(|it| it.production == production)?.lookahead,
                );
                (pair.side, pair.waiting) = (side, Some(production));
                if side == 1 && matches!(pair.stage, Stage::Owing(_)) {
                    pair.stage = Stage::BeforeToken;
                }
            }
            Move::Shift(_, targets) => {
                pair.stacks[0].push(targets[0]);
                pair.stacks[1].push(targets[1]);
                pair.lookahead = self.facts(targets[0]).acts_on.clone();
                pair.lookahead.intersect(&self.facts(targets[1]).acts_on);
                (pair.side, pair.stage) = (0, Stage::AfterToken);
                return (targets[0] == targets[1] || !pair.lookahead.is_empty()).then_some(pair);
            }
        }
        let production = &grammar.productions[pair.waiting?];
        let stack = &mut pair.stacks[pair.side];
        if stack.len() > production.symbols.len() {
            stack.truncate(stack.len() - production.symbols.len());
            let target = allowed.states[*stack.last()?].target(Symbol::Rule(production.rule))?;
            stack.push(target);
            pair.waiting = None;
            pair.lookahead.intersect(&self.facts(target).acts_on);
        }
        (!pair.lookahead.is_empty()).then_some(pair)
    }

    /// Offers every move from the last pair visited.
    fn expand(&mut self, cost: usize) {
        let context = self.context;
        let from = self.visited.len() - 1;
        let Pair { ref stacks, ref lookahead, side, waiting, stage, depth } = self.visited[from].0;
        let (bottom, heights) = (stacks[0][0], [stacks[0].len(), stacks[1].len()]);
        let tops = [stacks[0][heights[0] - 1], stacks[1][heights[1] - 1]];
        let lookahead = lookahead.clone();
        let unfinished = tops.map(|top| self.facts(top).unfinished);
        let missing = |side: usize, production: ProductionId| {
            (context.grammar.productions[production].symbols.len() + 1)
                .saturating_sub(heights[side])
        };
        if let Some(production) = waiting {
            let below = match self.guide {
                Some(path) => path.iter().nth_back(depth + 1).map_or(&[][..], std::slice::from_ref),
                None => &context.predecessors[bottom],
            };
            for &state in below.iter().rev().filter(|&&state| context.is_allowed(state, bottom)) {
                self.offer(
                    from,
                    Move::Prepend(state),
                    cost + SYMBOL,
                    missing(side, production) - 1 + unfinished[1 - side],
                );
            }
            return;
        }
        for side in side..2 {
            for reduction in context.allowed.states[tops[side]]
                .reductions
                .iter()
                .filter(|it| it.lookahead.meets(&lookahead))
            {
                let is_free = match stage {
                    Stage::Owing(owed) => side == 0 || reduction.production == owed,
                    Stage::BeforeToken => side == 0 || self.clash.rival != Rival::Shift,
                    Stage::AfterToken => true,
                };
                // Empty reductions can go on for ever, so they must not be cheap.
                let price = if context.grammar.productions[reduction.production].symbols.is_empty()
                {
                    SYMBOL / 2
                } else {
                    1
                };
                if is_free {
                    self.offer(
                        from,
                        Move::Reduce(side, reduction.production),
                        cost + price,
                        missing(side, reduction.production) + unfinished[1 - side],
                    );
                }
            }
        }
        let [first, second] = tops.map(|top| &context.allowed.states[top]);
        let symbols: Vec<Symbol> = match stage {
            Stage::Owing(_) => Vec::new(),
            Stage::BeforeToken => vec![Symbol::Token(self.clash.token)],
            Stage::AfterToken => {
                let fewer = if first.shifts.len() < second.shifts.len() { first } else { second };
                fewer.transitions().map(|(symbol, _)| symbol).collect_vec()
            }
        };
        self.steps += symbols.len();
        for symbol in symbols {
            let can_come = match symbol {
                Symbol::Token(token) => lookahead.contains(token),
                Symbol::Rule(rule) => {
                    context.sets.first[rule].meets(&lookahead) || context.sets.nullable.has(symbol)
                }
            };
            if can_come && let (Some(a), Some(b)) = (first.target(symbol), second.target(symbol)) {
                let [(a_opens, a_left), (b_opens, b_left)] =
                    [a, b].map(|it| (self.facts(it).is_opening, self.facts(it).unfinished));
                // In one state the two are likely to do the same, which shows nothing.
                let price = (SYMBOL + OPENING[usize::from(a_opens) + usize::from(b_opens)])
                    * if a == b { 2 } else { 1 };
                self.offer(from, Move::Shift(symbol, [a, b]), cost + price, a_left.max(b_left));
            }
        }
    }

    /// The moves that led to the last pair, last first.
    fn trail(&self) -> Option<Trail> {
        let (last, offer) = self.visited.last()?;
        let offers = std::iter::successors(*offer, |offer| self.visited[offer.from].1);
        Some(Trail {
            backwards: offers.map(|it| it.step).collect_vec(),
            stack: last.stacks[0].clone(),
        })
    }
}
