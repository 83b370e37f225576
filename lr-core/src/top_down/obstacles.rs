//! Why a grammar is not LL(1), in words.

use super::recursion::LeftCorners;
use super::{Overlap, Predictions, spell};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, ProductionId};
use crate::util::{BitSet, listed};

/// One error for each rule that one token cannot decide. An LL(1) grammar has none.
pub fn obstacles(grammar: &Grammar, predictions: &Predictions) -> Vec<Diagnostic> {
    let corners = LeftCorners::new(grammar);
    let mut blamed = BitSet::new(grammar.rules.len());
    let describe = |overlap: &Overlap| {
        let id = grammar.productions[overlap.productions[0]].rule;
        let rule = &grammar.rules[id];
        let recursive = rule.productions.iter().find(|&&it| corners.leads_back(grammar, it));
        blamed.insert(id).then(|| match recursive {
            Some(&production) => Diagnostic::error(
                grammar.productions[production].origin.place,
                format!("left recursion in `{}`", spell(grammar, production)),
            ),
            None => Diagnostic::error(
                grammar.productions[overlap.productions[1]].origin.place,
                undecided(grammar, predictions, overlap),
            ),
        })
    };
    predictions.overlaps(grammar).iter().filter_map(describe).collect()
}

fn undecided(grammar: &Grammar, predictions: &Predictions, overlap: &Overlap) -> String {
    let [one, other] = overlap.productions.map(|id| format!("`{}`", spell(grammar, id)));
    let symbols = overlap.productions.map(|id| &grammar.productions[id].symbols);
    let names: Vec<String> =
        overlap.tokens.iter().map(|token| format!("`{}`", grammar.tokens[token].name)).collect();
    let tokens = listed(&names, "or", 5);
    let can_be_empty =
        |id: ProductionId| predictions.sets.nullable.has_all(&grammar.productions[id].symbols);
    let shared = symbols[0].iter().zip(symbols[1]).take_while(|(a, b)| a == b);
    let prefix: Vec<&str> = shared.map(|(&symbol, _)| grammar.name(symbol)).collect();
    if !prefix.is_empty() {
        return format!("{one} and {other} have the common prefix `{}`", prefix.join(" "));
    }
    let [first, second] = symbols.map(|symbols| {
        let mut tokens = grammar.token_set();
        predictions.sets.add_first(symbols, &mut tokens);
        tokens
    });
    let (empty, solid) = match overlap.productions.map(can_be_empty) {
        [true, true] => return format!("{one} and {other} can both be empty"),
        _ if first.intersection(&second) == overlap.tokens => {
            return format!("{one} and {other} can both start with {tokens}");
        }
        [true, _] => (one, other),
        _ => (other, one),
    };
    format!("{solid} can start with {tokens}, which can also follow {empty} where that is empty")
}
