//! `parse`, `generate` and the top-down exports, through the real program.

mod descent;
mod generate;
mod harness;
mod parse;
mod predictive;
mod properties;
#[path = "../../../tests/tables/random/grammar.rs"]
mod random;
mod rewrite;
