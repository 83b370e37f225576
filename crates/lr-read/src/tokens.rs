//! `token`, `skip`, `pattern`, `layout` and precedence lines.

use crate::Reader;
use crate::actions;
use crate::attributes::Attributes;
use crate::code::{RustCode, TokenPattern};
use crate::cursor::{Cursor, Read};
use crate::outline::{DeclarationKind, Role};
use crate::rust::extent::{self, at_next_item, take_type};
use crate::rust::fragments::regroup;
use crate::rust::types;
use lr_base::diagnostic::{Diagnostic, Place};
use lr_base::syntax::{
    Associativity, Layout, Matcher, Piece, PrecedenceLine, TokenDeclaration, TokenKey,
};

impl Reader<'_> {
    pub(crate) fn token(&mut self, cursor: &mut Cursor, attributes: &mut Attributes) -> Read<()> {
        cursor.note_declaration(DeclarationKind::Token, &attributes.docs);
        let (key, place) = token_key(cursor)?;
        let mut token = TokenDeclaration::new(Some(key.clone()), place);
        token.display_name = attributes.display_name();
        token.kind = attributes.kind();
        token.is_contextual = attributes.flag("contextual");
        token.guard = attributes.with("when", |cursor| {
            token.spanned_guard = actions::marked_closure(cursor, &mut self.code)?;
            Ok(self.code.pieces.push(regroup(cursor.rest())))
        });
        token.after = attributes.with("after", token_list).unwrap_or_default();
        token.missing = attributes.code("missing", &mut self.code);
        if let Err(error) = definition(cursor, attributes, &mut self.code, &mut token) {
            self.syntax.damaged_names.push(key.to_string());
            return Err(error);
        }
        self.syntax.tokens.push(token);
        cursor.expect(";")
    }

    pub(crate) fn skip(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
        place: Place,
    ) -> Read<()> {
        let mut skip = TokenDeclaration::new(None, place);
        skip.scan = attributes.code("scan", &mut self.code);
        skip.allowed = attributes.allowed(&mut self.code);
        skip.matcher = Some(matcher(cursor, &mut self.code)?);
        skip.action = actions::action(cursor, &mut self.code, at_next_item)?;
        self.syntax.tokens.push(skip);
        cursor.expect(";")
    }

    pub(crate) fn piece(&mut self, cursor: &mut Cursor, attributes: &mut Attributes) -> Read<()> {
        let name = cursor.expect_name("the pattern's name")?;
        cursor.expect("=")?;
        let text = cursor.text().ok_or_else(|| cursor.expected("a regex such as `r\"[0-9]\"`"))?;
        let allowed = attributes.allowed(&mut self.code);
        self.syntax.pieces.push(Piece { name, text: text.name, is_regex: text.is_raw, allowed });
        cursor.expect(";")
    }

    pub(crate) fn layout(
        &mut self,
        cursor: &mut Cursor,
        attributes: &Attributes,
        place: Place,
    ) -> Read<()> {
        let help = "write `layout Newline Indent Dedent outside \"(\" \")\";`";
        let mut declare = |shown: &str| {
            cursor.note_declaration(DeclarationKind::LayoutToken, &attributes.docs);
            let name = cursor.expect_name("three names").map_err(|error| error.help(help))?;
            self.syntax.tokens.push(TokenDeclaration {
                is_layout: true,
                display_name: Some(shown.to_owned()),
                ..TokenDeclaration::new(Some(TokenKey::Named(name.text.clone())), name.place)
            });
            Ok(name)
        };
        let tokens = [
            declare("a new line")?,
            declare("an indented block")?,
            declare("the end of the block")?,
        ];
        let mut brackets = Vec::new();
        if cursor.eat_word("outside") {
            while brackets.is_empty()
                || !(cursor.at(";") || cursor.is_done() || at_next_item(cursor))
            {
                for help in [help, "brackets come in pairs"] {
                    let bracket = mentioned_key(cursor, Role::Token);
                    brackets.push(bracket.map_err(|error| error.help(help))?);
                }
            }
        }
        if self.syntax.layout.replace(Layout { place, tokens, brackets }).is_some() {
            self.errors.push(Diagnostic::error(place, "a grammar has only one `layout` line"));
        }
        cursor.expect(";").map_err(|error| error.help(help))
    }

    pub(crate) fn precedence_line(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
        associativity: Associativity,
    ) -> Read<()> {
        let member = |cursor: &mut Cursor| {
            cursor.note_declaration(DeclarationKind::Level, &attributes.docs);
            token_key(cursor)
        };
        let mut members = vec![member(cursor)?];
        while !cursor.eat(";") {
            if cursor.is_done() || at_next_item(cursor) && !is_member(cursor) {
                return Err(cursor.expected("`;`"));
            }
            if cursor.at(",") {
                return Err(cursor.expected("a token or `;`").help("write `left \"+\" \"-\";`"));
            }
            members.push(member(cursor)?);
        }
        let allowed = attributes.allowed(&mut self.code);
        let display_name = attributes.display_name();
        self.syntax.precedence.push(PrecedenceLine {
            associativity,
            members,
            display_name,
            allowed,
        });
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

pub(crate) fn mentioned_key(cursor: &mut Cursor, role: Role) -> Read<(TokenKey, Place)> {
    cursor.note_mention(role);
    token_key(cursor)
}

fn token_key(cursor: &mut Cursor) -> Read<(TokenKey, Place)> {
    if let Some(text) = cursor.text() {
        return Ok((TokenKey::Quoted(text.name.text), text.name.place));
    }
    let name = cursor.expect_name("a name or a quoted token")?;
    Ok((TokenKey::Named(name.text), name.place))
}

fn token_list(cursor: &mut Cursor) -> Read<Vec<(TokenKey, Place)>> {
    let mut tokens = vec![mentioned_key(cursor, Role::Token)?];
    while cursor.eat(",") && !cursor.is_done() {
        tokens.push(mentioned_key(cursor, Role::Token)?);
    }
    Ok(tokens)
}

fn definition(
    cursor: &mut Cursor,
    attributes: &mut Attributes,
    code: &mut RustCode,
    token: &mut TokenDeclaration,
) -> Read<()> {
    token.scan = attributes.code("scan", code);
    token.allowed = attributes.allowed(code);
    if cursor.eat(":") {
        let ty = take_type(cursor)?;
        if matches!(token.key, Some(TokenKey::Named(_))) {
            cursor.note_type(&ty);
        }
        token.ty = Some(types::written(ty, &[], code));
    }
    if !cursor.at("=>") && cursor.eat("=") {
        token.matcher = Some(matcher(cursor, code)?);
    } else if !cursor.at(";") {
        return Err(cursor.expected("`=`").help("write `token Name = r\"[a-z]+\";`"));
    }
    token.action = actions::action(cursor, code, at_next_item)?;
    Ok(())
}

/// Whether a literal is a text or a Rust pattern is settled later, when `type Token` is known.
fn matcher(cursor: &mut Cursor, code: &mut RustCode) -> Read<Matcher> {
    let start = cursor.position;
    if let Some(text) = cursor.text() {
        if !(cursor.at("|") || cursor.at("..") || cursor.at_word("if")) {
            return Ok(if text.is_raw {
                Matcher::Regex(text.name)
            } else {
                let pattern = TokenPattern { pattern: cursor.code_since(start), guard: None };
                Matcher::Exact(text.name, code.patterns.push(pattern))
            });
        }
        cursor.position = start;
    }
    extent::skip_pattern(cursor);
    let pattern = regroup(cursor.tokens_since(start));
    if pattern.is_empty() {
        return Err(cursor.expected("a pattern"));
    }
    let guard = cursor.eat_word("if").then(|| {
        let start = cursor.position;
        extent::skip_expression(cursor, at_next_item);
        regroup(cursor.tokens_since(start))
    });
    if guard.as_ref().is_some_and(|guard| guard.is_empty()) {
        return Err(Diagnostic::error(cursor.here(), "`if` needs a condition"));
    }
    Ok(Matcher::Pattern(code.patterns.push(TokenPattern { pattern, guard })))
}
