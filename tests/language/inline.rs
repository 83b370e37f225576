//! Rules that are expanded in place.

use lr_runtime::{Span, lr_grammar};

use crate::{analyse, diagnostics, error_range};

#[test]
fn operators_in_an_inline_rule_keep_their_precedence() {
    lr_grammar! {
        grammar Calc;
        token Num: i32 = r"[0-9]+" =>? str::parse;
        left "+" "-";
        left "*";
        #[inline]
        rule operator: fn(i32, i32) -> i32 { "+" => i32::wrapping_add, "-" => i32::wrapping_sub, "*" => i32::wrapping_mul }
        pub rule expr: i32 { expr operator expr => |a, apply, b| apply(a, b), Num }
    }
    assert_eq!(Calc::expr().parse("20-2*3-4+1").unwrap(), 11);
}

#[test]
fn inlining_puts_off_a_choice() {
    let conflicts = |mark: &str| {
        let rules = r#"rule public { "pub", () } pub rule item { public "fn" "!", "fn" "?" }"#;
        analyse(&format!("grammar G; {mark} {rules}")).settled.unwrap().counts().shift_reduce
    };
    assert_eq!((conflicts(""), conflicts("#[inline]")), (1, 0));
}

#[test]
fn an_inline_rule_with_many_forms_puts_it_off_too() {
    lr_grammar! {
        grammar Wide;
        #[inline]
        rule wide: (Option<&str>, &str) {
            ("a" | "b" | "c" | "d" | "e")? ("1" | "2" | "3" | "4" | "5" | "6")
        }
        pub rule item: (Option<&str>, &str) { wide "=" "!", "1" "=" "?" => (None, "?") }
    }
    let parse = |text| Wide::item().parse(text).unwrap();
    assert_eq!(["1=?", "1=!", "e6=!"].map(parse), [(None, "?"), (None, "1"), (Some("e"), "6")]);
}

#[test]
fn inline_actions_run_left_to_right_with_their_own_spans() {
    lr_grammar! {
        grammar Order(log: &mut Vec<(&'static str, Span)>);
        skip " ";
        #[inline] rule inner { "a" "b" => |#[span] span| log.push(("inner", span)) }
        #[inline] rule twice<T> { T T => |#[span] span| log.push(("twice", span)) }
        #[inline] rule failing { "!" =>? Err::<(), _>("no".into()) }
        pub rule all { "(" twice<inner> failing? ")" => |_, #[span] span| log.push(("all", span)) }
    }
    let mut log = Vec::new();
    Order::all(&mut log).parse("(a b a b)").unwrap();
    let wanted = [("inner", 1..4), ("inner", 5..8), ("twice", 1..8), ("all", 0..9)];
    assert_eq!(log, wanted.map(|(name, range)| (name, range.into())));
    assert_eq!(error_range(Order::all(&mut log).parse("(abab ! )")), 6..7);
}

#[test]
fn an_inline_rule_may_be_an_entry_point() {
    lr_grammar! {
        grammar Signs;
        #[inline] pub rule sign: i8 { "-" => -1, => 1 }
        pub rule one: i8 { sign "1" }
    }
    assert_eq!(Signs::sign().parse("-").unwrap(), -1);
    assert_eq!(Signs::one().parse("1").unwrap(), 1);
}

#[test]
fn a_recursive_inline_rule_is_an_error() {
    let grammar = r#"grammar G; #[inline] rule a { "x", "(" b ")" } #[inline] rule b { a? } pub rule all { a }"#;
    assert_eq!(diagnostics(grammar), ["the inline rule `a` uses itself"]);
}
