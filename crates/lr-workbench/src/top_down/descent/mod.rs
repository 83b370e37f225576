//! An LL(1) grammar as a recursive-descent parser in Rust, for people to read and change.

use std::fmt::Write;
use std::ops::RangeInclusive;

use super::rewrite::identifier;
use super::{Predictions, spell};
use crate::naming::{Namer, camel_case, spelled_out};
use lr_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};
use lr_core::syntax::TokenKey;
use lr_core::util::IdVec;

/// The part that is the same for every grammar.
const SUPPORT: &str = include_str!("support.rs.txt");
const SUPPORT_METHODS: [&str; 5] = ["parse_all", "peek", "expect", "descend", "unexpected"];
/// Only for grammars that use it, since it would otherwise be dead code.
const CHAIN: &str = "
/// The tree of a rule that ends with itself: each of `links` gets the next as its last child.
fn chain(rule: Rule, links: Vec<Vec<Tree>>, last: Vec<Tree>) -> Tree {
    links.into_iter().rfold(Tree::node(rule, last), |inner, mut children| {
        children.push(inner);
        Tree::node(rule, children)
    })
}
";
const LINE_WIDTH: usize = 100;
const DEPTHS: RangeInclusive<usize> = 2..=500;
/// Three quarters of what a new thread has. A call in a debug build takes about 230 bytes of it.
const STACK_BYTES: usize = 3 << 19;
const FRAME_BYTES_PER_SYMBOL: usize = 256;

struct Writer<'g> {
    grammar: &'g Grammar,
    predictions: &'g Predictions,
    /// Those that have a variant: all, unless `error` is unused.
    tokens: TokenSet,
    token_variants: IdVec<TokenId, String>,
    rule_variants: IdVec<RuleId, String>,
    functions: IdVec<RuleId, String>,
}

/// `grammar` must be LL(1).
pub fn descent(name: &str, grammar: &Grammar, predictions: &Predictions) -> String {
    let writer = Writer::new(grammar, predictions);
    let rules = || grammar.rules.ids().filter(|&rule| rule != RuleId::START);
    let tokens = writer.tokens.iter();
    let tokens = tokens.map(|id| (&*writer.token_variants[id], &*grammar.tokens[id].name));
    let kinds = rules().map(|id| (&*writer.rule_variants[id], &*grammar.rules[id].name));
    let functions: Vec<String> = rules().map(|rule| writer.function(rule)).collect();
    let has_loop = grammar.productions.ids().any(|id| writer.is_loop(id));
    format!(
        "// A recursive-descent parser for the grammar {name:?}, with one function for each rule.\n\n\
         use std::fmt;\n\n{}{}{}impl Parser<'_> {{\n{}}}\n\n\
         /// How many rules may be open at once. Deeper input is an error, and not a stack overflow.\n\
         pub const MAX_DEPTH: usize = {};\n\n{SUPPORT}{}",
        enumeration("Token", "What a lexer gives the parser. It need not give `End`.", tokens),
        enumeration("Rule", "The rules of the grammar.", kinds),
        writer.entries(),
        functions.join("\n"),
        max_depth(grammar),
        if has_loop { CHAIN } else { "" },
    )
}

/// Without optimisation a function's frame grows with each call in it, so a grammar with a very
/// large rule gets a lower limit.
fn max_depth(grammar: &Grammar) -> usize {
    let size = |&id: &ProductionId| 1 + grammar.productions[id].symbols.len();
    let sizes = grammar.rules.iter().map(|rule| rule.productions.iter().map(size).sum());
    let largest: usize = sizes.max().unwrap_or(1);
    (STACK_BYTES / (largest * FRAME_BYTES_PER_SYMBOL)).clamp(*DEPTHS.start(), *DEPTHS.end())
}

fn enumeration<'a>(
    name: &str,
    doc: &str,
    members: impl Iterator<Item = (&'a str, &'a str)>,
) -> String {
    let (mut variants, mut arms) = (String::new(), String::new());
    for (variant, spelling) in members {
        let _ = writeln!(variants, "    {variant},");
        let _ = writeln!(arms, "            Self::{variant} => {spelling:?},");
    }
    format!(
        "/// {doc}
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum {name} {{
{variants}}}

impl {name} {{
    /// As the grammar spells it.
    pub fn name(self) -> &'static str {{
        match self {{
{arms}        }}
    }}
}}

"
    )
}

/// `argList` and `arg-list` as `arg_list`.
fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    for character in camel_case(name).chars() {
        if character.is_ascii_uppercase() && !snake.is_empty() {
            snake.push('_');
        }
        snake.push(character.to_ascii_lowercase());
    }
    snake
}

/// `open`, `items` and `close` on one line if they fit, and otherwise with a line for each item.
fn list(indent: usize, open: &str, items: &[String], close: &str) -> String {
    let margin = " ".repeat(indent);
    let line = format!("{margin}{open}{}{close}\n", items.join(", "));
    if line.len() <= LINE_WIDTH || items.is_empty() {
        return line;
    }
    let items: String = items.iter().map(|item| format!("{margin}    {item},\n")).collect();
    format!("{margin}{open}\n{items}{margin}{close}\n")
}

