//! Nonterminals and macros, their alternatives and their symbols.

use lr_core::diagnostic::Diagnostic;
use lr_core::limits;

use super::attributes::{Attributes, attributes};
use super::cursor::Cursor;
use super::tokens::literal;
use crate::lalrpop::ast::{
    Action, Alternative, Binding, Code, Condition, Location, Part, Repeat, Rule, Symbol, SymbolKind,
};
use crate::lalrpop::budget::Fallible;
use crate::lalrpop::scan::Kind;

const LOCATIONS: [(&str, Location); 2] = [("@L", Location::Ahead), ("@R", Location::Behind)];

pub(super) fn rule(cursor: &mut Cursor<'_>) -> Fallible<Rule> {
    let above = cursor.comments_above();
    let Attributes { cfg, is_inline, .. } = attributes(cursor, &["cfg", "inline"])?;
    let start = cursor.position;
    if cursor.eat("pub") && cursor.eat("(") {
        cursor.expect_type(&[])?;
        cursor.expect(")")?;
    }
    let visibility = Some(cursor.line_since(start)).filter(|it| !it.is_empty());
    let name = cursor.expect_name("a nonterminal, `extern`, `match` or `use`")?;
    let mut parameters = Vec::new();
    if cursor.eat("<") {
        parameters = cursor.list(">", |it| Ok(it.expect_name("a parameter's name")?.text))?;
    }
    let ty = cursor.eat(":").then(|| cursor.expect_type(&["=", "{"])).transpose()?;
    if let Some(ty) = ty.as_ref().filter(|it| it.text.contains('#')) {
        let error = Diagnostic::error(ty.place, "a type of the form `#Symbol#` is not supported");
        return Err(error.help("write the symbol's type"));
    }
    cursor.expect("=")?;
    let has_braces = cursor.eat("{");
    let mut comments = cursor.comments_of(above);
    comments.above.extend(comments.beside.take());
    let (mut alternatives, mut last_comments) = (Vec::new(), Vec::new());
    if has_braces {
        while !cursor.at("}") {
            alternatives.push(alternative(cursor, &|it| it.expect_comma_or("}"))?);
        }
        last_comments = cursor.comments_above();
        cursor.expect("}")?;
        cursor.eat(";");
        comments.beside = cursor.comments_of(Vec::new()).beside;
    } else {
        alternatives.push(alternative(cursor, &|it| it.expect(";"))?);
    }
    let ty = ty.map(|it| it.text);
    Ok(Rule {
        comments,
        name,
        cfg,
        visibility,
        is_inline,
        parameters,
        tested: Vec::new(),
        ty,
        alternatives,
        last_comments,
    })
}

