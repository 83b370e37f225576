//! The lexer's DFA, and running it on a text as the runtime would, for samples and warnings.

use crate::condition::{Condition, ConditionId, ProbeId, Question};
use lr_base::lexeme::LexemeId;
use lr_base::util::{IdVec, define_id};

define_id!(pub DfaStateId);

impl DfaStateId {
    pub const DEAD: Self = Self(0);
    pub const START: Self = Self(1);
}

pub struct Dfa {
    /// The class of each byte. All bytes of a class have the same moves.
    pub classes: [u8; 256],
    pub moves: IdVec<DfaStateId, Vec<DfaStateId>>,
    /// What matches in each state, best first.
    pub matches: IdVec<DfaStateId, Vec<LexemeId>>,
    /// The start from which no broad token matches. Where there is none, it is the start.
    pub narrow_start: DfaStateId,
    /// A state with a test has no moves and no matches.
    pub tests: IdVec<DfaStateId, Option<Test>>,
    pub conditions: IdVec<ConditionId, Condition>,
    /// The start of each look-ahead, which holds if the DFA gets from there to any match.
    pub probes: IdVec<ProbeId, DfaStateId>,
}

#[derive(Clone, Copy)]
pub struct Test {
    pub question: Question,
    /// The states for no and for yes.
    pub targets: [DfaStateId; 2],
}

impl Dfa {
    pub fn class_count(&self) -> usize {
        self.moves[DfaStateId::DEAD].len()
    }

    pub fn step(&self, state: DfaStateId, byte: u8) -> DfaStateId {
        self.moves[state][usize::from(self.classes[usize::from(byte)])]
    }

    /// Where the moves and the test of `state` lead.
    pub fn successors(&self, state: DfaStateId) -> impl Iterator<Item = &DfaStateId> {
        self.moves[state].iter().chain(self.tests[state].iter().flat_map(|test| &test.targets))
    }

    /// The states that the tests from `state` on can end in, whatever their answers.
    pub fn outcomes(&self, state: DfaStateId) -> Vec<DfaStateId> {
        let mut all = vec![state];
        let mut next = 0;
        while let Some(&state) = all.get(next) {
            for target in self.tests[state].iter().flat_map(|test| test.targets) {
                all.extend(Some(target).filter(|target| !all.contains(target)));
            }
            next += 1;
        }
        all.retain(|&state| self.tests[state].is_none());
        all
    }

    /// The state after `text`, with nothing before or after it.
    pub fn run(&self, text: &str) -> DfaStateId {
        self.walk(DfaStateId::START, text, 0).last().unwrap_or(DfaStateId::START)
    }

    /// The state after each byte from `start` on. Any token may have come before.
    pub fn walk<'a>(
        &'a self,
        mut state: DfaStateId,
        text: &'a str,
        start: usize,
    ) -> impl Iterator<Item = DfaStateId> {
        (start..text.len()).map(move |at| {
            state = self.past_tests(self.step(state, text.as_bytes()[at]), text, start, at + 1);
            state
        })
    }

    fn past_tests(&self, mut state: DfaStateId, text: &str, start: usize, at: usize) -> DfaStateId {
        while let Some(Test { question, targets }) = self.tests[state] {
            let at = if question.is_at_start { start } else { at };
            state = targets[usize::from(self.holds(question.condition, text, at))];
        }
        state
    }

    fn holds(&self, condition: ConditionId, text: &str, at: usize) -> bool {
        let (before, after) = (text[..at].chars().next_back(), text[at..].chars().next());
        let is_in_crlf = (before, after) == (Some('\r'), Some('\n'));
        let ends_line = |it: Option<char>| matches!(it, None | Some('\n' | '\r')) && !is_in_crlf;
        match self.conditions[condition] {
            Condition::TextStart => before.is_none(),
            Condition::TextEnd => after.is_none(),
            Condition::LineStart => ends_line(before),
            Condition::LineEnd => ends_line(after),
            Condition::Word { cases, is_unicode } => {
                let is_word =
                    |it: char| (is_unicode || it.is_ascii()) && regex_syntax::is_word_character(it);
                let case = 2 * u8::from(before.is_some_and(is_word))
                    + u8::from(after.is_some_and(is_word));
                cases & (1 << case) != 0
            }
            Condition::Ahead(probe) => {
                let first = self.past_tests(self.probes[probe], text, at, at);
                let mut states = [first].into_iter().chain(self.walk(first, text, at));
                states.any(|state| !self.matches[state].is_empty())
            }
            Condition::After(_) => true,
        }
    }
}
