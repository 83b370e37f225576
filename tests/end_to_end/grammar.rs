//! Random grammars in which every token is one character, and no rule but `sum` is left-recursive.

use crate::random::Random;

const LETTERS: [char; 10] = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i', 'j'];
pub const OPERATORS: [char; 3] = ['~', '%', '&'];

pub enum Symbol {
    Quoted(char),
    /// An upper-case letter, as a `&str`.
    Name,
    /// A digit, as a `u8`.
    Digit,
    /// Digits joined by [`OPERATORS`].
    Sum,
    Rule(usize),
    Optional(Box<Symbol>),
    List {
        item: Box<Symbol>,
        separator: Option<char>,
        may_be_empty: bool,
        may_trail: bool,
    },
    Group(Vec<Symbol>),
    Choice([char; 2]),
    Spanned(Box<Symbol>),
    /// The template `"<" T ":" T ">"`.
    Pair(Box<Symbol>),
}

/// What a rule makes of the description of its values.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Text,
    Length,
    Bytes,
    Nothing,
}

pub struct Rule {
    pub kind: Kind,
    pub is_inline: bool,
    pub alternatives: Vec<Vec<Symbol>>,
}

pub struct Grammar {
    pub rules: Vec<Rule>,
    /// For each of [`OPERATORS`], its level and whether it groups to the right.
    pub levels: [(usize, bool); 3],
}

impl Symbol {
    /// Rules from `rules` may be used.
    fn random(random: &mut Random, rules: &std::ops::Range<usize>, depth: usize) -> Self {
        let inner = |random: &mut Random| Box::new(Self::random(random, rules, depth - 1));
        match random.below(if depth == 0 { 9 } else { 19 }) {
            0 => Self::Name,
            1 => Self::Digit,
            2 => Self::Sum,
            3..=5 if !rules.is_empty() => Self::Rule(rules.start + random.below(rules.len())),
            9 | 10 => Self::Optional(inner(random)),
            11..=13 => {
                let separator = random.pick(&[None, None, Some(','), Some(';'), Some(',')]);
                let may_be_empty = random.below(3) > 0;
                let may_trail = separator.is_some() && may_be_empty && random.below(2) == 0;
                Self::List { item: inner(random), separator, may_be_empty, may_trail }
            }
            14 => Self::Group(vec![*inner(random), *inner(random)]),
            15 => Self::Choice([random.pick(&LETTERS), random.pick(&LETTERS)]),
            16 | 17 => Self::Spanned(inner(random)),
            // A quoted token would give the action its spelling, though `T` is then `()`.
            18 => Self::Pair(
                Some(inner(random))
                    .filter(|it| !matches!(**it, Self::Quoted(_)))
                    .unwrap_or(Self::Name.into()),
            ),
            _ => Self::Quoted(random.pick(&LETTERS)),
        }
    }

    fn source(&self) -> String {
        match self {
            Self::Quoted(token) => format!("\"{token}\""),
            Self::Name => "Name".to_owned(),
            Self::Digit => "Digit".to_owned(),
            Self::Sum => "sum".to_owned(),
            Self::Rule(rule) => format!("r{rule}"),
            Self::Optional(inner) => format!("{}?", inner.source()),
            Self::List { item, separator: None, may_be_empty, .. } => {
                item.source() + if *may_be_empty { "*" } else { "+" }
            }
            Self::List { item, separator: Some(separator), may_be_empty, may_trail } => {
                let suffix = if *may_trail {
                    "_trailing"
                } else if *may_be_empty {
                    ""
                } else {
                    "1"
                };
                format!("separated{suffix}<{}, \"{separator}\">", item.source())
            }
            Self::Group(parts) => format!("({} {})", parts[0].source(), parts[1].source()),
            Self::Choice([first, second]) => format!("(\"{first}\" | \"{second}\")"),
            Self::Spanned(inner) => format!("@({})", inner.source()),
            Self::Pair(inner) => format!("pair<{}>", inner.source()),
        }
    }
}

impl Grammar {
    pub fn random(random: &mut Random) -> Self {
        let count = 2 + random.below(3);
        let rule = |index: usize| {
            let alternative = |random: &mut Random| {
                let mut symbols: Vec<Symbol> = (0..random.below(5))
                    .map(|_| Symbol::random(random, &(index + 1..count), 2))
                    .collect();
                match random.below(12) {
                    0 => symbols.extend([
                        Symbol::Quoted('('),
                        Symbol::Rule(random.below(index + 1)),
                        Symbol::Quoted(')'),
                    ]),
                    // Enough forms that some go into a shared rule.
                    1 => symbols.extend("klmnopq".chars().map(|token| {
                        Symbol::Optional(Symbol::Spanned(Symbol::Quoted(token).into()).into())
                    })),
                    _ => {}
                }
                symbols
            };
            let kind = if index == 0 {
                Kind::Text
            } else {
                random.pick(&[Kind::Text, Kind::Length, Kind::Bytes, Kind::Nothing])
            };
            Rule {
                kind,
                is_inline: index > 0 && random.below(4) == 0,
                alternatives: (0..=random.below(3)).map(|_| alternative(random)).collect(),
            }
        };
        let rules = (0..count).map(rule).collect();
        let groups_right = [0; 3].map(|_| random.below(2) == 0);
        Self {
            rules,
            levels: [0; 3].map(|_| random.below(3)).map(|level| (level, groups_right[level])),
        }
    }

