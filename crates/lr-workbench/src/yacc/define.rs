//! `%define`. Only the `lr` variables matter here, but a misspelt one must not pass for another.

use super::reader::{Read, Reader, is_quoted};
use super::scan::Word;
use lr_core::diagnostic::Diagnostic;
use lr_core::syntax::Algorithm;
use lr_core::util::{closest, listed};

/// No value stands for `true`.
const BOOLEAN: &[&str] = &["", "true", "false"];

/// The variables whose values are keywords.
const CHOICES: [(&str, &[&str]); 17] = [
    ("api.parser.abstract", BOOLEAN),
    ("api.parser.final", BOOLEAN),
    ("api.parser.public", BOOLEAN),
    ("api.parser.strictfp", BOOLEAN),
    ("api.pure", &["", "true", "false", "full"]),
    ("api.push-pull", &["pull", "push", "both"]),
    ("api.token.constructor", BOOLEAN),
    ("api.token.raw", BOOLEAN),
    ("api.value.automove", BOOLEAN),
    ("lr.default-reduction", &["most", "consistent", "accepting"]),
    ("lr.keep-unreachable-state", BOOLEAN),
    ("lr.type", &["lalr", "ielr", "canonical-lr"]),
    ("parse.assert", BOOLEAN),
    ("parse.error", &["simple", "detailed", "verbose", "custom"]),
    ("parse.lac", &["none", "full"]),
    ("parse.lac.memory-trace", &["failures", "full"]),
    ("parse.trace", BOOLEAN),
];

/// The variables whose values are code or names.
const FREE: &str = "api.filename.type api.header.include api.location.file api.location.include \
    api.location.type api.namespace api.package api.parser.annotations api.parser.class \
    api.parser.extends api.parser.implements api.position.type api.prefix api.symbol.prefix \
    api.token.prefix api.value.type api.value.union.name define_location_comparison \
    global_tokens_and_yystype init_throws lex_throws locations parse.lac.es-capacity-initial posix \
    throws tool.xsltproc";

/// Each old name, with the new one.
const RENAMED: [(&str, &str); 22] = [
    ("abstract", "api.parser.abstract"),
    ("annotations", "api.parser.annotations"),
    ("api.push_pull", "api.push-pull"),
    ("api.tokens.prefix", "api.token.prefix"),
    ("extends", "api.parser.extends"),
    ("filename_type", "api.filename.type"),
    ("final", "api.parser.final"),
    ("implements", "api.parser.implements"),
    ("lex_symbol", "api.token.constructor"),
    ("location_type", "api.location.type"),
    ("lr.default-reductions", "lr.default-reduction"),
    ("lr.keep-unreachable-states", "lr.keep-unreachable-state"),
    ("lr.keep_unreachable_states", "lr.keep-unreachable-state"),
    ("namespace", "api.namespace"),
    ("package", "api.package"),
    ("parser_class_name", "api.parser.class"),
    ("position_type", "api.position.type"),
    ("public", "api.parser.public"),
    ("strictfp", "api.parser.strictfp"),
    ("stype", "api.value.type"),
    ("token_ctor", "api.token.constructor"),
    ("variant", "api.value.type"),
];

impl Reader<'_> {
    pub(super) fn define(&mut self) -> Read<()> {
        let name_place = self.place;
        let variable = self.variable()?;
        self.advance()?;
        let (value, is_keyword) = match &self.word {
            Word::Symbol(word) if !is_quoted(word) => (Some(word.clone()), true),
            Word::Code(code) => (Some(code.trim().to_owned()), false),
            _ => (self.string(), false),
        };
        let is_given = value.is_some();
        if let Some(variable) = variable {
            let (place, value) =
                (if is_given { self.place } else { name_place }, value.unwrap_or_default());
            let findings = &mut self.scanner.findings;
            let choices = match CHOICES.iter().find(|(name, _)| *name == variable) {
                Some(&(_, choices)) => Some(choices),
                None if variable == "api.value.type" && is_keyword => {
                    Some(&["union", "union-directive", "variant", "yystype"][..])
                }
                None => None,
            };
            match choices {
                Some(choices) if !choices.contains(&value.as_str()) => {
                    let named = choices.iter().filter(|it| !it.is_empty());
                    let named: Vec<String> = named.map(|it| format!("`{it}`")).collect();
                    findings.error(place, format!("expected {}", listed(&named, "or", 6)));
                }
                Some(choices) if is_given && !is_keyword && choices != BOOLEAN => {
                    findings.warn(place, "this form is out of date; write the bare word")
                }
                _ => {}
            }
            if variable == "lr.type" {
                self.extras.outline.algorithm = Some(place);
            }
            match (variable, value.as_str()) {
                ("lr.type", "ielr") => self.syntax.header.algorithm = Algorithm::Ielr,
                ("lr.type", "canonical-lr") => self.syntax.header.algorithm = Algorithm::Lr1,
                ("lr.keep-unreachable-state", "" | "true") => findings.report(
                    Diagnostic::error(name_place, format!("`%define {variable}` is not supported"))
                        .note("states that precedence makes unreachable are always dropped"),
                ),
                _ => {}
            }
            let message = format!("`{variable}` is defined twice");
            match self.declared.variables.insert(variable, value.clone()) {
                Some(earlier) if earlier == value => findings.warn(name_place, message),
                Some(_) => findings.error(name_place, message),
                None => {}
            }
        }
        if is_given { self.advance() } else { Ok(()) }
    }

    /// Today's name for the variable that the current word names. None after an error.
    fn variable(&mut self) -> Read<Option<&'static str>> {
        let Word::Symbol(word) = self.word.clone() else { return Err(self.expected("a variable")) };
        if is_quoted(&word) {
            self.foreign("a variable in quotes");
        }
        let name = word.trim_matches('"');
        if let Some(&(_, new)) = RENAMED.iter().find(|(old, _)| *old == name) {
            self.warn(format!("`{name}` is out of date; write `{new}`"));
            return Ok(Some(new));
        }
        let known = || CHOICES.into_iter().map(|(name, _)| name).chain(FREE.split_whitespace());
        let variable = known().find(|&known| known == name);
        if variable.is_none() {
            let error = Diagnostic::error(self.place, format!("unknown variable `{name}`"));
            self.scanner.findings.report(error.suggest(closest(name, known())));
        }
        Ok(variable)
    }
}
