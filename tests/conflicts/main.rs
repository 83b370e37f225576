//! Explanations of conflicts: their examples, their fixes and their page of the manual.

mod causes;
mod derivations;
mod examples;
mod explained;
mod fixes;
mod forking;
mod grammars;
#[allow(dead_code, reason = "shared with the tests of the tables")]
#[path = "../tables/harness.rs"]
mod harness;
mod losses;
mod manual;
mod open_parser;
mod pasting;
#[allow(dead_code, reason = "shared with the tests of the tables")]
#[path = "../tables/random/grammar.rs"]
mod random;
mod source;
mod warnings;
