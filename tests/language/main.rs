//! The grammar language and the Rust API, through the real macro.

include!("suite.rs");
