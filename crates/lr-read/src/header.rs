//! The `grammar` line, `type Error` and `type Token`.

use lr_base::diagnostic::{Diagnostic, Place};
use lr_base::syntax::{Algorithm, ConflictCounts};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use crate::Reader;
use crate::attributes::Attributes;
use crate::code::{Generic, GenericKind, Interface, Parameter, RustCode};
use crate::cursor::{Cursor, Read};
use crate::rust::extent::{at_next_item, take_generic_parameter, take_type, take_where_predicate};

impl Reader<'_> {
    pub(crate) fn header(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
        interface: Interface,
    ) -> Read<()> {
        let (header, code) = (&mut self.syntax.header, &mut self.code);
        let ident = cursor.expect_ident("the grammar's name")?;
        header.name = cursor.name_of(&ident);
        code.interface = Interface { ident: Some(ident), ..interface };
        header.algorithm = attributes.with("algorithm", algorithm).unwrap_or(Algorithm::Lalr);
        header.is_case_insensitive = attributes.flag("case_insensitive");
        header.generates_code = attributes.with("backend", backend).flatten();
        header.forks = attributes.place_of_flag("fork");
        code.tree =
            attributes.with("tree", |cursor| cursor.expect_ident("a name for the kinds of node"));
        header.tree = code.tree.as_ref().map(|ident| cursor.name_of(ident));
        let repair_first = |cursor: &mut Cursor| match cursor.eat_word("repair_first") {
            true => Ok(()),
            false => Err(cursor.expected("`repair_first`")),
        };
        header.repairs_first = attributes.with("recovery", repair_first).is_some();
        header.expected_conflicts = attributes
            .with("conflicts", |cursor| Ok((conflict_counts(cursor)?, cursor.place_since(0))));
        header.allowed = attributes.allowed(code);
        if cursor.eat("<") {
            code.generics = generics(cursor)?;
        }
        if let Some(group) = cursor.group(Delimiter::Parenthesis) {
            parameters(&mut cursor.inside(&group), code)?;
        }
        if cursor.eat_word("where") {
            code.where_clause = where_clause(cursor)?;
        }
        cursor.expect(";")
    }

    pub(crate) fn associated_type(&mut self, cursor: &mut Cursor) -> Read<()> {
        let slot = match cursor.word(0).as_deref() {
            Some("Error") => &mut self.code.error_type,
            Some("Token") => &mut self.code.token_type,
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

/// Gives the place of `code`.
fn backend(cursor: &mut Cursor) -> Read<Option<Place>> {
    let place = cursor.here();
    if cursor.eat_word("code") {
        Ok(Some(place))
    } else if cursor.eat_word("tables") {
        Ok(None)
    } else {
        Err(cursor.expected("`code` or `tables`"))
    }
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
        *count = cursor.expect_number()?;
        if !cursor.is_done() {
            cursor.expect(",")?;
        }
    }
    Ok(counts)
}

fn generics(cursor: &mut Cursor) -> Read<Vec<Generic>> {
    let mut generics = Vec::new();
    while !cursor.eat(">") {
        let start = cursor.position;
        while cursor.at("#") {
            cursor.advance(2);
        }
        let (kind, name) = match cursor.tokens_ahead() {
            [tick, name @ TokenTree::Ident(_), ..] if cursor.at("'") => {
                (GenericKind::Lifetime, quote!(#tick #name))
            }
            [_, name, ..] if cursor.at_word("const") => (GenericKind::Const, quote!(#name)),
            [name @ TokenTree::Ident(_), ..] => (GenericKind::Type, quote!(#name)),
            _ => return Err(cursor.expected("a generic parameter or `>`")),
        };
        let attributes = cursor.code_since(start);
        let declaration = take_generic_parameter(cursor)?;
        generics.push(Generic { kind, name, declaration: quote!(#attributes #declaration) });
        if cursor.at("=") {
            let message = "the generics belong to the entry functions, so they can have no default";
            return Err(Diagnostic::error(cursor.here(), message));
        }
        cursor.eat(",");
    }
    Ok(generics)
}

fn where_clause(cursor: &mut Cursor) -> Read<TokenStream> {
    let mut clause = TokenStream::new();
    while !(cursor.is_done() || cursor.at(";") || at_next_item(cursor)) {
        let predicate = take_where_predicate(cursor)?;
        clause.extend(quote!(#predicate,));
        cursor.eat(",");
    }
    Ok(clause)
}

fn parameters(cursor: &mut Cursor, code: &mut RustCode) -> Read<()> {
    let mut names = Vec::new();
    while !cursor.is_done() {
        // A parameter raises no lint, so there is nothing for these to silence.
        let mut attributes = Attributes::read(cursor);
        attributes.allowed(code);
        attributes.finish().into_iter().next().map_or(Ok(()), Err)?;
        // Actions may change any parameter, with `mut` or without.
        cursor.eat_word("mut");
        if cursor.at_word("_") || cursor.at_word("self") {
            return Err(cursor.expected("a parameter's name"));
        }
        let ident = cursor.expect_ident("a parameter's name")?;
        let name = cursor.name_of(&ident);
        if names.contains(&name.text) {
            let message = format!("the parameter `{}` is declared twice", name.text);
            return Err(Diagnostic::error(name.place, message));
        }
        names.push(name.text);
        cursor.expect(":")?;
        code.parameters.push(Parameter { ident, ty: take_type(cursor)? });
        if !cursor.is_done() {
            cursor.expect(",")?;
        }
    }
    Ok(())
}
