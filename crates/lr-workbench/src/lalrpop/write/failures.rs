//! The errors of `=>?` actions. LALRPOP's give its `ParseError`, and ours the user's own error.

use std::ops::Range;

use super::layout::marker;
use super::prelude::aliases;
use crate::lalrpop::ast::File;
use crate::lalrpop::scan::{self, Lexeme};

const OTHER_VARIANTS: [&str; 5] =
    ["ExtraToken", "InvalidToken", "UnrecognizedEOF", "UnrecognizedEof", "UnrecognizedToken"];

pub(super) struct Failures<'a> {
    enum_names: Vec<&'a str>,
    /// Of `ParseError::User`, where that is imported by itself.
    variant_names: Vec<&'a str>,
}

pub(super) struct Rewritten {
    pub(super) code: String,
    /// The variants that have no counterpart, and are marked.
    pub(super) marked: Vec<String>,
}

type Edit = (Range<usize>, String);

impl<'a> Failures<'a> {
    pub(super) fn new(file: &'a File) -> Self {
        Self { enum_names: aliases(file, "ParseError"), variant_names: aliases(file, "User") }
    }

    /// Makes `e` of each `ParseError::User { error: e }`.
    pub(super) fn rewrite(&self, code: &str) -> Rewritten {
        let lexemes = scan::code(code);
        let (mut edits, mut marked, mut open) = (Vec::new(), Vec::new(), Vec::<usize>::new());
        for (closer, lexeme) in lexemes.iter().enumerate() {
            open.extend((lexeme.nesting() > 0).then_some(closer));
            let Some(opener) = open.pop_if(|_| lexeme.nesting() < 0) else { continue };
            // Inside an `ErrorRecovery` the error is data, and not the action's failure.
            let is_data = |&it: &usize| it > 0 && lexemes[it - 1].text == "ErrorRecovery";
            let Some(first) = self.path_start(&lexemes[..opener]) else { continue };
            if lexeme.text != "}" || open.iter().any(is_data) {
                continue;
            }
            let variant = lexemes[opener - 1].text;
            if OTHER_VARIANTS.contains(&variant) {
                let at = lexemes[first].place.start;
                let message = format!("give the grammar's own error in place of `{variant}`");
                edits.push((at..at, format!("{{ {}; ", marker(&message))));
                edits.push((lexeme.place.end..lexeme.place.end, " }".to_owned()));
                marked.push(variant.to_owned());
            } else {
                edits.extend(
                    unwrapped(code, &lexemes, [first, opener, closer]).into_iter().flatten(),
                );
            }
        }
        edits.sort_by_key(|it| (it.0.start, it.0.end));
        let (mut result, mut copied) = (String::new(), 0);
        for (range, text) in edits {
            result.extend([&code[copied.min(range.start)..range.start], &text]);
            copied = copied.max(range.end);
        }
        Rewritten { code: result + &code[copied..], marked }
    }

    /// Where the path at the end of `lexemes` starts, if it names a variant of `ParseError`.
    fn path_start(&self, lexemes: &[Lexeme<'_>]) -> Option<usize> {
        let last = lexemes.iter().rev().take(9).map(|it| it.text);
        let (length, is_known) = match Vec::from_iter(last)[..] {
            [
                variant,
                ":",
                ":",
                "ParseError",
                ":",
                ":",
                "lalrpop_util" | "__lalrpop_util",
                ref before @ ..,
            ] => (if before == [":", ":"] { 9 } else { 7 }, is_variant(variant)),
            [_, ":", ":", _, ":", ":", ..] => return None,
            [variant, ":", ":", name, ..] => {
                (4, is_variant(variant) && self.enum_names.contains(&name))
            }
            [name, ..] => (1, self.variant_names.contains(&name)),
            [] => return None,
        };
        is_known.then_some(lexemes.len() - length)
    }
}

fn is_variant(name: &str) -> bool {
    name == "User" || OTHER_VARIANTS.contains(&name)
}

/// Takes away what stands before and after the value of the field `error`.
fn unwrapped(
    code: &str,
    lexemes: &[Lexeme<'_>],
    [first, opener, closer]: [usize; 3],
) -> Option<[Edit; 2]> {
    let last = closer - 1 - usize::from(lexemes[closer - 1].text == ",");
    let value = match lexemes.get(opener + 1..=last)? {
        [field, colon, value @ ..] if (field.text, colon.text) == ("error", ":") => value,
        shorthand @ [field] if field.text == "error" => shorthand,
        _ => return None,
    };
    let before = lexemes[first].place.start..value.first()?.place.start;
    let after = value.last()?.place.end..lexemes[closer].place.end;
    let is_alone =
        lexemes.get(closer + 1).is_none_or(|it| it.nesting() < 0 || [",", ";"].contains(&it.text));
    let [left, right] = if is_alone || value.len() == 1 { ["", ""] } else { ["(", ")"] };
    let edit = |range: Range<usize>, bracket: &str| {
        let comments = scan::comments(&code[range.clone()]).into_iter().map(|it| format!("{it}\n"));
        (range, comments.chain([bracket.to_owned()]).collect())
    };
    Some([edit(before, left), edit(after, right)])
}
