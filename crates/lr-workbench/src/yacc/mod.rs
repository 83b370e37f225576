//! Grammars in the format of yacc and its descendants: Bison, goyacc and grmtools.

mod code;
mod declarations;
mod define;
mod export;
mod findings;
mod import;
mod literal;
mod outline;
mod read;
mod reader;
mod references;
mod resolve;
mod rules;
mod scan;
mod settings;
mod symbols;

pub use export::export;
pub use import::import;
pub use outline::Outline;
pub use read::read;
pub use reader::Extras;
