//! From the text to a [`File`], by recursive descent. The first error ends it.

mod attributes;
mod cursor;
mod rules;
mod tokens;

use lr_core::diagnostic::Diagnostic;

use super::ast::{File, Header};
use super::budget::Fallible;
use attributes::attributes;
use cursor::Cursor;

pub(super) fn parse(text: &str) -> Fallible<File> {
    let (cursor, mut file) = (&mut Cursor::new(text)?, File::default());
    while cursor.at("#!") || cursor.at("use") {
        prelude_line(cursor, &mut file)?;
    }
    file.header = header(cursor)?;
    let mut has_extern = false;
    while cursor.peek(0).is_some() {
        if cursor.at("use") {
            prelude_line(cursor, &mut file)?;
        } else if cursor.at("extern") {
            if std::mem::replace(&mut has_extern, true) {
                return Err(Diagnostic::error(cursor.here(), "this is a second `extern` block"));
            }
            tokens::extern_block(cursor, &mut file)?;
        } else if cursor.at("match") {
            tokens::match_block(cursor, &mut file)?;
        } else {
            file.rules.push(rules::rule(cursor)?);
        }
    }
    file.last_comments = cursor.comments_above();
    file.warnings.append(&mut cursor.warnings);
    Ok(file)
}

fn prelude_line(cursor: &mut Cursor<'_>, file: &mut File) -> Fallible<()> {
    let above = cursor.comments_above();
    let (mut code, opener, closer);
    if cursor.eat("#!") {
        cursor.expect("[")?;
        (code, opener, closer) = (cursor.code(&[]), "#![", "]");
    } else {
        (code, opener, closer) = (cursor.code(&[";"]), "", ";");
    }
    cursor.expect(closer)?;
    code.text = [opener, &code.text, closer].concat();
    file.prelude.push((cursor.comments_of(above), code));
    Ok(())
}

fn header(cursor: &mut Cursor<'_>) -> Fallible<Header> {
    let above = cursor.comments_above();
    attributes(cursor, &["LALR", "recursive_ascent", "table_driven", "test_all"])?;
    let mut header = Header { place: cursor.here(), ..Header::default() };
    cursor
        .expect("grammar")
        .map_err(|error| error.help("a LALRPOP file has `use` lines, and then `grammar;`"))?;
    if cursor.eat("<") {
        header.generics = cursor.list(">", |cursor| Ok(cursor.expect_type(&[",", ">"])?.text))?;
    }
    if cursor.eat("(") {
        header.parameters = cursor.list(")", |cursor| {
            let name = cursor.expect_name("a parameter's name")?;
            cursor.expect(":")?;
            Ok((name.text, cursor.expect_type(&[","])?.text))
        })?;
    }
    if cursor.eat("where") && !cursor.at(";") {
        header.where_clause = Some(cursor.expect_type(&[])?.text.trim_end_matches(',').to_owned());
    }
    cursor.expect(";")?;
    Ok(Header { comments: cursor.comments_of(above), ..header })
}
