//! Every way to match a grammar, by backtracking, with each value as `Debug` would show it.

use crate::grammar::{Grammar, Kind, OPERATORS, Symbol};

/// Where a match ends, and its value if it has one.
type Match = (usize, Option<String>);

struct Interpreter<'a> {
    grammar: &'a Grammar,
    tokens: &'a [char],
}

pub fn values(grammar: &Grammar, tokens: &[char]) -> Vec<String> {
    let matches = Interpreter { grammar, tokens }.matches(&Symbol::Rule(0), 0);
    matches
        .into_iter()
        .filter(|(end, _)| *end == tokens.len())
        .filter_map(|(_, value)| value)
        .collect()
}

/// Each token is followed by one space.
fn span(start: usize, end: usize) -> String {
    let last = (2 * end).saturating_sub(1);
    format!("Span {{ start: {}, end: {last} }}", (2 * start).min(last))
}

fn or_unit(value: &Option<String>) -> &str {
    value.as_deref().unwrap_or("()")
}

impl Interpreter<'_> {
    fn has_value(&self, symbol: &Symbol) -> bool {
        match symbol {
            Symbol::Quoted(_) => false,
            Symbol::Rule(rule) => self.grammar.rules[*rule].kind != Kind::Nothing,
            Symbol::List { item, .. } => self.has_value(item),
            Symbol::Group(parts) => parts.iter().any(|part| self.has_value(part)),
            _ => true,
        }
    }

    fn token(
        &self,
        at: usize,
        fits: impl Fn(char) -> bool,
        value: impl Fn(char) -> Option<String>,
    ) -> Vec<Match> {
        self.tokens
            .get(at)
            .filter(|&&token| fits(token))
            .map(|&token| (at + 1, value(token)))
            .into_iter()
            .collect()
    }

    fn matches(&self, symbol: &Symbol, at: usize) -> Vec<Match> {
        let as_text = |token: char| Some(format!("\"{token}\""));
        let map = |inner, value: &dyn Fn(usize, Option<String>) -> String| -> Vec<Match> {
            self.matches(inner, at)
                .into_iter()
                .map(|(end, inner)| (end, Some(value(end, inner))))
                .collect()
        };
        match symbol {
            Symbol::Quoted(wanted) => self.token(at, |token| token == *wanted, |_| None),
            Symbol::Name => self.token(at, char::is_uppercase, as_text),
            Symbol::Digit => self.token(at, char::is_numeric, |digit| Some(digit.to_string())),
            Symbol::Choice(tokens) => self.token(at, |token| tokens.contains(&token), as_text),
            Symbol::Sum => self
                .sum(at, 0)
                .map(|(end, value)| (end, Some(format!("{value:?}"))))
                .into_iter()
                .collect(),
            Symbol::Rule(rule) => self.rule(*rule, at),
            Symbol::Optional(inner) => {
                let mut all = map(inner, &|_, value| {
                    value.map_or("true".to_owned(), |value| format!("Some({value})"))
                });
                all.push((
                    at,
                    Some(if self.has_value(inner) { "None" } else { "false" }.to_owned()),
                ));
                all
            }
            Symbol::Spanned(inner) => map(inner, &|end, value| match value {
                Some(value) => format!("Spanned {{ value: {value}, span: {} }}", span(at, end)),
                None => span(at, end),
            }),
            Symbol::Group(parts) => {
                let gather = |values: Vec<Option<String>>| match &values
                    .into_iter()
                    .flatten()
                    .collect::<Vec<_>>()[..]
                {
                    [first, second] => Some(format!("({first}, {second})")),
                    fewer => fewer.first().cloned(),
                };
                self.sequence(parts, at)
                    .into_iter()
                    .map(|(end, values)| (end, gather(values)))
                    .collect()
            }
            Symbol::Pair(inner) => {
                let parts = [
                    &Symbol::Quoted('<'),
                    inner,
                    &Symbol::Quoted(':'),
                    inner,
                    &Symbol::Quoted('>'),
                ];
                let pair = |values: Vec<_>| {
                    Some(format!("[{}, {}]", or_unit(&values[1]), or_unit(&values[3])))
                };
                self.sequence(parts, at)
                    .into_iter()
                    .map(|(end, values)| (end, pair(values)))
                    .collect()
            }
            Symbol::List { item, separator, may_be_empty, may_trail } => {
                let mut lists = Vec::from_iter(may_be_empty.then_some((at, Vec::new())));
                let mut waiting = vec![(at, Vec::new())];
                while let Some((start, items)) = waiting.pop() {
                    for (end, value) in self.matches(item, start) {
                        let longer: Vec<String> = items.iter().cloned().chain(value).collect();
                        let has_separator =
                            separator.is_some() && self.tokens.get(end) == separator.as_ref();
                        lists.extend(
                            (has_separator && *may_trail).then(|| (end + 1, longer.clone())),
                        );
                        waiting.extend(
                            (has_separator || separator.is_none())
                                .then(|| (end + usize::from(has_separator), longer.clone())),
                        );
                        lists.push((end, longer));
                    }
                }
                lists
                    .into_iter()
                    .map(|(end, items)| {
                        (end, self.has_value(item).then(|| format!("[{}]", items.join(", "))))
                    })
                    .collect()
            }
        }
    }

    fn sequence<'s>(
        &self,
        symbols: impl IntoIterator<Item = &'s Symbol>,
        at: usize,
    ) -> Vec<(usize, Vec<Option<String>>)> {
        symbols.into_iter().fold(vec![(at, Vec::new())], |so_far, symbol| {
            let extend = |(at, values): &(usize, Vec<_>)| {
                let longer = |(end, value)| (end, values.iter().cloned().chain([value]).collect());
                self.matches(symbol, *at).into_iter().map(longer).collect::<Vec<_>>()
            };
            so_far.iter().flat_map(extend).collect()
        })
    }

    fn rule(&self, rule: usize, at: usize) -> Vec<Match> {
        let rule = &self.grammar.rules[rule];
        let mut all = Vec::new();
        for (number, symbols) in rule.alternatives.iter().enumerate() {
            for (end, values) in self.sequence(symbols, at) {
                let field = |(symbol, value): (&Symbol, &Option<String>)| match symbol {
                    Symbol::Quoted(token) => format!(" {token}"),
                    _ => format!(" {}", or_unit(value)),
                };
                let fields: String = symbols.iter().zip(&values).map(field).collect();
                let text = format!("{number}{fields} {}", span(at, end)).replace('"', "");
                all.push((
                    end,
                    match rule.kind {
                        Kind::Text => Some(format!("{text:?}")),
                        Kind::Length => Some(text.len().to_string()),
                        Kind::Bytes => Some(format!("{:?}", &text.as_bytes()[..3])),
                        Kind::Nothing => None,
                    },
                ));
            }
        }
        all
    }

    /// Precedence climbing. The operators occur nowhere else, so the longest match is the only one.
    fn sum(&self, at: usize, loosest: usize) -> Option<(usize, String)> {
        let mut left =
            (at + 1, self.tokens.get(at).filter(|token| token.is_numeric())?.to_string());
        while let Some(index) =
            OPERATORS.iter().position(|operator| self.tokens.get(left.0) == Some(operator))
            && let (level, groups_right) = self.grammar.levels[index]
            && level >= loosest
        {
            let (end, right) = self.sum(left.0 + 1, level + usize::from(!groups_right))?;
            left = (end, format!("({}{}{right})", left.1, OPERATORS[index]));
        }
        Some(left)
    }
}
