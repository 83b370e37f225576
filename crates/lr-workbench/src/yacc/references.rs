//! The `$1`, `@1` and `$name` of an action. One that names nothing shows that the alternative is
//! not what its author thinks.

use std::borrow::Cow;

use super::code::{Language, piece_length};
use lr_core::limits;
use lr_core::util::Map;

/// A rule or a symbol, as an action can name it.
pub(super) struct Operand<'t> {
    pub(super) name: Cow<'t, str>,
    /// It hides the name.
    pub(super) label: Option<&'t str>,
}

/// What is wrong with the first faulty reference. `operands` are the rule and the symbols before
/// the action, and `own_label` is the action's.
pub(super) fn check_references(
    code: &str,
    operands: &[Operand<'_>],
    own_label: Option<&str>,
) -> Option<String> {
    // That is an error of its own.
    if operands.len() > limits::PRODUCTION_LENGTH {
        return None;
    }
    let mut uses = Map::<&str, usize>::default();
    let names = || operands.iter().map(|it| it.label.unwrap_or(&it.name)).chain(own_label);
    let mut at = 0;
    while let Some(rest) = code.as_bytes().get(at..).filter(|rest| !rest.is_empty()) {
        at += piece_length(rest, Language::C)?;
        let mark @ ('$' | '@') = char::from(rest[0]) else { continue };
        if mark == '$' && code[at..].starts_with('<') {
            at += code[at..].find('>')? + 1;
        }
        let Some(target) = target(&code[at..]) else {
            return Some(format!("this action has a `{mark}` that starts no reference"));
        };
        at += target.len();
        let name = target.trim_start_matches('[');
        let count = match target.parse::<usize>() {
            _ if target.starts_with(['$', '-']) => continue,
            Ok(number) => usize::from(number < operands.len()),
            Err(_) => *uses.entry(name).or_insert_with(|| names().filter(|&it| it == name).count()),
        };
        let fault = match count {
            0 => "no symbol before it",
            1 => continue,
            _ => "several symbols",
        };
        let bracket = if target.starts_with('[') { "]" } else { "" };
        return Some(format!("`{mark}{target}{bracket}` in this action names {fault}"));
    }
    None
}

/// `$`, `-`, a number, a name, or a name after its `[`.
fn target(text: &str) -> Option<&str> {
    let length = |start: usize, belongs: fn(char) -> bool| {
        text.len() - text[start..].trim_start_matches(belongs).len()
    };
    let length = match text.chars().next()? {
        '$' | '-' => 1,
        '0'..='9' => length(0, |c| c.is_ascii_digit()),
        '[' => length(1, |c| c.is_ascii_alphanumeric() || "_.-".contains(c)),
        _ => length(0, |c| c.is_ascii_alphanumeric() || c == '_'),
    };
    (length > 0).then(|| &text[..length])
}
