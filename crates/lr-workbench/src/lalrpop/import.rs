//! The steps of a translation, and the settings that only an analysis of it can choose.

use lr_core::analysis::{Analysis, Explain};
use lr_core::automaton::{Settled, build, settle};
use lr_core::diagnostic::{Diagnostic, Lint, Severity};
use lr_core::syntax::{Algorithm, Matcher, TokenDeclaration};
use lr_core::util::Set;
use proc_macro2::{Group, TokenStream, TokenTree};

use super::ast::File;
use super::budget::{Budget, Fallible};
use super::emptiness::Emptinesses;
use super::mapped::SourceMap;
use super::order::Order;
use super::terminals::Terminals;
use super::types::Types;
use super::write::{Draft, Facts, Key, Names, Settings};
use super::{ladders, parse, resolve, scan, specialize};
use crate::cfg::{self, Setting};
use crate::naming::{Namer, camel_case};

/// With more features than this, the combinations are not each tried.
const MOST_FEATURES: usize = 4;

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

struct Survey {
    algorithm: Algorithm,
    lints: Vec<Lint>,
    /// The tokens and skips that can never match, whichever features are on.
    hidden: Option<Set<Key>>,
}

fn survey(body: &Group) -> Survey {
    let read = |is_set: &mut dyn FnMut(Setting) -> bool| {
        let (syntax, _, errors) = lr_read::read_configured(body.stream(), body.span(), &mut |it| {
            cfg::evaluate(it, is_set)
        });
        (syntax, errors)
    };
    let mut features = Vec::new();
    read(&mut |setting| {
        features.extend(
            (features.len() <= MOST_FEATURES && !features.contains(&setting)).then_some(setting),
        );
        false
    });
    let is_whole = features.len() <= MOST_FEATURES;
    let choices =
        if is_whole { Vec::from_iter(0..1 << features.len()) } else { vec![0, usize::MAX] };
    let mut survey = Survey {
        algorithm: if is_whole { Algorithm::Lalr } else { Algorithm::Ielr },
        lints: Vec::new(),
        hidden: None,
    };
    for choice in choices {
        let (syntax, errors) = read(&mut |setting| {
            choice >> features.iter().position(|it| *it == setting).unwrap_or(0) & 1 == 1
        });
        survey.add(&Analysis::new(syntax, errors, Explain::Nothing));
    }
    survey
}

impl Survey {
    fn add(&mut self, analysis: &Analysis) {
        let is_raised =
            |lint| analysis.diagnostics.iter().any(|it| it.severity == Severity::Warning(lint));
        self.lints =
            Lint::ALL.into_iter().filter(|&it| self.lints.contains(&it) || is_raised(it)).collect();
        let mut hidden: Set<Key> =
            analysis.syntax.tokens.iter().filter_map(|it| hidden_key(analysis, it)).collect();
        hidden.retain(|it| self.hidden.as_ref().is_none_or(|before| before.contains(it)));
        self.hidden = Some(hidden);
        if self.algorithm == Algorithm::Lalr && ielr_helps(analysis) {
            self.algorithm = Algorithm::Ielr;
        }
    }
}

fn hidden_key(analysis: &Analysis, token: &TokenDeclaration) -> Option<Key> {
    let (Matcher::Regex(text) | Matcher::Exact(text, _)) = token.matcher.as_ref()? else {
        return None;
    };
    let mut errors = analysis.diagnostics.iter();
    errors.any(|it| it.place == text.place && it.message.ends_with("can never match")).then(|| {
        token.key.as_ref().map_or_else(|| format!("skip {}", text.text), ToString::to_string)
    })
}

/// Whether some conflict is only of LALR(1).
fn ielr_helps(analysis: &Analysis) -> bool {
    let kinds = |it: &Settled| {
        Set::from_iter(
            it.conflicts.iter().map(|it| (it.token, it.has_shift, it.reductions.clone())),
        )
    };
    let Some(lalr) = analysis.settled.as_ref().filter(|it| !it.conflicts.is_empty()) else {
        return false;
    };
    let grammar = &analysis.lowered.grammar;
    build(grammar, Algorithm::Ielr)
        .is_ok_and(|it| !kinds(lalr).is_subset(&kinds(&settle(grammar, it))))
}
