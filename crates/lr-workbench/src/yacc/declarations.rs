//! Which directives there are, and which part of the reader takes each.

use super::code::Language;
use super::reader::{Read, Reader};
use super::scan::Word;
use super::settings::{self, Shape};
use super::symbols::List;
use lr_core::diagnostic::{Diagnostic, Place};
use lr_core::syntax::{Associativity, ConflictCounts};
use lr_core::util::closest;

const AMONG_RULES: &str = "binary code default-prec destructor left no-default-prec nonassoc nterm \
    precedence printer right start term token type union";
const OTHER_GRAMMAR_DIRECTIVES: &str = "define expect expect-rr glr-parser";
const IN_ALTERNATIVES: [&str; 4] = ["dprec", "empty", "merge", "prec"];

/// Directives that change the grammar in ways that we cannot follow, and why.
const UNSUPPORTED: [(&str, &str); 5] = [
    ("nondeterministic-parser", "`%glr-parser` asks for a parser that follows every reading"),
    ("?", "a predicate chooses among the branches of a GLR parser"),
    ("implicit-tokens", "have the lexer drop those tokens"),
    ("rule", "port the rest first, and write it as a template"),
    ("inline", "port the rest first, and mark the rule `#[inline]`"),
];

impl Reader<'_> {
    /// The current word is the directive.
    pub(super) fn declaration(&mut self, name: &str) -> Read<()> {
        let place = self.place;
        if matches!(name, "grmtools" | "actiontype" | "epp" | "avoid-insert") {
            self.scanner.language = Language::Rust;
        }
        if matches!(name, "actiontype" | "parse-param" | "parse-generics")
            && !self.scanner.is_before_brace()
        {
            self.foreign(&format!("`%{name}` without braces"));
            self.scanner.skip_line();
            return self.advance();
        }
        self.advance()?;
        match name {
            "token" | "term" => self.symbol_list(List::Tokens, place),
            "left" => self.symbol_list(List::Precedence(Associativity::Left), place),
            "right" => self.symbol_list(List::Precedence(Associativity::Right), place),
            "nonassoc" | "binary" => {
                self.symbol_list(List::Precedence(Associativity::Nonassoc), place)
            }
            "precedence" => self.symbol_list(List::Precedence(Associativity::Unspecified), place),
            "nterm" => self.symbol_list(List::Nonterminals, place),
            "type" => self.symbol_list(List::Types, place),
            "start" => self.starts(),
            "default-prec" | "no-default-prec" => {
                self.declared.has_no_default_prec = name == "no-default-prec";
                Ok(())
            }
            "expect" | "expect-rr" => self.expect(place, name == "expect-rr"),
            "glr-parser" => {
                self.syntax.header.forks = Some(place);
                Ok(())
            }
            "define" => self.define(),
            _ => match Shape::of(name) {
                Some(shape) => self.setting(name, shape, place),
                None => {
                    self.scanner.findings.report(unsupported(name, place));
                    self.skip_arguments()
                }
            },
        }
    }

    fn expect(&mut self, place: Place, is_for_reductions: bool) -> Read<()> {
        let Word::Number(number) = self.word else { return Err(self.expected("a number")) };
        let first = (ConflictCounts::default(), place.to(self.place));
        let (counts, _) = self.syntax.header.expected_conflicts.get_or_insert(first);
        let count =
            if is_for_reductions { &mut counts.reduce_reduce } else { &mut counts.shift_reduce };
        *count = number as usize;
        self.extras.outline.expected[usize::from(is_for_reductions)] = Some(self.place);
        self.advance()
    }
}

fn known() -> impl Iterator<Item = &'static str> {
    let grammar = [AMONG_RULES, OTHER_GRAMMAR_DIRECTIVES].into_iter();
    grammar.flat_map(str::split_whitespace).chain(IN_ALTERNATIVES).chain(settings::names())
}

pub(super) fn may_stand_among_rules(name: &str, place: Place) -> Read<()> {
    if AMONG_RULES.split_whitespace().any(|allowed| allowed == name) {
        Ok(())
    } else if known().any(|known| known == name) && !IN_ALTERNATIVES.contains(&name) {
        Err(Diagnostic::error(place, format!("`%{name}` stands only before the first `%%`")))
    } else {
        Err(unsupported(name, place))
    }
}

pub(super) fn unsupported(name: &str, place: Place) -> Diagnostic {
    match UNSUPPORTED.iter().find(|(known, _)| *known == name) {
        Some((_, reason)) => {
            Diagnostic::error(place, format!("`%{name}` is not supported")).note(*reason)
        }
        None if IN_ALTERNATIVES.contains(&name) => {
            Diagnostic::error(place, format!("`%{name}` stands only inside an alternative"))
        }
        None => {
            let meant = closest(name, known()).map(|name| format!("%{name}"));
            Diagnostic::error(place, format!("unknown directive `%{name}`"))
                .suggest(meant.as_deref())
        }
    }
}
