//! Rules, their alternatives and their symbols.

use proc_macro2::Delimiter;

use crate::actions;
use crate::attributes::Attributes;
use crate::code::Interface;
use crate::cursor::{Cursor, Read};
use crate::outline::{DeclarationKind, Role};
use crate::rust::extent::take_type;
use crate::rust::types;
use crate::tokens::mentioned_key;
use crate::{Reader, habits};
use lr_base::diagnostic::{Diagnostic, Place};
use lr_base::limits;
use lr_base::syntax::{Alternative, AlternativeId, Preference, Rule, Symbol, SymbolKind};
use lr_base::util::Id;

impl Reader<'_> {
    pub(crate) fn rule(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
        interface: Interface,
    ) -> Read<()> {
        cursor.note_declaration(DeclarationKind::Rule, &interface.docs);
        let ident = cursor.expect_ident("the rule's name")?;
        let mut rule = Rule::new(cursor.name_of(&ident));
        rule.is_entry = !interface.visibility.is_empty();
        self.code.rules.push(Interface { ident: Some(ident), ..interface });
        rule.is_inline = attributes.flag("inline");
        rule.display_name = attributes.display_name();
        rule.kind = attributes.kind();
        rule.allowed = attributes.allowed(&mut self.code);
        // Even a rule with no body keeps its entry point.
        let result = self.rule_after_name(cursor, &mut rule);
        if result.is_err() {
            self.syntax.damaged_names.push(rule.name.text.clone());
        }
        self.syntax.rules.push(rule);
        result
    }

    fn rule_after_name(&mut self, cursor: &mut Cursor, rule: &mut Rule) -> Read<()> {
        if cursor.eat("<") {
            while !cursor.eat(">") {
                cursor.note_parameter();
                rule.parameters.push(cursor.expect_name("a parameter's name or `>`")?);
                if !cursor.at(">") {
                    cursor.expect(",")?;
                }
            }
        }
        if cursor.eat(":") {
            let ty = take_type(cursor)?;
            cursor.note_type(&ty);
            rule.ty = Some(types::written(ty, &rule.parameters, &mut self.code));
        }
        let Some(body) = cursor.group(Delimiter::Brace) else {
            return Err(habits::foreign_rule_body(cursor).unwrap_or_else(|| cursor.expected("`{`")));
        };
        cursor.eat(";");
        let mut body = cursor.inside(&body);
        while !body.is_done() && self.alternative_count <= limits::PRODUCTIONS {
            if self.alternative_count == limits::PRODUCTIONS {
                self.errors.push(limits::too_many_alternatives(body.here()));
            }
            if let Err(error) = self.alternative(&mut body, rule) {
                self.errors.push(error);
                while !body.is_done() && !body.eat(",") {
                    body.advance(if body.at("=>") { 2 } else { 1 });
                    actions::skip(&mut body);
                }
            }
        }
        Ok(())
    }

    fn alternative(&mut self, cursor: &mut Cursor, rule: &mut Rule) -> Read<()> {
        let mut attributes = Attributes::read(cursor);
        let mut alternative =
            Alternative::new(AlternativeId::new(self.alternative_count), cursor.here());
        self.alternative_count += 1;
        let is_kept = self.is_configured(&mut attributes);
        alternative.prec = attributes.with("prec", |cursor| mentioned_key(cursor, Role::Level));
        attributes.each("prefer", &mut |cursor| prefer(cursor, &mut alternative));
        alternative.fork = attributes.place_of_flag("fork");
        alternative.priority = attributes.with("priority", priority);
        if let Some((_, place)) = alternative.priority.filter(|_| rule.is_inline) {
            let error = Diagnostic::error(place, "`#[priority]` does not work in an inline rule");
            self.errors.push(
                error.help("put it on an alternative that uses the rule, or remove `#[inline]`"),
            );
        }
        alternative.allowed = attributes.allowed(&mut self.code);
        self.errors.extend(attributes.finish());

        let start = cursor.position;
        alternative.symbols = sequence(cursor, 0)?;
        alternative.place = cursor.place_since(start);
        alternative.action = actions::action(cursor, &mut self.code, |_| false)?;
        if cursor.position == start {
            let error =
                || cursor.expected("an alternative").help("an empty one is `=> value` or `()`");
            return Err(habits::foreign_separator(cursor)
                .or(habits::foreign_symbol(cursor))
                .unwrap_or_else(error));
        }
        if alternative.symbols.is_empty() {
            alternative.place = cursor.place_since(start);
        }
        // A lone `()` spells the empty alternative, and is no symbol for an action to take.
        if let [Symbol { kind: SymbolKind::Group(branches), .. }] = &alternative.symbols[..]
            && let [only] = &branches[..]
            && only.is_empty()
        {
            alternative.symbols.clear();
        }
        if let Some(error) = habits::foreign_separator(cursor) {
            // The meaning is plain, so one error for the rule is enough.
            if self.errors.last().is_none_or(|last| last.message != error.message) {
                self.errors.push(error);
            }
            cursor.advance(1);
        } else if cursor.at("=>") {
            return Err(Diagnostic::error(cursor.here(), "this alternative has a second `=>`")
                .help(
                    "alternatives are separated by `,`: is one missing after the first action?",
                ));
        } else if !cursor.is_done() && !cursor.eat(",") {
            return Err(habits::foreign_symbol(cursor)
                .unwrap_or_else(|| cursor.expected("a symbol, `=>` or `,`")));
        }
        rule.alternatives.extend(is_kept.then_some(alternative));
        Ok(())
    }
}

