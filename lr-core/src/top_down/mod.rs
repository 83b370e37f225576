//! LL(1): predicting a production from one token.

mod predict;

pub use predict::{Overlap, Predictions};
