//! What generated code knows about an entry point.

use crate::data::tables::StateId;
use crate::driver::actions::Actions;
use crate::stack::Stack;

/// The default limit on the number of symbols on the stack.
const DEFAULT_MAX_DEPTH: usize = 10_000;

#[doc(hidden)]
pub struct Entry<A, T> {
    pub(super) actions: A,
    pub(super) start: StateId,
    take_value: fn(&mut A) -> T,
    pub(super) max_depth: usize,
}

#[doc(hidden)]
impl<A, T> Entry<A, T> {
    #[inline]
    pub fn new(actions: A, start: StateId, take_value: fn(&mut A) -> T) -> Self {
        Self { actions, start, take_value, max_depth: DEFAULT_MAX_DEPTH }
    }

    #[inline]
    pub(super) fn new_stack<E>(&self) -> Stack
    where
        A: Actions<E>,
    {
        Stack::new(self.start, self.max_depth).for_tables(self.actions.unfolded_tables())
    }

    /// The value of an input that was accepted.
    #[inline]
    pub(super) fn take_value(&mut self) -> T {
        (self.take_value)(&mut self.actions)
    }
}
