//! The order in which LALRPOP expands options, groups, locations and inline rules in place.
//!
//! It shows in one case: in `A @L X? B`, where there is no `X`, the location is the end of `A` if
//! `@L` is expanded first, and the start of `B` if `X?` is. Its parsers behave as if symbols went in
//! the order of their spellings, except that what stands inside one goes just before it.

use lr_core::util::{Map, Set};

use super::ast::{Repeat, Rule, Symbol, SymbolKind};
use super::budget::{Budget, Fallible};

/// Stands for all that has a macro's parameter in it.
const UNKNOWN: &str = "\u{10ffff}";

/// When a symbol is expanded. Where the `key`s of two are equal, their order is not known.
pub(super) struct Turn {
    pub(super) key: String,
    /// A macro's arguments may change it.
    pub(super) is_uncertain: bool,
}

pub(super) struct Order {
    /// For each spelling, the first of itself and of those around it.
    earliest: Map<String, String>,
    /// The spellings that a parameter, or an option or list of one, may turn out to have.
    in_arguments: Set<String>,
}

impl Order {
    pub(super) fn new(rules: &[Rule], budget: &Budget) -> Fallible<Self> {
        let inline = Set::from_iter(rules.iter().filter(|it| it.is_inline).map(|it| &it.name.text));
        let (mut insides, mut in_arguments) = (Map::<_, Vec<_>>::default(), Set::default());
        let mut note = |outer: String, inner: &Symbol| {
            let is_expanded = match &inner.kind {
                SymbolKind::Rule(name, _) => inline.contains(name),
                SymbolKind::Repeat(_, repeat) => *repeat != Repeat::Plus,
                SymbolKind::Terminal(_) | SymbolKind::Error => false,
                _ => true,
            };
            if is_expanded {
                let unknown = inner.parameters().next().map(|_| UNKNOWN.to_owned());
                insides
                    .entry(outer)
                    .or_default()
                    .extend([spelling(inner)].into_iter().chain(unknown));
            }
        };
        for rule in rules {
            for part in rule.alternatives.iter().flat_map(|it| &it.parts).filter(|_| rule.is_inline)
            {
                note(rule.name.text.clone(), &part.symbol);
            }
            for symbol in rule.symbols() {
                let (size, children) = (symbol.place.end - symbol.place.start, symbol.children());
                budget.spend(size * children.len() / 8, symbol.place)?;
                match &symbol.kind {
                    SymbolKind::Repeat(_, Repeat::Optional) | SymbolKind::Group(_) => {
                        children.into_iter().for_each(|it| note(spelling(symbol), it));
                    }
                    SymbolKind::Rule(..) => in_arguments.extend(children.into_iter().map(spelling)),
                    _ => {}
                }
            }
        }
        Ok(Self { earliest: earliest(&insides), in_arguments })
    }

    pub(super) fn turn(&self, symbol: &Symbol) -> Turn {
        let own = spelling(symbol);
        let key = self.earliest.get(&own).cloned().unwrap_or(own);
        let may_be_earlier = self.earliest.get(UNKNOWN).is_some_and(|it| *it < key)
            && symbol.all().into_iter().any(|it| self.in_arguments.contains(&spelling(it)));
        Turn { key, is_uncertain: may_be_earlier || symbol.parameters().next().is_some() }
    }
}

fn earliest(insides: &Map<String, Vec<String>>) -> Map<String, String> {
    let (mut outers, mut earliest) = (Vec::from_iter(insides.keys()), Map::default());
    outers.sort();
    for outer in outers {
        let mut waiting = vec![outer];
        while let Some(inner) = waiting.pop() {
            if !earliest.contains_key(inner) {
                earliest.insert(inner.clone(), outer.min(inner).clone());
                waiting.extend(insides.get(inner).into_iter().flatten());
            }
        }
    }
    earliest
}

/// All uses of an inline macro count as one.
fn spelling(symbol: &Symbol) -> String {
    match &symbol.kind {
        SymbolKind::Rule(name, _) => name.clone(),
        _ => symbol.to_string(),
    }
}
