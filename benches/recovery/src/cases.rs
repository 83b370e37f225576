//! Seeded edits of single tokens, each of which breaks the syntax of its file.

use std::ops::Range;
use std::path::Path;

use lr_runtime::ErrorKind;

use crate::corpus::Source;
use crate::grmtools::Grmtools;
use crate::lua::grammar::Lua;
use crate::lua::literal::Encoding;
use crate::random::Random;
use crate::tokens::alphabet;

/// In a case with several edits, the file has this many tokens for each.
const TOKENS_PER_EDIT: usize = 50;

pub struct Case<'s> {
    pub path: &'s Path,
    pub text: String,
    pub description: String,
}

pub struct Breaker<'p> {
    peer: &'p Grmtools,
    random: Random,
    alphabet: Vec<&'static str>,
}

impl<'p> Breaker<'p> {
    pub fn new(peer: &'p Grmtools, seed: u64) -> Self {
        Self { peer, random: Random::new(seed), alphabet: alphabet() }
    }

    /// Takes the files in turn. Of several edits, each falls in its own stretch of the file.
    pub fn cases<'s>(
        &mut self,
        sources: &'s [Source],
        count: usize,
        edits: usize,
    ) -> Result<Vec<Case<'s>>, String> {
        let has_room = |it: &&Source| edits == 1 || it.tokens.len() / TOKENS_PER_EDIT >= edits;
        let mut sources: Vec<&Source> = sources.iter().filter(has_room).collect();
        if sources.is_empty() {
            return Err(format!("no file is long enough for {edits} edits"));
        }
        self.random.shuffle(&mut sources);
        sources.iter().cycle().take(count).map(|source| self.case(source, edits)).collect()
    }

    fn case<'s>(&mut self, source: &'s Source, edits: usize) -> Result<Case<'s>, String> {
        let mut text = source.text.clone();
        let mut descriptions = Vec::new();
        let boundary = |stretch| source.tokens.len() * stretch / edits;
        for stretch in (0..edits).rev() {
            let (range, word) = self.edit(source, boundary(stretch)..boundary(stretch + 1))?;
            let line = text[..range.start].matches('\n').count() + 1;
            descriptions.push(format!("line {line}: {:?} became {word:?}", &text[range.clone()]));
            text.replace_range(range, &format!(" {word} "));
        }
        Ok(Case { path: &source.path, text, description: descriptions.join(", ") })
    }

    /// Draws edits among `tokens` until one breaks the file, for both parsers.
    fn edit(
        &mut self,
        source: &Source,
        tokens: Range<usize>,
    ) -> Result<(Range<usize>, &'static str), String> {
        loop {
            let span = source.tokens[tokens.start + self.random.below(tokens.len())].span;
            let word = self.random.pick(&self.alphabet);
            let (end, word) =
                self.random.pick(&[(span.end, ""), (span.start, word), (span.end, word)]);
            // At the start of a file, `#` would turn its line into a `#!` line.
            if word == "#" && span == source.tokens[0].span {
                continue;
            }
            let text = format!("{} {word} {}", &source.text[..span.start], &source.text[end..]);
            let is_broken = match Lua::chunk(Encoding::Utf8).parse(&text) {
                // An unknown attribute is beyond the grammar.
                Err(error) if matches!(error.kind(), ErrorKind::Action(_)) => continue,
                result => result.is_err(),
            };
            if is_broken == self.peer.accepts(&text) {
                return Err(format!("the grammars disagree on an edit of {:?}", source.path));
            } else if is_broken {
                return Ok((span.start..end, word));
            }
        }
    }
}
