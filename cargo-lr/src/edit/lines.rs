//! Adding and removing declarations in the layout that a file has.

use std::ops::Range;

use super::Change;

fn line_start(text: &str, at: usize) -> usize {
    text[..at].rfind('\n').map_or(0, |end| end + 1)
}

fn line_end(text: &str, at: usize) -> usize {
    text[at..].find('\n').map_or(text.len(), |length| at + length)
}

/// The blanks before `at`, if nothing else is on its line so far.
fn indentation(text: &str, at: usize) -> Option<&str> {
    Some(&text[line_start(text, at)..at]).filter(|it| it.trim().is_empty())
}

/// Whether `line` is one whole comment.
fn is_comment(line: &str) -> bool {
    let line = line.trim();
    line.starts_with("//")
        || line
            .strip_prefix("/*")
            .is_some_and(|it| it.split_once("*/").is_some_and(|it| it.1.is_empty()))
}

/// Puts `new` before the declaration at `start`, and above the comments that go with that.
pub fn before(text: &str, start: usize, new: &str) -> Change {
    let Some(indentation) = indentation(text, start) else {
        return Change::insert(start, format!("{new} "));
    };
    let mut at = line_start(text, start);
    while at > 0 {
        let above = line_start(text, at - 1);
        let line = &text[above..at];
        // A line that starts with `//` may still be the end of a block comment.
        if !is_comment(line) || (line.trim().starts_with("//") && line.contains("*/")) {
            break;
        }
        at = above;
    }
    // Comments at the very top are about the whole file.
    let at = if at == 0 { line_start(text, start) } else { at };
    Change::insert(at, format!("{indentation}{new}\n"))
}

/// Puts `new` after the declaration `old`, and after a comment on its line.
pub fn after(text: &str, old: Range<usize>, new: &str) -> Change {
    let end = line_end(text, old.end);
    let rest = &text[old.end..end];
    match indentation(text, old.start) {
        Some(indentation) if rest.trim().is_empty() || is_comment(rest) => {
            Change::insert(end, format!("\n{indentation}{new}"))
        }
        _ => Change::insert(old.end, format!(" {new}")),
    }
}

/// Removes `range`, and its line too if nothing else is on it.
pub fn remove(text: &str, range: Range<usize>) -> Change {
    let end = line_end(text, range.end);
    let range = match indentation(text, range.start) {
        Some(blanks) if text[range.end..end].trim().is_empty() => {
            range.start - blanks.len()..text.len().min(end + 1)
        }
        _ if text[..range.start].ends_with(' ') && text[range.end..].starts_with(' ') => {
            range.start..range.end + 1
        }
        _ => range,
    };
    Change { range, text: String::new() }
}
