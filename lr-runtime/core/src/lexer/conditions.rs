//! Answering the DFA's tests.
//!
//! Look-ahead may be asked at every byte and read far each time. So its answer is remembered at
//! checkpoints, by the state in which it passed them, which keeps lexing linear.

use alloc::vec::Vec;

use super::runs::{CHECKPOINT_SPACING, Run, Tester};
use crate::data::tables::{CandidateList, Condition, Conditions, LexState, LexTables, TokenId};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Answer {
    No,
    Yes,
    /// No, but only because the text ended.
    NotYet,
}

pub(super) struct ConditionTester {
    tables: &'static LexTables,
    conditions: &'static Conditions,
    /// For each checkpoint.
    known: Vec<Vec<(LexState, Answer)>>,
    passed: Vec<(usize, LexState)>,
}

impl Tester for ConditionTester {
    fn settle(&mut self, run: &mut Run, text: &str, start: usize, previous: TokenId) {
        while let Some(test) = self.conditions.test(run.last_state) {
            let at = if test.is_at_start { start } else { run.end };
            let holds = match test.condition {
                Condition::After(list) => self.conditions.lists(list, previous),
                Condition::Ahead(probe) => {
                    let answer = self.look_ahead(probe, text, at);
                    if answer == Answer::NotYet {
                        run.undecided = test.targets[1];
                    }
                    answer == Answer::Yes
                }
                other => self.holds(other, text, at),
            };
            run.last_state = test.targets[usize::from(holds)];
        }
    }

    fn branches(&self, state: LexState) -> Option<[LexState; 2]> {
        Some(self.conditions.test(state)?.targets)
    }
}

impl ConditionTester {
    pub(super) fn new(tables: &'static LexTables, conditions: &'static Conditions) -> Self {
        Self { tables, conditions, known: Vec::new(), passed: Vec::new() }
    }

    /// For a condition on the two characters around `at`.
    fn holds(&self, condition: Condition, text: &str, at: usize) -> bool {
        let (before, after) = text.split_at(at);
        let before = before.strip_prefix('\u{feff}').unwrap_or(before);
        let (before, after) = (before.chars().next_back(), after.chars().next());
        let is_in_crlf = (before, after) == (Some('\r'), Some('\n'));
        let ends_line = |it: Option<char>| matches!(it, None | Some('\n' | '\r')) && !is_in_crlf;
        match condition {
            Condition::TextStart => before.is_none(),
            Condition::TextEnd => after.is_none(),
            Condition::LineStart => ends_line(before),
            Condition::LineEnd => ends_line(after),
            Condition::Word { cases, is_unicode } => {
                let [before, after] = [before, after]
                    .map(|it| it.is_some_and(|it| self.conditions.is_word(it, is_unicode)));
                cases >> (2 * u8::from(before) + u8::from(after)) & 1 == 1
            }
            Condition::Ahead(_) | Condition::After(_) => false,
        }
    }

    fn look_ahead(&mut self, mut state: LexState, text: &str, start: usize) -> Answer {
        let mut at = start;
        let answer = loop {
            while let Some(test) = self.conditions.test(state) {
                state = test.targets[usize::from(self.holds(test.condition, text, at))];
            }
            if state == LexState::DEAD {
                break Answer::No;
            } else if self.tables.candidate_list(state) != CandidateList::EMPTY {
                break Answer::Yes;
            }
            // A short look is not worth the memory.
            if at.is_multiple_of(CHECKPOINT_SPACING) && at - start >= CHECKPOINT_SPACING {
                let mut known = self.known.get(at / CHECKPOINT_SPACING).into_iter().flatten();
                if let Some(&(_, answer)) = known.find(|it| it.0 == state) {
                    break answer;
                }
                self.passed.push((at / CHECKPOINT_SPACING, state));
            }
            let Some(&byte) = text.as_bytes().get(at) else { break Answer::NotYet };
            (state, at) = (self.tables.step(state, byte), at + 1);
        };
        while let Some((checkpoint, state)) = self.passed.pop() {
            self.known.resize(self.known.len().max(checkpoint + 1), Vec::new());
            self.known[checkpoint].push((state, answer));
        }
        answer
    }
}
