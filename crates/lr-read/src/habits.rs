//! Spellings that people bring from yacc, LALRPOP and peg, and ours for each.

use proc_macro2::{Delimiter, TokenTree};

use crate::cursor::Cursor;
use crate::rust::fragments::is_macro_call;
use lr_base::diagnostic::Diagnostic;

const RULE: &str = "write `rule name: Type { alternative, alternative }`";
const CLOSURE: &str = "name the values in the action: `expr \"+\" expr => |a, b| a + b`";

fn error(cursor: &Cursor, message: &str, help: &str) -> Option<Diagnostic> {
    Some(Diagnostic::error(cursor.here(), message).help(help))
}

/// At the start of a declaration.
pub(crate) fn foreign_item(cursor: &Cursor) -> Option<Diagnostic> {
    if cursor.at("%") {
        let directive = cursor.word(1).unwrap_or_default();
        let help = match directive.as_str() {
            "left" | "right" | "nonassoc" | "precedence" => {
                format!("write `{directive} \"+\" \"-\";`")
            }
            "token" => "write `token Num = r\"[0-9]+\";`".to_owned(),
            "start" => "write `pub rule` for each entry point".to_owned(),
            "type" | "union" => RULE.to_owned(),
            "expect" => {
                "write `#[conflicts(shift_reduce = 1)]` before the `grammar` line".to_owned()
            }
            _ => "`cargo lr import` converts a whole yacc file".to_owned(),
        };
        return error(cursor, &format!("`%{directive}` is yacc's spelling"), &help);
    }
    match cursor.word(0)?.as_str() {
        "use" => error(
            cursor,
            "a grammar has no `use` declarations",
            "move it out of the macro: actions see the items around the grammar",
        ),
        "match" | "extern" => error(
            cursor,
            "this is LALRPOP's way to declare tokens",
            "write `token Num = r\"[0-9]+\";` and `skip r\"\\s+\";`, \
             or `type Token = Tok;` and `token \"+\" = Tok::Plus;`",
        ),
        _ if matches!(cursor.punct(1), Some(':' | '=' | '<')) => {
            error(cursor, "a rule starts with the word `rule`", RULE)
        }
        _ => None,
    }
}

/// After a rule's name or type, in place of its braces.
pub(crate) fn foreign_rule_body(cursor: &Cursor) -> Option<Diagnostic> {
    if cursor.at_group(Delimiter::Parenthesis) || cursor.at("->") {
        error(cursor, "`rule name() -> Type = …` is peg's spelling", RULE)
    } else if cursor.at("=") {
        error(cursor, "a rule has no `=` before its alternatives", RULE)
    } else {
        None
    }
}

/// Where a symbol or the end of an alternative should be.
pub(crate) fn foreign_symbol(cursor: &Cursor) -> Option<Diagnostic> {
    if cursor.at_group(Delimiter::Brace) {
        return error(cursor, "an action needs `=>` before it", CLOSURE);
    }
    if cursor.at_group(Delimiter::Bracket) {
        let help =
            "write `x?` for an option, or declare a token such as `token Digit = r\"[0-9]\";`";
        return error(cursor, "square brackets mean nothing in a rule", help);
    }
    match (cursor.punct(0)?, cursor.word(1).as_deref()) {
        (':', _) => error(cursor, "symbols have no labels such as `a:expr`", CLOSURE),
        ('<', _) => error(cursor, "`<a:expr>` and `<expr>` are LALRPOP's spelling", CLOSURE),
        ('%', Some("prec")) => {
            error(cursor, "`%prec` is yacc's spelling", "write `#[prec(X)]` before the alternative")
        }
        ('%', Some("empty")) => error(
            cursor,
            "`%empty` is yacc's spelling",
            "an empty alternative is `=> value`, or `()` where it has no action",
        ),
        ('#', _) => error(cursor, "an attribute goes before its alternative", "is a `,` missing?"),
        _ => None,
    }
}

/// In place of the `,` between alternatives.
pub(crate) fn foreign_separator(cursor: &Cursor) -> Option<Diagnostic> {
    let mark = cursor.punct(0).filter(|mark| matches!(mark, '|' | '/' | ';'))?;
    error(
        cursor,
        &format!("alternatives are separated by `,`, not `{mark}`"),
        "write `rule name { a b, c }`; a choice inside an alternative is `(a | b)`",
    )
}

pub(crate) fn comma_in_group(cursor: &Cursor) -> Option<Diagnostic> {
    cursor.at(",").then_some(())?;
    error(
        cursor,
        "parentheses group symbols, with no `,` between them",
        "a template's arguments go in angle brackets: `separated<item, \",\">`",
    )
}

/// After a symbol.
pub(crate) fn foreign_repetition(cursor: &Cursor) -> Option<Diagnostic> {
    let template = [("**", "separated"), ("++", "separated1")]
        .into_iter()
        .find(|(marks, _)| cursor.at(marks))?;
    let help = format!("write `{}<item, \",\">`", template.1);
    error(cursor, &format!("`{}` is peg's spelling", template.0), &help)
}

/// In an action. What stands inside a macro call belongs to that macro.
pub(crate) fn foreign_value(cursor: &Cursor, tokens: &[TokenTree]) -> Option<Diagnostic> {
    let is = |index: usize, wanted: char| matches!(tokens.get(index), Some(TokenTree::Punct(mark)) if mark.as_char() == wanted);
    // After a name or `::`, Rust itself allows empty angle brackets.
    let follows_path = |index: usize| {
        index > 0
            && (matches!(tokens[index - 1], TokenTree::Ident(_))
                || index > 1 && is(index - 2, ':') && is(index - 1, ':'))
    };
    tokens.iter().enumerate().find_map(|(index, token)| {
        if let TokenTree::Group(group) = token {
            let inside = (!is_macro_call(&tokens[..index])).then(|| Vec::from_iter(group.stream()));
            return foreign_value(cursor, &inside?);
        }
        let next = tokens.get(index + 1)?;
        let message =
            if is(index, '$') && (is(index + 1, '$') || matches!(next, TokenTree::Literal(_))) {
                "`$1` and `$$` are yacc's spelling"
            } else if is(index, '<') && is(index + 1, '>') && !follows_path(index) {
                "`<>` is LALRPOP's spelling"
            } else {
                return None;
            };
        let place = cursor.place_of(token.span()).to(cursor.place_of(next.span()));
        Some(Diagnostic::error(place, message).help(CLOSURE))
    })
}
