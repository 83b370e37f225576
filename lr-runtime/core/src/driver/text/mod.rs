//! Text as a source of tokens for the driver.

mod errors;
mod fast_path;
mod prefix;
mod refine;
mod replay;
mod source;

pub(crate) use fast_path::{accepts, parse};
pub(crate) use prefix::parse_prefix;
pub(crate) use refine::Scene;
pub(crate) use source::TextSource;
