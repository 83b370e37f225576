//! Reading one pattern, and refusing what a longest-match lexer cannot do.

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, Hir, HirKind, Look};

use crate::regex::{Mark, Read, Reader};
use lr_base::diagnostic::Diagnostic;
use lr_base::lexeme::{Lexeme, Pattern};
use lr_base::syntax::{Matcher, Syntax};
use lr_base::util::CollectVec;

pub(crate) fn parse(
    reader: &mut Reader<'_>,
    lexeme: &Lexeme,
    is_case_insensitive: bool,
) -> Read<Hir> {
    let error = |message: &str| Diagnostic::error(lexeme.place, message);
    let hir = match &lexeme.pattern {
        Pattern::Exact(text) if is_case_insensitive && lexeme.token.is_some() => {
            Hir::concat(text.bytes().map(either_case).collect_vec())
        }
        Pattern::Exact(text) => Hir::literal(text.as_bytes()),
        Pattern::Regex(regex) => reader.read(regex, lexeme.place)?,
    };
    if let Some((message, help)) =
        misplaced(&hir, Position { is_first: true, is_last: true, is_ahead: false })
    {
        return Err(Some(error(message).help(help)));
    }
    if matches_empty(&hir) {
        let help = match lexeme.pattern {
            Pattern::Regex(_) => {
                "a lexer would never get past it: use `+` in place of `*`, or drop a `?`"
            }
            Pattern::Exact(_) => {
                "an empty alternative is `=> value`, or `()` where it has no action"
            }
        };
        return Err(Some(
            error(&format!("{} can match the empty string", lexeme.describe())).help(help),
        ));
    }
    Ok(hir)
}

/// Marks the tokens beside which a keyword stands for a name, as it does not beside a number.
pub fn mark_names(syntax: &mut Syntax) {
    if syntax.header.is_case_insensitive {
        let mut reader = Reader::new(&syntax.pieces, &mut Vec::new());
        for token in &mut syntax.tokens {
            if let Some(Matcher::Regex(regex)) = &token.matcher {
                token.can_be_name =
                    reader.read(&regex.text, regex.place).is_ok_and(|hir| can_be_word(&hir));
            }
        }
    }
}

fn can_be_word(hir: &Hir) -> bool {
    let has_letter =
        |first: u32, last: u32| first <= 0x5A && last >= 0x41 || first <= 0x7A && last >= 0x61;
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(literal) => literal.0.iter().all(u8::is_ascii_alphabetic),
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().any(|it| has_letter(it.start().into(), it.end().into()))
        }
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().any(|it| has_letter(it.start().into(), it.end().into()))
        }
        HirKind::Repetition(repetition) => repetition.min == 0 || can_be_word(&repetition.sub),
        HirKind::Capture(capture) => Mark::of(capture).is_some() || can_be_word(&capture.sub),
        HirKind::Concat(parts) => parts.iter().all(can_be_word),
        HirKind::Alternation(parts) => parts.iter().any(can_be_word),
    }
}

/// Whether a class of many Unicode ranges, such as `\w`, is copied for each count of a repetition.
pub(crate) fn counts_unicode_class(hir: &Hir, is_counted: bool) -> bool {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            is_counted && class.iter().filter(|it| !it.start().is_ascii()).count() > 16
        }
        HirKind::Repetition(it) => {
            counts_unicode_class(&it.sub, is_counted || it.max.unwrap_or(it.min) > 1)
        }
        kind => kind.subs().iter().any(|it| counts_unicode_class(it, is_counted)),
    }
}

/// The library knows a minimum length, but not once a part can match nothing at all.
fn matches_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || matches_empty(&repetition.sub),
        HirKind::Capture(capture) => Mark::of(capture).is_some() || matches_empty(&capture.sub),
        HirKind::Concat(parts) => parts.iter().all(matches_empty),
        HirKind::Alternation(parts) => parts.iter().any(matches_empty),
    }
}

fn either_case(byte: u8) -> Hir {
    let cases = [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()];
    Hir::class(Class::Bytes(ClassBytes::new(cases.map(|byte| ClassBytesRange::new(byte, byte)))))
}

/// Where a part stands in its pattern, or in the look-ahead that it is in.
#[derive(Clone, Copy)]
struct Position {
    is_first: bool,
    is_last: bool,
    is_ahead: bool,
}

fn takes_no_text(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Capture(capture) if Mark::of(capture).is_some() => true,
        kind => kind.subs().iter().all(takes_no_text),
    }
}

/// A message and its help. No condition is let into a loop, so the DFA's tests always end.
fn misplaced(hir: &Hir, at: Position) -> Option<(&'static str, &'static str)> {
    let off_the_ends = || {
        (!at.is_first && !at.is_last).then_some((
            "an anchor or a word boundary can only stand at the start or the end of a pattern",
            "for the characters themselves write `\\^` and `\\$`",
        ))
    };
    match hir.kind() {
        HirKind::Look(Look::Start) => Some((
            "`^` needs `(?m)`, since it could mean three things",
            "write `(?m)^` for the start of a line, `\\A` for the start of the text, and nothing for the start of the token; the character is `\\^`",
        )),
        HirKind::Look(Look::End) => Some((
            "`$` needs `(?m)`, since it could mean three things",
            "write `(?m)$` for the end of a line, `\\z` for the end of the text, and nothing for the end of the token; the character is `\\$`",
        )),
        HirKind::Look(_) => off_the_ends(),
        HirKind::Capture(capture) => match Mark::of(capture) {
            None => misplaced(&capture.sub, at),
            Some(Mark::Spelled) => off_the_ends(),
            Some(_) if at.is_ahead => Some((
                "look-ahead cannot stand inside look-ahead",
                "put the two one after the other, as in `(?=a)(?!ab)`",
            )),
            Some(_) if !at.is_last => Some((
                "look-ahead can only stand at the end of a pattern, or of one of its branches",
                "to stop before some text, repeat lazily: `.+?(?=-->)`; to keep a word out, make it a token",
            )),
            Some(_) => {
                misplaced(&capture.sub, Position { is_first: true, is_last: true, is_ahead: true })
            }
        },
        HirKind::Repetition(it) if it.max.is_none_or(|max| max > 1) => {
            misplaced(&it.sub, Position { is_first: false, is_last: false, ..at })
        }
        HirKind::Concat(parts) => {
            let first = parts.iter().position(|it| !takes_no_text(it)).unwrap_or(parts.len());
            let last = parts.iter().rposition(|it| !takes_no_text(it)).unwrap_or(0);
            parts.iter().enumerate().find_map(|(index, part)| {
                let (is_first, is_last) =
                    (at.is_first && index <= first, at.is_last && index >= last);
                misplaced(part, Position { is_first, is_last, ..at })
            })
        }
        kind => kind.subs().iter().find_map(|part| misplaced(part, at)),
    }
}
