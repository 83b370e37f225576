//! Collecting nodes as the parser finishes them, each after its descendants.
//!
//! Skipped text is put before a token, and is no part of any symbol. The first node that takes in
//! the symbols on both sides of it is their lowest common ancestor.

use alloc::vec::Vec;

use super::slot::{Form, KindId, Slot};
use crate::data::Span;

/// A symbol on the parser's stack. Its slots reach to those of the next, or to skipped text.
#[derive(Clone, Copy)]
pub(super) struct Symbol {
    first: u32,
    has_text: bool,
}

pub(super) struct Builder {
    slots: Vec<Slot>,
    symbols: Vec<Symbol>,
    /// Where the leaves so far end.
    end: usize,
    /// Symbols that recovery dropped, whose `Error` node is still to be made.
    dropped_symbols: Option<Symbol>,
    /// These wait for the next token, so as to stay out of the nodes that end before them.
    dropped_tokens: Vec<(KindId, Span)>,
}

impl Builder {
    pub(super) fn new(text_length: usize) -> Self {
        Self {
            slots: Vec::with_capacity(text_length / 3 + 8),
            symbols: Vec::with_capacity(32),
            end: 0,
            dropped_symbols: None,
            dropped_tokens: Vec::new(),
        }
    }

    #[inline(always)]
    pub(super) fn token(&mut self, kind: KindId, span: Span) {
        let symbol = self.leaf(kind, span);
        self.symbols.push(symbol);
    }

    #[inline(always)]
    fn leaf(&mut self, kind: KindId, span: Span) -> Symbol {
        if span.start >= span.end {
            return self.empty_leaf(kind, Form::Empty);
        }
        self.skip_to(span.start);
        self.slots.push(Slot::new(kind, Form::Text, span.start, 1));
        self.end = span.end;
        Symbol { first: self.slots.len() as u32 - 1, has_text: true }
    }

    #[inline(always)]
    fn skip_to(&mut self, offset: usize) {
        if self.end < offset {
            self.slots.push(Slot::new(KindId::SKIPPED, Form::Text, self.end, 1));
        }
    }

    fn empty_leaf(&mut self, kind: KindId, form: Form) -> Symbol {
        self.slots.push(Slot::new(kind, form, 0, 1));
        Symbol { first: self.slots.len() as u32 - 1, has_text: false }
    }

    /// Makes one symbol of the top `length`, with a node if there is a `kind`.
    #[inline(always)]
    pub(super) fn reduce(&mut self, length: usize, kind: Option<KindId>) {
        if length == 0 {
            self.symbols.push(Symbol { first: self.slots.len() as u32, has_text: false });
        } else {
            self.symbols.truncate(self.symbols.len() + 1 - length);
        }
        let Some(symbol) = self.symbols.last_mut() else { return };
        if !symbol.has_text && length > 0 {
            *symbol = anchored(&mut self.slots, *symbol);
        }
        if let Some(kind) = kind {
            let size = self.slots.len() + 1 - symbol.first as usize;
            self.slots.push(Slot::new(kind, Form::Inner, 0, size));
        }
    }

    /// An `error` symbol stands for all that was dropped.
    pub(super) fn insert(&mut self, kind: KindId) {
        let dropped = if kind == KindId::ERROR { self.close_error() } else { self.close_symbols() };
        let dropped = dropped.filter(|_| kind == KindId::ERROR);
        let symbol = dropped.unwrap_or_else(|| self.empty_leaf(kind, Form::Missing));
        self.symbols.push(symbol);
    }

    pub(super) fn drop_token(&mut self, kind: KindId, span: Span) {
        // A token on which a fork overflows the stack comes twice.
        let end = self.dropped_tokens.last().map_or(self.end, |(_, last)| last.end);
        if end <= span.start && span.start < span.end {
            self.dropped_tokens.push((kind, span));
        }
    }

    pub(super) fn drop_symbols(&mut self, count: usize) {
        if count > 0 {
            self.reduce(count, None);
            self.dropped_symbols = self.symbols.pop();
        }
    }

    /// Must come before a reduction, once symbols may have been dropped.
    #[inline]
    pub(super) fn close_symbols(&mut self) -> Option<Symbol> {
        self.dropped_symbols.and_then(|_| self.close_error())
    }

    /// Puts all that was dropped under an `Error` node. Must come before a token with text.
    pub(super) fn close_error(&mut self) -> Option<Symbol> {
        let mut first = self.dropped_symbols.take();
        for (kind, span) in core::mem::take(&mut self.dropped_tokens) {
            first = first.or(Some(self.leaf(kind, span)));
        }
        let symbol = anchored(&mut self.slots, first?);
        let size = self.slots.len() - symbol.first as usize;
        (size > 0).then(|| {
            self.slots.push(Slot::new(KindId::ERROR, Form::Inner, 0, size + 1));
            symbol
        })
    }

    /// Puts a root over everything, and gives each node before its descendants.
    pub(super) fn finish(mut self, root: KindId, text_length: usize) -> Vec<Slot> {
        if let ([only], Some(last)) = (&self.symbols[..], self.slots.last())
            && last.kind() == root
            && last.size as usize + only.first as usize == self.slots.len()
            && self.dropped_symbols.is_none()
        {
            self.slots.pop();
        }
        self.close_error();
        self.skip_to(text_length);
        self.slots.push(Slot::new(root, Form::Inner, 0, self.slots.len() + 1));
        put_parents_first(&mut self.slots, text_length);
        self.slots.shrink_to_fit();
        self.slots
    }
}

/// Where a symbol starts with nodes that have no text, moves skipped text that follows them out of
/// it. It is the top symbol.
#[inline(never)]
fn anchored(slots: &mut [Slot], symbol: Symbol) -> Symbol {
    let own = &mut slots[symbol.first as usize..];
    let Some(index) = own.iter().position(|slot| slot.is(Form::Text)) else { return symbol };
    let is_skipped = own[index].kind() == KindId::SKIPPED;
    if is_skipped {
        own[..=index].rotate_right(1);
    }
    Symbol { first: symbol.first + u32::from(is_skipped), has_text: true }
}

/// Works in place from the end: a slot moves right by the number of its ancestors, which wait until
/// their first descendant is placed. A node with no text stands where the next text starts.
fn put_parents_first(slots: &mut [Slot], mut start: usize) {
    let (mut ancestors, mut free) = (Vec::<(Slot, u32)>::with_capacity(32), slots.len());
    // The index that the innermost ancestor will have.
    let mut parent = 0;
    for index in (0..slots.len()).rev() {
        let slot = slots[index];
        if slot.size > 1 {
            ancestors.push((slot, parent));
            parent = free as u32 - slot.size;
            continue;
        }
        if slot.is(Form::Text) {
            start = slot.start();
        }
        free -= 1;
        slots[free] = slot.placed(start, parent);
        while free == parent as usize + 1
            && let Some((ancestor, outer)) = ancestors.pop()
        {
            (free, parent) = (free - 1, outer);
            slots[free] = ancestor.placed(start, outer);
        }
    }
}
