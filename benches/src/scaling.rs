//! How our time grows with the length of a text, and our memory with its length and its nesting.

use std::hint::black_box;
use std::io::Write;
use std::time::{Duration, Instant};

use peers::Text;

use crate::report::quartiles;
use crate::workload::{MIN_ROUNDS, Parser, Suite};
use crate::{Fallible, calc, heap, json, json_count, lang};

const SMALL_BYTES: usize = 500_000;

/// A language whose actions do not allocate, so that all the memory is the parser's own.
pub struct Case {
    name: &'static str,
    parse: Box<dyn Fn(Text) -> Result<(), String>>,
    generate: fn(usize) -> String,
    /// A text with this many items in a list, each nested this deep.
    list: fn(usize, usize) -> String,
}

fn nest(open: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + "1" + &close.repeat(depth)
}

/// The cases that the filters choose.
pub fn cases(suite: &mut Suite) -> Vec<Case> {
    let sum = |items, depth| vec![nest("(", ")", depth); items].join("+");
    let array = |items, depth| format!("[{}]", vec![nest("[", "]", depth); items].join(","));
    let globals = |items, depth| format!("int a = {};", nest("(", ")", depth)).repeat(items);
    let all = [
        Case::new("scaling/calc", calc::PARSERS[1], calc::generate, sum),
        Case::new("scaling/json-count", json_count::PARSERS[1], json::generate, array),
        Case::new("scaling/lang", lang::PARSERS[1], lang::generate, globals),
        Case::new("scaling/ladder", lang::ladder_parsers()[1], lang::generate, globals),
    ];
    all.into_iter().filter(|case| suite.wants(case.name)).collect()
}

impl Case {
    fn new<T: 'static>(
        name: &'static str,
        (_, parse): Parser<T>,
        generate: fn(usize) -> String,
        list: fn(usize, usize) -> String,
    ) -> Self {
        let parse = Box::new(move |text| black_box(parse(text)).map(drop));
        Self { name, parse, generate, list }
    }

    pub fn report(&self, out: &mut impl Write, budget: Duration) -> Fallible<()> {
        let [small, large] = [1, 10].map(|times| Text::new((self.generate)(times * SMALL_BYTES)));
        let mut ratios = Vec::new();
        let start = Instant::now();
        while ratios.len() < MIN_ROUNDS || start.elapsed() < budget {
            // Equal spells on the clock suffer equally from interruptions.
            ratios.push(self.seconds(large, 1)? / self.seconds(small, 10)?);
        }
        let [low, median, high] = quartiles(ratios);
        let growth = large.str().len() as f64 / small.str().len() as f64;
        writeln!(out, "\n{}", self.name)?;
        writeln!(
            out,
            "  {growth:.1} times the text takes {median:.1} times as long ({low:.1} to {high:.1})"
        )?;
        for (items, depth) in [(10, 0), (1_000_000, 0), (10, 100), (10, 1000)] {
            let text = Text::new((self.list)(items, depth));
            let mut result = Ok(());
            let bytes = heap::peak_bytes(|| result = (self.parse)(text));
            result?;
            writeln!(
                out,
                "  {items:>7} items, each {depth:>4} deep: {bytes:>6} bytes of heap at the peak"
            )?;
        }
        Ok(())
    }

    /// The mean time of a parse.
    fn seconds(&self, text: Text, parses: u32) -> Fallible<f64> {
        let start = Instant::now();
        (0..parses).try_for_each(|_| (self.parse)(text))?;
        Ok((start.elapsed() / parses).as_secs_f64())
    }
}
