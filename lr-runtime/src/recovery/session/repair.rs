//! Recovery by editing the input: with a repair from the search, or else by skipping ahead.

use alloc::vec::Vec;

use super::{Finished, Session};
use crate::data::Span;
use crate::data::error::Edit;
use crate::data::tables::{Insertion, TokenId};
use crate::recovery::input::{Input, Peeked, Value};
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
        let mut edits = Edits {
            previous: self.previous,
            deleted: None,
            inserted: Vec::new(),
            done: Vec::new(),
        };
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
            edits.close(self.input, self.previous);
            self.errors[index].details().repair = edits.done;
        }
        Ok(())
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
                    edits.inserted.push(token);
                    self.feed(Some(token), Span::empty_at(self.previous.end), Value::Missing)?;
                }
                RepairOp::Insert(_) => return Ok(false),
                RepairOp::Delete => {
                    let current = self.current()?;
                    edits.delete(current.span);
                    self.consume(current);
                }
                RepairOp::Shift => {
                    let current = self.current()?;
                    if !self.can_take(current) {
                        return Ok(false);
                    }
                    edits.close(self.input, current.span);
                    self.shift(current)?;
                }
            }
        }
        Ok(true)
    }

    /// Gives the next token.
    fn delete(&mut self, current: Peeked, edits: &mut Edits) -> Result<Peeked, Finished> {
        edits.delete(current.span);
        self.consume(current);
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
    previous: Span,
    deleted: Option<Span>,
    inserted: Vec<TokenId>,
    done: Vec<Edit>,
}

impl Edits {
    fn delete(&mut self, span: Span) {
        self.deleted.get_or_insert(span).end = span.end;
    }

    /// Ends the edit under way, because the token at `next` is shifted.
    fn close<E, L>(&mut self, input: &mut dyn Input<E, L>, next: Span) {
        if self.deleted.is_some() || !self.inserted.is_empty() {
            let span = self.deleted.take().unwrap_or(Span::empty_at(self.previous.end));
            self.done.push(input.edit(self.previous, span, &core::mem::take(&mut self.inserted)));
        }
        self.previous = next;
    }
}
