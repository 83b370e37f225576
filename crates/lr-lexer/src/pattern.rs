//! Reading one pattern, and refusing what a longest-match lexer cannot do.

use regex_syntax::hir::{self, Class, ClassBytes, ClassBytesRange, Hir, HirKind, Look};

use crate::{Lexeme, Pattern};
use lr_base::diagnostic::Diagnostic;
use lr_base::syntax::{Matcher, Syntax};
use lr_base::util::CollectVec;

pub(crate) fn parse(lexeme: &Lexeme, is_case_insensitive: bool) -> Result<Hir, Diagnostic> {
    let error = |message: &str| Diagnostic::error(lexeme.place, message);
    let hir = match &lexeme.pattern {
        Pattern::Exact(text) if is_case_insensitive && lexeme.token.is_some() => {
            Hir::concat(text.bytes().map(either_case).collect_vec())
        }
        Pattern::Exact(text) => Hir::literal(text.as_bytes()),
        Pattern::Regex(regex) => {
            regex_syntax::parse(regex).map_err(|fault| syntax_error(lexeme, &fault))?
        }
    };
    if let Some((message, help)) = unsupported(&hir) {
        return Err(error(message).help(help));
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
        return Err(error(&format!("{} can match the empty string", lexeme.describe())).help(help));
    }
    Ok(hir)
}

/// Marks the tokens beside which a keyword stands for a name, as it does not beside a number.
pub fn mark_names(syntax: &mut Syntax) {
    for token in syntax.tokens.iter_mut().filter(|_| syntax.header.is_case_insensitive) {
        if let Some(Matcher::Regex(regex)) = &token.matcher {
            token.can_be_name = regex_syntax::parse(&regex.text).is_ok_and(|hir| can_be_word(&hir));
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
        HirKind::Capture(capture) => can_be_word(&capture.sub),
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
        HirKind::Capture(capture) => matches_empty(&capture.sub),
        HirKind::Concat(parts) => parts.iter().all(matches_empty),
        HirKind::Alternation(parts) => parts.iter().any(matches_empty),
    }
}

fn either_case(byte: u8) -> Hir {
    let cases = [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()];
    Hir::class(Class::Bytes(ClassBytes::new(cases.map(|byte| ClassBytesRange::new(byte, byte)))))
}

fn syntax_error(lexeme: &Lexeme, fault: &regex_syntax::Error) -> Diagnostic {
    let (cause, regex, span) = match fault {
        regex_syntax::Error::Parse(fault) => {
            (fault.kind().to_string(), fault.pattern(), fault.span())
        }
        regex_syntax::Error::Translate(fault) if *fault.kind() == hir::ErrorKind::InvalidUtf8 => {
            return Diagnostic::error(lexeme.place, "this regex can match invalid UTF-8")
                .help("the text is a `str`: drop `(?-u)`, and write `[0-9A-Za-z_]` or `[[:ascii:]]` where ASCII is meant");
        }
        regex_syntax::Error::Translate(fault) => {
            (fault.kind().to_string(), fault.pattern(), fault.span())
        }
        other => return Diagnostic::error(lexeme.place, format!("bad regex: {other}")),
    };
    let line = regex.lines().nth(span.start.line - 1).unwrap_or_default();
    let carets = if span.is_one_line() { (span.end.column - span.start.column).max(1) } else { 1 };
    let picture = format!("{line}\n{}{}", " ".repeat(span.start.column - 1), "^".repeat(carets));
    Diagnostic::error(lexeme.place, format!("bad regex: {cause}")).note(picture)
}

fn unsupported(hir: &Hir) -> Option<(&'static str, &'static str)> {
    match hir.kind() {
        HirKind::Look(
            Look::Start | Look::End | Look::StartLF | Look::EndLF | Look::StartCRLF | Look::EndCRLF,
        ) => Some((
            "a token's regex cannot have anchors",
            "a token starts where the last one ended, so drop `^`; for the rest of a line write `[^\\n]*`; for the characters themselves write `\\^` and `\\$`",
        )),
        HirKind::Look(_) => Some((
            "a token's regex cannot have word boundaries",
            "drop `\\b`: the longest match wins, so a keyword never splits a longer name",
        )),
        HirKind::Repetition(repetition) if !repetition.greedy => Some((
            "a token's regex cannot have lazy repetition, because the longest match wins",
            "say what may not occur inside: `\"[^\"]*\"` for a string, `/\\*([^*]|\\*+[^*/])*\\*+/` for a block comment",
        )),
        kind => kind.subs().iter().find_map(unsupported),
    }
}
