//! The header, symbols, actions, spans and precedence.

use std::str::FromStr;

use lr_runtime::{Span, Spanned, lr_grammar};

#[test]
fn precedence_groups_operators() {
    lr_grammar! {
        /// Writes an expression with all its brackets.
        pub grammar Brackets;
        token Atom: String = r"[a-z]" => String::from;
        nonassoc "<";
        left "+" "-";
        precedence Neg;
        right "^";

        #[inline]
        rule sign: char { "+" => '+', "-" => '-' }
        pub rule expr: String {
            expr ("<" | "^") expr => |a, op, b| format!("({a}{op}{b})"),
            expr sign expr => |a, op, b| format!("({a}{op}{b})"),
            #[prec(Neg)] "-" expr => |a| format!("(-{a})"),
            '(' expr ')',
            Atom,
        }
    }

    assert_eq!(Brackets::expr().parse("a-b+-c^d^e<(f)").unwrap(), "(((a-b)+(-(c^(d^e))))<f)");
    assert_eq!(Brackets::expr().parse("a<b<c").unwrap_err().span(), Span::from(3..4));
}

#[test]
fn conflicts_are_settled_as_marked() {
    lr_grammar! {
        grammar Marked;
        pub rule branch: String {
            #[prefer(shift)] "i" branch => |then| format!("({then})"),
            "i" branch "e" branch => |then, other| format!("({then} {other})"),
            "x" => "x".into(),
        }
        pub rule difference: i32 { #[prefer(reduce)] difference "-" difference => |a, b| a - b, "1" => 1 }
    }
    lr_grammar! {
        #[conflicts(shift_reduce = 1, reduce_reduce = 0)]
        grammar Counted;
        pub rule difference: i32 { difference "-" difference => |a, b| a - b, "1" => 1 }
    }

    assert_eq!(Marked::branch().parse("iixex").unwrap(), "((x x))");
    assert_eq!(Marked::difference().parse("1-1-1").unwrap(), -1);
    assert_eq!(Counted::difference().parse("1-1-1").unwrap(), 1);
}

#[test]
fn ielr_keeps_apart_what_lalr_merges() {
    lr_grammar! {
        #[algorithm(ielr)]
        #[allow(unused_rules)]
        grammar Crossed;
        pub rule which: u8 { "a" one "c", "a" two "d", "b" one "d", "b" two "c" }
        rule one: u8 { "e" => 1 }
        rule two: u8 { "e" => 2 }
        rule spare { "z" }
    }

    let values = ["aec", "aed", "bec", "bed"].map(|text| Crossed::which().parse(text).unwrap());
    assert_eq!(values, [1, 2, 2, 1]);
}

#[test]
fn symbols_give_options_lists_and_tuples() {
    lr_grammar! {
        grammar Shapes;
        skip " ";
        token Name = r"[a-z]+";
        pub rule field: (bool, &str, Option<&str>) { "pub"? (Name | "type") (":" Name)? }
        pub rule repeated: (Vec<&str>, Vec<(&str, &str)>) { Name* ";"+ (Name "=" Name)+ }
        pub rule lists: Vec<Vec<&str>> { separated1<within<"[", separated<Name, ",">, "]">, ";"> }
        pub rule trailing: Vec<&str> { separated_trailing<Name, ","> }
        pub rule empty: u8 { "(" nothing ")" => 1, => 0 }
        rule nothing { () }
        rule within<Open, T, Close>: T { Open T Close }
    }

    assert_eq!(Shapes::field().parse("pub type").unwrap(), (true, "type", None));
    assert_eq!(Shapes::field().parse("a: b").unwrap(), (false, "a", Some("b")));
    assert_eq!(
        Shapes::repeated().parse("a b;; c = d").unwrap(),
        (vec!["a", "b"], vec![("c", "d")])
    );
    assert_eq!(Shapes::lists().parse("[]; [a, b]").unwrap(), [vec![], vec!["a", "b"]]);
    assert_eq!(Shapes::trailing().parse("a, b,").unwrap(), ["a", "b"]);
    assert_eq!(["()", ""].map(|text| Shapes::empty().parse(text).unwrap()), [1, 0]);
}

#[test]
fn actions_see_the_parameters_and_run_in_order() {
    lr_grammar! {
        grammar Log<'a, T>(log: &'a mut Vec<String>, count: usize, scale: impl Fn(T) -> T)
            where T: FromStr + Default;
        token Num: T = r"[0-9]+" => |text| { log.push(text.into()); text.parse().unwrap_or_default() };
        pub rule all: Vec<(usize, T)> { item+ }
        rule item: (usize, T) { Num ";" => |n, end| { log.push(end.into()); count += 1; (count, scale(n)) } }
    }

    let mut log = Vec::new();
    assert_eq!(
        Log::all::<u8, _>(&mut log, 10, |n| n * 2).parse("1;2;").unwrap(),
        [(11, 2), (12, 4)]
    );
    assert_eq!(log, ["1", ";", "2", ";"]);
}

#[test]
fn spans_run_from_the_first_token_to_the_last() {
    lr_grammar! {
        grammar Calls;
        skip " ";
        token Name = r"[a-z]+";
        pub rule call: (Spanned<&str>, Span, Span, Span) {
            @Name @"(" @(Name*) ")" => |name, open, list, #[span] all| (name, open, list.span, all),
        }
    }

    let text = " exit ( ) ";
    let (Spanned { value, span }, open, list, all) = Calls::call().parse(text).unwrap();
    assert_eq!((value, span), ("exit", Span { start: 1, end: 5 }));
    assert_eq!([open, list].map(std::ops::Range::from), [6..7, 7..7]);
    assert_eq!(&text[all], "exit ( )");
}

#[test]
fn a_macro_can_write_a_grammar() {
    macro_rules! keyword {
        ($name:ident, $text:literal, $kind:ty, $value:expr) => {
            lr_grammar! { grammar $name; pub rule r#type: $kind { $text => $value } }
        };
    }
    keyword!(Yes, "yes", Option<bool>, Some(true));

    assert_eq!(Yes::r#type().parse("yes").unwrap(), Some(true));
}
