//! A LALRPOP file as it was written. Its Rust is kept as text.

use std::fmt::{self, Display};

use lr_core::diagnostic::{Diagnostic, Place};
use lr_core::syntax::Name;

#[derive(Default)]
pub(super) struct File {
    /// The `#![…]` and `use` lines.
    pub(super) prelude: Vec<(Comments, Code)>,
    pub(super) header: Header,
    /// The comments around the `extern` and `match` blocks.
    pub(super) lexer_comments: Vec<String>,
    pub(super) location_type: Option<Code>,
    pub(super) error_type: Option<Code>,
    pub(super) token_type: Option<Code>,
    /// Of the `enum` or of the `match` block.
    pub(super) entries: Vec<Entry>,
    pub(super) match_block: Option<MatchBlock>,
    pub(super) rules: Vec<Rule>,
    /// Arguments that their macros do not use. LALRPOP's lexer still has the terminals inside them.
    pub(super) unused_arguments: Vec<Symbol>,
    pub(super) last_comments: Vec<String>,
    pub(super) warnings: Vec<Diagnostic>,
}

impl File {
    pub(super) fn declared_names(&self) -> impl Iterator<Item = &String> {
        let bare = self.entries.iter().filter_map(|entry| match &entry.terminal {
            Some(Terminal::Bare(name)) => Some(name),
            _ => None,
        });
        let rules = self.rules.iter();
        rules.flat_map(|rule| [&rule.name.text].into_iter().chain(&rule.parameters)).chain(bare)
    }
}

/// A piece of Rust. Its later lines have lost the indentation of its first.
#[derive(Clone)]
pub(super) struct Code {
    pub(super) text: String,
    pub(super) place: Place,
}

#[derive(Clone, Default)]
pub(super) struct Comments {
    /// An empty string stands for a blank line.
    pub(super) above: Vec<String>,
    pub(super) beside: Option<String>,
}

#[derive(Default)]
pub(super) struct Header {
    pub(super) comments: Comments,
    pub(super) place: Place,
    pub(super) generics: Vec<String>,
    /// Each name and type.
    pub(super) parameters: Vec<(String, String)>,
    pub(super) where_clause: Option<String>,
}

pub(super) struct MatchBlock {
    /// The rung with the `_`, to which undeclared terminals belong.
    pub(super) catch_all: Option<Rung>,
}

/// One pair of braces in a `match` block. At equal length the lowest wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rung(pub(super) usize);

impl Rung {
    /// Of what is skipped where the file skips nothing itself.
    pub(super) const WHITE_SPACE: Self = Self(0);
    pub(super) const FIRST: Self = Self(1);
}

/// Predicates of `#[cfg]` that must all hold.
pub(super) type Cfg = Vec<String>;

pub(super) fn all_of(cfg: &Cfg) -> String {
    if let [only] = &cfg[..] { only.clone() } else { format!("all({})", cfg.join(", ")) }
}

#[derive(Clone)]
pub(super) struct Entry {
    pub(super) comments: Comments,
    pub(super) place: Place,
    pub(super) cfg: Cfg,
    /// A skip has none.
    pub(super) terminal: Option<Terminal>,
    pub(super) matcher: Matcher,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Matcher {
    Exact(String, Rung),
    Regex(String, Rung),
    /// A Rust pattern, in which a field stands between each two `pieces`.
    Pattern {
        pieces: Vec<String>,
        field_types: Vec<String>,
    },
}

impl Matcher {
    pub(super) fn rust(&self) -> Vec<&String> {
        match self {
            Self::Pattern { pieces, field_types } => pieces.iter().chain(field_types).collect(),
            Self::Exact(..) | Self::Regex(..) => Vec::new(),
        }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Terminal {
    Bare(String),
    Quoted(String),
    Regex(String),
}

#[derive(Clone)]
pub(super) struct Rule {
    pub(super) comments: Comments,
    pub(super) name: Name,
    pub(super) cfg: Cfg,
    pub(super) visibility: Option<String>,
    pub(super) is_inline: bool,
    pub(super) parameters: Vec<String>,
    /// The parameters that conditions test, once each has been given its string.
    pub(super) tested: Vec<(String, String)>,
    pub(super) ty: Option<String>,
    pub(super) alternatives: Vec<Alternative>,
    pub(super) last_comments: Vec<String>,
}

#[derive(Clone, Default)]
pub(super) struct Alternative {
    pub(super) comments: Comments,
    pub(super) place: Place,
    pub(super) cfg: Cfg,
    pub(super) level: Option<u32>,
    pub(super) side: Option<Side>,
    pub(super) parts: Vec<Part>,
    pub(super) condition: Option<Condition>,
    pub(super) action: Option<Action>,
}

/// Of `#[assoc]`: which operands may be of the alternative's own level.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
    None,
    All,
}

/// `if Parameter == "text"`, and its kin.
#[derive(Clone)]
pub(super) struct Condition {
    pub(super) parameter: Name,
    pub(super) text: Name,
    pub(super) is_regex: bool,
    pub(super) is_negated: bool,
}

#[derive(Clone)]
pub(super) struct Action {
    pub(super) code: Code,
    pub(super) is_fallible: bool,
}

/// One symbol of a sequence.
#[derive(Clone)]
pub(super) struct Part {
    pub(super) binding: Binding,
    pub(super) symbol: Symbol,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Binding {
    None,
    /// `<X>`
    Chosen,
    /// `<x:X>`, `<mut x:X>` or `<(x, y):X>`
    Pattern(String),
}

/// Which of `parts` make up the value, or `<>`: those in angle brackets, or else all.
pub(super) fn selected(parts: &[Part]) -> Vec<bool> {
    let has_brackets = parts.iter().any(|it| it.binding != Binding::None);
    parts.iter().map(|it| !has_brackets || it.binding != Binding::None).collect()
}

#[derive(Clone)]
pub(super) struct Symbol {
    pub(super) kind: SymbolKind,
    pub(super) place: Place,
}

#[derive(Clone)]
pub(super) enum SymbolKind {
    /// Until names are resolved, a bare terminal is one too.
    Rule(String, Vec<Symbol>),
    Parameter(String),
    Terminal(Terminal),
    Repeat(Box<Symbol>, Repeat),
    Group(Vec<Part>),
    Location(Location),
    /// `!`
    Error,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Repeat {
    Optional,
    Star,
    Plus,
}

impl Repeat {
    pub(super) const ALL: [Self; 3] = [Self::Optional, Self::Star, Self::Plus];

