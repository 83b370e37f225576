//! `=> …` and `=>? …`.

use lr_base::diagnostic::Diagnostic;
use lr_base::syntax::{Action, ActionForm, ClosureParameter, CodeId};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::code::RustCode;
use crate::cursor::{Cursor, Read};
use crate::habits;
use crate::rust::extent::{self, IsEnd};
use crate::rust::fragments::regroup;
use crate::rust::shallow;

/// Reads an action, if one comes next.
pub(crate) fn action(
    cursor: &mut Cursor,
    code: &mut RustCode,
    is_end: IsEnd,
) -> Read<Option<Action>> {
    let arrow = cursor.position;
    if !cursor.eat("=>") {
        return Ok(None);
    }
    let is_fallible = cursor.eat("?");
    let start = cursor.position;
    let (tokens, form) = expression(cursor, is_end)?;
    if cursor.position == start {
        let message = "expected a closure, a function or a value after this";
        return Err(Diagnostic::error(cursor.place_since(arrow), message));
    }
    if let Some(error) = habits::foreign_value(cursor, cursor.tokens_since(start)) {
        return Err(error);
    }
    let (place, code) = (cursor.place_since(start), code.pieces.push(tokens));
    Ok(Some(Action { place, is_fallible, code, form }))
}

/// A guard without its marks, if it is a closure that has some. The cursor stays where it is.
pub(crate) fn marked_closure(
    cursor: &mut Cursor,
    code: &mut RustCode,
) -> Read<Option<(CodeId, Vec<ClosureParameter>)>> {
    let start = cursor.position;
    let (read, place) = (expression(cursor, |_| false), cursor.place_since(start));
    let is_whole = cursor.is_done();
    cursor.position = start;
    let Ok((tokens, ActionForm::Closure(parameters))) = read else { return Ok(None) };
    let spans = parameters.iter().filter(|&&it| it == ClosureParameter::Span).count();
    let values = parameters.iter().filter(|it| it.is_value()).count();
    if spans > 0 && values > 1 || spans + values < parameters.len() {
        return Err(Diagnostic::error(place, "a guard is given only the text and its span"));
    }
    Ok((spans > 0 && is_whole).then(|| (code.pieces.push(tokens), parameters)))
}

/// Moves past what is left of an action, after an error.
pub(crate) fn skip(cursor: &mut Cursor) {
    let _ = expression(cursor, |_| false);
}

fn expression(cursor: &mut Cursor, is_end: IsEnd) -> Read<(TokenStream, ActionForm)> {
    if at_closure(cursor) {
        return closure(cursor, is_end);
    }
    let start = cursor.position;
    extent::skip_expression(cursor, is_end);
    let tokens = cursor.tokens_since(start);
    let form = match tokens {
        [TokenTree::Group(group)]
            if group.delimiter() == Delimiter::None && at_closure(&cursor.inside(group)) =>
        {
            return closure(&mut cursor.inside(group), |_| false);
        }
        [TokenTree::Group(group)]
            if group.delimiter() == Delimiter::Parenthesis && at_closure(&cursor.inside(group)) =>
        {
            ActionForm::EnclosedClosure
        }
        [only] if is_literal(only) => ActionForm::Literal(only.to_string()),
        _ if shallow::is(shallow::expression_path, tokens) => ActionForm::Path,
        _ => ActionForm::Expression,
    };
    Ok((regroup(tokens), form))
}

fn at_closure(cursor: &Cursor) -> bool {
    cursor.punct(usize::from(cursor.at_word("move"))) == Some('|')
}

fn is_literal(token: &TokenTree) -> bool {
    match token {
        TokenTree::Literal(_) => true,
        TokenTree::Ident(word) => word == "true" || word == "false",
        TokenTree::Group(group) => {
            let mut inside = group.stream().into_iter();
            group.delimiter() == Delimiter::Brace
                && matches!((inside.next(), inside.next()), (Some(only), None) if is_literal(&only))
        }
        TokenTree::Punct(_) => false,
    }
}

/// Gives the closure without `move` and the marks on its parameters.
fn closure(cursor: &mut Cursor, is_end: IsEnd) -> Read<(TokenStream, ActionForm)> {
    // The grammar's parameters outlive each action, so none may be moved into one.
    cursor.eat_word("move");
    let mut copied_until = cursor.position;
    cursor.advance(1);
    let (mut kept, mut parameters) = (Vec::new(), Vec::new());
    while !cursor.eat("|") {
        let mut parameter = ClosureParameter::Value;
        while let (true, Some(TokenTree::Group(attribute))) = (cursor.at("#"), cursor.peek(1)) {
            if let Some(marked) = mark(cursor.inside(attribute)) {
                kept.extend_from_slice(cursor.tokens_since(copied_until));
                (parameter, copied_until) = (marked, cursor.position + 2);
            }
            cursor.advance(2);
        }
        let start = cursor.position;
        extent::skip_closure_parameter(cursor);
        if cursor.position == start {
            return Err(cursor.expected("a parameter or `|`"));
        }
        let is_ignored = parameter == ClosureParameter::Value
            && matches!(cursor.tokens_since(start), [TokenTree::Ident(name)] if name == "_");
        parameters.push(if is_ignored { ClosureParameter::Ignored } else { parameter });
        cursor.eat(",");
    }
    let body = cursor.position;
    extent::skip_closure_body(cursor, is_end);
    if cursor.position == body {
        let place = cursor.place_since(body - 1);
        return Err(Diagnostic::error(place, "expected the closure's body after this"));
    }
    kept.extend_from_slice(cursor.tokens_since(copied_until));
    Ok((regroup(&kept), ActionForm::Closure(parameters)))
}

/// What an attribute makes of a parameter, if it is one of ours.
fn mark(mut attribute: Cursor) -> Option<ClosureParameter> {
    let mut marks = ClosureParameter::MARKED.into_iter();
    marks.find(|(name, _)| attribute.eat_word(name)).filter(|_| attribute.is_done()).map(|it| it.1)
}
