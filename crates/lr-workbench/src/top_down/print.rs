//! A rewritten grammar as a file in the dialect that it came from.

use std::fmt::Write;

use lr_read::{RustCode, TokenPattern};
use proc_macro2::TokenStream;

use super::losses::losses;
use crate::naming::{is_rust_keyword, raw_string};
use crate::yacc;
use lr_core::automaton;
use lr_core::diagnostic::Diagnostic;
use lr_core::grammar::{Grammar, RuleId, RuleKind, Symbol};
use lr_core::syntax::{
    Algorithm, Dialect, Header, Matcher, Name, Piece, Syntax, TokenDeclaration, TokenKey,
};
use lr_core::util::Set;

pub struct Printed {
    pub text: String,
    /// The marks that the text lacks, each as a sentence.
    pub losses: Vec<String>,
}

/// `grammar` is the rewrite of `syntax`, and `obstacles` are what keeps it from being LL(1).
pub fn print(
    syntax: &Syntax,
    code: &RustCode,
    grammar: &Grammar,
    obstacles: &[Diagnostic],
) -> Printed {
    let mut text = String::from(match obstacles {
        [] => "// This grammar is LL(1).\n",
        _ => "// This grammar is not LL(1):\n",
    });
    for obstacle in obstacles {
        let _ = writeln!(text, "// - {}", obstacle.message);
    }
    let header = header_for(syntax, grammar);
    // A line with a name still words messages, but it must not settle conflicts of the new rules.
    let mut precedence = syntax.precedence.clone();
    precedence.retain(|line| line.display_name.is_some() && header.expected_conflicts.is_none());
    let new = Syntax { header, precedence, ..syntax.clone() };
    text.push('\n');
    text += &match syntax.dialect {
        Dialect::Yacc => yacc::export(&new, grammar),
        Dialect::Inline => inline(&new, code, grammar),
    };
    Printed { text, losses: losses(syntax, &new, grammar) }
}

/// The old algorithm, counts of conflicts and forks were for other rules.
fn header_for(syntax: &Syntax, grammar: &Grammar) -> Header {
    let old = &syntax.header;
    let conflicts = |algorithm| {
        let settled = automaton::settle(grammar, automaton::build(grammar, algorithm).ok()?);
        Some(Some(settled.counts()).filter(|_| !settled.conflicts.is_empty()))
    };
    let (algorithm, counts) = match conflicts(Algorithm::Lalr).flatten() {
        Some(_) if conflicts(Algorithm::Ielr) == Some(None) => (Algorithm::Ielr, None),
        counts => (Algorithm::Lalr, counts),
    };
    let expected_conflicts = counts.map(|counts| (counts, old.name.place));
    let forks = counts.and(syntax.first_fork());
    Header { algorithm, expected_conflicts, forks, ..old.clone() }
}

fn inline(syntax: &Syntax, code: &RustCode, grammar: &Grammar) -> String {
    let mut lines = attributes(syntax, grammar);
    lines.extend([grammar_line(syntax, code), String::new()]);
    lines.extend(code.token_type.iter().map(|ty| format!("type Token = {ty};")));
    lines.extend(syntax.pieces.iter().map(|Piece { name: own, text, is_regex, .. }| {
        let text = if *is_regex { raw_string(&text.text) } else { format!("{:?}", text.text) };
        format!("pattern {} = {text};", name(&own.text))
    }));
    lines.extend(syntax.layout.iter().map(|layout| {
        let names = layout.tokens.iter().map(|it| name(&it.text));
        let outside = layout.brackets.first().map(|_| "outside".to_owned());
        let words = names.chain(outside).chain(layout.brackets.iter().map(|it| key(&it.0)));
        format!("layout {};", Vec::from_iter(words).join(" "))
    }));
    lines.extend(
        syntax.tokens.iter().filter(|it| !it.is_layout).map(|token| declaration(token, code)),
    );
    lines.extend(syntax.precedence.iter().map(|line| {
        let members = Vec::from_iter(line.members.iter().map(|it| key(&it.0))).join(" ");
        format!("{}{} {members};", titles(&line.display_name, &None), line.associativity.keyword())
    }));
    lines.pop_if(|line| line.is_empty());

    let starts = &grammar.rules[RuleId::START].productions;
    let entries: Set<Symbol> =
        starts.iter().map(|&start| grammar.productions[start].symbols[0]).collect();
    let spelling = |&symbol: &Symbol| match symbol {
        Symbol::Token(token) => key(&grammar.tokens[token].key),
        Symbol::Rule(rule) => name(&grammar.rules[rule].name),
    };
    for (id, rule) in grammar.rules.entries().skip(1) {
        let visibility = if entries.contains(&Symbol::Rule(id)) { "pub " } else { "" };
        let marks = match rule.kind {
            RuleKind::Written(index) => {
                titles(&syntax.rules[index].display_name, &syntax.rules[index].kind)
            }
            _ => String::new(),
        };
        lines.extend([String::new(), format!("{marks}{visibility}rule {} {{", name(&rule.name))]);
        for &production in &rule.productions {
            let words: Vec<_> =
                grammar.productions[production].symbols.iter().map(spelling).collect();
            let body = if words.is_empty() { "()".to_owned() } else { words.join(" ") };
            lines.push(format!("    {body},"));
        }
        lines.push("}".to_owned());
    }
    let indented = |line: &String| format!("    {line}").trim_end().to_owned() + "\n";
    let body: String = lines.iter().map(indented).collect();
    format!("use lr_runtime::lr_grammar;\n\nlr_grammar! {{\n{body}}}\n")
}

