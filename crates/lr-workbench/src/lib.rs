//! What only `cargo lr` needs, so that no user of the macro builds it.

pub mod cfg;
pub mod classes;
pub mod code;
pub mod lalrpop;
mod naming;
pub mod printable;
pub mod sentences;
pub mod top_down;
pub mod yacc;