fn alternative(
    cursor: &mut Cursor<'_>,
    end: &dyn Fn(&mut Cursor<'_>) -> Fallible<()>,
) -> Fallible<Alternative> {
    let above = cursor.comments_above();
    let Attributes { cfg, level, side, .. } = attributes(cursor, &["assoc", "cfg", "precedence"])?;
    let start = cursor.position;
    let mut parts = sequence(cursor, 0)?;
    let place = cursor.place_since(start);
    let condition = cursor.eat("if").then(|| condition(cursor)).transpose()?;
    let mut action = None;
    let mut locations = LOCATIONS.into_iter().filter(|_| parts.is_empty());
    if let Some((_, location)) = locations.find(|(sign, _)| cursor.eat(&format!("=>{sign}"))) {
        let symbol = Symbol { kind: SymbolKind::Location(location), place };
        parts.push(Part { binding: Binding::None, symbol });
    } else if cursor.at("=>@") {
        let error = Diagnostic::error(cursor.here(), "`=>@L` and `=>@R` must stand alone");
        return Err(error.help("after symbols, write `<@L>` or `<@R>`"));
    } else if cursor.eat("=>") {
        let is_fallible = cursor.is_joined() && cursor.eat("?");
        action = Some(Action { code: action_code(cursor)?, is_fallible });
    } else if parts.is_empty() {
        return Err(cursor.expected("a symbol or `=>`"));
    }
    end(cursor)?;
    let comments = cursor.comments_of(above);
    Ok(Alternative { comments, place, cfg, level, side, parts, condition, action })
}

/// An action ends at a comma, so without one it runs on into the next alternative.
fn action_code(cursor: &mut Cursor<'_>) -> Fallible<Code> {
    let start = cursor.position;
    let mut code = cursor.code(&[",", ";"]);
    let (end, mut depth) = (std::mem::replace(&mut cursor.position, start), 0);
    while let Some(next) = cursor.peek(0).filter(|_| cursor.position < end) {
        if depth == 0 && cursor.at("=>") {
            let error = Diagnostic::error(next.place, "this alternative has a second `=>`");
            return Err(error.help("is a `,` or `;` missing after the first action?"));
        }
        depth += next.nesting();
        cursor.position += 1;
    }
    if code.text.is_empty() {
        code.text = "()".to_owned();
    }
    Ok(code)
}

fn condition(cursor: &mut Cursor<'_>) -> Fallible<Condition> {
    let parameter = cursor.expect_name("a parameter of the macro")?;
    let sign = ["==", "!=", "~~", "!~"].into_iter().find(|it| cursor.eat(it));
    let sign = sign.ok_or_else(|| cursor.expected("`==`, `!=`, `~~` or `!~`"))?;
    let (is_regex, is_negated) = (sign.ends_with('~'), sign.starts_with('!'));
    Ok(Condition { parameter, text: cursor.expect_string()?, is_regex, is_negated })
}

fn sequence(cursor: &mut Cursor<'_>, depth: usize) -> Fallible<Vec<Part>> {
    let mut parts = Vec::new();
    while let Some(part) = part(cursor, depth)? {
        if parts.len() == limits::PRODUCTION_LENGTH {
            let message = format!("this alternative has more than {} symbols", parts.len());
            return Err(Diagnostic::error(part.symbol.place, message));
        }
        parts.push(part);
    }
    Ok(parts)
}

fn part(cursor: &mut Cursor<'_>, depth: usize) -> Fallible<Option<Part>> {
    if !cursor.eat("<") {
        return Ok(symbol(cursor, depth)?.map(|symbol| Part { binding: Binding::None, symbol }));
    }
    let start = cursor.position;
    let is_of_pattern = |kind, text| kind == Kind::Word || ["(", ")", ","].contains(&text);
    while cursor.peek(0).is_some_and(|it| is_of_pattern(it.kind, it.text)) {
        cursor.position += 1;
    }
    let binding = if cursor.at(":") && cursor.position > start {
        if depth > 0 {
            let message = "a name can be given only to a whole symbol of the alternative";
            return Err(Diagnostic::error(cursor.place_since(start), message));
        }
        Binding::Pattern(cursor.line_since(start))
    } else {
        Binding::Chosen
    };
    cursor.position = if binding == Binding::Chosen { start } else { cursor.position + 1 };
    let symbol = symbol(cursor, depth)?.ok_or_else(|| cursor.expected("a symbol"))?;
    cursor.expect(">")?;
    Ok(Some(Part { binding, symbol }))
}

fn symbol(cursor: &mut Cursor<'_>, depth: usize) -> Fallible<Option<Symbol>> {
    let start = cursor.position;
    refuse_depth(cursor, depth)?;
    let Some(kind) = atom(cursor, depth + 1)? else { return Ok(None) };
    let mut symbol = Symbol { kind, place: cursor.place_since(start) };
    while let Some(repeat) = Repeat::ALL.into_iter().find(|it| cursor.eat(it.sign())) {
        refuse_depth(cursor, depth + height(&symbol))?;
        let kind = SymbolKind::Repeat(symbol.into(), repeat);
        symbol = Symbol { kind, place: cursor.place_since(start) };
    }
    Ok(Some(symbol))
}

fn height(symbol: &Symbol) -> usize {
    1 + symbol.children().into_iter().map(height).max().unwrap_or(0)
}

fn refuse_depth(cursor: &Cursor<'_>, depth: usize) -> Fallible<()> {
    if depth <= limits::SYMBOL_NESTING {
        return Ok(());
    }
    let message = format!("symbols are nested more than {} deep", limits::SYMBOL_NESTING);
    Err(Diagnostic::error(cursor.here(), message))
}

fn atom(cursor: &mut Cursor<'_>, depth: usize) -> Fallible<Option<SymbolKind>> {
    Ok(Some(if let Some(terminal) = literal(cursor)? {
        SymbolKind::Terminal(terminal)
    } else if cursor.eat("(") {
        let parts = sequence(cursor, depth)?;
        cursor.expect(")").map_err(|_| cursor.expected("a symbol or `)`"))?;
        SymbolKind::Group(parts)
    } else if let Some((_, location)) = LOCATIONS.into_iter().find(|it| cursor.eat(it.0)) {
        SymbolKind::Location(location)
    } else if cursor.eat("!") {
        SymbolKind::Error
    } else if let Some(name) = (!cursor.at("if")).then(|| cursor.name()).flatten() {
        let mut arguments = Vec::new();
        // `A<B>` is a macro, and `A <B>` is two symbols.
        if cursor.is_joined() && cursor.eat("<") {
            arguments = cursor.list(">", |cursor| {
                Ok(part(cursor, depth)?.ok_or_else(|| cursor.expected("a symbol"))?.symbol)
            })?;
        }
        SymbolKind::Rule(name.text, arguments)
    } else {
        return Ok(None);
    }))
}
