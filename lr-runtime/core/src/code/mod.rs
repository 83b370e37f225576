//! What a parser that is generated code runs on.
//!
//! The code keeps its values in local variables, and its states in where it is. The tables need a
//! stack of states to word an error, and to parse a phrase that is nested too deeply for the code.
//! Where no action can change how a text is split, they get one by parsing the text again, and the
//! code pays nothing. Elsewhere it notes each state in a small array.

mod input;
mod items;
mod nested;
mod noted;
mod run;
mod text;

pub use items::{Items, UNREAD};
pub use nested::Until;
pub use run::{Ran, Run, Stopped};
pub use text::Text;
