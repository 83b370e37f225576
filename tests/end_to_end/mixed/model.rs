//! Random grammars that mix every feature. They may be ambiguous, with marks that settle it.

use crate::random::Random;

pub const LETTERS: [char; 6] = ['a', 'b', 'c', 'd', 'e', 'f'];
pub const OPERATORS: [char; 3] = ['~', '%', '&'];
/// What `#[prec]` may name.
const LEVELS: [&str; 4] = ["\"~\"", "\"%\"", "\"&\"", "Label"];

#[derive(Clone)]
pub enum Symbol {
    Quoted(char),
    /// An upper-case letter.
    Name,
    Error,
    Rule(usize),
    Optional(Box<Symbol>),
    List {
        item: Box<Symbol>,
        may_be_empty: bool,
        is_separated: bool,
    },
    Choice([char; 2]),
    /// `"<" T ">"` with an action, or `"[" T "]"` without.
    Template {
        argument: Box<Symbol>,
        has_action: bool,
    },
}

#[derive(Clone, Default)]
pub struct Alternative {
    pub symbols: Vec<Symbol>,
    pub prec: Option<&'static str>,
    /// What stands inside `#[prefer(…)]`.
    pub prefer: Option<&'static str>,
    /// Whether it is one rule whose value is passed on, so that it can be folded away.
    pub passes: bool,
}

pub struct Rule {
    pub is_inline: bool,
    pub alternatives: Vec<Alternative>,
}

pub struct Grammar {
    pub rules: Vec<Rule>,
    pub precedence: String,
    pub algorithm: &'static str,
    /// Whether the conflicts that the marks leave are kept.
    pub forks: bool,
}

impl Symbol {
    fn random(random: &mut Random, rules: &[usize], depth: usize) -> Self {
        let inner = |random: &mut Random| Box::new(Self::random(random, rules, depth - 1));
        match random.below(if depth == 0 { 9 } else { 15 }) {
            0 => Self::Name,
            1 => Self::Quoted(random.pick(&OPERATORS)),
            2..=4 if !rules.is_empty() => Self::Rule(random.pick(rules)),
            9 | 10 => Self::Optional(inner(random)),
            11 => Self::List {
                item: inner(random),
                may_be_empty: random.one_in(2),
                is_separated: random.one_in(2),
            },
            12 => Self::Choice([random.pick(&LETTERS[..3]), random.pick(&OPERATORS)]),
            13 | 14 => Self::Template { argument: inner(random), has_action: random.one_in(2) },
            _ => Self::Quoted(random.pick(&LETTERS)),
        }
    }
}

impl Grammar {
    /// One that is small enough to be written out.
    pub fn random(random: &mut Random) -> Self {
        let is_small = |it: &Self| (0..it.rules.len()).all(|rule| it.forms_of_rule(rule) <= 150);
        std::iter::repeat_with(|| Self::of_any_size(random)).find(is_small).unwrap()
    }

    fn forms_of_rule(&self, rule: usize) -> usize {
        let forms = |it: &Alternative| {
            it.symbols.iter().fold(1_usize, |count, it| count.saturating_mul(self.forms(it)))
        };
        self.rules[rule].alternatives.iter().map(forms).fold(0, usize::saturating_add)
    }

    fn forms(&self, symbol: &Symbol) -> usize {
        match symbol {
            Symbol::Rule(rule) if self.rules[*rule].is_inline => self.forms_of_rule(*rule),
            Symbol::Optional(inner) => self.forms(inner).saturating_add(1),
            Symbol::Choice(_) | Symbol::List { may_be_empty: true, .. } => 2,
            _ => 1,
        }
    }

