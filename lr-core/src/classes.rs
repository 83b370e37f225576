//! Which of the textbook classes a grammar is in, and why it is not in the others.
//!
//! A class is about the bare grammar: precedence and `#[prefer]` play no part.

use crate::automaton::{self, ItemId, Settled, TooLarge};
use crate::grammar::{Grammar, Marks, ProductionId, RuleId, Symbol, TokenId, TokenSet};
use crate::relation::propagate;
use crate::sets::Nullable;
use crate::syntax::Algorithm;
use crate::top_down::{Overlap, Predictions};
use crate::util::{BitSet, Id, IdVec, Set};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Ll1,
    Lr(Algorithm),
}

impl Class {
    /// As `--algorithm` spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ll1 => "ll1",
            Self::Lr(algorithm) => algorithm.name(),
        }
    }

    /// As textbooks spell it.
    pub fn title(self) -> &'static str {
        match self {
            Self::Ll1 => "LL(1)",
            Self::Lr(algorithm) => algorithm.title(),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Membership {
    Yes,
    /// There is at least one reason.
    No(Vec<Reason>),
    /// The automaton that would tell outgrew the limits.
    TooCostly,
}

#[derive(Clone, Debug)]
pub enum Reason {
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
    /// The first conflict of an automaton that has some in `states` states.
    Conflict { token: TokenId, reduction: ProductionId, rival: Rival, states: usize },
}

#[derive(Clone, Copy, Debug)]
pub enum Rival {
    /// The token is the symbol number `dot` of `production`.
    Shift {
        production: ProductionId,
        dot: usize,
    },
    Reduce(ProductionId),
}

/// LL(1), LR(0), SLR(1), LALR(1) and LR(1), in that order.
pub fn classify(grammar: &Grammar, predictions: &Predictions) -> [(Class, Membership); 5] {
    let mut bare = grammar.clone();
    bare.tokens.iter_mut().for_each(|token| token.precedence = None);
    bare.productions.iter_mut().for_each(|production| production.marks = Marks::default());

    // Each LR class holds the one before it.
    let after = |weaker: &Membership, algorithm| match weaker {
        Membership::Yes => Membership::Yes,
        _ => bottom_up(&bare, algorithm),
    };
    let lr0 = bottom_up(&bare, Algorithm::Lr0);
    let slr = after(&lr0, Algorithm::Slr);
    let lalr = after(&slr, Algorithm::Lalr);
    // IELR(1) has a conflict just where canonical LR(1) has one, and merging states never makes a
    // shift/reduce conflict. So the canonical automaton, which can be huge, is never needed.
    let lr1 = match &lalr {
        Membership::No(reasons)
            if matches!(reasons[..], [Reason::Conflict { rival: Rival::Shift { .. }, .. }]) =>
        {
            lalr.clone()
        }
        _ => after(&lalr, Algorithm::Ielr),
    };
    [
        (Class::Ll1, top_down(grammar, predictions)),
        (Class::Lr(Algorithm::Lr0), lr0),
        (Class::Lr(Algorithm::Slr), slr),
        (Class::Lr(Algorithm::Lalr), lalr),
        (Class::Lr(Algorithm::Lr1), lr1),
    ]
}

fn bottom_up(bare: &Grammar, algorithm: Algorithm) -> Membership {
    match automaton::build(bare, algorithm) {
        Ok(built) => first_conflict(&automaton::settle(bare, built))
            .map_or(Membership::Yes, |reason| Membership::No(vec![reason])),
        Err(TooLarge) => Membership::TooCostly,
    }
}

/// A shift/reduce conflict if there is one.
fn first_conflict(Settled { automaton, conflicts, .. }: &Settled) -> Option<Reason> {
    let conflict = conflicts.iter().find(|it| it.has_shift).or(conflicts.first())?;
    let rival = match automaton.states[conflict.state].target(Symbol::Token(conflict.token)) {
        Some(target) => {
            let item: ItemId = automaton.states[target].kernel[0].retreated();
            let items = &automaton.items;
            Rival::Shift { production: items.production[item], dot: items.dot(item) }
        }
        None => Rival::Reduce(conflict.reductions[1]),
    };
    let states = conflicts.iter().map(|it| it.state).collect::<Set<_>>().len();
    let (token, reduction) = (conflict.token, conflict.reductions[0]);
    Some(Reason::Conflict { token, reduction, rival, states })
}

fn top_down(grammar: &Grammar, predictions: &Predictions) -> Membership {
    let recursions = left_recursions(grammar, &predictions.sets.nullable);
    let first_recursion = |productions: &[ProductionId]| {
        productions.iter().find_map(|&production| {
            Some(Reason::LeftRecursion { production, through: recursions[production]? })
        })
    };
    let mut reasons: Vec<Reason> =
        grammar.rules.iter().filter_map(|rule| first_recursion(&rule.productions)).collect();
    // Left recursion overlaps with everything, which needs no second telling.
    let overlaps = predictions.overlaps(grammar).into_iter();
    reasons.extend(overlaps.filter_map(|overlap| {
        let is_recursive = |id: ProductionId| recursions[id].is_some();
        let [earlier, later] = overlap.productions;
        let prefix = common_prefix(grammar, predictions, later).filter(|_| !is_recursive(later));
        prefix.or_else(|| {
            (!is_recursive(earlier) && !is_recursive(later))
                .then(|| overlap_reason(grammar, predictions, overlap))
        })
    }));
    if reasons.is_empty() { Membership::Yes } else { Membership::No(reasons) }
}

/// For each left-recursive production, the rule at its start that leads back.
fn left_recursions(grammar: &Grammar, nullable: &Nullable) -> IdVec<ProductionId, Option<RuleId>> {
    let leading_rules = |symbols| {
        nullable.leading(symbols).iter().filter_map(|symbol| match *symbol {
            Symbol::Rule(rule) => Some(rule),
            Symbol::Token(_) => None,
        })
    };
    let count = grammar.rules.len();
    let mut starts: IdVec<RuleId, _> =
        grammar.rules.ids().map(|rule| BitSet::of(count, [rule])).collect();
    let mut edges = vec![Vec::new(); count];
    for production in grammar.productions.iter() {
        edges[production.rule.index()].extend(leading_rules(&production.symbols).map(Id::index));
    }
    propagate(&edges, &mut starts);
    (grammar.productions.iter())
        .map(|it| leading_rules(&it.symbols).find(|&rule| starts[rule].contains(it.rule)))
        .collect()
}

/// With the first earlier production that starts alike.
fn common_prefix(
    grammar: &Grammar,
    predictions: &Predictions,
    later: ProductionId,
) -> Option<Reason> {
    let own = &grammar.productions[later];
    let before = grammar.rules[own.rule].productions.iter().take_while(|&&id| id != later);
    before.copied().find_map(|earlier| {
        let pairs = grammar.productions[earlier].symbols.iter().zip(&own.symbols);
        let length = pairs.take_while(|(a, b)| a == b).count();
        (length > 0 && predictions.predict[earlier].meets(&predictions.predict[later]))
            .then_some(Reason::CommonPrefix { productions: [earlier, later], length })
    })
}

fn overlap_reason(grammar: &Grammar, predictions: &Predictions, overlap: Overlap) -> Reason {
    let Overlap { productions, tokens } = overlap;
    let [(first, first_is_empty), (second, second_is_empty)] = productions.map(|id| {
        let mut starts = grammar.token_set();
        let is_empty = predictions.sets.add_first(&grammar.productions[id].symbols, &mut starts);
        (starts, is_empty)
    });
    let [earlier, later] = productions;
    match (first_is_empty, second_is_empty) {
        (true, true) => Reason::BothEmpty { productions },
        _ if first.meets(&second) => {
            Reason::SameStart { productions, tokens: first.intersection(&second) }
        }
        (true, false) => Reason::StartOrFollow { empty: earlier, other: later, tokens },
        (false, _) => Reason::StartOrFollow { empty: later, other: earlier, tokens },
    }
}
