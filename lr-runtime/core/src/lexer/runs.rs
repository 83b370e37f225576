//! Runs of the DFA, remembered so that no stretch of text is read in the same state twice.
//!
//! Longest match is quadratic when scans overshoot: `a` and `a+b` on a million `a`. Reps's remedy
//! ("Maximal-munch" tokenization in linear time, 1998) is to remember the states that led nowhere.
//! Here a run is remembered only at checkpoints, and with all that it went on to match, since a
//! match refused in one place may be welcome in the next.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::vec::Vec;

use crate::data::tables::{CandidateList, LexState, LexTables, TokenId};

pub(super) const CHECKPOINT_SPACING: usize = 32;

/// What the DFA found from some start until it died or the text ended.
#[derive(Clone)]
pub(super) struct Run {
    /// The last end of each list of candidates, in order of ends.
    pub(super) matches: Vec<(CandidateList, usize)>,
    /// The offset of the first byte that the DFA did not take.
    pub(super) end: usize,
    pub(super) last_state: LexState,
    /// Where look-ahead that ran into the end of the text would have led.
    pub(super) undecided: LexState,
}

/// What answers the DFA's tests. As a trait object, it is linked only into programs that have some.
pub(super) trait Tester {
    /// Moves a run from `start` on through the tests that it has reached.
    fn settle(&mut self, run: &mut Run, text: &str, start: usize, previous: TokenId);

    fn branches(&self, state: LexState) -> Option<[LexState; 2]>;
}

pub(super) struct Runs {
    pub(super) current: Run,
    pub(super) tester: Option<Box<dyn Tester>>,
    passed: Vec<(usize, LexState)>,
    /// The runs that passed each checkpoint from number `first_known` on, by their state there.
    known: Vec<Vec<(LexState, Rc<Run>)>>,
    first_known: usize,
}

impl Runs {
    #[inline]
    pub(super) fn new(tester: Option<Box<dyn Tester>>) -> Self {
        let current = Run {
            matches: Vec::new(),
            end: 0,
            last_state: LexState::DEAD,
            undecided: LexState::DEAD,
        };
        Self { current, tester, passed: Vec::new(), known: Vec::new(), first_known: 0 }
    }

    /// Makes the run from the offset `start` and the state `from` the current one.
    pub(super) fn scan(
        &mut self,
        tables: &LexTables,
        text: &str,
        start: usize,
        from: LexState,
        previous: TokenId,
    ) {
        let run = &mut self.current;
        run.matches.clear();
        self.passed.clear();
        (run.end, run.last_state, run.undecided) = (start, from, LexState::DEAD);
        for &byte in &text.as_bytes()[start..] {
            let state = tables.step(run.last_state, byte);
            if state == LexState::DEAD {
                return;
            }
            (run.end, run.last_state) = (run.end + 1, state);
            if let Some(tester) = &mut self.tester {
                tester.settle(run, text, start, previous);
            }
            let state = run.last_state;
            run.note(tables.candidate_list(state), run.end);
            if run.end.is_multiple_of(CHECKPOINT_SPACING) {
                let here =
                    self.known.get((run.end / CHECKPOINT_SPACING).wrapping_sub(self.first_known));
                if let Some((_, known)) =
                    here.and_then(|runs| runs.iter().find(|(at, _)| *at == state))
                {
                    return run.join(known);
                }
                self.passed.push((run.end, state));
            }
        }
    }

    /// Remembers the part of the current run that lies beyond the token taken from it.
    pub(super) fn remember_past(&mut self, token_end: usize) {
        if self.passed.last().is_some_and(|&(offset, _)| offset > token_end) {
            let run = Rc::new(self.current.clone());
            for &(offset, state) in self.passed.iter().filter(|&&(offset, _)| offset > token_end) {
                let Some(index) = (offset / CHECKPOINT_SPACING).checked_sub(self.first_known)
                else {
                    continue;
                };
                while self.known.len() <= index {
                    self.known.push(Vec::new());
                }
                self.known[index].reserve_exact(1);
                self.known[index].push((state, Rc::clone(&run)));
            }
        }
    }

    pub(super) fn forget_before(&mut self, offset: usize) {
        let stale = (offset / CHECKPOINT_SPACING).saturating_sub(self.first_known);
        // Waiting until half are stale pays for moving the rest.
        if stale * 2 >= self.known.len() {
            self.known.drain(..stale.min(self.known.len()));
            self.first_known += stale;
        }
    }
}

impl Run {
    fn note(&mut self, list: CandidateList, end: usize) {
        match self.matches.last_mut() {
            _ if list == CandidateList::EMPTY => {}
            Some(last) if last.0 == list => last.1 = end,
            _ => {
                self.matches.retain(|&(other, _)| other != list);
                self.matches.push((list, end));
            }
        }
    }

    fn join(&mut self, known: &Self) {
        let here = self.end;
        for &(list, end) in known.matches.iter().filter(|&&(_, end)| end > here) {
            self.note(list, end);
        }
        (self.end, self.last_state) = (known.end, known.last_state);
        self.undecided = self.undecided.max(known.undecided);
    }
}
