//! With `#[tree]`: the kinds of node, their names, and the productions that make one.

use std::fmt::Write;

use crate::Findings;
use crate::names::Names;
use lr_base::diagnostic::{Diagnostic, Place};
use lr_base::grammar::{Grammar, ProductionId, RuleId, RuleKind, Symbol};
use lr_base::syntax::{self, AlternativeId, Name, SymbolKind, Syntax, TokenKey};
use lr_base::util::{IdVec, Map, Set, define_id};

define_id! {
    /// A token's kind has the token's number. Skipped text has that of the end, and rules come last.
    pub KindId
}

pub struct TreeShape {
    pub kinds: IdVec<KindId, Kind>,
    /// The node that each production makes. An entry point's own has the kind of the root.
    pub nodes: IdVec<ProductionId, Option<KindId>>,
}

pub struct Kind {
    /// None where it clashes, or could be no variant.
    pub variant: Option<String>,
    /// As the grammar spells it.
    pub spelling: String,
}

const MARKS: [(char, &str); 36] = [
    ('+', "Plus"),
    ('-', "Minus"),
    ('*', "Star"),
    ('/', "Slash"),
    ('%', "Percent"),
    ('=', "Eq"),
    ('<', "Lt"),
    ('>', "Gt"),
    ('!', "Bang"),
    ('&', "Amp"),
    ('|', "Pipe"),
    ('^', "Caret"),
    ('~', "Tilde"),
    ('(', "LParen"),
    (')', "RParen"),
    ('[', "LBracket"),
    (']', "RBracket"),
    ('{', "LBrace"),
    ('}', "RBrace"),
    (',', "Comma"),
    (';', "Semicolon"),
    (':', "Colon"),
    ('.', "Dot"),
    ('?', "Question"),
    ('@', "At"),
    ('#', "Hash"),
    ('$', "Dollar"),
    ('\\', "Backslash"),
    ('\'', "Quote"),
    ('"', "DoubleQuote"),
    ('`', "Backtick"),
    ('_', "Underscore"),
    (' ', "Space"),
    ('\t', "Tab"),
    ('\n', "Newline"),
    ('\r', "Return"),
];

pub(crate) fn shape(
    syntax: &Syntax,
    names: &Names,
    grammar: &Grammar,
    findings: &mut Findings,
) -> Option<TreeShape> {
    let Some(name) = &syntax.header.tree else {
        let tokens = syntax.tokens.iter().filter_map(|it| it.kind.as_ref());
        if let Some(kind) =
            tokens.chain(syntax.rules.iter().filter_map(|it| it.kind.as_ref())).next()
        {
            let error = Diagnostic::error(
                kind.place,
                "`#[kind]` names a node, but this grammar has no tree",
            );
            findings.report(error.help("write `#[tree(Kind)]` before the `grammar` line"));
        }
        return None;
    };
    if !syntax.has_lexer() {
        let error = Diagnostic::error(name.place, "`#[tree]` does not work with `type Token`");
        findings.report(
            error.note("a tree holds every byte of a text, and this parser sees only tokens"),
        );
    }
    let mut kinds = Kinds { all: IdVec::default(), known: Map::default(), findings };
    kinds.add("Skipped".to_owned(), "skip".to_owned(), name.place);
    kinds.add("Error".to_owned(), "error".to_owned(), name.place);
    for token in names.tokens.iter().skip(2) {
        let chosen = token.declaration.and_then(|index| syntax.tokens[index].kind.as_ref());
        let own = || match &token.key {
            TokenKey::Named(name) => upper_camel_case(name),
            TokenKey::Quoted(text) => quoted(text),
        };
        match token.is_unknown {
            true => _ = kinds.all.push(Kind { variant: None, spelling: String::new() }),
            false => _ = kinds.add_chosen(chosen, &own, token.key.to_string(), token.place),
        }
    }
    let mut rule_kinds = Vec::new();
    for (index, rule) in syntax.rules.iter().enumerate() {
        let Name { text, place } = &rule.name;
        let has_kind = rule.parameters.is_empty() && names.rule(text) == Some(index);
        rule_kinds.push(has_kind.then(|| {
            kinds.add_chosen(rule.kind.as_ref(), &|| upper_camel_case(text), text.clone(), *place)
        }));
        if let Some(kind) = rule.kind.as_ref().filter(|_| !rule.parameters.is_empty()) {
            kinds.findings.report(Diagnostic::error(
                kind.place,
                "a template makes no node, and so has no kind",
            ));
        }
    }
    Some(TreeShape { kinds: kinds.all, nodes: nodes(syntax, grammar, &rule_kinds) })
}

