//! A grammar while it is being rewritten: rules and their alternatives, with no marks.

use lr_core::grammar::{
    Grammar, Marks, Origin, Production, Rule, RuleId, RuleKind, Symbol, Token, TokenId,
};
use lr_core::limits;
use lr_core::util::{IdVec, Set};

/// Symbols written in all by one step of the rewrite. Substitution can grow exponentially.
const MAX_WRITTEN: usize = 1_000_000;

pub(super) type Alternative = Vec<Symbol>;

/// The rewritten grammar would outgrow the limits.
#[derive(Clone, Copy, Debug)]
pub struct TooLarge;

pub(super) struct Draft<'g> {
    source: &'g Grammar,
    /// The source's rules keep their numbers.
    pub(super) rules: IdVec<RuleId, DraftRule>,
    taken: Set<String>,
    written: usize,
}

pub(super) struct DraftRule {
    pub(super) name: String,
    pub(super) alternatives: Vec<Alternative>,
    /// The source's rule that this one is, or was split from.
    family: RuleId,
}

impl<'g> Draft<'g> {
    pub(super) fn new(source: &'g Grammar) -> Self {
        let rules = source.rules.entries().map(|(family, rule)| {
            let symbols = rule.productions.iter().map(|&id| source.productions[id].symbols.clone());
            DraftRule { name: rule.name.to_string(), alternatives: symbols.collect(), family }
        });
        let tokens = source.tokens.iter().map(|token| &token.name);
        let names = tokens.chain(source.rules.iter().map(|rule| &rule.name));
        let taken = names.map(ToString::to_string).collect();
        Self { source, rules: rules.collect(), taken, written: 0 }
    }

    /// `wanted`, with a number after it if it is in use.
    pub(super) fn fresh_name(&mut self, wanted: &str) -> String {
        let (mut name, mut number) = (wanted.to_owned(), 1);
        while !self.taken.insert(name.clone()) {
            number += 1;
            name = format!("{wanted}{number}");
        }
        name
    }

    /// A rule with no alternatives yet, named after the one that it is split from.
    pub(super) fn split(&mut self, from: RuleId, suffix: &str) -> Result<RuleId, TooLarge> {
        if self.rules.len() >= limits::PRODUCTIONS {
            return Err(TooLarge);
        }
        let family = self.rules[from].family;
        let name = self.fresh_name(&format!("{}_{suffix}", self.rules[family].name));
        Ok(self.rules.push(DraftRule { name, alternatives: Vec::new(), family }))
    }

    pub(super) fn join(
        &mut self,
        head: &[Symbol],
        tail: &[Symbol],
    ) -> Result<Alternative, TooLarge> {
        self.written += 1 + head.len() + tail.len();
        if self.written > MAX_WRITTEN { Err(TooLarge) } else { Ok([head, tail].concat()) }
    }

    /// Replaces the leading rule of each of `rule`'s alternatives for which `is_chosen` holds by
    /// what that rule can be.
    pub(super) fn substitute(
        &mut self,
        rule: RuleId,
        is_chosen: impl Fn(usize, RuleId) -> bool,
    ) -> Result<(), TooLarge> {
        let mut alternatives = Vec::new();
        for (index, alternative) in self.rules[rule].alternatives.clone().iter().enumerate() {
            match alternative[..] {
                [Symbol::Rule(first), ref tail @ ..] if is_chosen(index, first) => {
                    for head in self.rules[first].alternatives.clone() {
                        alternatives.push(self.join(&head, tail)?);
                    }
                }
                _ => alternatives.push(alternative.clone()),
            }
        }
        self.rules[rule].alternatives = alternatives;
        Ok(())
    }

    /// Drops the rules that are no longer used, and puts each new one after its family's head.
    pub(super) fn finish(self) -> Result<Grammar, TooLarge> {
        let mut order = self.used_rules();
        order.sort_unstable_by_key(|&rule| (self.rules[rule].family, rule));
        let mut new_ids = IdVec::filled(RuleId::START, self.rules.len());
        order.iter().zip(0..).for_each(|(&old, new)| new_ids[old] = RuleId(new));
        let renumber = |&symbol: &Symbol| match symbol {
            Symbol::Rule(rule) => Symbol::Rule(new_ids[rule]),
            Symbol::Token(_) => symbol,
        };

        let plain = |token: &Token| Token { precedence: None, ..token.clone() };
        let tokens: IdVec<TokenId, Token> = self.source.tokens.iter().map(plain).collect();
        let mut grammar = Grammar { tokens, ..Grammar::default() };
        for old in order {
            let DraftRule { name, alternatives, family } = &self.rules[old];
            let head = &self.source.rules[*family];
            let kind = if old == *family { head.kind } else { RuleKind::Tail };
            let origin = &self.source.productions[head.productions[0]].origin;
            let origin = Origin { pieces: Vec::new(), ..origin.clone() };
            let productions = alternatives.iter().map(|symbols| {
                grammar.productions.push(Production {
                    rule: new_ids[old],
                    symbols: symbols.iter().map(renumber).collect(),
                    marks: Marks::default(),
                    origin: origin.clone(),
                })
            });
            let productions = productions.collect();
            let name = name.as_str().into();
            grammar.rules.push(Rule { name, place: head.place, kind, productions });
        }
        let is_too_long = |it: &Production| it.symbols.len() > limits::PRODUCTION_LENGTH;
        if grammar.productions.len() > limits::PRODUCTIONS
            || grammar.productions.iter().any(is_too_long)
        {
            return Err(TooLarge);
        }
        Ok(grammar)
    }

    fn used_rules(&self) -> Vec<RuleId> {
        let mut seen = Set::from_iter([RuleId::START]);
        let mut used = vec![RuleId::START];
        let mut visited = 0;
        while let Some(&rule) = used.get(visited) {
            visited += 1;
            for &symbol in self.rules[rule].alternatives.iter().flatten() {
                if let Symbol::Rule(other) = symbol
                    && seen.insert(other)
                {
                    used.push(other);
                }
            }
        }
        used
    }
}