    /// Small grammars are the likeliest to have no conflict, and would crowd out the others.
    pub fn is_rich(&self) -> bool {
        let own: Vec<String> =
            self.rules[0].alternatives.iter().flatten().map(Symbol::source).collect();
        own.len() >= 4 && own.iter().any(|symbol| symbol.contains("r1"))
    }

    pub fn source(&self) -> String {
        let mut source = String::from(
            r#"#[allow(unused_rules, unused_tokens, unused_precedence)] grammar G; skip " ";
            token Name = r"[A-Z]"; token Digit: u8 = r"[0-9]" =>? str::parse;
            rule pair<T>: [T; 2] { "<" T ":" T ">" => |_, a, _, b, _| [a, b] }
            rule sum: String { sum ("~" | "%" | "&") sum => |a, op, b| format!("({a}{op}{b})"), Digit => |d| d.to_string() }
            "#,
        );
        for level in 0..3 {
            let members: Vec<_> =
                OPERATORS.iter().zip(self.levels).filter(|(_, (own, _))| *own == level).collect();
            if let Some((_, (_, groups_right))) = members.first() {
                let tokens: Vec<String> =
                    members.iter().map(|(token, _)| format!("\"{token}\"")).collect();
                source += &format!(
                    "{} {};\n",
                    if *groups_right { "right" } else { "left" },
                    tokens.join(" ")
                );
            }
        }
        for (index, rule) in self.rules.iter().enumerate() {
            let (ty, finish) = match rule.kind {
                Kind::Text => (": String", ""),
                Kind::Length => (": usize", ".len()"),
                Kind::Bytes => (": Vec<u8>", ".bytes().take(3).collect()"),
                Kind::Nothing => ("", ""),
            };
            let alternative = |(number, symbols): (usize, &Vec<Symbol>)| {
                let written: Vec<String> = symbols.iter().map(Symbol::source).collect();
                let parameters: String =
                    (0..symbols.len()).map(|index| format!("v{index}, ")).collect();
                let fields: String =
                    (0..symbols.len()).map(|index| format!(" {{v{index}:?}}")).collect();
                let describe = format!(
                    "format!(\"{number}{fields} {{span:?}}\").replace(['\"', '\\\\'], \"\")"
                );
                format!(
                    "    {} => |{parameters}#[span] span| {describe}{finish},\n",
                    written.join(" ")
                )
            };
            let lead = if index == 0 {
                "pub "
            } else if rule.is_inline {
                "#[inline] "
            } else {
                ""
            };
            let alternatives: String =
                rule.alternatives.iter().enumerate().map(alternative).collect();
            source += &format!("{lead}rule r{index}{ty} {{\n{alternatives}}}\n");
        }
        source
    }

    /// A derived text, cut short if it grows long, and with one token changed if `is_spoilt`.
    pub fn text(&self, random: &mut Random, is_spoilt: bool) -> Vec<char> {
        let mut text = Vec::new();
        self.derive(&Symbol::Rule(0), random, &mut text);
        if is_spoilt && !text.is_empty() {
            let at = random.below(text.len());
            let other = text[random.below(text.len())];
            text.splice(at..=at, [other; 2].into_iter().take(random.below(3)));
        }
        text
    }

    fn derive(&self, symbol: &Symbol, random: &mut Random, text: &mut Vec<char>) {
        match symbol {
            _ if text.len() > 40 => {}
            Symbol::Quoted(token) => text.push(*token),
            Symbol::Name => text.push(random.pick(&['X', 'Y'])),
            Symbol::Digit => text.push(random.pick(&['1', '7'])),
            Symbol::Choice(tokens) => text.push(random.pick(tokens)),
            Symbol::Sum => {
                text.push('0');
                (0..random.below(5))
                    .for_each(|_| text.extend([random.pick(&OPERATORS), random.pick(&['2', '3'])]));
            }
            Symbol::Rule(rule) => {
                let alternatives = &self.rules[*rule].alternatives;
                alternatives[random.below(alternatives.len())]
                    .iter()
                    .for_each(|part| self.derive(part, random, text));
            }
            Symbol::Optional(inner) => {
                (0..random.below(2)).for_each(|_| self.derive(inner, random, text))
            }
            Symbol::List { item, separator, may_be_empty, may_trail } => {
                let length = usize::from(!may_be_empty) + random.below(3);
                for index in 1..=length {
                    self.derive(item, random, text);
                    text.extend(
                        separator
                            .filter(|_| index < length || (*may_trail && random.below(2) == 0)),
                    );
                }
            }
            Symbol::Group(parts) => parts.iter().for_each(|part| self.derive(part, random, text)),
            Symbol::Spanned(inner) => self.derive(inner, random, text),
            Symbol::Pair(inner) => {
                for mark in ['<', ':'] {
                    text.push(mark);
                    self.derive(inner, random, text);
                }
                text.push('>');
            }
        }
    }
}
