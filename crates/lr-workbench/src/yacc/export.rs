//! A grammar as a yacc file, with its options, lists and templates written out and no actions.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::literal::{quote, unescape};
use crate::naming::{Namer, spelled_out};
use lr_core::grammar::{Grammar, Production, Rule, RuleId, Symbol, TokenId};
use lr_core::syntax::{Algorithm, ConflictCounts, Dialect, Preference, Syntax, TokenKey};
use lr_core::util::{IdVec, Map, Set};

struct Exporter<'a> {
    syntax: &'a Syntax,
    grammar: &'a Grammar,
    /// Precedence labels are here too.
    tokens: Map<&'a TokenKey, String>,
    rules: IdVec<RuleId, String>,
    /// A token with no precedence, for the alternatives that must have none.
    no_precedence: String,
    is_glr: bool,
    /// For each rule, its priorities in order, each with its `%dprec`.
    ranks: IdVec<RuleId, Vec<(i32, i32)>>,
}

pub fn export(syntax: &Syntax, grammar: &Grammar) -> String {
    let mut namer = Namer::new(["error", "YYEOF", "YYerror", "YYUNDEF"]);
    let (mut tokens, mut literals) = (Map::default(), Set::default());
    let labels = syntax.precedence.iter().flat_map(|line| &line.members).map(|(key, _)| key);
    for key in grammar.tokens.iter().map(|token| &token.key).chain(labels) {
        tokens.entry(key).or_insert_with(|| match key {
            TokenKey::Named(name) if name == "$end" => "YYEOF".to_owned(),
            TokenKey::Named(name) if name == "error" => name.clone(),
            TokenKey::Named(name) if name.starts_with(['\'', '"']) => {
                let text = unescape(&name[1..name.len() - 1]);
                literal(&text, char::from(name.as_bytes()[0]), &mut literals, &mut namer)
            }
            TokenKey::Named(name) => namer.name(name),
            TokenKey::Quoted(text) => {
                literal(text, if text.len() == 1 { '\'' } else { '"' }, &mut literals, &mut namer)
            }
        });
    }
    let rules = grammar
        .rules
        .iter()
        .map(|rule| namer.name(&rule_name(&rule.name, syntax.dialect)))
        .collect();
    let exporter = Exporter {
        syntax,
        grammar,
        tokens,
        rules,
        no_precedence: namer.name("NO_PRECEDENCE"),
        is_glr: syntax.header.forks.is_some()
            || grammar.productions.iter().any(|it| it.marks.forks),
        ranks: grammar.rules.iter().map(|rule| ranks(grammar, rule, syntax.dialect)).collect(),
    };
    let rules = exporter.rules();
    format!("{}\n%%\n{rules}", exporter.declarations(rules.contains(&exporter.no_precedence)))
}

/// Bison takes only positive numbers, and does not choose where one of two alternatives has none. So
/// a rule with a priority gets a number for each, in the same order. A yacc file keeps its own.
fn ranks(grammar: &Grammar, rule: &Rule, dialect: Dialect) -> Vec<(i32, i32)> {
    let priorities = rule.productions.iter().map(|&id| grammar.productions[id].marks.priority);
    let mut priorities = BTreeSet::from_iter(priorities);
    if dialect == Dialect::Yacc || priorities.len() == 1 {
        priorities.remove(&0);
    }
    let mut last = 0;
    let rank = |priority: i32| {
        last = priority.max(last + 1);
        (priority, last)
    };
    priorities.into_iter().map(rank).collect()
}

/// Bison takes no null in a literal, and only one byte between apostrophes. Two spellings of
/// one string are two tokens, so only the first can have the plain spelling.
fn literal(text: &str, mark: char, taken: &mut Set<String>, namer: &mut Namer) -> String {
    let quoted = quote(text, mark);
    if text.contains('\0') || (mark == '\'' && text.len() > 1) || !taken.insert(quoted.clone()) {
        namer.name(&spelled_out(text))
    } else {
        quoted
    }
}

/// `separated<arg, ",">` as `separated_arg`, and `stmt*` as `stmt_list`.
fn rule_name(name: &str, dialect: Dialect) -> String {
    if dialect == Dialect::Yacc {
        return name.replace("$@", "action");
    }
    let words =
        name.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty());
    words.take(6).chain(name.ends_with(['*', '+']).then_some("list")).collect::<Vec<_>>().join("_")
}

