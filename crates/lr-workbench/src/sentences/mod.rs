//! Random sentences that between them use every alternative.
//!
//! Each sentence aims at one production, as in Purdom's generator, and is random elsewhere. That a
//! sentence can be derived does not mean that it parses, or parses that way: precedence, settled
//! conflicts and the lexer all have a say. So a parser judges each one, and only what that parser
//! reduces counts as reached.

mod derive;
mod random;
mod spell;

use derive::{Deriver, Wish};
use lr_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};
use lr_core::util::{BitSet, Id};

pub use random::Random;
pub use spell::Speller;

/// Derivations tried for one production before it is given up.
const ATTEMPTS: usize = 60;
/// The first attempts are as large as is allowed, and take in other productions that are wanted.
const AMBITIOUS_ATTEMPTS: usize = 4;

/// A sentence that parsed.
#[derive(Clone)]
pub struct Sentence {
    pub text: String,
    pub reductions: Vec<ProductionId>,
}

/// Why no sentence so far has used a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Miss {
    /// It is only reached from another entry point.
    OtherEntry,
    /// Every sentence with it has `error` or another token with no text, or is enormous.
    Unwritable,
    /// The parser rejected every sentence derived with it, or read it in another way.
    Rejected,
    /// More sentences may reach it.
    NotYet,
}

/// Sentences of a grammar's first entry point.
pub struct Generator<'g> {
    grammar: &'g Grammar,
    deriver: Deriver,
    random: Random,
    max_tokens: usize,
    /// Neither reached nor given up.
    wanted: BitSet<ProductionId>,
    reached: BitSet<ProductionId>,
    latest: Option<Sentence>,
}

impl<'g> Generator<'g> {
    /// Sentences have only `writable` tokens, and no more than `max_tokens` of them unless the
    /// production that they aim at needs more.
    pub fn new(grammar: &'g Grammar, writable: &TokenSet, max_tokens: usize, seed: u64) -> Self {
        let deriver = Deriver::new(grammar, writable);
        let count = grammar.productions.len();
        let wanted = BitSet::of(count, grammar.productions.ids().filter(|&id| deriver.can_use(id)));
        let (random, reached) = (Random::new(seed), BitSet::new(count));
        Self { grammar, deriver, random, max_tokens, wanted, reached, latest: None }
    }

    /// Whether every production has been reached or given up.
    pub fn is_done(&self) -> bool {
        self.wanted.is_empty()
    }

    /// `check` writes tokens as a sentence, if that parses. There is none if it never has.
    pub fn sentence(
        &mut self,
        mut check: impl FnMut(&[TokenId], &mut Random) -> Option<Sentence>,
    ) -> Option<&Sentence> {
        let mut found = None;
        while found.is_none()
            && let Some(&target) = self.random.pick(&Vec::from_iter(self.wanted.iter()))
        {
            found = self.aim_at(target, &mut check);
            self.wanted.remove(target);
        }
        if found.is_none()
            && let Some(&target) = self.random.pick(&Vec::from_iter(self.reached.iter()))
        {
            found = self.aim_at(target, &mut check);
        }
        for &production in found.iter().flat_map(|sentence| &sentence.reductions) {
            self.reached.insert(production);
            self.wanted.remove(production);
        }
        self.latest = found.or(self.latest.take());
        self.latest.as_ref()
    }

    fn aim_at(
        &mut self,
        target: ProductionId,
        check: &mut impl FnMut(&[TokenId], &mut Random) -> Option<Sentence>,
    ) -> Option<Sentence> {
        // The parser accepts as soon as it has the end, so it never reduces a production with that.
        let has_end = self.has_end(target);
        let nothing = BitSet::new(self.grammar.productions.len());
        (0..ATTEMPTS).find_map(|attempt| {
            let is_ambitious = attempt < AMBITIOUS_ATTEMPTS;
            let wish = Wish {
                target,
                max_tokens: self.max_tokens,
                // The less there is around the target, the less there is to be rejected.
                eighths: if is_ambitious { 2 + self.random.below(7) } else { attempt % 4 },
                detours: self.random.below(4),
                favourites: if is_ambitious { &self.wanted } else { &nothing },
            };
            let tokens = self.deriver.derive(&wish, &mut self.random)?;
            let mut sentence = check(&tokens, &mut self.random)?;
            sentence.reductions.extend(has_end.then_some(target));
            sentence.reductions.contains(&target).then_some(sentence)
        })
    }

    fn has_end(&self, production: ProductionId) -> bool {
        self.grammar.productions[production].symbols.contains(&Symbol::Token(TokenId::END))
    }

    /// The productions that no sentence has used, in order.
    pub fn misses(&self) -> Vec<(ProductionId, Miss)> {
        let grammar = self.grammar;
        let mut in_reach = BitSet::new(grammar.rules.len());
        let mut waiting = vec![grammar.rules[RuleId::START].productions[0]];
        while let Some(production) = waiting.pop() {
            for &symbol in &grammar.productions[production].symbols {
                if let Symbol::Rule(rule) = symbol
                    && in_reach.insert(rule)
                {
                    waiting.extend(&grammar.rules[rule].productions);
                }
            }
        }
        let reason = |id: ProductionId| match self.deriver.can_use(id) {
            true if self.wanted.contains(id) => Miss::NotYet,
            true => Miss::Rejected,
            false if in_reach.contains(grammar.productions[id].rule) => Miss::Unwritable,
            false => Miss::OtherEntry,
        };
        let written = grammar.productions.ids().filter(|id| id.index() >= grammar.entry_count());
        written.filter(|&id| !self.reached.contains(id)).map(|id| (id, reason(id))).collect()
    }
}
