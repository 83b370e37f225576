//! LALRPOP's grammar files.
//!
//! A file is translated to the text of an `lr_grammar!`, with a map from that text back to the
//! file. Every command then reads the translation, so they all agree with the import.
//!
//! ```text
//! text → scan → parse → resolve → ladders → specialize → types → write → survey
//! ```

mod ast;
mod budget;
mod emptiness;
mod import;
mod ladders;
mod locations;
mod mapped;
mod order;
mod parse;
mod regexes;
mod resolve;
mod scan;
mod specialize;
mod survey;
mod terminals;
mod types;
mod write;

pub use import::{Import, Overrides, import};
pub use mapped::SourceMap;