    fn of_any_size(random: &mut Random) -> Self {
        let count = 3 + random.below(3);
        // The last rule is inline, so that there is one to repeat.
        let is_inline =
            Vec::from_iter((0..count).map(|it| it + 1 == count || it > 0 && random.one_in(4)));
        let rule = |index: usize| {
            let later = Vec::from_iter(index + 1..count);
            let any = |random: &mut Random| Symbol::random(random, &later, 2);
            let operator = |random: &mut Random| match random.one_in(3) && !later.is_empty() {
                true => Symbol::Rule(count - 1),
                false => Symbol::Quoted(random.pick(&OPERATORS)),
            };
            let (own, letter) = (Symbol::Rule(index), Symbol::Quoted(random.pick(&LETTERS)));
            let mut alternatives: Vec<Alternative> = Vec::new();
            for number in 0..2 + random.below(2) {
                let may_recur = number > 0 && !is_inline[index];
                let symbols = match random.below(14) {
                    0..=2 if may_recur => vec![own.clone(), operator(random), own.clone()],
                    3 if may_recur => vec![operator(random), own.clone()],
                    4 if may_recur => vec![any(random), operator(random), own.clone()],
                    5 if number > 0 => {
                        vec![Symbol::Quoted('('), Symbol::Rule(0), Symbol::Quoted(')')]
                    }
                    6 if number > 0 => {
                        let before = (0..random.below(2)).map(|_| any(random));
                        before.chain([Symbol::Error, letter.clone()]).collect()
                    }
                    // Two alternatives that start alike must share their lists and templates.
                    7 if number > 0 => {
                        let start = alternatives[0].symbols.iter().take(2).cloned();
                        start.chain([letter.clone(), any(random)]).collect()
                    }
                    // Enough forms that some go into a shared rule.
                    8 if index == 0 && random.one_in(4) => vec![Symbol::Rule(count - 1); 6],
                    9..=11 if !later.is_empty() => vec![Symbol::Rule(index + 1)],
                    _ => (0..1 + random.below(3)).map(|_| any(random)).collect(),
                };
                alternatives.push(Alternative {
                    passes: matches!(symbols[..], [Symbol::Rule(_)]) && !random.one_in(4),
                    symbols,
                    prec: random.one_in(4).then(|| random.pick(&LEVELS)),
                    prefer: random
                        .one_in(4)
                        .then(|| random.pick(&["shift", "reduce", "shift, \"a\", \"~\""])),
                });
            }
            Rule { is_inline: is_inline[index], alternatives }
        };
        let rules = (0..count).map(rule).collect();
        let first = random.below(LEVELS.len());
        let line = |index: usize| {
            let keyword = random.pick(&["left", "left", "right", "nonassoc"]);
            format!("{keyword} {};", LEVELS[(first + index) % LEVELS.len()])
        };
        let precedence = (0..LEVELS.len()).map(line).collect();
        Self { rules, precedence, algorithm: random.pick(&["lalr", "lalr", "ielr"]), forks: false }
    }

    /// A derived text, cut short if it grows long, with some tokens changed.
    pub fn text(&self, random: &mut Random, mistakes: usize) -> String {
        let mut text = Vec::new();
        self.derive(&Symbol::Rule(0), random, &mut text, 0);
        for _ in 0..mistakes {
            let at = random.below(text.len() + 1);
            let other = random.pick(&['a', 'd', '~', '&', 'X', '(', '>', ',']);
            text.splice(
                at..(at + random.below(2)).min(text.len()),
                random.one_in(2).then_some(other),
            );
        }
        text.iter()
            .map(|token| format!("{token}{}", random.pick(&[" ", " ", "", " #\n"])))
            .collect()
    }

    fn derive(&self, symbol: &Symbol, random: &mut Random, text: &mut Vec<char>, depth: usize) {
        match symbol {
            _ if text.len() > 30 => {}
            Symbol::Quoted(token) => text.push(*token),
            Symbol::Name | Symbol::Error => text.push(random.pick(&['Y', 'Z'])),
            Symbol::Choice(tokens) => text.push(random.pick(tokens)),
            Symbol::Rule(rule) => {
                // A first alternative uses only later rules.
                let all = &self.rules[*rule].alternatives;
                let chosen = &all[if depth > 4 { 0 } else { random.below(all.len()) }];
                chosen.symbols.iter().for_each(|it| self.derive(it, random, text, depth + 1));
            }
            Symbol::Optional(inner) => {
                (0..random.below(2)).for_each(|_| self.derive(inner, random, text, depth))
            }
            Symbol::List { item, may_be_empty, is_separated } => {
                for index in 0..usize::from(!may_be_empty) + random.below(3) {
                    text.extend((*is_separated && index > 0).then_some(','));
                    self.derive(item, random, text, depth);
                }
            }
            Symbol::Template { argument, has_action } => {
                text.push(if *has_action { '<' } else { '[' });
                self.derive(argument, random, text, depth);
                text.push(if *has_action { '>' } else { ']' });
            }
        }
    }
}
