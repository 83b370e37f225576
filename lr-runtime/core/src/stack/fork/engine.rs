//! What a stack or a trial asks of its fork.
//!
//! It asks through a trait object, so that only a grammar that forks links the code behind it.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

use super::forest::Move;
use super::graph::{Base, Graph};
use crate::data::Span;
use crate::data::tables::{Action, ParseTables, StateId, TokenId};
use crate::stack::cursor::Cursor;

pub(crate) struct Fork(pub(super) Box<dyn Engine>);

pub(crate) trait Engine: Send + Sync {
    fn tables(&self) -> &'static ParseTables;

    fn graph(&self) -> &Graph;

    fn record(&self) -> &Record;

    fn copy(&self) -> Fork;

    /// A fork for a trial: a new one at `at`, or for none a layer above this one.
    fn branch(&self, at: Option<Cursor>) -> Fork;

    /// Takes `token` in every reading, after forking at `at` if there is one. Unless it is taken,
    /// all stays as it was.
    fn take(
        &mut self,
        at: Option<Cursor>,
        base: &Base<'_>,
        next: Next,
        steps: &mut usize,
    ) -> Outcome;

    /// Tries `token` as [`Self::take`] would, and says whether it can be taken.
    fn probe(
        &self,
        at: Option<Cursor>,
        base: &Base<'_>,
        token: TokenId,
        question: Question<'_>,
    ) -> bool;

    /// The first reading's stack: how many states of the plain one it keeps, and those above them.
    fn first_stack(&self, base: &Base<'_>) -> (usize, Vec<StateId>);

    /// Ends the fork, and records the moves of one reading. `span_of` gives the span of so many
    /// symbols on top of the plain stack.
    fn settle(&mut self, base: &Base<'_>, choice: Choice, span_of: &dyn Fn(usize) -> Span);

    /// Forks with one reading, so that no action runs.
    fn open(&mut self, at: Cursor);
}

/// A token to take.
#[derive(Clone, Copy)]
pub(crate) struct Next {
    pub(crate) token: TokenId,
    pub(crate) span: Span,
    pub(crate) max_depth: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// Several readings go on.
    Undecided,
    /// One does.
    Decided,
    Accepted,
    Rejected,
    TooDeep,
    TooAmbiguous,
}

/// What else a probe is to find out.
pub(crate) enum Question<'a> {
    None,
    /// Each action on the way.
    Actions(&'a mut dyn FnMut(StateId, Action)),
    /// If the token closes a construct, the index of the opener. The fork's tokens are counted on
    /// from the symbols of the plain stack.
    Opener(&'a mut Option<usize>),
}

/// Which reading to keep.
#[derive(Clone, Copy, Default)]
pub(crate) struct Choice {
    /// By the order of [`Graph::tops`].
    pub(crate) top: usize,
    /// Whether to take the second derivation of an ambiguous text.
    pub(crate) is_second: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Record {
    /// Those of the tokens since the fork.
    pub(crate) spans: Vec<Span>,
    /// Those of the reading that was kept, the last first.
    pub(crate) moves: Vec<Move>,
    /// The smallest of each fork so far.
    pub(crate) ambiguities: Vec<Ambiguity>,
}

#[derive(Clone, Copy)]
pub(crate) struct Ambiguity {
    pub(crate) span: Span,
    /// The rule, and its two alternatives.
    pub(crate) names: [&'static str; 3],
}

impl Clone for Fork {
    fn clone(&self) -> Self {
        self.0.copy()
    }
}

impl Deref for Fork {
    type Target = dyn Engine;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl DerefMut for Fork {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut *self.0
    }
}
