//! Lines on standard error that are about no place in the grammar.

use std::fmt::Display;
use std::io::{self, Write};

pub fn warning(text: &str) {
    line(format_args!("warning: {text}"));
}

pub fn note(text: &str) {
    line(format_args!("note: {text}"));
}

pub fn help(text: &str) {
    line(format_args!("help: {text}"));
}

/// Nothing can be done if standard error is closed.
pub fn line(text: impl Display) {
    let _ = writeln!(io::stderr(), "{text}");
}
