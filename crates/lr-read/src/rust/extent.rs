//! Where a piece of Rust ends.
//!
//! The grammar says what may follow a piece, such as a comma, but that can stand inside it too. The
//! piece ends at the first such place before which `syn` accepts it. Where there is none, an
//! expression or a pattern is taken as tokens, so that a half-typed one still reaches the compiler
//! and the editor.

use lr_base::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::fragments::regroup;
use super::shallow::{self, Piece};
use crate::cursor::{Cursor, Read};

/// How many ends are tried for one piece, which keeps the reader linear.
const MAX_ENDS: usize = 64;

/// Whether what follows a piece of Rust starts here.
pub(crate) type IsEnd = fn(&Cursor) -> bool;

/// No piece has one of these outside its brackets.
fn at_certain_end(cursor: &Cursor) -> bool {
    cursor.is_done() || cursor.at(";") || cursor.at("=>")
}

/// Moves past a `piece` if one stands here.
fn skip(cursor: &mut Cursor, piece: Piece, is_end: &dyn Fn(&Cursor) -> bool) -> bool {
    let start = cursor.position;
    let mut ends = 0;
    while !at_certain_end(cursor) && ends < MAX_ENDS {
        cursor.advance(1);
        if at_certain_end(cursor) || is_end(cursor) {
            if shallow::is(piece, cursor.tokens_since(start)) {
                return true;
            }
            ends += 1;
        }
    }
    cursor.position = start;
    false
}

/// Moves past a `piece`, or else past the tokens before the first end outside a turbofish.
fn skip_leniently(cursor: &mut Cursor, piece: Piece, is_end: &dyn Fn(&Cursor) -> bool) {
    if skip(cursor, piece, is_end) {
        return;
    }
    let mut angles = 0;
    while !at_certain_end(cursor) && (angles > 0 || !is_end(cursor)) {
        if cursor.eat("::<") || (angles > 0 && cursor.eat("<")) {
            angles += 1;
        } else if angles > 0 && cursor.eat(">") {
            angles -= 1;
        } else if !cursor.eat("->") {
            cursor.advance(1);
        }
    }
}

fn take(cursor: &mut Cursor, piece: Piece, is_end: IsEnd, what: &str) -> Read<TokenStream> {
    let start = cursor.position;
    if skip(cursor, piece, &is_end) {
        Ok(regroup(cursor.tokens_since(start)))
    } else if at_certain_end(cursor) || is_end(cursor) {
        Err(cursor.expected(what))
    } else {
        Err(Diagnostic::error(cursor.here(), format!("what starts here is not {what}"))
            .help("look for a `<` or `>` that is missing, or for nesting past the limit"))
    }
}

pub(crate) fn take_type(cursor: &mut Cursor) -> Read<TokenStream> {
    let is_end =
        |at: &Cursor| at.at("=") || at.at(",") || at.at_group(Delimiter::Brace) || at_next_item(at);
    take(cursor, shallow::ty, is_end, "a type")
}

/// Stops before a default.
pub(crate) fn take_generic_parameter(cursor: &mut Cursor) -> Read<TokenStream> {
    let is_end = |at: &Cursor| at.at(",") || at.at(">") || at.at("=");
    take(cursor, shallow::generic_parameter, is_end, "a generic parameter")
}

pub(crate) fn take_where_predicate(cursor: &mut Cursor) -> Read<TokenStream> {
    take(cursor, shallow::where_predicate, |at| at.at(",") || at_next_item(at), "a bound")
}

pub(crate) fn skip_expression(cursor: &mut Cursor, is_end: IsEnd) {
    skip_leniently(cursor, shallow::expression, &|at| at.at(",") || is_end(at));
}

pub(crate) fn skip_closure_parameter(cursor: &mut Cursor) {
    skip_leniently(cursor, shallow::closure_parameter, &|at| at.at(",") || at.at("|"));
}

pub(crate) fn skip_closure_body(cursor: &mut Cursor, is_end: IsEnd) {
    skip_leniently(cursor, shallow::closure_body, &|at| at.at(",") || is_end(at));
}

pub(crate) fn skip_pattern(cursor: &mut Cursor) {
    skip_leniently(cursor, shallow::pattern, &|at| at.at_word("if") || at_next_item(at));
}

/// Whether the rest is what an attribute may hold: a path, maybe with arguments or a value.
pub(crate) fn is_meta(cursor: &Cursor) -> bool {
    shallow::is(shallow::meta, cursor.tokens_ahead())
}

/// Whether the grammar's next declaration starts here, after one that was left unfinished.
pub(crate) fn at_next_item(cursor: &Cursor) -> bool {
    let has_operand = || {
        matches!(cursor.peek(1), Some(TokenTree::Ident(_) | TokenTree::Literal(_)))
            && cursor.word(1).as_deref() != Some("as")
    };
    match cursor.word(0).as_deref() {
        Some("pub" | "type") => true,
        Some("rule" | "token" | "skip" | "left" | "right" | "nonassoc" | "precedence") => {
            has_operand()
        }
        Some("pattern") => has_operand() && cursor.punct(2) == Some('='),
        Some("layout") => has_operand() && cursor.word(2).is_some() && cursor.word(3).is_some(),
        _ => cursor.at("#"),
    }
}
