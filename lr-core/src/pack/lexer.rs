//! Writing the lexer's tables.

use super::Words;
use crate::lexer::{Dfa, DfaStateId, Lexeme, LexemeId, Lexer};
use crate::util::{BitSet, Id, IdVec, Map};

const BLANK: usize = 0xFFFF;
const WEIGH_CANDIDATES: usize = 0xFFFF;

pub struct PackedLexer {
    pub classes: [u8; 256],
    pub class_count: u16,
    pub first_moves: Words,
    pub rows: Words,
    pub row_shift: u8,
    pub start: u16,
    pub candidates: Words,
    pub traits: Vec<u8>,
    /// Pairs of a keyword and a token that it hides.
    pub reserved: Words,
    /// The number that the runtime knows each lexeme by.
    pub ids: IdVec<LexemeId, u16>,
}

pub fn pack_lexer(lexer: &Lexer, token_count: usize) -> PackedLexer {
    let Lexer { lexemes, dfa, .. } = lexer;
    let plain_skip = token_count;
    let mut traits = vec![0; token_count];
    traits.push(1);
    let mut number = |lexeme: &Lexeme| match &lexeme.token {
        None if lexeme.is_plain_skip() => plain_skip,
        None => {
            traits.push(traits_of(lexeme));
            traits.len() - 1
        }
        Some((token, _)) => {
            traits[token.index()] = traits_of(lexeme);
            token.index()
        }
    };
    let ids: IdVec<LexemeId, usize> = lexemes.iter().map(&mut number).collect();

    // A contextual token beats a longer skip, so a skip is only plain if none matched on the way.
    let matches_contextual =
        |&state: &DfaStateId| dfa.matches[state].iter().any(|&id| lexemes[id].is_contextual);
    let after_contextual = reachable(dfa, dfa.moves.ids().filter(matches_contextual).collect());
    let verdicts: IdVec<DfaStateId, usize> = (dfa.matches.entries())
        .map(|(state, matches)| match matches[..] {
            [only] if lexemes[only].is_conditional() || lexemes[only].is_scanned => {
                WEIGH_CANDIDATES
            }
            [only] if ids[only] < plain_skip => ids[only],
            [only] if ids[only] == plain_skip && !after_contextual.contains(state) => plain_skip,
            _ => WEIGH_CANDIDATES,
        })
        .collect();

    let width_at = |shift: u8| (dfa.class_count() + 2).next_multiple_of(1 << shift);
    let row_shift =
        (0..9).find(|&shift| (dfa.moves.len() * width_at(shift)) >> shift < BLANK).unwrap_or(9);
    let stride = width_at(row_shift) >> row_shift;
    let mut candidates = vec![0];
    let mut offsets: Map<&[LexemeId], usize> = Map::from_iter([(&[][..], 0)]);
    let mut rows = Words::default();
    for (state, moves) in dfa.moves.entries() {
        let offset = *offsets.entry(&dfa.matches[state]).or_insert_with(|| {
            let offset = candidates.len();
            candidates.extend(dfa.matches[state].iter().map(|&id| ids[id]).chain([0]));
            offset
        });
        for target in moves {
            rows.push(target.index() * stride);
        }
        rows.push(verdicts[state]);
        rows.push(offset);
        rows.0.resize((state.index() + 1) * width_at(row_shift) * 2, 0);
    }

    let mut blanks: Map<DfaStateId, bool> = Map::default();
    let first_moves = (0..=u8::MAX).map(|byte| match dfa.step(DfaStateId::START, byte) {
        state
            if *blanks
                .entry(state)
                .or_insert_with(|| is_blank(dfa, state, |it| verdicts[it] == plain_skip)) =>
        {
            BLANK
        }
        state => state.index() * stride,
    });
    PackedLexer {
        classes: dfa.classes,
        class_count: dfa.class_count() as u16,
        first_moves: Words::of(first_moves),
        rows,
        row_shift,
        start: stride as u16,
        candidates: Words::of(candidates),
        traits,
        reserved: Words::of(
            lexer.reserved.iter().flat_map(|(keyword, hidden)| [keyword.index(), hidden.index()]),
        ),
        ids: ids.iter().map(|&id| id as u16).collect(),
    }
}

fn traits_of(lexeme: &Lexeme) -> u8 {
    let bits = [
        lexeme.token.is_none(),
        lexeme.is_contextual,
        lexeme.is_guarded,
        lexeme.is_scanned,
        lexeme.is_quoted(),
    ];
    bits.iter().rev().fold(0, |traits, &bit| traits << 1 | u8::from(bit))
}

/// Whether stopping in `state` and starting afresh splits every text as going on would: the state
/// moves only as the start does, and nothing but a plain skip can come of it.
fn is_blank(dfa: &Dfa, state: DfaStateId, is_plain_skip: impl Fn(DfaStateId) -> bool) -> bool {
    let mut moves = dfa.moves[state].iter().zip(&dfa.moves[DfaStateId::START]);
    is_plain_skip(state)
        && moves.all(|(&own, &fresh)| own == DfaStateId::DEAD || own == fresh)
        && reachable(dfa, vec![state])
            .iter()
            .all(|state| dfa.matches[state].is_empty() || is_plain_skip(state))
}

fn reachable(dfa: &Dfa, mut waiting: Vec<DfaStateId>) -> BitSet<DfaStateId> {
    let mut seen = BitSet::of(dfa.moves.len(), waiting.iter().copied());
    while let Some(state) = waiting.pop() {
        waiting.extend(dfa.moves[state].iter().filter(|&&target| seen.insert(target)));
    }
    seen
}
