//! Which of the textbook classes a grammar is in, and why it is not in the others.
//!
//! A class is about the bare grammar: precedence and `#[prefer]` play no part.

use crate::top_down::{Obstacle, Predictions, obstacles};
use lr_core::automaton::{self, ItemId, Settled, TooLarge};
use lr_core::grammar::{Grammar, Marks, ProductionId, Symbol, TokenId};
use lr_core::syntax::Algorithm;
use lr_core::util::Set;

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
    TopDown(Obstacle),
    /// The first conflict of an automaton that has some in `states` states.
    Conflict {
        token: TokenId,
        reduction: ProductionId,
        rival: Rival,
        states: usize,
    },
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
    let reasons = Vec::from_iter(obstacles(grammar, predictions).into_iter().map(Reason::TopDown));
    if reasons.is_empty() { Membership::Yes } else { Membership::No(reasons) }
}
