//! What rust-analyzer is given is right Rust too: it raises no warning, and brings no name into
//! scope. `tests/editor` tries the requests themselves.

#![deny(warnings, missing_docs, rust_2018_idioms, unreachable_pub, unused_qualifications)]
#![deny(clippy::pedantic)]
#![forbid(unexpected_cfgs)]

macro_rules! as_in_editor {
    ($($grammar:tt)*) => {
        lr_runtime::__private::lr_grammar! { @runtime(lr_runtime) @editor() $($grammar)* }
    };
}

/// A name from a glob gives way to any item of the expansion, and no lint says so.
#[expect(non_upper_case_globals, non_camel_case_types)]
mod outer {
    #[derive(Debug, PartialEq)]
    pub(super) struct Sum(pub(super) u8);
    pub(super) type list = u8;
    pub(super) type Item = u8;
    pub(super) const Num: u8 = 10;
    pub(super) const Sign: u8 = 20;

    pub(super) fn atom(value: u8) -> u8 {
        value + 1
    }

    pub(super) mod tokens {
        pub(in super::super) const BASE: u8 = 100;
    }
}

use outer::*;

as_in_editor! {
    grammar Alike(offset: u8, unused: String);
    /// A digit.
    token Num: list = r"[0-9]" =>? str::parse;
    left "+";
    precedence Sign;

    pub rule Sum: Sum { total => Sum }
    rule total: Item { total "+" total => |a, b| a + b, #[prec(Sign)] "-" total => |_| Sign, atom }
    rule atom: Item { Num => atom, list<Num> => |all| all[0] + Num + tokens::BASE + offset }
    rule list<Item>: Vec<Item> { "[" separated1<Item, ","> "]", #[cfg(miri)] "?" => Vec::new() }
}

#[test]
fn actions_and_types_keep_their_names() {
    let parse = |text| Alike::Sum(3, String::new()).parse(text).unwrap();
    assert_eq!(["1+2", "-1", "[4]"].map(parse), [Sum(5), Sum(20), Sum(117)]);
}

#[test]
fn the_code_around_keeps_its_names() {
    let values: [list; 4] = [Num, Sign, atom(0), tokens::BASE];
    assert_eq!(values, [10, 20, 1, 100]);
}

#[test]
fn generics_and_own_tokens_are_silent() {
    as_in_editor! {
        grammar own<'a, T: Clone, const N: usize>(fill: &'a T, weigh: impl Fn(u8) -> u8);
        type Token = u8;
        token small: u8 = n if *n < 10 => weigh(n);
        token r#type = _;
        pub rule Filled: Vec<T> { small => |n| vec![fill.clone(); N * usize::from(n)], r#type Filled }
    }
    let tokens = [(99, 0..1), (1, 1..2)];
    assert_eq!(own::Filled::<_, 2, _>(&'x', |n| n + 1).parse_tokens(tokens).unwrap(), ['x'; 4]);
}

/// The compiler is given none of those items, and so no `#[allow]` that a `#[forbid]` rules out.
#[test]
#[forbid(nonstandard_style, unused)]
fn the_compiler_needs_no_lint_allowed() {
    lr_runtime::lr_grammar! {
        grammar lower;
        token digit = r"[0-9]";
        rule Twice<it>: (it, it) { it it }
        pub rule Upper: (&str, &str) { Twice<digit> }
    }
    assert_eq!(lower::Upper().parse("12").unwrap(), ("1", "2"));
}
