//! The one place where the bytes of a file become text.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::failure::Failure;

const MAX_GRAMMAR_FILE_BYTES: u64 = 16 << 20;

pub fn read_grammar_file(path: &Path) -> Result<String, Failure> {
    let unreadable =
        |reason: String| Failure::Usage(format!("cannot read {}: {reason}", path.display()));
    let mut bytes = Vec::new();
    let read = File::open(path)
        .and_then(|file| file.take(MAX_GRAMMAR_FILE_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(|error| unreadable(error.to_string()))? as u64 > MAX_GRAMMAR_FILE_BYTES {
        return Err(unreadable(format!("it is larger than {} MiB", MAX_GRAMMAR_FILE_BYTES >> 20)));
    }
    Ok(decode(&bytes))
}

/// The text with no byte-order mark, and with `\n` for every line ending.
pub fn decode(bytes: &[u8]) -> String {
    let (text, _, _) = guess_encoding(bytes).decode(bytes);
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_end_matches('\u{1a}');
    match text.contains('\n') {
        true => text.replace("\r\n", "\n"),
        false => text.replace('\r', "\n"),
    }
}

/// For a file with no byte-order mark; `decode` obeys one that is there.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let zeros_at =
        |offset: usize| bytes.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let is_common = |zeros: usize| zeros > bytes.len() / 4;
    if is_common(zeros_at(1)) {
        UTF_16LE
    } else if is_common(zeros_at(0)) {
        UTF_16BE
    } else if std::str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}