impl Exporter<'_> {
    fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[&self.grammar.tokens[token].key],
            Symbol::Rule(rule) => &self.rules[rule],
        }
    }

    fn declarations(&self, needs_no_precedence: bool) -> String {
        let mut text = String::new();
        match self.syntax.header.algorithm {
            Algorithm::Ielr => text.push_str("%define lr.type ielr\n"),
            Algorithm::Lr1 => text.push_str("%define lr.type canonical-lr\n"),
            Algorithm::Lalr => {}
            weaker @ (Algorithm::Lr0 | Algorithm::Slr) => {
                let _ = writeln!(text, "/* yacc has no {}, and uses LALR(1) */", weaker.title());
            }
        }
        if self.is_glr {
            text.push_str("%glr-parser\n");
            let is_narrower = |Production { marks, .. }: &Production| {
                (self.syntax.header.forks.is_none() && !marks.forks)
                    || marks.prefer.is_some()
                    || marks.prefer_on.is_some()
            };
            if self.grammar.productions.iter().any(is_narrower) {
                text.push_str("/* Bison forks at every conflict that precedence leaves, whatever the marks */\n");
            }
        }
        if let Some((counts, _)) = self.syntax.header.expected_conflicts {
            let ConflictCounts { shift_reduce, reduce_reduce } = counts;
            // Bison heeds `%expect-rr` only for GLR, and `%expect` alone forbids those conflicts.
            let _ = match reduce_reduce {
                0 => writeln!(text, "%expect {shift_reduce}"),
                _ if self.is_glr => {
                    writeln!(text, "%expect {shift_reduce}\n%expect-rr {reduce_reduce}")
                }
                _ => writeln!(text, "/* %expect {shift_reduce} %expect-rr {reduce_reduce} */"),
            };
        }
        let names = self
            .grammar
            .tokens
            .ids()
            .filter(|&token| token > TokenId::ERROR)
            .map(|token| self.name(Symbol::Token(token)));
        for name in names
            .chain(needs_no_precedence.then_some(&*self.no_precedence))
            .filter(|name| !name.starts_with(['\'', '"']))
        {
            let _ = writeln!(text, "%token {name}");
        }
        for line in &self.syntax.precedence {
            let members: Vec<&str> =
                line.members.iter().map(|(key, _)| self.tokens[key].as_str()).collect();
            let _ = writeln!(text, "%{} {}", line.associativity.keyword(), members.join(" "));
        }
        let entries = self.grammar.rules[RuleId::START].productions.iter();
        let entries: Vec<&str> =
            entries.map(|&start| self.name(self.grammar.productions[start].symbols[0])).collect();
        text + "%start " + &entries.join(" ") + "\n"
    }

    /// The productions keep their order, which settles reduce/reduce conflicts.
    fn rules(&self) -> String {
        let productions = self.grammar.productions.iter().skip(self.grammar.entry_count());
        let is_order_needed =
            self.syntax.dialect == Dialect::Yacc || self.syntax.header.expected_conflicts.is_some();
        let mut ordered: Vec<&Production> = productions.collect();
        if !is_order_needed {
            ordered.sort_by_key(|production| production.rule);
        }
        // Between two reductions yacc takes the earlier, so order can stand in for `#[prefer]`.
        ordered.sort_by_key(|production| {
            let listed = self.listed(production).first().map(|&(_, preference)| preference);
            match production.marks.prefer.or(listed) {
                Some(Preference::Reduce) => 0,
                None => 1,
                Some(Preference::Shift) => 2,
            }
        });
        let rule = |run: &[&Production]| {
            let alternatives: Vec<String> =
                run.iter().map(|production| self.alternative(production)).collect();
            format!(
                "\n{}\n    : {}\n    ;\n",
                self.rules[run[0].rule],
                alternatives.join("\n    | ")
            )
        };
        ordered.chunk_by(|a, b| a.rule == b.rule).map(rule).collect()
    }

    fn alternative(&self, production: &Production) -> String {
        let mut words: Vec<&str> =
            production.symbols.iter().map(|&symbol| self.name(symbol)).collect();
        if words.is_empty() {
            words.push("%empty");
        }
        let last_token = production.symbols.iter().rev().find_map(|symbol| match symbol {
            Symbol::Token(token) => Some(&self.grammar.tokens[*token]),
            Symbol::Rule(_) => None,
        });
        if production.marks.precedence != last_token.and_then(|token| token.precedence) {
            let label = production
                .marks
                .precedence
                .map(|it| &self.syntax.precedence[it.level].members[it.member].0);
            words.extend(["%prec", label.map_or(&self.no_precedence, |key| &self.tokens[key])]);
        }
        let rank = self.ranks[production.rule].iter().find(|it| it.0 == production.marks.priority);
        let dprec = rank.map(|(_, number)| match self.is_glr {
            true => format!("%dprec {number}"),
            false => format!("/* %dprec {number} */"),
        });
        words.extend(dprec.as_deref());
        words.extend(production.marks.prefer.map(|preference| match preference {
            Preference::Shift if self.is_glr => "/* prefer(shift): Bison needs a %prec here */",
            Preference::Shift => {
                "/* prefer(shift): yacc reports these conflicts, and settles them alike */"
            }
            Preference::Reduce => "/* prefer(reduce): against a shift, yacc needs a %prec here */",
        }));
        let listed = self.listed(production).chunk_by(|a, b| a.1 == b.1).map(|run| {
            let names: Vec<&str> = run.iter().map(|it| self.name(Symbol::Token(it.0))).collect();
            let (side, names) = (run[0].1.keyword(), names.join(", ").replace("*/", "*\\/"));
            format!(" /* prefer({side}, {names}): yacc cannot say this for single tokens */")
        });
        words.join(" ") + &listed.collect::<String>()
    }

    /// What the production's `#[prefer]` marks say of single tokens.
    fn listed(&self, production: &Production) -> &[(TokenId, Preference)] {
        production.marks.prefer_on.map_or(&[], |list| &self.grammar.preference_lists[list])
    }
}
