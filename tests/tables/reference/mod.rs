//! Textbook algorithms. They share nothing with the product but the plain grammar's types.

pub mod canonical;
pub mod derivations;
pub mod parser;
pub mod table;
