//! A plain LR parser, which finds the expected tokens by trying each on a copy of its stack.

use std::ops::Range;

use lr_core::grammar::{Grammar, ProductionId, TokenId};

use super::table::{Action, Row};

/// More reductions than any test's sentence needs before one token.
const ENDLESS: usize = 2_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    Token(TokenId, Range<usize>),
    Node {
        production: ProductionId,
        children: Vec<Tree>,
        /// The span of each of the [`stretches`] of the children, or none if spans are off.
        spans: Vec<Range<usize>>,
    },
}

impl Tree {
    pub fn tokens(&self) -> Vec<(TokenId, Range<usize>)> {
        match self {
            Self::Token(token, span) => vec![(*token, span.clone())],
            Self::Node { children, .. } => children.iter().flat_map(Self::tokens).collect(),
        }
    }
}

/// Every run of adjacent symbols in a production, the whole and the empty ones too.
pub fn stretches(length: usize) -> impl Iterator<Item = Range<usize>> {
    (0..=length).flat_map(move |start| (start..=length).map(move |end| start..end))
}

/// A token, or `None` for text that is no token.
pub type Word = (Option<TokenId>, Range<usize>);

#[derive(Clone, Debug)]
pub struct Rejection {
    pub word: Word,
    /// In the order of the tokens, the end last.
    pub expected: Vec<TokenId>,
    pub is_endless: bool,
}

pub struct PlainParser<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a [Row],
}

enum Refusal {
    NoAction,
    Endless,
}

impl PlainParser<'_> {
    /// `words` end with the end of the input.
    pub fn parse(&self, entry: usize, words: &[Word]) -> Result<Tree, Rejection> {
        let mut states = vec![entry];
        // Each tree with the number of its first word.
        let mut trees: Vec<(Tree, usize)> = Vec::new();
        for (next, word) in words.iter().enumerate() {
            let reject = |refusal| Rejection {
                word: word.clone(),
                expected: self.expected(&states),
                is_endless: matches!(refusal, Refusal::Endless),
            };
            let token = word.0.ok_or_else(|| reject(Refusal::NoAction))?;
            let (after, reductions) = self.take(&states, token).map_err(reject)?;
            for production in reductions {
                let length = self.grammar.productions[production].symbols.len();
                let (children, mut bounds): (Vec<_>, Vec<_>) =
                    trees.split_off(trees.len() - length).into_iter().unzip();
                bounds.push(next);
                let span = |run: Range<usize>| span_of(words, bounds[run.start]..bounds[run.end]);
                let spans = stretches(length).map(span).collect();
                trees.push((Tree::Node { production, children, spans }, bounds[0]));
            }
            trees.push((Tree::Token(token, word.1.clone()), next));
            states = after;
        }
        Ok(trees.swap_remove(0).0)
    }

    fn expected(&self, states: &[usize]) -> Vec<TokenId> {
        let tokens = self.grammar.tokens.ids().skip(1).chain([TokenId::END]);
        tokens.filter(|&token| self.take(states, token).is_ok()).collect()
    }

    /// The stack once `token` is shifted, and the reductions on the way.
    fn take(
        &self,
        states: &[usize],
        token: TokenId,
    ) -> Result<(Vec<usize>, Vec<ProductionId>), Refusal> {
        let mut states = states.to_vec();
        let mut reductions = Vec::new();
        let top = |states: &[usize]| &self.table[states[states.len() - 1]];
        while reductions.len() < ENDLESS {
            match *top(&states).actions.get(&token).ok_or(Refusal::NoAction)? {
                Action::Shift(target) => {
                    states.push(target);
                    return Ok((states, reductions));
                }
                Action::Reduce(id) => {
                    let production = &self.grammar.productions[id];
                    states.truncate(states.len() - production.symbols.len());
                    states.push(top(&states).gotos[&production.rule]);
                    reductions.push(id);
                }
            }
        }
        Err(Refusal::Endless)
    }
}

/// From the first word to the last, or empty at the end of the word before.
fn span_of(words: &[Word], covered: Range<usize>) -> Range<usize> {
    let end = words[..covered.end].last().map_or(0, |(_, span)| span.end);
    if covered.is_empty() { end..end } else { words[covered.start].1.start..end }
}
