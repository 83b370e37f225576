//! Programs written against the first release. They must keep compiling and giving these results,
//! so a test here may be added but never changed. Nothing here may use what came later, or pin the
//! wording of a message or the choice between equal repairs.

// A new warning would break a program that denies them.
#![deny(deprecated)]

mod errors;
mod lexing;
mod names;
mod own_tokens;
mod rules;
