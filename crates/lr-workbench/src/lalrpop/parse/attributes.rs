//! `#[…]`. Each kind of item names the ones that it takes.

use lr_core::diagnostic::{Diagnostic, Lint, Place};
use lr_core::util::closest;

use super::cursor::Cursor;
use crate::lalrpop::ast::{Cfg, Side};
use crate::lalrpop::budget::Fallible;

#[derive(Default)]
pub(super) struct Attributes {
    pub(super) cfg: Cfg,
    pub(super) is_inline: bool,
    pub(super) level: Option<u32>,
    pub(super) side: Option<Side>,
}

pub(super) fn attributes(cursor: &mut Cursor<'_>, known: &[&str]) -> Fallible<Attributes> {
    let mut all = Attributes::default();
    while cursor.eat("#") {
        cursor.expect("[")?;
        let name = cursor.expect_name("the name of an attribute")?;
        match name.text.as_str() {
            other if !known.contains(&other) => {
                let message = format!("LALRPOP has no attribute `{other}` for this place");
                let meant = closest(other, known.iter().copied());
                return Err(Diagnostic::error(name.place, message).suggest(meant));
            }
            "cfg" => {
                cursor.expect("(")?;
                all.cfg.push(predicate(cursor)?);
                cursor.expect_comma_or(")")?;
                cursor.expect(")")?;
            }
            "inline" => all.is_inline = true,
            "precedence" => {
                let (text, place) = argument(cursor, "level")?;
                let error = |_| Diagnostic::error(place, "a level is a number, such as \"1\"");
                all.level = Some(text.parse().map_err(error)?);
            }
            "assoc" => all.side = Some(side(argument(cursor, "side")?)?),
            // The others choose how LALRPOP builds its tables and its code.
            _ => {}
        }
        cursor.expect("]")?;
    }
    Ok(all)
}

fn argument(cursor: &mut Cursor<'_>, key: &str) -> Fallible<(String, Place)> {
    ["(", key, "="].into_iter().try_for_each(|it| cursor.expect(it))?;
    let value = cursor.expect_string()?;
    cursor.expect_comma_or(")")?;
    cursor.expect(")").map(|()| (value.text, value.place))
}

fn side((text, place): (String, Place)) -> Fallible<Side> {
    match text.as_str() {
        "left" => Ok(Side::Left),
        "right" => Ok(Side::Right),
        "none" => Ok(Side::None),
        "all" => Ok(Side::All),
        _ => Err(Diagnostic::error(place, r#"a side is "left", "right", "none" or "all""#)),
    }
}

/// The scanner has bounded the depth.
fn predicate(cursor: &mut Cursor<'_>) -> Fallible<String> {
    let name = cursor.expect_name("a predicate such as `feature = \"name\"`")?;
    if ["all", "any", "not"].contains(&name.text.as_str()) {
        cursor.expect("(")?;
        let inner = cursor.list(")", predicate)?;
        if name.text == "not" && inner.len() != 1 {
            return Err(Diagnostic::error(name.place, "`not` takes exactly one predicate"));
        }
        return Ok(format!("{}({})", name.text, inner.join(", ")));
    }
    if name.text != "feature" {
        let message =
            "LALRPOP knows only features, and takes this to be off; here it counts as in Rust";
        cursor.warnings.push(Diagnostic::warning(Lint::ImportDiffers, name.place, message));
    }
    Ok(match cursor.eat("=") {
        true => format!("{} = {:?}", name.text, cursor.expect_string()?.text),
        false => name.text,
    })
}
