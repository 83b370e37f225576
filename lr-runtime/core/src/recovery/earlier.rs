//! Edits of one token before an error, and respellings of the token at it.

use alloc::vec::Vec;

use super::indentation::{Mistake, Suspect};
use super::input::{Peeked, Upcoming};
use super::next_error::NextError;
use super::repair::{Candidate, Evidence, Repair, RepairOp};
use super::simulator::{Configuration, Simulator};
use crate::data::slip::is_slip;
use crate::data::tables::{Action, Insertion, RecoveryTables, TokenId};
use crate::stack::Taken;

/// How many tokens before the error any token may be inserted or deleted.
const NEAR: usize = 6;
/// How many tokens before it one may be replaced.
const NEAREST: usize = 3;
/// How far back a keyword is respelled, or an opener inserted for a closer that has none.
const FAR: usize = 40;
/// How far back the indentation may point.
const FURTHEST: usize = 20_000;
/// Each suspect of the indentation costs a parse from there to the error.
const MAX_SUSPECTS: usize = 8;

/// Keeps the suspects that will be tried, and gives the index of the first token that may be edited.
pub(super) fn first_edited(error: &mut NextError, first_allowed: usize) -> usize {
    let lowest = first_allowed.max(error.index.saturating_sub(FURTHEST));
    error.suspects.retain(|suspect| suspect.index >= lowest);
    error.suspects.truncate(MAX_SUSPECTS);
    let suspects = error.suspects.iter().map(|suspect| suspect.index.saturating_sub(1));
    suspects.fold(error.index.saturating_sub(FAR), usize::min).max(first_allowed)
}

/// Walks up to an error, and tries edits on the way.
pub(super) struct Walk<'a, 'i, 's, I: ?Sized> {
    pub(super) simulator: &'a mut Simulator<'i, I>,
    pub(super) recovery: &'static RecoveryTables,
    pub(super) text: &'a str,
    pub(super) error: &'a NextError,
    /// Whether a token whose action could fail must stay.
    pub(super) keeps_fallible: bool,
    pub(super) here: Configuration<'s>,
    pub(super) index: usize,
}

