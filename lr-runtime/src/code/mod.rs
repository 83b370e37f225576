//! What a parser that is generated code runs on.
//!
//! The code keeps its values in local variables, and notes each state in a small array that is just
//! the tables' stack. So the tables can word an error, and can parse a phrase that is nested too
//! deeply for the array or for the thread's stack.

mod input;
mod items;
mod nested;
mod run;
mod text;

pub use items::Items;
pub use nested::Until;
pub use run::{Ran, Run, Stopped};
pub use text::Text;
