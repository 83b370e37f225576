//! A workload is one text and the parsers that read it. This checks them and times them.

use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::Fallible;
use crate::random::Random;

/// A named parser. In a list of them, the first is the one that the others are compared with.
pub type Parser<T> = (&'static str, fn(&'static str) -> Result<T, String>);

const MIN_ROUNDS: usize = 5;

/// The workloads chosen for a run, each with its results already checked.
pub struct Suite {
    filters: Vec<String>,
    skipped: Vec<String>,
    workloads: Vec<Workload>,
}

impl Suite {
    /// A suite of the workloads whose name contains one of `filters`, or of all if there is none.
    pub fn new(filters: Vec<String>) -> Self {
        Self { filters, skipped: Vec::new(), workloads: Vec::new() }
    }

    /// Fails unless every parser accepts the text and all give equal values.
    pub fn add<T: PartialEq + 'static>(
        &mut self,
        name: &str,
        parsers: &[Parser<T>],
        make_text: impl FnOnce() -> Fallible<String>,
    ) -> Fallible<()> {
        if !self.filters.is_empty() && !self.filters.iter().any(|filter| name.contains(filter)) {
            self.skipped.push(name.to_owned());
            return Ok(());
        }
        let named = |error| format!("{name}: {error}");
        // Leaked, so that values which borrow from the text need no lifetime of their own.
        let text: &'static str = make_text().map_err(named)?.leak();
        check_equal(parsers, text).map_err(named)?;
        let entrants = parsers.iter().map(|&parser| Entrant::new(parser, text)).collect();
        self.workloads.push(Workload { name: name.to_owned(), bytes: text.len(), entrants });
        Ok(())
    }

    pub fn into_workloads(self) -> Fallible<Vec<Workload>> {
        if self.workloads.is_empty() {
            return Err(
                format!("no workload matches; there are {}", self.skipped.join(", ")).into()
            );
        }
        Ok(self.workloads)
    }
}

fn check_equal<T: PartialEq>(parsers: &[Parser<T>], text: &'static str) -> Fallible<()> {
    let mut values = Vec::new();
    for (name, parse) in parsers {
        values.push(parse(text).map_err(|error| format!("{name} rejects the text: {error}"))?);
    }
    match (1..values.len()).find(|&index| values[index] != values[0]) {
        Some(odd) => Err(format!("{} and {} disagree", parsers[0].0, parsers[odd].0).into()),
        None => Ok(()),
    }
}

pub struct Workload {
    pub name: String,
    pub bytes: usize,
    entrants: Vec<Entrant>,
}

/// One parser's time in each round.
pub struct Timing {
    pub parser: &'static str,
    pub seconds: Vec<f64>,
}

impl Workload {
    /// Runs rounds until `budget` is spent. A round runs every parser once, so a slow spell of the
    /// machine hits all alike, and in a new order, so none always inherits another's caches.
    pub fn measure(&self, budget: Duration) -> Vec<Timing> {
        let blank = |entrant: &Entrant| Timing { parser: entrant.name, seconds: Vec::new() };
        let mut timings: Vec<Timing> = self.entrants.iter().map(blank).collect();
        let mut order: Vec<usize> = (0..timings.len()).collect();
        let mut random = Random::new(0);
        let start = Instant::now();
        let mut rounds = 0;
        while rounds < MIN_ROUNDS || start.elapsed() < budget {
            random.shuffle(&mut order);
            for &index in &order {
                timings[index].seconds.push((self.entrants[index].time)().as_secs_f64());
            }
            rounds += 1;
        }
        timings
    }
}

/// A parser bound to its text, with the value's type erased.
struct Entrant {
    name: &'static str,
    time: Box<dyn Fn() -> Duration>,
}

impl Entrant {
    fn new<T: 'static>((name, parse): Parser<T>, text: &'static str) -> Self {
        let time = move || {
            let start = Instant::now();
            let value = black_box(parse(black_box(text)));
            let elapsed = start.elapsed();
            // Freeing the value is not parsing, and costs every parser the same.
            drop(value);
            elapsed
        };
        Self { name, time: Box::new(time) }
    }
}

/// Asserts that the parsers give equal values for each of `good`, and all reject each of `bad`.
#[cfg(test)]
pub fn assert_same_language<T: PartialEq>(
    parsers: &[Parser<T>],
    good: &[&'static str],
    bad: &[&'static str],
) {
    for text in good {
        check_equal(parsers, text).unwrap_or_else(|error| panic!("{error}, on {text:.80}"));
    }
    for text in bad {
        for (name, parse) in parsers {
            assert!(parse(text).is_err(), "{name} accepts {text:?}");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BYTES: Parser<usize> = ("bytes", |text| Ok(text.len()));
    const CHARS: Parser<usize> = ("chars", |text| Ok(text.chars().count()));
    const REFUSER: Parser<usize> = ("refuser", |_| Err("no".to_owned()));

    #[test]
    fn a_workload_needs_equal_results() {
        let add = |parsers| Suite::new(Vec::new()).add("count", parsers, || Ok("é".to_owned()));
        let error = |parsers| add(parsers).unwrap_err().to_string();
        assert!(add(&[BYTES, BYTES]).is_ok());
        assert_eq!(error(&[BYTES, CHARS]), "count: bytes and chars disagree");
        assert_eq!(error(&[BYTES, REFUSER]), "count: refuser rejects the text: no");
    }

    #[test]
    fn a_filter_chooses_workloads_by_name() {
        let mut suite = Suite::new(vec!["kept".to_owned()]);
        suite.add("count/kept", &[BYTES], || Ok(String::new())).unwrap();
        suite.add("count/other", &[BYTES], || Err("never made".into())).unwrap();
        let workloads = suite.into_workloads().unwrap();
        assert_eq!(workloads.iter().map(|w| &w.name).collect::<Vec<_>>(), ["count/kept"]);
    }
}
