//! Texts of two operators, to show how a table of precedence groups them.

use crate::shapes::Shapes;
use crate::{Cause, Clash, Subject};
use lr_base::grammar::{ProductionId, Symbol, TokenId};
use std::ops::Range;

pub(crate) struct Grouping {
    pub(crate) symbols: Vec<Symbol>,
    /// The symbols that come together first.
    pub(crate) inner: Range<usize>,
}

/// What the new table says of one clash.
pub(crate) struct Ruling {
    pub(crate) reduces: bool,
    pub(crate) is_same_level: bool,
    /// The reduction, with the operator in place of a rule of operators.
    pub(crate) symbols: Vec<Symbol>,
}

/// One for operators of different levels and one for those of one level, where there are such.
pub(crate) fn groupings(
    subject: Subject<'_>,
    shapes: &Shapes<'_>,
    cause: &Cause,
    guessed: &[TokenId],
    ruling: &dyn Fn(Clash) -> Option<Ruling>,
) -> Vec<Grouping> {
    const CLASHES_COMPARED: usize = 2_000;
    let grammar = subject.grammar;
    let mut best: [Option<(usize, Grouping)>; 2] = [None, None];
    for &clash in cause.clashes.iter().take(CLASHES_COMPARED) {
        let (Some(operator), Some(ruling)) = (shapes.operator(clash), ruling(clash)) else {
            continue;
        };
        let (length, rest) = (ruling.symbols.len(), &grammar.productions[operator].symbols[1..]);
        let mut symbols = [&ruling.symbols, rest].concat();
        // A rule must show the token that was decided on, which is simple only where it is all of it.
        if let Symbol::Rule(rule) = rest[0] {
            let token = Symbol::Token(clash.token);
            let is_token = |&it: &ProductionId| grammar.productions[it].symbols == [token];
            if grammar.rules[rule].productions.iter().any(is_token) {
                symbols[length] = token;
            } else if rest.len() > 1 || !shapes.open_ends(operator).1 {
                continue;
            }
        }
        // What is guessed matters most, and then what reading from the left would not give.
        let is_guessed = |it: &Symbol| matches!(it, Symbol::Token(it) if guessed.contains(it));
        let interest = 4 * usize::from(symbols.iter().any(is_guessed))
            + 2 * usize::from(!ruling.reduces)
            + usize::from(operator != clash.reduction);
        let slot = &mut best[usize::from(ruling.is_same_level)];
        if slot.as_ref().is_none_or(|(other, _)| *other < interest) {
            let inner = if ruling.reduces { 0..length } else { length - 1..symbols.len() };
            *slot = Some((interest, Grouping { symbols, inner }));
        }
    }
    let [levels, sides] = best;
    Vec::from_iter(levels.into_iter().chain(sides).map(|(_, grouping)| grouping))
}
