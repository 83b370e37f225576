//! How likely a repair is, going by the text around the error.
//!
//! A repair's odds are the probability of the mended tokens over that of the tokens as written,
//! times that of the mistake (the noisy channel of Kernighan, Church and Gale, 1990). The
//! probabilities come from counts of which tokens follow which in this very text, with their line
//! breaks and their words. A longer context leans on a shorter one where it has few counts. Floats
//! are only added, multiplied and divided, so the result is the same on every machine.

use alloc::vec;
use alloc::vec::Vec;

use super::counts::Counts;
use super::indentation::indent_at;
use super::input::Upcoming;
use super::repair::{Evidence, Repair, RepairOp};
use super::simulator::Configuration;
use crate::data::Span;
use crate::data::tables::{Insertion, RecoveryTables, TokenId};

/// How many tokens on each side of the error are counted.
pub(super) const CONTEXT: usize = 2_000;
/// How many counts a shorter context is worth.
const SMOOTHING: f64 = 3.0;
/// Beside a token that was left out, one that is too many. It is then one of many tokens, too.
const ODDS_OF_EXTRA: f64 = 0.05;
/// It is rarer still for that to be a name or a literal.
const ODDS_OF_EXTRA_VALUE: f64 = 0.1;
/// A wrong token is one mistake, and not one too many and one left out.
const ODDS_OF_WRONG: f64 = 10.0;
const ODDS_OF_LIKENESS: f64 = 10.0;
/// A second mistake within a few tokens, but for another separator that is left out.
const ODDS_OF_SECOND: f64 = 0.01;
/// An edit before the error needs the text to speak for it, so these odds fall off in texts that
/// have fewer tokens than the next number.
const ODDS_OF_EARLY: f64 = 0.25;
const TELLING_TEXT: f64 = 100.0;
/// Separators and closers are what people leave out most.
const ODDS_OF_SEPARATOR: f64 = 4.0;
const ODDS_OF_CLOSER: f64 = 2.0;
const ODDS_OF_SLIP: f64 = 1e6;

/// A token, as the counts know it.
#[derive(Clone, Copy)]
struct Word {
    token: TokenId,
    starts_line: bool,
    /// A hash of its text if it carries a value, and otherwise zero.
    text: u32,
    span: Span,
}

const START: Word =
    Word { token: TokenId::END, starts_line: true, text: 0, span: Span::empty_at(0) };

/// The hashes of a context, and of the same with what followed it.
type Event = [u32; 2];

/// What the counts say about a token: four contexts for its kind, and three for its text.
type Events = ([Option<Event>; 4], [Option<Event>; 3]);

pub(super) struct Likelihood<'a, 's> {
    text: &'a str,
    recovery: &'static RecoveryTables,
    /// The tokens before the error.
    before: Vec<(TokenId, Span)>,
    at_error: Configuration<'s>,
    /// What text that is no token was meant to be.
    pub(super) meant: Option<TokenId>,
    /// These are filled in on the first question.
    words: Vec<Word>,
    counts: Counts,
}

fn mix(hash: u32, number: u32) -> u32 {
    let mixed = (hash.rotate_left(13) ^ number).wrapping_add(0x7F4A_7C15).wrapping_mul(0x9E37_79B1);
    mixed ^ mixed >> 16
}

fn events(words: &[Word]) -> Events {
    let &[first, second, word] = words else { return Default::default() };
    let kind = word.token.0 * 2 + u32::from(word.starts_line);
    let event = |context: u32, outcome: u32| Some([context, mix(context, outcome)]);
    let one = mix(mix(1, 0), second.token.0);
    let two = mix(one ^ 2, first.token.0);
    let near_text = if second.text != 0 { mix(one, second.text) } else { mix(two, first.text) };
    let has_near_text = second.text != 0 || first.text != 0;
    let kinds = [0x5BD1, one, two, near_text].map(|context| event(context, kind));
    let texts =
        [0x5BD1, one, near_text].map(|context| event(mix(!context, word.token.0), word.text));
    (
        [kinds[0], kinds[1], kinds[2], kinds[3].filter(|_| has_near_text)],
        [texts[0], texts[1], texts[2].filter(|_| has_near_text)]
            .map(|it| it.filter(|_| word.text != 0)),
    )
}

