//! A yacc grammar as a Rust file.

mod body;

use std::fmt::Write;

use super::Extras;
use super::literal::unescape;
use crate::naming::{Namer, camel_case, spelled_out};
use lr_core::analysis::{Analysis, Explain};
use lr_core::automaton::Settled;
use lr_core::diagnostic::{Lint, Severity};
use lr_core::syntax::{
    Algorithm, Alternative, AlternativeId, ConflictCounts, Rule, SymbolKind, Syntax, TokenKey,
};
use lr_core::util::{Map, Set};

struct Importer<'a> {
    syntax: &'a Syntax,
    extras: &'a Extras,
    /// How the new grammar spells each of the old one's names.
    spellings: Map<&'a str, String>,
    /// The tokens that rules use, each with its variant of the enum.
    variants: Vec<(&'a str, String)>,
    /// The names that derive some text.
    productive: Set<&'a str>,
    has_precedence: Set<&'a str>,
    /// In the order in which they are written out.
    rules: Vec<&'a Rule>,
}

/// `analysis` is that of a yacc file, and has the automaton `settled`.
pub fn import(analysis: &Analysis, settled: &Settled, extras: &Extras) -> String {
    let importer = Importer::new(&analysis.syntax, extras);
    let mut namer = Namer::new(["Token", "Self", "Debug", "Clone", "Copy"]);
    let name = namer.name(&camel_case(&analysis.syntax.header.name.text));
    let body = importer.body();

    let header = &analysis.syntax.header;
    let mut settings = match header.algorithm {
        Algorithm::Lalr => String::new(),
        other => format!("    #[algorithm({})]\n", other.name()),
    };
    if header.forks.is_some() {
        let _ = writeln!(settings, "{}    #[fork]", importer.fork_warnings());
    }
    let needs_counts = header.forks.is_none() || header.expected_conflicts.is_some();
    let loses_precedence = importer.alternatives().any(|it| importer.loses_precedence(it));
    let attributes_for = |counts: ConflictCounts| {
        let ConflictCounts { shift_reduce, reduce_reduce } = counts;
        if (counts == ConflictCounts::default() || !needs_counts) && !loses_precedence {
            return settings.clone();
        }
        format!(
            "{settings}{}    #[conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]\n",
            importer.order_warning(analysis, settled)
        )
    };
    let try_out = |attributes: &str| analyse(&format!("{attributes} grammar {name}; {body}"));
    let mut attributes = attributes_for(settled.counts());
    let mut imported = try_out(&attributes);
    // Where rules name the end of input it becomes an ordinary token, with conflicts of its own.
    let counts = imported.as_ref().and_then(|it| it.settled.as_ref()).map(Settled::counts);
    if let Some(counts) = counts.filter(|&counts| counts != settled.counts()) {
        attributes = attributes_for(counts);
        imported = try_out(&attributes);
    }
    let lints = imported.as_ref().map(raised_lints).unwrap_or_default();
    if !lints.is_empty() {
        let _ = writeln!(attributes, "    #[allow({})]", lints.join(", "));
    }
    let variants: String =
        importer.variants.iter().map(|(_, variant)| format!("    {variant},\n")).collect();
    format!(
        "use lr_runtime::lr_grammar;\n\n\
         /// What the lexer gives the parser. Add a field to each token that carries a value.\n\
         #[derive(Clone, Debug, PartialEq)]\n\
         pub enum Token {{\n{variants}}}\n\n\
         lr_grammar! {{\n{attributes}    pub grammar {name};\n\n{body}}}\n"
    )
}

fn analyse(grammar: &str) -> Option<Analysis> {
    let (syntax, _, errors) = lr_read::read(grammar.parse().ok()?, proc_macro2::Span::call_site());
    // The search for ambiguous forks must find what it will in the compiler.
    let explain = if syntax.header.forks.is_some() { Explain::Briefly } else { Explain::Nothing };
    Some(Analysis::new(syntax, errors, explain))
}

fn raised_lints(analysis: &Analysis) -> Vec<&'static str> {
    let is_raised =
        |lint| analysis.diagnostics.iter().any(|found| found.severity == Severity::Warning(lint));
    Lint::ALL.into_iter().filter(|&lint| is_raised(lint)).map(Lint::name).collect()
}

fn names_in(alternative: &Alternative) -> impl DoubleEndedIterator<Item = &str> {
    alternative.symbols.iter().filter_map(|symbol| match &symbol.kind {
        SymbolKind::Name(name, _) => Some(name.as_str()),
        _ => None,
    })
}

fn text_of(key: &TokenKey) -> &str {
    let (TokenKey::Named(text) | TokenKey::Quoted(text)) = key;
    text
}

