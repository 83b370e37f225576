//! Recovery by editing the input: with a repair from the search, or else by skipping ahead.

use alloc::vec::Vec;

use super::{Over, Session};
use crate::Span;
use crate::error::Edit;
use crate::recover::input::{Input, Peeked, Value};
use crate::recover::race::{Runner, Scout};
use crate::recover::search::{Search, Step};
use crate::tables::{Insertion, TokenId};

const STEPS_PER_ERROR: usize = 600_000;
/// How many symbols skipping ahead may drop from the stack at each token.
const MAX_DROPPED: usize = 16;
const MAX_DROPPED_AT_END: usize = 1_000;

impl<E, L> Session<'_, E, L> {
    /// Deals with the error of this index.
    pub(super) fn repair(&mut self, index: usize, mut current: Peeked) -> Result<(), Over> {
        let is_stuck = self.last_error.replace(self.input.place()) == Some(self.input.place());
        if is_stuck && current.token == Some(TokenId::END) {
            self.errors.truncate(index);
            return Err(Over);
        }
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
            self.errors[index].set_repair(edits.done);
        }
        Ok(())
    }

    fn search(&mut self, current: Peeked) -> Option<Vec<Step>> {
        let start = Runner { place: self.input.place(), parser: self.stack.trial(self.tables) };
        let allowance = self.steps.min(STEPS_PER_ERROR);
        let is_at_end = current.token == Some(TokenId::END);
        let kept_for_completion = if is_at_end { allowance / 2 } else { 0 };
        let mut scout = Scout { input: self.input, steps: allowance - kept_for_completion };
        let mut steps =
            Search::new(&mut scout, self.recovery, start.clone(), self.has_value).cheapest_repair();
        scout.steps += kept_for_completion;
        if steps.is_none() && is_at_end {
            steps = Search::new(&mut scout, self.recovery, start, self.has_value).completion();
        }
        self.steps -= allowance - scout.steps;
        steps
    }

    /// Says whether the input was still as the search saw it.
    fn apply(&mut self, steps: &[Step], edits: &mut Edits) -> Result<bool, Over> {
        for &step in steps {
            match step {
                Step::Insert(token) if self.stack.trial(self.tables).can_take(token) => {
                    self.has_value &= self.recovery.insertion(token) != Insertion::LosesValue;
                    edits.inserted.push(token);
                    self.feed(Some(token), Span::empty_at(self.previous.end), Value::Missing)?;
                }
                Step::Insert(_) => return Ok(false),
                Step::Delete => {
                    let current = self.current()?;
                    edits.delete(current.span);
                    self.input.consume(current);
                }
                Step::Shift => {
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
    fn delete(&mut self, current: Peeked, edits: &mut Edits) -> Result<Peeked, Over> {
        edits.delete(current.span);
        self.input.consume(current);
        self.current()
    }

    /// Drops tokens, and symbols from the stack, until parsing goes on. Says whether the tokens
    /// were enough, so that dropping them is a repair.
    fn skip_ahead(&mut self, mut current: Peeked, edits: &mut Edits) -> Result<bool, Over> {
        loop {
            let is_at_end = current.token == Some(TokenId::END);
            let most = if is_at_end { MAX_DROPPED_AT_END } else { MAX_DROPPED };
            let place = self.input.place();
            let mut scout = Scout { input: self.input, steps: usize::MAX };
            let resumes = |&count: &usize| {
                scout.resumes(&mut Runner {
                    place,
                    parser: self.stack.trial_without(self.tables, count),
                })
            };
            if let Some(count) = (0..=most.min(self.stack.cursor.depth))
                .find(resumes)
                .filter(|_| current.token.is_some())
            {
                self.drop_symbols(count);
                return Ok(count == 0);
            }
            if is_at_end {
                return Err(Over);
            }
            current = self.delete(current, edits)?;
        }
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
    fn close<E, L>(&mut self, input: &dyn Input<E, L>, next: Span) {
        if self.deleted.is_some() || !self.inserted.is_empty() {
            let span = self.deleted.take().unwrap_or(Span::empty_at(self.previous.end));
            self.done.push(input.edit(self.previous, span, &core::mem::take(&mut self.inserted)));
        }
        self.previous = next;
    }
}
