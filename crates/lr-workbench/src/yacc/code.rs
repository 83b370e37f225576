//! Stepping over C, C++, Go and Rust, knowing only what can hide a brace.

/// What a file's actions are taken to be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Language {
    /// As Bison sees every language: C's comments, digraphs and spliced lines, and literals that
    /// end on their line.
    C,
    /// With what Bison trips over: raw strings, digit separators and lone apostrophes.
    Cpp,
    /// For goyacc. Backticks enclose a string.
    Go,
    /// For grmtools. Comments nest, and a string may have several lines.
    Rust,
}

/// The offset of the `}` that closes the code which begins at `at`.
pub(super) fn find_closing_brace(text: &str, mut at: usize, language: Language) -> Option<usize> {
    let has_digraphs = matches!(language, Language::C | Language::Cpp);
    let mut depth = 0isize;
    loop {
        let (change, length) = match text.as_bytes().get(at..)? {
            [] => return None,
            [b'}', ..] if depth <= 0 => return Some(at),
            [b'}', ..] => (-1, 1),
            [b'{', ..] => (1, 1),
            [b'<', b'<', ..] => (0, 2),
            [b'<', b'%', ..] if has_digraphs => (1, 2),
            [b'%', b'>', ..] if has_digraphs => (-1, 2),
            rest => (0, piece_length(rest, language)?),
        };
        depth += change;
        at += length;
    }
}

/// The offset of the `%}` that ends a prologue, where the preprocessor may leave braces unbalanced.
pub(super) fn find_prologue_end(text: &str, mut at: usize, language: Language) -> Option<usize> {
    loop {
        match text.as_bytes().get(at..)? {
            [] => return None,
            [b'%', b'}', ..] => return Some(at),
            rest => at += piece_length(rest, language)?,
        }
    }
}

/// The length of the C statement at the start of `text`, with its semicolon. None if the text may
/// as well be the rest of a rule, after a `=` that lacks its quotes.
pub(super) fn statement_length(text: &str) -> Option<usize> {
    const WHOLE_OR_FIRST_WORDS: &str =
        "return goto break continue do yyerrok yyclearin YYACCEPT YYABORT YYERROR";
    let after_word = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
    let word = &text[..text.len() - after_word.len()];
    let next = after_word.trim_start();
    let is_assignment = next.trim_start_matches(|c| "+-*/%&|^<>".contains(c)).starts_with('=');
    let mut has_value = text.starts_with('$') || is_assignment;
    let is_code = has_value
        || ["(", "[", ".", "->", "++", "--"].iter().any(|mark| next.starts_with(mark))
        || text.starts_with(['*', ';'])
        || WHOLE_OR_FIRST_WORDS.split(' ').any(|known| known == word);
    if !is_code {
        return None;
    }
    let (mut at, mut depth) = (0, 0usize);
    loop {
        let rest = text.as_bytes().get(at..)?;
        match rest {
            [] => return None,
            [b';', ..] if depth == 0 => return Some(at + 1),
            [b'|', ..] if depth == 0 && !has_value => return None,
            [b'=', ..] => has_value |= depth == 0,
            // A statement that goes on to a new line goes on inside brackets, or after an operator.
            [b'\n', ..] if depth == 0 && text[at..].trim_start().starts_with('|') => return None,
            [b'(' | b'[' | b'{', ..] => depth += 1,
            [b')' | b']' | b'}', ..] => depth = depth.checked_sub(1)?,
            _ => {}
        }
        at += match rest {
            [b'\n', ..] => text.len() - at - text[at..].trim_start().len(),
            _ => piece_length(rest, Language::C)?,
        };
    }
}

/// The length of the comment, literal or word that `rest` starts with, or else one. None if it
/// never ends.
pub(super) fn piece_length(rest: &[u8], language: Language) -> Option<usize> {
    match (rest, language) {
        ([b'/', ..], Language::C | Language::Cpp) => spliced_comment_length(rest),
        ([b'/', b'/' | b'*', ..], _) => comment_length(rest, language == Language::Rust),
        ([b'"', ..], _) => quoted_length(rest, language == Language::Rust),
        ([b'`', inside @ ..], Language::Go) => Some(position(inside, b"`")? + 2),
        ([b'\'', ..], Language::C) => quoted_length(rest, false),
        ([b'\'', ..], _) => Some(character_length(rest).unwrap_or(1)),
        ([first, ..], Language::Cpp | Language::Rust) if first.is_ascii_alphanumeric() => {
            word_length(rest)
        }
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

/// The same in C, or one for a slash that starts no comment.
fn spliced_comment_length(rest: &[u8]) -> Option<usize> {
    let next = |at: usize| after_splices(rest, at + 1);
    let mut at = next(0);
    match rest.get(at) {
        Some(b'/') => {
            while rest.get(at).is_some_and(|&byte| byte != b'\n') {
                at = next(at);
            }
            Some(at)
        }
        Some(b'*') => loop {
            at = next(at);
            if *rest.get(at)? == b'*' && rest.get(next(at)) == Some(&b'/') {
                return Some(next(at) + 1);
            }
        },
        _ => Some(1),
    }
}

/// In C, a backslash at the end of a line joins it to the next.
fn after_splices(bytes: &[u8], mut at: usize) -> usize {
    while let Some([b'\\', after @ ..]) = bytes.get(at..) {
        let blanks = after.iter().take_while(|byte| b" \t\r\x0b\x0c".contains(byte)).count();
        if after.get(blanks) != Some(&b'\n') {
            break;
        }
        at += blanks + 2;
    }
    at
}

/// The length of what starts with a quotation mark and ends with the same one.
pub(super) fn quoted_length(rest: &[u8], may_span_lines: bool) -> Option<usize> {
    let mut at = 1;
    loop {
        at = after_splices(rest, at);
        match *rest.get(at)? {
            byte if byte == rest[0] => return Some(at + 1),
            b'\n' if !may_span_lines => return None,
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

/// An apostrophe may also start a lifetime, or stand in the words of an `#error`.
fn character_length(rest: &[u8]) -> Option<usize> {
    const LONGEST: usize = r"'\u{10FFFF}'".len();
    let length = quoted_length(&rest[..rest.len().min(LONGEST)], false)?;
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
