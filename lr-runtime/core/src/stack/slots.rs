//! Where a stack keeps its symbols: on the heap, or at first in its caller's frame, so that a short
//! text needs no allocation. Either is a slice to the driver's loop. An array inside the stack, with
//! a test for which of the two is in use, makes long texts a tenth slower.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

const IN_FRAME: usize = 16;

pub trait Slots<T>: DerefMut<Target = [T]> {
    fn grow(&mut self, length: usize, blank: T);
}

impl<T: Copy> Slots<T> for Vec<T> {
    #[inline(never)]
    fn grow(&mut self, length: usize, blank: T) {
        self.resize(length, blank);
    }
}

/// Memory for [`Lent`] slots.
pub(crate) struct Room<T> {
    first: [T; IN_FRAME],
    larger: Option<Box<Larger<T>>>,
}

/// Each is at least twice the size of the one before, so the list is short.
struct Larger<T> {
    slots: Vec<T>,
    next: Option<Box<Self>>,
}

pub(crate) struct Lent<'r, T> {
    slots: &'r mut [T],
    next: Option<&'r mut Option<Box<Larger<T>>>>,
}

impl<T: Copy> Room<T> {
    #[inline(always)]
    pub(crate) fn new(blank: T) -> Self {
        Self { first: [blank; IN_FRAME], larger: None }
    }

    #[inline(always)]
    pub(super) fn lend(&mut self, most: usize) -> Lent<'_, T> {
        Lent { slots: &mut self.first[..most.min(IN_FRAME)], next: Some(&mut self.larger) }
    }
}

impl<T: Copy> Slots<T> for Lent<'_, T> {
    fn grow(&mut self, length: usize, blank: T) {
        let mut slots = Vec::with_capacity(length);
        slots.extend_from_slice(self.slots);
        slots.grow(length, blank);
        if let Some(next) = self.next.take() {
            let larger = next.insert(Box::new(Larger { slots, next: None }));
            (self.slots, self.next) = (&mut larger.slots, Some(&mut larger.next));
        }
    }
}

impl<T> Deref for Lent<'_, T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        self.slots
    }
}

impl<T> DerefMut for Lent<'_, T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        self.slots
    }
}
