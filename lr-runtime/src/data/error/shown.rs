//! How a character of the text looks in a terminal.

use alloc::string::String;
use core::fmt::{self, Display, Write};

/// How many characters of the text a message quotes.
const MAX_QUOTED: usize = 32;

/// A character, escaped if it could move the cursor, reorder the line or hide.
#[derive(Clone, Copy)]
pub(super) struct Shown(pub(super) char);

impl Shown {
    pub(super) fn is_escaped(self) -> bool {
        self.0.is_control()
            || matches!(
                self.0,
                '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}'
            )
            || matches!(self.0, '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
    }
}

impl Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_escaped() { self.0.escape_default().fmt(f) } else { f.write_char(self.0) }
    }
}

/// The start of `text` in backticks, safe to print.
pub(super) fn quote(text: &str) -> String {
    let mut quoted = String::from("`");
    let mut characters = text.chars();
    for character in characters.by_ref().take(MAX_QUOTED) {
        // Writing to a string cannot fail.
        let _ = write!(quoted, "{}", Shown(character));
    }
    quoted.push_str(if characters.next().is_some() { "…`" } else { "`" });
    quoted
}
