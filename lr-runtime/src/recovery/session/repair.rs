//! Recovery by editing the input: with a repair from the search, or else by skipping ahead.

use alloc::vec::Vec;

use super::{Finished, Session};
use crate::data::error::Edit;
use crate::data::tables::{Insertion, TokenId};
use crate::recovery::input::{Change, Peeked};
use crate::recovery::search::{RepairOp, Search};
use crate::recovery::simulator::{Configuration, Simulator};

/// How many symbols skipping ahead may drop from the stack at each token.
const MAX_DROPPED: usize = 16;

impl<E, L> Session<'_, E, L> {
    /// Deals with the error of this index.
    pub(super) fn repair(
        &mut self,
        index: usize,
        mut current: Peeked,
        is_stuck: bool,
    ) -> Result<(), Finished> {
        let mut edits = Edits { change: Change::after(self.previous), done: Some(Vec::new()) };
        if is_stuck {
            current = self.delete(current, &mut edits)?;
        }
        while current.token.is_none() {
            current = self.delete(current, &mut edits)?;
        }
        let is_repaired = match self.search(current) {
            Some(steps) => self.apply(&steps, &mut edits)?,
            None => self.skip_ahead(current, &mut edits)?,
        };
        if is_repaired {
            let next = self.input.peek(self.input.place(), &self.stack.trial(self.tables));
            self.close(&mut edits, next);
            self.errors[index].details().repair = edits.done.unwrap_or_default();
        }
        Ok(())
    }

    /// Ends the edit under way, because `next` is to be shifted.
    fn close(&mut self, edits: &mut Edits, next: Peeked) {
        let change = core::mem::replace(
            &mut edits.change,
            Change::after(if next.is_layout { self.previous } else { next.span }),
        );
        if change.deleted.is_some() || !change.inserted.is_empty() {
            let edit = self.input.edit(&change, next, &self.stack.trial(self.tables));
            edits.done = edits.done.take().zip(edit).map(|(mut done, edit)| {
                done.push(edit);
                done
            });
        }
    }

    fn search(&mut self, current: Peeked) -> Option<Vec<RepairOp>> {
        let start =
            Configuration { place: self.input.place(), parser: self.stack.trial(self.tables) };
        let allowance = self.budget.allowance();
        let is_at_end = current.token == Some(TokenId::END);
        let kept_for_completion = if is_at_end { allowance / 2 } else { 0 };
        let mut simulator = Simulator { input: self.input, steps: allowance - kept_for_completion };
        let mut steps = Search::new(&mut simulator, self.recovery, start.clone(), self.has_value)
            .cheapest_repair();
        simulator.steps += kept_for_completion;
        if steps.is_none() && is_at_end {
            steps = Search::new(&mut simulator, self.recovery, start, self.has_value).completion();
        }
        self.budget.charge_search(allowance - simulator.steps);
        steps
    }

    /// Says whether the input was still as the search saw it.
    fn apply(&mut self, steps: &[RepairOp], edits: &mut Edits) -> Result<bool, Finished> {
        for &step in steps {
            match step {
                RepairOp::Insert(token) if self.stack.trial(self.tables).can_take(token) => {
                    self.has_value &= self.recovery.insertion(token) != Insertion::LosesValue;
                    edits.change.inserted.push(token);
                    self.insert(token)?;
                }
                RepairOp::Insert(_) => return Ok(false),
                RepairOp::Delete => {
                    let current = self.current()?;
                    edits.delete(current);
                    self.consume(current.past);
                }
                RepairOp::Shift => {
                    let current = self.current()?;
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
    fn delete(&mut self, current: Peeked, edits: &mut Edits) -> Result<Peeked, Finished> {
        edits.delete(current);
        self.consume(current.past);
        self.current()
    }

    /// Drops tokens, and symbols from the stack, until parsing goes on. Says whether the tokens
    /// were enough, so that dropping them is a repair.
    fn skip_ahead(&mut self, mut current: Peeked, edits: &mut Edits) -> Result<bool, Finished> {
        while current.token != Some(TokenId::END) {
            if current.token.is_some()
                && let Some(count) = self.symbols_in_the_way(MAX_DROPPED)
            {
                self.drop_symbols(count);
                return Ok(count == 0);
            }
            current = self.delete(current, edits)?;
            if current.token == Some(TokenId::END)
                && let Some(steps) = self.search(current)
            {
                return self.apply(&steps, edits);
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
            self.budget.charge_skipping(usize::MAX - simulator.steps);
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
