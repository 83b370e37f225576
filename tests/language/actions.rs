//! Every form of action.

use std::collections::HashMap;
use std::num::ParseIntError;

use lr_runtime::{ErrorKind, lr_grammar};

use crate::error_range;

#[derive(Debug, PartialEq)]
enum Value {
    Null,
    Number(u32),
    Pair(u32, u32),
    List(Vec<u32>),
}

lr_grammar! {
    grammar Forms;
    skip " ";
    token Num: u32 = r"[0-9]+" =>? str::parse;

    pub rule value: Value {
        "null" => Value::Null,
        "none" => Value::List(Vec::new()),
        Num => Value::Number,
        Num ":" Num => Value::Pair,
    }
    pub rule larger: u32 { Num Num => u32::max }
    pub rule pair: (u32, u32) { Num "," Num }
    pub rule inner: u32 { "(" Num ")" }
    pub rule difference: u32 { pair => |(a, b)| a.abs_diff(b) }
    pub rule sorted: Vec<u32> { Num* => |mut all| { all.sort_unstable(); all } }
    pub rule capped: u32 { Num => |n: u32| -> u32 { if n > 9 { return 9; } n } }
    pub rule or_zero: u32 { Num, => 0 }
    pub rule nothing { "x", () }
    pub rule dropped { Num Num, "+" Num => |n| n + 1 }
    pub rule dropped_parts { Num? ("," Num*)? @(":" Num?) separated<"x", ("+" Num?)> }
    pub rule unit: () { "x" }
    pub rule every: String { Num "+" nothing Num => |a, op, (), b| format!("{op} {a} {b}") }
    pub rule no_parameters: u32 { "x" => || 7 }
    pub rule commas: HashMap<u32, u32> {
        "empty" => HashMap::<u32, u32>::new(),
        pair+ => |pairs| pairs.into_iter().collect::<HashMap<u32, u32>>(),
    }
    pub rule operators: bool { Num Num => |a, b| a < b || a | b == 7, Num => |a| a << 1 > 4 }
}

#[test]
fn a_function_or_constructor_is_called_with_the_values() {
    assert_eq!(Forms::value().parse("1").unwrap(), Value::Number(1));
    assert_eq!(Forms::value().parse("1:2").unwrap(), Value::Pair(1, 2));
    assert_eq!(Forms::larger().parse("3 8").unwrap(), 8);
}

#[test]
fn without_values_an_expression_is_the_result() {
    assert_eq!(Forms::value().parse("null").unwrap(), Value::Null);
    assert_eq!(Forms::value().parse("none").unwrap(), Value::List(vec![]));
    assert_eq!(Forms::no_parameters().parse("x").unwrap(), 7);
}

#[test]
fn without_an_action_the_values_pass_through() {
    assert_eq!(Forms::inner().parse("(4)").unwrap(), 4);
    assert_eq!(Forms::pair().parse("4, 5").unwrap(), (4, 5));
}

#[test]
fn a_closure_has_patterns_known_types_and_return() {
    assert_eq!(Forms::difference().parse("4, 9").unwrap(), 5);
    assert_eq!(Forms::sorted().parse("3 1 2").unwrap(), [1, 2, 3]);
    assert_eq!(Forms::capped().parse("40").unwrap(), 9);
    assert_eq!(Forms::capped().parse("4").unwrap(), 4);
}

#[test]
fn a_closure_may_take_every_symbol() {
    assert_eq!(Forms::every().parse("1 + x 2").unwrap(), "+ 1 2");
}

#[test]
fn an_alternative_may_be_empty() {
    assert_eq!(Forms::or_zero().parse("").unwrap(), 0);
    assert_eq!(Forms::or_zero().parse("6").unwrap(), 6);
    assert!(Forms::nothing().parse("").is_ok());
}

#[test]
fn a_rule_without_a_type_drops_its_values() {
    assert!(matches!(Forms::dropped().parse("1 2"), Ok(())));
    assert!(matches!(Forms::dropped().parse("+ 2"), Ok(())));
    assert!(matches!(Forms::dropped_parts().parse(", : x + x"), Ok(())));
    assert!(matches!(Forms::unit().parse("x"), Ok(())));
}

#[test]
fn commas_bars_and_angles_in_an_action_do_not_end_it() {
    assert_eq!(Forms::commas().parse("empty").unwrap(), HashMap::new());
    assert_eq!(Forms::commas().parse("1,2 3,4").unwrap(), HashMap::from([(1, 2), (3, 4)]));
    assert!(Forms::operators().parse("6 1").unwrap());
    assert!(!Forms::operators().parse("2").unwrap());
}

#[derive(Debug, PartialEq)]
enum Fault {
    Number(ParseIntError),
    Odd(u8),
}

impl From<ParseIntError> for Fault {
    fn from(error: ParseIntError) -> Self {
        Self::Number(error)
    }
}

lr_grammar! {
    grammar Fallible;
    type Error = Fault;
    skip " ";
    token Digits = r"[0-9]+";

    pub rule function: u8 { Digits =>? str::parse }
    pub rule half: u8 {
        "half" Digits =>? |digits| {
            let number: u8 = digits.parse()?;
            if number.is_multiple_of(2) { Ok(number / 2) } else { Err(Fault::Odd(number)) }
        },
    }
    pub rule halves: Vec<u8> { half* }
    pub rule value: u8 { "good" =>? Ok(1), "bad" =>? Err(Fault::Odd(1)) }
    pub rule refused { function =>? |n| Err(Fault::Odd(n)) }
}

#[test]
fn a_fallible_action_gives_its_value_or_ends_the_parse() {
    let kind = |text| Fallible::half().parse(text).unwrap_err().into_kind();
    assert_eq!(Fallible::half().parse("half 8").unwrap(), 4);
    assert_eq!(kind("half 7"), ErrorKind::Action(Fault::Odd(7)));
    assert!(matches!(kind("half 256"), ErrorKind::Action(Fault::Number(_))));
    assert_eq!(Fallible::value().parse("good").unwrap(), 1);
    assert_eq!(error_range(Fallible::value().parse(" bad")), 1..4);
    let refused = Fallible::refused().parse("3").unwrap_err();
    assert_eq!(refused.kind(), &ErrorKind::Action(Fault::Odd(3)));
}

#[test]
fn the_error_of_a_function_is_converted() {
    assert_eq!(Fallible::function().parse("255").unwrap(), 255);
    let error = Fallible::function().parse("256").unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Action(Fault::Number(_))));
}

#[test]
fn a_failed_action_has_the_span_of_its_alternative() {
    assert_eq!(error_range(Fallible::halves().parse("half 2 half 3 half 4")), 7..13);
}

#[test]
fn actions_run_once_each_in_the_order_of_the_reductions() {
    lr_grammar! {
        grammar Traced(log: &mut Vec<String>);
        token Letter: char = r"[a-z]" => |text| {
            log.push(format!("shift {text}"));
            text.chars().next().unwrap()
        };
        pub rule sum { sum "+" term => log.push("sum".into()), term }
        rule term { Letter => |letter| log.push(format!("term {letter}")) }
    }
    let mut log = Vec::new();
    Traced::sum(&mut log).parse("a+b+c").unwrap();
    let order = ["shift a", "term a", "shift b", "term b", "sum", "shift c", "term c", "sum"];
    assert_eq!(log, order);
}
