//! Text as a source of tokens for the driver.

mod errors;
mod fast_path;
mod source;

pub(crate) use fast_path::parse;
pub(crate) use source::TextSource;
