//! Random texts for tokens, found by walking the lexer's DFA.

use std::collections::VecDeque;

use super::Random;
use lr_core::grammar::{TokenId, TokenSet};
use lr_core::lexer::{DfaStateId, Lexer, Pattern};
use lr_core::util::{IdVec, Map};

/// How many bytes of a text are chosen freely, before the walk makes for the nearest end.
const MAX_WANDER: usize = 8;

/// The bytes that a token's texts may have: the first of these that gives it any.
const ALPHABETS: [fn(u8) -> bool; 3] =
    [|byte| (b' '..=b'~').contains(&byte), |byte| !byte.is_ascii_control(), |_| true];

pub struct Speller<'l> {
    lexer: &'l Lexer,
    spellings: Map<TokenId, Spelling<'l>>,
}

enum Spelling<'l> {
    Exact(&'l str),
    /// How many bytes of `alphabet` each state is from one where the token matches.
    Walk {
        alphabet: fn(u8) -> bool,
        distances: Map<DfaStateId, usize>,
    },
}

impl<'l> Speller<'l> {
    pub fn new(lexer: &'l Lexer) -> Self {
        let dfa = &lexer.dfa;
        let sources = ALPHABETS.map(|alphabet| {
            let mut sources: IdVec<DfaStateId, Vec<_>> = IdVec::filled(Vec::new(), dfa.moves.len());
            let mut bytes: Vec<u8> = (0..=u8::MAX).filter(|&byte| alphabet(byte)).collect();
            bytes.dedup_by_key(|byte| dfa.classes[usize::from(*byte)]);
            for state in dfa.moves.ids() {
                for target in bytes.iter().flat_map(|&byte| dfa.outcomes(dfa.step(state, byte))) {
                    if sources[target].last() != Some(&state) {
                        sources[target].push(state);
                    }
                }
            }
            sources
        });
        let mut spellings = Map::default();
        // Only the user's code knows what a guarded or scanned token matches.
        for (id, lexeme) in
            lexer.lexemes.entries().filter(|(_, it)| !it.is_guarded && !it.is_scanned)
        {
            let Some((token, _)) = lexeme.token else { continue };
            let walk = |(&alphabet, sources)| {
                let ends = dfa.moves.ids().filter(|&state| dfa.matches[state].contains(&id));
                let distances = distances(ends, sources);
                distances
                    .contains_key(&DfaStateId::START)
                    .then_some(Spelling::Walk { alphabet, distances })
            };
            let spelling = match &lexeme.pattern {
                Pattern::Exact(text) => Some(Spelling::Exact(text)),
                Pattern::Regex(_) => ALPHABETS.iter().zip(&sources).find_map(walk),
            };
            spellings.extend(spelling.map(|spelling| (token, spelling)));
        }
        let made = lexer.layout.iter().flat_map(|layout| layout.all());
        spellings.extend(made.map(|token| (token, Spelling::Exact(""))));
        Self { lexer, spellings }
    }

    /// Those of a grammar's `token_count` tokens that have a text.
    pub fn writable(&self, token_count: usize) -> TokenSet {
        TokenSet::of(token_count, self.spellings.keys().copied())
    }

    pub fn spell(&self, token: TokenId, random: &mut Random) -> Option<String> {
        let (alphabet, distances) = match self.spellings.get(&token)? {
            Spelling::Exact(text) => return Some((*text).to_owned()),
            Spelling::Walk { alphabet, distances } => (alphabet, distances),
        };
        let wander = 1 + random.below(MAX_WANDER);
        let (mut state, mut bytes) = (DfaStateId::START, Vec::new());
        loop {
            let dfa = &self.lexer.dfa;
            let bound = if bytes.len() < wander { usize::MAX } else { distances[&state] };
            // The whole sentence is lexed in the end, which shows whether the tests went this way.
            let moves =
                |byte| dfa.outcomes(dfa.step(state, byte)).into_iter().map(move |to| (byte, to));
            let leads_on =
                |(_, to): &(u8, DfaStateId)| distances.get(to).is_some_and(|&left| left < bound);
            let mut choices: Vec<_> = (0..=u8::MAX)
                .filter(|&byte| alphabet(byte))
                .flat_map(moves)
                .filter(leads_on)
                .collect();
            if random.below(4) == 0 {
                // An escape or a decimal point is one byte among many, but one of few moves.
                choices.dedup_by_key(|&mut (_, to)| to);
            }
            let Some(&(byte, to)) = random.pick(&choices) else {
                return String::from_utf8(bytes).ok();
            };
            bytes.push(byte);
            state = to;
        }
    }
}

fn distances(
    ends: impl Iterator<Item = DfaStateId>,
    sources: &IdVec<DfaStateId, Vec<DfaStateId>>,
) -> Map<DfaStateId, usize> {
    let mut waiting: VecDeque<DfaStateId> = ends.collect();
    let mut distances: Map<_, _> = waiting.iter().map(|&state| (state, 0)).collect();
    while let Some(state) = waiting.pop_front() {
        let distance = distances[&state] + 1;
        for &source in &sources[state] {
            distances.entry(source).or_insert_with(|| {
                waiting.push_back(source);
                distance
            });
        }
    }
    distances
}
