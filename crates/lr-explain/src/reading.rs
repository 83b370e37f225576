//! An example with one derivation of it.

use lr_base::grammar::{Grammar, ProductionId, RuleId, RuleKind, Symbol, TokenId};
use lr_base::shortest::Shortest;
use lr_base::util::CollectVec;

/// A string of tokens and rules that an entry point derives.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    pub symbols: Vec<Symbol>,
    /// How many symbols come before the conflict.
    pub dot: usize,
    /// The derivation, each node after its children.
    pub brackets: Vec<Bracket>,
}

/// `rule` derives `symbols[start..end]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bracket {
    pub start: usize,
    pub end: usize,
    pub rule: RuleId,
    /// None where a rule is just taken to be empty.
    pub production: Option<ProductionId>,
}

impl Bracket {
    fn covers(&self, other: &Self) -> bool {
        self.start <= other.start && other.end <= self.end
    }

    fn is_like(&self, other: &Self) -> bool {
        (self.start, self.end, self.rule) == (other.start, other.end, other.rule)
    }
}

impl Reading {
    /// Notes that `production` derives the symbols from `start` to the present end.
    pub(crate) fn close(&mut self, grammar: &Grammar, start: usize, production: ProductionId) {
        let rule = grammar.productions[production].rule;
        self.brackets.push(Bracket {
            start,
            end: self.symbols.len(),
            rule,
            production: Some(production),
        });
    }

    pub(crate) fn add_empty(&mut self, symbols: &[Symbol]) {
        let here = self.symbols.len();
        for symbol in symbols {
            if let Symbol::Rule(rule) = *symbol {
                self.brackets.push(Bracket { start: here, end: here, rule, production: None });
            }
        }
    }

    /// Without the added start rule and its end marker, and with the rules that lists and long
    /// alternatives became written out, since the user has no names for them.
    pub(crate) fn in_user_terms(mut self, grammar: &Grammar, shortest: &Shortest) -> Self {
        const MOST_STEPS: usize = 200;
        if self.symbols.last() == Some(&Symbol::Token(TokenId::END)) {
            self.symbols.pop();
        }
        let is_helper =
            |rule: RuleId| matches!(grammar.rules[rule].kind, RuleKind::List | RuleKind::Tail);
        let mut offsets = vec![0];
        let mut symbols = Vec::new();
        for &symbol in &self.symbols {
            symbols.extend(
                shortest.expand(grammar, &[symbol], MOST_STEPS, is_helper).unwrap_or(vec![symbol]),
            );
            offsets.push(symbols.len());
        }
        let moved = |offset: usize| offsets.get(offset).copied().unwrap_or(symbols.len());
        let is_shown = |bracket: &&Bracket| {
            matches!(grammar.rules[bracket.rule].kind, RuleKind::Written(_) | RuleKind::List)
        };
        let brackets = self.brackets.iter().filter(is_shown).map(|it| Bracket {
            start: moved(it.start),
            end: moved(it.end),
            ..*it
        });
        Self { dot: moved(self.dot), brackets: brackets.collect_vec(), symbols }
    }

    /// The part under bracket number `root`.
    fn under(&self, root: usize) -> Self {
        let outer = self.brackets[root];
        let inner = self.brackets[..=root].iter().filter(|bracket| outer.covers(bracket));
        Self {
            symbols: self.symbols[outer.start..outer.end].to_vec(),
            dot: self.dot.clamp(outer.start, outer.end) - outer.start,
            brackets: inner
                .map(|it| Bracket {
                    start: it.start - outer.start,
                    end: it.end - outer.start,
                    ..*it
                })
                .collect_vec(),
        }
    }

    /// Of two derivations of one string, the smallest parts that hold the whole difference.
    pub fn difference([first, second]: &[Self; 2]) -> [Self; 2] {
        let same_tail = first
            .brackets
            .iter()
            .rev()
            .zip(second.brackets.iter().rev())
            .take_while(|(a, b)| a == b)
            .count();
        let differing = |own: &Self, other: &Self| -> Vec<Bracket> {
            own.brackets
                .iter()
                .filter(|bracket| !other.brackets.contains(bracket))
                .copied()
                .collect_vec()
        };
        let differing = [differing(first, second), differing(second, first)].concat();
        let from_end = |reading: &Self, back: usize| reading.brackets.len().checked_sub(back + 1);
        let roots = (0..=same_tail)
            .rev()
            .filter_map(|back| Some((from_end(first, back)?, from_end(second, back)?)));
        let mut roots = roots.filter(|&(a, b)| {
            let root = &first.brackets[a];
            root.is_like(&second.brackets[b])
                && root.start < root.end
                && differing.iter().all(|it| root.covers(it))
        });
        roots.next().map_or_else(
            || [first.clone(), second.clone()],
            |(a, b)| [first.under(a), second.under(b)],
        )
    }

    /// Of two readings that start alike, the smallest parts that show how each goes on.
    pub fn divergence([first, second]: &[Self; 2]) -> [Self; 2] {
        let common = first.symbols.iter().zip(&second.symbols).take_while(|(a, b)| a == b).count();
        let innermost = |reading: &Self| {
            reading
                .brackets
                .iter()
                .find(|it| it.end >= reading.dot && it.start <= reading.dot)
                .map_or(0, |it| it.start)
        };
        let mut start = innermost(first).min(innermost(second));
        // Both parts must start at one symbol, or they would not look alike.
        loop {
            let roots = [first, second].map(|reading| {
                let last = common.min(reading.symbols.len().saturating_sub(1));
                reading.brackets.iter().position(|it| it.start <= start && it.end > last)
            });
            let [Some(a), Some(b)] = roots else { return [first.clone(), second.clone()] };
            if first.brackets[a].start == second.brackets[b].start {
                return [first.under(a), second.under(b)];
            }
            start = first.brackets[a].start.min(second.brackets[b].start);
        }
    }
}
