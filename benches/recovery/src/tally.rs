//! One parser's results, as a row of a Markdown table.

use std::time::Duration;

/// A repair is small if it inserts and deletes no more tokens than this for each edit.
const SMALL_REPAIR: usize = 3;

pub struct Outcome {
    pub has_tree: bool,
    pub errors: usize,
    /// The tokens inserted and deleted, if every error has a repair.
    pub changed_tokens: Option<usize>,
    pub time: Duration,
}

#[derive(Default)]
pub struct Tally(Vec<Outcome>);

impl Tally {
    pub fn add(&mut self, outcome: Outcome) {
        self.0.push(outcome);
    }

    pub fn print_header(edits: usize) {
        println!(
            "| Parser | Tree | Errors = {edits} | Small repair | Mean errors | Total | Median | Slowest |"
        );
        println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    }

    pub fn print_row(&self, parser: &str, edits: usize) {
        let cases = self.0.len() as f64;
        let percent = |holds: &dyn Fn(&Outcome) -> bool| {
            100.0 * self.0.iter().filter(|outcome| holds(outcome)).count() as f64 / cases
        };
        let mut times: Vec<Duration> = self.0.iter().map(|outcome| outcome.time).collect();
        times.sort_unstable();
        println!(
            "| {parser} | {:.2}% | {:.2}% | {:.2}% | {:.2} | {:.2} s | {:.2} ms | {:.0} ms |",
            percent(&|outcome| outcome.has_tree),
            percent(&|outcome| outcome.errors == edits),
            percent(&|outcome| outcome.changed_tokens.is_some_and(|it| it <= SMALL_REPAIR * edits)),
            self.0.iter().map(|outcome| outcome.errors).sum::<usize>() as f64 / cases,
            times.iter().sum::<Duration>().as_secs_f64(),
            times[times.len() / 2].as_secs_f64() * 1e3,
            times[times.len() - 1].as_secs_f64() * 1e3,
        );
    }
}
