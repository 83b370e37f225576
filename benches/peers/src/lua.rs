//! Lua, in the hand-written parser of the `full_moon` crate, and in tree-sitter.

use std::cell::RefCell;

pub use full_moon::ast::Ast;
use full_moon::ast::Stmt;
use full_moon::node::Node;
use full_moon::visitors::Visitor;

/// Its tree is lossless: it keeps every token, with the comments and white space around it.
pub fn full_moon(text: &str) -> Result<Ast, String> {
    let result = full_moon::parse_fallible(text, full_moon::LuaVersion::lua54()).into_result();
    result.map_err(|errors| errors.first().map(ToString::to_string).unwrap_or_default())
}

/// Where each statement starts, at any depth, but for `return`, `break` and `;`.
pub fn statement_starts(tree: &Ast) -> Vec<usize> {
    struct Starts(Vec<usize>);

    impl Visitor for Starts {
        fn visit_stmt(&mut self, statement: &Stmt) {
            self.0.extend(statement.start_position().map(|position| position.bytes()));
        }
    }

    let mut starts = Starts(Vec::new());
    starts.visit_ast(tree);
    starts.0
}

/// tree-sitter's Lua parser, which is made once.
pub fn tree_sitter(text: &str) -> Result<tree_sitter::Tree, String> {
    thread_local!(static PARSER: RefCell<tree_sitter::Parser> = {
        let mut parser = tree_sitter::Parser::new();
        parser.set_language(&tree_sitter_lua::LANGUAGE.into()).expect("their versions fit");
        parser.into()
    });
    let tree = PARSER.with_borrow_mut(|parser| parser.parse(text, None));
    tree.filter(|tree| !tree.root_node().has_error()).ok_or_else(|| "a syntax error".to_owned())
}
