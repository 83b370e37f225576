//! The facts that the text and the page share.

use lr_core::automaton::{self, Conflict, Settled, StateId};
use lr_core::diagnostic::Diagnostic;
use lr_core::explain::{self, Cause, Explain, Subject};
use lr_core::grammar::{Grammar, Symbol, TokenId};
use lr_core::util::{BitSet, count};
use lr_workbench::top_down::Predictions;

use super::classes::{self, Finding};
use super::decisions::{self, Ruling};
use super::lookaheads::Lookaheads;
use super::names::Names;
use crate::figures::conflicts_in_words;

pub struct Study<'a> {
    pub subject: Subject<'a>,
    pub grammar: &'a Grammar,
    pub settled: &'a Settled,
    pub names: Names<'a>,
    pub predictions: Predictions,
    pub classes: Vec<Finding>,
    pub lookaheads: Lookaheads,
    pub rulings: Vec<Ruling>,
    /// Each with the error that it is, or would be if it were not expected.
    pub causes: Vec<(&'a Cause, Diagnostic)>,
}

impl<'a> Study<'a> {
    /// Gives nothing if the automaton is too large, which the analysis has then reported.
    pub fn new(subject: Subject<'a>, causes: &'a [Cause]) -> Option<Self> {
        let Subject { grammar, settled, .. } = subject;
        // Settling has taken away the actions that lost, and their lookaheads with them.
        let unsettled = automaton::build(grammar, subject.syntax.header.algorithm).ok()?;
        let names = Names::new(grammar);
        let predictions = Predictions::new(grammar);
        let errors = explain::errors(subject, causes, Explain::Everything);
        Some(Self {
            classes: classes::findings(grammar, &predictions, &names),
            lookaheads: Lookaheads::new(subject, &unsettled, &predictions),
            rulings: decisions::rulings(grammar, settled, &unsettled),
            causes: causes.iter().zip(errors).collect(),
            subject,
            grammar,
            settled,
            names,
            predictions,
        })
    }

    /// "LALR(1), 8 productions, 18 states, no conflicts".
    pub fn summary(&self) -> String {
        let conflicts = conflicts_in_words(self.settled);
        format!(
            "{} tables, {}, {}, {conflicts}",
            self.subject.syntax.header.algorithm.title(),
            count(self.grammar.productions.len() - self.grammar.entry_count(), "production"),
            count(self.settled.automaton.states.len(), "state"),
        )
    }

    /// What the reader must know to square the classes with the tables.
    pub fn class_note(&self) -> Option<&'static str> {
        (!self.rulings.is_empty()).then_some(match self.settled.conflicts.is_empty() {
            true => "Classes are about the bare grammar. Precedence and marks settle all the conflicts of these tables.",
            false => "Classes are about the bare grammar. Precedence and marks settle some of its conflicts.",
        })
    }

    /// The columns of the ACTION table: all tokens but those that no production has.
    pub fn used_tokens(&self) -> Vec<TokenId> {
        let symbols = self.grammar.productions.iter().flat_map(|it| &it.symbols);
        let tokens = symbols.filter_map(|symbol| match *symbol {
            Symbol::Token(token) => Some(token),
            Symbol::Rule(_) => None,
        });
        BitSet::of(self.grammar.tokens.len(), tokens).iter().collect()
    }
}

/// Whether this is a state that the end marker is shifted into.
pub fn accepts(subject: Subject<'_>, state: StateId) -> bool {
    subject.settled.automaton.entered_by(state) == Some(Symbol::Token(TokenId::END))
}

/// What marks a state. An open conflict matters more than a kept one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trouble {
    Conflict,
    Fork,
}

impl Trouble {
    pub fn of(conflict: &Conflict) -> Self {
        if conflict.is_kept { Self::Fork } else { Self::Conflict }
    }

    pub fn in_state(settled: &Settled, state: StateId) -> Option<Self> {
        settled.conflicts_in(state).iter().min_by_key(|it| it.is_kept).map(Self::of)
    }

    pub fn name(self) -> &'static str {
        ["conflict", "fork"][self as usize]
    }
}

/// In order, and each once.
pub fn states_of(cause: &Cause) -> Vec<StateId> {
    let mut states: Vec<StateId> = cause.clashes.iter().map(|clash| clash.state).collect();
    states.sort();
    states.dedup();
    states
}
