//! The steps of a translation, in order.

use lr_core::diagnostic::Diagnostic;
use lr_core::syntax::Algorithm;
use lr_core::util::Set;
use proc_macro2::{Group, TokenStream, TokenTree};

use super::ast::File;
use super::budget::{Budget, Fallible};
use super::emptiness::Emptinesses;
use super::mapped::SourceMap;
use super::order::Order;
use super::survey::survey;
use super::terminals::Terminals;
use super::types::Types;
use super::write::{Draft, Facts, Key, Names, Settings};
use super::{ladders, parse, resolve, scan, specialize};
use crate::naming::{Namer, camel_case};

/// A Rust file that ends with one `lr_grammar!`.
pub struct Import {
    pub text: String,
    pub map: SourceMap,
    /// Where it differs from LALRPOP's parser, or is marked so as not to compile.
    pub warnings: Vec<Diagnostic>,
}

/// What the caller decides.
#[derive(Clone, Copy, Default)]
pub struct Overrides {
    pub algorithm: Option<Algorithm>,
    /// Whether the grammar's own warnings, such as of unused rules, are left for the caller to see.
    pub keeps_warnings: bool,
}

impl Import {
    /// What stands in the macro.
    pub fn body(&self) -> Option<Group> {
        body(&self.text)
    }
}

fn body(text: &str) -> Option<Group> {
    match text.parse::<TokenStream>().ok()?.into_iter().last()? {
        TokenTree::Group(body) => Some(body),
        _ => None,
    }
}

/// `stem` is the name of the file without its extension.
pub fn import(stem: &str, text: &str, overrides: Overrides) -> Result<Import, Vec<Diagnostic>> {
    let mut file = parse::parse(text).map_err(|error| vec![error])?;
    let errors = resolve::resolve(&mut file);
    if !errors.is_empty() {
        return Err(errors);
    }
    let name = grammar_name(stem, &file);
    translate(file, name, overrides).map_err(|error| vec![error])
}

/// The grammar's type must not hide one that its actions use.
fn grammar_name(stem: &str, file: &File) -> String {
    let rules = file.rules.iter();
    let actions =
        rules.clone().flat_map(|it| &it.alternatives).flat_map(|it| &it.action).map(|it| &it.code);
    let lines = file.prelude.iter().map(|it| &it.1);
    let code = actions
        .chain(lines)
        .chain(&file.token_type)
        .chain(&file.error_type)
        .chain(&file.location_type);
    let header = file.header.generics.iter().chain(file.header.parameters.iter().map(|it| &it.1));
    let fields = file.entries.iter().flat_map(|it| it.matcher.rust());
    let texts = code
        .map(|it| &it.text)
        .chain(rules.flat_map(|it| &it.ty))
        .chain(header)
        .chain(&file.header.where_clause)
        .chain(fields);
    let lexemes = texts.flat_map(|it| scan::code(it));
    let taken: Set<&str> = lexemes.map(|it| it.text).chain(["Option", "Vec"]).collect();
    let name = camel_case(stem);
    let wanted =
        if name.is_empty() || taken.contains(name.as_str()) { name + "Parser" } else { name };
    Namer::for_rust().without(taken).name(&wanted)
}

fn translate(mut file: File, name: String, overrides: Overrides) -> Fallible<Import> {
    let budget = &Budget::default();
    let mut namer = Namer::for_rust().without(file.declared_names().map(String::as_str));
    for rule in std::mem::take(&mut file.rules) {
        file.rules.extend(ladders::expand(rule, &mut namer, budget)?);
    }
    specialize::specialize(&mut file, &mut namer, budget)?;
    let (file, terminals) = (&file, &Terminals::new(&file, budget)?);
    let facts = Facts {
        file,
        terminals,
        types: Types::infer(file, terminals, budget)?,
        emptinesses: Emptinesses::new(&file.rules, budget)?,
        order: Order::new(&file.rules, budget)?,
        names: Names::new(file, terminals),
        budget,
    };
    let mut draft = Draft::new(&facts)?;
    let mut settings = Settings { name, algorithm: Algorithm::Lalr, allowed: Vec::new() };
    let mut survey_with = |hidden: &Set<Key>| {
        let error = || {
            let message = "the code in this file cannot be split into Rust tokens";
            let help = "look for a character or a literal that Rust does not allow";
            Diagnostic::error(file.header.place, message).help(help)
        };
        body(&draft.file(&settings, hidden).0.text).map(|it| survey(&it)).ok_or_else(error)
    };
    let mut survey = survey_with(&Set::default())?;
    let hidden = survey.hidden.take().unwrap_or_default();
    if !hidden.is_empty() {
        // Those errors kept the lexer from being built, and so from raising its warnings.
        survey = survey_with(&hidden)?;
    }
    settings.algorithm = overrides.algorithm.unwrap_or(survey.algorithm);
    settings.allowed = if overrides.keeps_warnings { Vec::new() } else { survey.lints };
    let (mapped, warnings) = draft.file(&settings, &hidden);
    Ok(Import {
        text: mapped.text,
        map: mapped.map,
        warnings: [&file.warnings[..], &warnings].concat(),
    })
}
