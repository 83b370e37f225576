//! The runtime's lexer against a naive longest match, and the DFA against Moore's minimisation.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use lr_core::analysis::Analysis;
use lr_core::lexer::{Dfa, DfaStateId};
use lr_core::util::Id;
use lr_runtime::ErrorKind;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;
use regex::RegexSet;

use crate::harness::{Seen, analyse, check, errors};
use crate::interpreter::{Loaded, Switches};
use crate::random::tokens::{
    Declaration, Pattern, TokenSet, conditional_token_sets, passes_guard, texts, token_sets,
};
use crate::reference::parser::Tree;

const CHECKPOINT_SPACING: usize = 32;

#[test]
fn tokens_are_those_of_a_naive_longest_match() {
    let floors = [
        ("has a lexer", 85),
        ("whole text split", 40),
        ("no match", 15),
        ("skip", 20),
        ("backs up", 30),
        ("backs up past a checkpoint twice", 8),
    ];
    check(600, (token_sets(), vec(texts(), 1..6)), &floors, |(tokens, texts), seen| {
        match analyse_tokens(&tokens, seen)? {
            Some(analysis) => compare(&tokens, &analysis, &texts, seen),
            None => Ok(()),
        }
    });
}

#[test]
fn contextual_and_guarded_tokens_follow_the_naive_rule() {
    let floors = [
        ("has a lexer", 85),
        ("broad token", 20),
        ("refuses a match", 30),
        ("beats a longer skip", 1),
        ("long conditional token", 3),
    ];
    check(500, (conditional_token_sets(), vec(texts(), 1..6)), &floors, |(tokens, texts), seen| {
        let Some(analysis) = analyse_tokens(&tokens, seen)? else { return Ok(()) };
        seen.note("broad token", !analysis.lexer.as_ref().unwrap().broad.is_empty());
        compare(&tokens, &analysis, &texts, seen)
    });
}

/// The numbers of this many states do not fit in a byte.
#[test]
fn a_large_lexer_splits_as_a_naive_one() {
    let declare = |regex: &str, is_skip| Declaration::new(Pattern::Regex(regex.into()), is_skip);
    let tokens = TokenSet(vec![
        declare(r"\s", true),
        declare(r"a\p{L}c", false),
        declare(r"\w{2}", false),
        declare(r"(?s:.)", false),
    ]);
    let analysis = analyse(&tokens.to_string());
    assert!(matches!(
        Loaded::new(&analysis, &analysis.fastest()).lexer.moves,
        lr_runtime::__private::Grid::Wide(_)
    ));
    check(2, vec(texts(), 15), &[("whole text split", 100)], |texts, seen| {
        compare(&tokens, &analysis, &texts, seen)
    });
}

#[test]
fn the_dfa_is_minimal() {
    check(500, token_sets(), &[("has a lexer", 85), ("ten states", 40)], |tokens, seen| {
        let Some(analysis) = analyse_tokens(&tokens, seen)? else { return Ok(()) };
        let dfa = &analysis.lexer.as_ref().unwrap().dfa;
        seen.note("ten states", dfa.moves.len() >= 10);
        prop_assert_eq!(moore_block_count(dfa), dfa.moves.len());

        let mut reached = BTreeSet::new();
        let mut waiting = vec![DfaStateId::DEAD, DfaStateId::START];
        while let Some(state) = waiting.pop() {
            if reached.insert(state) {
                waiting.extend(&dfa.moves[state]);
            }
        }
        prop_assert_eq!(reached.len(), dfa.moves.len());

        let column = |byte| dfa.moves.ids().map(|state| dfa.step(state, byte)).collect::<Vec<_>>();
        let columns: BTreeSet<_> = (0..=u8::MAX).map(column).collect();
        prop_assert_eq!(columns.len(), dfa.class_count());
        Ok(())
    });
}

/// Gives nothing where a token is hidden by others.
fn analyse_tokens(tokens: &TokenSet, seen: &mut Seen) -> Result<Option<Analysis>, TestCaseError> {
    let analysis = analyse(&tokens.to_string());
    let errors = errors(&analysis);
    prop_assert!(errors.iter().all(|error| error.ends_with("can never match")), "{:?}", errors);
    seen.note("has a lexer", errors.is_empty());
    Ok(errors.is_empty().then_some(analysis))
}

/// Parts states by what they match, and then by where they lead until nothing changes.
fn moore_block_count(dfa: &Dfa) -> usize {
    let mut blocks = vec![0; dfa.moves.len()];
    let mut count = 1;
    loop {
        let mut numbers = BTreeMap::new();
        let refine = |state: DfaStateId| {
            let targets: Vec<usize> =
                dfa.moves[state].iter().map(|it| blocks[it.index()]).collect();
            let fresh = numbers.len();
            *numbers.entry((&dfa.matches[state], targets)).or_insert(fresh)
        };
        blocks = dfa.moves.ids().map(refine).collect();
        if std::mem::replace(&mut count, numbers.len()) == count {
            return count;
        }
    }
}

