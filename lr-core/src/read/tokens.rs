//! `token`, `skip` and precedence lines.

use super::Reader;
use super::attributes::Attributes;
use super::cursor::{Cursor, Read, name_of};
use super::rust::{self, at_next_item, take_expression, take_type};
use crate::diagnostic::{Diagnostic, Place};
use crate::syntax::{Associativity, Matcher, PrecedenceLine, TokenDeclaration, TokenKey};

impl Reader {
    pub(super) fn token(&mut self, cursor: &mut Cursor, attributes: &mut Attributes) -> Read<()> {
        let (key, place) = token_key(cursor)?;
        let mut token = TokenDeclaration::new(Some(key.clone()), place);
        token.display_name = attributes.with("name", |cursor| {
            cursor.text().map(|text| text.name.text).ok_or_else(|| cursor.expected("a string"))
        });
        token.is_contextual = attributes.flag("contextual");
        token.guard = attributes.code("when");
        token.missing = attributes.code("missing");
        if let Err(error) = definition(cursor, attributes, &mut token) {
            self.syntax.damaged_names.push(key.to_string());
            return Err(error);
        }
        self.syntax.tokens.push(token);
        cursor.expect(";")
    }

    pub(super) fn skip(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
        place: Place,
    ) -> Read<()> {
        let mut skip = TokenDeclaration::new(None, place);
        skip.scan = attributes.code("scan");
        skip.allowed = attributes.allowed();
        skip.matcher = Some(matcher(cursor)?);
        skip.action = rust::action(cursor, at_next_item)?;
        self.syntax.tokens.push(skip);
        cursor.expect(";")
    }

    pub(super) fn precedence_line(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
        associativity: Associativity,
    ) -> Read<()> {
        let mut members = vec![token_key(cursor)?];
        while !cursor.eat(";") {
            if cursor.is_done() || at_next_item(cursor) && !is_member(cursor) {
                return Err(cursor.expected("`;`"));
            }
            if cursor.at(",") {
                return Err(cursor.expected("a token or `;`").help("write `left \"+\" \"-\";`"));
            }
            members.push(token_key(cursor)?);
        }
        let allowed = attributes.allowed();
        self.syntax.precedence.push(PrecedenceLine { associativity, members, allowed });
        Ok(())
    }
}

/// A token may be called `token` or `skip`. A line that lost its `;` is far more likely to run
/// into another precedence line, or into something with more than names in it.
fn is_member(cursor: &Cursor) -> bool {
    let starts_line = Associativity::ALL.iter().any(|line| cursor.at_word(line.keyword()));
    let is_name = |ahead| matches!(cursor.peek(ahead), Some(proc_macro2::TokenTree::Ident(_)));
    let end = (0..).find(|&ahead| !is_name(ahead)).unwrap_or(0);
    !starts_line && cursor.punct(end) == Some(';')
}

pub(super) fn token_key(cursor: &mut Cursor) -> Read<(TokenKey, Place)> {
    if let Some(text) = cursor.text() {
        return Ok((TokenKey::Quoted(text.name.text), text.name.place));
    }
    let name = name_of(&cursor.expect_ident("a name or a quoted token")?);
    Ok((TokenKey::Named(name.text), name.place))
}

fn definition(
    cursor: &mut Cursor,
    attributes: &mut Attributes,
    token: &mut TokenDeclaration,
) -> Read<()> {
    token.scan = attributes.code("scan");
    token.allowed = attributes.allowed();
    if cursor.eat(":") {
        token.ty = Some(take_type(cursor)?);
    }
    if !cursor.at("=>") && cursor.eat("=") {
        token.matcher = Some(matcher(cursor)?);
    } else if !cursor.at(";") {
        return Err(cursor.expected("`=`").help("write `token Name = r\"[a-z]+\";`"));
    }
    token.action = rust::action(cursor, at_next_item)?;
    Ok(())
}

/// Whether a literal is a text or a Rust pattern is settled later, when `type Token` is known.
fn matcher(cursor: &mut Cursor) -> Read<Matcher> {
    let start = cursor.position;
    if let Some(text) = cursor.text() {
        if !(cursor.at("|") || cursor.at("..") || cursor.at_word("if")) {
            return Ok(if text.is_raw {
                Matcher::Regex(text.name)
            } else {
                Matcher::Exact(text.name, cursor.code_since(start))
            });
        }
        cursor.position = start;
    }
    let is_end = |at: &Cursor| {
        at.is_done() || at.at(";") || at.at("=>") || at.at_word("if") || at_next_item(at)
    };
    while !is_end(cursor) {
        cursor.advance(1);
    }
    let pattern = cursor.code_since(start);
    if pattern.is_empty() {
        return Err(cursor.expected("a pattern"));
    }
    let guard = cursor.eat_word("if").then(|| take_expression(cursor, at_next_item));
    match guard {
        Some(guard) if guard.is_empty() => {
            Err(Diagnostic::error(cursor.here(), "`if` needs a condition"))
        }
        guard => Ok(Matcher::Pattern { pattern, guard }),
    }
}
