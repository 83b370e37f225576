//! The text of an action.

use super::layout::indented;
use crate::lalrpop::scan::{self, Kind};
use crate::naming::is_rust_keyword;

pub(super) const PLACEHOLDER: &str = "<>";

/// With `<>` written out. Several of them take one value each, unless the values have names.
pub(super) fn fill_placeholders(code: &str, values: &[String], are_named: bool) -> String {
    let count = code.matches(PLACEHOLDER).count();
    if are_named || count != values.len() {
        return code.replace(PLACEHOLDER, &values.join(", "));
    }
    let values = values.iter().map(String::as_str).chain([""]);
    code.split(PLACEHOLDER).zip(values).flat_map(|(before, value)| [before, value]).collect()
}

/// A pattern such as `(mut a, b)` as an expression.
pub(super) fn without_mut(pattern: &str) -> String {
    let lexemes = scan::code(pattern).into_iter().filter(|it| it.text != "mut");
    lexemes.map(|it| if it.text == "," { ", " } else { it.text }).collect()
}

pub(super) struct Closure {
    pub(super) parameters: Vec<String>,
    pub(super) statements: Vec<String>,
    pub(super) body: String,
    pub(super) is_fallible: bool,
    /// Whether a function could stand in its place, if it only calls that.
    pub(super) may_be_function: bool,
}

impl Closure {
    /// With its arrow, for the first column.
    pub(super) fn text(&self) -> String {
        let (arrow, parameters) =
            (if self.is_fallible { "=>?" } else { "=>" }, self.parameters.join(", "));
        if self.statements.is_empty() {
            return match self.shorthand(&parameters) {
                Some(short) => format!("{arrow} {short}"),
                None => format!("{arrow} |{parameters}| {}", self.body),
            };
        }
        let statements: String = self.statements.iter().map(|it| format!("\n    {it}")).collect();
        let rest = match inside_of_block(&self.body) {
            Some(inside) if inside.starts_with('\n') => inside.trim_end().to_owned(),
            Some(inside) if !inside.contains('\n') => format!("\n    {}", inside.trim()),
            _ => format!("\n    {}", indented(&self.body, 1)),
        };
        format!("{arrow} |{parameters}| {{{statements}{rest}\n}}")
    }

    /// A plain value, or the function that takes just the parameters.
    fn shorthand(&self, parameters: &str) -> Option<&str> {
        let lexemes = scan::code(&self.body);
        if self.is_fallible {
            return None;
        }
        if self.parameters.is_empty() {
            let needs_closure = |it: &scan::Lexeme<'_>| ["return", "|"].contains(&it.text);
            return (!lexemes.iter().any(needs_closure)).then_some(&self.body);
        }
        let path = self.body.strip_suffix(&format!("({parameters})"))?;
        let is_plain = |it: &scan::Lexeme<'_>| it.kind == Kind::Word || it.text == ":";
        let is_path = scan::code(path).iter().all(is_plain) && !path.contains(char::is_whitespace);
        let are_names = self.parameters.iter().all(|it| it.chars().all(scan::is_word_character));
        let is_item = !is_rust_keyword(path) && !self.parameters.iter().any(|it| it == path);
        (self.may_be_function && !path.is_empty() && is_path && are_names && is_item)
            .then_some(path)
    }
}

/// If all of `code` is one block, before whose statements others may stand.
fn inside_of_block(code: &str) -> Option<&str> {
    let lexemes = scan::code(code);
    let mut depths = lexemes.iter().scan(0, |depth, it| {
        *depth += it.nesting();
        Some(*depth)
    });
    let is_one = depths.position(|it| it == 0) == Some(lexemes.len().checked_sub(1)?);
    let inside = code.strip_prefix('{')?.strip_suffix('}')?;
    (is_one && !inside.contains("#!")).then_some(inside)
}