fn priority(cursor: &mut Cursor) -> Read<(i32, Place)> {
    let sign = if cursor.eat("-") { -1 } else { 1 };
    let number = cursor.expect_number()?;
    let place = cursor.place_since(0);
    match i32::try_from(number) {
        Ok(number) => Ok((sign * number, place)),
        Err(_) => Err(Diagnostic::error(place, "this priority does not fit an `i32`")),
    }
}

/// `shift` or `reduce`, and then any tokens that the mark is only for.
fn prefer(cursor: &mut Cursor, alternative: &mut Alternative) -> Read<()> {
    let place = cursor.here();
    let preference = if cursor.eat_word("shift") {
        Preference::Shift
    } else if cursor.eat_word("reduce") {
        Preference::Reduce
    } else {
        return Err(cursor.expected("`shift` or `reduce`"));
    };
    let listed = &mut alternative.prefer_on;
    let had_list = listed.iter().any(|&(.., earlier)| earlier == preference);
    let earlier = listed.len();
    while cursor.eat(",") && !cursor.is_done() {
        let (key, place) = mentioned_key(cursor, Role::Lookahead)?;
        if listed.iter().any(|(other, ..)| *other == key) {
            return Err(Diagnostic::error(place, format!("`{key}` is given a preference twice")));
        }
        listed.push((key, place, preference));
    }
    let is_bare = listed.len() == earlier;
    let is_repeated =
        if is_bare { alternative.prefer.replace(preference).is_some() } else { had_list };
    if is_repeated {
        return Err(Diagnostic::error(place, "`#[prefer]` is given twice"));
    }
    Ok(())
}

fn sequence(cursor: &mut Cursor, depth: usize) -> Read<Vec<Symbol>> {
    let mut symbols = Vec::new();
    while let Some(symbol) = symbol(cursor, depth)? {
        symbols.push(symbol);
    }
    Ok(symbols)
}

fn symbol(cursor: &mut Cursor, mut depth: usize) -> Read<Option<Symbol>> {
    let start = cursor.position;
    let is_spanned = cursor.eat("@");
    let Some(kind) = atom(cursor, deeper(cursor, depth)?)? else {
        return if is_spanned { Err(cursor.expected("a symbol")) } else { Ok(None) };
    };
    let mut symbol = Symbol { kind, place: cursor.place_since(start + usize::from(is_spanned)) };
    if is_spanned {
        symbol =
            Symbol { kind: SymbolKind::Spanned(symbol.into()), place: cursor.place_since(start) };
    }
    loop {
        if let Some(error) = habits::foreign_repetition(cursor) {
            return Err(error);
        }
        let wrap = match cursor.punct(0) {
            Some('?') => SymbolKind::Optional,
            Some('*') => SymbolKind::Star,
            Some('+') => SymbolKind::Plus,
            _ => return Ok(Some(symbol)),
        };
        depth = deeper(cursor, depth)?;
        cursor.advance(1);
        symbol = Symbol { kind: wrap(symbol.into()), place: cursor.place_since(start) };
    }
}

fn deeper(cursor: &Cursor, depth: usize) -> Read<usize> {
    if depth > limits::SYMBOL_NESTING {
        let message = format!("symbols are nested more than {} deep", limits::SYMBOL_NESTING);
        return Err(
            Diagnostic::error(cursor.here(), message).help("move a part into a rule of its own")
        );
    }
    Ok(depth + 1)
}

fn atom(cursor: &mut Cursor, depth: usize) -> Read<Option<SymbolKind>> {
    if let Some(text) = cursor.text() {
        // A raw string is a fair way to quote a backslash or a quotation mark.
        if text.is_raw && !matches!(text.name.text.as_str(), "\\" | "\"") {
            return Err(Diagnostic::error(text.name.place, "a regex cannot stand in a rule")
                .help(format!("give it a name: `token Name = r\"{}\";`", text.name.text))
                .help("for exact text, write a plain string"));
        }
        return Ok(Some(SymbolKind::Quoted(text.name.text)));
    }
    // A fragment of a `macro_rules!` macro, such as `list<Num>`, is a group too.
    if let Some(group) =
        cursor.group(Delimiter::Parenthesis).or_else(|| cursor.group(Delimiter::None))
    {
        let mut inside = cursor.inside(&group);
        let mut branches = vec![sequence(&mut inside, depth)?];
        while inside.eat("|") {
            branches.push(sequence(&mut inside, depth)?);
        }
        if !inside.is_done() {
            return Err(habits::comma_in_group(&inside)
                .or(habits::foreign_symbol(&inside))
                .unwrap_or_else(|| inside.expected("a symbol, `|` or `)`")));
        }
        return Ok(Some(SymbolKind::Group(branches)));
    }
    cursor.note_mention(Role::Symbol);
    let Some(ident) = cursor.ident() else { return Ok(None) };
    let mut arguments = Vec::new();
    let is_label = cursor.punct(2) == Some(':');
    if !is_label && cursor.eat("<") {
        while !cursor.eat(">") {
            arguments
                .push(symbol(cursor, depth)?.ok_or_else(|| cursor.expected("a symbol or `>`"))?);
            if !cursor.at(">") && !cursor.eat(",") {
                return Err(cursor
                    .expected("`,` or `>`")
                    .help("several symbols make one argument in parentheses"));
            }
        }
    }
    Ok(Some(SymbolKind::Name(cursor.name_of(&ident).text, arguments)))
}
