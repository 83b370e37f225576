//! A workload is some text and the parsers that read it. This checks them and times them.

use std::hint::black_box;
use std::time::{Duration, Instant};

use peers::Text;

use crate::Fallible;
use crate::random::Random;

/// A named parser. In a list of them, the first is the one that the others are compared with.
pub type Parser<T> = (&'static str, fn(Text) -> Result<T, String>);

pub const MIN_ROUNDS: usize = 5;
/// A short text is parsed at least this often, in batches that are long enough to time.
const SHORT_PARSES: usize = 1_000_000;
const SHORT_BATCH: usize = 10_000;

/// The workloads chosen for a run, each with its results already checked.
pub struct Suite {
    filters: Vec<String>,
    has_match: bool,
    skipped: Vec<String>,
    workloads: Vec<Workload>,
}

impl Suite {
    /// A suite of the workloads whose name contains one of `filters`, or of all if there is none.
    pub fn new(filters: Vec<String>) -> Self {
        Self { filters, has_match: false, skipped: Vec::new(), workloads: Vec::new() }
    }

    /// Whether the filters choose `name`.
    pub fn wants(&mut self, name: &str) -> bool {
        let wanted =
            self.filters.is_empty() || self.filters.iter().any(|filter| name.contains(filter));
        if wanted {
            self.has_match = true;
        } else {
            self.skipped.push(name.to_owned());
        }
        wanted
    }

    /// Fails unless every parser accepts the text and all give equal values.
    pub fn add<T: PartialEq + 'static>(
        &mut self,
        name: &str,
        parsers: &[Parser<T>],
        make_text: impl FnOnce() -> Fallible<String>,
    ) -> Fallible<()> {
        if self.wants(name) {
            let text = make_text().map_err(|error| format!("{name}: {error}"))?;
            self.push(name, parsers, Text::new(text), 1)?;
        }
        Ok(())
    }

    /// Like `add`, for a text so short that setting the parser up is much of the time.
    pub fn add_short<T: PartialEq + 'static>(
        &mut self,
        name: &str,
        parsers: &[Parser<T>],
        text: &str,
    ) -> Fallible<()> {
        // LALRPOP's built-in lexer fills a new cache for each text, so it is no contender here.
        let parsers =
            Vec::from_iter(parsers.iter().copied().filter(|&(name, _)| name != "LALRPOP"));
        if self.wants(name) {
            self.push(name, &parsers, Text::new(text), SHORT_BATCH)
        } else {
            Ok(())
        }
    }

    fn push<T: PartialEq + 'static>(
        &mut self,
        name: &str,
        parsers: &[Parser<T>],
        text: Text,
        batch: usize,
    ) -> Fallible<()> {
        check_equal(parsers, text).map_err(|error| format!("{name}: {error}"))?;
        self.push_checked(name, parsers, &[text], batch);
        Ok(())
    }

    /// Adds texts that have passed `check_equal`. Each round parses each of them `batch` times.
    pub fn push_checked<T: 'static>(
        &mut self,
        name: &str,
        parsers: &[Parser<T>],
        texts: &[Text],
        batch: usize,
    ) {
        let entrants = parsers.iter().map(|&parser| Entrant::new(parser, texts, batch)).collect();
        let bytes = texts.iter().map(|text| text.str().len()).sum();
        self.workloads.push(Workload { name: name.to_owned(), bytes, batch, entrants });
    }

    pub fn into_workloads(self) -> Fallible<Vec<Workload>> {
        if !self.has_match {
            return Err(
                format!("no workload matches; there are {}", self.skipped.join(", ")).into()
            );
        }
        Ok(self.workloads)
    }
}

pub fn check_equal<T: PartialEq>(parsers: &[Parser<T>], text: Text) -> Fallible<()> {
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
    /// How many times a round parses the text.
    pub batch: usize,
    entrants: Vec<Entrant>,
}

/// One parser's time for one parse, in each round.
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
        let min_rounds = if self.batch > 1 { SHORT_PARSES / self.batch } else { MIN_ROUNDS };
        while rounds < min_rounds || start.elapsed() < budget {
            random.shuffle(&mut order);
            for &index in &order {
                let seconds = (self.entrants[index].time)().as_secs_f64();
                timings[index].seconds.push(seconds / self.batch as f64);
            }
            rounds += 1;
        }
        timings
    }
}

/// A parser bound to its texts, with the value's type erased.
struct Entrant {
    name: &'static str,
    time: Box<dyn Fn() -> Duration>,
}

impl Entrant {
    fn new<T: 'static>((name, parse): Parser<T>, texts: &[Text], batch: usize) -> Self {
        let time_one = move |&text: &Text| {
            let start = Instant::now();
            for _ in 1..batch {
                drop(black_box(parse(black_box(text))));
            }
            let value = black_box(parse(black_box(text)));
            let elapsed = start.elapsed();
            // Freeing a large value is not parsing.
            drop(value);
            elapsed
        };
        let texts = texts.to_vec();
        Self { name, time: Box::new(move || texts.iter().map(time_one).sum()) }
    }
}

/// Asserts that the parsers give equal values for each of `good`, and all reject each of `bad`.
#[cfg(test)]
pub fn assert_same_language<T: PartialEq>(parsers: &[Parser<T>], good: &[&str], bad: &[&str]) {
    for text in good {
        check_equal(parsers, Text::new(*text))
            .unwrap_or_else(|error| panic!("{error}, on {text:.80}"));
    }
    for text in bad {
        for (name, parse) in parsers {
            assert!(parse(Text::new(*text)).is_err(), "{name} accepts {text:?}");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BYTES: Parser<usize> = ("bytes", |text| Ok(text.str().len()));
    const CHARS: Parser<usize> = ("chars", |text| Ok(text.str().chars().count()));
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
