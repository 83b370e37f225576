//! Writes a tree back as JSON, without white space.

use std::fmt::{self, Write};

use super::value::Json;

/// Output that is still to come. A list of these stands in for recursion, so that no depth of
/// nesting can overflow the stack.
enum Piece<'tree> {
    Value(&'tree Json<'tree>),
    Name(&'tree str),
    Punctuation(char),
}

impl fmt::Display for Json<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The last piece is written first, so children are pushed in reverse.
        let mut pending = vec![Piece::Value(self)];
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Punctuation(mark) => f.write_char(mark)?,
                Piece::Name(name) => write_string(f, name)?,
                Piece::Value(Json::Null) => f.write_str("null")?,
                Piece::Value(Json::Bool(truth)) => write!(f, "{truth}")?,
                Piece::Value(Json::Number(number)) => write_number(f, *number)?,
                Piece::Value(Json::String(text)) => write_string(f, text)?,
                Piece::Value(Json::Array(items)) => {
                    f.write_char('[')?;
                    pending.push(Piece::Punctuation(']'));
                    for (index, item) in items.iter().enumerate().rev() {
                        pending.push(Piece::Value(item));
                        pending.extend(comma_before(index));
                    }
                }
                Piece::Value(Json::Object(members)) => {
                    f.write_char('{')?;
                    pending.push(Piece::Punctuation('}'));
                    for (index, (name, value)) in members.iter().enumerate().rev() {
                        pending.push(Piece::Value(value));
                        pending.push(Piece::Punctuation(':'));
                        pending.push(Piece::Name(name));
                        pending.extend(comma_before(index));
                    }
                }
            }
        }
        Ok(())
    }
}

fn comma_before<'tree>(index: usize) -> Option<Piece<'tree>> {
    (index > 0).then_some(Piece::Punctuation(','))
}

fn write_number(f: &mut fmt::Formatter<'_>, number: f64) -> fmt::Result {
    // `{}` never uses an exponent: it would spell 1e300 out in full.
    if number == 0.0 || (1e-6..1e21).contains(&number.abs()) {
        write!(f, "{number}")
    } else {
        write!(f, "{number:e}")
    }
}

fn write_string(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    f.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' | '\\' => write!(f, "\\{character}")?,
            '\n' => f.write_str("\\n")?,
            '\r' => f.write_str("\\r")?,
            '\t' => f.write_str("\\t")?,
            ..' ' => write!(f, "\\u{:04x}", u32::from(character))?,
            _ => f.write_char(character)?,
        }
    }
    f.write_char('"')
}
