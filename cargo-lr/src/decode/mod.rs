//! The one place where the bytes of a file become text.

mod encoding;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::failure::Failure;
use crate::show;
use encoding::{Character, Encoding};

const MAX_GRAMMAR_FILE_BYTES: u64 = 16 << 20;

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let unreadable =
        |reason: String| Failure::Usage(format!("cannot read {}: {reason}", path.display()));
    let mut bytes = Vec::new();
    let read = File::open(path)
        .and_then(|file| file.take(MAX_GRAMMAR_FILE_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(|error| unreadable(error.to_string()))? as u64 > MAX_GRAMMAR_FILE_BYTES {
        return Err(unreadable(format!("it is larger than {} MiB", MAX_GRAMMAR_FILE_BYTES >> 20)));
    }
    Ok(bytes)
}

/// The text, with `\n` for every line end.
pub fn read_grammar_file(path: &Path) -> Result<String, Failure> {
    let bytes = read_bytes(path)?;
    let encoding = Encoding::of(&bytes);
    warn_of_damage(encoding, &bytes, &path.display().to_string());
    Ok(without_end_mark(grammar_characters(encoding, &bytes).map(|it| it.value).collect()))
}

/// The text of the file called `name`, with its own line ends.
pub fn decode(bytes: &[u8], name: &str) -> String {
    let encoding = Encoding::of(bytes);
    without_end_mark(match str::from_utf8(bytes) {
        Ok(text) if encoding == Encoding::Utf8 => {
            text.strip_prefix('\u{feff}').unwrap_or(text).to_owned()
        }
        _ => {
            warn_of_damage(encoding, bytes, name);
            encoding.characters(bytes).map(|it| it.value).collect()
        }
    })
}

/// Each character of a grammar's text, with the offset at which it starts on disk. CRLF is one
/// `\n`, and so is CR in a file that has no other line ends.
fn grammar_characters(encoding: Encoding, bytes: &[u8]) -> impl Iterator<Item = Character> {
    let has_line_feed = encoding.characters(bytes).any(|it| it.value == '\n');
    let mut characters = encoding.characters(bytes).peekable();
    std::iter::from_fn(move || {
        let character = characters.next()?;
        let is_line_end = character.value == '\r'
            && (!has_line_feed || characters.next_if(|next| next.value == '\n').is_some());
        Some(if is_line_end { Character { value: '\n', ..character } } else { character })
    })
}

/// DOS editors end a file with Ctrl-Z.
fn without_end_mark(mut text: String) -> String {
    text.truncate(text.trim_end_matches('\u{1a}').len());
    text
}

/// A file with no UTF-8 in it beyond ASCII is not damaged: it is in Windows-1252.
fn warn_of_damage(encoding: Encoding, bytes: &[u8], name: &str) {
    let is_utf8 = encoding == Encoding::Utf8;
    if is_utf8 && bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii()) {
        return;
    }
    let (mut line, mut column) = (1, 1);
    for Character { value, offset, is_guess } in grammar_characters(encoding, bytes) {
        if is_guess {
            let (byte, title) = (bytes[offset], encoding.title());
            return show::warning(&format!(
                "{name}:{line}:{column}: the byte 0x{byte:02X} is not {title}, and is read as `{value}`"
            ));
        }
        (line, column) = if value == '\n' { (line + 1, 1) } else { (line, column + 1) };
    }
}
