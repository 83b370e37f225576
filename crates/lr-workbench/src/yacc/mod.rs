//! Grammars in the format of yacc and its descendants: Bison, goyacc and grmtools.

mod code;
mod declarations;
mod export;
mod import;
pub(crate) mod naming;
mod read;
mod reader;
mod resolve;
mod scan;

pub use export::export;
pub use import::import;
pub use read::read;
pub use reader::Extras;
