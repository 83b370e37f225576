//! Indentation, comments and `#[cfg]` lines.

use crate::lalrpop::ast::Cfg;
use crate::lalrpop::mapped::Mapped;
use crate::lalrpop::scan;

pub(super) const WIDTH: usize = 100;

pub(super) fn margin(depth: usize) -> String {
    "    ".repeat(depth)
}

/// With each line after the first moved right.
pub(super) fn indented(code: &str, depth: usize) -> String {
    let mut lines = scan::lines(code).into_iter();
    let mut text = lines.next().unwrap_or_default().to_owned();
    for line in lines {
        text.extend(["\n", &margin(if line.is_empty() { 0 } else { depth }), line]);
    }
    text
}

pub(super) fn line(out: &mut Mapped, depth: usize, text: &str) {
    out.push(&margin(depth)).push(&indented(text, depth)).push("\n");
}

/// At most one, and none at the start of a file or a block.
pub(super) fn blank_line(out: &mut Mapped) {
    if !(out.text.is_empty() || out.text.ends_with("\n\n") || out.text.ends_with("{\n")) {
        out.push("\n");
    }
}

/// Whether what follows a comment can be documented.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Docs {
    Kept,
    MadePlain,
}

/// To LALRPOP a doc comment is a plain one, and so it may stand where Rust allows none.
fn spelled(comment: &str, docs: Docs) -> String {
    let (opener, rest) = comment.split_at(2);
    match (opener, rest.chars().next()) {
        ("//", Some('/')) if docs == Docs::Kept && !comment.contains('\r') => comment.to_owned(),
        ("//", Some('/')) if !rest.starts_with("//") => spelled(&comment[1..], docs),
        ("/*", Some('*')) if rest != "*/" => format!("/* {rest}"),
        (_, Some('!')) => format!("{opener} {rest}"),
        _ => comment.to_owned(),
    }
}

pub(super) fn comments(out: &mut Mapped, depth: usize, all: &[String], docs: Docs) {
    for comment in all {
        match comment.as_str() {
            "" => blank_line(out),
            comment => line(out, depth, &spelled(comment, docs)),
        }
    }
}

/// Those before a closing brace.
pub(super) fn last_comments(out: &mut Mapped, depth: usize, all: &[String]) {
    let end = all.iter().rposition(|it| !it.is_empty()).map_or(0, |it| it + 1);
    comments(out, depth, &all[..end], Docs::MadePlain);
}

pub(super) fn end_line(out: &mut Mapped, beside: Option<&String>) {
    if let Some(comment) = beside {
        out.push(" ").push(&spelled(comment, Docs::MadePlain));
    }
    out.push("\n");
}

pub(super) fn cfg_lines(out: &mut Mapped, depth: usize, cfg: &Cfg) {
    cfg.iter().for_each(|predicate| line(out, depth, &format!("#[cfg({predicate})]")));
}

/// What stands where the user must write something.
pub(super) fn marker(message: &str) -> String {
    format!("compile_error!({message:?})")
}
