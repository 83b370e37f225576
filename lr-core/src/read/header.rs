//! The `grammar` line, `type Error` and `type Token`.

use proc_macro2::{Delimiter, TokenStream};

use super::Reader;
use super::attributes::Attributes;
use super::cursor::{Cursor, Read, name_of};
use super::rust::{at_next_item, take_type, take_until};
use crate::diagnostic::Diagnostic;
use crate::syntax::{Algorithm, ConflictCounts, Interface, Parameter};

impl Reader {
    pub(super) fn header(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
        interface: Interface,
    ) -> Read<()> {
        let header = &mut self.syntax.header;
        let ident = cursor.expect_ident("the grammar's name")?;
        header.name = name_of(&ident);
        header.interface = Interface { ident: Some(ident), ..interface };
        header.algorithm = attributes.with("algorithm", algorithm).unwrap_or(Algorithm::Lalr);
        header.is_case_insensitive = attributes.flag("case_insensitive");
        header.expected_conflicts = attributes
            .with("conflicts", |cursor| Ok((conflict_counts(cursor)?, cursor.place_since(0))));
        header.allowed = attributes.allowed();
        if cursor.eat("<") {
            header.generics = generics(cursor)?;
        }
        if let Some(group) = cursor.group(Delimiter::Parenthesis) {
            parameters(&mut Cursor::inside(&group), &mut header.parameters)?;
        }
        if cursor.eat_word("where") {
            header.where_clause = take_until(cursor, at_next_item);
        }
        cursor.expect(";")
    }

    pub(super) fn associated_type(&mut self, cursor: &mut Cursor) -> Read<()> {
        let header = &mut self.syntax.header;
        let slot = match cursor.word(0).as_deref() {
            Some("Error") => &mut header.error_type,
            Some("Token") => &mut header.token_type,
            _ => return Err(cursor.expected("`Error` or `Token`")),
        };
        if slot.is_some() {
            return Err(Diagnostic::error(cursor.here(), "this type is declared twice"));
        }
        cursor.advance(1);
        cursor.expect("=")?;
        *slot = Some(take_type(cursor)?);
        cursor.expect(";")
    }
}

fn algorithm(cursor: &mut Cursor) -> Read<Algorithm> {
    let algorithm = cursor.word(0).as_deref().and_then(Algorithm::from_name);
    let algorithm =
        algorithm.ok_or_else(|| cursor.expected("`lr0`, `slr`, `lalr`, `ielr` or `lr1`"))?;
    cursor.advance(1);
    Ok(algorithm)
}

fn conflict_counts(cursor: &mut Cursor) -> Read<ConflictCounts> {
    let mut counts = ConflictCounts::default();
    while !cursor.is_done() {
        let count = match cursor.word(0).as_deref() {
            Some("shift_reduce") => &mut counts.shift_reduce,
            Some("reduce_reduce") => &mut counts.reduce_reduce,
            _ => return Err(cursor.expected("`shift_reduce` or `reduce_reduce`")),
        };
        cursor.advance(1);
        cursor.expect("=")?;
        let number =
            cursor.peek(0).and_then(|token| token.to_string().replace('_', "").parse().ok());
        *count = number.ok_or_else(|| cursor.expected("a number"))?;
        cursor.advance(1);
        if !cursor.is_done() {
            cursor.expect(",")?;
        }
    }
    Ok(counts)
}

fn generics(cursor: &mut Cursor) -> Read<Vec<TokenStream>> {
    let mut generics = Vec::new();
    while !cursor.eat(">") {
        if cursor.word(usize::from(cursor.at("'") || cursor.at_word("const"))).is_none() {
            return Err(cursor.expected("a generic parameter or `>`"));
        }
        generics.push(take_until(cursor, |at| at.at(",") || at.at(">") || at.at("=")));
        if cursor.at("=") {
            let message = "the generics belong to the entry functions, so they can have no default";
            return Err(Diagnostic::error(cursor.here(), message));
        }
        cursor.eat(",");
    }
    Ok(generics)
}

fn parameters(cursor: &mut Cursor, parameters: &mut Vec<Parameter>) -> Read<()> {
    while !cursor.is_done() {
        // Actions may change any parameter, with `mut` or without.
        cursor.eat_word("mut");
        if cursor.at_word("_") || cursor.at_word("self") {
            return Err(cursor.expected("a parameter's name"));
        }
        let ident = cursor.expect_ident("a parameter's name")?;
        let name = name_of(&ident);
        if parameters.iter().any(|other| name_of(&other.ident).text == name.text) {
            let message = format!("the parameter `{}` is declared twice", name.text);
            return Err(Diagnostic::error(name.place, message));
        }
        cursor.expect(":")?;
        parameters.push(Parameter { ident, ty: take_type(cursor)? });
        if !cursor.is_done() {
            cursor.expect(",")?;
        }
    }
    Ok(())
}
