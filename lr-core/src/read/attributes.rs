//! `#[…]` marks. Each kind of item takes the ones it knows, and the rest are errors.

use proc_macro2::{Delimiter, Group, TokenStream};

use super::cursor::{Cursor, Read};
use super::rust::take_until;
use crate::diagnostic::{Diagnostic, Lint, Place};
use crate::syntax::Allowed;
use crate::util::closest;

/// Every attribute, with an example and what it goes before.
const KNOWN: [(&str, &str, &str); 12] = [
    ("algorithm", "#[algorithm(ielr)]", "the `grammar` line"),
    ("allow", "#[allow(unused_rules)]", "a declaration or an alternative"),
    ("case_insensitive", "#[case_insensitive]", "the `grammar` line"),
    ("conflicts", "#[conflicts(shift_reduce = 1, reduce_reduce = 0)]", "the `grammar` line"),
    ("contextual", "#[contextual]", "a token"),
    ("inline", "#[inline]", "a rule"),
    ("missing", "#[missing(0)]", "a token"),
    ("name", "#[name(\"a number\")]", "a token"),
    ("prec", "#[prec(Neg)]", "an alternative"),
    ("prefer", "#[prefer(shift)]", "an alternative"),
    ("scan", "#[scan(function)]", "a token or a skip of the built-in lexer"),
    ("when", "#[when(|text| condition)]", "a token of the built-in lexer"),
];

struct Attribute {
    name: String,
    place: Place,
    arguments: Option<Group>,
    is_well_formed: bool,
}

#[derive(Default)]
pub(super) struct Attributes {
    pub(super) docs: TokenStream,
    waiting: Vec<Attribute>,
    errors: Vec<Diagnostic>,
}

impl Attributes {
    pub(super) fn read(cursor: &mut Cursor) -> Self {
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
            let mut inside = Cursor::inside(&group);
            if let Some(wrapper) = inside.group(Delimiter::None) {
                inside = Cursor::inside(&wrapper);
            }
            let name = inside.ident().map(|name| name.to_string()).unwrap_or_default();
            if is_inner {
                let help = "write it as `#[…]` or `///`, before the `grammar` line";
                let error = Diagnostic::error(place, "a grammar has no inner attributes");
                attributes.errors.push(error.help(help));
            } else if name == "doc" {
                attributes.docs.extend(cursor.code_since(start));
            } else {
                let arguments = inside.group(Delimiter::Parenthesis);
                let is_well_formed = inside.is_done();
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

    pub(super) fn flag(&mut self, name: &str) -> bool {
        let Some(attribute) = self.take_only(name) else { return false };
        if attribute.arguments.is_some() || !attribute.is_well_formed {
            let message = format!("`#[{name}]` takes no arguments");
            self.errors.push(Diagnostic::error(attribute.place, message));
        }
        true
    }

    pub(super) fn with<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(&mut Cursor) -> Read<T>,
    ) -> Option<T> {
        let attribute = self.take_only(name)?;
        self.arguments(&attribute, read)
    }

    pub(super) fn code(&mut self, name: &str) -> Option<TokenStream> {
        self.with(name, |cursor| Ok(cursor.rest()))
    }

    fn arguments<T>(
        &mut self,
        attribute: &Attribute,
        read: impl FnOnce(&mut Cursor) -> Read<T>,
    ) -> Option<T> {
        let result = match &attribute.arguments {
            Some(group) if attribute.is_well_formed && !group.stream().is_empty() => {
                let mut cursor = Cursor::inside(group);
                read(&mut cursor).and_then(|value| cursor.expect_end().map(|()| value))
            }
            _ => {
                let message = format!("`#[{}]` needs an argument in parentheses", attribute.name);
                Err(Diagnostic::error(attribute.place, message))
            }
        };
        let example = known(&attribute.name).map_or("", |(_, example, _)| example);
        result
            .map_err(|error| self.errors.push(error.help(format!("for example, `{example}`"))))
            .ok()
    }

    pub(super) fn allowed(&mut self) -> Allowed {
        let mut allowed = Allowed::default();
        while let Some(attribute) = self.take("allow") {
            self.arguments(&attribute, |cursor| {
                while !cursor.is_done() {
                    allow_one(cursor, &mut allowed)?;
                }
                Ok(())
            });
        }
        allowed
    }

    /// The errors so far, and one for each attribute that nobody took.
    pub(super) fn finish(mut self) -> Vec<Diagnostic> {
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

fn allow_one(cursor: &mut Cursor, allowed: &mut Allowed) -> Read<()> {
    let place = cursor.here();
    let lint = take_until(cursor, |at| at.at(","));
    if lint.is_empty() {
        return Err(cursor.expected("the name of a warning"));
    }
    cursor.eat(",");
    let name = lint.to_string();
    if let Some(lint) = Lint::ALL.into_iter().find(|lint| lint.name() == name) {
        allowed.lints.push(lint);
    } else if let Some(meant) =
        closest(&name, Lint::ALL.map(Lint::name)).filter(|meant| is_typo(&name, meant))
    {
        return Err(
            Diagnostic::error(place, format!("unknown warning `{name}`")).suggest(Some(meant))
        );
    } else if !name.starts_with("reason") {
        allowed.rust_lints.extend(lint);
        allowed.rust_lints.extend([proc_macro2::TokenTree::from(proc_macro2::Punct::new(
            ',',
            proc_macro2::Spacing::Alone,
        ))]);
    }
    Ok(())
}

/// The compiler has lints such as `unused_parens`, whose names are close to ours by their prefix.
fn is_typo(name: &str, meant: &str) -> bool {
    let last_word = |name: &'_ str| name.rsplit('_').next().unwrap_or_default().to_owned();
    let (written, right) = (last_word(name), last_word(meant));
    written == right || closest(&written, [right.as_str()]).is_some()
}
