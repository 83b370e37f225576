//! Quoted tokens, with C's escapes.

use crate::printable::is_unprintable;

/// What is wrong with an escape, from mild to grave.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Flaw {
    /// A null, or a character past U+00FF.
    BeyondBison,
    Invalid,
}

pub(super) fn unescape(inside: &str) -> String {
    decode(inside).0
}

/// The text between a literal's quotes, and its gravest flaw. Escaped bytes are read as UTF-8 where
/// they can be, and otherwise as Latin-1.
pub(super) fn decode(inside: &str) -> (String, Option<Flaw>) {
    let (mut bytes, mut worst, mut rest) = (Vec::new(), None, inside);
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        let (length, flaw) = push_escape(escape, &mut bytes);
        worst = worst.max(flaw);
        rest = &escape[length..];
    }
    bytes.extend(rest.bytes());
    let chunks = bytes.utf8_chunks();
    let characters = chunks
        .flat_map(|it| it.valid().chars().chain(it.invalid().iter().map(|&it| char::from(it))));
    (characters.collect(), worst)
}

/// `escape` follows a backslash. Gives how much of it was used, which is nothing if it is invalid.
fn push_escape(escape: &str, bytes: &mut Vec<u8>) -> (usize, Option<Flaw>) {
    const INVALID: (usize, Option<Flaw>) = (0, Some(Flaw::Invalid));
    let Some(first) = escape.chars().next() else { return INVALID };
    let (start, radix, lengths) = match first {
        '0'..='7' => (0, 8, 1..=3),
        'x' => (1, 16, 1..=usize::MAX),
        'u' => (1, 16, 4..=4),
        'U' => (1, 16, 8..=8),
        _ => {
            let Some(index) = r#"abfnrtv\'"?"#.find(first) else { return INVALID };
            bytes.push(b"\x07\x08\x0c\n\r\t\x0b\\'\"?"[index]);
            return (1, None);
        }
    };
    let digits = escape[start..].chars().take(*lengths.end()).take_while(|c| c.is_digit(radix));
    let length = digits.count();
    let code = u32::from_str_radix(&escape[start..start + length], radix).ok();
    let Some(character) = code.filter(|_| lengths.contains(&length)).and_then(char::from_u32)
    else {
        return INVALID;
    };
    match (first, u8::try_from(character)) {
        ('u' | 'U', _) => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        (_, Ok(byte)) => bytes.push(byte),
        (_, Err(_)) => return INVALID,
    }
    (start + length, (!('\u{1}'..='\u{ff}').contains(&character)).then_some(Flaw::BeyondBison))
}

/// A literal as yacc reads it.
pub(super) fn quote(text: &str, mark: char) -> String {
    let escaped = text.replace('\\', r"\\").replace(mark, &format!("\\{mark}"));
    format!("{mark}{}{mark}", escape_unprintable(&escaped))
}

pub(super) fn escape_unprintable(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '\n' => escaped.push_str("\\n"),
            '\t' => escaped.push_str("\\t"),
            '\r' => escaped.push_str("\\r"),
            _ if character.is_control() => escaped += &format!("\\{:03o}", u32::from(character)),
            _ if is_unprintable(character) => {
                escaped.extend(character.to_string().bytes().map(|byte| format!("\\{byte:03o}")))
            }
            _ => escaped.push(character),
        }
    }
    escaped
}
