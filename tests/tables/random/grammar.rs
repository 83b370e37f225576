//! Random grammars. They may have conflicts, but no other error: every rule is used, derives some
//! text and does not derive itself.

use std::fmt;

use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;

/// Precedence labels, which are numbered on from the tokens.
const LABELS: usize = 2;
const LEVELS: usize = 3;

/// Displays as the inside of `lr_grammar! { … }`. Token `T3` is the text `t3`, and spaces are
/// skipped.
#[derive(Clone)]
pub struct RandomGrammar {
    pub token_count: usize,
    /// The first rules are the entry points.
    pub entry_count: usize,
    pub rules: Vec<Vec<Alternative>>,
    /// The keyword of each precedence line, loosest first.
    pub lines: Vec<&'static str>,
    /// The line of each token and label.
    pub levels: Vec<Option<usize>>,
}

#[derive(Clone, Debug, Default)]
pub struct Alternative {
    pub symbols: Vec<Symbol>,
    /// A token or label that has a level.
    pub prec: Option<usize>,
    pub prefer: Option<&'static str>,
    pub priority: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Token(usize),
    Rule(usize),
}

/// Grammars of up to five tokens and six rules, half of them with precedence and preferences.
pub fn small_grammars() -> impl Strategy<Value = RandomGrammar> {
    (2..=5usize, 1..=6usize, any::<bool>())
        .prop_flat_map(|(tokens, rules, has_marks)| grammars(tokens, rules, has_marks))
}

pub fn grammars(
    token_count: usize,
    rule_count: usize,
    has_marks: bool,
) -> impl Strategy<Value = RandomGrammar> {
    let symbol = prop_oneof![
        3 => (0..token_count).prop_map(Symbol::Token),
        2 => (0..rule_count).prop_map(Symbol::Rule),
    ];
    let prec = weighted(0.15, 0..token_count + LABELS);
    let prefer = weighted(0.15, select(&["shift", "reduce"][..]));
    let alternative =
        (vec(symbol, 0..=4), prec, prefer).prop_map(move |(symbols, prec, prefer)| Alternative {
            symbols,
            prec,
            prefer: prefer.filter(|_| has_marks),
            priority: 0,
        });
    let rules = vec(vec(alternative, 1..=3), rule_count);
    let lines = vec(select(&["left", "right", "nonassoc", "precedence"][..]), LEVELS);
    let level = weighted(0.8, 0..LEVELS).prop_map(move |level| level.filter(|_| has_marks));
    let entry_count = prop_oneof![Just(1), 1..=rule_count.min(3)];
    (entry_count, rules, lines, vec(level, token_count + LABELS)).prop_map(
        move |(entry_count, rules, lines, levels)| {
            let mut grammar = RandomGrammar { token_count, entry_count, rules, lines, levels };
            grammar.end_recursion();
            grammar.use_every_rule();
            grammar.break_cycles();
            for alternative in grammar.rules.iter_mut().flatten() {
                alternative.prec.take_if(|name| grammar.levels[*name].is_none());
            }
            grammar
        },
    )
}

impl RandomGrammar {
    /// Leaves each rule's first alternative only tokens and later rules.
    fn end_recursion(&mut self) {
        for (rule, alternatives) in self.rules.iter_mut().enumerate() {
            for symbol in &mut alternatives[0].symbols {
                if let Symbol::Rule(other) = *symbol
                    && other <= rule
                {
                    *symbol = Symbol::Token(other % self.token_count);
                }
            }
        }
    }

    /// An unused rule becomes an alternative of the one before, which makes chains of unit rules.
    fn use_every_rule(&mut self) {
        for rule in self.entry_count..self.rules.len() {
            let mut earlier = self.rules[..rule].iter().flatten();
            if !earlier.any(|alternative| alternative.symbols.contains(&Symbol::Rule(rule))) {
                let symbols = vec![Symbol::Rule(rule)];
                self.rules[rule - 1].push(Alternative { symbols, ..Alternative::default() });
            }
        }
    }

    /// Adds a token wherever a rule could become just itself or an earlier rule.
    fn break_cycles(&mut self) {
        let mut nullable: Vec<Symbol> = Vec::new();
        for rule in (0..self.rules.len()).cycle().take(self.rules.len().pow(2)) {
            let is_empty = |it: &Alternative| it.symbols.iter().all(|it| nullable.contains(it));
            if !nullable.contains(&Symbol::Rule(rule)) && self.rules[rule].iter().any(is_empty) {
                nullable.push(Symbol::Rule(rule));
            }
        }
        for (rule, alternatives) in self.rules.iter_mut().enumerate() {
            for Alternative { symbols, .. } in alternatives {
                let leads_back = |place: usize| {
                    let mut others = symbols[..place].iter().chain(&symbols[place + 1..]);
                    matches!(symbols[place], Symbol::Rule(other) if other <= rule)
                        && others.all(|other| nullable.contains(other))
                };
                if (0..symbols.len()).any(leads_back) {
                    symbols.push(Symbol::Token(rule % self.token_count));
                }
            }
        }
    }

    fn token_or_label(&self, index: usize) -> String {
        if index < self.token_count { format!("T{index}") } else { format!("L{index}") }
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Token(token) => write!(f, "T{token}"),
            Self::Rule(rule) => write!(f, "r{rule}"),
        }
    }
}

impl fmt::Display for RandomGrammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "grammar Random;\nskip \" \";")?;
        for token in 0..self.token_count {
            writeln!(f, "token T{token} = \"t{token}\";")?;
        }
        for (level, keyword) in self.lines.iter().enumerate() {
            let members = (0..self.levels.len()).filter(|&name| self.levels[name] == Some(level));
            let names: Vec<String> = members.map(|name| self.token_or_label(name)).collect();
            if !names.is_empty() {
                writeln!(f, "{keyword} {};", names.join(" "))?;
            }
        }
        for (rule, alternatives) in self.rules.iter().enumerate() {
            write!(f, "{}rule r{rule} {{", if rule < self.entry_count { "pub " } else { "" })?;
            for Alternative { symbols, prec, prefer, priority } in alternatives {
                if *priority != 0 {
                    write!(f, " #[priority({priority})]")?;
                }
                prec.iter()
                    .try_for_each(|&it| write!(f, " #[prec({})]", self.token_or_label(it)))?;
                prefer.iter().try_for_each(|side| write!(f, " #[prefer({side})]"))?;
                symbols.iter().try_for_each(|symbol| write!(f, " {symbol}"))?;
                f.write_str(if symbols.is_empty() { " ()," } else { "," })?;
            }
            writeln!(f, " }}")?;
        }
        Ok(())
    }
}

/// A failing case prints as a grammar that can be pasted.
impl fmt::Debug for RandomGrammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}
