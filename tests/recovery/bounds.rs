//! Work and memory on hopeless input, counted through guards and through the tokens alive.

use std::cell::Cell;

use lr_runtime::lr_grammar;

use crate::language::{of_text, of_tokens, random_words};

const WORDS: [&str; 10] = ["let", "do", "end", "a", "1", "=", ";", "+", "(", ")"];

#[derive(Default)]
struct Meter {
    looks: Cell<usize>,
    alive: Cell<usize>,
    most_alive: Cell<usize>,
}

impl Meter {
    /// A guard that holds, and is called each time a token is looked at.
    fn look(&self) -> bool {
        self.looks.set(self.looks.get() + 1);
        true
    }

    fn token(&self, character: char) -> Tok<'_> {
        self.alive.set(self.alive.get() + 1);
        self.most_alive.set(self.most_alive.get().max(self.alive.get()));
        Tok(character, self)
    }
}

struct Tok<'m>(char, &'m Meter);

impl Drop for Tok<'_> {
    fn drop(&mut self) {
        self.1.alive.set(self.1.alive.get() - 1);
    }
}

lr_grammar! {
    grammar Metered<'m>;
    type Token = Tok<'m>;
    token "x" = Tok('x', meter) if meter.look();
    token "-" = Tok('-', meter) if meter.look();
    token "(" = Tok('(', meter) if meter.look();
    token ")" = Tok(')', meter) if meter.look();
    token ";" = Tok(';', meter) if meter.look();
    pub rule plain { (expr ";")* }
    pub rule with_error { (expr ";" | error ";")* }
    rule expr { "x", "-" expr, "(" expr ")" }
}

/// The looks at tokens, the most tokens held at once, and the errors.
fn measure(text: &str, has_error_rule: bool) -> (usize, usize, usize) {
    let meter = Meter::default();
    let tokens = text.char_indices().map(|(at, it)| (meter.token(it), at..at + 1));
    let errors = match has_error_rule {
        true => Metered::with_error().recover_tokens(tokens).errors,
        false => Metered::plain().recover_tokens(tokens).errors,
    };
    (meter.looks.get(), meter.most_alive.get(), errors.len())
}

#[test]
fn random_tokens_take_bounded_work_and_memory() {
    let text = random_words(1, &["x", "-", "(", ")", ";"], "", 1 << 16);
    for has_error_rule in [false, true] {
        let (looks, held, errors) = measure(&text, has_error_rule);
        assert!(looks < 80 * text.len() && held < 2_500, "{looks} looks, {held} held");
        assert_eq!(errors, 100);
    }
}

/// Nothing here lets the parser resume, so the cap on errors does not help.
#[test]
fn skipping_takes_the_same_work_for_each_token_and_no_more_memory() {
    for has_error_rule in [false, true] {
        let measure = |count| measure(&")".repeat(count), has_error_rule);
        let (short, long) = (measure(60_000), measure(120_000));
        assert!(long.0 <= 2 * short.0 + 1_000, "{short:?}, {long:?}");
        // The tokens are held for as long as one might yet come that can follow `error`.
        assert!(has_error_rule || long.1 == short.1 && long.1 < 55_000, "{short:?}, {long:?}");
    }
}

/// Each `)` is refused only after 4,500 reductions.
#[test]
fn a_deep_stack_does_not_multiply_the_work_of_skipping() {
    lr_grammar! {
        grammar Deep(meter: &Meter);
        #[when(|_| meter.look())] token Close = r"\)";
        pub rule all { expr, "(" expr Close }
        rule expr { "x", "x" "-" expr }
    }
    let meter = Meter::default();
    let text = format!("{}x{}", "x-".repeat(4_500), ")".repeat(20_000));
    let result = Deep::all(&meter).recover(&text);
    assert_eq!(result.value, Some(()));
    assert!(meter.looks.get() < 2 * 20_000, "{}", meter.looks.get());
}

#[test]
fn bad_strings_on_one_line_are_read_once() {
    let text = format!("let a = {}\nlet b = 2;", r#""\q \"#.repeat(200_000));
    let result = of_text(&text);
    assert_eq!((result.value.as_deref(), result.errors.len()), (Some("a=0 b=2"), 1));
}

#[test]
fn a_long_random_text_gives_the_same_errors_each_time() {
    let text = random_words(2, &WORDS, " ", 30_000);
    let result = of_text(&text);
    assert_eq!((&result.value, result.errors.len()), (&None, 100));
    assert_eq!(result, of_text(&text));
}

#[test]
fn the_list_of_errors_ends_at_a_hundred_and_the_value_does_not() {
    for count in [99, 100, 101, 5_000] {
        let (text, value) = ("let a = 1 ".repeat(count), Some(vec!["a=1"; count].join(" ")));
        let (from_text, from_tokens) = (of_text(&text), of_tokens(&text));
        assert_eq!((from_text.errors.len(), &from_text.value), (count.min(100), &value));
        assert_eq!((from_tokens.errors.len(), &from_tokens.value), (count.min(100), &value));
        let repaired = from_text.errors.iter().take_while(|it| !it.repair().is_empty()).count();
        assert_eq!(repaired, if count > 100 { 99 } else { count });
    }
}

#[test]
fn hard_errors_leave_steps_for_an_easy_one() {
    let hard = format!("let a = {} let b = 2; ", "= ".repeat(100));
    let result = of_text(&format!("{} let c = 3 let d = 4;", hard.repeat(12)));
    assert_eq!(result.errors.len(), 13);
    assert_eq!(result.errors[12].repair()[0].text, ";");
}

#[test]
fn a_guard_that_keeps_changing_its_mind_cannot_stall_recovery() {
    lr_grammar! {
        grammar Fickle(calls: &Cell<u32>, period: u32);
        #[when(|_| calls.replace(calls.get() + 1).is_multiple_of(period))] token Rare = r"[a-z]";
        token Common = r"[a-z]";
        pub rule plain { ("(" Rare ")" | Common ";")* }
        pub rule with_error { item* }
        rule item { Rare ";", error }
    }
    for (seed, period) in (0..200).zip((2..6).cycle()) {
        let text = random_words(seed, &["a", "a", "(", ")", ";"], "", 8) + "?";
        let calls = Cell::new(0);
        assert!((1..=18).contains(&Fickle::plain(&calls, period).recover(&text).errors.len()));
        assert!((1..=18).contains(&Fickle::with_error(&calls, period).recover(&text).errors.len()));
    }
}
