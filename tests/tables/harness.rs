//! Reading grammars, and running seeded properties.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use lr_core::analysis::{Analysis, Explain};
use proc_macro2::Span;
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestCaseResult, TestRunner};

const SEED: u64 = 1965;

/// Analyses what would stand inside `lr_grammar! { … }`.
pub fn analyse(text: &str) -> Analysis {
    analyse_with(text, Explain::Nothing)
}

/// The same, with the searches that the macro makes.
pub fn compile(text: &str) -> Analysis {
    analyse_with(text, Explain::Briefly)
}

fn analyse_with(text: &str, explain: Explain) -> Analysis {
    let tokens = text.parse().expect("a grammar is made of Rust tokens");
    let (syntax, _, diagnostics) = lr_read::read(tokens, Span::call_site());
    Analysis::new(syntax, diagnostics, explain)
}

pub fn errors(analysis: &Analysis) -> Vec<&str> {
    let errors = analysis.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    errors.map(|error| error.message.as_str()).collect()
}

/// The notable things that happened in one case.
#[derive(Default)]
pub struct Seen(BTreeSet<&'static str>);

impl Seen {
    pub fn note(&mut self, event: &'static str, happened: bool) {
        self.0.extend(happened.then_some(event));
    }

    pub fn has(&self, event: &str) -> bool {
        self.0.contains(event)
    }
}

/// Runs `property` on `cases` values. Each event of `floors` must be seen in at least that
/// percentage of them, so that a generator cannot drift into cases that prove nothing.
pub fn check<S: Strategy>(
    cases: u32,
    strategy: S,
    floors: &[(&'static str, u32)],
    property: impl Fn(S::Value, &mut Seen) -> TestCaseResult,
) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(SEED),
        failure_persistence: None,
        max_shrink_time: 20_000,
        ..Config::default()
    };
    let counts = RefCell::new(BTreeMap::<&str, u32>::new());
    let outcome = TestRunner::new(config).run(&strategy, |value| {
        let mut seen = Seen::default();
        property(value, &mut seen)?;
        seen.0.iter().for_each(|event| *counts.borrow_mut().entry(event).or_default() += 1);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
    let counts = counts.into_inner();
    println!("in {cases} cases: {counts:?}");
    for (event, percent) in floors {
        let count = counts.get(event).copied().unwrap_or(0);
        assert!(count * 100 >= percent * cases, "too few cases with: {event}");
    }
}