fn nodes(
    syntax: &Syntax,
    grammar: &Grammar,
    rule_kinds: &[Option<KindId>],
) -> IdVec<ProductionId, Option<KindId>> {
    let lone = syntax.alternatives().filter(|(_, it)| is_one_name(&it.symbols));
    let lone: Set<AlternativeId> = lone.map(|(_, it)| it.id).collect();
    let kind = |rule: RuleId, even_inline: bool| match grammar.rules[rule].kind {
        RuleKind::Written(index) if even_inline || !syntax.rules[index].is_inline => {
            rule_kinds[index]
        }
        _ => None,
    };
    let node = |production: &lr_base::grammar::Production| match production.symbols[..] {
        [Symbol::Rule(entry), _] if production.rule == RuleId::START => kind(entry, true),
        [Symbol::Rule(only)]
            if lone.contains(&production.origin.alternative) && kind(only, false).is_some() =>
        {
            None
        }
        _ => kind(production.rule, false),
    };
    grammar.productions.iter().map(node).collect()
}

fn is_one_name(symbols: &[syntax::Symbol]) -> bool {
    match symbols {
        [only] => match &only.kind {
            SymbolKind::Name(_, arguments) => arguments.is_empty(),
            SymbolKind::Spanned(inner) => is_one_name(std::slice::from_ref(inner)),
            SymbolKind::Group(branches) => branches.len() == 1 && is_one_name(&branches[0]),
            _ => false,
        },
        _ => false,
    }
}

struct Kinds<'a> {
    all: IdVec<KindId, Kind>,
    known: Map<String, KindId>,
    findings: &'a mut Findings,
}

impl Kinds<'_> {
    fn add_chosen(
        &mut self,
        chosen: Option<&Name>,
        own: &dyn Fn() -> String,
        spelling: String,
        place: Place,
    ) -> KindId {
        match chosen {
            Some(name) => self.add(name.text.clone(), spelling, name.place),
            None => self.add(own(), spelling, place),
        }
    }

    fn add(&mut self, variant: String, spelling: String, place: Place) -> KindId {
        let is_unusable = !variant.starts_with(char::is_alphabetic)
            || ["Self", "self", "super", "crate", "ALL", "name"].contains(&variant.as_str());
        let message = match self.known.get(&variant) {
            Some(&other) if other < KindId(2) => {
                format!("`{spelling}` would have the kind `{variant}`, which is taken")
            }
            Some(&other) => format!(
                "`{}` and `{spelling}` would both have the kind `{variant}`",
                self.all[other].spelling
            ),
            None if is_unusable => format!("`{variant}` cannot be the kind of `{spelling}`"),
            None => {
                let id = self.all.push(Kind { variant: Some(variant.clone()), spelling });
                self.known.insert(variant, id);
                return id;
            }
        };
        let help = match spelling.starts_with('"') {
            true => format!("give it another: `#[kind(Other)] token {spelling};`"),
            false => "give it another: write `#[kind(Other)]` before its declaration".to_owned(),
        };
        self.findings.report(Diagnostic::error(place, message).help(help));
        self.all.push(Kind { variant: None, spelling })
    }
}

/// A word that is all capitals is not taken for several.
fn upper_camel_case(name: &str) -> String {
    let mut result = String::new();
    for word in name.split(['_', ' ', '-']) {
        let mut letters = word.chars();
        result.extend(letters.next().into_iter().flat_map(char::to_uppercase));
        match word.contains(char::is_lowercase) {
            true => result.extend(letters),
            false => result.extend(letters.map(|letter| letter.to_ascii_lowercase())),
        }
    }
    result
}

fn quoted(text: &str) -> String {
    let is_in_word = |it: char| it.is_ascii_alphanumeric();
    let inner = text.trim_start_matches('_');
    if inner.starts_with(|it: char| it.is_ascii_alphabetic())
        && text.ends_with(|it| is_in_word(it) || it == '_')
        && text.chars().all(|it| is_in_word(it) || "_ -".contains(it))
    {
        return upper_camel_case(text) + "Kw";
    }
    let mut result =
        String::from(if text.starts_with(|it: char| it.is_ascii_digit()) { "N" } else { "" });
    for piece in text.split_inclusive(|it| !is_in_word(it)) {
        let word = piece.trim_end_matches(|it| !is_in_word(it));
        result += &upper_camel_case(word);
        for mark in piece[word.len()..].chars() {
            match MARKS.iter().find(|(known, _)| *known == mark) {
                Some((_, name)) => result += name,
                None => _ = write!(result, "U{:04X}", u32::from(mark)),
            }
        }
    }
    result
}
