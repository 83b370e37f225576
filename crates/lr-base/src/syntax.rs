//! A grammar as it was written, whether inline or in a yacc file. Nothing is resolved yet, and
//! each piece of Rust is only an id, for which the reader keeps the user's own tokens.

use std::fmt::{self, Display};

use crate::diagnostic::{Lint, Place};
use crate::util::define_id;

define_id! {
    /// A piece of the user's Rust.
    pub CodeId
}
define_id! {
    /// A Rust pattern with its guard, for the user's own tokens.
    pub PatternId
}

#[derive(Clone, Debug)]
pub struct Syntax {
    pub dialect: Dialect,
    pub header: Header,
    /// Tokens and skips, in the order of their declarations.
    pub tokens: Vec<TokenDeclaration>,
    pub pieces: Vec<Piece>,
    pub layout: Option<Layout>,
    /// Loosest first.
    pub precedence: Vec<PrecedenceLine>,
    pub rules: Vec<Rule>,
    /// Whether part of the text could not be read. An error has then been reported.
    pub is_damaged: bool,
    /// Names whose declarations could not be read, so that their uses raise no more errors.
    pub damaged_names: Vec<String>,
}

impl Syntax {
    pub fn new(dialect: Dialect, name: Name) -> Self {
        let header = Header {
            name,
            has_own_tokens: false,
            algorithm: Algorithm::Lalr,
            is_case_insensitive: false,
            generates_code: None,
            forks: None,
            tree: None,
            repairs_first: false,
            defers_actions: false,
            expands_further: false,
            has_default_precedence: true,
            expected_conflicts: None,
            allowed: Allowed::default(),
        };
        Self {
            dialect,
            header,
            tokens: Vec::new(),
            pieces: Vec::new(),
            layout: None,
            precedence: Vec::new(),
            rules: Vec::new(),
            is_damaged: false,
            damaged_names: Vec::new(),
        }
    }

    pub fn alternatives(&self) -> impl Iterator<Item = (&Rule, &Alternative)> {
        self.rules.iter().flat_map(|rule| rule.alternatives.iter().map(move |it| (rule, it)))
    }

    /// The place of the first `#[fork]`.
    pub fn first_fork(&self) -> Option<Place> {
        self.header.forks.or_else(|| self.alternatives().find_map(|(_, it)| it.fork))
    }

    /// Whether tokens come from the built-in lexer.
    pub fn has_lexer(&self) -> bool {
        self.dialect == Dialect::Inline && !self.header.has_own_tokens
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Inline,
    Yacc,
}

#[derive(Clone, Debug)]
pub struct Name {
    /// Without `r#` or quotes.
    pub text: String,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct Header {
    pub name: Name,
    /// Whether there is a `type Token`.
    pub has_own_tokens: bool,
    pub algorithm: Algorithm,
    pub is_case_insensitive: bool,
    /// The place of `#[backend(code)]`.
    pub generates_code: Option<Place>,
    /// The place of a `#[fork]` that keeps every conflict.
    pub forks: Option<Place>,
    /// What `#[tree]` calls the kinds of node.
    pub tree: Option<Name>,
    /// Whether recovery takes a small repair ahead of an `error` alternative.
    pub repairs_first: bool,
    /// Whether uses of a template that differ only in `@` share a rule even where that makes their
    /// actions wait. No grammar says so: it is set where they would otherwise conflict.
    pub defers_actions: bool,
    /// Whether groups and inline rules multiply out to more forms than usual. This too is set where
    /// there would otherwise be conflicts.
    pub expands_further: bool,
    /// False under yacc's `%no-default-prec`.
    pub has_default_precedence: bool,
    pub expected_conflicts: Option<(ConflictCounts, Place)>,
    pub allowed: Allowed,
}

#[derive(Clone, Debug)]
pub struct WrittenType {
    pub code: CodeId,
    /// Types that are spelled alike are one type.
    pub spelling: String,
    pub form: TypeForm,
    /// The template's parameters that stand for types in it, by their index.
    pub parameters: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeForm {
    /// `&str` or `&'input str`
    Text,
    /// `&'static str`
    StaticText,
    /// Nothing but a parameter of the template.
    Parameter,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Algorithm {
    Lr0,
    Slr,
    Lalr,
    Ielr,
    Lr1,
}

impl Algorithm {
    pub const ALL: [Self; 5] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Lr1];

    /// As `#[algorithm]` spells it.
    pub fn name(self) -> &'static str {
        ["lr0", "slr", "lalr", "ielr", "lr1"][self as usize]
    }

