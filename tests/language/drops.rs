//! However a parse ends, every value is dropped exactly once.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lr_runtime::lr_grammar;

/// How often each value has been dropped.
type Ledger = RefCell<Vec<u32>>;

struct Tracked<'a> {
    ledger: &'a Ledger,
    id: usize,
}

impl<'a> Tracked<'a> {
    fn new(ledger: &'a Ledger) -> Self {
        let id = ledger.borrow().len();
        ledger.borrow_mut().push(0);
        Self { ledger, id }
    }
}

impl Drop for Tracked<'_> {
    fn drop(&mut self) {
        self.ledger.borrow_mut()[self.id] += 1;
    }
}

lr_grammar! {
    grammar Nest<'a>(ledger: &'a Ledger, owned: Tracked<'a>);
    token Leaf: Tracked<'a> = "x" => |_| Tracked::new(ledger);
    pub rule tree: Tracked<'a> {
        Leaf,
        "(" tree* ")" => |_| Tracked::new(ledger),
        "!" tree => |_tree| panic!("value {} is held", owned.id),
        "?" tree =>? |_tree| Err("refused".into()),
    }
}

/// Whether the text parsed, or `None` for a panic, and the ledger afterwards.
fn run(text: &str) -> (Option<bool>, Vec<u32>) {
    let ledger = Ledger::default();
    let parse = || Nest::tree(&ledger, Tracked::new(&ledger)).max_depth(8).parse(text).is_ok();
    (catch_unwind(AssertUnwindSafe(parse)).ok(), ledger.take())
}

#[test]
fn after_success() {
    assert_eq!(run("(x(xx))"), (Some(true), vec![1; 6]));
}

#[test]
fn after_each_kind_of_error() {
    for text in ["(x(xx", "(x(xx#", "(x(x?x))", "(x(x(x(((((((("] {
        assert_eq!(run(text), (Some(false), vec![1; 4]), "{text}");
    }
}

#[test]
fn after_a_panic_in_an_action() {
    assert_eq!(run("(x(x!x))"), (None, vec![1; 4]));
}
