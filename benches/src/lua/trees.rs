//! Lua into a lossless tree. A result is the length of the text that the parser covered.

#[allow(dead_code, reason = "the example looks at the kinds; this only builds the tree")]
#[path = "../../../examples/outline/grammar.rs"]
mod grammar;
generated!(bare, "bare_lua");

use std::any::Any;

use super::long_brackets;
use crate::workload::Parser;

/// It is kept, so that freeing it is left out of the time.
pub struct Built {
    length: usize,
    _tree: Box<dyn Any>,
}

impl PartialEq for Built {
    fn eq(&self, other: &Self) -> bool {
        self.length == other.length
    }
}

pub const PARSERS: &[Parser<Built>] = &[
    ("tree", |text| {
        let tree = grammar::Lua::chunk().tree(text.str());
        tree.errors().first().map_or(Ok(()), |error| Err(error.to_string()))?;
        Ok(Built { length: tree.root().span().end, _tree: Box::new(tree) })
    }),
    ("parse, with no actions", |text| {
        bare::Lua::chunk().parse(text.str()).map_err(|error| error.to_string())?;
        Ok(Built { length: text.str().len(), _tree: Box::new(()) })
    }),
    ("tree-sitter", |text| {
        let tree = peers::lua::tree_sitter(text.str())?;
        Ok(Built { length: tree.root_node().end_byte(), _tree: Box::new(tree) })
    }),
];