impl<'a, 's> Likelihood<'a, 's> {
    pub(super) fn new(
        text: &'a str,
        recovery: &'static RecoveryTables,
        mut before: Vec<(TokenId, Span)>,
        at_error: Configuration<'s>,
    ) -> Self {
        before.drain(..before.len().saturating_sub(CONTEXT));
        Self {
            text,
            recovery,
            before,
            at_error,
            meant: None,
            words: Vec::new(),
            counts: Counts::with_room(0),
        }
    }

    pub(super) fn odds(&mut self, input: &mut (impl Upcoming + ?Sized), repair: &Repair) -> f64 {
        if let Evidence::Indentation(_) = repair.evidence {
            return f64::INFINITY;
        }
        if self.words.is_empty() {
            self.count(input);
        }
        let start = 2 + self.before.len() - repair.back;
        let passed = repair.ops.iter().filter(|op| !matches!(op, RepairOp::Insert(_))).count();
        let end = (start + passed + 2).min(self.words.len());
        let written = self.words[start - 2..end].to_vec();
        // The stretch itself is in doubt, so it must not vouch for itself.
        self.change_counts(&written, -1);
        // An inserted token may end the line before it, start the next, or have a line of its own.
        let ways = [(false, true), (true, false), (true, true)];
        let ways = ways.map(|way| self.probability(&mended(&written, &repair.ops, way)));
        let ratio = ways.into_iter().fold(0.0, f64::max) / self.probability(&written);
        self.change_counts(&written, 1);
        ratio * self.odds_of_mistake(repair, &written[2..])
    }

    fn odds_of_mistake(&self, repair: &Repair, written: &[Word]) -> f64 {
        if matches!(repair.evidence, Evidence::Spelling | Evidence::Trailing) {
            return ODDS_OF_SLIP;
        }
        let tables = self.at_error.parser.tables();
        let kinds = f64::from(tables.no_token().0);
        let is_separator = |token| self.recovery.is_separator(token);
        let (mut written, mut last) = (written.iter(), None);
        let trust = (self.words.len() as f64 / TELLING_TEXT).min(1.0);
        let mut odds =
            if repair.back > 0 { (0..8).fold(ODDS_OF_EARLY, |odds, _| odds * trust) } else { 1.0 };
        for &op in &repair.ops {
            let passed = if let RepairOp::Insert(_) = op { None } else { written.next() };
            odds *= match op {
                RepairOp::Shift => 1.0,
                RepairOp::Delete => match passed.map(|it| self.recovery.insertion(it.token)) {
                    None | Some(Insertion::Free) => ODDS_OF_EXTRA / kinds,
                    Some(_) => ODDS_OF_EXTRA_VALUE * ODDS_OF_EXTRA / kinds,
                },
                RepairOp::Insert(token) if Some(token) == self.meant => ODDS_OF_SLIP,
                RepairOp::Insert(token) if tables.is_closer(token) => ODDS_OF_CLOSER,
                RepairOp::Insert(token) if is_separator(token) => ODDS_OF_SEPARATOR,
                RepairOp::Insert(_) => 1.0,
            };
            odds *= match (last.replace(op), op) {
                (Some(RepairOp::Insert(token)), RepairOp::Delete) => {
                    passed.map_or(1.0, |it| self.odds_of_wrong(it.span, token))
                }
                (Some(RepairOp::Shift), RepairOp::Insert(token)) if is_separator(token) => {
                    2.0 * ODDS_OF_SEPARATOR
                }
                (Some(_), RepairOp::Insert(_) | RepairOp::Delete) => ODDS_OF_SECOND,
                _ => 1.0,
            };
        }
        odds
    }

