//! What stands before the tokens: the `use` lines, the `grammar` line and the types.

use lr_core::diagnostic::Lint;
use lr_core::syntax::Algorithm;
use lr_core::util::Set;

use super::layout::{Docs, blank_line, comments, end_line, line, margin, marker};
use super::prelude;
use super::state::Writer;
use crate::lalrpop::ast::{Action, Binding, File};
use crate::lalrpop::mapped::Mapped;
use crate::lalrpop::scan;
use crate::lalrpop::types::TEXT;

const INTEGERS: [&str; 7] = ["i32", "i64", "i128", "isize", "u32", "u64", "u128"];

/// What goes on the `grammar` line, and is not in the file.
pub(in crate::lalrpop) struct Settings {
    pub(in crate::lalrpop) name: String,
    pub(in crate::lalrpop) algorithm: Algorithm,
    pub(in crate::lalrpop) allowed: Vec<Lint>,
}

impl Writer<'_> {
    /// `body` is all that stands in the macro.
    pub(super) fn prelude(&mut self, out: &mut Mapped, body: &str) {
        let lexemes = scan::code(body);
        let words: Set<&str> = lexemes.iter().map(|it| it.text).collect();
        for (around, code) in &self.facts.file.prelude {
            comments(out, 0, &around.above, Docs::MadePlain);
            let Some(text) = prelude::trimmed(&code.text, &words) else {
                comments(out, 0, around.beside.as_slice(), Docs::MadePlain);
                continue;
            };
            if prelude::needs_lalrpop(&text) {
                let help = "keep the crate as a dependency, or replace what is used of it";
                self.warn(
                    Lint::ImportDiffers,
                    code.place,
                    "the import still uses `lalrpop_util`",
                    help,
                );
            }
            end_line(out.at(code.place).push(&text), around.beside.as_ref());
        }
        blank_line(out);
        self.location_function(out);
    }

    fn location_function(&mut self, out: &mut Mapped) {
        let ty = self.facts.file.location_type.as_ref().filter(|it| it.text != "usize");
        let (Some(ty), Some(_)) = (ty, self.pass.first_location) else { return };
        let body = if INTEGERS.contains(&ty.text.as_str()) {
            format!("offset as {}", ty.text)
        } else {
            let help = format!(
                "give the parser tokens with `usize` offsets, and write the body of `{}`",
                self.converter
            );
            self.warn(
                Lint::NotImported,
                ty.place,
                "a location of this type cannot be carried over",
                &help,
            );
            marker(&format!("make a `{}` of the offset", ty.text))
        };
        line(out, 0, "/// What `@L` and `@R` gave, from an offset in a span.");
        line(
            out,
            0,
            &format!("fn {}(offset: usize) -> {} {{\n    {body}\n}}", self.converter, ty.text),
        );
        blank_line(out);
    }

    pub(super) fn header(&mut self, out: &mut Mapped, settings: &Settings) {
        let file = self.facts.file;
        let header = &file.header;
        comments(out.at(header.place), 1, &header.comments.above, Docs::Kept);
        if settings.algorithm != Algorithm::Lalr {
            line(out, 1, &format!("#[algorithm({})]", settings.algorithm.name()));
        }
        if !settings.allowed.is_empty() {
            let names = Vec::from_iter(settings.allowed.iter().map(|it| it.name()));
            line(out, 1, &format!("#[allow({})]", names.join(", ")));
        }
        let generics = Vec::from_iter(header.generics.iter().filter(|it| *it != "'input").cloned());
        let mut parameters =
            Vec::from_iter(header.parameters.iter().map(|(name, ty)| format!("{name}: {ty}")));
        if let Some(action) = use_of_input(file) {
            let message = "this action uses `input`, which is now the grammar's last parameter";
            self.warn(
                Lint::ImportDiffers,
                action.code.place,
                message,
                "pass the text to the entry function too",
            );
            parameters.push(format!("input: {TEXT}"));
        }
        out.push(&margin(1)).push("pub grammar ").push(&settings.name);
        for (opener, list, closer) in [("<", generics, ">"), ("(", parameters, ")")] {
            if !list.is_empty() {
                out.push(opener).push(&list.join(", ")).push(closer);
            }
        }
        out.push(&header.where_clause.as_ref().map_or(String::new(), |it| format!(" where {it}")));
        end_line(out.push(";"), header.comments.beside.as_ref());
        blank_line(out);

        comments(out, 1, &file.lexer_comments, Docs::MadePlain);
        if file.error_type.is_some() || actions(file).any(|it| it.is_fallible) {
            out.at(file.error_type.as_ref().map_or(header.place, |it| it.place));
            line(out, 1, &format!("type Error = {};", self.facts.types.error()));
        }
        if let Some(ty) = &file.token_type {
            line(out.at(ty.place), 1, &format!("type Token = {};", ty.text));
        }
        blank_line(out);
    }
}

pub(super) fn actions(file: &File) -> impl Iterator<Item = &Action> {
    file.rules.iter().flat_map(|it| &it.alternatives).flat_map(|it| &it.action)
}

/// With its own lexer, LALRPOP gives the text to every action under this name.
fn use_of_input(file: &File) -> Option<&Action> {
    const NAME: &str = "input";
    if file.token_type.is_some() || file.header.parameters.iter().any(|it| it.0 == NAME) {
        return None;
    }
    file.rules.iter().flat_map(|it| &it.alternatives).find_map(|alternative| {
        let binds = |it: &Binding| matches!(it, Binding::Pattern(it) if scan::words(it).any(|it| it == NAME));
        let action = alternative.action.as_ref().filter(|_| !alternative.parts.iter().any(|it| binds(&it.binding)))?;
        let code = &action.code.text;
        let is_use = |it: scan::Lexeme<'_>| {
            let (before, after) = (code[..it.place.start].trim_end(), code[it.place.end..].trim_start());
            let is_member = before.ends_with("::") || before.ends_with('.') && !before.ends_with("..");
            it.text == NAME && !is_member && !after.starts_with([':', '!'])
                || it.kind == scan::Kind::String && (it.text.contains("{input}") || it.text.contains("{input:"))
        };
        scan::code(code).into_iter().any(is_use).then_some(action)
    })
}
