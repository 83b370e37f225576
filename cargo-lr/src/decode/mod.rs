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

/// Its bytes and its text.
pub fn read_grammar_file(path: &Path) -> Result<(Vec<u8>, String), Failure> {
    let bytes = read_bytes(path)?;
    warn_of_damage(Encoding::of(&bytes), &bytes, &path.display().to_string());
    let text = grammar_text(&bytes);
    Ok((bytes, text))
}

/// The text, with `\n` for every line end.
pub fn grammar_text(bytes: &[u8]) -> String {
    without_end_mark(grammar_characters(Encoding::of(bytes), bytes).map(|it| it.value).collect())
}

/// A place on disk.
pub struct Spot {
    pub offset: usize,
    /// How the line before it ends, or on the first line that line.
    pub line_end: &'static str,
}

/// Where each of `offsets` into the text of a grammar file is in its `bytes`. They are in order.
pub fn spots(bytes: &[u8], offsets: &[usize]) -> Vec<Spot> {
    let encoding = Encoding::of(bytes);
    let spelling = |end: &Character| {
        let mut raw = encoding.characters(&bytes[end.offset..]).map(|it| it.value);
        match (raw.next(), raw.next()) {
            (Some('\r'), Some('\n')) => "\r\n",
            (Some('\r'), _) => "\r",
            _ => "\n",
        }
    };
    let first_end = grammar_characters(encoding, bytes).find(|it| it.value == '\n');
    let mut line_end = first_end.as_ref().map_or("\n", spelling);
    let mut characters = grammar_characters(encoding, bytes).peekable();
    let mut read = 0;
    let spot = |&wanted: &usize| {
        while let Some(character) = characters.next_if(|_| read < wanted) {
            read += character.value.len_utf8();
            if character.value == '\n' {
                line_end = spelling(&character);
            }
        }
        Spot { offset: characters.peek().map_or(bytes.len(), |it| it.offset), line_end }
    };
    offsets.iter().map(spot).collect()
}

/// `text` in the encoding of `file`.
pub fn encode_like(file: &[u8], text: &str) -> Vec<u8> {
    Encoding::of(file).encode(text, file)
}

/// Whether ASCII characters are single bytes in this file.
pub fn is_bytewise(file: &[u8]) -> bool {
    Encoding::of(file) == Encoding::Utf8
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
