//! Counts the derivations of a string of tokens and rules, by filling a chart. It knows nothing of
//! automata.

use lr_core::grammar::{Grammar, RuleId, Symbol};
use lr_core::util::Id;

/// Counting stops here.
pub const SEVERAL: usize = 2;

pub struct Chart<'a> {
    grammar: &'a Grammar,
    string: &'a [Symbol],
    /// By start, end and rule.
    counts: Vec<Vec<Vec<usize>>>,
}

impl<'a> Chart<'a> {
    pub fn new(grammar: &'a Grammar, string: &'a [Symbol]) -> Self {
        let places = string.len() + 1;
        let counts = vec![vec![vec![0; grammar.rules.len()]; places]; places];
        let mut chart = Self { grammar, string, counts };
        for length in 0..places {
            for start in 0..places - length {
                // Through unit and empty rules, the counts of one span depend on each other.
                while chart.recount(start, start + length) {}
            }
        }
        chart
    }

    /// Tells whether anything changed.
    fn recount(&mut self, start: usize, end: usize) -> bool {
        let old = self.counts[start][end].clone();
        for (id, rule) in self.grammar.rules.entries() {
            let productions = rule.productions.iter().map(|&it| &self.grammar.productions[it]);
            let count: usize = productions.map(|it| self.count(&it.symbols, start, end)).sum();
            self.counts[start][end][id.index()] = count.min(SEVERAL);
        }
        self.counts[start][end] != old
    }

    /// In how many ways `symbols` derive `string[start..end]`.
    pub fn count(&self, symbols: &[Symbol], start: usize, end: usize) -> usize {
        let Some((&first, rest)) = symbols.split_first() else { return usize::from(start == end) };
        let mut total = 0;
        for middle in start..=end {
            let as_itself = usize::from(middle == start + 1 && self.string[start] == first);
            let ways = match first {
                Symbol::Token(_) => as_itself,
                Symbol::Rule(rule) => as_itself + self.counts[start][middle][rule.index()],
            };
            if ways > 0 {
                total += ways * self.count(rest, middle, end);
            }
        }
        total.min(SEVERAL)
    }

    /// The most derivations that one entry point has of the whole string.
    pub fn of_whole(&self) -> usize {
        let starts = self.grammar.rules[RuleId::START].productions.iter();
        let entries = starts.map(|&start| &self.grammar.productions[start].symbols[..1]);
        entries.map(|entry| self.count(entry, 0, self.string.len())).max().unwrap()
    }
}

#[test]
fn the_counter_tells_none_one_and_several_apart() {
    let text = r#"grammar G; pub rule e { e "+" e, s "n" } rule s { "-", () }"#;
    let analysis = crate::harness::analyse(text);
    let grammar = &analysis.lowered.grammar;
    let count = |words: &str| {
        let all =
            || grammar.tokens.ids().map(Symbol::Token).chain(grammar.rules.ids().map(Symbol::Rule));
        let symbol = |word| all().find(|&it| grammar.name(it).trim_matches('"') == word).unwrap();
        Chart::new(grammar, &Vec::from_iter(words.split_whitespace().map(symbol))).of_whole()
    };
    assert_eq!(["", "s", "e +", "- - n"].map(count), [0; 4]);
    assert_eq!(["e", "n", "s n", "e + - n"].map(count), [1; 4]);
    assert_eq!(["e + e + e", "n + - n + s n"].map(count), [SEVERAL; 2]);
}