impl<'a> Importer<'a> {
    fn new(syntax: &'a Syntax, extras: &'a Extras) -> Self {
        let mut rules: Vec<&Rule> = syntax.rules.iter().collect();
        rules.sort_by_key(|rule| rule.alternatives.first().map(|first| first.id));
        let members = syntax.precedence.iter().flat_map(|line| &line.members);
        let has_precedence = members.map(|(key, _)| text_of(key)).collect();
        let mut importer = Self {
            syntax,
            extras,
            spellings: Map::from_iter([("error", "error".to_owned())]),
            variants: Vec::new(),
            productive: Set::default(),
            has_precedence,
            rules,
        };
        importer.choose_names();
        importer.find_productive();
        importer
    }

    fn alternatives(&self) -> impl Iterator<Item = &'a Alternative> + use<'a> {
        self.syntax.rules.iter().flat_map(|rule| &rule.alternatives)
    }

    fn choose_names(&mut self) {
        let mut used: Set<&str> = self.alternatives().flat_map(names_in).collect();
        let marks = self
            .alternatives()
            .filter_map(|alternative| alternative.prec.as_ref())
            .map(|(key, _)| text_of(key));
        let marks: Vec<&str> = marks.collect();
        used.extend(marks.iter().filter(|name| !self.has_precedence.contains(**name)));
        let (mut names, mut variants, mut texts) =
            (Namer::for_rust(), Namer::new(["Self"]), Set::default());
        for rule in &self.syntax.rules {
            self.spellings
                .insert(&rule.name.text, names.name(&rule.name.text.replace("$@", "action")));
        }
        let declared =
            self.syntax.tokens.iter().filter_map(|token| token.key.as_ref()).map(text_of);
        let end = (used.contains("$end") || self.has_precedence.contains("$end")).then_some("$end");
        for name in declared.chain(end).chain(marks) {
            if self.spellings.contains_key(name) {
                continue;
            }
            let text = name.starts_with(['\'', '"']).then(|| unescape(&name[1..name.len() - 1]));
            let variant = text.as_deref().map_or_else(|| camel_case(name), spelled_out);
            let spelling = match text {
                Some(text) if texts.insert(text.clone()) => format!("{text:?}"),
                Some(_) => names.name(&variant),
                None => names.name(name.trim_start_matches('$')),
            };
            self.spellings.insert(name, spelling);
            if used.contains(name) || !self.has_precedence.contains(name) {
                self.variants.push((name, variants.name(&variant)));
            }
        }
    }

    fn find_productive(&mut self) {
        let rules: Set<&str> = self.rules.iter().map(|rule| rule.name.text.as_str()).collect();
        self.productive =
            self.spellings.keys().copied().filter(|name| !rules.contains(name)).collect();
        let mut waiting = self.rules.clone();
        waiting.reverse();
        let mut count = 0;
        while count != self.productive.len() {
            count = self.productive.len();
            waiting.retain(|rule| {
                let derives_text = rule.alternatives.iter().any(|alternative| {
                    names_in(alternative).all(|name| self.productive.contains(name))
                });
                !(derives_text && self.productive.insert(&rule.name.text))
            });
        }
    }

    /// Whether `%prec` takes away the precedence that the last token would give.
    fn loses_precedence(&self, alternative: &Alternative) -> bool {
        alternative
            .prec
            .as_ref()
            .is_some_and(|(key, _)| !self.has_precedence.contains(text_of(key)))
    }

    /// Where two readings of one text fare otherwise than in Bison.
    fn fork_warnings(&self) -> String {
        let mut text = String::new();
        if !self.extras.merges.is_empty() {
            text += "    // Nothing is merged: a text that Bison gave to a `%merge` function is the error `Ambiguous`,\n    \
                     // until `#[priority(…)]` picks a winner.\n";
        }
        let is_partly_ranked = |rule: &&Rule| {
            let ranked = rule.alternatives.iter().filter(|it| it.priority.is_some());
            (1..rule.alternatives.len()).contains(&ranked.count())
        };
        if self.rules.iter().any(is_partly_ranked) {
            text += "    // An alternative with no `#[priority]` loses to one that has it. Bison does not choose\n    \
                     // between such a pair.\n";
        }
        text
    }

    /// A rule that yacc had in several places is in one here, which can change which comes first.
    fn order_warning(&self, analysis: &Analysis, settled: &Settled) -> &'static str {
        let order =
            self.rules.iter().flat_map(|rule| &rule.alternatives).map(|alternative| alternative.id);
        let places: Map<AlternativeId, usize> = order.zip(0..).collect();
        let place = |&production: &lr_core::grammar::ProductionId| {
            places[&analysis.lowered.grammar.productions[production].origin.alternative]
        };
        let mut reductions = settled
            .open_conflicts()
            .filter(|conflict| !conflict.has_shift)
            .map(|conflict| &conflict.reductions);
        if reductions.all(|all| all.iter().map(place).min() == all.first().map(place)) {
            return "";
        }
        "    // Check the reduce/reduce conflicts: the earlier alternative wins, and gathering each rule\n    \
         // in one place has changed the order of some. `#[prefer(reduce)]` picks a winner.\n"
    }
}
