//! The `extern` and `match` blocks.

use lr_core::diagnostic::{Diagnostic, Place};
use lr_core::util::Map;

use super::attributes::attributes;
use super::cursor::Cursor;
use crate::lalrpop::ast::{Entry, File, MatchBlock, Matcher, Rung, Terminal};
use crate::lalrpop::budget::Fallible;
use crate::lalrpop::scan::Kind;

/// A string or a regex, if one comes next.
pub(super) fn literal(cursor: &mut Cursor<'_>) -> Fallible<Option<Terminal>> {
    Ok(match cursor.string(Kind::String)? {
        Some(text) => Some(Terminal::Quoted(text.text)),
        None => cursor.string(Kind::RawString)?.map(|regex| Terminal::Regex(regex.text)),
    })
}

fn terminal(cursor: &mut Cursor<'_>) -> Fallible<Terminal> {
    match literal(cursor)? {
        Some(literal) => Ok(literal),
        None => Ok(Terminal::Bare(cursor.expect_name("a terminal")?.text)),
    }
}

fn refuse_second_lexer(file: &File, place: Place) -> Fallible<()> {
    match file.match_block.is_some() || file.token_type.is_some() {
        true => Err(Diagnostic::error(place, "a grammar has only one `match` block or `enum`")),
        false => Ok(()),
    }
}

fn keep_comments(cursor: &mut Cursor<'_>, file: &mut File) {
    file.lexer_comments.extend(cursor.comments_above().into_iter().filter(|it| !it.is_empty()));
}

pub(super) fn extern_block(cursor: &mut Cursor<'_>, file: &mut File) -> Fallible<()> {
    cursor.expect("extern")?;
    cursor.expect("{")?;
    loop {
        keep_comments(cursor, file);
        let place = cursor.here();
        if cursor.eat("type") {
            associated_type(cursor, file)?;
        } else if cursor.eat("enum") {
            refuse_second_lexer(file, place)?;
            file.token_type = Some(cursor.expect_type(&["{"])?);
            cursor.expect("{")?;
            file.entries = conversions(cursor)?;
            keep_comments(cursor, file);
            cursor.expect("}")?;
        } else {
            return cursor.expect("}").map_err(|_| cursor.expected("`type`, `enum` or `}`"));
        }
    }
}

fn associated_type(cursor: &mut Cursor<'_>, file: &mut File) -> Fallible<()> {
    let place = cursor.here();
    let slot = if cursor.eat("Location") {
        &mut file.location_type
    } else if cursor.eat("Error") {
        &mut file.error_type
    } else {
        return Err(cursor.expected("`Location` or `Error`"));
    };
    cursor.expect("=")?;
    if slot.replace(cursor.expect_type(&[])?).is_some() {
        return Err(Diagnostic::error(place, "this type is declared twice"));
    }
    cursor.expect(";")
}

/// Where a terminal is given twice, LALRPOP takes the later pattern for both.
fn conversions(cursor: &mut Cursor<'_>) -> Fallible<Vec<Entry>> {
    let (mut entries, mut indices) = (Vec::<Entry>::new(), Map::default());
    while !cursor.at("}") {
        let entry = conversion(cursor)?;
        let index =
            *indices.entry((entry.terminal.clone(), entry.cfg.clone())).or_insert(entries.len());
        match entries.get_mut(index) {
            None => entries.push(entry),
            Some(first) => {
                first.matcher = entry.matcher;
                first
                    .comments
                    .above
                    .extend(entry.comments.above.into_iter().chain(entry.comments.beside));
            }
        }
    }
    Ok(entries)
}

/// `Num => Tok::Num(<i64>),`
fn conversion(cursor: &mut Cursor<'_>) -> Fallible<Entry> {
    let above = cursor.comments_above();
    let cfg = attributes(cursor, &["cfg"])?.cfg;
    let (place, terminal) = (cursor.here(), Some(terminal(cursor)?));
    cursor.expect("=>")?;
    let (mut pieces, mut field_types) = (Vec::new(), Vec::new());
    let (mut start, mut depth) = (cursor.position, 0);
    while let Some(next) = cursor.peek(0).filter(|it| depth > 0 || ![",", "}"].contains(&it.text)) {
        depth += next.nesting();
        if next.text == "<" {
            pieces.push(cursor.line_since(start));
            cursor.expect("<")?;
            field_types.push(cursor.expect_type(&[">"])?.text);
            cursor.expect(">")?;
            start = cursor.position;
        } else if cursor.at("=>") {
            return Err(cursor.expected("`,` before this entry"));
        } else {
            cursor.position += 1;
        }
    }
    pieces.push(cursor.line_since(start));
    if pieces == [""] {
        return Err(cursor.expected("a pattern"));
    }
    cursor.expect_comma_or("}")?;
    let matcher = Matcher::Pattern { pieces, field_types };
    Ok(Entry { comments: cursor.comments_of(above), place, cfg, terminal, matcher })
}

pub(super) fn match_block(cursor: &mut Cursor<'_>, file: &mut File) -> Fallible<()> {
    refuse_second_lexer(file, cursor.here())?;
    keep_comments(cursor, file);
    cursor.expect("match")?;
    let mut block = MatchBlock { catch_all: None };
    for rung in (Rung::FIRST.0..).map(Rung) {
        cursor.expect("{")?;
        while !cursor.at("}") {
            if cursor.eat("_") {
                block.catch_all.get_or_insert(rung);
                cursor.expect_comma_or("}")?;
            } else {
                file.entries.push(match_entry(cursor, rung)?);
            }
        }
        keep_comments(cursor, file);
        cursor.expect("}")?;
        if !cursor.eat("else") {
            break;
        }
    }
    file.match_block = Some(block);
    Ok(())
}

/// `r"[0-9]+"`, `r"[0-9]+" => NUM` or `r"\s+" => {}`, and the comma.
fn match_entry(cursor: &mut Cursor<'_>, rung: Rung) -> Fallible<Entry> {
    let (above, place) = (cursor.comments_above(), cursor.here());
    let own = literal(cursor)?;
    let matcher = match own.clone() {
        Some(Terminal::Quoted(text)) => Matcher::Exact(text, rung),
        Some(Terminal::Regex(regex)) => Matcher::Regex(regex, rung),
        _ => return Err(cursor.expected("a string, a regex or `_`")),
    };
    let terminal = match cursor.eat("=>") {
        false => own,
        true if cursor.eat("{") => cursor.expect("}").map(|()| None)?,
        true => Some(terminal(cursor)?),
    };
    cursor.expect_comma_or("}")?;
    Ok(Entry { comments: cursor.comments_of(above), place, cfg: Vec::new(), terminal, matcher })
}
