//! `#[cfg]`. In a test crate, `test` holds.

#![deny(warnings)]

use lr_runtime::lr_grammar;

use crate::{error_range, expected};

lr_grammar! {
    grammar Calc;

    #[cfg(test)] skip " ";
    #[cfg(not(test))] skip "_";
    #[cfg(any())] token Num: i32 = r"[a-f]" => no_such_function;
    #[cfg(all())] token Num: i32 = r"[0-9]" =>? str::parse;

    #[cfg(test)] right "-";
    #[cfg(not(test))] left "-";

    pub rule expr: i32 {
        #[cfg(not(test))] expr "+" expr => |a, b| no_such_function(a, b),
        expr "-" expr => |a, b| a - b,
        #[cfg(test)] #[cfg(false)] "both" => 0,
        #[cfg(all(test, not(any(false,))),)] named,
        Num,
    }

    #[cfg(not(test))] pub rule named: NoSuchType { "two" }
    /// The one that is kept.
    #[cfg(test)] pub rule named: i32 { "one" => 1 }
}

#[test]
fn each_kind_of_part_is_kept_or_left_out() {
    assert_eq!(Calc::expr().parse("8 - 4 - one").unwrap(), 8 - (4 - 1));
    assert_eq!(Calc::named().parse("one").unwrap(), 1);
    assert_eq!(expected(Calc::expr().parse("")), ["Num", "`one`"]);
    assert_eq!(
        ["1_", "1+1", "a"].map(|it| error_range(Calc::expr().parse(it))),
        [1..2, 1..2, 0..1]
    );
}

#[test]
fn a_macro_may_write_the_predicate_inside_a_function() {
    macro_rules! answer {
        ($name:ident, $predicate:meta, $(#[$mark:meta])*) => {
            lr_grammar! {
                grammar $name(base: u8);
                pub rule answer: u8 {
                    #[cfg($predicate)] "?" => base + 1,
                    $(#[$mark])* "?" => base + 2,
                }
            }
        };
    }
    answer!(On, test, #[cfg(false)]);
    answer!(Off, not(test), #[cfg(true)]);
    assert_eq!((On::answer(10).parse("?").unwrap(), Off::answer(10).parse("?").unwrap()), (11, 12));
}

#[test]
fn many_predicates_do_not_multiply() {
    macro_rules! choice {
        ($($name:literal)*) => {
            lr_grammar! {
                grammar Choice;
                pub rule name: &str { $(#[cfg(any(test, all(false, target_os = $name)))] $name,)* }
            }
        };
    }
    choice! {
        "aix" "android" "cuda" "dragonfly" "emscripten" "espidf" "freebsd" "fuchsia" "haiku" "hermit"
        "hurd" "illumos" "ios" "linux" "macos" "netbsd" "none" "openbsd" "redox" "solaris" "tvos"
        "uefi" "vxworks" "wasi" "watchos" "windows"
    }
    assert_eq!(expected(Choice::name().parse("")).len(), 26);
}
