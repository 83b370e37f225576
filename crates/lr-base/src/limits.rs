//! Every bound on the size of a grammar. `docs/limits.md` states them for users.

use crate::diagnostic::{Diagnostic, Place};

/// Rust's tokens in an inline grammar, or the words of a yacc file outside its code.
pub const WORDS: usize = 1_000_000;
/// Groups, templates and operators inside one another, as written.
pub const SYMBOL_NESTING: usize = 32;
/// Brackets inside one another, in actions and types too.
pub const BRACKET_NESTING: usize = 128;
/// Distinct predicates of `#[cfg]`. Each is one level of the compiler's 128 of macros in macros.
pub const CFG_PREDICATES: usize = 64;
/// Templates inside one another once expanded, and inline rules inside one another.
pub const EXPANSION_DEPTH: usize = 64;
/// Uses of templates with different arguments.
pub const TEMPLATE_INSTANCES: usize = 4_000;
/// The parts of one symbol or type once its templates are expanded.
pub const EXPANDED_PARTS: usize = 10_000;
/// Symbols and value operations written in all while options and inline rules are expanded.
pub const EXPANSION_STEPS: usize = 2_000_000;
/// The forms that a sequence may multiply out to before its rest becomes a shared rule.
pub const FORMS_IN_PLACE: usize = 32;
/// The same inside a group or an inline rule, where that rule would bring conflicts.
pub const FORMS_AT_MOST: usize = 1_024;
/// The symbols of one production.
pub const PRODUCTION_LENGTH: usize = 1_000;
/// Symbols, and bytes of types and code, that are visited while a LALRPOP file is translated.
pub const IMPORT_STEPS: usize = 10_000_000;
pub const TOKENS: usize = 5_000;
/// With [`STATES`], this keeps an action within sixteen bits.
pub const PRODUCTIONS: usize = 15_000;
pub const STATES: usize = 50_000;
/// Items visited while one automaton is built.
pub const AUTOMATON_STEPS: usize = 20_000_000;
/// More conflicts than this are counted, but not explained.
pub const EXPLAINED_CONFLICTS: usize = 100_000;
/// Groups, repetitions and choices inside one another, once a regex's pieces are written out.
pub const PATTERN_NESTING: usize = 250;
/// The bytes of regexes that are read. Each piece or look-ahead has its regex read once more.
pub const PATTERN_STEPS: usize = 4_000_000;
/// For `#[backend(code)]`: the states of the parser, and the statements that they become.
pub const CODE_STATES: usize = 1_500;
pub const CODE_SIZE: usize = 8_000;
pub const NFA_STATES: usize = 200_000;
pub const DFA_STATES: usize = 10_000;
/// NFA states visited while the DFA is built.
pub const DFA_STEPS: usize = 20_000_000;
/// The entries of all distinct lists of tokens that match one text.
pub const LEXER_CANDIDATES: usize = 60_000;

pub fn too_long(place: Place) -> Diagnostic {
    Diagnostic::error(place, format!("the grammar has more than {WORDS} words and marks"))
}

pub fn too_many_alternatives(place: Place) -> Diagnostic {
    Diagnostic::error(place, format!("the grammar has more than {PRODUCTIONS} alternatives"))
}