impl<'s, I: Upcoming + ?Sized> Walk<'_, '_, 's, I> {
    /// Gives the edits after which parsing goes on past the error. Those that the indentation
    /// suggests come first, the best first. `passing` is shown each token before the error.
    pub(super) fn run(&mut self, mut passing: impl FnMut(Peeked)) -> Vec<Candidate<'s>> {
        let (mut suspected, mut others) = (Vec::new(), Vec::new());
        loop {
            let next = self.simulator.input.peek(self.here.place, &self.here.parser);
            self.here.place = next.start;
            for (rank, suspect) in self.error.suspects.iter().enumerate() {
                // A bracket may belong before the separator that ends a line.
                let is_before = suspect.index == self.index + 1
                    && matches!(self.text[next.span].trim(), "" | "," | ";");
                if suspect.index == self.index || is_before {
                    let found = self.try_suspect(suspect, next, is_before);
                    suspected.extend(found.into_iter().map(|it| ((rank, is_before), it)));
                }
            }
            if self.back() <= FAR {
                self.try_all(next, &mut others);
            }
            let Some(token) = next.token.filter(|_| self.back() > 0) else { break };
            if self.here.parser.take(token, &mut 0) != Taken::Shifted {
                break;
            }
            passing(next);
            (self.here.place, self.index) = (next.next, self.index + 1);
        }
        suspected.sort_by_key(|&(rank, _)| rank);
        suspected.into_iter().map(|(_, it)| it).chain(others.into_iter().rev()).collect()
    }

    fn back(&self) -> usize {
        self.error.index - self.index
    }

    fn try_suspect(
        &mut self,
        suspect: &Suspect,
        next: Peeked,
        is_before: bool,
    ) -> Vec<Candidate<'s>> {
        let (tables, evidence) = (self.here.parser.tables(), Evidence::Indentation(None));
        Vec::from_iter(match suspect.mistake {
            Mistake::MissingCloser { closer, opener } => {
                self.try_edit(Some(closer), None, Evidence::Indentation(Some(opener)), false)
            }
            Mistake::MissingOpener => {
                let open = |token| self.try_edit(Some(token), None, evidence, true);
                return tables.real_tokens().filter_map(open).collect();
            }
            Mistake::ExtraCloser if is_before => None,
            Mistake::ExtraCloser => self.try_edit(None, Some(next), evidence, false),
        })
    }

    fn try_all(&mut self, next: Peeked, found: &mut Vec<Candidate<'s>>) {
        let tables = self.here.parser.tables();
        let is_near = (1..=NEAR).contains(&self.back());
        let lacks_opener = self.back() > NEAR && self.error.is_closer;
        let word = &self.text.as_bytes()[next.span.start..next.span.end];
        let is_name = word.first().is_some_and(u8::is_ascii_alphabetic)
            && next.token.is_some_and(|it| tables.keyword(it).is_none());
        for token in tables.real_tokens().filter(|_| is_near || lacks_opener || is_name) {
            if self.here.parser.first_action(token) == Action::Reject {
                continue;
            }
            if is_near || lacks_opener {
                found.extend(self.try_edit(Some(token), None, Evidence::None, !is_near));
            }
            if is_name && tables.keyword(token).is_some_and(|it| is_slip(word, it.as_bytes())) {
                found.extend(self.try_edit(Some(token), Some(next), Evidence::Spelling, false));
            } else if is_near && self.back() <= NEAREST && next.token != Some(token) {
                found.extend(self.try_edit(Some(token), Some(next), Evidence::None, false));
            }
        }
        if is_near {
            let is_trailing = self.back() == 1
                && next.token.is_some_and(|it| self.recovery.is_separator(it))
                && (self.error.is_closer
                    || self.error.token.token.and_then(|it| tables.keyword(it)).is_some())
                && self.error.stack.trial(tables).expected().len() > 2;
            let evidence = if is_trailing { Evidence::Trailing } else { Evidence::None };
            found.extend(self.try_edit(None, Some(next), evidence, false));
        }
    }

    fn try_edit(
        &mut self,
        inserted: Option<TokenId>,
        deleted: Option<Peeked>,
        evidence: Evidence,
        must_open: bool,
    ) -> Option<Candidate<'s>> {
        if self.simulator.steps == 0 {
            return None;
        }
        let mut configuration = self.here.clone();
        self.simulator.spend(4 + configuration.parser.scratch_depth());
        if let Some(token) = inserted {
            let is_taken = token != TokenId::END
                && self.recovery.insertion(token) != Insertion::LosesValue
                && !self.simulator.input.is_layout(token)
                && configuration.parser.take(token, &mut 0) == Taken::Shifted;
            if !is_taken || (must_open && !configuration.parser.has_opened()) {
                return None;
            }
            configuration.place = self.simulator.input.after_inserting(configuration.place, token);
        }
        if let Some(old) = deleted {
            if old.is_layout || (self.keeps_fallible && self.recovery.token_may_fail(old.token?)) {
                return None;
            }
            // After an insertion, other text may stand first.
            let now = self.simulator.input.peek(configuration.place, &configuration.parser);
            configuration.place = Some(now.past).filter(|_| now.span == old.span)?;
        }
        let error = self.error.token.span;
        if !self.simulator.reaches(&mut configuration, self.error.place.offset) {
            return None;
        }
        let mut further = configuration.clone();
        let goes_on = self.simulator.reaches(&mut further, error.end.max(error.start + 1))
            && self.simulator.resumes(&mut further);
        let ops =
            inserted.map(RepairOp::Insert).into_iter().chain(deleted.map(|_| RepairOp::Delete));
        let repair = goes_on.then(|| Repair {
            back: self.back(),
            evidence,
            ..Repair::at_error(ops.collect())
        })?;
        Some(Candidate { repair, configuration, loses_value: false })
    }
}
