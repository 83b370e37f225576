//! The engine behind `lr_grammar!` and `cargo lr`.
//!
//! **This crate and those under it are internal.** Their API changes in any release, and the crates
//! that use them pin their exact version. Depend on `lr-runtime` instead.
//!
//! It is a pure library: no files, terminals, clocks or global state. [`analysis`] lists the phases.
//! Each is a crate of its own, so that they compile side by side, and is named again here.

pub mod analysis;
mod backend;
mod lints;
pub mod pack;

pub use lr_automaton as automaton;
pub use lr_base::{diagnostic, grammar, limits, sets, shortest, syntax, util, values};
pub use lr_code as code;
pub use lr_explain as explain;
pub use lr_lexer as lexer;
pub use lr_lower as lower;
