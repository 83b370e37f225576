//! Actions run only for the repaired input, and every value is dropped exactly once.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lr_runtime::lr_grammar;

use crate::language::{mended, random_words};

/// How often each value has been dropped.
type Ledger = RefCell<Vec<u32>>;

struct Tracked<'a>(&'a Ledger, usize);

fn track(ledger: &Ledger) -> Tracked<'_> {
    ledger.borrow_mut().push(0);
    Tracked(ledger, ledger.borrow().len() - 1)
}

impl Drop for Tracked<'_> {
    fn drop(&mut self) {
        self.0.borrow_mut()[self.1] += 1;
    }
}

lr_grammar! {
    grammar Text<'a>(ledger: &'a Ledger);
    skip " ";
    #[missing(track(ledger))] token Leaf: Tracked<'a> = "x" => |_| track(ledger);
    token Rare: Tracked<'a> = "y" => |_| track(ledger);
    pub rule tree: Tracked<'a> {
        Leaf,
        "(" tree* ")" => |_| track(ledger),
        "[" (tree | broken) "]",
        "<" Rare,
        "?" tree =>? |_tree| Err("refused".into()),
        "!" tree => |_tree| std::panic::resume_unwind(Box::new(())),
    }
    rule broken: Tracked<'a> { error => track(ledger) }
}

lr_grammar! {
    grammar Tokens<'a>(ledger: &'a Ledger);
    type Token = (char, Tracked<'a>);
    #[missing(track(ledger))] token Leaf: Tracked<'a> = ('x', value) => value;
    token Rare: Tracked<'a> = ('y', value) => value;
    token "(" = ('(', _);
    token ")" = (')', _);
    token "[" = ('[', _);
    token "]" = (']', _);
    token "<" = ('<', _);
    token "?" = ('?', _);
    token "!" = ('!', _);
    pub rule tree: Tracked<'a> {
        Leaf,
        "(" tree* ")" => |_| track(ledger),
        "[" (tree | broken) "]",
        "<" Rare,
        "?" tree =>? |_tree| Err("refused".into()),
        "!" tree => |_tree| std::panic::resume_unwind(Box::new(())),
    }
    rule broken: Tracked<'a> { error => track(ledger) }
}

#[test]
fn every_value_is_dropped_once_however_recovery_ends() {
    let words = ["x", "x", "y", "(", "(", ")", ")", "[", "[", "]", "]", "<", "?", "!", "#"];
    let mut endings = Vec::new();
    for seed in 0..300 {
        let text = random_words(seed, &words, "", 1 + seed as usize % 12);
        let ledger = Ledger::default();
        let tokens = text.char_indices().map(|(at, it)| ((it, track(&ledger)), at..at + 1));
        let of_text = || Text::tree(&ledger).max_depth(8).recover(&text).value.is_some();
        let of_tokens =
            || Tokens::tree(&ledger).max_depth(8).recover_tokens(tokens).value.is_some();
        endings.push(catch_unwind(AssertUnwindSafe(of_text)).ok());
        endings.push(catch_unwind(AssertUnwindSafe(of_tokens)).ok());
        assert!(ledger.take().iter().all(|&drops| drops == 1), "{text}");
    }
    for ending in [Some(true), Some(false), None] {
        assert!(endings.iter().filter(|&&it| it == ending).count() > 20, "{ending:?}");
    }
}

/// Values of one type share a stack, so one dropped too few or too many would take another's place.
#[test]
fn dropping_symbols_leaves_the_values_below_in_step() {
    lr_grammar! {
        grammar Mixed;
        token Digit: u32 = r"[0-9]" =>? str::parse;
        token Letter = r"[a-z]";
        pub rule all: (u32, &'input str, Vec<u32>, bool) { Digit Letter Digit* "[" inside "]" }
        rule inside: bool { pair unit @alias Digit+ Letter? (Letter "," | "+" Letter) "." => |_, _, _, _, _| true, error => false }
        rule pair: (u32, &'input str) { Digit Letter }
        rule unit { Digit }
        rule alias: u32 { number }
        rule number: u32 { Digit, "-" Digit }
    }
    let inside = "4b5-678cd,.";
    for length in 0..inside.len() {
        let text = format!("1a23[{}?]", &inside[..length]);
        assert_eq!(Mixed::all().recover(&text).value, Some((1, "a", vec![2, 3], false)), "{text}");
    }
}

lr_grammar! {
    grammar Logged(log: &mut Vec<String>);
    skip " ";
    skip r"#[0-9]" => |comment| log.push(comment.to_owned());
    #[missing({ log.push("a".to_owned()); 0 })]
    token Name: u8 = r"[a-z]" => |name| { log.push(name.to_owned()); 0 };
    left "+";
    pub rule all { (expr ";")* => log.push("all".to_owned()) }
    rule expr {
        expr "+" expr => log.push("sum".to_owned()),
        "(" expr ")" => log.push("group".to_owned()),
        Name => |_| log.push("name".to_owned()),
    }
}

#[test]
fn the_actions_that_run_are_those_of_the_mended_text() {
    let text = "b + ; #1 (c + d; e; f + g + h i; #2 j + k + l)); #3 ((m";
    let (mut recovering, mut parsing) = (Vec::new(), Vec::new());
    let errors = Logged::all(&mut recovering).recover(text).errors;
    assert!(errors.len() >= 4, "{errors:?}");
    Logged::all(&mut parsing).parse(&mended(text, &errors)).unwrap();
    assert_eq!(recovering, parsing);
}