    /// A mark is likelier to stand for one that looks like it, and most of all for its own double.
    fn odds_of_wrong(&self, written: Span, meant: TokenId) -> f64 {
        let meant = self.recovery.spellings[meant.index()].as_bytes();
        let Some((before, mark)) = self
            .text
            .as_bytes()
            .get(..written.end)
            .and_then(|it| it.split_at_checked(written.start))
        else {
            return ODDS_OF_WRONG;
        };
        let shared =
            meant.iter().filter(|it| it.is_ascii_punctuation() && mark.contains(it)).count();
        let stands_alone = !before.last().is_some_and(u8::is_ascii_punctuation);
        ODDS_OF_WRONG
            * match shared {
                _ if mark.len() > 3 || shared == 0 => 1.0,
                _ if shared == meant.len() && stands_alone => ODDS_OF_LIKENESS * ODDS_OF_LIKENESS,
                _ => ODDS_OF_LIKENESS,
            }
    }

    fn count(&mut self, input: &mut (impl Upcoming + ?Sized)) {
        let mut words = vec![START; 2];
        words.extend(self.before.iter().map(|&(token, span)| self.word(token, span)));
        let (mut place, mut effort) = (self.at_error.place, 0);
        for _ in 0..CONTEXT {
            let next = input.peek(place, &self.at_error.parser);
            words.push(self.word(next.token.unwrap_or(TokenId::ERROR), next.span));
            (place, effort) = (next.next, effort + next.effort);
            if next.token == Some(TokenId::END) || effort > 8 * CONTEXT {
                break;
            }
        }
        self.counts = Counts::with_room(16 * words.len());
        self.change_counts(&words, 1);
        self.words = words;
    }

    fn word(&self, token: TokenId, span: Span) -> Word {
        let text = self.text.as_bytes().get(span.start..span.end);
        let text =
            text.filter(|it| !it.is_empty() && self.recovery.insertion(token) != Insertion::Free);
        let hash = |text: &[u8]| text.iter().take(24).fold(1, |hash, &it| mix(hash, it.into())) | 1;
        let starts_line = !self.text.is_empty() && indent_at(self.text, span.start).is_some();
        Word { token, starts_line, text: text.map_or(0, hash), span }
    }

    fn change_counts(&mut self, words: &[Word], change: i32) {
        for (kinds, texts) in words.windows(3).map(events) {
            kinds
                .iter()
                .chain(&texts)
                .flatten()
                .flatten()
                .for_each(|&it| self.counts.add(it, change));
        }
    }

    /// That of all but the first two words, but for a factor that no repair changes.
    fn probability(&self, words: &[Word]) -> f64 {
        let refine = |known: f64, event: &Event| {
            let [all, own] = event.map(|hash| f64::from(self.counts.get(hash)));
            (own.min(all) + SMOOTHING * known) / (all + SMOOTHING)
        };
        let any_kind = 0.5 / f64::from(self.at_error.parser.tables().no_token().0);
        let of_word = |(kinds, texts): Events| {
            // The text counts only by how much likelier it is here than anywhere.
            let anywhere = texts[..1].iter().flatten().fold(0.1, refine);
            let here = texts[1..].iter().flatten().fold(anywhere, refine);
            kinds.iter().flatten().fold(any_kind, refine) * here / anywhere
        };
        words.windows(3).map(events).map(of_word).product()
    }
}

/// `written` with `ops` done after its first two words. Where tokens are inserted before one that
/// starts a line, `lines` says whether they start a line, and whether that one still does.
fn mended(written: &[Word], ops: &[RepairOp], lines: (bool, bool)) -> Vec<Word> {
    let (mut words, mut rest) = (written[..2].to_vec(), written[2..].to_vec());
    rest.reverse();
    for op in ops {
        match *op {
            RepairOp::Shift => words.extend(rest.pop()),
            RepairOp::Delete => {
                let starts_line = rest.pop().is_some_and(|it| it.starts_line);
                rest.last_mut().into_iter().for_each(|next| next.starts_line |= starts_line);
            }
            RepairOp::Insert(token) => {
                let next = rest.last_mut().filter(|it| it.starts_line);
                words.push(Word { token, starts_line: next.is_some() && lines.0, ..START });
                next.into_iter().for_each(|next| next.starts_line = lines.1);
            }
        }
    }
    words.extend(rest.into_iter().rev());
    words
}
