//! Looking into the programs of `#[backend(code)]` without compiling them.

mod interpret;
mod print;

pub use interpret::{Move, interpret};
pub use print::print;
