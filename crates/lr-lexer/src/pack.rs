//! Writing the lexer's tables.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::{Condition, Dfa, DfaStateId, Lexeme, LexemeId, Lexer, Test};
use lr_base::packed::{Grid, Words};
use lr_base::util::{BitSet, CollectVec, Id, IdVec, Map, sort_by_number};

/// In `first_moves`: the byte is no token by itself, or may start a longer one.
const LONGER: usize = 0xFFFF;
/// In `outcomes`: the slow path must decide, from the state's list of candidates.
const SEVERAL_CANDIDATES: usize = 0xFFFF;
/// The traits of the brackets of `layout`, above those of [`traits_of`].
const OPENS: u8 = 64;
const CLOSES: u8 = 128;

pub struct PackedLexer {
    pub classes: [u8; 256],
    pub class_count: u16,
    pub first_moves: Words,
    pub state_count: u16,
    pub moves: Grid,
    pub outcomes: Words,
    pub last_running: u16,
    pub stops: [u8; 5],
    pub start: u16,
    pub narrow_start: u16,
    pub broad: Words,
    pub candidates: Words,
    pub traits: Vec<u8>,
    pub conditions: Option<PackedConditions>,
    /// The tokens for a new line, an indent and a dedent.
    pub layout: Option<[u32; 3]>,
    /// The number that the runtime knows each lexeme by.
    pub ids: IdVec<LexemeId, u16>,
}

pub struct PackedConditions {
    pub first_test: u16,
    pub tests: Words,
    pub lists: Words,
    pub word_edges: Words,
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
    if let Some(layout) = &lexer.layout {
        layout.openers.iter().for_each(|token| traits[token.index()] |= OPENS);
        layout.closers.iter().for_each(|token| traits[token.index()] |= CLOSES);
    }

    // A contextual token beats a longer skip, so a skip is only plain if none matched on the way.
    // Only the fast path reads these, and it sets out from the narrow start.
    let matches_contextual =
        |&state: &DfaStateId| dfa.matches[state].iter().any(|&id| lexemes[id].beats_skips());
    let mut contextual: Vec<_> = dfa.moves.ids().filter(matches_contextual).collect_vec();
    if !lexer.broad.is_empty() {
        let narrow = reachable(dfa, vec![dfa.narrow_start]);
        contextual.retain(|&state| narrow.contains(state));
    }
    let after_contextual = reachable(dfa, contextual);
    let accepted: IdVec<DfaStateId, usize> = (dfa.matches.entries())
        .map(|(state, matches)| match matches[..] {
            [only] if lexemes[only].is_conditional() || lexemes[only].is_scanned => {
                SEVERAL_CANDIDATES
            }
            [only] if ids[only] < plain_skip => ids[only],
            [only] if ids[only] == plain_skip && !after_contextual.contains(state) => plain_skip,
            _ => SEVERAL_CANDIDATES,
        })
        .collect();

    // Layout must see each skip that has a line end in it.
    let line_ends = dfa
        .moves
        .ids()
        .filter(|_| lexer.layout.is_some())
        .flat_map(|state| [b'\n', b'\r'].map(|byte| dfa.step(state, byte)));
    let after_line_end = reachable(dfa, line_ends.collect_vec());
    let can_drop = |byte| lexer.layout.is_none() || matches!(byte, b' ' | b'\t');

    let mut candidates = vec![0];
    let mut offsets: Map<&[LexemeId], usize> = Map::from_iter([(&[][..], 0)]);
    let mut outcomes = Words::default();
    let mut moves = vec![0; dfa.class_count() * dfa.moves.len()];
    let (running, stops) = running_states(dfa);
    let mut order: Vec<DfaStateId> = dfa.moves.ids().collect_vec();
    sort_by_number(&mut order[1..], |&state| {
        usize::from(!running.contains(state)) + usize::from(dfa.tests[state].is_some())
    });
    let mut codes: IdVec<DfaStateId, usize> = IdVec::filled(0, order.len());
    order.iter().enumerate().for_each(|(place, &state)| codes[state] = place);
    for (place, &state) in order.iter().enumerate() {
        let offset = *offsets.entry(&dfa.matches[state]).or_insert_with(|| {
            let offset = candidates.len();
            candidates.extend(dfa.matches[state].iter().map(|&id| ids[id]).chain([0]));
            offset
        });
        for (class, &target) in dfa.moves[state].iter().enumerate() {
            moves[class * order.len() + place] = codes[target];
        }
        let is_hidden = accepted[state] == plain_skip && after_line_end.contains(state);
        outcomes.push(if is_hidden { SEVERAL_CANDIDATES } else { accepted[state] });
        outcomes.push(offset);
    }

