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
fn quote(text: &str) -> String {
    let mut quoted = String::from("`");
    let mut characters = text.chars();
    for character in characters.by_ref().take(MAX_QUOTED) {
        // Writing to a string cannot fail.
        let _ = write!(quoted, "{}", Shown(character));
    }
    quoted.push_str(if characters.next().is_some() { "…`" } else { "`" });
    quoted
}

/// How a message shows a token: as its text, or by its name where the text would need escapes.
pub(crate) fn shown_token(text: &str, name: Option<&str>) -> String {
    let is_plain = !text.trim_end().is_empty()
        && !text.chars().take(MAX_QUOTED).any(|it| Shown(it).is_escaped());
    name.filter(|_| !is_plain).map_or_else(|| quote(text), String::from)
}

/// Escapes what is written through it.
pub(super) struct Escaping<'a, 'f>(pub(super) &'a mut fmt::Formatter<'f>);

impl Write for Escaping<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|character| Shown(character).fmt(self.0))
    }
}
