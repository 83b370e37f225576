//! Lua's long strings and comments, whose ends no regex can find.

/// The length of the comment that `text` starts with.
pub fn comment_length(text: &str) -> Option<usize> {
    let body = &text["--".len()..];
    let length = match opening_level(body) {
        Some(_) => long_bracket_length(body)?,
        None => body.bytes().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(body.len()),
    };
    Some("--".len() + length)
}

/// The length of the `[==[ … ]==]` that `text` starts with.
pub fn long_bracket_length(text: &str) -> Option<usize> {
    let level = opening_level(text)?;
    text.match_indices(']').find_map(|(at, _)| {
        (level_before(b']', &text[at + 1..]) == Some(level)).then_some(at + level + 2)
    })
}

pub fn opening_level(text: &str) -> Option<usize> {
    level_before(b'[', text.strip_prefix('[')?)
}

/// The number of `=` that `text` starts with, if `bracket` follows them.
fn level_before(bracket: u8, text: &str) -> Option<usize> {
    text.bytes().position(|byte| byte != b'=').filter(|&level| text.as_bytes()[level] == bracket)
}