impl<'g> Writer<'g> {
    fn new(grammar: &'g Grammar, predictions: &'g Predictions) -> Self {
        let mut namer = Namer::new(["Self"]);
        let token_variants = grammar.tokens.iter().map(|token| {
            namer.name(&match &token.key {
                TokenKey::Named(name) if name.starts_with(['\'', '"']) => {
                    spelled_out(&name[1..name.len() - 1].replace("\\n", "\n"))
                }
                TokenKey::Named(name) => camel_case(name),
                TokenKey::Quoted(text) => spelled_out(text),
            })
        });
        let token_variants = token_variants.collect();

        let (mut variants, mut methods) = (Namer::new(["Self"]), Namer::for_rust());
        SUPPORT_METHODS.iter().for_each(|name| drop(methods.name(name)));
        // The added start rule has neither.
        let mut rule_variants = IdVec::filled(String::new(), 1);
        let mut functions = rule_variants.clone();
        for rule in grammar.rules.iter().skip(1) {
            let name = &identifier(&rule.name, rule.kind);
            rule_variants.push(variants.name(&camel_case(name)));
            functions.push(methods.name(&snake_case(name)));
        }
        let mut tokens = TokenSet::of(grammar.tokens.len(), grammar.tokens.ids());
        if !grammar.productions.iter().any(|it| it.symbols.contains(&Symbol::Token(TokenId::ERROR)))
        {
            tokens.remove(TokenId::ERROR);
        }
        Self { grammar, predictions, tokens, token_variants, rule_variants, functions }
    }

    fn entries(&self) -> String {
        let entry = |&start: &ProductionId| {
            let Symbol::Rule(rule) = self.grammar.productions[start].symbols[0] else {
                return None;
            };
            let (name, function) = (&self.grammar.rules[rule].name, &self.functions[rule]);
            Some(format!(
                "/// Parses all of `tokens` as the rule `{name}`.
pub fn parse_{function}(tokens: &[Token]) -> Result<Tree, Error> {{
    Parser::parse_all(tokens, Parser::{function})
}}

"
            ))
        };
        self.grammar.rules[RuleId::START].productions.iter().filter_map(entry).collect()
    }

    /// An alternative that ends with its own rule is a loop, so that a long list takes no depth.
    /// The end of the input is never used up, so a loop over it would not stop.
    fn is_loop(&self, production: ProductionId) -> bool {
        let production = &self.grammar.productions[production];
        production.symbols.last() == Some(&Symbol::Rule(production.rule))
            && !production.symbols.contains(&Symbol::Token(TokenId::END))
    }

    fn function(&self, rule: RuleId) -> String {
        let productions = &self.grammar.rules[rule].productions;
        let mut text = String::new();
        for &production in productions {
            let _ = writeln!(text, "    // {}", spell(self.grammar, production));
        }
        let _ = writeln!(text, "    fn {}(&mut self) -> Parsed {{", self.functions[rule]);
        let variant = &self.rule_variants[rule];
        if productions.iter().any(|&id| self.is_loop(id)) {
            text += "        let mut links = Vec::new();\n        let last = loop {\n";
            text += "            match self.peek() {\n";
            text += &self.arms(productions, 16, "break vec![");
            text += "            }\n        };\n";
            return text + &format!("        Ok(chain(Rule::{variant}, links, last))\n    }}\n");
        }
        if let [only] = productions[..] {
            let calls = self.calls(&self.grammar.productions[only].symbols);
            text += &list(8, "let children = vec![", &calls, "];");
        } else {
            text += "        let children = match self.peek() {\n";
            text += &self.arms(productions, 12, "vec![");
            text += "        };\n";
        }
        text + &format!("        Ok(Tree::node(Rule::{variant}, children))\n    }}\n")
    }

    /// `finish` opens the children of an alternative that is no loop.
    fn arms(&self, productions: &[ProductionId], indent: usize, finish: &str) -> String {
        let mut text = String::new();
        let mut expected = self.grammar.token_set();
        for &id in productions {
            let symbols = &self.grammar.productions[id].symbols;
            let (open, symbols, close) = match self.is_loop(id) {
                true => ("links.push(vec![", &symbols[..symbols.len() - 1], "]),"),
                false => (finish, &symbols[..], "],"),
            };
            expected.union(&self.predictions.predict[id]);
            let mut patterns = self.variants(&self.predictions.predict[id]);
            if indent + patterns.join(" | ").len() + open.len() + " => ".len() > LINE_WIDTH {
                let last = patterns.pop().unwrap_or_default();
                patterns.iter().for_each(|it| text += &format!("{:indent$}{it} |\n", ""));
                patterns = vec![last];
            }
            let open = format!("{} => {open}", patterns.join(" | "));
            text += &list(indent, &open, &self.calls(symbols), close);
        }
        // An arm that nothing reaches would be a warning.
        if expected != self.tokens {
            text += &list(
                indent,
                "_ => return Err(self.unexpected(&[",
                &self.variants(&expected),
                "])),",
            );
        }
        text
    }

    fn variants(&self, tokens: &TokenSet) -> Vec<String> {
        tokens.iter().map(|token| format!("Token::{}", self.token_variants[token])).collect()
    }

    fn calls(&self, symbols: &[Symbol]) -> Vec<String> {
        let call = |&symbol: &Symbol| match symbol {
            Symbol::Token(token) => format!("self.expect(Token::{})?", self.token_variants[token]),
            Symbol::Rule(rule) => format!("self.descend(Self::{})?", self.functions[rule]),
        };
        symbols.iter().map(call).collect()
    }
}