fn attributes(syntax: &Syntax, grammar: &Grammar) -> Vec<String> {
    let header = &syntax.header;
    let symbols = grammar.productions.iter().flat_map(|production| &production.symbols);
    let used: Set<&TokenKey> = symbols
        .filter_map(|&symbol| match symbol {
            Symbol::Token(token) => Some(&grammar.tokens[token].key),
            Symbol::Rule(_) => None,
        })
        .collect();
    let mut declared = syntax.tokens.iter().filter_map(|token| token.key.as_ref());
    let all = [
        (header.algorithm != Algorithm::Lalr)
            .then(|| format!("#[algorithm({})]", header.algorithm.name())),
        header.is_case_insensitive.then(|| "#[case_insensitive]".to_owned()),
        header.generates_code.map(|_| "#[backend(code)]".to_owned()),
        header.repairs_first.then(|| "#[recovery(repair_first)]".to_owned()),
        header.tree.as_ref().map(|kinds| format!("#[tree({})]", name(&kinds.text))),
        header.forks.map(|_| "#[fork]".to_owned()),
        header.expected_conflicts.map(|(counts, _)| {
            format!(
                "#[conflicts(shift_reduce = {}, reduce_reduce = {})]",
                counts.shift_reduce, counts.reduce_reduce
            )
        }),
        declared.any(|key| !used.contains(key)).then(|| "#[allow(unused_tokens)]".to_owned()),
    ];
    all.into_iter().flatten().collect()
}

/// With the actions gone, only the tokens' code can need the generics and parameters.
fn grammar_line(syntax: &Syntax, code: &RustCode) -> String {
    let header = &syntax.header;
    let has_code = |token: &TokenDeclaration| token.guard.is_some() || token.scan.is_some();
    let mut line = format!("{} grammar {}", code.interface.visibility, name(&header.name.text));
    if header.has_own_tokens || syntax.tokens.iter().any(has_code) {
        let generics: Vec<String> =
            code.generics.iter().map(|it| it.declaration.to_string()).collect();
        let parameters: Vec<String> =
            code.parameters.iter().map(|it| format!("{}: {}", it.ident, it.ty)).collect();
        let parts = [
            ("<", generics.join(", "), ">"),
            ("(", parameters.join(", "), ")"),
            (" where ", code.where_clause.to_string(), ""),
        ];
        for (open, inside, close) in parts.iter().filter(|(_, inside, _)| !inside.is_empty()) {
            let _ = write!(line, "{open}{inside}{close}");
        }
    }
    format!("{};", line.trim_start())
}

/// All that decides what the token matches, and nothing of its value.
fn declaration(token: &TokenDeclaration, code: &RustCode) -> String {
    let attributes = [
        Some(titles(&token.display_name, &token.kind)),
        token.is_contextual.then(|| "#[contextual] ".to_owned()),
        (!token.after.is_empty()).then(|| {
            format!(
                "#[after({})] ",
                Vec::from_iter(token.after.iter().map(|it| key(&it.0))).join(", ")
            )
        }),
        token.scan.map(|id| format!("#[scan({})] ", code[id])),
        token.guard.map(|id| format!("#[when({})] ", code[id])),
    ];
    let matcher = token.matcher.as_ref().map(|matcher| match matcher {
        Matcher::Regex(regex) => raw_string(&regex.text),
        Matcher::Exact(_, id) | Matcher::Pattern(id) => match &code.patterns[*id] {
            TokenPattern { pattern, guard: None } => pattern.to_string(),
            TokenPattern { pattern, guard: Some(guard) } => format!("{pattern} if {guard}"),
        },
    });
    let attributes: String = attributes.into_iter().flatten().collect();
    match (&token.key, matcher) {
        (Some(own), Some(matcher)) => format!("{attributes}token {} = {matcher};", key(own)),
        (Some(own), None) => format!("{attributes}token {};", key(own)),
        (None, matcher) => format!("{attributes}skip {};", matcher.unwrap_or_default()),
    }
}

/// `#[name]` and `#[kind]`, each with a space after it.
fn titles(shown: &Option<String>, kind: &Option<Name>) -> String {
    let shown = shown.as_ref().map(|shown| format!("#[name({shown:?})] "));
    shown
        .into_iter()
        .chain(kind.as_ref().map(|it| format!("#[kind({})] ", name(&it.text))))
        .collect()
}

fn key(key: &TokenKey) -> String {
    match key {
        TokenKey::Named(text) => name(text),
        TokenKey::Quoted(_) => key.to_string(),
    }
}

/// A keyword as a raw identifier, where it can be one.
fn name(text: &str) -> String {
    let raw = format!("r#{text}");
    let is_keyword = is_rust_keyword(text);
    if is_keyword && raw.parse::<TokenStream>().is_ok() { raw } else { text.to_owned() }
}