fn compare(
    tokens: &TokenSet,
    analysis: &Analysis,
    texts: &[String],
    seen: &mut Seen,
) -> TestCaseResult {
    let naive = Naive::new(tokens);
    let packed = Loaded::new(analysis, &analysis.fastest());
    let must_steer = tokens.0.iter().any(Declaration::is_conditional);
    for text in texts {
        let (lexemes, stop) = naive.split(text, seen);
        let stuck_at = (stop < text.len()).then_some(stop);
        seen.note("whole text split", stuck_at.is_none() && lexemes.len() > 1);
        seen.note("no match", stuck_at.is_some());
        seen.note("skip", lexemes.iter().any(|&(index, _)| tokens.0[index].is_skip));
        note_backing_up(&analysis.lexer.as_ref().unwrap().dfa, text, &lexemes, seen);
        let starts = Vec::from_iter(lexemes.iter().map(|(_, span)| span.start));
        let kept = lexemes.into_iter().filter(|&(index, _)| !tokens.0[index].is_skip);
        let wanted: Vec<_> = kept.map(|(it, span)| (tokens.0[it].symbol(it), span)).collect();

        for steers_lexer in BTreeSet::from([must_steer, true]) {
            let loaded = packed.with(Switches { steers_lexer, ..Switches::default() });
            let (trees, error) = loaded.parse(0, text);
            let name = |token| analysis.lowered.grammar.tokens[token].name.to_string();
            let found = trees.iter().flat_map(Tree::tokens).map(|(it, span)| (name(it), span));
            prop_assert_eq!(&found.collect::<Vec<_>>(), &wanted, "{:?}", text);
            // A token that was read to the place, and failed, is to blame for it.
            let place = error.as_ref().map(|it| it.span()).map(|span| {
                if starts.contains(&span.start) && span.end > stop { stop } else { span.start }
            });
            prop_assert_eq!(place, stuck_at, "{:?}", text);
            let is_lexical = error.as_ref().is_none_or(|error| match error.kind() {
                ErrorKind::UnterminatedToken => error.span().end == text.len(),
                ErrorKind::MalformedToken => error.span().end < text.len(),
                ErrorKind::UnexpectedCharacter => text[error.span()].chars().count() == 1,
                // A contextual token out of its turn is named, where nothing else matches.
                ErrorKind::UnexpectedToken { .. } => {
                    naive.ranked(&text[error.span()]).iter().any(|&it| tokens.0[it].turn.is_some())
                }
                _ => false,
            });
            prop_assert!(is_lexical, "{:?} on {:?}", error, text);
        }
    }
    Ok(())
}

fn note_backing_up(dfa: &Dfa, text: &str, lexemes: &[(usize, Range<usize>)], seen: &mut Seen) {
    let overshoot = |(_, span): &(usize, Range<usize>)| {
        let states = text[span.start..].bytes().scan(DfaStateId::START, |state, byte| {
            *state = dfa.step(*state, byte);
            (*state != DfaStateId::DEAD).then_some(())
        });
        states.count().saturating_sub(span.len())
    };
    let overshoots: Vec<usize> = lexemes.iter().map(overshoot).collect();
    seen.note("backs up", overshoots.iter().any(|&bytes| bytes > 0));
    let far = overshoots.iter().filter(|&&bytes| bytes > CHECKPOINT_SPACING);
    seen.note("backs up past a checkpoint twice", far.count() >= 2);
}

/// Tries every pattern on every prefix, the longest first.
struct Naive<'a> {
    declarations: &'a [Declaration],
    whole: RegexSet,
}

impl<'a> Naive<'a> {
    fn new(TokenSet(declarations): &'a TokenSet) -> Self {
        let anchored = declarations.iter().map(|declaration| match &declaration.pattern {
            Pattern::Quoted(text) => format!("^{}$", regex::escape(text)),
            Pattern::Regex(regex) => format!("^(?:{regex})$"),
        });
        Self { declarations, whole: RegexSet::new(anchored).unwrap() }
    }

    /// Each match with the index of its declaration, and where matching stopped.
    fn split(&self, text: &str, seen: &mut Seen) -> (Vec<(usize, Range<usize>)>, usize) {
        let mut lexemes = Vec::new();
        let mut token_count = 0;
        let mut start = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
        while let Some((index, length)) = self.first(&text[start..], token_count, seen) {
            lexemes.push((index, start..start + length));
            token_count += usize::from(!self.declarations[index].is_skip);
            start += length;
        }
        (lexemes, start)
    }

    /// The longest winner, where skips count only if no contextual token wins at any length.
    fn first(&self, text: &str, token_count: usize, seen: &mut Seen) -> Option<(usize, usize)> {
        let mut refused = BTreeSet::new();
        let mut winners = (1..=text.len()).rev().filter_map(|length| {
            let prefix = text.get(..length)?;
            let winner = self.ranked(prefix).into_iter().find(|&index| {
                let declaration = &self.declarations[index];
                // A guard is asked once, about the longest text.
                let is_guard_against = declaration.is_guarded && !passes_guard(prefix);
                if is_guard_against || !declaration.fits_after(token_count) {
                    refused.insert(index);
                }
                !refused.contains(&index)
            });
            Some((winner?, length))
        });
        let is_skip = |&(index, _): &(usize, usize)| self.declarations[index].is_skip;
        let is_contextual = |&(index, _): &(usize, usize)| self.declarations[index].turn.is_some();
        let mut best = winners.next()?;
        if is_skip(&best) {
            let tokens: Vec<_> = winners.filter(|winner| !is_skip(winner)).collect();
            if tokens.iter().any(is_contextual) {
                seen.note("beats a longer skip", true);
                best = tokens[0];
            }
        }
        seen.note("refuses a match", !refused.is_empty());
        let is_long = best.1 > 2 * CHECKPOINT_SPACING;
        seen.note("long conditional token", is_long && self.declarations[best.0].is_conditional());
        Some(best)
    }

    /// All that match the whole of `text`, best first.
    fn ranked(&self, text: &str) -> Vec<usize> {
        let mut indices: Vec<usize> = self.whole.matches(text).into_iter().collect();
        indices.sort_by_key(|&index| {
            let Declaration { pattern, turn, is_guarded, .. } = &self.declarations[index];
            (turn.is_none(), matches!(pattern, Pattern::Regex(_)), !is_guarded, index)
        });
        indices
    }
}
