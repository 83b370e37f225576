//! A short, readable text for each token, found in the DFA so that it really is that token.

use std::collections::VecDeque;

use crate::{DfaStateId, Lexer, Pattern};
use lr_base::grammar::TokenId;
use lr_base::syntax::TokenKey;
use lr_base::util::{CollectVec, IdVec, Map};

pub struct Samples<'a> {
    lexer: &'a Lexer,
    texts: Map<TokenId, String>,
    /// What can stand between two tokens: a space, another skip's text, or nothing.
    pub separator: String,
}

impl<'a> Samples<'a> {
    pub fn new(lexer: &'a Lexer) -> Self {
        let Lexer { lexemes, dfa, .. } = lexer;
        let readable =
            (b'a'..=b'z').chain(b'1'..=b'9').chain(b'A'..=b'Z').chain(b' '..=b'~').chain([b'\n']);
        let mut is_class_seen = [false; 256];
        let is_new_class = |byte: &u8| {
            !std::mem::replace(
                &mut is_class_seen[usize::from(dfa.classes[usize::from(*byte)])],
                true,
            )
        };
        let bytes: Vec<u8> = readable.chain(0..=u8::MAX).filter(is_new_class).collect_vec();

        let mut came_from: IdVec<DfaStateId, Option<(DfaStateId, u8)>> =
            IdVec::filled(None, dfa.moves.len());
        let mut waiting = VecDeque::from([DfaStateId::START]);
        let mut samples = Self { lexer, texts: Map::default(), separator: String::new() };
        // A token that is never the best match still wins where a guard or the parser refuses the best.
        let mut runners_up = Map::default();
        while let Some(state) = waiting.pop_front() {
            let text = || {
                let mut bytes: Vec<u8> =
                    std::iter::successors(came_from[state], |&(from, _)| came_from[from])
                        .map(|(_, byte)| byte)
                        .collect_vec();
                bytes.reverse();
                String::from_utf8_lossy(&bytes).into_owned()
            };
            let matches = dfa.matches[state].iter().map(|&id| &lexemes[id]).enumerate();
            for (rank, lexeme) in matches.filter(|(_, it)| !it.is_scanned) {
                match &lexeme.token {
                    Some((token, key)) => {
                        let texts = if rank == 0 { &mut samples.texts } else { &mut runners_up };
                        texts.entry(*token).or_insert_with(|| match &lexeme.pattern {
                            Pattern::Exact(exact) => exact.clone(),
                            // Its own text is the best spelling of a quoted token that has several.
                            Pattern::Regex(_) => match key {
                                TokenKey::Quoted(own)
                                    if dfa.matches[dfa.run(own)]
                                        .iter()
                                        .any(|&id| std::ptr::eq(&lexemes[id], lexeme)) =>
                                {
                                    own.clone()
                                }
                                _ => text(),
                            },
                        });
                    }
                    None if samples.separator.is_empty() && text().trim().is_empty() => {
                        samples.separator = text()
                    }
                    None => {}
                }
            }
            for &byte in &bytes {
                let moved = dfa.step(state, byte);
                let tested = dfa.tests[moved].map(|_| dfa.outcomes(moved));
                for &target in tested.as_deref().unwrap_or(&[moved]) {
                    if target > DfaStateId::START && came_from[target].is_none() {
                        came_from[target] = Some((state, byte));
                        waiting.push_back(target);
                    }
                }
            }
        }
        for (token, text) in runners_up {
            samples.texts.entry(token).or_insert(text);
        }
        samples
    }

    /// Spells `token` as `text`, if that is such a token.
    pub fn prefer(&mut self, token: TokenId, text: &str) {
        let Lexer { lexemes, dfa, .. } = self.lexer;
        let best = dfa.matches[dfa.run(text)].first().map(|&id| &lexemes[id]);
        if best
            .is_some_and(|it| !it.is_scanned && matches!(it.token, Some((own, _)) if own == token))
        {
            self.texts.insert(token, text.to_owned());
        }
    }

    /// A `#[scan]` token has none, since only the user's code knows where it ends.
    pub fn of(&self, token: TokenId) -> Option<&str> {
        self.texts.get(&token).map(String::as_str)
    }

    /// A text of these tokens, unless two of them would run together.
    pub fn text(&self, tokens: &[TokenId]) -> Option<String> {
        let words: Vec<&str> = tokens.iter().map(|&token| self.of(token)).collect::<Option<_>>()?;
        let text = words.join(&self.separator);
        let mut start = 0;
        for word in words {
            if self.longest_match(&text, start) != word.len() {
                return None;
            }
            start += word.len() + self.separator.len();
        }
        Some(text)
    }

    fn longest_match(&self, text: &str, start: usize) -> usize {
        let dfa = &self.lexer.dfa;
        let states = dfa.walk(DfaStateId::START, text, start).zip(1..);
        states
            .filter(|&(state, _)| !dfa.matches[state].is_empty())
            .last()
            .map_or(0, |(_, length)| length)
    }
}
