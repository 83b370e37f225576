//! The plain numbered grammar: tokens, rules and productions, and nothing of Rust.

use std::ops::Range;
use std::rc::Rc;

use crate::diagnostic::Place;
use crate::syntax::{AlternativeId, Associativity, Preference, TokenKey};
use crate::util::{BitSet, Id, IdVec, define_id};

define_id!(pub TokenId);
define_id!(pub RuleId);
define_id!(pub ProductionId);
define_id!(pub PreferenceListId);
define_id! {
    /// What `#[name]` calls some rules or precedence lines.
    pub TitleId
}

impl TokenId {
    pub const END: Self = Self(0);
    pub const ERROR: Self = Self(1);
}

impl RuleId {
    /// The added rule. Its productions are `entry $end`, one for each entry point, and come first.
    pub const START: Self = Self(0);
}

pub type TokenSet = BitSet<TokenId>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Token(TokenId),
    Rule(RuleId),
}

/// Every rule here derives some text and can be reached from an entry point.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub tokens: IdVec<TokenId, Token>,
    pub rules: IdVec<RuleId, Rule>,
    /// In the order of their alternatives in the file.
    pub productions: IdVec<ProductionId, Production>,
    /// What the `#[prefer]` marks that list tokens say, for each alternative that has any.
    pub preference_lists: IdVec<PreferenceListId, Vec<(TokenId, Preference)>>,
    pub wording: Wording,
}

/// What shapes the messages of parse errors, and changes no parse.
#[derive(Clone, Debug, Default)]
pub struct Wording {
    pub titles: IdVec<TitleId, String>,
    /// For each rule of the syntax tree.
    pub rule_titles: Vec<Option<TitleId>>,
    /// For each precedence line.
    pub line_titles: Vec<Option<TitleId>>,
    /// The one text of each token that has one. Empty where the parser does not see the text.
    pub spellings: IdVec<TokenId, Option<String>>,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub key: TokenKey,
    /// As the grammar spells it.
    pub name: Rc<str>,
    pub precedence: Option<Precedence>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// As the grammar spells it: `expr`, `parens<expr>`, `stmt*`.
    pub name: Rc<str>,
    pub place: Place,
    pub kind: RuleKind,
    pub productions: Vec<ProductionId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    Start,
    /// A rule or template, by its index in the syntax tree.
    Written(usize),
    /// `x+` or a separated list.
    List,
    /// The rest of a sequence that had too many forms to expand in place.
    Tail,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub rule: RuleId,
    pub symbols: Vec<Symbol>,
    pub marks: Marks,
    pub origin: Origin,
}

/// What settles a production's conflicts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Marks {
    pub precedence: Option<Precedence>,
    /// For the tokens that `prefer_on` does not list.
    pub prefer: Option<Preference>,
    pub prefer_on: Option<PreferenceListId>,
    /// Whether the conflicts in which it is a reduction are kept.
    pub forks: bool,
    pub priority: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Precedence {
    /// The index of its line: higher is tighter.
    pub level: usize,
    /// Which of that line's names it comes from.
    pub member: usize,
    pub associativity: Associativity,
}

/// What the user wrote that became a production.
#[derive(Clone, Debug)]
pub struct Origin {
    /// For a list, the alternative that first used it.
    pub alternative: AlternativeId,
    pub place: Place,
    /// Each symbol as written, and how many of the production's symbols it became.
    pub pieces: Vec<(Rc<str>, usize)>,
    /// The runs of symbols that came from inline rules with a `#[name]`, inner ones first.
    pub titled: Vec<(Range<usize>, TitleId)>,
}

impl Grammar {
    pub fn token_set(&self) -> TokenSet {
        TokenSet::new(self.tokens.len())
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[token].name,
            Symbol::Rule(rule) => &self.rules[rule].name,
        }
    }

    /// What `production` is marked to prefer in a conflict on `token`.
    pub fn preference(&self, production: ProductionId, token: TokenId) -> Option<Preference> {
        let Marks { prefer, prefer_on, .. } = self.productions[production].marks;
        let listed = prefer_on.map_or(&[][..], |list| &self.preference_lists[list]);
        listed.iter().find(|(own, _)| *own == token).map(|&(_, preference)| preference).or(prefer)
    }

    pub fn entry_count(&self) -> usize {
        self.rules[RuleId::START].productions.len()
    }

    /// Numbers the tokens first, and then the rules.
    #[inline(always)]
    pub fn symbol_index(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Token(token) => token.index(),
            Symbol::Rule(rule) => self.tokens.len() + rule.index(),
        }
    }

    pub fn symbol_count(&self) -> usize {
        self.tokens.len() + self.rules.len()
    }

    /// The alternative as written, with `•` before the production's symbol number `dot`.
    pub fn written(&self, production: ProductionId, dot: Option<usize>) -> String {
        let Production { symbols, origin, .. } = &self.productions[production];
        let mut words: Vec<&str> = Vec::new();
        let mut start = 0;
        for (label, length) in &origin.pieces {
            let covered = start..start + length;
            start = covered.end;
            let Some(dot) = dot.filter(|dot| covered.contains(dot)) else {
                words.push(label);
                continue;
            };
            if dot == covered.start {
                words.extend(["•", label]);
            } else {
                // The dot is inside a group or an inline rule, so show what that became.
                words.extend(symbols[covered.start..dot].iter().map(|&symbol| self.name(symbol)));
                words.push("•");
                words.extend(symbols[dot..covered.end].iter().map(|&symbol| self.name(symbol)));
            }
        }
        if dot == Some(symbols.len()) {
            words.push("•");
        }
        if words.is_empty() { "()".to_owned() } else { words.join(" ") }
    }
}
