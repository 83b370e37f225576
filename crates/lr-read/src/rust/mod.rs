//! Reading Rust, with `syn`. What is emitted later is the user's own tokens wherever that can be.

pub(crate) mod extent;
pub(crate) mod fragments;
pub(crate) mod literals;
pub mod patterns;
pub(crate) mod shallow;
pub mod types;