    /// As textbooks spell it.
    pub fn title(self) -> &'static str {
        ["LR(0)", "SLR(1)", "LALR(1)", "IELR(1)", "LR(1)"][self as usize]
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|algorithm| algorithm.name() == name)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConflictCounts {
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

/// What `#[allow]` names.
#[derive(Clone, Debug, Default)]
pub struct Allowed {
    pub lints: Vec<Lint>,
    /// Attributes for the compiler's and Clippy's lints.
    pub rust_lints: Vec<CodeId>,
}

#[derive(Clone, Debug)]
pub struct TokenDeclaration {
    /// A skip has none.
    pub key: Option<TokenKey>,
    pub place: Place,
    pub ty: Option<WrittenType>,
    /// Quoted tokens match their own text where there is none, and yacc tokens never have one.
    pub matcher: Option<Matcher>,
    pub action: Option<Action>,
    pub display_name: Option<String>,
    /// From `#[kind]`.
    pub kind: Option<Name>,
    pub is_contextual: bool,
    /// Whether its regex can match a word. Only a grammar that ignores case works it out.
    pub can_be_name: bool,
    pub scan: Option<CodeId>,
    pub guard: Option<CodeId>,
    /// The guard without its marks, if it is a closure that asks for the span.
    pub spanned_guard: Option<(CodeId, Vec<ClosureParameter>)>,
    /// The tokens of `#[after]`.
    pub after: Vec<(TokenKey, Place)>,
    /// Whether a `layout` line declares it.
    pub is_layout: bool,
    pub missing: Option<CodeId>,
    pub allowed: Allowed,
}

impl TokenDeclaration {
    pub fn new(key: Option<TokenKey>, place: Place) -> Self {
        Self {
            key,
            place,
            ty: None,
            matcher: None,
            action: None,
            display_name: None,
            kind: None,
            is_contextual: false,
            can_be_name: false,
            scan: None,
            guard: None,
            spanned_guard: None,
            after: Vec::new(),
            is_layout: false,
            missing: None,
            allowed: Allowed::default(),
        }
    }
}

/// A `pattern` line.
#[derive(Clone, Debug)]
pub struct Piece {
    pub name: Name,
    pub text: Name,
    pub is_regex: bool,
    pub allowed: Allowed,
}

/// A `layout` line.
#[derive(Clone, Debug)]
pub struct Layout {
    pub place: Place,
    /// The tokens for a new line, an indent and a dedent.
    pub tokens: [Name; 3],
    /// Each opener, and then its closer.
    pub brackets: Vec<(TokenKey, Place)>,
}

/// How rules and precedence lines refer to a token.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TokenKey {
    Named(String),
    Quoted(String),
}

impl Display for TokenKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named(name) => f.write_str(name),
            Self::Quoted(text) => write!(f, "{text:?}"),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Matcher {
    Regex(Name),
    /// With its literal, which is a Rust pattern under `type Token`.
    Exact(Name, PatternId),
    Pattern(PatternId),
}

#[derive(Clone, Debug)]
pub struct PrecedenceLine {
    pub associativity: Associativity,
    pub members: Vec<(TokenKey, Place)>,
    pub display_name: Option<String>,
    pub allowed: Allowed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    Left,
    Right,
    Nonassoc,
    Unspecified,
}

impl Associativity {
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Nonassoc, Self::Unspecified];

    pub fn keyword(self) -> &'static str {
        ["left", "right", "nonassoc", "precedence"][self as usize]
    }
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: Name,
    pub is_entry: bool,
    pub is_inline: bool,
    pub display_name: Option<String>,
    /// From `#[kind]`.
    pub kind: Option<Name>,
    pub parameters: Vec<Name>,
    pub ty: Option<WrittenType>,
    pub alternatives: Vec<Alternative>,
    pub allowed: Allowed,
}

impl Rule {
    pub fn new(name: Name) -> Self {
        Self {
            name,
            is_entry: false,
            is_inline: false,
            display_name: None,
            kind: None,
            parameters: Vec::new(),
            ty: None,
            alternatives: Vec::new(),
            allowed: Allowed::default(),
        }
    }
}

define_id! {
    /// An alternative's place in the file. Between two reductions, yacc takes the earlier.
    pub AlternativeId
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub id: AlternativeId,
    pub place: Place,
    pub symbols: Vec<Symbol>,
    pub action: Option<Action>,
    /// Whether a yacc file gives it an action or a type, which are not kept here.
    pub has_foreign_value: bool,
    pub prec: Option<(TokenKey, Place)>,
    pub prefer: Option<Preference>,
    /// From marks that list tokens. On those they overrule `prefer`.
    pub prefer_on: Vec<(TokenKey, Place, Preference)>,
    /// The place of `#[fork]`.
    pub fork: Option<Place>,
    pub priority: Option<(i32, Place)>,
    pub allowed: Allowed,
}

impl Alternative {
    pub fn new(id: AlternativeId, place: Place) -> Self {
        let allowed = Allowed::default();
        Self {
            id,
            place,
            symbols: Vec::new(),
            action: None,
            has_foreign_value: false,
            prec: None,
            prefer: None,
            prefer_on: Vec::new(),
            fork: None,
            priority: None,
            allowed,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Preference {
    Shift,
    Reduce,
}

impl Preference {
    pub fn keyword(self) -> &'static str {
        ["shift", "reduce"][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Symbol {
    pub kind: SymbolKind,
    pub place: Place,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SymbolKind {
    /// A token, a rule, a template's parameter or `error`, or a template with its arguments.
    Name(String, Vec<Symbol>),
    Quoted(String),
    Optional(Box<Symbol>),
    Star(Box<Symbol>),
    Plus(Box<Symbol>),
    Spanned(Box<Symbol>),
    /// A choice of one or more sequences.
    Group(Vec<Vec<Symbol>>),
}

#[derive(Clone, Debug)]
pub struct Action {
    pub place: Place,
    pub is_fallible: bool,
    /// For a closure, without `move` and the `#[span]` marks.
    pub code: CodeId,
    pub form: ActionForm,
}

#[derive(Clone, Debug)]
pub enum ActionForm {
    Closure(Vec<ClosureParameter>),
    /// A literal, as it is spelled.
    Literal(String),
    /// This and the next two are called if there are values, and are otherwise the result itself.
    Path,
    /// A closure in parentheses.
    EnclosedClosure,
    Expression,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClosureParameter {
    Value,
    /// A value that is bound to `_`.
    Ignored,
    Span,
    Report,
    Error,
}

impl ClosureParameter {
    /// The extra parameters, by the names of their marks.
    pub const MARKED: [(&str, Self); 3] =
        [("span", Self::Span), ("report", Self::Report), ("error", Self::Error)];

    pub fn is_value(self) -> bool {
        matches!(self, Self::Value | Self::Ignored)
    }
}
