//! Generators of test cases.

pub mod grammar;
pub mod sentence;
pub mod tokens;
