//! Recovery by editing the input: with a repair from the search, or else by skipping ahead.

use alloc::vec::Vec;

use super::{Finished, Session};
use crate::data::error::Edit;
use crate::data::tables::{Insertion, TokenId};
use crate::recovery::input::{Change, Peeked};
use crate::recovery::repair::{Evidence, Repair, RepairOp};
use crate::recovery::simulator::{Configuration, Simulator};

/// How many symbols skipping ahead may drop from the stack at each token.
const MAX_DROPPED: usize = 16;

impl<E, L> Session<'_, E, L> {
    /// Deals with the error at the current token.
    pub(super) fn repair(&mut self, mut current: Peeked, is_stuck: bool) -> Result<(), Finished> {
        let mut edits = self.start_edits();
        if is_stuck {
            current = self.delete(current, &mut edits);
        }
        while current.token.is_none() {
            current = self.delete(current, &mut edits);
        }
        let is_repaired = match self.search() {
            Some(repair) => self.apply(&repair.ops, &mut edits)?,
            None => self.skip_ahead(current, &mut edits)?,
        };
        if is_repaired {
            self.finish_edits(edits);
        }
        Ok(())
    }

    /// Makes a repair that starts at the current token.
    pub(super) fn make_repair(&mut self, repair: &Repair) -> Result<(), Finished> {
        let mut edits = self.start_edits();
        if self.apply(&repair.ops, &mut edits)? {
            self.finish_edits(edits);
        }
        if let Some(edit) =
            self.errors.syntax_error().and_then(|it| it.details().repair.first_mut())
        {
            edit.is_early = repair.back > 0;
            edit.is_respelling = repair.evidence == Evidence::Spelling;
        }
        Ok(())
    }

    /// Deals with an error at the current token for which there is no repair.
    pub(super) fn skip_over(&mut self, current: Peeked) -> Result<(), Finished> {
        let mut edits = self.start_edits();
        if self.skip_ahead(current, &mut edits)? {
            self.finish_edits(edits);
        }
        Ok(())
    }

    fn start_edits(&mut self) -> Edits {
        Edits {
            change: Change::after(self.previous),
            done: self.errors.syntax_error().map(|_| Vec::new()),
        }
    }

    fn finish_edits(&mut self, mut edits: Edits) {
        let next = self.input.peek(self.input.place(), &self.stack.trial(self.tables));
        self.close(&mut edits, next);
        if let Some(error) = self.errors.syntax_error() {
            error.details().repair = edits.done.unwrap_or_default();
        }
    }

    /// Ends the edit under way, because `next` is to be shifted.
    fn close(&mut self, edits: &mut Edits, next: Peeked) {
        let change = core::mem::replace(
            &mut edits.change,
            Change::after(if next.is_layout { self.previous } else { next.span }),
        );
        if edits.done.is_some() && (change.deleted.is_some() || !change.inserted.is_empty()) {
            let edit = self.input.edit(&change, next, &self.stack.trial(self.tables));
            edits.done = edits.done.take().zip(edit).map(|(mut done, edit)| {
                done.push(edit);
                done
            });
        }
    }

    /// Says whether the input was still as the search saw it.
    fn apply(&mut self, steps: &[RepairOp], edits: &mut Edits) -> Result<bool, Finished> {
        for (index, &step) in steps.iter().enumerate() {
            // An edit that the parser cannot do without mends a second mistake.
            if index > 0 && steps[index - 1] == RepairOp::Shift && step != RepairOp::Shift {
                let current = self.current();
                if !self.can_take(current) {
                    let first = core::mem::replace(edits, self.start_edits());
                    self.finish_edits(first);
                    self.report(current);
                    *edits = self.start_edits();
                }
            }
            match step {
                RepairOp::Insert(token) if self.stack.trial(self.tables).can_take(token) => {
                    self.has_value &= self.recovery.insertion(token) != Insertion::LosesValue;
                    edits.change.inserted.push(token);
                    self.insert(token)?;
                }
                RepairOp::Insert(_) => return Ok(false),
                RepairOp::Delete => {
                    let current = self.current();
                    // A comment between two deleted tokens stays.
                    if let Some(last) = edits.change.deleted
                        && self
                            .text
                            .get(last.end..current.span.start)
                            .is_some_and(|it| !it.trim().is_empty())
                    {
                        self.close(edits, current);
                        edits.change.previous = last;
                    }
                    edits.delete(current);
                    self.drop_token(current);
                }
                RepairOp::Shift => {
                    let current = self.current();
                    if !self.can_take(current) {
                        return Ok(false);
                    }
                    self.close(edits, current);
                    self.shift(current)?;
                }
            }
        }
        Ok(true)
    }

    /// Gives the next token.
    fn delete(&mut self, current: Peeked, edits: &mut Edits) -> Peeked {
        edits.delete(current);
        self.drop_token(current);
        self.current()
    }

    /// Drops tokens, and symbols from the stack, until parsing goes on. Says whether the tokens
    /// were enough, so that dropping them is a repair.
    fn skip_ahead(&mut self, mut current: Peeked, edits: &mut Edits) -> Result<bool, Finished> {
        let was_forked = self.stack.is_forked();
        self.keep_reading(0)?;
        if was_forked {
            current = self.current();
        }
        while current.token != Some(TokenId::END) {
            if current.token.is_some()
                && let Some(count) = self.symbols_in_the_way(MAX_DROPPED)
            {
                self.drop_symbols(count);
                return Ok(count == 0);
            }
            current = self.delete(current, edits);
            if current.token == Some(TokenId::END)
                && let Some(repair) = self.search()
            {
                return self.apply(&repair.ops, edits);
            }
        }
        let count = self.symbols_in_the_way(self.stack.cursor().depth).ok_or(Finished)?;
        self.drop_symbols(count);
        Ok(count == 0)
    }

    /// The fewest symbols to drop, up to `most`, for parsing to go on at the current token.
    fn symbols_in_the_way(&mut self, most: usize) -> Option<usize> {
        let place = self.input.place();
        for count in 0..=most.min(self.stack.cursor().depth) {
            if !self.budget.has_credit() {
                break;
            }
            let parser = self.stack.trial_without(self.tables, count);
            let mut simulator = Simulator { input: self.input, steps: usize::MAX };
            let resumes = simulator.resumes(&mut Configuration { place, parser });
            self.budget.charge_credit(usize::MAX - simulator.steps);
            if resumes {
                return Some(count);
            }
        }
        None
    }
}

/// The edits of one repair. Insertions and deletions with no shift between them make one.
struct Edits {
    change: Change,
    /// None once a change has no edit that would give the same tokens.
    done: Option<Vec<Edit>>,
}

impl Edits {
    fn delete(&mut self, token: Peeked) {
        let Change { deleted, deleted_token, deletes_layout, .. } = &mut self.change;
        *deletes_layout |= token.is_layout;
        *deleted_token = token.token.filter(|_| deleted.is_none());
        deleted.get_or_insert(token.span).end = token.span.end;
    }
}
