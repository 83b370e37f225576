//! Sentences of a random grammar, right and nearly right.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use super::grammar::{RandomGrammar, Symbol};

/// A word that no token matches.
const STRAY: &str = "?";

/// The choices that make a sentence of any grammar, so that they can shrink apart from it.
#[derive(Clone, Debug)]
pub struct Recipe {
    entry: Index,
    alternatives: Vec<u8>,
    edits: Vec<(Edit, Index, Index)>,
    margins: (usize, usize),
}

#[derive(Clone, Copy, Debug)]
enum Edit {
    Insert,
    Replace,
    Delete,
    CutOff,
    InsertStray,
}

#[derive(Debug)]
pub struct Sentence {
    pub entry: usize,
    pub text: String,
    pub is_derived: bool,
}

pub fn recipes() -> impl Strategy<Value = Recipe> {
    let edit = proptest::sample::select(
        &[Edit::Insert, Edit::Replace, Edit::Delete, Edit::CutOff, Edit::InsertStray][..],
    );
    let edits = prop_oneof![Just(Vec::new()), vec((edit, any::<Index>(), any::<Index>()), 1..=2)];
    (any::<Index>(), vec(any::<u8>(), 0..16), edits, (0..2usize, 0..2usize)).prop_map(
        |(entry, alternatives, edits, margins)| Recipe { entry, alternatives, edits, margins },
    )
}

impl Recipe {
    pub fn sentence(&self, grammar: &RandomGrammar) -> Sentence {
        let entry = self.entry.index(grammar.entry_count);
        let mut words = self.derive(grammar, entry);
        for &(edit, place, token) in &self.edits {
            let place = place.index(words.len() + 1);
            let one_word = place..words.len().min(place + 1);
            let word = format!("t{}", token.index(grammar.token_count));
            match edit {
                Edit::Insert => words.insert(place, word),
                Edit::Replace => drop(words.splice(one_word, [word])),
                Edit::Delete => drop(words.drain(one_word)),
                Edit::CutOff => words.truncate(place),
                Edit::InsertStray => words.insert(place, STRAY.to_owned()),
            }
        }
        let text = " ".repeat(self.margins.0) + &words.join(" ") + &" ".repeat(self.margins.1);
        Sentence { entry, text, is_derived: self.edits.is_empty() }
    }

    /// Once the choices run out it takes first alternatives, which never recurse.
    fn derive(&self, grammar: &RandomGrammar, entry: usize) -> Vec<String> {
        let mut choices = self.alternatives.iter().map(|&choice| usize::from(choice));
        let mut words = Vec::new();
        let mut waiting = vec![Symbol::Rule(entry)];
        while let Some(symbol) = waiting.pop() {
            match symbol {
                Symbol::Token(token) => words.push(format!("t{token}")),
                Symbol::Rule(rule) => {
                    let alternatives = &grammar.rules[rule];
                    let chosen = &alternatives[choices.next().unwrap_or(0) % alternatives.len()];
                    waiting.extend(chosen.symbols.iter().rev());
                }
            }
        }
        words
    }
}
