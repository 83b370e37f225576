//! `expected()` has nothing extra and nothing missing.

use lr_runtime::lr_grammar;

use crate::expected;

lr_grammar! {
    grammar Sums(reductions: &mut u32);
    token Num = r"[0-9]";
    pub rule sum { sum "+" product => *reductions += 1, product }
    rule product { product "*" atom => *reductions += 1, atom }
    rule atom { Num => |_| *reductions += 1, "(" sum ")", "[" sum "]" }
}

fn after(text: &str) -> Vec<&'static str> {
    expected(Sums::sum(&mut 0).parse(text))
}

#[test]
fn merged_lookaheads_add_nothing() {
    assert_eq!(after("(1"), ["`)`", "`*`", "`+`"]);
    assert_eq!(after("[1"), ["`*`", "`+`", "`]`"]);
    assert_eq!(after("11"), ["`*`", "`+`", "end of input"]);
}

#[test]
fn reductions_for_a_wrong_token_lose_nothing() {
    assert_eq!(after("(1+2]"), ["`)`", "`*`", "`+`"]);
    assert_eq!(after("1+2)"), ["`*`", "`+`", "end of input"]);
}

#[test]
fn a_stray_character_has_the_expected_tokens_too() {
    assert_eq!(after("(1$"), ["`)`", "`*`", "`+`"]);
    assert_eq!(after("$"), ["Num", "`(`", "`[`"]);
}

#[test]
fn trying_out_tokens_runs_no_action() {
    let mut reductions = 0;
    // `+` and the end would each reduce the sum.
    let names = expected(Sums::sum(&mut reductions).parse("1+2$"));
    assert_eq!(names, ["`*`", "`+`", "end of input"]);
    assert_eq!(reductions, 2, "only the two numbers");
}

#[test]
fn empty_reductions_lose_nothing() {
    lr_grammar! {
        grammar Marks;
        pub rule marks { a b "c", "(" a b ")" }
        rule a { "a", () }
        rule b { "b", () }
    }
    assert_eq!(expected(Marks::marks().parse(")")), ["`(`", "`a`", "`b`", "`c`"]);
    assert_eq!(expected(Marks::marks().parse("(c")), ["`)`", "`a`", "`b`"]);
}

#[test]
fn each_entry_point_has_its_own_start_and_end() {
    lr_grammar! {
        grammar Two;
        pub rule item: u8 { "a" => 1, "b" => 2 }
        pub rule list: Vec<u8> { "[" item* "]" }
    }
    assert_eq!(Two::item().parse("b").unwrap(), 2);
    assert_eq!(Two::list().parse("[ab]").unwrap(), [1, 2]);
    assert_eq!(expected(Two::list().parse("a")), ["`[`"]);
    assert_eq!(expected(Two::item().parse("a]")), ["end of input"]);
    assert_eq!(expected(Two::list().parse("[a")), ["`]`", "`a`", "`b`"]);
}

#[test]
fn tokens_that_share_a_name_are_listed_once() {
    lr_grammar! {
        grammar Named;
        #[name("an operator")] token "+";
        #[name("an operator")] token "-";
        pub rule sign { "+", "-", "\n" }
    }
    assert_eq!(expected(Named::sign().parse("")), ["`\\n`", "an operator"]);
}
