//! Finding where a piece of Rust ends, without parsing it.
//!
//! Brackets are already matched, so only `<…>` and `|…|` can hide a comma. Leaving the code
//! unparsed keeps a Rust parser out of every user's build, and lets a half-typed action through to
//! the compiler and the editor.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::cursor::{Cursor, Read};
use super::habits;
use crate::diagnostic::{Diagnostic, Place};
use crate::syntax::{Action, ClosureParameter};

/// Takes tokens up to the first, outside `<…>`, at which `is_end` holds.
pub(super) fn take_until(cursor: &mut Cursor, is_end: impl Fn(&Cursor) -> bool) -> TokenStream {
    let start = cursor.position;
    while !cursor.is_done() && !cursor.at(";") && !is_end(cursor) {
        if cursor.at("<") {
            skip_angles(cursor);
        } else if !cursor.eat("->") {
            cursor.advance(1);
        }
    }
    cursor.code_since(start)
}

pub(super) fn take_type(cursor: &mut Cursor) -> Read<TokenStream> {
    let ty = take_until(cursor, |at| {
        at.at("=") || at.at(",") || at.at_group(Delimiter::Brace) || at_next_item(at)
    });
    if ty.is_empty() { Err(cursor.expected("a type")) } else { Ok(ty) }
}

/// Whether the grammar's next declaration starts here, after one that was left unfinished.
pub(super) fn at_next_item(cursor: &Cursor) -> bool {
    let has_operand = matches!(cursor.peek(1), Some(TokenTree::Ident(_) | TokenTree::Literal(_)))
        && cursor.word(1).as_deref() != Some("as");
    match cursor.word(0).as_deref() {
        Some("pub" | "type") => true,
        Some("rule" | "token" | "skip" | "left" | "right" | "nonassoc" | "precedence") => {
            has_operand
        }
        _ => cursor.at("#"),
    }
}

fn skip_angles(cursor: &mut Cursor) {
    let mut depth = 0usize;
    while !cursor.is_done() && !cursor.at(";") && !cursor.at("=>") {
        if cursor.eat("->") {
            continue;
        }
        depth += usize::from(cursor.at("<"));
        depth -= usize::from(cursor.at(">"));
        cursor.advance(1);
        if depth == 0 {
            return;
        }
    }
}

/// Takes tokens up to the `,`, `;` or `=>` that ends an expression.
pub(super) fn take_expression(cursor: &mut Cursor, is_end: fn(&Cursor) -> bool) -> TokenStream {
    let start = cursor.position;
    let mut wants_operand = true;
    let mut in_type = false;
    while !(cursor.is_done() || cursor.at(",") || cursor.at(";") || cursor.at("=>")) {
        if !wants_operand && is_end(cursor) {
            break;
        }
        if cursor.at("<") && (wants_operand || (in_type && !cursor.at("<="))) {
            skip_angles(cursor);
            wants_operand = false;
        } else if wants_operand && cursor.eat("|") {
            while !cursor.is_done() && !cursor.at("=>") && !cursor.eat("|") {
                cursor.advance(1);
            }
        } else if cursor.eat("->") || cursor.eat_word("as") {
            (wants_operand, in_type) = (true, true);
        } else if cursor.eat("::") {
            wants_operand = true;
        } else if cursor.eat("||") || cursor.eat("<<") {
            (wants_operand, in_type) = (true, false);
        } else {
            let mark = cursor.punct(0);
            let is_type_prefix = wants_operand && matches!(mark, Some('&' | '*' | '\''));
            in_type &= is_type_prefix || (mark.is_none() && !cursor.at_group(Delimiter::Brace));
            wants_operand = mark.is_some_and(|mark| mark != '?')
                || cursor.word(0).is_some_and(|word| PREFIX_KEYWORDS.contains(&word.as_str()));
            cursor.advance(1);
        }
    }
    cursor.code_since(start)
}

const PREFIX_KEYWORDS: [&str; 11] =
    ["async", "break", "const", "dyn", "else", "if", "in", "match", "move", "mut", "return"];

/// Reads `=> …` or `=>? …`, if one comes next.
pub(super) fn action(cursor: &mut Cursor, is_end: fn(&Cursor) -> bool) -> Read<Option<Action>> {
    let arrow = cursor.position;
    if !cursor.eat("=>") {
        return Ok(None);
    }
    let is_fallible = cursor.eat("?");
    let start = cursor.position;
    let code = take_expression(cursor, is_end);
    if code.is_empty() {
        let message = "expected a closure, a function or a value after this";
        return Err(Diagnostic::error(cursor.place_since(arrow), message));
    }
    if let Some(error) = habits::foreign_value(code.clone()) {
        return Err(error);
    }
    let place = cursor.place_since(start);
    let (code, parameters) = match closure(code.clone(), place)? {
        Some((code, parameters)) => (code, Some(parameters)),
        None => (code, None),
    };
    Ok(Some(Action { place, is_fallible, code, parameters }))
}

/// If `code` is a closure, gives it without `move` and `#[span]`, and its parameters.
fn closure(code: TokenStream, place: Place) -> Read<Option<(TokenStream, Vec<ClosureParameter>)>> {
    let mut cursor = Cursor::new(code, place.spans().0);
    if let Some(group) = cursor.group(Delimiter::None) {
        return if cursor.is_done() { closure(group.stream(), place) } else { Ok(None) };
    }
    // The grammar's parameters outlive each action, so none may be moved into one.
    cursor.eat_word("move");
    let mut copied_until = cursor.position;
    if !cursor.eat("|") {
        return Ok(None);
    }
    let mut code = TokenStream::new();
    let mut parameters = Vec::new();
    while !cursor.eat("|") {
        let is_span = cursor.at("#")
            && matches!(cursor.peek(1), Some(TokenTree::Group(mark)) if mark.stream().to_string() == "span");
        if is_span {
            code.extend(cursor.code_since(copied_until));
            cursor.advance(2);
            copied_until = cursor.position;
        }
        if take_until(&mut cursor, |at| at.at(",") || at.at("|")).is_empty() {
            return Err(cursor.expected("a parameter or `|`"));
        }
        parameters.push(if is_span { ClosureParameter::Span } else { ClosureParameter::Value });
        cursor.eat(",");
    }
    if cursor.is_done() {
        return Err(cursor.expected("the closure's body"));
    }
    cursor.rest();
    code.extend(cursor.code_since(copied_until));
    Ok(Some((code, parameters)))
}
