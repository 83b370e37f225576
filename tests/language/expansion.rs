//! Inline rules, templates and `@` change no meaning, however they are combined.

use lr_runtime::{Spanned, lr_grammar};

#[test]
fn the_marks_of_an_inline_rule_yield_to_a_later_token() {
    lr_grammar! {
        #[allow(unused_precedence)]
        grammar Marked;
        left "|"; left "&"; precedence Not;
        #[inline] rule literal: String { #[prec(Not)] "!" "x" => "!x".into(), "x" => "x".into() }
        pub rule test: String {
            literal "|" test => |a, b| format!("({a}|{b})"),
            test "&" test => |a, b| format!("({a}&{b})"),
            literal,
        }
    }
    assert_eq!(Marked::test().parse("!x|x&x").unwrap(), "(!x|(x&x))");
}

#[test]
fn inline_actions_run_from_left_to_right_past_the_limit_on_forms() {
    lr_grammar! {
        grammar Ordered(log: &mut String);
        #[inline] rule bit { "0" => log.push('0'), "1" => log.push('1') }
        pub rule byte { bit bit bit bit bit bit bit bit => log.push('.') }
    }
    let mut log = String::new();
    Ordered::byte(&mut log).parse("00010111").unwrap();
    assert_eq!(log, "00010111.");
}

#[test]
fn uses_that_differ_only_in_spans_do_not_conflict() {
    lr_grammar! {
        grammar Shared;
        token Digit = r"[0-9]";
        token Letter = r"[A-Z]";
        rule bare<T>: T { "(" T ")" }
        rule twice<T>: Vec<T> { T T => |a, b| vec![a, b] }
        pub rule start: usize {
            bare<@Digit> "!" "a" => |it: Spanned<&str>| it.span.start,
            bare<Digit> "!" "b" => |it| 10 * it.len(),
            (@Digit | @Letter)+ "c" => |all| all[1].span.end,
            (Digit | Letter)+ "d" => |all| 100 * all.len(),
            "=" twice<@Digit> "!" "e" => |all| all[1].span.end,
            "=" twice<Digit> "!" "f" => |all| all[1].parse().unwrap(),
        }
    }
    let texts = ["(7)!a", "(7)!b", "7Ac", "7Ad", "=78!e", "=78!f"];
    assert_eq!(texts.map(|text| Shared::start().parse(text).unwrap()), [1, 10, 2, 200, 3, 8]);
}

#[test]
fn a_choice_whose_value_is_unused_may_mix_types() {
    lr_grammar! {
        grammar Loose;
        token Digit = r"[0-9]";
        pub rule range { "[" (Digit | Digit? ":" Digit? | "*") "]" }
    }
    assert!(["[1]", "[:2]", "[*]"].iter().all(|text| Loose::range().parse(text).is_ok()));
}

#[test]
fn prec_may_name_a_parameter_of_the_template() {
    lr_grammar! {
        grammar Levels;
        token Digit: i32 = r"[0-9]" =>? str::parse;
        left "-"; left "/";
        #[inline] rule infix<Op>: (i32, i32) { #[prec(Op)] sum Op "~"? sum => |a, _, b| (a, b) }
        pub rule sum: i32 { infix<"-"> => |(a, b)| a - b, infix<"/"> => |(a, b)| a / b, Digit }
    }
    assert_eq!(Levels::sum().parse("9-~8/~4-1").unwrap(), 6);
}

#[test]
fn only_a_keyword_beside_a_name_keeps_its_written_case() {
    lr_grammar! {
        #[case_insensitive]
        grammar Cased;
        skip " ";
        token Name = r"[A-Za-z]+";
        token Number = r"[0-9]+";
        rule soft: &str { "key", "value" }
        rule name: &str { Name, soft }
        pub rule row: (&str, &str, &str) { name (Number | "null") ("asc" | "desc") }
    }
    assert_eq!(Cased::row().parse("Key NULL Desc").unwrap(), ("Key", "null", "desc"));
}

#[test]
fn a_function_as_an_action_has_its_arguments_and_result_coerced() {
    fn length(bytes: &[u8]) -> usize {
        bytes.len()
    }
    lr_grammar! {
        grammar Coerced;
        rule bytes: &'static [u8; 2] { "b" => b"ab" }
        rule size: usize { bytes => length }
        rule boxed: Box<dyn ToString> { size => Box::new }
        rule wide: u128 { "w" narrow => Into::into }
        rule narrow: u8 { => 7 }
        rule kept: Result<u8, u8> { narrow => Ok }
        pub rule all: (Box<dyn ToString>, u128, Result<u8, u8>) { boxed wide kept }
    }
    let (boxed, wide, kept) = Coerced::all().parse("bw").unwrap();
    assert_eq!((boxed.to_string(), wide, kept), ("2".into(), 7, Ok(7)));
}
