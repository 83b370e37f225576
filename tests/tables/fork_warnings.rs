//! The warning `ambiguous_fork`, against the driver. `WARNING_CASES=5000` makes the long run.

use lr_core::diagnostic::{Lint, Severity};
use lr_runtime::ErrorKind;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::harness::{check, compile};
use crate::interpreter::{Loaded, Switches};
use crate::random::grammar::small_grammars;
use crate::random::sentence::recipes;

#[test]
fn the_text_of_each_warning_is_ambiguous() {
    let count = std::env::var("WARNING_CASES").map_or(100, |it| it.parse().expect("a number"));
    let priorities = vec(select(&[0, 0, 1, -1][..]), 7);
    let algorithm = select(&["lalr", "lalr", "ielr", "lr0"][..]);
    let cases = (small_grammars(), priorities, algorithm, vec(recipes(), 8));
    let floors = [("warned", 15), ("forks with no warning", 5), ("sampled, and warned", 10)];
    check(count, cases, &floors, |(mut grammar, priorities, algorithm, recipes), seen| {
        let alternatives = grammar.rules.iter_mut().flatten();
        alternatives.zip(priorities.iter().cycle()).for_each(|(it, &own)| it.priority = own);
        let analysis = compile(&format!("#[fork] #[algorithm({algorithm})] {grammar}"));
        let switches = Switches { tracks_spans: true, steers_lexer: false };
        let loaded = Loaded::new(&analysis, &analysis.fastest()).with(switches);
        let is_ambiguous = |entry, text: &str| {
            loaded.parse(entry, text).1.is_some_and(|it| matches!(it.kind(), ErrorKind::Ambiguous))
        };
        let wanted = Severity::Warning(Lint::AmbiguousFork);
        for warning in analysis.diagnostics.iter().filter(|it| it.severity == wanted) {
            seen.note("warned", true);
            let text = warning.message.split('`').nth(1).unwrap_or_default();
            prop_assert!((0..grammar.entry_count).any(|it| is_ambiguous(it, text)), "{}", text);
        }
        let forks = analysis.settled.as_ref().unwrap().kept_conflicts().next().is_some();
        seen.note("forks with no warning", forks && !seen.has("warned"));
        let mut sentences = recipes.iter().map(|it| it.sentence(&grammar));
        let is_sampled = sentences.any(|it| is_ambiguous(it.entry, &it.text));
        let event = if seen.has("warned") { "sampled, and warned" } else { "sampled, but missed" };
        seen.note(event, is_sampled);
        Ok(())
    });
}
