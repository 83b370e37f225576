//! LR(0) items, numbered so that moving the dot is adding one.

use lr_base::grammar::{Grammar, ProductionId, Symbol};
use lr_base::util::{IdVec, define_id};

define_id! {
    /// A production with a dot in it. The items of one production have consecutive numbers.
    pub ItemId
}

impl ItemId {
    /// With the dot one symbol further on.
    #[inline(always)]
    pub fn advanced(self) -> Self {
        Self(self.0 + 1)
    }

    /// With the dot one symbol further back.
    #[inline(always)]
    pub fn retreated(self) -> Self {
        Self(self.0 - 1)
    }
}

#[derive(Clone, Default)]
pub struct Items {
    /// The item with the dot at the start.
    pub first: IdVec<ProductionId, ItemId>,
    pub production: IdVec<ItemId, ProductionId>,
    /// The symbol after the dot.
    pub next: IdVec<ItemId, Option<Symbol>>,
}

impl Items {
    pub fn new(grammar: &Grammar) -> Self {
        let mut items = Self::default();
        for (id, production) in grammar.productions.entries() {
            items.first.push(ItemId(items.next.len() as u32));
            for next in production.symbols.iter().copied().map(Some).chain([None]) {
                items.next.push(next);
                items.production.push(id);
            }
        }
        items
    }

    pub fn at(&self, production: ProductionId, dot: usize) -> ItemId {
        ItemId(self.first[production].0 + dot as u32)
    }

    pub fn dot(&self, item: ItemId) -> usize {
        (item.0 - self.first[self.production[item]].0) as usize
    }

    pub fn previous_symbol(&self, item: ItemId) -> Option<Symbol> {
        if self.dot(item) == 0 { None } else { self.next[item.retreated()] }
    }

    /// The symbols from the dot on.
    pub fn rest<'g>(&self, grammar: &'g Grammar, item: ItemId) -> &'g [Symbol] {
        &grammar.productions[self.production[item]].symbols[self.dot(item)..]
    }
}
