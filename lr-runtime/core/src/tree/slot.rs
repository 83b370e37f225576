//! A node as it is stored.

use crate::data::tables::TokenId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct KindId(pub(super) u16);

impl KindId {
    pub(super) const SKIPPED: Self = Self::of(TokenId::END);
    pub(super) const ERROR: Self = Self::of(TokenId::ERROR);

    #[inline(always)]
    pub(super) const fn of(token: TokenId) -> Self {
        Self(token.0 as u16)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Inner,
    /// A leaf with text.
    Text,
    /// A token of the layout.
    Empty,
    Missing,
}

/// The leaves cover the text, so a node ends where the slot after its descendants starts.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    /// From the low end: the kind in 16 bits, the form in 2, and the start.
    packed: u64,
    /// The node and its descendants.
    pub(super) size: u32,
    pub(super) parent: u32,
}

const _: () = assert!(size_of::<Slot>() == 16);

const START_SHIFT: u32 = 18;

impl Slot {
    #[inline(always)]
    pub(super) fn new(kind: KindId, form: Form, start: usize, size: usize) -> Self {
        let packed = u64::from(kind.0) | (form as u64) << 16 | (start as u64) << START_SHIFT;
        Self { packed, size: size as u32, parent: 0 }
    }

    #[inline(always)]
    pub(super) fn kind(self) -> KindId {
        KindId(self.packed as u16)
    }

    #[inline(always)]
    pub(super) fn is(self, form: Form) -> bool {
        self.packed >> 16 & 3 == form as u64
    }

    #[inline(always)]
    pub(super) fn start(self) -> usize {
        (self.packed >> START_SHIFT) as usize
    }

    #[inline(always)]
    pub(super) fn placed(self, start: usize, parent: u32) -> Self {
        let packed = self.packed & ((1 << START_SHIFT) - 1) | (start as u64) << START_SHIFT;
        Self { packed, parent, ..self }
    }
}
