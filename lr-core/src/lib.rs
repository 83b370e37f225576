//! The engine behind `lr_grammar!` and `cargo lr`.
//!
//! **This crate is internal.** Its API changes in any release, and the crates that use it pin its
//! exact version. Depend on `lr-runtime` instead.
//!
//! It is a pure library: no files, terminals, clocks or global state. [`analysis`] lists the phases.

pub mod analysis;
pub mod automaton;
#[cfg(feature = "workbench")]
pub mod classes;
pub mod diagnostic;
pub mod explain;
pub mod grammar;
pub mod lexer;
pub mod limits;
mod lints;
pub mod lower;
pub mod pack;
pub mod read;
pub mod relation;
#[cfg(feature = "workbench")]
pub mod sentences;
pub mod sets;
pub mod shortest;
pub mod syntax;
#[cfg(feature = "workbench")]
pub mod top_down;
pub mod util;
pub mod values;
#[cfg(feature = "workbench")]
pub mod yacc;
