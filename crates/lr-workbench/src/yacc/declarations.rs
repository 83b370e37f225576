//! `%token`, `%left` and the other directives.

use super::reader::{Read, Reader};
use super::scan::Word;
use lr_core::diagnostic::{Diagnostic, Place};
use lr_core::syntax::{
    Algorithm, Allowed, Associativity, ConflictCounts, Name, PrecedenceLine, TokenKey,
};
use lr_core::util::closest;

/// Directives about the generated code, which leave the grammar as it is.
const HARMLESS: &str = "after-header after-pop-stack after-reduce after-shift after-shift-error-token avoid-insert \
    before-header before-reduce code debug default-prec defines destructor end-header epp error \
    error-token error-verbose expect-unused file-prefix fixed-output-files header ident \
    initial-action language lex-param locations name-prefix no-lines no-stdlib nterm output param \
    printer pure-parser raw require skeleton start-header struct token-table type union verbose yacc";

/// Directives that change the grammar in ways that we cannot follow, and why.
const UNSUPPORTED: [(&str, &str); 9] = [
    ("glr-parser", "the parsers here are deterministic; `%define lr.type ielr` may be enough"),
    ("nondeterministic-parser", "the parsers here are deterministic"),
    ("dprec", "it chooses among the results of a GLR parser"),
    ("merge", "it joins the results of a GLR parser"),
    ("?", "a predicate chooses among the branches of a GLR parser"),
    ("no-default-prec", "an alternative always takes the precedence of its last token"),
    ("implicit-tokens", "have the lexer drop those tokens"),
    ("rule", "port the rest first, and write it as a template"),
    ("inline", "port the rest first, and mark the rule `#[inline]`"),
];

impl Reader<'_> {
    /// The current word is the directive.
    pub(super) fn declaration(&mut self, name: &str) -> Read<()> {
        let place = self.place;
        self.scanner.is_rust |= matches!(name, "grmtools" | "actiontype" | "epp" | "avoid-insert");
        if matches!(name, "actiontype" | "parse-param" | "parse-generics")
            && !self.scanner.is_before_brace()
        {
            self.scanner.skip_line();
        }
        self.advance()?;
        match name {
            "token" | "term" => self.tokens(true).map(drop),
            "left" => self.precedence_line(Associativity::Left),
            "right" => self.precedence_line(Associativity::Right),
            "nonassoc" | "binary" => self.precedence_line(Associativity::Nonassoc),
            "precedence" => self.precedence_line(Associativity::Unspecified),
            "start" => self.starts(),
            "expect" => self.expect(place, |counts| &mut counts.shift_reduce),
            "expect-rr" => self.expect(place, |counts| &mut counts.reduce_reduce),
            "define" => self.define(),
            "grmtools" | "actiontype" | "parse-param" | "parse-generics" => self.skip_arguments(),
            _ if HARMLESS.split_whitespace().any(|harmless| harmless == name) => {
                self.skip_arguments()
            }
            _ => {
                self.errors.push(unsupported(name, place));
                self.skip_arguments()
            }
        }
    }

    fn skip_arguments(&mut self) -> Read<()> {
        while !matches!(
            self.word,
            Word::Directive(_) | Word::Head(_) | Word::Section | Word::End | Word::Mark(';')
        ) {
            self.advance()?;
        }
        Ok(())
    }

    /// Declares a list of tokens. Only `%token` gives aliases: elsewhere a string is one more token.
    fn tokens(&mut self, has_aliases: bool) -> Read<Vec<(TokenKey, Place)>> {
        let mut tokens: Vec<(TokenKey, Place)> = Vec::new();
        let mut last_name = None;
        loop {
            match self.word.clone() {
                Word::Symbol(alias)
                    if has_aliases
                        && alias.starts_with('"')
                        && last_name.is_some()
                        && !self.scanner.is_rust =>
                {
                    // As in Bison, a string that two tokens claim stays with the first.
                    if let Some(name) = last_name.take() {
                        self.aliases.entry(alias).or_insert(name);
                    }
                }
                Word::Symbol(name) => {
                    self.declared.push(Name { text: name.clone(), place: self.place });
                    tokens.push((TokenKey::Named(name.clone()), self.place));
                    last_name = Some(name).filter(|name| !name.starts_with('"'));
                }
                Word::Number("0") => {
                    self.aliases.extend(last_name.clone().map(|name| (name, "$end".to_owned())))
                }
                Word::Number(_) | Word::Annotation | Word::Mark(',') => {}
                _ => return Ok(tokens),
            }
            self.advance()?;
        }
    }

    fn precedence_line(&mut self, associativity: Associativity) -> Read<()> {
        let members = self.tokens(false)?;
        if !members.is_empty() {
            self.syntax.precedence.push(PrecedenceLine {
                associativity,
                members,
                allowed: Allowed::default(),
            });
        }
        Ok(())
    }

    fn starts(&mut self) -> Read<()> {
        while let Word::Symbol(name) = &self.word {
            self.starts.push(Name { text: name.clone(), place: self.place });
            self.advance()?;
        }
        Ok(())
    }

    fn expect(&mut self, place: Place, count: fn(&mut ConflictCounts) -> &mut usize) -> Read<()> {
        let number = if let Word::Number(digits) = self.word { digits.parse().ok() } else { None };
        let number = number.ok_or_else(|| self.expected("a number"))?;
        let place = place.to(self.place);
        *count(
            &mut self
                .syntax
                .header
                .expected_conflicts
                .get_or_insert((ConflictCounts::default(), place))
                .0,
        ) = number;
        self.advance()
    }

    fn define(&mut self) -> Read<()> {
        let Word::Symbol(variable) = self.word.clone() else {
            return Err(self.expected("a variable"));
        };
        let place = self.place;
        self.advance()?;
        let value = match &self.word {
            Word::Symbol(value) => value.trim_matches('"'),
            Word::Code(value) => value.trim(),
            _ => "",
        };
        match (variable.trim_matches('"').replace('_', "-").as_str(), value) {
            ("lr.type", "lalr") => self.syntax.header.algorithm = Algorithm::Lalr,
            ("lr.type", "ielr") => self.syntax.header.algorithm = Algorithm::Ielr,
            ("lr.type", "canonical-lr") => self.syntax.header.algorithm = Algorithm::Lr1,
            ("lr.type", _) => self.errors.push(self.expected("`lalr`, `ielr` or `canonical-lr`")),
            ("lr.keep-unreachable-state" | "lr.keep-unreachable-states", "" | "true") => {
                let error =
                    Diagnostic::error(place, format!("`%define {variable}` is not supported"));
                self.errors.push(
                    error.note("states that precedence makes unreachable are always dropped"),
                );
            }
            _ => {}
        }
        self.skip_arguments()
    }
}

pub(super) fn unsupported(name: &str, place: Place) -> Diagnostic {
    match UNSUPPORTED.iter().find(|(known, _)| *known == name) {
        Some((_, reason)) => {
            Diagnostic::error(place, format!("`%{name}` is not supported")).note(*reason)
        }
        None => {
            let known =
                "token left right nonassoc precedence prec start expect expect-rr define empty";
            let meant = closest(name, known.split(' ').chain(HARMLESS.split_whitespace()))
                .map(|name| format!("%{name}"));
            Diagnostic::error(place, format!("unknown directive `%{name}`"))
                .suggest(meant.as_deref())
        }
    }
}
