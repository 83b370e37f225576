//! Precedence lines, `#[prec]` and `#[prefer]`.

use lr_runtime::lr_grammar;

use crate::{error_range, expected};

lr_grammar! {
    grammar Tree;
    skip " ";
    token Atom: String = r"[0-9a-z]" => String::from;
    token Shift = r"<<|>>";
    nonassoc "<";
    left Shift;
    left "+" "-";
    left "*" "/";
    precedence Neg;
    right "^";
    pub rule expr: String {
        expr ("<" | "+" | "-" | "*" | "/" | "^") expr => |a, op, b| format!("({a}{op}{b})"),
        expr Shift expr => |a, op, b| format!("({a}{op}{b})"),
        #[prec(Neg)] "-" expr => |a| format!("(-{a})"),
        "*" "+" expr => |a| format!("(*+{a})"),
        Atom,
    }
}

fn tree(text: &str) -> String {
    Tree::expr().parse(text).unwrap()
}

#[test]
fn later_lines_bind_tighter_even_inside_a_choice() {
    assert_eq!(tree("a + b * c ^ d < e"), "((a+(b*(c^d)))<e)");
    assert_eq!(tree("a * b + c << d + e"), "(((a*b)+c)<<(d+e))");
}

#[test]
fn left_and_right_group_equal_operators() {
    assert_eq!(tree("a - b + c"), "((a-b)+c)");
    assert_eq!(tree("a ^ b ^ c"), "(a^(b^c))");
}

#[test]
fn nonassoc_refuses_the_second_operator() {
    assert_eq!(error_range(Tree::expr().parse("1 < 2 < 3")), 6..7);
    assert_eq!(
        expected(Tree::expr().parse("1 < 2 < 3")),
        ["Shift", "`*`", "`+`", "`-`", "`/`", "`^`", "end of input"]
    );
}

#[test]
fn an_alternative_takes_its_last_token_unless_it_has_prec() {
    assert_eq!(tree("* + a * b"), "(*+(a*b))");
    assert_eq!(tree("-a * b"), "((-a)*b)");
    assert_eq!(tree("-a ^ b"), "(-(a^b))");
}

#[test]
fn prec_may_mark_an_empty_alternative() {
    lr_grammar! {
        grammar Greedy;
        precedence Nothing;
        precedence "a";
        pub rule split: (bool, bool) { first "a"? }
        rule first: bool { "a" => true, #[prec(Nothing)] => false }
    }
    assert_eq!(Greedy::split().parse("a").unwrap(), (true, false));
    assert_eq!(Greedy::split().parse("").unwrap(), (false, false));
}

#[test]
fn prefer_shift_gives_else_to_the_nearest_if() {
    lr_grammar! {
        grammar Dangling;
        skip " ";
        pub rule statement: String {
            #[prefer(shift)]
            "if" statement ("else" statement)? => |then, otherwise| match otherwise {
                Some(otherwise) => format!("if({then}, {otherwise})"),
                None => format!("if({then})"),
            },
            "x" => "x".into(),
        }
    }
    assert_eq!(Dangling::statement().parse("if if x else x").unwrap(), "if(if(x, x))");
}

#[test]
fn prefer_reduce_groups_to_the_left() {
    lr_grammar! {
        grammar Apply;
        token Atom: String = r"[a-z]" => String::from;
        pub rule term: String { #[prefer(reduce)] term term => |f, x| format!("({f}{x})"), Atom }
    }
    assert_eq!(Apply::term().parse("fxy").unwrap(), "((fx)y)");
}

#[test]
fn prefer_chooses_between_two_reductions() {
    lr_grammar! {
        grammar Rivals;
        pub rule start: u8 { first, second, first "!", second "?" }
        rule first: u8 { "a" => 1, #[prefer(shift)] "b" => 1 }
        rule second: u8 { #[prefer(reduce)] "a" => 2, "b" => 2 }
    }
    assert_eq!(
        ["a", "b", "a!", "b!"].map(|text| Rivals::start().parse(text).unwrap()),
        [2, 2, 1, 1]
    );
}

#[test]
fn precedence_comes_before_prefer() {
    lr_grammar! {
        grammar Both;
        token Num: i32 = r"[0-9]" =>? str::parse;
        left "-";
        pub rule expr: i32 {
            #[prefer(shift)] expr "-" expr => |a, b| a - b,
            expr "!" => |a| a * 10,
            Num,
        }
    }
    assert_eq!(Both::expr().parse("9-2-3!").unwrap(), -23);
}