    let mut lones: Map<DfaStateId, usize> = Map::default();
    let first_moves = (0..=u8::MAX).flat_map(|byte| {
        let state = dfa.step(dfa.narrow_start, byte);
        let lone = *lones.entry(state).or_insert_with(|| match accepted[state] {
            token
                if token < plain_skip
                    && dfa.moves[state].iter().all(|&next| next == DfaStateId::DEAD) =>
            {
                token
            }
            _ if is_blank(dfa, state, |it| accepted[it] == plain_skip) => plain_skip,
            _ => LONGER,
        });
        [if lone == plain_skip && !can_drop(byte) { LONGER } else { lone }, codes[state]]
    });
    PackedLexer {
        classes: dfa.classes,
        class_count: dfa.class_count() as u16,
        first_moves: Words::of(first_moves),
        state_count: order.len() as u16,
        moves: Grid::of(&moves, order.len()),
        outcomes,
        last_running: running.len() as u16,
        stops,
        start: codes[DfaStateId::START] as u16,
        narrow_start: codes[dfa.narrow_start] as u16,
        broad: Words::of(lexer.broad.iter().map(|&id| ids[id])),
        candidates: Words::of(candidates),
        traits,
        conditions: pack_conditions(dfa, &order, &codes),
        layout: lexer.layout.as_ref().map(|it| it.all().map(|token| token.0)),
        ids: ids.iter().map(|&id| id as u16).collect(),
    }
}

fn pack_conditions(
    dfa: &Dfa,
    order: &[DfaStateId],
    codes: &IdVec<DfaStateId, usize>,
) -> Option<PackedConditions> {
    let first_test = order.iter().position(|&state| dfa.tests[state].is_some())? as u16;
    let (mut lists, mut word_edges) = (Vec::new(), Words::default());
    let mut code_of = |condition: &Condition| match *condition {
        Condition::TextStart => [0, 0],
        Condition::TextEnd => [1, 0],
        Condition::LineStart => [2, 0],
        Condition::LineEnd => [3, 0],
        Condition::Word { cases, is_unicode } => {
            if is_unicode && word_edges.0.is_empty() {
                word_edges = unicode_word_edges();
            }
            [4 + usize::from(is_unicode), cases.into()]
        }
        Condition::Ahead(probe) => [6, codes[dfa.probes[probe]]],
        Condition::After(ref tokens) => {
            let offset = lists.len();
            lists.extend(tokens.iter().map(|token| token.index()).chain([0]));
            [7, offset]
        }
    };
    let coded = dfa.conditions.iter().map(&mut code_of).collect_vec();
    let tests = order.iter().filter_map(|&state| dfa.tests[state]).flat_map(
        |Test { question, targets }| {
            let [kind, argument] = coded[question.condition.index()];
            [
                2 * kind + usize::from(question.is_at_start),
                argument,
                codes[targets[0]],
                codes[targets[1]],
            ]
        },
    );
    Some(PackedConditions {
        first_test,
        tests: Words::of(tests),
        lists: Words::of(lists),
        word_edges,
    })
}

fn unicode_word_edges() -> Words {
    let word = regex_syntax::parse(r"\w").map(Hir::into_kind);
    let Ok(HirKind::Class(Class::Unicode(class))) = word else { return Words::default() };
    let edges = class.iter().flat_map(|range| [range.start() as usize, range.end() as usize + 1]);
    Words::of(edges.flat_map(|edge| [edge & 0xFFFF, edge >> 16]))
}

/// The states that stay put on nearly all of printable ASCII, and the bytes that may move them: one
/// above all such control characters, and four others.
fn running_states(dfa: &Dfa) -> (BitSet<DfaStateId>, [u8; 5]) {
    let mut running = BitSet::new(dfa.moves.len());
    let (mut limit, mut named) = (0, Vec::new());
    for state in dfa.moves.ids().skip(1).filter(|&state| dfa.step(state, b'e') == state) {
        let leaves = |&byte: &u8| dfa.step(state, byte) != state;
        let new: Vec<u8> =
            (b' '..0x80).filter(leaves).filter(|byte| !named.contains(byte)).collect_vec();
        if named.len() + new.len() <= 4 {
            named.extend(new);
            limit = (0..b' ').rfind(leaves).map_or(limit, |byte| limit.max(byte + 1));
            running.insert(state);
        }
    }
    // The compiler drops the test for a repeated byte.
    let stop = |index: usize| named.get(index).or(named.first()).copied().unwrap_or(0);
    (running, [limit, stop(0), stop(1), stop(2), stop(3)])
}

/// The runtime's `Traits`, from the lowest bit up.
fn traits_of(lexeme: &Lexeme) -> u8 {
    let bits = [
        lexeme.token.is_none(),
        lexeme.is_contextual,
        lexeme.is_guarded,
        lexeme.is_scanned,
        lexeme.is_quoted(),
        lexeme.beats_skips(),
    ];
    bits.iter().rev().fold(0, |traits, &bit| traits << 1 | u8::from(bit))
}

/// Whether stopping in `state` and starting afresh splits every text as going on would: the state
/// moves only as the start does, and nothing but a plain skip can come of it.
fn is_blank(dfa: &Dfa, state: DfaStateId, is_plain_skip: impl Fn(DfaStateId) -> bool) -> bool {
    let mut moves = dfa.moves[state].iter().zip(&dfa.moves[dfa.narrow_start]);
    is_plain_skip(state)
        && moves.all(|(&own, &fresh)| own == DfaStateId::DEAD || own == fresh)
        && reachable(dfa, vec![state]).iter().all(|state| {
            dfa.tests[state].is_none() && (dfa.matches[state].is_empty() || is_plain_skip(state))
        })
}

fn reachable(dfa: &Dfa, mut waiting: Vec<DfaStateId>) -> BitSet<DfaStateId> {
    let mut seen = BitSet::of(dfa.moves.len(), waiting.iter().copied());
    while let Some(state) = waiting.pop() {
        waiting.extend(dfa.successors(state).filter(|&&target| seen.insert(target)));
    }
    seen
}
