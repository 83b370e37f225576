//! What one pass of writing knows, and what it learns.
//!
//! In LALRPOP every symbol has a value, and here a token has one only where it is worth having. How
//! a symbol is written therefore depends on uses that may come later. Each pass notes the [`Needs`]
//! that it meets, and the grammar is written again until a pass has met no new one.

use lr_core::diagnostic::{Diagnostic, Lint, Place};
use lr_core::util::{Map, Set};

use super::failures::Failures;
use super::names::Names;
use crate::lalrpop::ast::{Cfg, File, Matcher, Rule, Terminal};
use crate::lalrpop::budget::Budget;
use crate::lalrpop::emptiness::Emptinesses;
use crate::lalrpop::mapped::Mapped;
use crate::lalrpop::order::Order;
use crate::lalrpop::scan;
use crate::lalrpop::terminals::{Terminals, Uses};
use crate::lalrpop::types::Types;
use crate::naming::Namer;

/// All that is known before writing starts.
pub(in crate::lalrpop) struct Facts<'a> {
    pub(in crate::lalrpop) file: &'a File,
    pub(in crate::lalrpop) terminals: &'a Terminals,
    pub(in crate::lalrpop) types: Types<'a>,
    pub(in crate::lalrpop) emptinesses: Emptinesses<'a>,
    pub(in crate::lalrpop) order: Order,
    pub(in crate::lalrpop) names: Names,
    pub(in crate::lalrpop) budget: &'a Budget,
}

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Need {
    TokenValue(Terminal),
    /// Of a rule of type `()`.
    RuleValue(String),
    /// Of one parameter of a macro.
    ArgumentValue(String, usize),
    /// An argument for that parameter carries a value, whether or not it is used.
    ArgumentCarries(String, usize),
    /// Of the lists with this item. All are written alike, or they would not be one rule.
    ItemValue(String),
}

pub(super) type Needs = Set<Need>;

/// An inline rule that makes a value which a plain group would not.
pub(super) struct Helper {
    pub(super) name: String,
    /// What follows the name.
    pub(super) text: Mapped,
    pub(super) place: Place,
    pub(super) uses: Uses,
}

/// Where a symbol stands.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a, 's> {
    pub(super) rule: &'a Rule,
    /// That of the rule and of the alternative.
    pub(super) cfg: &'s Cfg,
}

/// How a terminal is written in rules.
pub(super) enum TokenForm {
    Named { carries: bool },
    Quoted,
}

pub(super) struct Writer<'a> {
    pub(super) facts: &'a Facts<'a>,
    pub(super) failures: Failures<'a>,
    /// The rules of type `()` with no action.
    pub(super) recognisers: Set<&'a str>,
    /// The rules that some rule uses.
    pub(super) used_rules: Set<&'a str>,
    /// The function that makes a `Location` of an offset.
    pub(super) converter: String,
    pub(super) needs: Needs,
    pub(super) pass: Pass,
}

pub(super) struct Pass {
    pub(super) namer: Namer,
    pub(super) helpers: Vec<Helper>,
    /// The index in `helpers` for each text, so that equal helpers are one rule.
    pub(super) helper_indices: Map<String, usize>,
    pub(super) warnings: Vec<Diagnostic>,
    pub(super) first_location: Option<Place>,
}

impl Pass {
    pub(super) fn new(names: &Names) -> Self {
        let (helpers, helper_indices, warnings) = Default::default();
        Self { namer: names.namer.clone(), helpers, helper_indices, warnings, first_location: None }
    }
}

impl Writer<'_> {
    pub(super) fn has(&self, need: Need) -> bool {
        self.needs.contains(&need)
    }

    pub(super) fn warn(&mut self, lint: Lint, place: Place, message: &str, help: &str) {
        self.pass.warnings.push(Diagnostic::warning(lint, place, message).help(help));
    }

    pub(super) fn token_form(&self, terminal: &Terminal) -> TokenForm {
        let mut entries = self.facts.terminals.entries_of(terminal);
        let has_fields = entries
            .any(|it| matches!(&it.matcher, Matcher::Pattern { pieces, .. } if pieces.len() > 1));
        let carries = has_fields || self.has(Need::TokenValue(terminal.clone()));
        match terminal {
            Terminal::Quoted(_) if !carries => TokenForm::Quoted,
            _ => TokenForm::Named { carries },
        }
    }

    /// Whether `terminal` is quoted, and its value is the text between the quotation marks.
    pub(super) fn is_own_spelling(&self, terminal: &Terminal) -> bool {
        let matcher = self.facts.terminals.entries_of(terminal).next().map(|it| &it.matcher);
        matches!((terminal, matcher), (Terminal::Quoted(own), Some(Matcher::Exact(text, _))) if own == text)
    }

    /// The pattern of a quoted terminal, if that is also an expression, such as `Tok::Plus`.
    pub(super) fn constant(&self, terminal: &Terminal) -> Option<String> {
        let entries = Vec::from_iter(self.facts.terminals.entries_of(terminal));
        let (Terminal::Quoted(_), [only]) = (terminal, &entries[..]) else { return None };
        let Matcher::Pattern { pieces, .. } = &only.matcher else { return None };
        let is_open = |it: &scan::Lexeme<'_>| match it.kind {
            scan::Kind::Word => !it.text.starts_with(char::is_uppercase),
            scan::Kind::Mark => !"():".contains(it.text),
            _ => false,
        };
        // A word in lower case binds a variable, unless it names a module.
        let mut last_segments = scan::code(&pieces[0])
            .into_iter()
            .filter(|it| !pieces[0][it.place.end..].starts_with("::"));
        (pieces.len() == 1 && !last_segments.any(|it| is_open(&it))).then(|| pieces[0].clone())
    }
}
