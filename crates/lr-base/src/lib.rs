//! The data that the phases of `lr_grammar!` hand on, and the small structures that they share.
//!
//! Nothing here knows of Rust tokens: a place is two numbers, and a piece of Rust is an id.

pub mod diagnostic;
pub mod grammar;
pub mod lexeme;
pub mod limits;
pub mod packed;
pub mod sets;
pub mod shortest;
pub mod syntax;
pub mod util;
pub mod values;
