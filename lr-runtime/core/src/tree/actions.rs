//! Running the parser with a builder in place of the grammar's actions.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::builder::Builder;
use super::node::Nodes;
use super::slot::KindId;
use super::whole::Tree;
use crate::data::Span;
use crate::data::tables::{
    LexTables, ParseTables, ProductionId, RecoveryTables, Shape, StateId, TokenId, TreeTables,
};
use crate::driver::actions::{Acted, Actions, Dropped, Reading, TextActions};
use crate::driver::holding::Holding;
use crate::driver::text::accepts;
use crate::recovery::recover_text;
use crate::stack::Spans;

/// The actions of a grammar with `#[tree]`.
#[diagnostic::on_unimplemented(
    message = "this grammar has no tree",
    label = "needs `#[tree(Kind)]` before the `grammar` line"
)]
pub trait TreeActions<K> {
    fn tree_tables(&self) -> &'static TreeTables<K>;
}

impl<A: TreeActions<K>, S, K> TreeActions<K> for Holding<A, S> {
    #[inline(always)]
    fn tree_tables(&self) -> &'static TreeTables<K> {
        self.actions.tree_tables()
    }
}

/// A right text needs only the fast driver. Guards and scan functions may have a state, though, and
/// must then see the text once.
pub(crate) fn tree<'input, A: TextActions<'input, E> + TreeActions<K>, K: 'static, E>(
    actions: &mut A,
    start: StateId,
    max_depth: usize,
    text: &'input str,
) -> Tree<K, E> {
    let tables = actions.tree_tables();
    let finish = |builder: Builder, errors| {
        let slots = builder.finish(KindId(tables.nodes.at(start.0 as usize) as u16), text.len());
        Tree::new(Nodes { slots, kinds: tables.kinds, end: text.len() }, errors)
    };
    if actions.recovery_tables().may_run_ahead {
        let mut building = Holding::new(Building::<_, K, false>::new(actions, text));
        if accepts(&mut building, start, max_depth, text) {
            return finish(building.actions.builder, Vec::new());
        }
    }
    let mut building = Holding::new(Building::<_, K, true>::new(actions, text));
    let (errors, _) = recover_text(&mut building, start, max_depth, text);
    finish(building.actions.builder, errors)
}

struct Building<'a, A, K, const RECOVERS: bool> {
    grammar: &'a mut A,
    builder: Builder,
    kind: PhantomData<K>,
}

impl<'a, A, K, const RECOVERS: bool> Building<'a, A, K, RECOVERS> {
    fn new(grammar: &'a mut A, text: &str) -> Self {
        Self { grammar, builder: Builder::new(text.len()), kind: PhantomData }
    }
}

impl<A, K: 'static, E, const RECOVERS: bool> Actions<E> for Building<'_, A, K, RECOVERS>
where
    A: Actions<E> + TreeActions<K>,
{
    #[inline(always)]
    fn tables(&self) -> &'static ParseTables {
        self.grammar.tree_tables().parser
    }

    #[inline(always)]
    fn reduce(&mut self, production: ProductionId, _: Spans<'_>) -> Acted<Shape, E> {
        if RECOVERS {
            self.builder.close_symbols();
        }
        let tables = self.grammar.tree_tables();
        let (shape, kind) =
            (tables.parser.shape(production), tables.nodes.at(production.0 as usize));
        self.builder.reduce(shape.length as usize, (kind != 0).then_some(KindId(kind as u16)));
        Ok(shape)
    }

    #[inline(always)]
    fn unfolded_tables(&self) -> &'static ParseTables {
        self.grammar.unfolded_tables()
    }

    fn recovery_tables(&self) -> &'static RecoveryTables {
        self.grammar.recovery_tables()
    }

    fn push_missing(&mut self, token: TokenId) {
        self.builder.insert(KindId::of(token));
    }

    fn builds_tree(&self) -> bool {
        true
    }

    fn note_dropped(&mut self, dropped: Dropped) {
        match dropped {
            Dropped::Token(token, span) => self.builder.drop_token(KindId::of(token), span),
            Dropped::Symbols(count) => self.builder.drop_symbols(count),
            Dropped::Fork => {}
        }
    }

    fn reading(&self) -> Reading {
        if RECOVERS { Reading::First } else { Reading::Only }
    }
}

impl<'input, A, K: 'static, E, const RECOVERS: bool> TextActions<'input, E>
    for Building<'_, A, K, RECOVERS>
where
    A: TextActions<'input, E> + TreeActions<K>,
{
    #[inline(always)]
    fn lex_tables(&self) -> &'static LexTables {
        self.grammar.lex_tables()
    }

    #[inline(always)]
    fn shift(&mut self, token: TokenId, _: &'input str, span: Span) -> Acted<(), E> {
        if token < self.grammar.tables().no_token() {
            if RECOVERS && span.start < span.end {
                self.builder.close_error();
            } else if RECOVERS {
                self.builder.close_symbols();
            }
            self.builder.token(KindId::of(token), span);
        }
        Ok(())
    }

    fn guard(&mut self, token: TokenId, text: &'input str, span: Span) -> bool {
        self.grammar.guard(token, text, span)
    }

    fn scan(&mut self, token: TokenId, rest: &'input str) -> Option<usize> {
        self.grammar.scan(token, rest)
    }
}