    pub(super) fn sign(self) -> &'static str {
        ["?", "*", "+"][self as usize]
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Location {
    /// `@L`
    Ahead,
    /// `@R`
    Behind,
}

impl Symbol {
    pub(super) fn children(&self) -> Vec<&Self> {
        match &self.kind {
            SymbolKind::Rule(_, arguments) => arguments.iter().collect(),
            SymbolKind::Repeat(inner, _) => vec![inner],
            SymbolKind::Group(parts) => parts.iter().map(|it| &it.symbol).collect(),
            _ => Vec::new(),
        }
    }

    /// Itself and all inside it, in the order of the text.
    pub(super) fn all(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.children().into_iter().flat_map(Self::all)).collect()
    }

    /// Visits the symbols of [`Self::all`]. What `visit` puts in a symbol's place is visited inside too.
    pub(super) fn change<E>(
        &mut self,
        visit: &mut dyn FnMut(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        visit(self)?;
        match &mut self.kind {
            SymbolKind::Rule(_, arguments) => {
                arguments.iter_mut().try_for_each(|it| it.change(visit))
            }
            SymbolKind::Repeat(inner, _) => inner.change(visit),
            SymbolKind::Group(parts) => parts.iter_mut().try_for_each(|it| it.symbol.change(visit)),
            _ => Ok(()),
        }
    }

    /// The parameters of the enclosing macro that occur in it.
    pub(super) fn parameters(&self) -> impl Iterator<Item = &String> {
        self.all().into_iter().filter_map(|it| match &it.kind {
            SymbolKind::Parameter(name) => Some(name),
            _ => None,
        })
    }
}

impl Alternative {
    /// At any depth.
    pub(super) fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.parts.iter().flat_map(|it| it.symbol.all())
    }

    pub(super) fn change<E>(
        &mut self,
        visit: &mut dyn FnMut(&mut Symbol) -> Result<(), E>,
    ) -> Result<(), E> {
        self.parts.iter_mut().try_for_each(|it| it.symbol.change(visit))
    }

    /// What it costs to copy or to write.
    pub(super) fn steps(&self) -> usize {
        let comments = self.comments.above.iter().chain(&self.comments.beside);
        let code = self.action.iter().map(|it| &it.code.text).chain(&self.cfg);
        let bytes: usize = comments.chain(code).map(|it| 1 + it.len()).sum();
        1 + (bytes + self.place.end - self.place.start) / 8 + self.symbols().count()
    }
}

impl Rule {
    pub(super) fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.alternatives.iter().flat_map(Alternative::symbols)
    }

    pub(super) fn steps(&self) -> usize {
        let texts = self.comments.above.iter().chain(&self.last_comments).chain(&self.ty);
        let bytes: usize = texts.chain(&self.cfg).chain(&self.parameters).map(String::len).sum();
        1 + (bytes + self.name.text.len()) / 8
            + self.alternatives.iter().map(Alternative::steps).sum::<usize>()
    }
}

impl Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bare(name) => f.write_str(name),
            Self::Quoted(text) => write!(f, "{text:?}"),
            Self::Regex(regex) => write!(f, "r\"{regex}\""),
        }
    }
}

/// As LALRPOP spells it, without the names of bindings.
impl Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            SymbolKind::Rule(name, arguments) if !arguments.is_empty() => {
                let arguments: Vec<_> = arguments.iter().map(Self::to_string).collect();
                write!(f, "{name}<{}>", arguments.join(", "))
            }
            SymbolKind::Rule(name, _) | SymbolKind::Parameter(name) => f.write_str(name),
            SymbolKind::Terminal(terminal) => terminal.fmt(f),
            SymbolKind::Repeat(inner, repeat) => write!(f, "{inner}{}", repeat.sign()),
            SymbolKind::Group(parts) => {
                let part = |Part { binding, symbol }: &Part| match binding {
                    Binding::None => symbol.to_string(),
                    _ => format!("<{symbol}>"),
                };
                write!(f, "({})", Vec::from_iter(parts.iter().map(part)).join(" "))
            }
            SymbolKind::Location(Location::Ahead) => f.write_str("@L"),
            SymbolKind::Location(Location::Behind) => f.write_str("@R"),
            SymbolKind::Error => f.write_str("!"),
        }
    }
}
