//! Stepping over C, C++, Go and Rust, knowing only what can hide a brace.

/// Where the code from `start` on first has `is_end` outside comments, literals and braces.
pub(super) fn find_end(
    text: &str,
    start: usize,
    is_rust: bool,
    is_end: impl Fn(&[u8]) -> bool,
) -> Option<usize> {
    let bytes = text.as_bytes();
    let (mut at, mut depth) = (start, 0usize);
    while at < bytes.len() {
        if depth == 0 && is_end(&bytes[at..]) {
            return Some(at);
        }
        depth += usize::from(bytes[at] == b'{');
        depth = depth.saturating_sub(usize::from(bytes[at] == b'}'));
        at += piece_length(bytes, at, is_rust)?;
    }
    None
}

/// The end of a `%{ … %}` block, where the preprocessor may leave braces unbalanced.
pub(super) fn find_prologue_end(text: &str, mut at: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    while !bytes.get(at..)?.starts_with(b"%}") {
        bytes.get(at)?;
        at += piece_length(bytes, at, false)?;
    }
    Some(at)
}

/// The length of the comment, literal or word at `at`, or else one. None if it never ends.
fn piece_length(bytes: &[u8], at: usize, is_rust: bool) -> Option<usize> {
    let rest = &bytes[at..];
    match rest {
        [b'/', b'/' | b'*', ..] => comment_length(rest, is_rust),
        [b'"', ..] => quoted_length(rest),
        [b'`', inside @ ..] => Some(position(inside, b"`")? + 2),
        [b'\'', ..] => Some(character_length(rest).unwrap_or(1)),
        [first, ..] if first.is_ascii_alphanumeric() => word_length(rest),
        _ => Some(1),
    }
}

pub(super) fn comment_length(rest: &[u8], nests: bool) -> Option<usize> {
    if rest.starts_with(b"//") {
        return Some(position(rest, b"\n").unwrap_or(rest.len()));
    }
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        match rest.get(at..at + 2)? {
            b"*/" => (at, depth) = (at + 2, depth - 1),
            b"/*" if nests => (at, depth) = (at + 2, depth + 1),
            _ => at += 1,
        }
    }
    Some(at)
}

/// The length of what starts with a quotation mark and ends with the same one.
pub(super) fn quoted_length(rest: &[u8]) -> Option<usize> {
    let mut at = 1;
    while *rest.get(at)? != rest[0] {
        at += if rest[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

/// An apostrophe may also start a lifetime, or stand in the words of an `#error`.
fn character_length(rest: &[u8]) -> Option<usize> {
    const LONGEST: usize = r"'\u{10FFFF}'".len();
    let length = quoted_length(&rest[..rest.len().min(LONGEST)])?;
    let inside = std::str::from_utf8(&rest[1..length - 1]).ok()?;
    let is_constant = inside.bytes().all(|byte| byte.is_ascii_alphanumeric());
    (inside.starts_with('\\') || inside.chars().count() == 1 || is_constant).then_some(length)
}

/// A word, with the raw string that it may introduce, or a number with C++'s separators.
fn word_length(rest: &[u8]) -> Option<usize> {
    let is_number = rest[0].is_ascii_digit();
    let continues = |at: usize| {
        let is_separator =
            is_number && rest[at] == b'\'' && rest.get(at + 1).is_some_and(u8::is_ascii_hexdigit);
        rest[at].is_ascii_alphanumeric() || rest[at] == b'_' || is_separator
    };
    let length = (0..rest.len()).find(|&at| !continues(at)).unwrap_or(rest.len());
    let (word, after) = rest.split_at(length);
    let hashes = after.iter().take_while(|&&byte| byte == b'#').count();
    let (opening, closing) = match word {
        b"r" | b"br" | b"cr" if after.get(hashes) == Some(&b'"') => {
            (hashes + 1, [b"\"", &after[..hashes]].concat())
        }
        b"R" | b"LR" | b"uR" | b"UR" | b"u8R" if after.starts_with(b"\"") => {
            let parenthesis = position(after, b"(")?;
            (parenthesis + 1, [b")", &after[1..parenthesis], b"\""].concat())
        }
        _ => return Some(length),
    };
    Some(length + opening + position(&after[opening..], &closing)? + closing.len())
}

fn position(haystack: &[u8], needle: &[u8]) -> Option<usize> {
    haystack.windows(needle.len()).position(|window| window == needle)
}
