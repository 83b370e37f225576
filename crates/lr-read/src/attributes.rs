//! `#[…]` marks. Each kind of item takes the ones it knows, and the rest are errors.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote_spanned;

use crate::code::RustCode;
use crate::cursor::{Cursor, Read};
use crate::rust::extent::is_meta;
use crate::rust::fragments::regroup;
use lr_base::diagnostic::{Diagnostic, Lint, Place};
use lr_base::syntax::{Allowed, CodeId, Name};
use lr_base::util::closest;

/// Every attribute, with an example and what it goes before.
const KNOWN: [(&str, &str, &str); 20] = [
    ("after", "#[after(Name, \")\")]", "a token of the built-in lexer"),
    ("algorithm", "#[algorithm(ielr)]", "the `grammar` line"),
    ("allow", "#[allow(unused_rules)]", "a declaration or an alternative"),
    ("backend", "#[backend(code)]", "the `grammar` line"),
    ("case_insensitive", "#[case_insensitive]", "the `grammar` line"),
    (
        "cfg",
        "#[cfg(feature = \"name\")]",
        "a rule, an alternative, a token, a skip or a precedence line",
    ),
    ("conflicts", "#[conflicts(shift_reduce = 1, reduce_reduce = 0)]", "the `grammar` line"),
    ("contextual", "#[contextual]", "a token"),
    ("fork", "#[fork]", "an alternative or the `grammar` line"),
    ("inline", "#[inline]", "a rule"),
    ("kind", "#[kind(Arrow)]", "a token or a rule"),
    ("missing", "#[missing(0)]", "a token"),
    ("name", "#[name(\"a number\")]", "a token, a rule or a precedence line"),
    ("prec", "#[prec(Neg)]", "an alternative"),
    ("prefer", "#[prefer(shift)]", "an alternative"),
    ("priority", "#[priority(2)]", "an alternative"),
    ("recovery", "#[recovery(repair_first)]", "the `grammar` line"),
    ("scan", "#[scan(function)]", "a token or a skip of the built-in lexer"),
    ("tree", "#[tree(Kind)]", "the `grammar` line"),
    ("when", "#[when(|text| condition)]", "a token of the built-in lexer"),
];

/// Their attributes, such as `#[rustfmt::skip]`, are for whatever reads the source.
const TOOLS: [&str; 3] = ["clippy", "rust_analyzer", "rustfmt"];

const LEVELS: [&str; 5] = ["allow", "deny", "expect", "forbid", "warn"];

struct Attribute {
    name: String,
    place: Place,
    arguments: Option<Cursor>,
    is_well_formed: bool,
}

#[derive(Default)]
pub(crate) struct Attributes {
    pub(crate) docs: TokenStream,
    waiting: Vec<Attribute>,
    errors: Vec<Diagnostic>,
}

impl Attributes {
    pub(crate) fn read(cursor: &mut Cursor) -> Self {
        let mut attributes = Self::default();
        while cursor.at("#") {
            let start = cursor.position;
            cursor.advance(1);
            let is_inner = cursor.eat("!");
            let Some(group) = cursor.group(Delimiter::Bracket) else {
                attributes.errors.push(cursor.expected("`[`"));
                break;
            };
            let place = cursor.place_since(start);
            let mut inside = cursor.inside(&group);
            if let Some(wrapper) = inside.group(Delimiter::None) {
                inside = cursor.inside(&wrapper);
            }
            let is_meta = is_meta(&inside);
            let name = inside.ident().map(|name| name.to_string()).unwrap_or_default();
            if is_inner {
                let help = "write it as `#[…]` or `///`, before the `grammar` line";
                let error = Diagnostic::error(place, "a grammar has no inner attributes");
                attributes.errors.push(error.help(help));
            } else if name == "doc" {
                attributes.docs.extend(cursor.code_since(start));
            } else if !(inside.at("::") && TOOLS.contains(&name.as_str())) {
                let arguments = inside.group(Delimiter::Parenthesis).map(|it| cursor.inside(&it));
                let is_well_formed = is_meta && inside.is_done();
                attributes.waiting.push(Attribute { name, place, arguments, is_well_formed });
            }
        }
        attributes
    }

    fn take(&mut self, name: &str) -> Option<Attribute> {
        let index = self.waiting.iter().position(|attribute| attribute.name == name)?;
        Some(self.waiting.remove(index))
    }

    fn take_only(&mut self, name: &str) -> Option<Attribute> {
        let first = self.take(name)?;
        while let Some(repeat) = self.take(name) {
            self.errors
                .push(Diagnostic::error(repeat.place, format!("`#[{name}]` is given twice")));
        }
        Some(first)
    }

    pub(crate) fn flag(&mut self, name: &str) -> bool {
        self.place_of_flag(name).is_some()
    }

    pub(crate) fn place_of_flag(&mut self, name: &str) -> Option<Place> {
        let attribute = self.take_only(name)?;
        if attribute.arguments.is_some() || !attribute.is_well_formed {
            let message = format!("`#[{name}]` takes no arguments");
            self.errors.push(Diagnostic::error(attribute.place, message));
        }
        Some(attribute.place)
    }

    pub(crate) fn with<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(&mut Cursor) -> Read<T>,
    ) -> Option<T> {
        let attribute = self.take_only(name)?;
        self.arguments(attribute, read)
    }

    /// For an attribute that may be given several times.
    pub(crate) fn each(&mut self, name: &str, read: &mut dyn FnMut(&mut Cursor) -> Read<()>) {
        while let Some(attribute) = self.take(name) {
            self.arguments(attribute, &mut *read);
        }
    }

    pub(crate) fn display_name(&mut self) -> Option<String> {
        self.with("name", |cursor| {
            cursor.text().map(|text| text.name.text).ok_or_else(|| cursor.expected("a string"))
        })
    }

    pub(crate) fn kind(&mut self) -> Option<Name> {
        self.with("kind", |cursor| cursor.expect_name("a name"))
    }

    pub(crate) fn code(&mut self, name: &str, code: &mut RustCode) -> Option<CodeId> {
        self.with(name, |cursor| Ok(code.pieces.push(regroup(cursor.rest()))))
    }

    fn arguments<T>(
        &mut self,
        attribute: Attribute,
        read: impl FnOnce(&mut Cursor) -> Read<T>,
    ) -> Option<T> {
        let result = match attribute.arguments {
            Some(mut cursor) if attribute.is_well_formed && !cursor.is_done() => {
                read(&mut cursor).and_then(|value| cursor.expect_end().map(|()| value))
            }
            _ => {
                let message = format!("`#[{}]` needs an argument in parentheses", attribute.name);
                Err(Diagnostic::error(attribute.place, message))
            }
        };
        let example = known(&attribute.name).map_or("#[deny(unused_mut)]", |(_, it, _)| it);
        result
            .map_err(|error| self.errors.push(error.help(format!("for example, `{example}`"))))
            .ok()
    }

    /// An action in a template is compiled once for each use, and may raise a lint in only some.
    /// So `#[expect]` is taken as `#[allow]`.
    pub(crate) fn allowed(&mut self, code: &mut RustCode) -> Allowed {
        let mut allowed = Allowed::default();
        let is_level = |it: &Attribute| LEVELS.contains(&it.name.as_str());
        while let Some(index) = self.waiting.iter().position(is_level) {
            let attribute = self.waiting.remove(index);
            let level = attribute.name.replace("expect", "allow");
            self.arguments(attribute, |cursor| {
                while !cursor.is_done() {
                    set_level(cursor, &level, &mut allowed, code)?;
                }
                Ok(())
            });
        }
        allowed
    }

    /// The errors so far, and one for each attribute that nobody took.
    pub(crate) fn finish(mut self) -> Vec<Diagnostic> {
        self.errors.extend(self.waiting.iter().map(|Attribute { name, place, .. }| {
            match known(name) {
                Some((_, _, home)) => {
                    Diagnostic::error(*place, format!("`#[{name}]` does not belong here"))
                        .help(format!("it goes before {home}"))
                }
                None => Diagnostic::error(*place, format!("unknown attribute `#[{name}]`"))
                    .suggest(closest(name, KNOWN.map(|(name, ..)| name))),
            }
        }));
        self.errors
    }
}

fn known(name: &str) -> Option<(&'static str, &'static str, &'static str)> {
    KNOWN.into_iter().find(|(known, ..)| *known == name)
}

/// Reads one lint of a list.
fn set_level(
    cursor: &mut Cursor,
    level: &str,
    allowed: &mut Allowed,
    code: &mut RustCode,
) -> Read<()> {
    let (start, place) = (cursor.position, cursor.here());
    while !cursor.is_done() && !cursor.at(",") {
        cursor.advance(1);
    }
    let Some(span) = cursor.tokens_since(start).first().map(TokenTree::span) else {
        return Err(cursor.expected("the name of a warning"));
    };
    let lint = cursor.code_since(start);
    cursor.eat(",");
    let name = lint.to_string();
    if let Some(lint) = Lint::ALL.into_iter().find(|lint| lint.name() == name) {
        if level != "allow" {
            let error = Diagnostic::error(place, format!("`{name}` can only be allowed"));
            return Err(error.note("`#![deny(deprecated)]` makes errors of a grammar's warnings"));
        }
        allowed.lints.push(lint);
    } else if let Some(meant) =
        closest(&name, Lint::ALL.map(Lint::name)).filter(|meant| is_typo(&name, meant))
    {
        return Err(
            Diagnostic::error(place, format!("unknown warning `{name}`")).suggest(Some(meant))
        );
    } else if !name.starts_with("reason") {
        let level = Ident::new(level, span);
        allowed.rust_lints.push(code.pieces.push(quote_spanned!(span=> #[#level(#lint)])));
    }
    Ok(())
}

/// The compiler has lints such as `unused_parens`, whose names are close to ours by their prefix.
fn is_typo(name: &str, meant: &str) -> bool {
    let last_word = |name: &'_ str| name.rsplit('_').next().unwrap_or_default().to_owned();
    let (written, right) = (last_word(name), last_word(meant));
    written == right || closest(&written, [right.as_str()]).is_some()
}
